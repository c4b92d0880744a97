package layer

import (
	"encoding/binary"
	"errors"

	"rbmp/internal/read/geo"
)

// The types of well-known binary geometry. Adding 1000, 2000 or 3000 gives those with heights, measures or both.
const (
	point = iota + 1
	lineString
	polygon
	multiPoint
	multiLineString
	multiPolygon
	collection
	_ // a string of arcs
	compoundCurve
	curvePolygon
	multiCurve
	multiSurface
)

const maxNesting = 16

// ReadWKB reads a geometry in well-known binary.
func ReadWKB(data []byte) (geo.Shape, error) {
	r := geometryReader{Cursor: Cursor{Rest: data}}
	r.read(geo.Line, 0)
	return r.shape, r.Err
}

type geometryReader struct {
	Cursor
	shape geo.Shape
}

// read adds one geometry, whose lines have the given role.
func (r *geometryReader) read(role geo.Role, depth int) {
	order := r.Take(1)
	if r.Err != nil {
		return
	}
	r.Order = binary.LittleEndian
	if order[0] == 0 {
		r.Order = binary.BigEndian
	}
	code := r.Uint32()
	if r.Err != nil || code >= 4000 || depth > maxNesting {
		r.Err = ErrDamaged
		return
	}
	dimensions := [4]int{2, 3, 3, 4}[code/1000]
	switch kind := code % 1000; kind {
	case point:
		r.shape = WithPart(r.shape, geo.Points, r.Point(dimensions))
	case lineString:
		r.shape = WithPart(r.shape, role, r.Vertices(r.Uint32(), dimensions))
	case polygon, curvePolygon:
		role = geo.Ring
		for rings := r.Uint32(); rings > 0 && r.Err == nil; rings-- {
			if kind == polygon {
				r.shape = WithPart(r.shape, role, r.Vertices(r.Uint32(), dimensions))
			} else {
				r.read(role, depth+1)
			}
			role = geo.Hole
		}
	case multiPoint, multiLineString, multiPolygon, collection, compoundCurve, multiCurve, multiSurface:
		for members := r.Uint32(); members > 0 && r.Err == nil; members-- {
			r.read(role, depth+1)
		}
	default:
		r.Err = errors.New("the geometry has arcs or surfaces; convert it to plain lines, as with \"ogr2ogr -nlt CONVERT_TO_LINEAR\"")
	}
}
