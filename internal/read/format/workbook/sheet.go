package workbook

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
	"rbmp/internal/read/xmlwalk"
)

// The size of the largest sheet.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

func (b *book) sheet(name string, part source.Member) source.Member {
	head := func() []byte {
		var table bytes.Buffer
		_, _ = b.writeTable(&table, part.Head(), source.HeadBytes) // the head stops short
		return table.Bytes()
	}
	var hidden source.Rows
	open := func() (content []byte, err error) {
		data, err := part.Open()
		if err == nil {
			content, hidden, err = b.table(data)
		}
		return content, err
	}
	warnings := func(file string) []string {
		var report source.Report
		hidden.Warn(&report, file, "row", "hidden or filtered out, and read all the same", "")
		for i := range report.Warnings {
			report.Warnings[i] += " To leave such rows out, delete them, or copy the visible ones to a sheet of their own."
		}
		return report.Warnings
	}
	return source.Member{Name: name, Head: head, Open: open, Warnings: warnings}
}

// table returns the text that takes the place of a sheet's XML, and the rows that its owner does not see.
func (b *book) table(sheet []byte) ([]byte, source.Rows, error) {
	var table bytes.Buffer
	hidden, err := b.writeTable(&table, sheet, len(sheet))
	if errors.Is(err, source.ErrUnpacksTooLarge) {
		// Many cells share a long string. Trying again with no copy kept costs a pass, and no memory.
		room := len(sheet) + int(b.unpacked.Room())
		hidden, err = b.writeTable(io.Discard, sheet, room)
		if err == nil {
			table.Reset()
			_, err = b.writeTable(&table, sheet, room)
		}
	}
	switch {
	case err != nil:
		return nil, hidden, err
	case table.Len() == 0:
		return nil, hidden, errors.New("the sheet is empty")
	}
	return table.Bytes(), hidden, b.unpacked.Add(uint64(max(table.Len()-len(sheet), 0)))
}

// writeTable writes no more bytes than there is room for.
func (b *book) writeTable(table io.Writer, sheet []byte, room int) (hidden source.Rows, err error) {
	r := sheetReader{book: b, table: table, room: room}
	err = xmlwalk.WalkRaw(sheet, &r)
	if err != nil && !errors.Is(err, source.ErrUnpacksTooLarge) {
		err = &text.Error{Line: r.row, Err: errDamaged}
	}
	return r.hidden, err
}

// sheetReader writes a sheet's cells with tabs between them.
type sheetReader struct {
	book  *book
	table io.Writer
	room  int
	// lines and tabs count the separators that have been written, the tabs on the last line only.
	lines, tabs int
	// hidden counts the hidden rows that hold something. inHidden is set in one until it has been counted.
	hidden   source.Rows
	inHidden bool

	// The current cell. Rows and columns count from 1.
	row, column        int
	kind, style, value string
	inline             richText
}

func (r *sheetReader) Start(e xml.StartElement, _ int) error {
	r.inline.start(e.Name.Local)
	switch e.Name.Local {
	case "row":
		row := r.row + 1
		if stated := xmlwalk.Attribute(e, "r"); stated != "" {
			row, _ = strconv.Atoi(stated)
		}
		if row <= r.row || row > maxRows {
			return errDamaged
		}
		r.row = row
		r.column = 0
		r.inHidden = source.IsYes(xmlwalk.Attribute(e, "hidden"))
	case "c":
		column := r.column + 1
		if stated := xmlwalk.Attribute(e, "r"); stated != "" {
			column = columnOf(stated)
		}
		if column <= r.column || column > maxColumns {
			return errDamaged
		}
		r.column = column
		r.kind = xmlwalk.Attribute(e, "t")
		r.style = xmlwalk.Attribute(e, "s")
		r.value = ""
	}
	return nil
}

// columnOf reads the letters of a reference such as AB12.
func columnOf(reference string) (column int) {
	for _, letter := range []byte(reference) {
		if letter < 'A' || letter > 'Z' || column > maxColumns {
			break
		}
		column = 26*column + int(letter-'A') + 1
	}
	return column
}

func (r *sheetReader) End(name string, content []byte) error {
	r.inline.end(name, content)
	switch name {
	case "v":
		r.value = strings.TrimSpace(string(content))
	case "c":
		cell, err := r.cell()
		if err != nil || cell == "" {
			return err
		}
		return r.write(cell)
	}
	return nil
}

// cell returns the text of the current cell. A formula gives its last result.
func (r *sheetReader) cell() (string, error) {
	inline := r.inline.take()
	switch {
	case r.value == "":
		return textCell(inline), nil
	case r.kind == "s":
		i, err := strconv.Atoi(r.value)
		if err != nil || i < 0 || i >= len(r.book.strings) {
			return "", errDamaged
		}
		return r.book.strings[i], nil
	case r.kind == "b":
		return strconv.FormatBool(r.value != "0"), nil
	case r.kind == "" || r.kind == "n":
		return r.book.numberCell(r.value, r.style), nil
	}
	return textCell(r.value), nil
}

func (r *sheetReader) write(cell string) error {
	if r.inHidden {
		r.hidden.Add(r.row)
		r.inHidden = false
	}
	if r.row-1 > r.lines {
		r.tabs = 0
	}
	lines, tabs := max(r.row-1-r.lines, 0), max(r.column-1-r.tabs, 0)
	r.lines += lines
	r.tabs += tabs
	r.room -= lines + tabs + len(cell)
	if r.room < 0 {
		return source.ErrUnpacksTooLarge
	}
	for _, part := range []string{strings.Repeat("\n", lines), strings.Repeat("\t", tabs), cell} {
		if _, err := io.WriteString(r.table, part); err != nil {
			return err
		}
	}
	return nil
}

// textCell drops the mark by which a workbook writes a carriage return.
func textCell(cell string) string { return table.TextCell(strings.ReplaceAll(cell, "_x000D_", "")) }
