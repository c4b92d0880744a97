package route

import (
	"math"
	"slices"

	"rbmp/pkg/graph"
)

// Near is one of a list of points, by its index, and the cost of a drive.
type Near struct {
	Cost  float64
	Index int32
}

// Finder finds the vehicles near a point, by searching back from it along the
// streets. Each goroutine needs its own.
type Finder struct {
	*Router
	search   *search
	vehicles []graph.Point
	delays   []float64
	// The vehicles that can leave their edge by each node, and those on each edge, are linked lists.
	// An entry of the first is twice a vehicle, plus 1 for the To node.
	firstAtNode, nextAtNode []int32
	firstOnEdge, nextOnEdge []int32
	// Work counts the nodes and vehicles looked at since Place.
	Work int
}

// NewFinder returns a finder with no vehicles.
func (x *Index) NewFinder() *Finder {
	return &Finder{
		Router: x.NewRouter(), search: newSearch(len(x.rank)),
		firstAtNode: slices.Repeat([]int32{none}, len(x.rank)), firstOnEdge: slices.Repeat([]int32{none}, len(x.streets)),
	}
}

// Place replaces the vehicles. Unless delays is nil, each adds its delay to the cost of its drives.
func (f *Finder) Place(vehicles []graph.Point, delays []float64) {
	f.delays = delays
	for _, p := range f.vehicles {
		s := &f.streets[p.Edge]
		f.firstOnEdge[p.Edge] = none
		f.firstAtNode[s.from] = none
		f.firstAtNode[s.to] = none
	}
	f.vehicles = append(f.vehicles[:0], vehicles...)
	f.nextAtNode, f.nextOnEdge, f.Work = f.nextAtNode[:0], f.nextOnEdge[:0], 0
	for i, p := range vehicles {
		s := &f.streets[p.Edge]
		f.nextOnEdge = append(f.nextOnEdge, f.firstOnEdge[p.Edge])
		f.firstOnEdge[p.Edge] = int32(i)
		for side, node := range [2]int32{s.from, s.to} {
			f.nextAtNode = append(f.nextAtNode, f.firstAtNode[node])
			f.firstAtNode[node] = int32(2*i + side)
		}
	}
}

// Nearest appends the vehicles whose drives to a point are no longer than a finite radius, as far as
// the cheapest that is free, which comes last. A vehicle is free if its owner is negative.
// The list may also hold vehicles that cost more, and dearer drives of those that it has.
func (f *Finder) Nearest(found []Near, to graph.Point, owner []int32, radius float64) []Near {
	free := Near{math.MaxFloat64, none}
	limit := f.MostCost(radius) * (1 + 1e-9) // rounding must not hide a vehicle
	f.each(to, &limit, func(vehicle int32, drive float64) {
		cost := drive
		if f.delays != nil {
			cost += f.delays[vehicle]
		}
		switch {
		case cost > free.Cost || !f.Within(f.vehicles[vehicle], to, drive, radius):
		case owner[vehicle] < 0:
			free, limit = Near{cost, vehicle}, min(limit, cost)
		default:
			found = append(found, Near{cost, vehicle})
		}
	})
	if free.Index != none {
		found = append(found, free)
	}
	return found
}

// Around appends, perhaps more than once, each vehicle whose drive to a point costs no more than a limit.
func (f *Finder) Around(found []int32, to graph.Point, limit float64) []int32 {
	f.each(to, &limit, func(vehicle int32, drive float64) {
		if drive <= limit {
			found = append(found, vehicle)
		}
	})
	return found
}

// each visits the vehicles' drives to a point, up to a limit that a visit may lower.
func (f *Finder) each(to graph.Point, limit *float64, visit func(vehicle int32, drive float64)) {
	for v := f.firstOnEdge[to.Edge]; v != none; v = f.nextOnEdge[v] {
		f.Work++
		visit(v, f.along(f.vehicles[v], to))
	}
	s := f.search
	s.start(f.gates(to, backward))
	for node := s.settle(*limit); node != none; node = s.settle(*limit) {
		f.Work++
		here := s.cost[node]
		for entry := f.firstAtNode[node]; entry != none; entry = f.nextAtNode[entry] {
			f.Work++
			visit(entry/2, here+f.gates(f.vehicles[entry/2], forward)[entry%2].cost)
		}
		for _, l := range f.into[node] {
			if here+l.cost < s.cost[l.node] {
				s.offer(l.node, here+l.cost, none)
			}
		}
	}
}
