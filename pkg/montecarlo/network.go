package montecarlo

import (
	"fmt"
	"math"
	"sort"

	"rbmp/internal/limit"
	"rbmp/internal/rng"
	"rbmp/pkg/graph"
)

// Weights makes points uneven. Each slice gives every edge's relative share of
// that side's points; within an edge they are uniform. A nil slice spreads
// them by length.
type Weights struct{ Demand, Supply []float64 }

// Network returns a connected network as a space for up to 1 million points.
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
		return nil, fmt.Errorf("every edge of the network has length zero")
	}
	demand, err := newScatter(g, "demand", weights.Demand)
	if err != nil {
		return nil, err
	}
	supply, err := newScatter(g, "supply", weights.Supply)
	if err != nil {
		return nil, err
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

func (s *networkSolver) total(stream rng.Stream, m, n int) (float64, error) {
	s.demand = s.demandScatter.draw(s.demand[:0], &stream, m)
	s.supply = s.supplyScatter.draw(s.supply[:0], &stream, n)
	return s.matcher.Cost(s.demand, s.supply)
}

func (s *networkSolver) instance(stream rng.Stream, m, n int) (demand, supply []graph.Point) {
	demand = s.demandScatter.draw(nil, &stream, m)
	return demand, s.supplyScatter.draw(nil, &stream, n)
}

// scatter places independent points by the edges' shares.
type scatter struct {
	edges      []graph.Edge
	cumulative []float64
}

func newScatter(g *graph.Network, side string, weights []float64) (scatter, error) {
	if weights != nil && len(weights) != len(g.Edges) {
		return scatter{}, fmt.Errorf("there are %d %s weights for %d edges", len(weights), side, len(g.Edges))
	}
	s := scatter{g.Edges, make([]float64, len(g.Edges))}
	sum := 0.0
	for i, e := range g.Edges {
		share := e.Length
		if weights != nil {
			share = weights[i]
		}
		if !(share >= 0) || math.IsInf(sum+share, 0) {
			return scatter{}, fmt.Errorf("the %s weight of edge %d is %g; it must be finite and not negative", side, i, share)
		}
		sum += share
		s.cumulative[i] = sum
	}
	if sum == 0 {
		return scatter{}, fmt.Errorf("every %s weight is zero", side)
	}
	return s, nil
}

func (s scatter) draw(points []graph.Point, stream *rng.Stream, count int) []graph.Point {
	last := len(s.edges) - 1
	for range count {
		at := stream.Float64() * s.cumulative[last]
		edge := sort.Search(last, func(i int) bool { return s.cumulative[i] > at })
		points = append(points, graph.Point{Edge: edge, Offset: stream.Float64() * s.edges[edge].Length})
	}
	return points
}
