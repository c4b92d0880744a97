package graph

import (
	"math"

	"rbmp/internal/base/heap"
)

// The chains meet in a small flow problem on the junctions. Its invariant is
// that no arc costs less than the fall in price along it, with the drain at
// price 0. A flow that keeps it, and leaves no junction with an excess or a
// shortage, is a cheapest one. Moving a unit along a shortest path keeps it.

// junction is a node of that problem.
type junction struct {
	// price is a lower bound on the cost of sending one more unit from here to
	// a spare sink. It is never negative. From when a search settles the junction
	// until it ends, the price is NaN, with which no comparison holds.
	price float64
	// distance is from the start of the current search, and +Inf unless the
	// junction has been in the heap.
	distance float64
	firstArc int32
	// via is the end by which the search entered the chain that led it here.
	via int32
	// excess counts the sources that wait here for a sink. Below zero it is a
	// shortage: the chains draw more from the junction than they bring.
	excess int32
}

// arc is the cheapest way to send one more unit into a chain by one end.
type arc struct {
	// cost is negative where the unit cancels flow coming the other way.
	cost float64
	to   int32
	// end is twice the chain, plus 1 for its head.
	end int32
}

// The ways that a search can run. Upstream it follows the arcs backwards.
const (
	downstream = 1
	upstream   = -1
)

// visit is an arrival at a junction, through the chain that was entered by via.
type visit struct {
	distance      float64
	junction, via int32
}

// search holds the buffers of Dijkstra's algorithm.
type search struct {
	// The frontier's keys add a junction's price to its distance, or subtract it upstream.
	frontier       heap.Heap[int32]
	found, settled []visit
	reversed       []arc
	// slack is how far the prices may be off through rounding, beyond tie.
	slack float64
	// fault is the farthest that a price has been pushed below zero. Beyond rounding,
	// that happens only if flow circles on chains of no length: a chain that flow
	// passes through cannot release a sink. It is +Inf if a search found no goal.
	fault float64
	// goal is the nearest found so far, and best is its key.
	goal int32
	best float64
	// floor is the least distance of a settled junction, upstream.
	floor float64
}

func (s *search) stuck() bool { return s.fault > math.MaxFloat64 }

// tie lets keys that differ only by rounding, in their last two or three bits,
// count as equal. Most junctions tie, and so never enter the heap.
const tie = 0x1p-50

// drain is the junction that stands for every spare sink.
func (p *problem) drain() int32 { return int32(len(p.junctions) - 1) }

// moveUnit lessens a junction's excess or shortage by one, along a shortest
// path to the drain or to a junction that has the opposite. It returns the
// number of junctions that it searched.
func (p *problem) moveUnit(from int32) int {
	way := int32(downstream)
	if p.junctions[from].excess < 0 {
		way = upstream
	}
	goal, key := p.shortestPath(from, way)
	p.reprice(key, float64(way))
	searched := len(p.search.settled)
	if way == upstream {
		p.search.fault = max(p.search.fault, key-p.search.floor)
		if p.search.stuck() {
			return searched
		}
	}
	j := goal
	if goal != p.drain() {
		p.junctions[goal].excess += way
	} else if way == upstream {
		end := p.junctions[goal].via
		j = p.release(end)
		// In a tie the path can run through the very chain that now has a spare
		// sink, and so is closed. The unit waits there, and the search starts again.
		if j != from && p.junctions[j].via == end^1 {
			p.junctions[j].excess++
			return searched + p.moveUnit(from)
		}
	}
	p.junctions[from].excess -= way
	for j != from {
		end := p.junctions[j].via
		p.send(end ^ int32(oneIf(way == upstream)))
		j = p.junctionAt(end)
	}
	return searched
}

// shortestPath returns the nearest goal and its key. After reprice, the path is in the via fields.
func (p *problem) shortestPath(from, way int32) (goal int32, best float64) {
	s, junctions := &p.search, p.junctions
	s.frontier, s.settled = s.frontier[:0], append(s.settled[:0], visit{junction: from})
	s.best, s.floor = math.Inf(1), 0
	// The drain is a goal either way, so it poses as having the opposite.
	junctions[p.drain()].excess = -way
	sign := float64(way)
	reach := sign * junctions[from].price
	junctions[from].price = math.NaN()
	for next := 0; next < len(s.settled); {
		radius := reach + math.Abs(reach)*tie + s.slack
		found := p.settleTies(next, way, radius)
		next = len(s.settled)
		if s.best <= radius {
			break
		}
		for _, at := range improve(stillOpen(found, junctions), junctions) {
			w := &junctions[at.junction]
			key := at.distance + sign*w.price
			if key == w.distance+sign*w.price {
				s.frontier.Push(key, at.junction)
			}
		}
		for next == len(s.settled) && len(s.frontier) > 0 && s.frontier[0].Key < s.best {
			top := s.frontier.Pop()
			v := &junctions[top.Item]
			if !math.IsNaN(v.price) {
				s.settled = append(s.settled, visit{v.distance, top.Item, v.via})
				v.price, reach = math.NaN(), top.Key
			}
		}
	}
	return s.goal, s.best
}

