package table

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Loosely returns a name without what typing it again may change: its case, the width of its digits, and how its accents are encoded.
func Loosely(name string) string { return strings.ToLower(norm.NFC.String(Narrow(name))) }

// SquareKey is the form in which the names of a square table's rows and columns are compared. One of them may write 1 as 1.0.
func SquareKey(name string) string {
	if value, ok := Number(name); ok {
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return Loosely(name)
}

// FindSquare returns a table in one of whose columns, the labels, the rows have the names of the others.
// Its header has a name for that column, which may be blank, even if the text has none.
func FindSquare(content string) (start Start, labels int, found bool) {
	for _, separator := range separators(content) {
		rows := head(content, separator)
		for at := range min(len(rows)-2, 10) {
			if slices.ContainsFunc(rows[:at], func(title headRow) bool { return title.cells > 2 && title.cells >= rows[at].cells }) {
				break // that was no title, but the header or a row of another kind of table
			}
			names, below := rows[at].Cells, rows[at+1:]
			if len(names) == len(below[0].Cells)-1 && names[0] == below[0].Cells[0] {
				names = slices.Concat([]string{""}, names)
			}
			if labels = labelsAmong(names, below); labels >= 0 {
				width := max(len(names), rows[at].width)
				return Start{Header: NewHeader(names), First: below[0].Row, body: rows[at].after, titles: at, width: width}, labels, true
			}
		}
	}
	return Start{}, 0, false
}

// labelsAmong returns the column of labels, or -1. Some rows may have other names, as one of totals does.
func labelsAmong(names []string, rows []headRow) int {
	if len(names) < 3 || !slices.ContainsFunc(rows, func(r headRow) bool { return r.numbers > 0 }) {
		return -1
	}
	isName := map[string]bool{}
	for _, name := range names {
		isName[SquareKey(name)] = name != ""
	}
	const mostTried = 8
	for column, name := range names {
		// A number there would be the first row of a list with no header.
		if _, isNumber := Number(name); isNumber || (column >= mostTried && column < len(names)-1) {
			continue
		}
		named := map[string]bool{}
		for _, row := range rows {
			if key := SquareKey(row.Cell(column)); isName[key] && key != SquareKey(name) {
				named[key] = true
			}
		}
		if len(named) >= 2 && 3*len(named) >= 2*len(rows) && holdNumbers(names, named, rows) {
			return column
		}
	}
	return -1
}

// holdNumbers reports that the columns with some names have more numbers than words.
func holdNumbers(names []string, named map[string]bool, rows []headRow) bool {
	var cells Column
	for column, name := range names {
		if !named[SquareKey(name)] {
			continue
		}
		for _, row := range rows {
			cells.Observe(row.Cell(column))
		}
	}
	return cells.Numeric()
}

// SettleTogether reads the numbers of some columns in the light of each other, as suits a matrix.
func (t *Table) SettleTogether(columns []int) {
	var all Column
	for _, row := range t.All() {
		for _, column := range columns {
			if column >= len(row.Cells) {
				break
			}
			all.Observe(row.Cells[column])
		}
	}
	all.settle(unmarked, t.body.separator == ';')
	for _, column := range columns {
		t.Columns[column] = all
	}
}
