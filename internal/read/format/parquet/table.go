//go:build !lightreaders

package parquet

import (
	"fmt"

	"rbmp/internal/base/limit"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
)

var errTableTooLarge = fmt.Errorf("the rows to be read unpack to more than the limit of %d MB; "+
	"cut out the part that you need or, for a fleet, set a shorter window of time", limit.FileBytes>>20)

func everyRow(int) bool { return true }

func header(columns []*node) table.Header {
	h := make(table.Header, len(columns))
	for i, n := range columns {
		h[i] = table.NewName(n.name)
	}
	return h
}

func (p *file) inUse(wanted source.Wanted) (columns []*node) {
	for i, used := range wanted.InUse(header(p.columns)) {
		if used {
			columns = append(columns, p.columns[i])
		}
	}
	return columns
}

// eachRow shows visit the cells of those among the first rows that keep accepts. They are overwritten by the next row's.
func (p *file) eachRow(nodes []*node, rows int, keep func(row int) bool, visit func(row int, cells []string) error) (err error) {
	columns := make([]*column, len(nodes))
	for i, n := range nodes {
		columns[i] = p.read(n)
	}
	cells := make([]string, len(columns))
	size := 0
	for row := range rows {
		if !keep(row) {
			continue
		}
		for i, c := range columns {
			if cells[i], err = c.cell(row); err != nil {
				return err
			}
			size += len(cells[i]) + 1
			if size > limit.FileBytes {
				return errTableTooLarge
			}
		}
		if err := visit(row, cells); err != nil {
			return err
		}
	}
	return nil
}

// table writes rows as text. One that is passed over leaves a blank line, so that messages give each row the line that it would have in CSV.
func (p *file) table(columns []*node, rows int, keep func(row int) bool) ([]byte, error) {
	names := make([]string, len(columns))
	for i, n := range columns {
		names[i] = n.name
	}
	content := appendLine(nil, names)
	written := 0
	err := p.eachRow(columns, rows, keep, func(row int, cells []string) error {
		for ; written < row; written++ {
			content = append(content, '\n')
		}
		content = appendLine(content, cells)
		written++
		return nil
	})
	return content, err
}

func appendLine(content []byte, cells []string) []byte {
	for i, cell := range cells {
		if i > 0 {
			content = append(content, '\t')
		}
		content = append(content, table.TextCell(cell)...)
	}
	return append(content, '\n')
}
