package tabular

import (
	"slices"
	"strings"

	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// tripEnds are the columns that say where each trip starts and ends.
type tripEnds struct{ origin, destination locator }

func keysOf(h table.Header) []string {
	keys := make([]string, len(h))
	for i, name := range h {
		keys[i] = name.Key
	}
	return keys
}

// nodeEnds finds names such as start and end, or origin_node and destination_node. The ids of stations and zones are no nodes.
func nodeEnds(h table.Header) (origin, destination int, ok bool) {
	keys := keysOf(h)
	origin, destination, ok = source.TripEnds(keys, func(rest string) bool { return slices.Contains(nodeKeys, rest) })
	if ok {
		return origin, destination, true
	}
	return source.TripEnds(keys, func(rest string) bool { return rest == "" || rest == "id" })
}

// findTripEnds returns false for a table with one point a row. cells are its locationColumns.
func findTripEnds(t *table.Table, cells []int, wanted source.Wanted) (tripEnds, bool) {
	h := t.Header
	located, isLocated := coordinateEnds(t, cells, wanted)
	from, to, hasNodes := nodeEnds(h)
	// Beside a point's own location, start and end are more likely the hours of a shift.
	hasOwn := hasCoordinates(h) || len(cells) > 0 || h.Index(nodeKeys...) >= 0
	hasNodes = hasNodes && (isLocated || wanted.Trips || !hasOwn) && !table.IsMoment(t.FirstCell(from)) && !slices.Contains(cells, from)
	if hasNodes && (wanted.Nodes || !isLocated) {
		return tripEnds{byNode(from), byNode(to)}, true
	}
	return located, isLocated
}

func coordinateEnds(t *table.Table, cells []int, wanted source.Wanted) (tripEnds, bool) {
	if from, to, ok := source.TripPairs(source.CoordinatePairs(t.Header), wanted.LonLat, wanted.Trips); ok {
		return tripEnds{byPair(t, from), byPair(t, to)}, true
	}
	if from, to, ok := cellEnds(t, cells); ok {
		return tripEnds{byCell(t, from, wanted.LonLat), byCell(t, to, wanted.LonLat)}, true
	}
	if shape := t.Header.Index(source.ShapeKeys...); shape >= 0 && wanted.Trips && holdsLines(t, shape) {
		return tripEnds{byLineEnd(shape, false), byLineEnd(shape, true)}, true
	}
	return tripEnds{}, false
}

// cellEnds finds two columns of whole locations. One of them may be blank throughout, lest the other be taken for it.
func cellEnds(t *table.Table, cells []int) (origin, destination int, ok bool) {
	keys := make([]string, len(t.Header))
	for _, column := range cells {
		keys[column] = t.Header[column].Key
	}
	anyRest := func(string) bool { return true }
	if origin, destination, ok = source.TripEnds(keys, anyRest); ok {
		return origin, destination, true
	}
	for column, name := range t.Header {
		if t.FirstCell(column) == "" {
			keys[column] = name.Key
		}
	}
	origin, destination, ok = source.TripEnds(keys, anyRest)
	return origin, destination, ok && (slices.Contains(cells, origin) || slices.Contains(cells, destination))
}

// byLineEnd takes the first or the last vertex of a line in well-known text.
func byLineEnd(column int, last bool) locator {
	read := func(row table.Row, system *geo.System) (graph.XY, error) {
		path, err := source.ReadPath(row.Cell(column), system)
		switch {
		case err != nil:
			return geo.Unknown, text.Errorf(row.Line, "%w", err)
		case path == nil:
			return geo.Unknown, nil
		case last:
			return path[len(path)-1], nil
		}
		return path[0], nil
	}
	return locator{columns: []int{column}, read: read}
}

func hasTripTimes(h table.Header) bool {
	return slices.ContainsFunc(source.TimeColumns(h), func(c source.TimeColumn) bool { return c.OfTrip })
}

// mayBeLinks reports a header that names two ends, with nothing to show that they are those of trips.
func mayBeLinks(h table.Header) bool {
	if !HasEnds(h) || hasTripTimes(h) || h.Index("tripid", "rideid", "requestid") >= 0 {
		return false
	}
	// Between from and to, a plain time is more often that of driving the link.
	return h.Index("origin") < 0 || len(source.TimeColumns(h)) == 0
}

// isStreets reports a header that can only be that of a list of links.
func isStreets(h table.Header) bool {
	length, _ := source.FindLength(h)
	return mayBeLinks(h) && h.Index("origin") < 0 && length >= 0 && !source.IsCount(h[length])
}

// readTrips reads the end of each trip that is wanted, or both ends and the time.
func readTrips(file string, t *table.Table, ends tripEnds, wanted source.Wanted) (*source.Points, error) {
	points := &source.Points{File: file, HoldsTrips: !mayBeLinks(t.Header)}
	read := []locator{ends.origin}
	switch name := text.FileName(file); {
	case wanted.Trips:
		read = append(read, ends.destination)
		points.Note("The trips in %s run from %s to %s.", name, ends.origin.name(t), ends.destination.name(t))
	case wanted.Destinations:
		read[0] = ends.destination
		points.Note("The rows of %s are trips. As vehicles, their destinations were used, from %s.", name, ends.destination.name(t))
	default:
		points.Note("The rows of %s are trips. As riders, their origins were used, from %s.", name, ends.origin.name(t))
	}
	for _, end := range read {
		if err := end.addTo(points, t); err != nil {
			return nil, err
		}
	}
	if id := t.Header.Index(source.TripIDKeys...); id >= 0 {
		ids := cellsOf(t, id)
		for i := range ids {
			ids[i] = source.CanonicalID(ids[i])
		}
		points.Labels = []source.Label{{Key: "id", Values: ids}}
	}
	if !wanted.Trips {
		return points, nil
	}
	var err error
	points.Times, err = readTimes(points, t, slices.Concat(ends.origin.columns, ends.destination.columns), wanted.DateOrder)
	return points, err
}

// timeColumn is a column of times that has been read.
type timeColumn struct {
	table.Times
	name string
}

// readTimes takes the best column with times of day. If that has no dates, it adds those of another.
func readTimes(points *source.Points, t *table.Table, used []int, order table.DateOrder) (*table.Times, error) {
	clock, date, err := findTimes(t, used, order)
	file := text.FileName(points.File)
	switch {
	case err != nil:
		return nil, err
	case clock == nil && date != nil:
		points.Warn("The trips in %s have dates but no times of day. To give them times, add a column called time.", file)
		return &table.Times{}, nil
	case clock == nil:
		points.Warn("The trips in %s have no times. To give them times, add a column called time.", file)
		return &table.Times{}, nil
	}
	clock.describe(points)
	if clock.Dated || date == nil {
		points.Note("The times in %s are from %s.", file, clock.name)
		return &clock.Times, nil
	}
	date.describe(points)
	points.Note("The times in %s are from %s, on the dates in %s.", file, clock.name, date.name)
	for i := range date.Seconds {
		date.Seconds[i] += clock.Seconds[i]
	}
	return &date.Times, nil
}

// findTimes returns the first candidate with times of day and the first with only dates. Either may be nil.
func findTimes(t *table.Table, used []int, order table.DateOrder) (clock, date *timeColumn, err error) {
	const mostCandidates = 8 // each is a pass over the file
	candidates := source.TimeColumns(t.Header)
	for _, c := range candidates[:min(len(candidates), mostCandidates)] {
		first := t.FirstCell(c.Index)
		// Once there are times of day, only dates are of use.
		isDoubtful := c.Vague || (clock != nil && !strings.Contains(t.Header[c.Index].Key, "date"))
		if first == "" || slices.Contains(used, c.Index) || (isDoubtful && !table.IsMoment(first)) {
			continue
		}
		times, err := t.Times(c.Index, c.Unit, order)
		if err != nil {
			return nil, nil, err
		}
		column := &timeColumn{times, t.ColumnName(c.Index)}
		switch {
		case times.Clocked && clock == nil:
			clock = column
		case times.Dated && !times.Clocked && date == nil:
			date = column
		}
		if clock != nil && (clock.Dated || date != nil) {
			break
		}
	}
	return clock, date, nil
}

func (c *timeColumn) describe(points *source.Points) {
	if c.Remark != "" {
		points.Note("In %s of %s, %s.", c.name, text.FileName(points.File), c.Remark)
	}
	if c.Doubt != "" {
		points.Warn("In %s of %s, %s.", c.name, text.FileName(points.File), c.Doubt)
	}
}
