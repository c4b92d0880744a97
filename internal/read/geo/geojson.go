package geo

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"rbmp/internal/read/jsonwalk"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// fromPython turns a geometry that Python has printed into JSON.
var fromPython = strings.NewReplacer("'", `"`, ",)", "]", "(", "[", ")", "]")

// ParseGeoJSON reads a geometry or a feature that fills a cell.
func ParseGeoJSON(cell string) (shape Shape, err error) {
	written := cell
	if strings.HasPrefix(cell, "{'") {
		written = fromPython.Replace(cell)
	}
	err = jsonwalk.Open([]byte(written), false).Each(func(v jsonwalk.Value) (err error) {
		if geometry := v.Member("geometry"); geometry != nil {
			v = geometry
		} else if v.Member("coordinates") == nil && v.Member("geometries") == nil {
			return errors.New("no geometry")
		}
		shape, err = ShapeOfJSON(v)
		return err
	})
	if err != nil && !errors.Is(err, ErrTooManyVertices) {
		return nil, fmt.Errorf(`the geometry %s is not GeoJSON such as {"type":"LineString","coordinates":[[0,0],[3,4]]}`, text.Quote(cell))
	}
	return shape, err
}

// ShapeOfJSON reads a geometry of GeoJSON, which may be null.
func ShapeOfJSON(geometry jsonwalk.Value) (Shape, error) {
	var r jsonReader
	err := r.geometry(geometry)
	return r.shape, err
}

type jsonReader struct {
	shape    Shape
	vertices int
}

func (r *jsonReader) geometry(v jsonwalk.Value) error {
	var written string
	var coordinates, geometries jsonwalk.Value
	for key, member := range v.Members() {
		switch key {
		case "type":
			written = member.Text()
		case "coordinates":
			coordinates = member
		case "geometries":
			geometries = member
		}
	}
	kind, multiple := strings.CutPrefix(strings.ToLower(written), "multi")
	role, depth := Points, 0
	switch kind {
	case "point":
		depth = -1
	case "linestring":
		role = Line
	case "polygon":
		role, depth = Ring, 1
	default:
		if coordinates != nil {
			return fmt.Errorf("the geometry's type %s is not one of GeoJSON's", text.Quote(written))
		}
		for item := range geometries.Items() {
			if err := r.geometry(item); err != nil {
				return err
			}
		}
		return nil
	}
	if multiple {
		depth++
	}
	if coordinates.Is('n') {
		return nil
	}
	return r.parts(coordinates, role, depth)
}

// parts reads the lists of positions that lie depth levels inside v. At depth
// -1, v is itself a position.
func (r *jsonReader) parts(v jsonwalk.Value, role Role, depth int) error {
	if !v.Is('[') {
		return errors.New("the coordinates are missing, or not nested as the geometry's type needs")
	}
	part := Part{Role: role}
	for item := range v.Items() {
		if depth > 0 {
			if err := r.parts(item, role, depth-1); err != nil {
				return err
			}
			if role == Ring && depth == 1 {
				role = Hole
			}
			continue
		}
		if depth < 0 {
			item = v
		}
		vertex, err := r.position(item)
		if err != nil {
			return err
		}
		part.Vertices = append(part.Vertices, vertex)
		if depth < 0 {
			break
		}
	}
	if len(part.Vertices) > 0 {
		r.shape = append(r.shape, part)
	}
	return nil
}

func (r *jsonReader) position(v jsonwalk.Value) (graph.XY, error) {
	r.vertices++
	if r.vertices > MaxVertices {
		return graph.XY{}, ErrTooManyVertices
	}
	var xy [2]float64
	count := 0
	for item := range v.Items() {
		coordinate, err := strconv.ParseFloat(string(bytes.Trim(item, `"`)), 64)
		if err != nil || !Usable(coordinate) {
			break
		}
		xy[count] = coordinate
		count++
		if count == len(xy) {
			return graph.XY{X: xy[0], Y: xy[1]}, nil
		}
	}
	shown := strings.Join(strings.Fields(string(v[:min(len(v), 400)])), " ")
	return graph.XY{}, fmt.Errorf("the position %s is not a pair of finite numbers", text.Quote(shown))
}
