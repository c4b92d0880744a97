package tabular

import (
	"errors"
	"fmt"
	"slices"

	"rbmp/internal/base/limit"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

var nodeKeys = []string{"nodeid", "node", "osmid", "junction", "junctionid", "nearestnode", "nodeindex"}

func hasCoordinates(h table.Header) bool {
	return len(source.CoordinatePairs(h)) > 0 || h.Index(source.ShapeKeys...) >= 0
}

// Points reads a table of points or of trips, with coordinates, well-known text or node ids.
func Points(f source.File, wanted source.Wanted) (*source.Points, error) {
	start, err := findPoints(string(f.Data), wanted)
	if err != nil {
		return nil, err
	}
	t, err := start.Read(limit.NetworkPoints)
	if err != nil {
		return nil, err
	}
	omitted, err := omitStationParts(f.Name, t)
	if err != nil {
		return nil, err
	}
	points, err := readPoints(f.Name, t, wanted)
	if err != nil {
		return nil, err
	}
	points.Notes = slices.Concat(t.SkippedNotes(f.Name), omitted, points.Notes)
	if wanted.Zones {
		return points, addZones(points, t)
	}
	counter := source.Counter{File: f.Name, Columns: source.TableColumns(t), Lines: points.Lines, Most: limit.NetworkPoints}
	points.Counts, err = counter.Read(wanted, &points.Report)
	return points, err
}

// addZones gives points their polygons, and every column, since any may hold the ids that trips use.
func addZones(points *source.Points, t *table.Table) error {
	for column, name := range t.Header[:min(len(t.Header), source.MaxAttributes)] {
		points.Attributes = append(points.Attributes, source.Label{Key: name.Text, Values: cellsOf(t, column)})
	}
	for _, column := range locationColumns(t) {
		if shape, _ := source.ReadShape(t.FirstCell(column), new(geo.System)); !shape.Has(geo.Ring) {
			continue
		}
		points.Shapes, points.Coordinates, points.AtNodes = make([]geo.Shape, t.Rows), make([]graph.XY, t.Rows), nil
		for i, row := range t.All() {
			shape, err := source.ReadShape(row.Cell(column), &points.System)
			if err != nil {
				return text.Errorf(row.Line, "%w", err)
			}
			points.Shapes[i], points.Coordinates[i] = shape, geo.Unknown
			if centre, ok := shape.Centre(); ok {
				points.Coordinates[i] = centre
			}
		}
		break
	}
	return nil
}

func findPoints(content string, wanted source.Wanted) (table.Start, error) {
	start, found := table.Find(content, func(h table.Header) bool { return hasCoordinates(h) || h.Index(nodeKeys...) >= 0 })
	if !found {
		start, found = table.FindAbove(content, isLocation)
	}
	if !found {
		start, found = table.Find(content, func(h table.Header) bool {
			_, _, ok := nodeEnds(h)
			return ok
		})
	}
	if found {
		return start, nil
	}
	other, _ := table.FindAny(content)
	return start, noLocations(other.Header, wanted)
}

// noLocations says what a table lacks. Its header is nil if none was found.
func noLocations(h table.Header, wanted source.Wanted) error {
	need := errors.New("points need a header row with columns called lon and lat, x and y, or node")
	if wanted.Trips {
		need = source.ErrNoTrips
	}
	if wanted.Flows {
		need = fmt.Errorf("%w (or, in a square matrix, the same names for the rows as for the columns)", need)
	}
	if from, to, ok := source.TripEnds(keysOf(h), source.IsAreaName); ok {
		return fmt.Errorf("the trips run between the zones or stations in %s, which have no coordinates here; %w",
			text.List([]string{h[from].Text, h[to].Text}), source.ErrNoTrips)
	}
	if h == nil {
		return need
	}
	return fmt.Errorf("%w, but the columns are %s", need, text.List(h.Texts()))
}

func readPoints(file string, t *table.Table, wanted source.Wanted) (*source.Points, error) {
	h, cells := t.Header, locationColumns(t)
	ends, isTrips := findTripEnds(t, cells, wanted)
	isLocated := hasCoordinates(h) || len(cells) > 0
	switch node := h.Index(nodeKeys...); {
	case isTrips && isStreets(h):
		return nil, errors.New("this is a list of links, with their lengths; a file of streets is loaded as the network")
	case isTrips:
		return readTripEnd(file, t, ends, wanted)
	case node < 0 && !isLocated:
		return nil, noLocations(h, wanted)
	case node >= 0 && (wanted.Nodes || !hasCoordinates(h)):
		points := &source.Points{File: file, Labels: readLabels(t, node), Names: readNames(t, node)}
		return points, byNode(node).addTo(points, t)
	}
	return readCoordinates(file, t, wanted.LonLat)
}

// readCoordinates reads a pair of columns, or else one that holds both coordinates. The table must have either.
func readCoordinates(file string, t *table.Table, wantLonLat bool) (*source.Points, error) {
	points := &source.Points{File: file}
	var l locator
	pairs, shape := source.CoordinatePairs(t.Header), t.Header.Index(source.ShapeKeys...)
	switch {
	case len(pairs) > 0:
		l = byPair(t, source.PreferPair(pairs, wantLonLat))
		if len(pairs) > 1 {
			points.Note("Of the coordinates in %s, %s were used.", text.FileName(file), l.name(t))
		}
	case shape >= 0:
		l = byCell(t, shape, wantLonLat)
	default:
		l = byCell(t, locationColumns(t)[0], wantLonLat)
		points.Note("The coordinates in %s are from %s.", text.FileName(file), l.name(t))
	}
	points.Labels = readLabels(t, l.columns...)
	points.Names = readNames(t, l.columns...)
	return points, l.addTo(points, t)
}

func cellsOf(t *table.Table, column int) []string {
	cells := make([]string, t.Rows)
	for i, row := range t.All() {
		cells[i] = row.Cell(column)
	}
	return cells
}

// readNames returns the first column of names that is not already used, or nil.
func readNames(t *table.Table, used ...int) []string {
	for column, name := range t.Header {
		if source.IsName(name) && !slices.Contains(used, column) {
			return cellsOf(t, column)
		}
	}
	return nil
}

// readLabels returns every column that may be an id, other than those already used.
func readLabels(t *table.Table, used ...int) (labels []source.Label) {
	add := func(column int, key string) {
		if column < 0 || slices.Contains(used, column) {
			return
		}
		labels = append(labels, source.Label{Key: key, Values: cellsOf(t, column), Leads: column == 0})
		used = append(used, column)
	}
	for _, key := range source.LabelKeys {
		add(t.Header.Index(key), key)
		if key == source.OtherID {
			add(slices.IndexFunc(t.Header, source.IsOtherID), key)
		}
	}
	if t.Columns[0].Numbers > 0 {
		add(0, source.FirstNumbers)
	}
	add(0, source.FirstColumn)
	return labels
}
