package graph

import (
	"math"
	"slices"
)

// These bound the work of building a hierarchy. They affect only speed.
const (
	rounds = 20
	// A junction stays if it has more links than mostLinks, or if it would take
	// more than mostGrowth extra ones to replace them.
	mostLinks  = 8
	mostGrowth = 2
)

// shortcut is a path from one junction to another.
type shortcut struct {
	length float64
	to     int32
	// over is the part that it stands in for: a junction, or a chain, the
	// chains being numbered on from the junctions.
	over int32
}

// hierarchy is a contraction hierarchy. Junctions are taken out one by one,
// and shortcuts keep the distances between the rest.
//
// The fleet's package route has another, for a different job. That one follows one-way streets, and
// searches hard for a small core to tabulate. This one only thins out two-way streets, cheaply enough for one matching.
type hierarchy struct {
	// links are, for a junction taken out, those it had at the time. For one
	// that stays in the core, they lead to later junctions of the core.
	links [][]shortcut
	core  []int32
}

// reducer builds a hierarchy.
type reducer struct {
	hierarchy
	// direct is +Inf for every junction, except during findNeeded.
	direct []float64
	needed []bypass
}

type bypass struct {
	from int32
	shortcut
}

// newHierarchy works in rounds, easiest junctions first, and never takes out
// two neighbours in one round. That keeps the hierarchy shallow. It is
// left unfinished if the watch stops it.
func newHierarchy(whole *problem, w *watch) hierarchy {
	junctions := whole.drain()
	r := reducer{
		hierarchy: hierarchy{make([][]shortcut, junctions), make([]int32, junctions)},
		direct:    slices.Repeat([]float64{math.Inf(1)}, int(junctions)),
	}
	for j := range junctions {
		r.core[j] = j
		r.links[j] = make([]shortcut, 0, whole.junctions[j+1].firstArc-whole.junctions[j].firstArc)
	}
	for i, c := range whole.chains {
		if c.ends[0] != c.ends[1] {
			r.join(c.ends[0], shortcut{c.length, c.ends[1], junctions + int32(i)})
		}
	}
	changed := make([]int, junctions) // the last round in which a neighbour went
	for round := 1; round <= rounds && w.err == nil; round++ {
		r.core = slices.DeleteFunc(r.core, func(j int32) bool {
			if w.stopped(1) || changed[j] == round || len(r.links[j]) > min(1+round, mostLinks) {
				return false
			}
			if !r.takeOut(j, min(round/3-1, mostGrowth)) {
				return false
			}
			for _, s := range r.links[j] {
				changed[s.to] = round
			}
			return true
		})
	}
	for _, j := range r.core {
		r.links[j] = slices.DeleteFunc(r.links[j], func(s shortcut) bool { return s.to < j })
	}
	return r.hierarchy
}

// join links two junctions both ways, or shortens the link that they have.
func (r *reducer) join(from int32, s shortcut) {
	for range 2 {
		switch i := r.find(from, s.to); {
		case i < 0:
			r.links[from] = append(r.links[from], s)
		case s.length < r.links[from][i].length:
			r.links[from][i] = s
		}
		from, s.to = s.to, from
	}
}

func (r *reducer) find(from, to int32) int {
	return slices.IndexFunc(r.links[from], func(s shortcut) bool { return s.to == to })
}

// takeOut removes a junction, unless the links would grow by more than allowed.
func (r *reducer) takeOut(j int32, growth int) bool {
	links := r.links[j]
	r.needed = r.needed[:0]
	for i := 1; i < len(links); i++ {
		r.findNeeded(j, links[i], links[:i])
	}
	if len(r.needed) > len(links)+growth {
		return false
	}
	for _, s := range links {
		back := r.find(s.to, j)
		r.links[s.to] = slices.Delete(r.links[s.to], back, back+1)
	}
	for _, b := range r.needed {
		r.join(b.from, b.shortcut)
	}
	return true
}

// findNeeded notes each way from one neighbour of j to others that is shorter
// through j than by one or two other links. A needless shortcut does no harm.
func (r *reducer) findNeeded(j int32, from shortcut, others []shortcut) {
	for _, s := range r.links[from.to] {
		r.direct[s.to] = s.length
	}
	r.direct[j] = math.Inf(1)
	for _, other := range others {
		detour := r.direct[other.to]
		for _, s := range r.links[other.to] {
			detour = min(detour, r.direct[s.to]+s.length)
		}
		if length := from.length + other.length; length < detour {
			r.needed = append(r.needed, bypass{from.to, shortcut{length, other.to, j}})
		}
	}
	for _, s := range r.links[from.to] {
		r.direct[s.to] = math.Inf(1)
	}
}
