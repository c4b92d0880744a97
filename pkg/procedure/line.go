// Package procedure carries out the constructions of Zhai, Shen and Ouyang on
// single instances, and keeps the intermediate steps so that they can be drawn.
// Apart from [Line.Levels] they give feasible matchings, not cheapest ones.
// Like the paper, it knows only two-way streets, and refuses one-way edges.
package procedure

import (
	"cmp"
	"math"
	"slices"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
	"rbmp/pkg/rbmp"
)

// maxPoints keeps quick the procedures whose work or output is quadratic.
const maxPoints = 5000

func checkCount(points int) error {
	if points > maxPoints {
		return fault.Invalid("a step-by-step procedure takes at most %d points, not %d", maxPoints, points)
	}
	return nil
}

// Line is one instance on [0, Length]. Its fields are for reading only.
//
// The paper assumes that supply is the larger side. If demand is, the roles are
// exchanged: the curve rises at demand points, and a removal set lists demand.
type Line struct {
	Length float64
	// Stops run from left to right. At one position, rises come before falls.
	Stops []Stop
	// Surplus is how many points of the larger side stay unmatched.
	Surplus int
	// DemandIsLarger says that the roles are exchanged.
	DemandIsLarger bool
}

// Stop is a point as the net supply curve meets it.
type Stop struct {
	At float64
	// Index is the point's index in the demand or supply given to [NewLine].
	Index int
	// Rises is true for a point of the larger side.
	Rises bool
	// Height is the curve's value just after the point, with nothing removed.
	Height int
}

// NewLine sorts an instance. Either side may be the larger, or empty.
func NewLine(demand, supply []float64, length float64) (*Line, error) {
	if !(length > 0 && length <= limit.Length) {
		return nil, fault.Invalid("the length must be above 0 and at most %g, not %g", limit.Length, length)
	}
	if err := checkCount(len(demand) + len(supply)); err != nil {
		return nil, err
	}
	l := &Line{Length: length, DemandIsLarger: len(demand) > len(supply)}
	fewer, more := demand, supply
	if l.DemandIsLarger {
		fewer, more = supply, demand
	}
	l.Surplus = len(more) - len(fewer)
	for i, at := range more {
		l.Stops = append(l.Stops, Stop{At: at, Index: i, Rises: true})
	}
	for i, at := range fewer {
		l.Stops = append(l.Stops, Stop{At: at, Index: i})
	}
	slices.SortStableFunc(l.Stops, func(a, b Stop) int { return cmp.Compare(a.At, b.At) })
	height := 0
	for i, s := range l.Stops {
		if !(s.At >= 0 && s.At <= length) {
			return nil, fault.Invalid("a point is at %g, off the line from 0 to %g", s.At, length)
		}
		height += s.change()
		l.Stops[i].Height = height
	}
	return l, nil
}

// orEmpty lets a nil line stand for one without points, as a zero Line does.
func (l *Line) orEmpty() *Line { return cmp.Or(l, &Line{}) }

func (s Stop) change() int {
	if s.Rises {
		return 1
	}
	return -1
}

// Interval is a stretch of the line.
type Interval struct{ From, To float64 }

// Step is a stretch on which a curve is flat.
type Step struct {
	Interval
	Height int
}

// Curve is a net supply curve (section 2.2).
type Curve struct {
	// Steps cover the line. One starts at 0 and one at every stop, removed or
	// not, so Steps[i+1] follows Line.Stops[i].
	Steps []Step
	// Area lies between the curve and the axis. With the whole surplus removed,
	// it is the total distance of [Line.InOrder].
	Area float64
}

// Curve returns the net supply curve without any number of the larger side's
// points, given by index in any order (Eq. 8).
func (l *Line) Curve(removed []int) (Curve, error) {
	l = l.orEmpty()
	gone, err := l.mark(removed)
	if err != nil {
		return Curve{}, err
	}
	return l.curve(gone), nil
}

func (l *Line) curve(gone map[int]bool) Curve {
	var c Curve
	from, height := 0.0, 0
	reach := func(to float64) {
		c.Steps = append(c.Steps, Step{Interval{from, to}, height})
		c.Area += (to - from) * math.Abs(float64(height))
		from = to
	}
	for _, s := range l.Stops {
		reach(s.At)
		if !s.Rises || !gone[s.Index] {
			height += s.change()
		}
	}
	reach(l.Length)
	return c
}

// mark checks a removal set.
func (l *Line) mark(removed []int) (map[int]bool, error) {
	larger := (len(l.Stops) + l.Surplus) / 2
	gone := make(map[int]bool, len(removed))
	for _, index := range removed {
		if index < 0 || index >= larger {
			return nil, fault.Invalid("point %d cannot be removed, because its side has %d points", index, larger)
		}
		if gone[index] {
			return nil, fault.Invalid("point %d is removed twice", index)
		}
		gone[index] = true
	}
	return gone, nil
}

// InOrder removes the whole surplus and pairs the rest from left to right,
// which is the cheapest matching that leaves those points out.
func (l *Line) InOrder(removed []int) (rbmp.Matching, error) {
	l = l.orEmpty()
	gone, err := l.mark(removed)
	if err != nil {
		return rbmp.Matching{}, err
	}
	if len(removed) != l.Surplus {
		return rbmp.Matching{}, fault.Invalid("the surplus is %d, but the number of points removed is %d", l.Surplus, len(removed))
	}
	var falls, rises, spare []Stop
	for _, s := range l.Stops {
		switch {
		case !s.Rises:
			falls = append(falls, s)
		case gone[s.Index]:
			spare = append(spare, s)
		default:
			rises = append(rises, s)
		}
	}
	var matching rbmp.Matching
	for i := range falls {
		l.join(&matching, falls[i], rises[i])
	}
	l.leave(&matching, spare)
	return matching, nil
}

// NearestFirst joins the closest free pair again and again, the leftmost of
// equals. The matching's pairs come in the order made.
func (l *Line) NearestFirst() rbmp.Matching {
	l = l.orEmpty()
	var matching rbmp.Matching
	free := slices.Clone(l.Stops)
	for len(free) > l.Surplus {
		// A closest pair can always be found among neighbours.
		best, least := 0, math.Inf(1)
		for i, next := range free[1:] {
			if gap := next.At - free[i].At; next.Rises != free[i].Rises && gap < least {
				best, least = i, gap
			}
		}
		l.join(&matching, free[best], free[best+1])
		free = slices.Delete(free, best, best+2)
	}
	l.leave(&matching, free)
	return matching
}

// join adds a pair of stops of opposite sides, given in either order.
func (l *Line) join(matching *rbmp.Matching, demand, supply Stop) {
	if demand.Rises != l.DemandIsLarger {
		demand, supply = supply, demand
	}
	distance := math.Abs(demand.At - supply.At)
	matching.Pairs = append(matching.Pairs, rbmp.Pair{Demand: demand.Index, Supply: supply.Index, Distance: distance})
	matching.Total += distance
}

func (l *Line) leave(matching *rbmp.Matching, spare []Stop) {
	unmatched := &matching.UnmatchedSupply
	if l.DemandIsLarger {
		unmatched = &matching.UnmatchedDemand
	}
	for _, s := range spare {
		*unmatched = append(*unmatched, s.Index)
	}
}
