package tabular

import (
	"math"
	"slices"
	"strings"

	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// locator is one way in which a table says where its rows are.
type locator struct {
	// columns are x and y, or one column of coordinates, or one of node ids.
	columns []int
	lonLat  bool
	// read returns geo.Unknown for a row with no coordinates. It is nil for node ids.
	read func(row table.Row, system *geo.System) (graph.XY, error)
}

func byNode(column int) locator { return locator{columns: []int{column}} }

func byPair(t *table.Table, pair source.CoordinatePair) locator {
	read := func(row table.Row, system *geo.System) (graph.XY, error) { return readPair(t, row, pair, system) }
	return locator{columns: []int{pair.X, pair.Y}, lonLat: pair.LonLat, read: read}
}

func byCell(t *table.Table, column int, wantLonLat bool) locator {
	latitudeFirst := hasLatitudeFirst(t, column, wantLonLat)
	read := func(row table.Row, system *geo.System) (graph.XY, error) {
		return readCell(row, column, latitudeFirst, system)
	}
	return locator{columns: []int{column}, read: read}
}

// name names the locator's columns inside a sentence.
func (l locator) name(t *table.Table) string {
	if len(l.columns) == 1 {
		return t.ColumnName(l.columns[0])
	}
	return t.ColumnName(l.columns[0]) + " and " + t.ColumnName(l.columns[1])
}

// doubts returns the warnings about how the locator's columns were read.
func (l locator) doubts(file string, t *table.Table) (warnings []string) {
	if !l.lonLat && len(l.columns) == 2 {
		warnings = t.DoubtNotes(file, l.columns...)
	}
	return append(warnings, t.NamesakeNotes(file, l.columns...)...)
}

// spot reads a row's end of a trip.
func (l locator) spot(row table.Row, system *geo.System) (source.Spot, error) {
	if l.read == nil {
		return source.Spot{Name: row.Cell(l.columns[0])}, nil
	}
	at, err := l.read(row, system)
	return source.Spot{At: at}, err
}

// addTo appends a point for each row.
func (l locator) addTo(points *source.Points, t *table.Table) error {
	if l.lonLat {
		points.System.Kind = geo.LonLat
	}
	points.Warnings = append(points.Warnings, l.doubts(points.File, t)...)
	for _, row := range t.All() {
		points.Lines = append(points.Lines, row.Line)
		if l.read == nil {
			points.AtNodes = append(points.AtNodes, row.Cell(l.columns[0]))
			continue
		}
		at, err := l.read(row, &points.System)
		if err != nil {
			return err
		}
		points.Coordinates = append(points.Coordinates, at)
	}
	return nil
}

// readPair reads two columns, which may hold degrees, minutes and seconds.
func readPair(t *table.Table, row table.Row, pair source.CoordinatePair, system *geo.System) (at graph.XY, err error) {
	if table.Missing(row.Cell(pair.X)) || table.Missing(row.Cell(pair.Y)) {
		return geo.Unknown, nil
	}
	read := func(column int, planar, global string) (value float64, err error) {
		if pair.LonLat { // degrees never run to thousands, so the mark in 48,125 is decimal
			value, err = table.ReadNumber(row.Line, global, row.Cell(column))
		} else {
			value, err = t.Number(row, column, planar)
		}
		if err == nil {
			return value, nil
		}
		degrees, _, ok := table.Degrees(row.Cell(column))
		if !ok {
			return 0, err
		}
		system.Kind = geo.LonLat
		return degrees, nil
	}
	if at.X, err = read(pair.X, "x coordinate", "longitude"); err != nil {
		return at, err
	}
	at.Y, err = read(pair.Y, "y coordinate", "latitude")
	return at, err
}

// isLocation reports a cell that holds both coordinates of a point.
func isLocation(cell string) bool {
	if _, ok := table.ReadPair(lastLine(cell)); ok {
		return true
	}
	if !strings.ContainsAny(cell, "({") || (!namesType(cell, "POINT") && !namesType(cell, "POLYGON")) {
		return false
	}
	_, err := source.ReadShape(cell, new(geo.System))
	return err == nil
}

// lastLine passes over the address that open-data portals put above the coordinates.
func lastLine(cell string) string { return cell[strings.LastIndexByte(cell, '\n')+1:] }

// locationColumns returns the columns whose cells hold both coordinates, whatever they are called.
func locationColumns(t *table.Table) []int {
	// The first rows have a say, so that one faulty cell at the top is blamed, and not the whole column.
	const sample = 10
	lead := make([]int, len(t.Columns))
	for n, row := range t.All() {
		if n == sample {
			break
		}
		for i := range lead {
			if cell := row.Cell(i); isLocation(cell) {
				lead[i]++
			} else if isFilled(cell) {
				lead[i]--
			}
		}
	}
	var columns []int
	for i := range t.Columns {
		if lead[i] > 0 || isLocation(t.FirstCell(i)) {
			columns = append(columns, i)
		}
	}
	return columns
}

// hasLatitudeFirst goes by the column's name, and then by habit: degrees are written latitude first,
// except in the square brackets of GeoJSON. If the streets show otherwise, the two are swapped later.
func hasLatitudeFirst(t *table.Table, column int, wantLonLat bool) bool {
	name := t.Header[column].Key + t.Header[column].Remark
	has := func(word string) bool { return strings.Contains(name, word) }
	switch {
	case slices.ContainsFunc([]string{"latlon", "latlng", "latitudelon", "yx"}, has):
		return true
	case slices.ContainsFunc([]string{"lonlat", "longlat", "lnglat", "longitudelat", "xy"}, has):
		return false
	}
	for _, row := range t.All() {
		cell := lastLine(row.Cell(column))
		if pair, ok := table.ReadPair(cell); ok && pair != (table.Pair{}) {
			isFine := math.Abs(math.Remainder(pair.First, 0.01)) > 1e-8
			return geo.OnGlobe(graph.XY{X: pair.Second, Y: pair.First}) && (wantLonLat || isFine) && cell[0] != '['
		}
	}
	return false
}

// readCell reads two coordinates, or the centre of a shape in well-known text.
func readCell(row table.Row, column int, latitudeFirst bool, system *geo.System) (graph.XY, error) {
	cell := row.Cell(column)
	if pair, ok := table.ReadPair(lastLine(cell)); ok {
		at := graph.XY{X: pair.First, Y: pair.Second}
		if !geo.Usable(at.X) || !geo.Usable(at.Y) {
			return at, text.Errorf(row.Line, "the coordinates %s are too large", text.Quote(cell))
		}
		if pair.Hemisphere != 0 {
			latitudeFirst = pair.Hemisphere == 'N' || pair.Hemisphere == 'S'
			system.Kind = geo.LonLat
		}
		if latitudeFirst {
			at = geo.Swap(at)
		}
		return at, nil
	}
	if inner := strings.Trim(lastLine(cell), "()[] "); !slices.ContainsFunc(strings.SplitN(inner, ",", 2), isFilled) {
		return geo.Unknown, nil // as in "(nan, nan)"
	}
	shape, err := source.ReadShape(cell, system)
	if err != nil {
		return geo.Unknown, text.Errorf(row.Line, "the location %s is neither two coordinates nor well-known text such as POINT (3 4)", text.Quote(cell))
	}
	if shape.Has(geo.Line) {
		return geo.Unknown, text.Errorf(row.Line, "the geometry is a line, where a point or a polygon is needed")
	}
	if centre, ok := shape.Centre(); ok {
		return centre, nil
	}
	return geo.Unknown, nil
}

func isFilled(cell string) bool { return !table.Missing(strings.TrimSpace(cell)) }
