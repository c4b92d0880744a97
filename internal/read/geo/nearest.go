package geo

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"rbmp/pkg/graph"
)

// leafSize is how many segments are searched one by one.
const leafSize = 8

// segment is a straight piece of an edge's drawing, with a before b in the
// order of compareXY.
type segment struct {
	a, b     graph.XY
	atA, atB float64 // shares of the way along the edge
	edge     int
	key      uint32 // position on a space-filling curve
}

// Index finds the nearest point on a network's drawing. It is a tree of
// bounding boxes over segments in Z-order, so its size does not depend on how
// long the segments are or how they crowd.
type Index struct {
	network  *graph.Network
	segments []segment
	tree     []branch
}

// branch holds segments[from:to]. Its first child follows it in the tree, and
// second is the other's index, or 0 for a leaf.
type branch struct {
	box              Box
	from, to, second int32
}

// Hit is the result of a search.
type Hit struct {
	Found    bool
	Point    graph.Point
	At       graph.XY
	Distance float64
	// Work counts the segments that were tried.
	Work int
}

func compareXY(a, b graph.XY) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) }

// NewIndex indexes a network with at least one edge, in O(n log n) time.
func NewIndex(g *graph.Network) *Index {
	segments := segmentsOf(g)
	// Ranks, not coordinates, make the keys: one stray street far away would
	// otherwise squeeze the whole town into one step of the curve.
	xs, ys := make([]float64, len(segments)), make([]float64, len(segments))
	for i, s := range segments {
		xs[i], ys[i] = s.a.X+s.b.X, s.a.Y+s.b.Y
	}
	slices.Sort(xs)
	slices.Sort(ys)
	for i, s := range segments {
		segments[i].key = spreadRank(xs, s.a.X+s.b.X)<<1 | spreadRank(ys, s.a.Y+s.b.Y)
	}
	slices.SortFunc(segments, func(s, t segment) int {
		if s.key != t.key {
			return cmp.Compare(s.key, t.key)
		}
		return cmp.Or(compareXY(s.a, t.a), compareXY(s.b, t.b),
			cmp.Compare(g.Edges[s.edge].Length, g.Edges[t.edge].Length), cmp.Compare(s.edge, t.edge), cmp.Compare(s.atA, t.atA))
	})
	// Of streets drawn on top of each other, only the shortest is ever chosen.
	segments = slices.CompactFunc(segments, func(s, t segment) bool { return s.a == t.a && s.b == t.b })
	index := &Index{network: g, segments: segments}
	index.build(0, len(segments))
	return index
}

// spreadRank returns a value's rank as 16 bits with a zero between each.
func spreadRank(sorted []float64, value float64) uint32 {
	rank, _ := slices.BinarySearch(sorted, value)
	spread := uint32(uint64(rank) << 16 / uint64(len(sorted)))
	spread = (spread | spread<<8) & 0x00ff00ff
	spread = (spread | spread<<4) & 0x0f0f0f0f
	spread = (spread | spread<<2) & 0x33333333
	return (spread | spread<<1) & 0x55555555
}

func segmentsOf(g *graph.Network) []segment {
	count := len(g.Edges)
	for _, e := range g.Edges {
		count += len(e.Bends)
	}
	segments := make([]segment, 0, count)
	var path []graph.XY
	for i, e := range g.Edges {
		path = append(append(append(path[:0], g.Nodes[e.From]), e.Bends...), g.Nodes[e.To])
		whole, walked := max(DrawnLength(path), math.SmallestNonzeroFloat64), 0.0
		for j, b := range path[1:] {
			if !Known(path[j]) || !Known(b) {
				continue
			}
			s := segment{a: path[j], b: b, atA: walked / whole, edge: i}
			walked += Distance(s.a, s.b)
			s.atB = walked / whole
			if compareXY(s.a, s.b) > 0 {
				s.a, s.b, s.atA, s.atB = s.b, s.a, s.atB, s.atA
			}
			segments = append(segments, s)
		}
	}
	return segments
}

