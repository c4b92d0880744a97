package layer

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/read/format/tabular"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// errSeen stops a walk through the features once the first has been seen.
var errSeen = errors.New("the first feature has been seen")

// attributeNames returns those of the first feature. A fault in the file is left for the full reading to report.
func (l Layer) attributeNames() (names []string) {
	_, _ = l.Each(func(f Feature) error {
		for name := range f.Properties {
			if len(names) < source.MaxAttributes {
				names = append(names, name)
			}
		}
		return errSeen
	})
	return names
}

// hasTripEnds reports attributes such as pickup_lon, pickup_lat, dropoff_lon and dropoff_lat.
func hasTripEnds(names []string, wanted source.Wanted) bool {
	_, _, ok := source.TripPairs(source.CoordinatePairs(table.NewHeader(names)), wanted.LonLat, wanted.Trips)
	return ok
}

// Trips reads trips from attributes that give both ends, or else from lines.
func (l Layer) Trips(wanted source.Wanted) (*source.Trips, error) {
	names := l.attributeNames()
	byLines := !hasTripEnds(names, wanted)
	sheet, err := l.asTable(names, byLines)
	if err != nil {
		return nil, err
	}
	trips, err := tabular.Trips(sheet.File, wanted)
	switch {
	case err != nil && byLines && !sheet.anyLine:
		return nil, fmt.Errorf("%w, or else a line from one to the other", source.ErrNoTrips)
	case err != nil:
		return nil, sheet.locate(err)
	}
	for i := range trips.Rows {
		trips.Rows[i].Line = int32(sheet.lines[trips.Rows[i].Line])
	}
	if byLines && sheet.system.Kind != geo.Unstated {
		trips.System = sheet.system
	}
	return trips, nil
}

// tripEnd reads one end of each trip that the named attributes give.
func (l Layer) tripEnd(names []string, wanted source.Wanted) (*source.Points, error) {
	sheet, err := l.asTable(names, false)
	if err != nil {
		return nil, err
	}
	points, err := tabular.Points(sheet.File, wanted)
	if err != nil {
		return nil, sheet.locate(err)
	}
	for i, line := range points.Lines {
		points.Lines[i] = sheet.lines[line]
	}
	return points, nil
}

// attributeTable is a layer's attributes as a table of text, so that trips are spelt alike in every format.
type attributeTable struct {
	source.File
	// The table's line n is the feature on lines[n].
	lines   []int
	system  geo.System
	anyLine bool
}

// locate moves an error from the table's line to the feature's.
func (t attributeTable) locate(err error) error {
	if located, ok := errors.AsType[*text.Error](err); ok && located.Line < len(t.lines) {
		located.Line = t.lines[located.Line]
	}
	return err
}

// asTable writes the named attributes. With byLines set, a last column has the first and the last vertex of each line.
func (l Layer) asTable(names []string, byLines bool) (attributeTable, error) {
	columns := map[string]int{}
	for i, name := range names {
		columns[name] = i
	}
	header := append(names[:len(names):len(names)], "id")
	if byLines {
		header = append(header, "geometry")
	}
	content := appendRow(nil, header)
	lines := []int{0, 0}
	anyLine := false
	system, err := l.Each(func(f Feature) error {
		if len(content) > limit.FileBytes {
			return fmt.Errorf("the trips' attributes are larger than the limit of %s MB", number.Count(limit.FileBytes>>20))
		}
		row := make([]string, len(header))
		for name, value := range f.Properties {
			if i, ok := columns[name]; ok {
				row[i] = value
			}
		}
		row[len(names)] = f.ID
		if f.ID == "" {
			row[len(names)] = strconv.Itoa(len(lines) - 1)
		}
		if path := f.Shape.Path(); byLines && len(path) > 1 {
			from, to := path[0], path[len(path)-1]
			row[len(row)-1] = fmt.Sprintf("LINESTRING (%v %v, %v %v)", from.X, from.Y, to.X, to.Y)
			anyLine = true
		}
		content = appendRow(content, row)
		lines = append(lines, f.Line)
		return nil
	})
	return attributeTable{source.File{Name: l.File, Data: content}, lines, system, anyLine}, err
}

// appendRow adds one line of quoted cells.
func appendRow(content []byte, cells []string) []byte {
	for _, cell := range cells {
		content = append(content, '"')
		content = append(content, strings.ReplaceAll(strings.ReplaceAll(cell, `"`, `""`), "\n", " ")...)
		content = append(content, '"', ',')
	}
	content[len(content)-1] = '\n'
	return content
}
