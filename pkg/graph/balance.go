package graph

import (
	"math"

	"rbmp/internal/base/rng"
)

// usualPatience is about what it costs to solve from coarse to fine, in searches
// of the whole network, divided by how much the plain searches have yet to grow.
const usualPatience = 20

// balance sends each unit of excess to a spare sink, by successive shortest
// paths. It returns false if it is stopped, or if the searches that are left
// look like covering the network more than patience times.
func (p *problem) balance(patience float64, w *watch) bool {
	// Each round from coarse to fine also walks the stops.
	budget := patience * float64(len(p.junctions)+len(p.stops)/16)
	if p.totalOnly {
		p.sweepNextDoor()
	}
	waiting := p.shuffleUnits()
	step := 1 / float64(len(waiting))
	recent := 0.0 // a running mean of the junctions searched
	for done, j := range waiting {
		searched := 1
		if !p.totalOnly || !p.moveNextDoor(j) {
			searched = p.moveUnit(j)
		}
		recent += (float64(searched) - recent) / 32
		// The searches grow as the spare sinks run out.
		share := float64(done) * step
		w.solved = share * share
		// The later it is, the less they can still grow, and the more would be thrown away.
		if w.stopped(searched) || recent*float64(len(waiting)-done) > budget*(1+10*w.solved) {
			return false
		}
	}
	return true
}

// sweepNextDoor moves the units that need no search, in the order of memory.
func (p *problem) sweepNextDoor() {
	for j := range p.drain() {
		for moved := true; moved && p.junctions[j].excess > 0; {
			moved = p.moveNextDoor(j)
		}
	}
}

// moveNextDoor moves a unit without a search, if its nearest spare sink is on a
// chain that meets its junction. Most are, unless the sides are nearly equal.
func (p *problem) moveNextDoor(from int32) bool {
	junctions := p.junctions
	arcs := p.arcs[junctions[from].firstArc:junctions[from+1].firstArc]
	// Keys are not negative, so their bits are in the same order, and those compare without a branch.
	nearest, least := 0, int64(math.MaxInt64)
	for i := range arcs {
		key := int64(math.Float64bits(arcs[i].cost + junctions[arcs[i].to].price))
		nearest += (i - nearest) & -oneIf(key < least)
		least = min(least, key)
	}
	a := arcs[nearest]
	if a.to != p.drain() {
		return false
	}
	junctions[from].price = a.cost
	junctions[from].excess--
	p.send(a.end)
	return true
}

// shuffleUnits lists each junction once for each unit of its excess. Any order
// is exact, but a sweep across the map would drive a growing shortage ahead of
// it, so the order is shuffled, the same way every time.
func (p *problem) shuffleUnits() []int32 {
	var units int32
	for j := range p.drain() {
		units += p.junctions[j].excess
	}
	waiting, random := resize(p.waiting, int(units))[:0], rng.Stream(0)
	for j := range p.drain() {
		for range p.junctions[j].excess {
			last := len(waiting)
			waiting = append(waiting, j)
			k := random.IntN(last + 1)
			waiting[k], waiting[last] = waiting[last], waiting[k]
		}
	}
	p.waiting = waiting
	return waiting
}

// mend removes every excess and shortage from a flow that is nearly right. They
// lie mixed and mostly cancel nearby, so here a sweep is best: it leaves none
// stranded. Each pass takes one unit from a junction. The progress it reports
// runs from one share to another.
func (p *problem) mend(from, to float64, w *watch) {
	waiting := resize(p.waiting, len(p.junctions))[:0]
	units, moved := 0, 0
	for j := range p.drain() {
		excess := int(p.junctions[j].excess)
		if excess != 0 {
			waiting = append(waiting, j)
			units += max(excess, -excess)
		}
	}
	p.waiting = waiting
	for len(waiting) > 0 {
		left := waiting[:0]
		for _, j := range waiting {
			if p.junctions[j].excess == 0 {
				continue
			}
			// Most moves cure an excess and a shortage at once.
			moved += 2
			share := min(float64(moved)/float64(units), 1)
			w.solved = from + (to-from)*share*share
			searched := p.moveUnit(j)
			if w.stopped(searched) || p.search.stuck() {
				return
			}
			left = append(left, j)
		}
		waiting = left
	}
	if units > 0 {
		// A move can leave a unit at a junction that was not listed.
		p.mend(to, to, w)
	}
}
