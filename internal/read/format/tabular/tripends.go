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
type tripEnds struct {
	origin, destination locator
	by                  source.EndKind
}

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
		return tripEnds{byNode(from), byNode(to), source.ByNode}, true
	}
	return located, isLocated
}

func hasAreaEnds(h table.Header) bool {
	_, _, ok := source.TripEnds(keysOf(h), source.IsAreaName)
	return ok
}

// chooseEnds is findTripEnds for whole trips, whose ends may be zones.
func chooseEnds(t *table.Table, wanted source.Wanted) (tripEnds, bool) {
	ends, found := findTripEnds(t, locationColumns(t), wanted)
	if !wanted.Flows {
		return ends, found
	}
	if wanted.IsZone != nil {
		// Beside coordinates, the ids of stations could be those of a few zones by chance.
		if zones, share := zoneEnds(t, wanted.IsZone); share > 0.5 || (share > 0 && (!found || ends.by == source.ByNode)) {
			return zones, true
		}
	}
	if found && ends.by == source.ByNode && !strings.Contains(t.Header[ends.origin.columns[0]].Key, "node") {
		ends.by = source.ByNodeOrZone
	}
	if from, to, ok := source.TripEnds(keysOf(t.Header), source.IsAreaName); ok && !found {
		return tripEnds{byNode(from), byNode(to), source.ByZone}, true
	}
	return ends, found
}

// zoneEnds returns the two columns whose first rows name the most zones, and the share of their cells that do.
func zoneEnds(t *table.Table, isZone func(string) bool) (best tripEnds, share float64) {
	const mostPairs, sample = 8, 2000
	keys := keysOf(t.Header)
	mayNameZones := func(rest string) bool {
		return source.IsAreaName(rest) || slices.Contains([]string{"", "id", "name", "code"}, rest)
	}
	for range mostPairs {
		from, to, ok := source.TripEnds(keys, mayNameZones)
		if !ok {
			break
		}
		keys[from], keys[to] = "", ""
		named := 0.0
		for i, row := range t.All() {
			if i == sample {
				break
			}
			for _, column := range [2]int{from, to} {
				if isZone(row.Cell(column)) {
					named++
				}
			}
		}
		if named /= float64(2 * min(t.Rows, sample)); named > share {
			best, share = tripEnds{byNode(from), byNode(to), source.ByZone}, named
		}
	}
	return best, share
}

func coordinateEnds(t *table.Table, cells []int, wanted source.Wanted) (tripEnds, bool) {
	if from, to, ok := source.TripPairs(source.CoordinatePairs(t.Header), wanted.LonLat, wanted.Trips); ok {
		return tripEnds{origin: byPair(t, from), destination: byPair(t, to)}, true
	}
	if from, to, ok := cellEnds(t, cells); ok {
		return tripEnds{origin: byCell(t, from, wanted.LonLat), destination: byCell(t, to, wanted.LonLat)}, true
	}
	if shape := t.Header.Index(source.ShapeKeys...); shape >= 0 && wanted.Trips && holdsLines(t, shape) {
		return tripEnds{origin: byLineEnd(shape, false), destination: byLineEnd(shape, true)}, true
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

// readTripEnd reads trips as points: their origins, or as supply their destinations.
func readTripEnd(file string, t *table.Table, ends tripEnds, wanted source.Wanted) (*source.Points, error) {
	points := &source.Points{File: file, HoldsTrips: !mayBeLinks(t.Header)}
	end, use := ends.origin, "demand, their origins"
	if wanted.Destinations {
		end, use = ends.destination, "supply, their destinations"
	}
	points.Note("The rows of %s are trips. As %s were used, from %s.", text.FileName(file), use, end.name(t))
	if id := t.Header.Index(source.TripIDKeys...); id >= 0 {
		ids := cellsOf(t, id)
		for i := range ids {
			ids[i] = source.CanonicalID(ids[i])
		}
		points.Labels = []source.Label{{Key: "id", Values: ids}}
	}
	return points, end.addTo(points, t)
}
