package picture

import (
	"math"
	"slices"

	"rbmp/pkg/graph"
)

// Locate returns a point's coordinates in the network's plane.
func Locate(g *graph.Network, p graph.Point) graph.XY {
	return Course(g, graph.Leg{Edge: p.Edge, From: p.Offset, To: p.Offset})[0]
}

// Course returns the vertices of a leg in the order travelled, at least two.
// Offsets map in proportion onto the drawing, whose length may differ from the
// edge's. A NaN marks where a torus's edge leaves the picture.
func Course(g *graph.Network, leg graph.Leg) []graph.XY {
	e := g.Edges[leg.Edge]
	shape, drawn := outline(g, e), 0.0
	for i := 1; i < len(shape); i++ {
		drawn += Apart(shape[i-1], shape[i])
	}
	if e.Length == 0 || drawn == 0 {
		return []graph.XY{shape[0], shape[0]}
	}
	from, to := min(min(leg.From, leg.To)/e.Length, 1)*drawn, min(max(leg.From, leg.To)/e.Length, 1)*drawn
	var course []graph.XY
	for i, at := 1, 0.0; i < len(shape); i++ {
		a, b := shape[i-1], shape[i]
		step := Apart(a, b)
		along := func(offset float64) graph.XY {
			share := (offset - at) / step
			return graph.XY{X: a.X + share*(b.X-a.X), Y: a.Y + share*(b.Y-a.Y)}
		}
		if course == nil && step > 0 && from <= at+step {
			course = append(course, along(from))
		}
		if step > 0 && to <= at+step {
			course = append(course, along(to))
			break
		}
		if course != nil {
			course = append(course, b)
		}
		at += step
	}
	if leg.From > leg.To {
		slices.Reverse(course)
	}
	return course
}

func outline(g *graph.Network, e graph.Edge) []graph.XY {
	return append(append(append(make([]graph.XY, 0, len(e.Bends)+2), g.Nodes[e.From]), e.Bends...), g.Nodes[e.To])
}

// Apart is the straight distance between two places. It is zero across the gap in a torus's edge.
func Apart(a, b graph.XY) float64 {
	if math.IsNaN(a.X + b.X) {
		return 0
	}
	return math.Hypot(a.X-b.X, a.Y-b.Y)
}
