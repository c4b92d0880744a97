package tabular

import (
	"bytes"
	"strings"

	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
)

// Holds says what a table is by its header and its first rows.
func Holds(data []byte) source.Holds {
	const sampleBytes = source.HeadBytes / 2
	if end := bytes.IndexByte(data[min(len(data), sampleBytes):], '\n'); end >= 0 {
		data = data[:sampleBytes+end]
	}
	sample := source.File{Data: data}
	if points, err := Points(sample, source.Wanted{}); err == nil && points.HoldsTrips {
		return source.HoldsTrips
	}
	content := string(data)
	if _, found := table.Find(content, listsFlows); found {
		return source.HoldsTrips
	}
	if start, err := findStreets(content); err == nil {
		return holdsUnder(start.Header, content)
	}
	if _, err := findPoints(content, source.Wanted{}); err == nil {
		return source.HoldsPoints
	}
	if _, err := Positions(sample, source.Wanted{}); err == nil {
		return source.HoldsPositions
	}
	return source.HoldsUnknown
}

// holdsUnder sorts the headers that findStreets accepts.
func holdsUnder(h table.Header, content string) source.Holds {
	switch shape := h.Index(source.ShapeKeys...); {
	case h == nil:
		return source.HoldsBare
	case listsTrips(h):
		return source.HoldsTrips
	case HasEnds(h):
		return source.HoldsStreets
	case isSettings(h), shape >= 0 && h.Index("geometryid") >= 0:
		return source.HoldsDetails
	case shape >= 0 && strings.Contains(strings.ToUpper(content), "LINESTRING"):
		return source.HoldsStreets
	}
	return source.HoldsPoints
}

// listsTrips reports a header that names two ends, as one of links does, but with times and no lengths.
func listsTrips(h table.Header) bool {
	return HasEnds(h) && hasTripTimes(h) && h.Index(source.ShapeKeys...) < 0 && len(source.LengthCandidates(h)) == 0
}

// listsFlows reports the header of trips between zones, or of a matrix that is listed row by row.
func listsFlows(h table.Header) bool {
	if hasCoordinates(h) || (len(source.LengthCandidates(h)) > 0 && !hasTripTimes(h)) {
		return false
	}
	from, _, hasEnds := nodeEnds(h)
	if !hasEnds {
		return !HasEnds(h) && hasAreaEnds(h)
	}
	// A link from one node to another may have a flow too.
	flow := source.FlowColumn(h)
	return flow >= 0 && (strings.HasPrefix(h[from].Key, "o") || h[flow].Key == "trips" || h[flow].Key == "demand")
}

// Columns returns the keys of the header of a table of trips, in alphabetical order, or nil if it has none.
func Columns(data []byte) []string {
	start, err := findTrips(string(data), source.Wanted{Trips: true, Flows: true})
	if err != nil {
		return nil
	}
	return start.Header.SortedKeys()
}
