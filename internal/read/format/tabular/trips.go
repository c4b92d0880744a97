package tabular

import (
	"cmp"
	"slices"
	"strings"

	"rbmp/internal/base/limit"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// Trips reads a table with both ends of a trip in each row. One with flows and no times is a matrix.
func Trips(f source.File, wanted source.Wanted) (*source.Trips, error) {
	trips := &source.Trips{Files: []string{f.Name}}
	start, err := findTrips(string(f.Data), wanted)
	if err != nil {
		return nil, err
	}
	t, err := start.Read(limit.NetworkPoints)
	if err != nil {
		return nil, err
	}
	trips.Notes = t.SkippedNotes(f.Name)
	if t.Header == nil {
		t.Header = table.NewHeader([]string{"origin", "destination", "flow"})
		trips.Note("With no header, the three columns of %s were read as origin, destination and flow.", text.FileName(f.Name))
	}
	trips.Columns = t.Header.SortedKeys()
	ends, ok := chooseEnds(t, wanted)
	if !ok {
		return nil, noLocations(t.Header, wanted)
	}
	r := tripReader{Trips: trips, t: t, wanted: wanted, used: slices.Concat(ends.origin.columns, ends.destination.columns)}
	if err := r.readRows(ends); err != nil {
		return nil, err
	}
	if err := r.readTimes(); err != nil {
		return nil, err
	}
	return trips, r.readCounts()
}

func findTrips(content string, wanted source.Wanted) (table.Start, error) {
	start, err := findPoints(content, wanted)
	if err == nil || !wanted.Flows {
		return start, err
	}
	start, found := table.Find(content, hasAreaEnds)
	if !found {
		start, found = table.FindBare(content, 3)
	}
	if found {
		return start, nil
	}
	return start, err
}

// tripReader fills in trips from their table.
type tripReader struct {
	*source.Trips
	t      *table.Table
	wanted source.Wanted
	// used are the columns of the ends.
	used []int
}

func (r *tripReader) readRows(ends tripEnds) error {
	t := r.t
	r.By = ends.by
	r.Note("The trips in %s run from %s to %s.", r.Title(), ends.origin.name(t), ends.destination.name(t))
	for _, end := range []locator{ends.origin, ends.destination} {
		r.Warnings = append(r.Warnings, end.doubts(r.Files[0], t)...)
		r.EndNames = append(r.EndNames, t.Header[end.columns[0]].Text)
		if end.lonLat {
			r.System.Kind = geo.LonLat
		}
	}
	id := t.Header.Index(source.TripIDKeys...)
	r.IDsAreKeys = id >= 0 && strings.HasSuffix(t.Header[id].Key, "id")
	r.Rows = make([]source.Trip, 0, t.Rows)
	for _, row := range t.All() {
		origin, originErr := ends.origin.spot(row, &r.System)
		destination, err := ends.destination.spot(row, &r.System)
		if err := cmp.Or(originErr, err); err != nil {
			return err
		}
		r.Add(source.Trip{ID: source.CanonicalID(row.Cell(id)), Line: int32(row.Line), Count: 1}, origin, destination)
	}
	return nil
}

// flowColumn returns the name of the column that makes a table with no times a matrix, or "".
func (r *tripReader) flowColumn() string {
	for column := range r.t.Header {
		if table.IsMoment(r.t.FirstCell(column)) && !slices.Contains(r.used, column) {
			return "" // times, under a name that is not known
		}
	}
	if column := source.FlowColumn(r.t.Header); r.wanted.Count == "" && column >= 0 {
		return r.t.Header[column].Text
	}
	return r.wanted.Count
}

// readCounts reads how many trips each row stands for, and their parties.
func (r *tripReader) readCounts() error {
	if r.wanted.Flows && !r.Timed {
		r.wanted.Count = r.flowColumn()
		r.IsMatrix = r.wanted.Count != ""
	}
	if r.By == source.ByNodeOrZone && !r.IsMatrix && r.wanted.IsZone == nil {
		r.By = source.ByNode
	}
	if key := table.NewName(r.wanted.Count).Key; r.IsMatrix && (strings.Contains(key, "day") || strings.Contains(key, "daily")) {
		r.Warn("Column %s of %s was taken as trips an hour. If it is for a day, set the scale to an hour's share of that (--scale).",
			text.Quote(r.wanted.Count), r.Title())
	}
	counter := source.Counter{File: r.Files[0], Columns: source.TableColumns(r.t), Lines: make([]int, len(r.Rows)), Most: limit.NetworkPoints}
	for i := range r.Rows {
		counter.Lines[i] = int(r.Rows[i].Line)
	}
	parties, err := counter.ReadParties(r.wanted, &r.Report)
	if err != nil {
		return err
	}
	r.PartyColumn, r.PartyColumns, counter.Parties = parties.Column, parties.Columns, parties.Columns
	for i, size := range parties.Sizes {
		r.Rows[i].Party = int16(size)
	}
	counts, err := counter.Read(r.wanted, &r.Report)
	r.CountColumns = counts.CountColumns
	if counts.PerRow == nil && counts.CountColumns != nil && source.EndColumns(r.t.Header, false) != nil {
		for i := range r.Rows {
			r.Rows[i].Ride = 0 // it may be the period of a count that has yet to be chosen
		}
	}
	for i, count := range counts.PerRow {
		r.Rows[i].Count = count
	}
	return err
}
