package graph

import (
	"cmp"
	"context"
	"slices"

	"rbmp/internal/base/limit"
)

// Leg is a stretch of one edge, between two offsets, in the order travelled.
type Leg struct {
	Edge     int
	From, To float64
}

// Pair is one match. Demand and Supply index the slices given to Match.
type Pair struct {
	Demand, Supply int
	Distance       float64
	// Route is a shortest way for the vehicle, listed from the demand point to
	// the supply point. That is the reverse of the order driven.
	Route []Leg
}

// Drive returns the Route as the vehicle drives it, from the supply point to
// the demand point. It obeys the one-way streets.
func (p Pair) Drive() []Leg {
	legs := slices.Clone(p.Route)
	reverse(legs)
	return legs
}

// reverse turns a route round.
func reverse(legs []Leg) {
	slices.Reverse(legs)
	for i, leg := range legs {
		legs[i].From, legs[i].To = leg.To, leg.From
	}
}

// Matching is a cheapest matching, with its pairs in order of demand.
type Matching struct {
	Total                            float64
	Pairs                            []Pair
	UnmatchedDemand, UnmatchedSupply []int
}

// Matcher finds exact cheapest matchings on one network. A pair's distance is
// the drive from its supply point to its demand point. A Matcher keeps its buffers
// between calls, so each goroutine needs its own. No result depends on an
// earlier call, or on later changes to the network.
type Matcher struct {
	spans []span  // by edge
	order []int32 // the edges, chain after chain
	gates gates
	whole problem
	// highestDegree is the most edge ends at one node.
	highestDegree int
	// sparse is built by the first instance that has few points for the network.
	sparse *sparse
	// patience decides when to solve from coarse to fine. Only tests change it.
	patience float64
}

// NewMatcher prepares a network for matching. It must be connected, apart from
// nodes that have no edge. With one-way edges it must be strongly connected: a
// vehicle must be able to drive from anywhere to anywhere.
func NewMatcher(g *Network) (*Matcher, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	m := &Matcher{patience: usualPatience}
	if err := m.contract(g); err != nil {
		return nil, err
	}
	return m, nil
}

// Cost returns the least total distance over min(len(demand), len(supply))
// pairs. The points may come in any order. It allocates only while its buffers
// are still growing, and once to index a network that is large for its points.
func (m *Matcher) Cost(demand, supply []Point) (float64, error) {
	return m.CostContext(context.Background(), demand, supply)
}

// CostContext is [Matcher.Cost], but soon returns the context's error if that ends.
func (m *Matcher) CostContext(ctx context.Context, demand, supply []Point) (float64, error) {
	if err := m.check(ctx, demand, supply); err != nil {
		return 0, err
	}
	w := watch{ctx: ctx}
	in := m.gates.free(instance{m.spans, demand, supply})
	p := &m.whole
	if m.worthReducing(len(demand), len(supply)) {
		if m.sparse == nil {
			links := newHierarchy(p, &w)
			if w.err != nil {
				return 0, w.err
			}
			m.sparse = newSparse(p, links)
		}
		p = m.sparse.reduce(p, in)
	}
	p.totalOnly = true
	return p.solve(in, m.patience, &w)
}

// Match returns a cheapest matching, with each pair's route. Its Total is what
// Cost returns, but for rounding.
func (m *Matcher) Match(demand, supply []Point) (Matching, error) {
	return m.Solve(context.Background(), demand, supply, Options{Routes: true})
}

// Options says what [Matcher.Solve] is to do beside finding the pairs.
type Options struct {
	// Routes asks for each pair's route. They are refused if together they run
	// along more than 20 million edges. The pairs are the same without them.
	Routes bool
	// Progress, if set, is called on the solving goroutine as the work goes on.
	// total is always 1000. done only rises, and ends at total.
	Progress func(done, total int)
}

// Solve returns a cheapest matching. If ctx ends first, it soon returns the
// context's error.
func (m *Matcher) Solve(ctx context.Context, demand, supply []Point, options Options) (Matching, error) {
	if err := m.check(ctx, demand, supply); err != nil {
		return Matching{}, err
	}
	w := watch{ctx: ctx, progress: options.Progress}
	given := instance{m.spans, demand, supply}
	m.whole.totalOnly = false
	total, err := m.whole.solve(m.gates.free(given), m.patience, &w)
	if err != nil {
		return Matching{}, err
	}
	w.solved = 1
	result, err := newTracer(m, given).trace(options.Routes, &w)
	if err != nil {
		return Matching{}, err
	}
	result.Total = total
	w.report(progressSteps)
	return result, nil
}

func (m *Matcher) check(ctx context.Context, demand, supply []Point) error {
	if ctx == nil {
		return invalid("the context is nil")
	}
	if m == nil || m.spans == nil {
		return invalid("the matcher has no network; make one with NewMatcher")
	}
	if points := len(demand) + len(supply); points > limit.NetworkPoints {
		return invalid("there are %d points, and the limit on a network is %d", points, limit.NetworkPoints)
	}
	return cmp.Or(checkSide("demand", demand, m.spans), checkSide("supply", supply, m.spans), ctx.Err())
}

func checkSide(side string, points []Point, spans []span) error {
	i := firstAstray(points, spans)
	if i == absent {
		return nil
	}
	p := points[i]
	if uint(p.Edge) >= uint(len(spans)) {
		return invalid("%s point %d is on edge %d, but there are %d edges", side, i, p.Edge, len(spans))
	}
	return invalid("%s point %d is %g along edge %d, which has length %g", side, i, p.Offset, p.Edge, spans[p.Edge].length)
}

// firstAstray returns the index of the first point that is not on the network, or absent.
func firstAstray(points []Point, spans []span) int {
	for i, p := range points {
		if uint(p.Edge) >= uint(len(spans)) || !(p.Offset >= 0 && p.Offset <= spans[p.Edge].length) {
			return i
		}
	}
	return absent
}
