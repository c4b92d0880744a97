package graph

import "rbmp/internal/limit"

// Leg is a stretch of one edge, between two offsets, in the order travelled.
type Leg struct {
	Edge     int
	From, To float64
}

// Pair is one match. Demand and Supply index the slices given to Match.
type Pair struct {
	Demand, Supply int
	Distance       float64
	// Route is a shortest way from the demand point to the supply point.
	Route []Leg
}

// Matching is a cheapest matching, with its pairs in order of demand.
type Matching struct {
	Total                            float64
	Pairs                            []Pair
	UnmatchedDemand, UnmatchedSupply []int
}

// Matcher finds exact cheapest matchings on one network. It keeps its buffers
// between calls, so each goroutine needs its own. No result depends on an
// earlier call, or on later changes to the network.
type Matcher struct {
	// The network, with each run of edges between junctions joined into a chain.
	places []place // by edge
	chains []chain
	order  []int32 // the edges, chain after chain
	length float64

	// The instance. The smaller side are the sources, which must all be matched.
	stops   []stop
	buckets []int32
	levels  []level

	junctions []junction
	arcs      []arc
	search    search
}

// NewMatcher prepares a network for matching. It must be connected, apart from
// nodes that have no edge.
func NewMatcher(g *Network) (*Matcher, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	m := &Matcher{}
	if err := m.contract(g); err != nil {
		return nil, err
	}
	return m, nil
}

// Cost returns the least total distance over min(len(demand), len(supply))
// pairs. The points may come in any order. It allocates only while its buffers
// are still growing.
func (m *Matcher) Cost(demand, supply []Point) (float64, error) {
	if points := len(demand) + len(supply); points > limit.NetworkPoints {
		return 0, invalid("there are %d points, and the limit on a network is %d", points, limit.NetworkPoints)
	}
	if err := m.sortStops(demand, supply); err != nil {
		return 0, err
	}
	m.solveChains()
	m.balance()
	return m.total(), nil
}

// Match returns a cheapest matching, with each pair's route. Its Total is
// what Cost returns.
func (m *Matcher) Match(demand, supply []Point) (Matching, error) {
	total, err := m.Cost(demand, supply)
	if err != nil {
		return Matching{}, err
	}
	return newTracer(m, demand, supply).trace(total)
}

// resize returns a slice of length n, with whatever contents it had. The spare
// room lets counts that vary from trial to trial settle on one buffer.
func resize[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, n+n/8+16)
	}
	return s[:n]
}
