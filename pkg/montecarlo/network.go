package montecarlo

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/rng"
	"rbmp/pkg/graph"
)

// Weights makes points uneven. Each slice gives every edge's relative share of
// that side's points; within an edge they are uniform. A nil slice spreads
// them by length.
type Weights struct{ Demand, Supply []float64 }

// Network returns a connected network as a space for up to 1 million points.
// With one-way edges it must be strongly connected, and supply drives to demand.
// The network must not change afterwards.
//
// With fixed counts, a trial with one more supply point is the same trial with
// one point added. Comparisons between fleet sizes rely on that: they are far
// less noisy than the means themselves.
func Network(g *graph.Network, weights Weights) (*Space, error) {
	matcher, err := graph.NewMatcher(g)
	if err != nil {
		return nil, err
	}
	if g.Length() == 0 {
		return nil, fault.Invalid("every edge of the network has length zero")
	}
	demand, err := newScatter(g, "demand", weights.Demand)
	if err != nil {
		return nil, err
	}
	supply := demand
	if weights.Demand != nil || weights.Supply != nil {
		supply, err = newScatter(g, "supply", weights.Supply)
		if err != nil {
			return nil, err
		}
	}
	return &Space{
		length:    g.Length(),
		maxPoints: limit.NetworkPoints,
		idle:      []solver{&networkSolver{matcher: matcher, demandScatter: demand, supplyScatter: supply}},
		newSolver: func() (solver, error) {
			matcher, err := graph.NewMatcher(g)
			return &networkSolver{matcher: matcher, demandScatter: demand, supplyScatter: supply}, err
		},
	}, nil
}

type networkSolver struct {
	matcher                      *graph.Matcher
	demandScatter, supplyScatter scatter
	demand, supply               []graph.Point
}

func (s *networkSolver) total(ctx context.Context, stream rng.Stream, m, n int) (float64, error) {
	s.demand = s.demandScatter.draw(s.demand[:0], &stream, m)
	s.supply = s.supplyScatter.draw(s.supply[:0], &stream, n)
	return s.matcher.CostContext(ctx, s.demand, s.supply)
}

func (s *networkSolver) instance(stream rng.Stream, m, n int) (demand, supply []graph.Point) {
	demand = s.demandScatter.draw(nil, &stream, m)
	return demand, s.supplyScatter.draw(nil, &stream, n)
}

// scatter draws independent points by the edges' shares.
type scatter struct {
	shares []share
	total  float64
	// guide holds the first edge that each equal part of the total can reach,
	// which leaves a step or so of searching. Its length is a power of two.
	guide []int32
	// fine is a guide for a network of few edges, with parts so small that most
	// lie within one edge. Where a part does not, it holds ^edge.
	fine *[1 << fineBits]int16
}

const fineBits = 12

// share is what a draw needs to know of an edge, in one place in memory.
type share struct {
	// end is the sum of the shares up to this one. The last edge that has a share
	// ends at +Inf, so that no rounding can take a search past it.
	end    float64
	length float64
}

func newScatter(g *graph.Network, side string, weights []float64) (scatter, error) {
	if weights != nil && len(weights) != len(g.Edges) {
		return scatter{}, fault.Invalid("there are %d %s weights for %d edges", len(weights), side, len(g.Edges))
	}
	s := scatter{shares: make([]share, len(g.Edges))}
	for i, e := range g.Edges {
		weight := e.Length
		if weights != nil {
			weight = weights[i]
		}
		if !(weight >= 0) || math.IsInf(s.total+weight, 0) {
			return scatter{}, fault.Invalid("the %s weight of edge %d is %g; it must be finite and not negative", side, i, weight)
		}
		s.total += weight
		s.shares[i] = share{s.total, e.Length}
	}
	if s.total == 0 {
		return scatter{}, fault.Invalid("every %s weight is zero", side)
	}
	last := slices.IndexFunc(s.shares, func(e share) bool { return e.end == s.total })
	s.shares[last].end = math.Inf(1)
	s.guide = make([]int32, max(1024, 1<<bits.Len(uint(len(g.Edges)))))
	for k, edge := 0, 0; k < len(s.guide); k++ {
		edge = seek(s.shares, edge, float64(k)/float64(len(s.guide))*s.total)
		s.guide[k] = int32(edge)
	}
	if 16*len(g.Edges) <= len(s.fine) {
		s.makeFineGuide()
	}
	return s, nil
}

func (s *scatter) makeFineGuide() {
	s.fine = new([1 << fineBits]int16)
	edge := seek(s.shares, 0, 0)
	for k := range s.fine {
		next := seek(s.shares, edge, float64(k+1)/float64(len(s.fine))*s.total)
		s.fine[k] = int16(edge)
		if next != edge {
			s.fine[k] = ^int16(edge)
		}
		edge = next
	}
}

// seek returns the first edge, from the given one on, whose share ends past at.
func seek(shares []share, edge int, at float64) int {
	// The first step cannot be predicted, so it is written to compile without a branch.
	step := 0
	if shares[edge].end <= at {
		step = 1
	}
	edge += step
	for shares[edge].end <= at {
		edge++
	}
	return edge
}

// draw takes two numbers from the stream for each point: one picks its edge, and
// the next its offset. Each has a loop of its own, small enough to stay in registers.
func (s *scatter) draw(points []graph.Point, stream *rng.Stream, count int) []graph.Point {
	points = slices.Grow(points[:0], count)[:count]
	if s.fine != nil {
		s.pickFewEdges(points, *stream+rng.Step)
	} else {
		s.pickEdges(points, *stream+rng.Step)
	}
	shares, random := s.shares, *stream
	for i := range points {
		random += twoSteps
		points[i].Offset = rng.Unit(random) * shares[points[i].Edge].length
	}
	*stream = random
	return points
}

const twoSteps = 2 * rng.Step % (1 << 64)

func (s *scatter) pickEdges(points []graph.Point, random rng.Stream) {
	shares, guide := s.shares, s.guide
	total, parts := s.total, float64(len(guide))
	for i := range points {
		where := rng.Unit(random)
		points[i].Edge = seek(shares, int(guide[int(where*parts)]), where*total)
		random += twoSteps
	}
}

// pickFewEdges picks the same edges as pickEdges, mostly by one look-up.
func (s *scatter) pickFewEdges(points []graph.Point, random rng.Stream) {
	fine := s.fine
	for i := range points {
		edge := int(fine[rng.Mix(random)>>(64-fineBits)])
		if edge < 0 {
			edge = seek(s.shares, ^edge, rng.Unit(random)*s.total)
		}
		points[i].Edge = edge
		random += twoSteps
	}
}