// settleTies scans the settled junctions from next on, and settles all that they
// reach within the radius. It returns what it found beyond, which is kept out of
// the heap for now, since much of it turns out to tie too.
func (p *problem) settleTies(next int, way int32, radius float64) []visit {
	s, junctions, sign := &p.search, p.junctions, float64(way)
	settled, found := s.settled[:cap(s.settled)], s.found
	settledEnd, foundEnd := len(s.settled), 0
	for ; next < settledEnd && s.best > radius; next++ {
		at := settled[next]
		arcs := p.arcs[junctions[at.junction].firstArc:junctions[at.junction+1].firstArc]
		if way == upstream {
			arcs = p.arcsInto(at)
		}
		if foundEnd+len(arcs) > len(found) {
			found = append(found, make([]visit, len(found)+len(arcs))...)
			s.found = found
		}
		for i := range arcs {
			a := &arcs[i]
			w := &junctions[a.to]
			distance := at.distance + a.cost
			key := distance + sign*w.price
			if w.excess*way < 0 {
				if key < s.best {
					s.goal, s.best, w.via = a.to, key, a.end
				}
				continue
			}
			// No processor can predict which arcs tie. So each visit is written to
			// both lists, and only the right one grows. All ones is a NaN.
			better := oneIf(key < s.best) & oneIf(distance < w.distance)
			tied := better & oneIf(key <= radius)
			w.price = math.Float64frombits(math.Float64bits(w.price) | uint64(-tied))
			settled[settledEnd] = visit{distance, a.to, a.end}
			settledEnd += tied
			found[foundEnd] = visit{distance, a.to, a.end}
			foundEnd += better - tied
		}
	}
	s.settled = s.settled[:settledEnd]
	return found[:foundEnd]
}

// stillOpen keeps the visits to junctions that have not been settled since.
func stillOpen(found []visit, junctions []junction) []visit {
	kept := 0
	for _, at := range found {
		found[kept] = at
		kept += oneIf(!math.IsNaN(junctions[at.junction].price))
	}
	return found[:kept]
}

// improve records each visit that is the shortest to its junction so far, and keeps those.
func improve(found []visit, junctions []junction) []visit {
	kept := found[:0]
	for _, at := range found {
		w := &junctions[at.junction]
		if at.distance < w.distance {
			w.distance, w.via = at.distance, at.via
			kept = append(kept, at)
		}
	}
	return kept
}

// arcsInto turns the arcs out of a junction into the ways that one more unit can
// come in: through a chain, or from the drain by leaving a sink spare again.
func (p *problem) arcsInto(at visit) []arc {
	s, arcs, drain := &p.search, p.arcs, p.drain()
	first, end := p.junctions[at.junction].firstArc, p.junctions[at.junction+1].firstArc
	out := arcs[first:end]
	in := resize(s.reversed, 2*len(out))
	through := 0
	for i, opposite := range p.opposite[first:end] {
		in[through] = arc{arcs[opposite].cost, out[i].to, out[i].end}
		through += oneIf(out[i].to != drain)
	}
	in = in[:through]
	// Undoing the flow out of any settled junction leads to a goal at no cost or
	// less, so the best key will be at most floor. A release saves at most the
	// length of its chain, and so few junctions need to look for one.
	if at.distance < s.floor {
		s.floor = at.distance
	}
	least := at.distance - p.longest
	if least <= s.floor && least < s.best {
		for _, a := range out {
			in = append(in, arc{-p.chains[a.end>>1].saving(p.levels, a.end&1), drain, a.end})
		}
	}
	s.reversed = in
	return in
}

// reprice moves the prices of the settled junctions, so that the path just
// found is level with them, and clears the search's marks.
func (p *problem) reprice(goalKey, sign float64) {
	junctions := p.junctions
	for _, e := range p.search.frontier {
		junctions[e.Item].distance = math.Inf(1)
	}
	for _, at := range p.search.settled {
		v := &junctions[at.junction]
		v.price, v.distance, v.via = sign*(goalKey-at.distance), math.Inf(1), at.via
	}
}

// oneIf compiles without a branch, for choices that no processor can predict.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
