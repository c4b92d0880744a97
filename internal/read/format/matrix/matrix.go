// Package matrix reads a square table of flows, with a row for each origin and a column for each destination.
package matrix

import (
	"bytes"
	"errors"
	"slices"

	"rbmp/internal/base/limit"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// Is looks for rows that begin with the names of the columns.
func Is(data []byte) bool {
	const enough = 1 << 20
	if len(data) > enough { // only whole rows tell anything
		data = data[:bytes.LastIndexAny(data[:enough], "\r\n")+1]
	}
	_, _, ok := table.FindSquare(string(data))
	return ok
}

// Holds takes every such table for trips, since one of distances is of no use.
func Holds([]byte) source.Holds { return source.HoldsTrips }

// Streets refuses the file.
func Streets(source.File, *source.Report) (source.Content, error) {
	return source.Content{}, errors.New("a matrix of distances does not say where the streets run; " +
		"list the links instead, one a row, in columns called from, to and length. A matrix of flows is loaded as a fleet's trips")
}

// Points refuses the file.
func Points(source.File, source.Wanted) (*source.Points, error) {
	return nil, errors.New("this is a matrix, which has no points; if it holds flows, load it as a fleet's trips")
}

func isTotal(name table.Name) bool {
	return slices.Contains([]string{"total", "totals", "sum", "grandtotal", "all", "summe", "gesamt"}, name.Key)
}

// Trips reads the flows. A blank is no flow.
func Trips(f source.File, _ source.Wanted) (*source.Trips, error) {
	start, labels, ok := table.FindSquare(string(f.Data))
	if !ok {
		return nil, source.ErrNoTrips
	}
	t, err := start.Read(limit.NetworkPoints)
	if err != nil {
		return nil, err
	}
	trips := source.NewMatrix(f.Name)
	trips.Notes = t.SkippedNotes(f.Name)
	trips.Note("The rows of %s were read as origins, and its columns as destinations.", text.FileName(f.Name))
	columns, names := destinations(t, labels)
	t.SettleTogether(columns)
	var unknown source.Rows
	for _, row := range t.All() {
		if _, isNumber := table.Number(row.Cell(len(t.Header))); isNumber {
			return nil, text.Errorf(row.Line, "the row has a flow in column %d, which names no destination", len(t.Header)+1)
		}
		if isTotal(table.NewName(row.Cell(labels))) {
			continue
		}
		for i, column := range columns {
			if column >= len(row.Cells) {
				break
			}
			if cell := row.Cells[column]; table.Missing(cell) {
				if cell != "" && cell != "-" {
					unknown.Add(row.Line)
				}
				continue
			}
			flow, err := t.Number(row, column, "flow")
			if err == nil {
				err = trips.AddFlow(row.Line, row.Cell(labels), names[i], flow)
			}
			if err != nil {
				return nil, err
			}
		}
	}
	trips.Warnings = t.DoubtNotes(f.Name, columns[:min(len(columns), 1)]...)
	unknown.Warn(&trips.Report, f.Name, "cell", "taken as no flow, for having no number", "")
	return trips, nil
}

// destinations returns the columns of flows, and their names as the rows spell them. Totals and remarks are left out.
func destinations(t *table.Table, labels int) (columns []int, names []string) {
	isLabel, spelt := map[string]bool{}, map[string]string{}
	for _, row := range t.All() {
		label := row.Cell(labels)
		isLabel[label], spelt[table.SquareKey(label)] = true, label
	}
	for column, name := range t.Header {
		label, isOrigin := spelt[table.SquareKey(name.Text)]
		if column == labels || isTotal(name) || (!isOrigin && !t.Columns[column].Numeric()) {
			continue
		}
		if !isOrigin || isLabel[name.Text] {
			label = name.Text
		}
		columns, names = append(columns, column), append(names, label)
	}
	return columns, names
}
