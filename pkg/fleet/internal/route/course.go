package route

import (
	"math"

	"rbmp/pkg/graph"
)

// Course follows a vehicle along a route. A whole fleet has one each, so it is compact.
type Course struct {
	// middle has the whole edges between the route's first piece and its last: twice
	// the edge's number, plus 1 if it is driven from To to From. So many of them have been begun.
	middle []int32
	begun  int
	last   graph.Leg
	// piece is the one being driven, and cost is that of the route up to its end.
	piece       graph.Leg
	cost        float64
	set, atLast bool
}

// IsSet reports whether the course has a route.
func (c *Course) IsSet() bool { return c.set }

// Clear forgets the route.
func (c *Course) Clear() { c.set = false }

// SetCourse puts a course at the start of the cheapest drive.
func (r *Router) SetCourse(c *Course, from, to graph.Point) {
	r.legs = r.AppendRoute(r.legs[:0], from, to)
	first, last := r.legs[0], r.legs[len(r.legs)-1]
	*c = Course{middle: c.middle[:0], last: last, piece: first, cost: math.Abs(first.To - first.From), set: true, atLast: len(r.legs) == 1}
	for i := 1; i < len(r.legs)-1; i++ {
		way := int32(2 * r.legs[i].Edge)
		if r.legs[i].From > r.legs[i].To {
			way++
		}
		c.middle = append(c.middle, way)
	}
}

// Turn returns where a vehicle that has spent some cost on its course can first leave it, and the cost up to
// there. That is the next node, or where it is if the course ends before one. What is spent must never fall.
func (x *Index) Turn(c *Course, spent float64) (at graph.Point, cost float64) {
	for c.cost < spent && !c.atLast {
		c.piece, c.atLast = c.last, c.begun == len(c.middle)
		if !c.atLast {
			c.piece = x.whole(c.middle[c.begun])
			c.begun++
		}
		c.cost += math.Abs(c.piece.To - c.piece.From)
	}
	at = graph.Point{Edge: c.piece.Edge, Offset: c.piece.To}
	if !c.atLast || c.cost <= spent || at.Offset == 0 || at.Offset == x.streets[at.Edge].cost {
		return at, max(c.cost, spent)
	}
	if c.piece.From < c.piece.To {
		at.Offset = max(at.Offset-(c.cost-spent), c.piece.From)
	} else {
		at.Offset = min(at.Offset+(c.cost-spent), c.piece.From)
	}
	return at, spent
}
