package procedure

import (
	"cmp"
	"math"
	"slices"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/slice"
	"rbmp/pkg/graph"
	"rbmp/pkg/rbmp"
)

// NetworkMatching is the outcome of [LocalThenGlobal].
type NetworkMatching struct {
	Total float64
	// Local pairs lie on one edge, and come edge by edge.
	Local []graph.Pair
	// Global pairs come in the order made.
	Global                           []GlobalPair
	UnmatchedDemand, UnmatchedSupply []int
}

// GlobalPair is a match across edges. Its Route is the one that the search
// took, which need not be a shortest: it always goes by way of Start, even if
// it must then come back along the same edge.
type GlobalPair struct {
	graph.Pair
	// Start is the junction nearer to the demand point, o₀ in Fig. 4. End is oₖ,
	// where the route joins the supply point's edge, which is in layer Layer.
	Start, End, Layer int
	// D1 runs to Start, D2 on to End and D3 on to the supply point (Eq. 34).
	// They are the Route's first leg, middle legs and last leg.
	D1, D2, D3 float64
}

// LocalThenGlobal matches by the procedure of section 3.2. Each edge first
// matches its own points, keeping those nearest its middle if it has too much
// demand. Each demand point left over then takes the nearest free supply in the
// first of the [Layers] that has any. The paper gives these no order; here they
// go by index, until either side runs out.
func LocalThenGlobal(g *graph.Network, demand, supply []graph.Point) (NetworkMatching, error) {
	if err := checkTwoWay(g); err != nil {
		return NetworkMatching{}, err
	}
	return newStreets(g).match(demand, supply)
}

func (s streets) match(demand, supply []graph.Point) (NetworkMatching, error) {
	if err := checkCount(len(demand) + len(supply)); err != nil {
		return NetworkMatching{}, err
	}
	demandOn, err := s.byEdge("demand", demand)
	if err != nil {
		return NetworkMatching{}, err
	}
	supplyOn, err := s.byEdge("supply", supply)
	if err != nil {
		return NetworkMatching{}, err
	}
	p := pairing{streets: s, demand: demand, supply: supply, free: supplyOn}
	var waiting []int
	for edge, own := range demandOn {
		leftOver, err := p.matchLocally(edge, own)
		if err != nil {
			return NetworkMatching{}, err
		}
		waiting = append(waiting, leftOver...)
	}
	slices.Sort(waiting)
	searches := min(len(waiting), len(supply)-len(p.result.Local))
	for _, index := range waiting[:searches] {
		if err := p.matchGlobally(index); err != nil {
			return NetworkMatching{}, err
		}
	}
	p.result.UnmatchedDemand = waiting[searches:]
	p.result.UnmatchedSupply = slices.Concat(p.free...)
	slices.Sort(p.result.UnmatchedSupply)
	return p.result, nil
}

// byEdge checks points, and lists their indices for each edge.
func (s streets) byEdge(side string, points []graph.Point) ([][]int, error) {
	on := make([][]int, len(s.edges))
	for i, p := range points {
		if p.Edge < 0 || p.Edge >= len(s.edges) {
			return nil, fault.Invalid("%s point %d is on edge %d, which does not exist", side, i, p.Edge)
		}
		if length := s.edges[p.Edge].Length; !(p.Offset >= 0 && p.Offset <= length) {
			return nil, fault.Invalid("%s point %d is %g along an edge of length %g", side, i, p.Offset, length)
		}
		on[p.Edge] = append(on[p.Edge], i)
	}
	return on, nil
}

// pairing is the procedure in progress.
type pairing struct {
	streets
	demand, supply []graph.Point
	free           [][]int // unmatched supply, by edge
	result         NetworkMatching
}

// matchLocally matches an edge's own demand, and returns what is left of it.
func (p *pairing) matchLocally(edge int, demand []int) (leftOver []int, err error) {
	supply := p.free[edge]
	if len(demand) > len(supply) {
		offCentre := func(index int) float64 { return math.Abs(p.demand[index].Offset - p.edges[edge].Length/2) }
		slices.SortFunc(demand, func(a, b int) int { return cmp.Or(cmp.Compare(offCentre(a), offCentre(b)), a-b) })
		demand, leftOver = demand[:len(supply)], demand[len(supply):]
	}
	line, err := rbmp.MatchLine(offsets(p.demand, demand), offsets(p.supply, supply))
	if err != nil {
		return nil, err
	}
	for _, pair := range line.Pairs {
		from, to := demand[pair.Demand], supply[pair.Supply]
		route := []graph.Leg{{Edge: edge, From: p.demand[from].Offset, To: p.supply[to].Offset}}
		p.result.Local = append(p.result.Local, graph.Pair{Demand: from, Supply: to, Distance: pair.Distance, Route: route})
	}
	p.result.Total += line.Total
	p.free[edge] = nil
	for _, spare := range line.UnmatchedSupply {
		p.free[edge] = append(p.free[edge], supply[spare])
	}
	return leftOver, nil
}

func offsets(points []graph.Point, indices []int) []float64 {
	return slice.Map(indices, func(index int) float64 { return points[index].Offset })
}

// edgeEnd is a junction, and the offset at which an edge meets it.
type edgeEnd struct {
	junction int
	offset   float64
}

func ends(e graph.Edge) [2]edgeEnd { return [2]edgeEnd{{e.From, 0}, {e.To, e.Length}} }

func (p *pairing) matchGlobally(index int) error {
	from := p.demand[index]
	own := p.edges[from.Edge]
	exit := ends(own)[0]
	if from.Offset > own.Length/2 {
		exit = ends(own)[1]
	}
	for s := p.searchFrom(exit.junction); len(s.frontier) > 0; s.advance() {
		found, entry, ok := p.nearestFree(s)
		if !ok {
			continue
		}
		to := p.supply[found]
		pair := GlobalPair{
			Start: exit.junction, End: entry.junction, Layer: s.depth,
			D1: math.Abs(from.Offset - exit.offset),
			D2: s.reached[entry.junction].distance,
			D3: math.Abs(to.Offset - entry.offset),
		}
		pair.Pair = graph.Pair{Demand: index, Supply: found, Distance: pair.D1 + pair.D2 + pair.D3, Route: slices.Concat(
			[]graph.Leg{{Edge: from.Edge, From: from.Offset, To: exit.offset}},
			s.legsTo(entry.junction),
			[]graph.Leg{{Edge: to.Edge, From: entry.offset, To: to.Offset}},
		)}
		p.free[to.Edge] = slices.DeleteFunc(p.free[to.Edge], func(spare int) bool { return spare == found })
		p.result.Global = append(p.result.Global, pair)
		p.result.Total += pair.Distance
		return nil
	}
	return fault.Invalid("demand point %d cannot reach any free supply, because the network is not connected", index)
}

// nearestFree looks through the search's current layer.
func (p *pairing) nearestFree(s *search) (supply int, entry edgeEnd, ok bool) {
	least := math.Inf(1)
	for _, edge := range s.layer() {
		for _, end := range ends(p.edges[edge]) {
			way, seen := s.reached[end.junction]
			if !seen {
				continue
			}
			for _, spare := range p.free[edge] {
				if distance := way.distance + math.Abs(p.supply[spare].Offset-end.offset); distance < least {
					supply, entry, least, ok = spare, end, distance, true
				}
			}
		}
	}
	return supply, entry, ok
}
