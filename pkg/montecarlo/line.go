package montecarlo

import (
	"context"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/rng"
	"rbmp/pkg/graph"
)

// Line returns a line of the given length, for up to 10 million points.
func Line(length float64) (*Space, error) {
	if !(length > 0 && length <= limit.Length) {
		return nil, fault.Invalid("the length must be above 0 and at most %g, not %g", limit.Length, length)
	}
	return &Space{
		length:    length,
		maxPoints: limit.LinePoints,
		newSolver: func() (solver, error) { return &lineSolver{length: length}, nil },
	}, nil
}

// lineSolver draws and solves in one pass, with no sorting and no stored
// points: uniform points in order are exponential gaps, scaled to the line.
// It is rbmp.MatchLine reduced to the cost; docs/methods/line-solver.md derives it.
type lineSolver struct {
	length float64
	levels []int64
}

// unchosen stands for the infinite lead of a level that was never crossed.
const unchosen = 1 << 62

// descends returns −1 if the next point is of the smaller side, which has
// fewerLeft of the left points to come, and 0 if not. It reads the high 32 bits.
func descends(bits uint64, left, fewerLeft int64) int64 {
	return (int64(bits>>32)*left - fewerLeft<<32) >> 63
}

// total works in integers and with masks in place of branches, since the labels
// are unpredictable and branches are dear in WebAssembly. Sums may wrap on the
// way; the cost itself is far below 2⁶³.
func (s *lineSolver) total(ctx context.Context, stream rng.Stream, m, n int) (float64, error) {
	// Once is enough: the largest trial takes less than a tenth of a second.
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	fewerLeft, surplus := int64(min(m, n)), int64(max(m, n)-min(m, n))
	if int64(cap(s.levels)) <= surplus {
		s.levels = make([]int64, 2*surplus+1)
	}
	// A level holds its lead, with the position of its last crossing added (going
	// up) or subtracted (going down). The last entry takes the steps that cross no level.
	levels := s.levels[:surplus+1]
	for j := range levels {
		levels[j] = unchosen
	}
	var x, height, area int64
	for left := int64(m + n); left > 0; left-- {
		stream += rng.Step
		bits := rng.Mix(stream)
		gap, ok := rng.QuickGap(bits)
		if !ok {
			gap = rng.SlowGap(bits)
		}
		x += gap
		area += gap * (height ^ height>>63 - height>>63)

		down := descends(bits, left, fewerLeft)
		fewerLeft += down
		j := height + down
		height = j + down + 1
		inside := (j - surplus) &^ j >> 63
		level := &levels[surplus+(j-surplus)&inside]
		signedX := x ^ down - down
		lead := *level + signedX
		*level = lead&(lead>>63) + signedX
	}
	gap := stream.Gap()
	x += gap
	cost := area + gap*surplus
	for _, level := range levels[:surplus] {
		cost += level - x
	}
	return s.length * float64(cost) / float64(max(x, 1)), nil
}

func (s *lineSolver) instance(stream rng.Stream, m, n int) (demand, supply []graph.Point) {
	var fewer, more []graph.Point
	var x int64
	for left := m + n; left > 0; left-- {
		ahead := stream
		x += stream.Gap()
		if descends(ahead.Uint64(), int64(left), int64(min(m, n)-len(fewer))) != 0 {
			fewer = append(fewer, graph.Point{Offset: float64(x)})
		} else {
			more = append(more, graph.Point{Offset: float64(x)})
		}
	}
	end := float64(max(x+stream.Gap(), 1))
	for _, side := range [][]graph.Point{fewer, more} {
		for i := range side {
			side[i].Offset = side[i].Offset / end * s.length
		}
	}
	if m > n {
		return more, fewer
	}
	return fewer, more
}
