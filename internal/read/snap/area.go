package snap

import (
	"errors"

	"rbmp/internal/read/build"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/pkg/graph"
)

// Outline returns the rings of a file's polygons, in the drawing.
func Outline(streets *build.Streets, file *source.Points) (rings [][]graph.XY, err error) {
	s := newSnapper(streets, file, 0)
	if err := s.snapAll(); err != nil {
		return nil, err
	}
	for _, shape := range file.Shapes {
		rings = append(rings, s.drawRings(shape)...)
	}
	if rings == nil {
		return nil, errors.New("there is no polygon here, and an area needs one")
	}
	return rings, nil
}

// Within returns the stretches of street inside some rings of the drawing.
func Within(g *graph.Network, rings [][]graph.XY) ([]graph.Leg, error) {
	c := newClipper(g)
	legs := c.inside(geo.NewPolygon(rings))
	if c.work > mostWork {
		return nil, errors.New("the area has too many corners for its streets to be found; simplify it")
	}
	return legs, nil
}

// Drawn snaps points of the drawing.
func Drawn(streets *build.Streets, points []graph.XY) ([]Snapped, error) {
	s := &snapper{streets: streets, far: farBound(streets), snapped: make([]Snapped, len(points))}
	for i, at := range points {
		if err := s.nearest(i, at); err != nil {
			return nil, err
		}
	}
	return s.snapped, nil
}
