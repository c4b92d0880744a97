package source

import (
	"math"
	"strconv"
	"strings"

	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// roundedFrom is where Excel starts to write whole numbers with an exponent,
// and so to lose their last digits.
const roundedFrom = 1e11

// CanonicalID undoes what programs do to ids that look like numbers: pandas
// writes 3 as 3.0, and R writes 100000 as 1e+05. Other ids are text, so that
// "007" differs from "7" and "1e3" from "1000".
func CanonicalID(id string) string {
	mark := strings.IndexAny(id, ".,+")
	if mark <= 0 {
		return id
	}
	if value, ok := exponentID(id); ok {
		return strconv.FormatFloat(value, 'f', 0, 64)
	}
	whole, fraction := id[:mark], id[mark+1:]
	if id[mark] != '+' && fraction != "" && strings.Trim(fraction, "0") == "" && isWhole(whole) && !mayBeGrouped(whole, fraction) {
		return whole
	}
	return id
}

// LooseID is for ids that match no better way. It also forgives what table.Loosely does, and the leading zeros that a spreadsheet drops.
func LooseID(id string) string {
	id = WithoutZeros(CanonicalID(table.Loosely(id)))
	if id != "" && isWhole(id) {
		return "0" + strings.TrimLeft(id, "0")
	}
	return id
}

func isWhole(digits string) bool { return strings.Trim(digits, "-0123456789") == "" }

// mayBeGrouped reports the two sides of a mark that may set off thousands, as in 5.000.
func mayBeGrouped(whole, fraction string) bool {
	return len(fraction) == 3 && len(whole) <= 3 && isWhole(whole) && isWhole(fraction) && whole != "" && whole[0] != '0'
}

// WithoutZeros reads an id such as 5.000 as 5, which CanonicalID does not dare.
func WithoutZeros(id string) string {
	if whole, ok := strings.CutSuffix(id, ".000"); ok && mayBeGrouped(whole, "000") {
		return whole
	}
	return id
}

// IsGrouped spots an id such as 5.001, which shows that 5.000 beside it is not 5.
func IsGrouped(id string) bool {
	whole, fraction, _ := strings.Cut(id, ".")
	return mayBeGrouped(whole, fraction) && fraction != "000"
}

func exponentID(id string) (value float64, ok bool) {
	if !strings.Contains(id, "e+") && !strings.Contains(id, "E+") {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(id, ",", ".", 1), 64)
	return value, err == nil && value == math.Trunc(value) && math.Abs(value) < 1e20
}

// CheckID refuses an id that would join streets which do not meet.
func CheckID(line int, what, id string) error {
	if id == "" {
		return text.Errorf(line, "the %s is blank", what)
	}
	if value, ok := exponentID(id); ok && value >= roundedFrom && len(id) <= len("1.23457E+11") {
		return text.Errorf(line, "the %s %s has been rounded by a spreadsheet; format the ids as text and save the file again", what, text.Quote(id))
	}
	return nil
}

// IDs numbers ids in the order in which they are first seen.
type IDs map[string]int

func (t IDs) number(id string) int {
	id = CanonicalID(id)
	n, ok := t[id]
	if !ok {
		n = len(t)
		t[strings.Clone(id)] = n // a substring would keep the whole file in memory
	}
	return n
}

// Find returns the number of an id that has been seen.
func (t IDs) Find(id string) (int, bool) {
	n, ok := t[CanonicalID(id)]
	if !ok {
		n, ok = t[WithoutZeros(table.Narrow(id))]
	}
	return n, ok
}
