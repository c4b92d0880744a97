package lesson

import (
	"fmt"
	"math"
	"slices"

	"rbmp/internal/base/slice"
	"rbmp/pkg/procedure"
	"rbmp/pkg/rbmp"
)

// Line is the road, solved. It speaks of points by their positions.
type Line struct {
	Sides
	*procedure.Line
	// Best is the optimum, level by level.
	Best procedure.Decomposition
}

// Line solves the road that most boards share.
func (s *State) Line() Line { return s.LineOf(Pairs) }

// LineOf solves a board's road. The state must have been read without a problem.
func (s *State) LineOf(b Board) Line {
	road := *s.sides(b)
	at := func(position int) float64 { return float64(position) }
	line := must(procedure.NewLine(slice.Map(road.Demand, at), slice.Map(road.Supply, at), RoadLength))
	return Line{road, line, line.Levels()}
}

// must panics on an error. It is for calls that cannot fail, because Read has checked their arguments.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (l Line) supplyAt(indices []int) []int {
	positions := slice.Map(indices, func(index int) int { return l.Supply[index] })
	slices.Sort(positions)
	return positions
}

// BestRemoval returns the vehicles that an optimal matching leaves over.
func (l Line) BestRemoval() []int { return l.supplyAt(l.Best.Removed) }

// Without returns the net supply curve with some vehicles left out.
func (l Line) Without(removed []int) procedure.Curve {
	indices := slice.Map(removed, func(position int) int { return slices.Index(l.Supply, position) })
	return must(l.Curve(indices))
}

// Height returns the full curve's height just after a point.
func (l Line) Height(position int) int {
	return l.Stops[slices.IndexFunc(l.Stops, func(s procedure.Stop) bool { return int(s.At) == position })].Height
}

func (l Line) pairing(matching rbmp.Matching) (p Pairing) {
	for _, pair := range matching.Pairs {
		p = append(p, l.Demand[pair.Demand], l.Supply[pair.Supply])
	}
	return p
}

// Nearest pairs the closest free points first.
func (l Line) Nearest() Pairing { return l.pairing(l.NearestFirst()) }

// Optimal returns a cheapest pairing.
func (l Line) Optimal() Pairing { return l.pairing(must(l.InOrder(l.Best.Removed))) }

// Slab is a slice of the area, one unit tall, between a point and the next that
// brings the curve back. One end is a rider and the other a vehicle.
type Slab struct{ From, To, Bottom int }

// Slabs cuts up the area under the optimal curve.
func (l Line) Slabs() (slabs []Slab) {
	var open []int // indices of the slabs that have not ended
	steps := l.Without(l.BestRemoval()).Steps
	for i, step := range steps[1:] {
		before, position := steps[i].Height, int(step.From)
		switch {
		case step.Height == before:
		case step.Height*step.Height > before*before:
			open = append(open, len(slabs))
			slabs = append(slabs, Slab{From: position, Bottom: min(before, step.Height)})
		default:
			slabs[open[len(open)-1]].To = position
			open = open[:len(open)-1]
		}
	}
	return slabs
}

// Stage is a moment of the scan and the swaps.
type Stage struct {
	Removed []int
	// Story says what has just been done.
	Story string
}

// Stages starts from the full curve, scans, and then swaps.
func (l Line) Stages() []Stage {
	stages := []Stage{{Story: fmt.Sprintf("Nothing is left out yet, so the curve ends at height %d.", l.Surplus)}}
	scan := l.supplyAt(l.Scan())
	for k, position := range scan {
		stages = append(stages, Stage{
			scan[:k+1], fmt.Sprintf("Scan: the full curve climbs to %d for the last time at block %d, so that vehicle is left out.", k+1, position),
		})
	}
	swaps, _ := l.Swaps()
	for _, swap := range swaps {
		outcome := fmt.Sprintf("That saves %g.", math.Abs(swap.Change))
		if swap.Change > 0 {
			outcome = fmt.Sprintf("Here that costs %g more, but the rule makes the swap all the same.", swap.Change)
		}
		stages = append(stages, Stage{
			l.supplyAt(swap.Removed),
			fmt.Sprintf("Swap: the vehicle at %g is left out in place of the one at %g. %s", swap.Dropped.At, swap.Restored.At, outcome),
		})
	}
	return stages
}
