package picture

import (
	"math"

	"rbmp/pkg/graph"
)

// Frame relates a map's pixels to its place's own coordinates, such as longitude and latitude. It knows them at
// the map's four corners, and goes straight between those, which within a city is right to a small part of a pixel.
type Frame struct {
	Width, Height float64
	// Corners are the top left, top right, bottom left and bottom right. There are none if the map has no frame.
	Corners []graph.XY
}

// Frame returns that of the viewport, given what takes its network's plane to the place's own coordinates.
func (v Viewport) Frame(world func(graph.XY) graph.XY) Frame {
	f := Frame{Width: v.Width, Height: v.Height}
	for _, pixel := range []graph.XY{{}, {X: v.Width}, {Y: v.Height}, {X: v.Width, Y: v.Height}} {
		f.Corners = append(f.Corners, world(graph.XY{X: v.centre.X + (pixel.X-v.Width/2)/v.zoom, Y: v.centre.Y - (pixel.Y-v.Height/2)/v.zoom}))
	}
	return f
}

func (f Frame) exactly(pixel graph.XY) graph.XY {
	between := func(a, b graph.XY, share float64) graph.XY {
		return graph.XY{X: a.X + share*(b.X-a.X), Y: a.Y + share*(b.Y-a.Y)}
	}
	across := pixel.X / f.Width
	return between(between(f.Corners[0], f.Corners[1], across), between(f.Corners[2], f.Corners[3], across), pixel.Y/f.Height)
}

// World returns the coordinates at a pixel, with the decimals that a twentieth of a pixel needs.
func (f Frame) World(pixel graph.XY) graph.XY {
	at, decimals := f.exactly(pixel), math.Ceil(-math.Log10(Apart(f.Corners[0], f.Corners[2])/f.Height/20))
	scale := math.Pow10(max(int(decimals), 0))
	return graph.XY{X: math.Round(at.X*scale) / scale, Y: math.Round(at.Y*scale) / scale}
}

// Pixel returns where coordinates are drawn.
func (f Frame) Pixel(at graph.XY) graph.XY {
	return Invert(f.exactly, at, graph.XY{X: f.Width / 2, Y: f.Height / 2}, 1)
}

// Invert finds the point that a smooth map takes to a target, by Newton's method from a start. The step is that over which slopes are measured.
func Invert(to func(graph.XY) graph.XY, target, start graph.XY, step float64) graph.XY {
	at := start
	for range 5 {
		here, east, north := to(at), to(graph.XY{X: at.X + step, Y: at.Y}), to(graph.XY{X: at.X, Y: at.Y + step})
		a, b, c, d := east.X-here.X, north.X-here.X, east.Y-here.Y, north.Y-here.Y
		x, y, size := target.X-here.X, target.Y-here.Y, (a*d-b*c)/step
		at = graph.XY{X: at.X + (d*x-b*y)/size, Y: at.Y + (a*y-c*x)/size}
	}
	return at
}
