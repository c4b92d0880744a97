package table

import (
	"strings"
	"unicode"

	"rbmp/internal/read/text"
)

// MaxColumns keeps a file of bare separators from taking 16 bytes for each.
const MaxColumns = 16384

// blanks, as a separator, stands for any run of spaces and tabs.
const blanks = ' '

// Row is one record. Its cells are overwritten when the next row is read.
type Row struct {
	Line  int
	Cells []string
	width int // with the trailing blank cells
}

// Cell returns a trimmed cell, or "" where the row has none in that column.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// filled counts the cells that hold something, and those that hold a number.
func (r Row) filled() (cells, numbers int) {
	for _, cell := range r.Cells {
		if cell != "" {
			cells++
		}
		_, isNumber := Number(cell)
		if _, isChainage := Chainage(cell); isNumber || isChainage {
			numbers++
		}
	}
	return cells, numbers
}

// splitter cuts text into rows. Unlike encoding/csv, it takes a quote inside
// an unquoted cell as text while still refusing one that is never closed.
type splitter struct {
	rest      string
	separator byte
	line      int // lines already read
	// beyond is how many bytes at the end of the text no row may start in.
	beyond int
	cells  []string
	err    error
}

// next returns the next row that is neither blank nor a comment, without its
// trailing empty cells.
func (s *splitter) next() (Row, bool) {
	for len(s.rest) > s.beyond && s.err == nil {
		// A line stays blank for each row of a Parquet file that is passed over, and there may be millions.
		filled := strings.TrimLeft(s.rest, "\n")
		s.line += len(s.rest) - len(filled) + 1
		s.rest = filled
		row := Row{Line: s.line, Cells: s.cells[:0]}
		for more := true; more; {
			var cell string
			cell, more = s.cell()
			row.Cells = append(row.Cells, cell)
			if len(row.Cells) > MaxColumns {
				s.err = text.Errorf(row.Line, "the row has more than %d columns", MaxColumns)
				return Row{}, false
			}
		}
		s.cells = row.Cells
		if s.separator == blanks {
			row.Cells = withoutTrailingBlanks(withoutTerminator(row.Cells))
		}
		row.width = len(row.Cells)
		row.Cells = withoutTrailingBlanks(row.Cells)
		if len(row.Cells) > 0 && s.err == nil {
			return row, true
		}
	}
	return Row{}, false
}

func withoutTrailingBlanks(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// withoutTerminator drops the semicolon that ends each row of a TNTP file.
func withoutTerminator(cells []string) []string {
	cells = withoutTrailingBlanks(cells)
	if len(cells) > 0 {
		cells[len(cells)-1] = strings.TrimSuffix(cells[len(cells)-1], ";")
	}
	return cells
}

// cell reads one cell and reports whether its row goes on.
func (s *splitter) cell() (cell string, more bool) {
	for s.rest != "" && (s.rest[0] == ' ' || (s.rest[0] == '\t' && s.separator != '\t')) {
		s.rest = s.rest[1:]
	}
	quoted, isQuoted := "", strings.HasPrefix(s.rest, `"`)
	opening := s.line
	if isQuoted {
		quoted = s.quoted()
	}
	end := 0
	for end < len(s.rest) && !s.endsCell(s.rest[end]) {
		end++
	}
	cell = trim(s.rest[:end])
	if isQuoted && cell != "" && s.line > opening {
		// Two stray quotes would otherwise swallow the rows between them.
		s.err = text.Errorf(opening, "a quotation mark is opened and not closed")
	}
	more = end < len(s.rest) && s.rest[end] != '\n'
	s.rest = s.rest[min(end+1, len(s.rest)):]
	return trim(quoted) + cell, more
}

func (s *splitter) endsCell(b byte) bool {
	return b == '\n' || b == s.separator || (b == '\t' && s.separator == blanks)
}

func (s *splitter) quoted() string {
	for end := 1; ; end++ {
		step := strings.IndexByte(s.rest[end:], '"')
		if step < 0 {
			s.err, s.rest = text.Errorf(s.line, "a quotation mark is opened and not closed"), ""
			return ""
		}
		end += step + 1
		if !strings.HasPrefix(s.rest[end:], `"`) {
			inner := s.rest[1 : end-1]
			s.rest = s.rest[end:]
			s.line += strings.Count(inner, "\n")
			return strings.ReplaceAll(inner, `""`, `"`)
		}
	}
}

func trim(cell string) string {
	plain := func(b byte) bool { return b > ' ' && b < 0x80 }
	if cell == "" || (plain(cell[0]) && plain(cell[len(cell)-1])) {
		return cell
	}
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || r == 0 || r == '\ufeff' || r == '\u200b'
	})
}
