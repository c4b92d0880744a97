package graph

import (
	"cmp"
	"math"
	"slices"

	"rbmp/internal/limit"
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
	// Route is a shortest way from the demand point to the supply point.
	Route []Leg
}

// Matching is a cheapest matching, with its pairs in order of demand.
type Matching struct {
	Total                            float64
	Pairs                            []Pair
	UnmatchedDemand, UnmatchedSupply []int
}

// Matcher finds exact cheapest matchings on one network.
type Matcher struct{ g *Network }

// NewMatcher prepares a connected network for matching.
func NewMatcher(g *Network) (*Matcher, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	root := make([]int, len(g.Nodes))
	for v := range root {
		root[v] = v
	}
	find := func(v int) int {
		for root[v] != v {
			root[v] = root[root[v]]
			v = root[v]
		}
		return v
	}
	for _, e := range g.Edges {
		root[find(e.From)] = find(e.To)
	}
	for i, e := range g.Edges {
		if find(e.From) != find(g.Edges[0].From) {
			return nil, invalid("the network is not connected: no route joins edge 0 to edge %d", i)
		}
	}
	return &Matcher{g}, nil
}

// Cost returns the least total distance over min(len(demand), len(supply)) pairs.
func (m *Matcher) Cost(demand, supply []Point) (float64, error) {
	matching, err := m.Match(demand, supply)
	return matching.Total, err
}

// Match returns a cheapest matching with its routes.
func (m *Matcher) Match(demand, supply []Point) (Matching, error) {
	if len(demand)+len(supply) > limit.NetworkPoints {
		return Matching{}, invalid("there are %d points, and the limit is %d", len(demand)+len(supply), limit.NetworkPoints)
	}
	points := slices.Concat(demand, supply)
	on := make([][]int, len(m.g.Edges))
	for i, p := range points {
		if p.Edge < 0 || p.Edge >= len(on) || !(p.Offset >= 0 && p.Offset <= m.g.Edges[p.Edge].Length) {
			return Matching{}, invalid("a point lies off the network, at %g along edge %d", p.Offset, p.Edge)
		}
		on[p.Edge] = append(on[p.Edge], i)
	}
	type arc struct {
		to, flow int
		leg      Leg
	}
	var arcs []arc
	n := len(points) + len(m.g.Nodes)
	out := make([][]int, n)
	for id, e := range m.g.Edges {
		slices.SortStableFunc(on[id], func(a, b int) int { return cmp.Compare(points[a].Offset, points[b].Offset) })
		u, x := len(points)+e.From, 0.0
		for _, v := range append(on[id], len(points)+e.To) {
			y := e.Length
			if v < len(points) {
				y = points[v].Offset
			}
			out[u] = append(out[u], len(arcs))
			out[v] = append(out[v], len(arcs)+1)
			arcs = append(arcs, arc{v, 0, Leg{id, x, y}}, arc{u, 0, Leg{id, y, x}})
			u, x = v, y
		}
	}
	swapped := len(demand) > len(supply)
	isSink := func(v int) bool { return v < len(points) && (v >= len(demand)) != swapped }
	used, price, dist, via := make([]bool, n), make([]float64, n), make([]float64, n), make([]int, n)
	state := make([]int, n)
	for s := range points {
		if isSink(s) {
			continue
		}
		open, closed, v := []int{s}, []int(nil), s
		dist[s], state[s] = 0, 2*s+1
		for {
			best := 0
			for i, w := range open {
				if dist[w] < dist[open[best]] {
					best = i
				}
			}
			v = open[best]
			open = slices.Delete(open, best, best+1)
			if isSink(v) && !used[v] {
				break
			}
			state[v], closed = 2*s+2, append(closed, v)
			for _, a := range out[v] {
				w, cost := arcs[a].to, math.Abs(arcs[a].leg.To-arcs[a].leg.From)
				if arcs[a].flow < 0 {
					cost = -cost
				}
				d := dist[v] + cost + price[v] - price[w]
				if state[w] <= 2*s {
					state[w], dist[w], via[w], open = 2*s+1, d, a, append(open, w)
				} else if state[w] == 2*s+1 && d < dist[w] {
					dist[w], via[w] = d, a
				}
			}
		}
		for _, w := range closed {
			price[w] += dist[w] - dist[v]
		}
		for used[v] = true; v != s; v = arcs[via[v]^1].to {
			arcs[via[v]].flow++
			arcs[via[v]^1].flow--
		}
	}
	var result Matching
	for v := range points {
		switch {
		case isSink(v) && !used[v] && swapped:
			result.UnmatchedDemand = append(result.UnmatchedDemand, v)
		case isSink(v) && !used[v]:
			result.UnmatchedSupply = append(result.UnmatchedSupply, v-len(demand))
		}
		used[v] = used[v] || !isSink(v)
	}
	for d := range demand {
		if !used[d] {
			continue
		}
		pair, v := Pair{Demand: d}, d
		for v < len(demand) || v >= len(points) || !used[v] {
			a := out[v][slices.IndexFunc(out[v], func(a int) bool { return arcs[a].flow != 0 && (arcs[a].flow < 0) == swapped })]
			arcs[a].flow -= max(-1, min(1, arcs[a].flow))
			arcs[a^1].flow = -arcs[a].flow
			pair.Route = append(pair.Route, arcs[a].leg)
			pair.Distance += math.Abs(arcs[a].leg.To - arcs[a].leg.From)
			v = arcs[a].to
		}
		used[v], pair.Supply = false, v-len(demand)
		result.Total += pair.Distance
		result.Pairs = append(result.Pairs, pair)
	}
	return result, nil
}
