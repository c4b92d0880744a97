package workbook

import (
	"encoding/xml"
	"math"
	"strconv"
	"strings"
	"time"

	"rbmp/internal/read/table"
	"rbmp/internal/read/xmlwalk"
)

// style is what a cell's number stands for. Dates and times are stored as a number of days.
type style uint8

const (
	plain style = iota
	date
	dateAndTime
	clock
)

// builtInStyle reads the number of a format that a workbook need not spell out.
func builtInStyle(id int) style {
	switch {
	case id == 22:
		return dateAndTime
	case id >= 18 && id <= 21, id == 32, id == 33, id >= 45 && id <= 47:
		return clock
	case id >= 14 && id <= 17, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return date
	}
	return plain
}

// customStyle reads a format such as "yyyy-mm-dd hh:mm", passing over its literal text, colours and currencies.
func customStyle(code string) style {
	var letters []byte
	for code = strings.ToLower(code); code != ""; {
		first, rest := code[0], code[1:]
		switch first {
		case '"':
			_, rest, _ = strings.Cut(rest, `"`)
		case '[':
			var inside string
			inside, rest, _ = strings.Cut(rest, "]")
			if strings.Trim(inside, "hms") == "" { // elapsed time
				letters = append(letters, 'h')
			}
		case '\\', '_', '*':
			rest = rest[min(1, len(rest)):]
		default:
			letters = append(letters, first)
		}
		code = rest
	}
	// Beside digits, as in "0.0 km" or "0 s", letters are a unit. Only fractions of a second are digits in a time.
	plainCode := string(letters)
	if strings.ContainsAny(plainCode, "0#?") && !strings.Contains(plainCode, "s.0") {
		return plain
	}
	hasDate, hasTime := strings.ContainsAny(plainCode, "yd"), strings.ContainsAny(plainCode, "hs")
	switch {
	case hasDate && hasTime:
		return dateAndTime
	case hasDate:
		return date
	case hasTime:
		return clock
	}
	return plain
}

type stylesReader struct {
	book   *book
	custom map[string]style
	// inCells is set in the list that cells refer to. Another has the same elements.
	inCells bool
}

func (r *stylesReader) Start(e xml.StartElement, _ int) error {
	id := xmlwalk.Attribute(e, "numFmtId")
	switch name := e.Name.Local; {
	case name == "numFmt":
		r.custom[id] = customStyle(xmlwalk.Attribute(e, "formatCode"))
	case name == "cellXfs":
		r.inCells = true
	case name == "xf" && r.inCells:
		s, isCustom := r.custom[id]
		if !isCustom {
			number, _ := strconv.Atoi(id)
			s = builtInStyle(number)
		}
		r.book.styles = append(r.book.styles, s)
	}
	return nil
}

func (r *stylesReader) End(name string, _ []byte) error {
	r.inCells = r.inCells && name != "cellXfs"
	return nil
}

// numberCell writes a number in full, or as the date or time that it stands for.
func (b *book) numberCell(stored, styleID string) string {
	const lastDay = 2_958_465 // the end of 9999
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil {
		return textCell(stored)
	}
	i, _ := strconv.Atoi(styleID)
	if i >= 0 && i < len(b.styles) && b.styles[i] != plain && value >= 0 && value <= lastDay {
		return b.timeCell(value, b.styles[i])
	}
	if strings.Trim(stored, "0123456789") == "" { // an id may have more digits than a float64 keeps
		return stored
	}
	return table.NumberCell(strconv.FormatFloat(value, 'f', -1, 64))
}

// timeCell writes ISO 8601. It keeps a time of day that the cell's format hides.
func (b *book) timeCell(days float64, s style) string {
	const dayMilliseconds = 24 * 60 * 60 * 1000
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if b.from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	milliseconds := int64(math.Round(days * dayMilliseconds))
	at := time.UnixMilli(epoch.UnixMilli() + milliseconds).UTC()
	switch {
	case s == date && milliseconds%dayMilliseconds == 0:
		return at.Format(time.DateOnly)
	case days < 1:
		return at.Format("15:04:05.999")
	case s == clock && days < 366: // hours that run on past midnight, as timetables have them
		return strconv.FormatInt(milliseconds/(dayMilliseconds/24), 10) + at.Format(":04:05.999")
	}
	return at.Format("2006-01-02T15:04:05.999")
}
