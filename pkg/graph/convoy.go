package graph

import (
	"math"

	"rbmp/internal/base/heap"
	"rbmp/internal/base/rng"
)

// On a long thin network the routes together can pass billions of edges. But
// the units that reach a junction are interchangeable, so they can move as one
// convoy, which splits and joins in logarithmic time as the flow does.

// convoys holds lists of units as treaps. A convoy is the index of its root,
// and 0 is the empty one.
type convoys []unit

// unit is a source on its way.
type unit struct {
	// A unit has come its own distance, plus what it and each unit above it in
	// the treap has travelled.
	own, travelled           float64
	point, size, left, right int32
}

// open returns a unit, after handing what it has travelled down to its
// children, so that they can be rearranged.
func (c convoys) open(i int32) *unit {
	u := &c[i]
	c[u.left].travelled += u.travelled
	c[u.right].travelled += u.travelled
	u.own += u.travelled
	u.travelled = 0
	return u
}

func (c convoys) recount(u *unit) { u.size = 1 + c[u.left].size + c[u.right].size }

// join returns one convoy with the units of both.
func (c convoys) join(a, b int32) int32 {
	if a == 0 || b == 0 {
		return a + b
	}
	if rng.Mix(rng.Stream(a)) > rng.Mix(rng.Stream(b)) {
		u := c.open(a)
		u.right = c.join(u.right, b)
		c.recount(u)
		return a
	}
	u := c.open(b)
	u.left = c.join(a, u.left)
	c.recount(u)
	return b
}

// split returns a convoy's first count units, and the rest.
func (c convoys) split(i, count int32) (front, back int32) {
	if count == 0 {
		return 0, i
	}
	if count >= c[i].size {
		return i, 0
	}
	u := c.open(i)
	if before := c[u.left].size; count > before {
		front = i
		u.right, back = c.split(u.right, count-before-1)
	} else {
		back = i
		front, u.left = c.split(u.left, count)
	}
	c.recount(u)
	return front, back
}

// pairByConvoy adds a pair for each of the given sources, using the flow that
// is not yet traced. Junctions are taken by falling price, the way that the flow
// runs, so that all of a junction's units are there before any leaves. Any other
// order would be as right, but slower.
func (t *tracer) pairByConvoy(sources []int32, pairs []Pair, w *watch) []Pair {
	c := make(convoys, 1, len(sources)+1)
	waiting := make([]int32, len(t.junctions))
	var due heap.Heap[int32]
	arrive := func(j, convoy int32) {
		if waiting[j] == 0 {
			due.Push(-t.junctions[j].price, j)
		}
		waiting[j] = c.join(waiting[j], convoy)
	}
	for _, from := range sources {
		if to := t.partner[from]; to >= 0 {
			pairs = append(pairs, t.pair(from, to, t.between(t.point(from), t.point(to))))
			continue
		}
		c = append(c, unit{own: t.between(t.point(from), t.tip(t.exit[from])), point: from, size: 1})
		arrive(t.junctionAt(t.exit[from]), int32(len(c)-1))
	}
	for len(due) > 0 && !w.stopped(16) {
		j := due.Pop().Item
		var front int32
		rest := waiting[j]
		waiting[j] = 0
		for rest != 0 && t.firstWaiting[j] != 0 {
			front, rest = c.split(rest, 1)
			u, to := c.open(front), t.takeWaiting(j)
			pairs = append(pairs, t.pair(u.point, to, u.own+t.between(t.tip(t.exit[to]), t.point(to))))
		}
		for rest != 0 {
			end := t.onward(j)
			front, rest = c.split(rest, t.passing[end])
			t.passing[end] -= c[front].size
			c[front].travelled += t.chains[end>>1].length
			arrive(t.junctionAt(end^1), front)
		}
		w.listed = float64(len(pairs)) / float64(cap(pairs))
	}
	return pairs
}

// between returns the distance between two points along their chain.
func (t *tracer) between(a, b Point) float64 {
	return math.Abs(t.spans[a.Edge].alongChain(a.Offset) - t.spans[b.Edge].alongChain(b.Offset))
}
