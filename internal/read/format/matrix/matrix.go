// Package matrix reads a square table of flows, with a row for each origin and a column for each destination.
package matrix

import (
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
	_, ok := table.FindSquare(string(data[:min(len(data), enough)]))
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
	start, ok := table.FindSquare(string(f.Data))
	if !ok {
		return nil, source.ErrNoTrips
	}
	t, err := start.Read(limit.NetworkPoints)
	if err != nil {
		return nil, err
	}
	t.SettleTogether(1)
	trips := source.NewMatrix(f.Name)
	trips.Notes = t.SkippedNotes(f.Name)
	trips.Note("The rows of %s were read as origins, and its columns as destinations.", text.FileName(f.Name))
	for _, row := range t.All() {
		if isTotal(table.NewName(row.Cell(0))) {
			continue
		}
		if _, isNumber := table.Number(row.Cell(len(t.Header))); isNumber {
			return nil, text.Errorf(row.Line, "the row has a flow in column %d, which names no destination", len(t.Header)+1)
		}
		for column := 1; column < min(len(row.Cells), len(t.Header)); column++ {
			if table.Missing(row.Cell(column)) || isTotal(t.Header[column]) {
				continue
			}
			flow, err := t.Number(row, column, "flow")
			if err == nil {
				err = trips.AddFlow(row.Line, row.Cell(0), t.Header[column].Text, flow)
			}
			if err != nil {
				return nil, err
			}
		}
	}
	if doubt := t.Columns[1].Doubt; doubt != "" {
		trips.Warn("In %s, %s.", text.FileName(f.Name), doubt)
	}
	return trips, nil
}
