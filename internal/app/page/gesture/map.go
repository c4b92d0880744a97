// Package gesture says what pointers, wheels and keys mean on a street map and on
// the lesson's boards. Coordinates are in pixels.
package gesture

import (
	"math"
	"slices"

	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
)

// Move zooms a map by a factor about a point of the window, and then pans it.
type Move struct {
	Zoom       float64
	About, Pan graph.XY
}

// Pointers tracks the pointers that are down on a map.
type Pointers struct{ down []pointer }

type pointer struct {
	id int
	at graph.XY
}

// Press starts to track a pointer.
func (p *Pointers) Press(id int, at graph.XY) {
	p.Lift(id)
	p.down = append(p.down, pointer{id, at})
}

// Lift forgets a pointer.
func (p *Pointers) Lift(id int) {
	p.down = slices.DeleteFunc(p.down, func(other pointer) bool { return other.id == id })
}

// Drag pans with one pointer, and pinches with two. A pointer that is not down moves nothing.
func (p *Pointers) Drag(id int, to graph.XY) (move Move, isDown bool) {
	for i, dragged := range p.down {
		if dragged.id == id {
			p.down[i].at = to
			return p.step(dragged, to), true
		}
	}
	return Move{}, false
}

func (p *Pointers) step(from pointer, to graph.XY) Move {
	shift := graph.XY{X: to.X - from.at.X, Y: to.Y - from.at.Y}
	for _, other := range p.down {
		if before := picture.Apart(from.at, other.at); other.id != from.id && before > 0 {
			middle := graph.XY{X: (to.X + other.at.X) / 2, Y: (to.Y + other.at.Y) / 2}
			return Move{Zoom: picture.Apart(to, other.at) / before, About: middle, Pan: graph.XY{X: shift.X / 2, Y: shift.Y / 2}}
		}
	}
	return Move{Zoom: 1, About: to, Pan: shift}
}

// Wheel doubles the zoom for every 250 pixels that the wheel turns upwards.
func Wheel(pixels float64, at graph.XY) Move { return Move{Zoom: math.Exp2(-pixels / 250), About: at} }

// panStep is how far an arrow key pans.
const panStep = 60

// MapKeys says what keys do to a map. The caller sets About to the map's centre.
var MapKeys = map[string]Move{
	"+":          {Zoom: 2},
	"=":          {Zoom: 2},
	"-":          {Zoom: 0.5},
	"0":          {Zoom: 0}, // the camera stops where the whole map fits
	"ArrowLeft":  {Zoom: 1, Pan: graph.XY{X: panStep}},
	"ArrowRight": {Zoom: 1, Pan: graph.XY{X: -panStep}},
	"ArrowUp":    {Zoom: 1, Pan: graph.XY{Y: panStep}},
	"ArrowDown":  {Zoom: 1, Pan: graph.XY{Y: -panStep}},
}
