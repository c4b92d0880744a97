package table

import "slices"

// FindSquare returns a table whose rows begin with the names of its columns, and hold only numbers.
// Its header has a name for the corner, which may be blank, even if the text has none.
func FindSquare(content string) (Start, bool) {
	for _, separator := range separators(content) {
		rows := head(content, separator)
		for at := range min(len(rows)-2, 10) {
			names, below := rows[at].Cells, rows[at+1:]
			_, cornerIsNumber := Number(names[0])
			if len(names) == len(below[0].Cells)-1 && names[0] == below[0].Cells[0] {
				names = slices.Concat([]string{""}, names)
			} else if cornerIsNumber {
				continue // a list of links with no header
			}
			if len(names) > 2 && isSquare(names[1:], below) {
				return Start{Header: NewHeader(names), First: below[0].Row, body: rows[at].after, titles: at, width: max(len(names), rows[at].width)}, true
			}
		}
	}
	return Start{}, false
}

// isSquare lets some rows have other names, as one of totals does.
func isSquare(names []string, rows []headRow) bool {
	// A spreadsheet may write the names in one direction as 1.0.
	isName := func(cell string) bool {
		value, isNumber := Number(cell)
		return slices.ContainsFunc(names, func(name string) bool {
			other, ok := Number(name)
			return (name == cell && cell != "") || (isNumber && ok && value == other)
		})
	}
	isWord := func(cell string) bool {
		_, isNumber := Number(cell)
		return !isNumber && !Missing(cell)
	}
	named, worded := map[string]bool{}, 0
	for _, row := range rows {
		if isName(row.Cells[0]) {
			named[row.Cells[0]] = true
		}
		if slices.ContainsFunc(row.Cells[1:], isWord) {
			worded++
		}
	}
	return len(named) >= 2 && 3*len(named) >= 2*len(rows) && 2*worded < len(rows)
}

// SettleTogether reads the numbers of all columns from one on in the light of each other, as suits a matrix.
func (t *Table) SettleTogether(first int) {
	var all Column
	for _, row := range t.All() {
		for _, cell := range row.Cells[min(first, len(row.Cells)):] {
			all.Observe(cell)
		}
	}
	all.settle(unmarked, t.body.separator == ';')
	for i := first; i < len(t.Columns); i++ {
		t.Columns[i] = all
	}
}