func (x *Index) build(from, to int) Box {
	at, segments := len(x.tree), x.segments[from:to]
	x.tree = append(x.tree, branch{from: int32(from), to: int32(to)})
	box := BoxOf(segments[0].a)
	if len(segments) <= leafSize {
		for _, s := range segments {
			box = box.With(s.a).With(s.b)
		}
	} else {
		// Cutting where the keys first differ keeps the two boxes apart.
		middle, last := len(segments)/2, segments[len(segments)-1].key
		if shift := bits.Len32(segments[0].key^last) - 1; shift >= 0 {
			middle, _ = slices.BinarySearchFunc(segments, last>>shift<<shift, func(s segment, key uint32) int { return cmp.Compare(s.key, key) })
		}
		box = x.build(from, from+middle)
		x.tree[at].second = int32(len(x.tree))
		other := x.build(from+middle, to)
		box = box.With(other.Min).With(other.Max)
	}
	x.tree[at].box = box
	return box
}

// Nearest returns the point on the network nearest to p. Of points equally
// near it takes the westernmost, then the southernmost, so that the order of
// the streets in their file does not matter.
func (x *Index) Nearest(p graph.XY) Hit { return x.NearestWithin(p, math.Inf(1), nil) }

// NearestWithin is Nearest among the edges that accept takes, or all if that is
// nil. If none comes within reach, the hit is not Found.
func (x *Index) NearestWithin(p graph.XY, reach float64, accept func(edge int) bool) Hit {
	q := query{from: p, accept: accept, best: Hit{Distance: reach}}
	x.search(0, &q)
	return q.best
}

type query struct {
	from   graph.XY
	accept func(edge int) bool
	best   Hit
}

func (x *Index) search(at int32, q *query) {
	p, best := q.from, &q.best
	b := &x.tree[at]
	if b.second == 0 {
		for i := b.from; i < b.to; i++ {
			best.Work++
			if q.accept == nil || q.accept(x.segments[i].edge) {
				x.try(p, &x.segments[i], best)
			}
		}
		return
	}
	near, far := at+1, b.second
	nearGap, farGap := x.tree[near].box.Distance(p), x.tree[far].box.Distance(p)
	if farGap < nearGap {
		near, far, nearGap, farGap = far, near, farGap, nearGap
	}
	if nearGap <= best.Distance {
		x.search(near, q)
	}
	if farGap <= best.Distance {
		x.search(far, q)
	}
}

func (x *Index) try(p graph.XY, s *segment, best *Hit) {
	dx, dy := s.b.X-s.a.X, s.b.Y-s.a.Y
	at, share := s.a, s.atA
	if along, squared := (p.X-s.a.X)*dx+(p.Y-s.a.Y)*dy, dx*dx+dy*dy; along >= squared {
		at, share = s.b, s.atB
	} else if along > 0 {
		t := along / squared
		at, share = graph.XY{X: s.a.X + t*dx, Y: s.a.Y + t*dy}, s.atA+t*(s.atB-s.atA)
	}
	if d := Distance(p, at); d < best.Distance || (d == best.Distance && (!best.Found || compareXY(at, best.At) < 0)) {
		best.Point = graph.Point{Edge: s.edge, Offset: min(max(share, 0), 1) * x.network.Edges[s.edge].Length}
		best.At, best.Distance, best.Found = at, d, true
	}
}

// Budget bounds the work of many searches. On a map, each tries a few dozen
// segments. Where thousands of long links cross, each tries them all, and the
// time would not be linear.
type Budget struct{ spent int }

// Spend counts the Work of a search, and reports whether there is room for more.
func (b *Budget) Spend(work int) bool {
	const allowance, perSearch = 100_000_000, 500
	b.spent += work - perSearch
	return b.spent <= allowance
}
