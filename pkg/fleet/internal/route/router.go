package route

import (
	"math"
	"slices"

	"rbmp/pkg/graph"
)

// Router answers queries between two points. Each goroutine needs its own.
type Router struct {
	*Index
	climbs [2]*climb
	// path and legs are buffers for a route.
	path []int32
	legs []graph.Leg
}

// NewRouter returns a router on the index.
func (x *Index) NewRouter() *Router {
	return &Router{Index: x, climbs: [2]*climb{x.newClimb(forward), x.newClimb(backward)}}
}

// Cost returns the cost of the cheapest drive.
func (r *Router) Cost(from, to graph.Point) float64 {
	if r.Tabulated() {
		var row [1]Near
		var origin, destination [1]End
		r.Origins(origin[:], []graph.Point{from})
		r.Destinations(destination[:], []graph.Point{to})
		r.Row(row[:], &origin[0], destination[:], false)
		return row[0].Cost
	}
	cost, _, _ := r.meet(from, to)
	return cost
}

// Drive returns the cost of the cheapest drive, and its distance.
func (r *Router) Drive(from, to graph.Point) (cost, distance float64) {
	if r.stretch == nil {
		cost = r.Cost(from, to)
		return cost, cost
	}
	r.legs = r.AppendRoute(r.legs[:0], from, to)
	for _, leg := range r.legs {
		part := math.Abs(leg.To - leg.From)
		cost += part
		distance += float64(part * r.stretch[leg.Edge])
	}
	return cost, distance
}

// Within reports whether the cheapest drive, which has a known cost, is no longer than a distance.
func (r *Router) Within(from, to graph.Point, cost, distance float64) bool {
	if r.stretch == nil || distance == math.MaxFloat64 {
		return cost <= distance
	}
	if cost*r.leastStretch > distance {
		return false
	}
	_, driven := r.Drive(from, to)
	return driven <= distance
}

// meet climbs from both points. It returns the cost, and the tops of the two
// climbs: one node, two of the core, or none for a drive that stays on its edge.
func (r *Router) meet(from, to graph.Point) (best float64, first, last int32) {
	up, down := r.climbs[forward], r.climbs[backward]
	up.from(from)
	down.from(to)
	best, first, last = r.along(from, to), none, none
	for _, node := range up.reached {
		cost := up.cost[node] + down.cost[node]
		if r.rank[node] == none && cost < best {
			best, first, last = cost, node, node
		}
	}
	for _, exit := range down.entries {
		row := r.table[r.cell(0, exit.node):]
		for _, entry := range up.entries {
			cost := entry.cost + row[entry.node] + exit.cost
			if cost < best {
				best, first, last = cost, r.core[entry.node], r.core[exit.node]
			}
		}
	}
	return best, first, last
}

// AppendRoute adds the cheapest drive, in the order driven. That is at least one leg.
func (r *Router) AppendRoute(legs []graph.Leg, from, to graph.Point) []graph.Leg {
	_, first, last := r.meet(from, to)
	if first == none {
		return append(legs, graph.Leg{Edge: from.Edge, From: from.Offset, To: to.Offset})
	}
	arcs := r.path[:0]
	start, end := first, last
	for via := r.climbs[forward].via; via[start] != none; start = r.arcs[via[start]].from {
		arcs = append(arcs, via[start])
	}
	slices.Reverse(arcs)
	for node := first; node != last; node = r.arcs[arcs[len(arcs)-1]].to {
		arcs = append(arcs, r.next[r.cell(r.rank[node], r.rank[last])])
	}
	for via := r.climbs[backward].via; via[end] != none; end = r.arcs[via[end]].to {
		arcs = append(arcs, via[end])
	}
	r.path = arcs
	legs = append(legs, graph.Leg{Edge: from.Edge, From: from.Offset, To: r.gateOffset(from, forward, start)})
	for _, a := range arcs {
		legs = r.unpack(legs, a)
	}
	return append(legs, graph.Leg{Edge: to.Edge, From: r.gateOffset(to, backward, end), To: to.Offset})
}

// gateOffset returns the offset of a node on a point's edge. A loop has it at both ends, and the nearer counts.
func (x *Index) gateOffset(p graph.Point, direction int, node int32) float64 {
	gates := x.gates(p, direction)
	if gates[0].node == node && (gates[1].node != node || gates[0].cost <= gates[1].cost) {
		return 0
	}
	return x.streets[p.Edge].cost
}

// unpack appends the edges that an arc stands for.
func (x *Index) unpack(legs []graph.Leg, number int32) []graph.Leg {
	a := x.arcs[number]
	if a.second != none {
		return x.unpack(x.unpack(legs, a.first), a.second)
	}
	return append(legs, x.whole(a.first))
}

// whole returns the drive along an edge, given twice its number, plus 1 if that is from To to From.
func (x *Index) whole(way int32) graph.Leg {
	edge := int(way / 2)
	if way%2 == 1 {
		return graph.Leg{Edge: edge, From: x.streets[edge].cost}
	}
	return graph.Leg{Edge: edge, To: x.streets[edge].cost}
}
