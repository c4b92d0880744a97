// Package table reads delimited text as spreadsheets, databases and people
// write it: any separator, titles above the header, totals below the data, and
// either decimal mark. Rows are cut from the text each time that they are
// asked for, so a table takes little memory beyond its text.
package table

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/read/text"
)

// Table is a checked table with at least one row.
type Table struct {
	Header  Header
	Columns []Column
	Rows    int
	// Units is the row of units below the header, if there is one.
	Units Row

	// skipped says which rows were not data, in clauses such as "line 9 was skipped as a row of totals".
	skipped []string
	body    splitter
	// omit, unless it is nil, marks rows that are passed over.
	omit func(Row) bool
}

// Read checks every row and learns how each column spells numbers. It stops
// as soon as there are more than maxRows.
func (s Start) Read(maxRows int) (*Table, error) {
	t := &Table{Header: s.Header, body: s.body}
	t.Columns = make([]Column, len(s.Header))
	if s.Header == nil {
		t.Columns = make([]Column, s.width)
	}
	if s.titles > 0 {
		t.skipped = append(t.skipped, fmt.Sprintf("%s above the table went unread", number.Counted(s.titles, "row")))
	}
	t.skipUnits()
	rows := t.body
	rows.cells = nil
	for row, ok := t.next(&rows); ok; row, ok = t.next(&rows) {
		if t.isTotal(row, rows) {
			t.skipped = append(t.skipped, fmt.Sprintf("line %d was skipped as a row of totals", row.Line))
			break
		}
		t.Rows++
		if t.Rows > maxRows {
			return nil, fmt.Errorf("the file has more rows than the limit of %s", number.Count(maxRows))
		}
		// Remarks may stand beside the table, under blank cells of the header.
		if len(row.Cells) > len(t.Columns) && row.width > s.width {
			return nil, t.tooWide(row)
		}
		for i, cell := range row.Cells[:min(len(row.Cells), len(t.Columns))] {
			t.Columns[i].Observe(cell)
		}
	}
	if rows.err != nil {
		return nil, rows.err
	}
	if t.Rows == 0 {
		return nil, errors.New("the table has a header but no rows")
	}
	t.settle()
	return t, nil
}

func (t *Table) tooWide(row Row) error {
	advice := ""
	if t.body.separator == ',' {
		advice = "; put quotation marks around a value that holds a comma, or separate the cells with semicolons"
	}
	return text.Errorf(row.Line, "the row has %d cells, but the table has %s%s",
		len(row.Cells), number.Counted(len(t.Columns), "column"), advice)
}

// next passes over comments, and the headers inside files that were joined end to end.
func (t *Table) next(rows *splitter) (Row, bool) {
	for {
		row, ok := rows.next()
		if !ok {
			return row, false
		}
		isHeader := slices.EqualFunc(row.Cells, t.Header, func(cell string, name Name) bool { return cell == name.Text })
		if !isHeader && !isComment(row, rows.separator) && (t.omit == nil || !t.omit(row)) {
			return row, true
		}
	}
}

// skipUnits passes over a first row without numbers, if it has a unit or a
// dash above a number.
func (t *Table) skipUnits() {
	rows := t.body
	rows.cells = nil
	row, ok := t.next(&rows)
	if _, numbers := row.filled(); !ok || numbers > 0 || t.Header == nil {
		return
	}
	rows.cells = nil
	following := rows
	below, _ := t.next(&following)
	onlyDashes := strings.Trim(strings.Join(row.Cells, ""), "-") == ""
	for i, cell := range row.Cells {
		if _, ok := Number(below.Cell(i)); ok && (onlyDashes || isUnit(cell)) {
			t.Units, t.body = row, rows
			t.skipped = append(t.skipped, fmt.Sprintf("line %d was taken as a row of units", row.Line))
			return
		}
	}
}

func isUnit(cell string) bool {
	inBrackets := len(cell) > 2 && strings.ContainsAny(cell[:1], "[(") && strings.ContainsAny(cell[len(cell)-1:], "])")
	return inBrackets || cell == "°" || Unit(cell) != "" || strings.HasPrefix(fold(cell), "deg")
}

// isTotal wants more than the label, since a street may be called Total: the
// row must be the last, and be partly blank or hold a column's sum.
func (t *Table) isTotal(row Row, following splitter) bool {
	label := row.Cells[slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })]
	if len(label) < len("sum") || len(label) > len("grand total:") || label[0] < 'A' ||
		!slices.Contains([]string{"total", "totals", "sum", "grandtotal", "summe", "gesamt"}, fold(label)) {
		return false
	}
	following.cells = nil
	if _, more := following.next(); more || following.err != nil {
		return false
	}
	for i := range t.Columns {
		value, ok := Number(row.Cell(i))
		if sum := t.Columns[i].sum; row.Cell(i) == "" || (ok && math.Abs(value-sum) <= 1e-3*math.Abs(sum)) {
			return true
		}
	}
	return false
}

func (t *Table) settle() {
	var all Column
	for i := range t.Columns {
		if c := &t.Columns[i]; c.Numeric() {
			all.seen[decimalPoint] = all.seen[decimalPoint] || c.seen[decimalPoint]
			// Between commas, a quoted "1,2" is more often a list than a number.
			all.seen[decimalComma] = all.seen[decimalComma] || (c.seen[decimalComma] && t.body.separator != ',')
		}
	}
	for i := range t.Columns {
		t.Columns[i].settle(all.mark(), t.body.separator == ';')
	}
}

// All yields the rows of data, numbered from 0.
func (t *Table) All() iter.Seq2[int, Row] {
	return func(yield func(int, Row) bool) {
		rows := t.body
		rows.cells = nil
		for i := range t.Rows {
			if row, _ := t.next(&rows); !yield(i, row) {
				return
			}
		}
	}
}

// Omit takes rows out of the table, and counts them. It may be called once.
func (t *Table) Omit(omit func(Row) bool) (count int) {
	for _, row := range t.All() {
		if omit(row) {
			count++
		}
	}
	t.omit = omit
	t.Rows -= count
	return count
}

// Named yields a row's cells with the names of their columns.
func (t *Table) Named(row Row) iter.Seq2[string, string] {
	return func(yield func(name, cell string) bool) {
		for i, name := range t.Header {
			if !yield(name.Text, row.Cell(i)) {
				return
			}
		}
	}
}

// FirstCell returns the first cell of a column that holds something, or "".
func (t *Table) FirstCell(column int) string { return t.Columns[column].first }

// Number reads a cell that must hold a number. what names it in the error.
func (t *Table) Number(row Row, column int, what string) (float64, error) {
	cell := row.Cell(column)
	value, ok := t.Columns[column].Number(cell)
	return value, Check(row.Line, what, cell, value, ok)
}

// ReadNumber reads a value that stands alone and must be a number.
func ReadNumber(line int, what, cell string) (float64, error) {
	value, ok := Number(cell)
	return value, Check(line, what, cell, value, ok)
}

// Check words the error for a cell that did not give a usable number, or returns nil.
func Check(line int, what, cell string, value float64, ok bool) error {
	switch {
	case cell == "":
		return text.Errorf(line, "the %s is blank", what)
	case !ok:
		return text.Errorf(line, "the %s %s is not a finite number", what, text.Quote(cell))
	case math.Abs(value) > limit.Length:
		return text.Errorf(line, "the %s %s is beyond the limit of %g", what, text.Quote(cell), limit.Length)
	}
	return nil
}
