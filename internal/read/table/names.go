package table

import (
	"slices"
	"strings"
	"unicode"
)

// Header is a row of column names.
type Header []Name

// Name is a column's name as written, and as it is compared.
type Name struct {
	Text string
	// Key has only lower-case letters and digits, and leaves out a closing
	// remark in brackets: "From Node (id)" gives "fromnode".
	Key string
	// Remark is that remark, folded in the same way.
	Remark string
}

// NewName prepares a column's or a property's name for comparison.
func NewName(written string) Name {
	const longest = 200 // no name that is looked for comes near this
	name, remark := written[:min(len(written), longest)], ""
	if open := strings.LastIndexAny(name, "(["); open > 0 && strings.ContainsAny(name[len(name)-1:], ")]") {
		name, remark = name[:open], name[open:]
	}
	return Name{Text: written, Key: fold(name), Remark: fold(remark)}
}

// NewHeader prepares each of names for comparison.
func NewHeader(names []string) Header {
	header := make(Header, len(names))
	for i, name := range names {
		header[i] = NewName(name)
	}
	return header
}

func fold(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, s)
}

// Index returns the column with the earliest of keys that is present, or -1.
// Failing that, it takes a name that a shapefile has cut short.
func (h Header) Index(keys ...string) int {
	for _, key := range keys {
		if i := slices.IndexFunc(h, func(n Name) bool { return n.Key == key }); i >= 0 {
			return i
		}
	}
	for _, key := range keys {
		if i := slices.IndexFunc(h, func(n Name) bool { return n.isCutFrom(key) }); i >= 0 {
			return i
		}
	}
	return -1
}

// isCutFrom reports a name of ten letters, the most that a shapefile keeps, with which key begins.
func (n Name) isCutFrom(key string) bool {
	const kept, fewestLetters = 10, 8
	return len(n.Text) == kept && len(n.Key) >= fewestLetters && strings.HasPrefix(key, n.Key)
}

// Pair returns the columns of the earliest pair of keys that is wholly present.
func (h Header) Pair(pairs [][2]string) (first, second int, ok bool) {
	for _, pair := range pairs {
		first, second = h.Index(pair[0]), h.Index(pair[1])
		if first >= 0 && second >= 0 {
			return first, second, true
		}
	}
	return -1, -1, false
}

// Measure is Index for a name that may carry a unit of length, as
// "length_km" and "Length (feet)" do.
func (h Header) Measure(keys ...string) (column int, unit string) {
	for _, key := range keys {
		if i := h.Index(key); i >= 0 {
			return i, Unit(h[i].Remark)
		}
		for i, name := range h {
			if rest, ok := strings.CutPrefix(name.Key, key); ok && Unit(rest) != "" {
				return i, Unit(rest)
			}
		}
	}
	return -1, ""
}

// SortedKeys returns what two headers share if they have the same columns.
func (h Header) SortedKeys() []string {
	keys := make([]string, len(h))
	for i, name := range h {
		keys[i] = name.Key
	}
	slices.Sort(keys)
	return keys
}

// Texts returns the names as written, leaving out blank ones.
func (h Header) Texts() []string {
	var texts []string
	for _, name := range h {
		if name.Text != "" {
			texts = append(texts, name.Text)
		}
	}
	return texts
}

// Unit returns "m", "km", "ft" or "mi" for any spelling of them, or else "".
func Unit(word string) string {
	switch strings.TrimPrefix(fold(word), "in") {
	case "m", "meter", "meters", "metre", "metres":
		return "m"
	case "km", "kilometer", "kilometers", "kilometre", "kilometres":
		return "km"
	case "ft", "foot", "feet":
		return "ft"
	case "mi", "mile", "miles":
		return "mi"
	}
	return ""
}
