package geo

import (
	"math"

	"rbmp/internal/base/number"
	"rbmp/pkg/graph"
)

// Unknown stands for coordinates that a file does not give.
var Unknown = graph.XY{X: math.NaN(), Y: math.NaN()}

// Known reports that p is not Unknown.
func Known(p graph.XY) bool { return !math.IsNaN(p.X) }

// Show writes coordinates for a message.
func Show(p graph.XY) string { return "(" + number.Exact(p.X) + ", " + number.Exact(p.Y) + ")" }

// OnGlobe reports that p could be a longitude and a latitude.
func OnGlobe(p graph.XY) bool { return math.Abs(p.X) <= 180 && math.Abs(p.Y) <= 90 }

// Swap exchanges the two coordinates.
func Swap(p graph.XY) graph.XY { return graph.XY{X: p.Y, Y: p.X} }

// SwapAll exchanges the two coordinates of each of points.
func SwapAll(points []graph.XY) {
	for i, p := range points {
		points[i] = Swap(p)
	}
}

// Distance is the straight distance in the plane.
func Distance(a, b graph.XY) float64 {
	dx, dy := a.X-b.X, a.Y-b.Y
	return math.Sqrt(dx*dx + dy*dy)
}

// DrawnLength measures a path in the plane, without the gap where an edge wraps round a torus.
func DrawnLength(path []graph.XY) float64 {
	total := 0.0
	for i := 1; i < len(path); i++ {
		if Known(path[i-1]) && Known(path[i]) {
			total += Distance(path[i-1], path[i])
		}
	}
	return total
}

// Box is a rectangle along the axes.
type Box struct{ Min, Max graph.XY }

// BoxOf returns the least box around points, of which there must be one.
func BoxOf(points ...graph.XY) Box {
	b := Box{points[0], points[0]}
	for _, p := range points[1:] {
		b = b.With(p)
	}
	return b
}

// With returns the box grown to hold p.
func (b Box) With(p graph.XY) Box {
	return Box{graph.XY{X: min(b.Min.X, p.X), Y: min(b.Min.Y, p.Y)}, graph.XY{X: max(b.Max.X, p.X), Y: max(b.Max.Y, p.Y)}}
}

// Diagonal is the distance between opposite corners.
func (b Box) Diagonal() float64 { return Distance(b.Min, b.Max) }

// Distance is how far p lies outside the box.
func (b Box) Distance(p graph.XY) float64 {
	return Distance(p, graph.XY{X: min(max(p.X, b.Min.X), b.Max.X), Y: min(max(p.Y, b.Min.Y), b.Max.Y)})
}

// OnGlobe reports that the whole box could be in longitude and latitude.
func (b Box) OnGlobe() bool { return OnGlobe(b.Min) && OnGlobe(b.Max) }
