package estimate

import (
	"context"
	"math"
	"slices"
	"sort"

	"rbmp/internal/base/heap"
)

// A direction says which drives a search follows. The first two number the end
// of a one-way street, From or To, at which it may not enter.
type direction int32

const (
	toOrigin direction = iota
	fromOrigin
	// eitherWay takes every street as two-way.
	eitherWay
)

// An event is a search's arrival at the node place, or the end of some fronts on the edge place.
type event struct{ place, fronts int32 }

// A search spreads from an origin along shortest paths, and notes the distance
// at which it has covered each share of the points.
//
// The origin is an extra node that cuts its edge in two. The halves are numbered after the last edge.
type search struct {
	*Survey
	cut    int32
	halves [2]street
	// reached is the least distance yet found to each node, and touched lists those that have one.
	reached []float64
	settled []bool
	touched []int32
	queue   heap.Heap[event]

	// At distance radius the search has covered a share of the points, which is
	// rising by rate, along as many streets as there are fronts.
	radius, covered, rate float64
	fronts                int
	// lastRadius is the distance at which it last covered any.
	lastRadius float64
	// tail is the integral of the radius over the shares covered in the table's last step.
	tail  float64
	found []float64
}

func newSearch(survey *Survey) *search {
	nodes := len(survey.first)
	return &search{Survey: survey, reached: slices.Repeat([]float64{math.Inf(1)}, nodes), settled: make([]bool, nodes)}
}

func (s *search) origin() int32 { return int32(len(s.first) - 1) }

// place puts the origin at the ith of a sequence of points that are spread as those of a survey of the same network.
func (s *search) place(among *Survey, i int) {
	share := math.Mod((float64(i)+0.5)*goldenRatio, 1)
	edge := sort.Search(len(among.cumulative), func(e int) bool { return among.cumulative[e] > share })
	whole := s.streets[edge]
	after := min((among.cumulative[edge]-share)/among.streets[edge].share, 1)
	s.cut = int32(edge)
	for side, part := range [2]float64{1 - after, after} {
		s.halves[side] = street{whole.nodes, part * whole.length, part * whole.share, whole.oneWay}
		s.halves[side].nodes[1-side] = s.origin()
	}
}

// radii returns the radius of each share up to reach.
func (s *search) radii(ctx context.Context, way direction, reach float64) ([]float64, error) {
	wanted := sort.Search(shareCount, func(k int) bool { return shares[k] > reach })
	s.reset()
	s.offer(s.origin(), 0)
	for step := 0; len(s.queue) > 0 && len(s.found) < wanted; step++ {
		if step%8192 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		top := s.queue.PopByLeaf()
		distance, next := top.Key, top.Item
		if next.fronts > 0 {
			s.advance(distance)
			s.turn(-int(next.fronts), s.street(next.place))
		} else if !s.settled[next.place] {
			s.advance(distance)
			s.settle(next.place, way)
		}
	}
	// Rounding can leave the whole just short of a share of 1.
	for len(s.found) < wanted {
		s.found = append(s.found, s.lastRadius)
	}
	// The farthest point may be a lone one. So the last radius is not its distance,
	// but the one that gives the last step its true mean when drawn as a straight line.
	if wanted == shareCount {
		before := s.found[wanted-2]
		s.found[wanted-1] = max(2*s.tail/(1-shares[wanted-2])-before, before)
	}
	return s.found[:wanted], nil
}

func (s *search) reset() {
	for _, node := range s.touched {
		s.reached[node] = math.Inf(1)
		s.settled[node] = false
	}
	s.touched, s.queue = s.touched[:0], s.queue[:0]
	s.found = make([]float64, 0, shareCount)
	s.radius, s.covered, s.rate, s.tail, s.fronts = 0, 0, 0, 0, 0
}

func (s *search) street(edge int32) *street {
	if int(edge) >= len(s.streets) {
		return &s.halves[int(edge)-len(s.streets)]
	}
	return &s.streets[edge]
}

// advance moves every front on to the given distance.
func (s *search) advance(distance float64) {
	if s.fronts > 0 {
		s.cover(s.rate*(distance-s.radius), distance)
	}
	s.radius = distance
}

// cover takes in a share of the points that lies evenly between the present radius and the given one.
func (s *search) cover(share, radius float64) {
	for len(s.found) < shareCount && shares[len(s.found)] <= s.covered+share {
		part := (shares[len(s.found)] - s.covered) / share
		s.found = append(s.found, s.radius+part*(radius-s.radius))
	}
	s.covered += share
	inTail := min(s.covered-shares[shareCount-2], share)
	if inTail > 0 {
		s.tail += inTail * (radius - (radius-s.radius)*inTail/share/2)
	}
	s.lastRadius = radius
}

// turn starts fronts along a street, or ends them if their number is negative.
func (s *search) turn(fronts int, e *street) {
	s.fronts += fronts
	s.rate += float64(fronts) * e.share / e.length
	if s.fronts == 0 {
		s.rate = 0
	}
}

func (s *search) offer(node int32, distance float64) {
	if distance < s.reached[node] {
		if math.IsInf(s.reached[node], 1) {
			s.touched = append(s.touched, node)
		}
		s.reached[node] = distance
		s.queue.Push(distance, event{node, 0})
	}
}

// settle enters the streets at a node that the search has just come to.
func (s *search) settle(node int32, way direction) {
	s.settled[node] = true
	firstHalf := int32(len(s.streets))
	if node == s.origin() {
		s.enter(firstHalf, 1, way)
		s.enter(firstHalf+1, 0, way)
		return
	}
	for _, end := range s.ends[s.first[node]:s.first[node+1]] {
		edge, side := end>>1, end&1
		if edge == s.cut {
			edge = firstHalf + side
		}
		s.enter(edge, side, way)
	}
}

// enter starts along a street from its From (side 0) or its To (side 1).
func (s *search) enter(edge, side int32, way direction) {
	e := s.street(edge)
	oneWay := e.oneWay && way != eitherWay
	if oneWay && side == int32(way) {
		return
	}
	far := e.nodes[1-side]
	s.offer(far, s.radius+e.length)
	// A two-way street is entered from both ends, and a loop is so at one node.
	second := !oneWay && s.settled[far] && (far != e.nodes[side] || side == 1)
	switch {
	case e.share == 0:
	case e.length <= 1e-9*e.share*s.length:
		// Points so dense would swamp the rate, so they are taken in at once.
		if !second {
			s.cover(e.share, s.radius)
		}
	case second && s.reached[far]+e.length <= s.radius:
		// The front from the far end has come the whole way.
		s.turn(-1, e)
	case second:
		s.turn(1, e)
		s.queue.Push(max(s.radius, (s.reached[far]+s.radius+e.length)/2), event{edge, 2})
	case oneWay:
		s.turn(1, e)
		s.queue.Push(s.radius+e.length, event{edge, 1})
	default:
		s.turn(1, e)
	}
}
