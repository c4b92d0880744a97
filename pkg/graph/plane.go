package graph

import "math"

// The conversions round each product, which stops a compiler fusing it with a
// sum. A seed then draws the same town on every processor.

func (a XY) plus(b XY) XY       { return XY{a.X + b.X, a.Y + b.Y} }
func (a XY) minus(b XY) XY      { return XY{a.X - b.X, a.Y - b.Y} }
func (a XY) times(k float64) XY { return XY{float64(a.X * k), float64(a.Y * k)} }
func (a XY) dot(b XY) float64   { return float64(a.X*b.X) + float64(a.Y*b.Y) }
func (a XY) cross(b XY) float64 { return a.left().dot(b) }
func (a XY) norm() float64      { return math.Sqrt(a.dot(a)) }

// left turns a vector a quarter turn anticlockwise.
func (a XY) left() XY { return XY{-a.Y, a.X} }

// polar returns the point at a radius, some turns anticlockwise from east.
func polar(radius, turns float64) XY {
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return XY{cos, sin}.times(radius)
}

// scale multiplies every length and coordinate.
func (g *Network) scale(factor float64) {
	for v, at := range g.Nodes {
		g.Nodes[v] = at.times(factor)
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		e.Length *= factor
		for j, at := range e.Bends {
			e.Bends[j] = at.times(factor)
		}
	}
}
