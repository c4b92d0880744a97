package table

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"rbmp/internal/base/number"
	"rbmp/internal/read/text"
)

// form is what one number's spelling says about the file's decimal mark.
type form int

const (
	unmarked     form = iota
	decimalPoint      // 2.5 or 1,234.5
	decimalComma      // 2,5 or 1.234,5
	unsurePoint       // 1.234
	unsureComma       // 1,234
	forms
)

// Number reads a finite number on its own, taking a lone point or comma as the decimal mark.
func Number(cell string) (float64, bool) {
	value, _, ok := spelling(cell)
	return value, ok
}

func spelling(cell string) (value float64, f form, ok bool) {
	const longest = 400 // room for any float64 written in full
	if len(cell) > longest {
		return 0, unmarked, false
	}
	if strings.HasPrefix(cell, "\xef\xbc") {
		cell = strings.Map(narrow, cell)
	}
	if cell == "" || (!strings.Contains("0123456789+-.,", cell[:1]) && !strings.HasPrefix(cell, "−")) {
		return 0, unmarked, false
	}
	points, commas, plain := 0, 0, true
	for i := range len(cell) {
		switch b := cell[i]; {
		case b == '.':
			points++
		case b == ',':
			commas++
		case (b < '0' || b > '9') && b != '-' && b != '+' && b != 'e' && b != 'E':
			plain = false
		}
	}
	if plain && points+commas <= 1 {
		parsed, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", commas), 64)
		value, ok = parsed, err == nil
	} else {
		var thousands bool
		value, thousands, ok = number.Parse(cell)
		if thousands && plainDigits(cell) {
			value /= 1000
		}
	}
	return value, formOf(cell, points, commas), ok
}

// narrow turns the full-width digits and signs of East Asian keyboards into ASCII.
func narrow(r rune) rune {
	if r >= '＋' && r <= '９' {
		return r - '０' + '0'
	}
	return r
}

// Narrow is narrow for a whole cell.
func Narrow(cell string) string { return strings.Map(narrow, cell) }

// plainDigits reports that no space or apostrophe groups the digits.
func plainDigits(cell string) bool { return strings.Trim(cell, "0123456789+-−.,") == "" }

func formOf(cell string, points, commas int) form {
	if points+commas == 0 {
		return unmarked
	}
	last := strings.LastIndexAny(cell, ".,")
	isComma := cell[last] == ','
	whole, fraction := strings.TrimLeft(cell[:last], "+-−"), cell[last+1:]
	unsure := points+commas == 1 && len(fraction) == 3 && len(whole) >= 1 && len(whole) <= 3 && whole[0] != '0' && plainDigits(cell)
	switch {
	case unsure && isComma:
		return unsureComma
	case unsure:
		return unsurePoint
	case isComma && commas == 1, !isComma && points > 1:
		return decimalComma
	}
	return decimalPoint
}

// formulaErrors are what a spreadsheet shows where a formula has no value.
var formulaErrors = []string{"#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#ERROR!", "#NV", "#WERT!"}

// Missing reports a blank cell, or one of the words that programs write for one.
func Missing(cell string) bool {
	if strings.HasPrefix(cell, "#") && slices.Contains(formulaErrors, cell) {
		return true
	}
	if len(cell) > len("<NA>") {
		return false
	}
	switch strings.ToLower(cell) {
	case "", "-", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", `\n`:
		return true
	}
	return false
}

// Column learns how a list of numbers is spelt, so that "1,234" is read in
// the light of its neighbours. Show it every cell, then call Settle.
type Column struct {
	Numbers, Words int
	// Doubt says how numbers were read that could have been read another way.
	Doubt string

	seen    [forms]bool
	example [forms]string
	// grouping is the unsure form that marks thousands here, if either does.
	grouping form
	sum      float64
	written  bool
	// bothMarks is set by a number such as 1,234.5, which leaves no doubt about the others.
	bothMarks bool
	// first is the first cell that holds something.
	first string
}

// Observe takes note of one cell.
func (c *Column) Observe(cell string) {
	value, f, ok := spelling(cell)
	c.written = c.written || cell != ""
	if c.first == "" && !Missing(cell) {
		c.first = cell
	}
	switch {
	case ok:
		c.Numbers++
		c.sum += value
		c.bothMarks = c.bothMarks || (f != unmarked && strings.Contains(cell, ".") && strings.Contains(cell, ","))
		if !c.seen[f] {
			c.seen[f], c.example[f] = true, cell
		}
	case !Missing(cell):
		c.Words++
	}
}

// Blank reports that every cell is empty.
func (c *Column) Blank() bool { return !c.written }

// HasUnsurePoint reports a number such as 1.234, whose point may mark decimals or thousands.
func (c *Column) HasUnsurePoint() bool { return c.seen[unsurePoint] }

// Numeric reports that most of the filled cells are numbers.
func (c *Column) Numeric() bool { return c.Numbers > c.Words }

// mark returns the decimal mark that the cells prove, if they agree.
func (c *Column) mark() form {
	switch {
	case c.seen[decimalPoint] == c.seen[decimalComma]:
		return unmarked
	case c.seen[decimalPoint]:
		return decimalPoint
	}
	return decimalComma
}

// Settle decides the unsure spellings of a list that stands alone.
func (c *Column) Settle() { c.settle(unmarked, false) }

// settle trusts the column's own numbers first, then the rest of the table,
// then the habit that semicolons go with decimal commas.
func (c *Column) settle(elsewhere form, semicolons bool) {
	own := c.mark()
	mark := own
	if mark == unmarked {
		mark = elsewhere
	}
	switch {
	case mark == decimalComma:
		c.grouping = unsurePoint
	case mark == decimalPoint, !semicolons:
		c.grouping = unsureComma
	}
	switch {
	case c.bothMarks && own != unmarked:
	case c.seen[unsurePoint] && c.grouping != unsureComma:
		c.doubt(c.example[unsurePoint])
	case c.seen[unsureComma] && own != decimalComma && (c.grouping == unsureComma || mark == unmarked):
		c.doubt(c.example[unsureComma])
	}
}

// preferWhole settles 1.870 beside 72 as thousands, in a column that is likelier to hold whole numbers than thousandths.
func (c *Column) preferWhole() {
	if c.grouping == unmarked && c.seen[unsurePoint] && c.seen[unmarked] {
		c.grouping = unsurePoint
		c.doubt(c.example[unsurePoint])
	}
}

func (c *Column) doubt(example string) {
	value, _ := c.Number(example)
	role := "as the decimal mark"
	if _, f, _ := spelling(example); f == c.grouping {
		role = "as marking thousands"
	}
	c.Doubt = fmt.Sprintf("%s was read as %s, and numbers like it in the same way, with the mark taken %s",
		text.Quote(example), strconv.FormatFloat(value, 'f', -1, 64), role)
}

// Number reads one of the column's cells.
func (c *Column) Number(cell string) (float64, bool) {
	value, f, ok := spelling(cell)
	if f == c.grouping && f != unmarked {
		value = math.Round(value * 1000)
	}
	return value, ok
}
