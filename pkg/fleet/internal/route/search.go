package route

import (
	"math"
	"slices"

	"rbmp/internal/base/heap"
)

// search is Dijkstra's algorithm, one step at a time. It costs only what it reaches.
type search struct {
	// cost is +Inf for a node that is not among those reached.
	cost []float64
	// via is the arc by which a node was reached, or none for a start.
	via      []int32
	reached  []int32
	frontier heap.Heap[int32]
}

func newSearch(nodes int) *search {
	return &search{cost: slices.Repeat([]float64{math.Inf(1)}, nodes), via: make([]int32, nodes)}
}

func (s *search) reset() {
	for _, node := range s.reached {
		s.cost[node] = math.Inf(1)
	}
	s.reached = s.reached[:0]
	s.frontier = s.frontier[:0]
}

// start begins a new search from a point's gates.
func (s *search) start(gates [2]gate) {
	s.reset()
	for _, g := range gates {
		s.offer(g.node, g.cost, none)
	}
}

// offer takes a way to a node, if it is the shortest so far.
func (s *search) offer(node int32, cost float64, via int32) {
	if s.improve(node, cost, via) {
		s.frontier.Push(cost, node)
	}
}

func (s *search) improve(node int32, cost float64, via int32) bool {
	known := s.cost[node]
	if cost >= known {
		return false
	}
	if known > math.MaxFloat64 {
		s.reached = append(s.reached, node)
	}
	s.cost[node] = cost
	s.via[node] = via
	return true
}

// settle returns the nearest node that it has not yet returned, or none if that is beyond the limit.
func (s *search) settle(limit float64) int32 {
	for len(s.frontier) > 0 && s.frontier[0].Key <= limit {
		top := s.frontier.Pop()
		if top.Key == s.cost[top.Item] {
			return top.Item
		}
	}
	return none
}

// exhaust follows the links as far as they go.
func (s *search) exhaust(links [][]link) {
	for node := s.settle(math.MaxFloat64); node != none; node = s.settle(math.MaxFloat64) {
		here := s.cost[node]
		for _, l := range links[node] {
			// A node that leads nowhere need not wait its turn.
			if here+l.cost < s.cost[l.node] && s.improve(l.node, here+l.cost, l.arc) && len(links[l.node]) > 0 {
				s.frontier.Push(here+l.cost, l.node)
			}
		}
	}
}
