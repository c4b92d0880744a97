package graph

import "math"

// instance is the points of one call, and where their edges lie in the chains.
type instance struct {
	spans          []span
	demand, supply []Point
}

// point returns a point by its number, which counts through demand and then supply.
func (in *instance) point(i int32) Point {
	if int(i) < len(in.demand) {
		return in.demand[i]
	}
	return in.supply[int(i)-len(in.demand)]
}

// problem is a network of chains and junctions, with the state of one instance.
type problem struct {
	chains    []chain
	junctions []junction
	arcs      []arc
	// opposite gives, for each arc, the one that enters its chain by the other end.
	opposite []int32
	// longest is the length of the longest chain.
	longest float64
	// Only the first chains may hold points. occupied has their numbers in the
	// whole network, and length is their total.
	occupied []int32
	length   float64

	instance
	// The smaller side are the sources, which must all be matched. If they are
	// the riders, the flow runs backwards, against the way that vehicles drive.
	backwards bool
	// totalOnly says that the flow will not be split into pairs. That allows short cuts which may
	// find another flow as cheap. Pairs must stay as released, since links to maps show them.
	totalOnly bool
	stops     []stop
	buckets   []int32
	levels    []level
	// firstBucket goes by a chain's number in the whole network.
	firstBucket []int32
	search      search
	// waiting lists the junctions that are out of balance.
	waiting []int32
	samples samples
}

// chain is a run of edges with no side turning, from its tail to its head.
type chain struct {
	length float64
	// arcs leave the tail and the head.
	arcs [2]int32
	ends [2]int32

	// stopsEnd is where its stops end in problem.stops, and the next chain's begin.
	stopsEnd int32
	// Its levels are those above low, up to high. Level j is problem.levels[base+j].
	base, low, high int32
	// Levels up to served are served from the tail, those above spare from the
	// head, and each one between leaves a sink unmatched. The flow into the
	// chain at its tail equals served.
	served, spare int32
	// oneWay lets vehicles drive only from the tail to the head.
	oneWay bool
}

// mostDoubt is the largest error in the prices that is accepted, as a share of
// the mean distance.
const mostDoubt = 0x1p-30

// solve returns the least total distance, and leaves the flow in the chains.
func (p *problem) solve(in instance, patience float64, w *watch) (float64, error) {
	p.instance = in
	p.backwards = len(in.demand) <= len(in.supply)
	p.sortStops()
	p.resetPrices()
	p.solveChains(false)
	doubt := 0.0
	if !p.balance(patience, w) && w.err == nil {
		doubt = p.solveCoarseToFine(w)
	}
	if w.err != nil {
		return 0, w.err
	}
	total := p.total()
	// A sample may have crossed an edge so long that its prices round the true
	// distances away. The plain way is slower, but its prices only rise from zero.
	if doubt*float64(min(len(in.demand), len(in.supply))) > mostDoubt*total {
		return p.solve(in, math.Inf(1), w)
	}
	return total, nil
}

func (p *problem) resetPrices() {
	p.search.slack, p.search.fault = 0, 0
	p.search.settled = resize(p.search.settled, len(p.junctions)+1)
	for j := range p.junctions {
		v := &p.junctions[j]
		v.price, v.distance = 0, math.Inf(1)
	}
}

func (p *problem) junctionAt(end int32) int32 { return p.chains[end>>1].ends[end&1] }

// resize returns a slice of length n, with whatever contents it had. The spare
// room lets counts that vary from trial to trial settle on one buffer.
func resize[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, n+min(n/8, 8192)+16)
	}
	return s[:n]
}

// link gives each chain its two arcs, grouped by the junction they leave.
func (p *problem) link(junctions int) {
	// One more stands for every unmatched sink, and closes the last group.
	p.junctions, p.arcs = resize(p.junctions, junctions+1), resize(p.arcs, 2*len(p.chains))
	p.opposite, p.longest = resize(p.opposite, len(p.arcs)), 0
	clear(p.junctions)
	p.samples.tour.order = p.samples.tour.order[:0]
	for i := range p.chains {
		for _, j := range p.chains[i].ends {
			p.junctions[j].firstArc++
		}
	}
	for j := range junctions {
		p.junctions[j+1].firstArc += p.junctions[j].firstArc
	}
	for i := len(p.chains) - 1; i >= 0; i-- {
		c := &p.chains[i]
		for side, j := range c.ends {
			p.junctions[j].firstArc--
			c.arcs[side] = p.junctions[j].firstArc
			p.arcs[c.arcs[side]].end = int32(2*i + side)
		}
		p.opposite[c.arcs[0]], p.opposite[c.arcs[1]] = c.arcs[1], c.arcs[0]
		p.longest = max(p.longest, c.length)
	}
}
