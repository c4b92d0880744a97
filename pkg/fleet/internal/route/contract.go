package route

import (
	"context"
	"slices"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/heap"
)

const (
	// witnessNodes bounds a search for a way round a node. If it gives up too
	// soon, the result is a needless shortcut, which does no harm.
	witnessNodes = 60
	// tie lets a way round that is longer only by rounding stand in for a shortcut. Grids are full of those.
	tie = 1 + 1e-13
	// hubPairs is the number of ways through a node beyond which they are all taken to need shortcuts.
	hubPairs = 1 << 14
	// Streets need a few arcs for each edge. A network with no geography would
	// need one for each pair of nodes, and is refused at this many.
	arcsPerEdge, spareArcs = 16, 1 << 20
)

// contractor takes nodes out of a network, and adds shortcuts that keep the costs between the rest.
type contractor struct {
	*Index
	// links join the remaining nodes, by direction. A node that is taken out keeps those it had.
	links [2][][]link
	// depth is the longest climb that ends at each node, and lost counts its neighbours taken out.
	depth, lost []int32
	witness     *search
	needed      []shortcut
}

type shortcut struct {
	arc
	cost float64
}

func newContractor(x *Index, nodes int) *contractor {
	return &contractor{
		Index: x, links: [2][][]link{make([][]link, nodes), make([][]link, nodes)},
		depth: make([]int32, nodes), lost: make([]int32, nodes), witness: newSearch(nodes),
	}
}

func (c *contractor) addStreet(a arc, cost float64) {
	c.into[a.to] = append(c.into[a.to], link{cost, a.from, int32(len(c.arcs))})
	c.add(a, cost)
}

// add links two nodes by an arc, unless they have a link as short.
func (c *contractor) add(a arc, cost float64) {
	number := int32(len(c.arcs))
	c.arcs = append(c.arcs, a)
	if a.from != a.to {
		join(&c.links[forward][a.from], link{cost, a.to, number})
		join(&c.links[backward][a.to], link{cost, a.from, number})
	}
}

func join(links *[]link, l link) {
	i := find(*links, l.node)
	switch {
	case i < 0:
		*links = append(*links, l)
	case l.cost < (*links)[i].cost:
		(*links)[i] = l
	}
}

func find(links []link, node int32) int {
	return slices.IndexFunc(links, func(l link) bool { return l.node == node })
}

// contract takes out nodes, the least important first, and leaves the rest as the core.
func (c *contractor) contract(ctx context.Context, coreSize int, progress func(share float64)) error {
	// Every node starts at the front of the queue, and finds its place when it is first looked at.
	var queue heap.Heap[int32]
	for node, arriving := range c.into {
		if len(arriving) > 0 {
			queue.Push(-hubPairs, int32(node))
		}
	}
	surplus := len(queue) - coreSize
	c.contracted = surplus > 0
	for step := 0; len(queue) > coreSize; step++ {
		if step%64 == 0 {
			if err := ctx.Err(); err != nil {
				return err
			}
			// The last nodes have the most links, and take the longest.
			share := 1 - float64(len(queue)-coreSize)/float64(surplus)
			progress(share * share * share)
		}
		node := queue.Pop().Item
		importance := c.importance(node)
		if importance > queue[0].Key {
			queue.Push(importance, node)
			continue
		}
		if len(c.arcs)+c.pairs(node) > arcsPerEdge*len(c.streets)+spareArcs {
			return fault.Invalid("the network is too tangled to find routes on: its links do not keep to a map, as streets do")
		}
		c.takeOut(node)
	}
	c.rank = slices.Repeat([]int32{none}, len(c.into))
	for _, entry := range queue {
		c.core = append(c.core, entry.Item)
	}
	slices.Sort(c.core)
	for rank, node := range c.core {
		c.rank[node] = int32(rank)
	}
	return nil
}

func (c *contractor) pairs(node int32) int {
	return len(c.links[forward][node]) * len(c.links[backward][node])
}

// importance is low for a node whose going leaves few links and short climbs.
// Unless the node is a hub, it leaves the shortcuts in needed.
func (c *contractor) importance(node int32) float64 {
	added := c.pairs(node)
	if added <= hubPairs {
		c.findShortcuts(node)
		added = len(c.needed)
	}
	removed := len(c.links[forward][node]) + len(c.links[backward][node])
	return float64(added-removed) + float64(c.lost[node]+2*c.depth[node])
}

// findShortcuts lists the ways through a node for which there is no way round as short.
func (c *contractor) findShortcuts(node int32) {
	c.needed = c.needed[:0]
	outs := c.links[forward][node]
	for _, in := range c.links[backward][node] {
		c.searchRound(node, in)
		for _, out := range outs {
			cost := in.cost + out.cost
			if c.witness.cost[out.node] > cost*tie {
				c.needed = append(c.needed, shortcut{arc{in.node, out.node, in.arc, out.arc}, cost})
			}
		}
	}
}

// searchRound searches from the start of a link into a node, without passing that node.
func (c *contractor) searchRound(node int32, in link) {
	s := c.witness
	s.reset()
	s.offer(in.node, 0, none)
	for range witnessNodes {
		// The search need go only as far as the longest way through that is still unbeaten.
		limit := -1.0
		for _, out := range c.links[forward][node] {
			through := (in.cost + out.cost) * tie
			if through > limit && s.cost[out.node] > through {
				limit = through
			}
		}
		at := s.settle(limit)
		if at == none {
			return
		}
		for _, l := range c.links[forward][at] {
			cost := s.cost[at] + l.cost
			if cost <= limit && cost < s.cost[l.node] && l.node != node {
				s.offer(l.node, cost, none)
			}
		}
	}
}

// takeOut removes the node whose importance was just found.
func (c *contractor) takeOut(node int32) {
	if c.pairs(node) > hubPairs {
		c.findShortcuts(node)
	}
	for direction, links := range c.links {
		for _, l := range links[node] {
			back := &c.links[1-direction][l.node]
			i := find(*back, node)
			*back = slices.Delete(*back, i, i+1)
			c.lost[l.node]++
			c.depth[l.node] = max(c.depth[l.node], c.depth[node]+1)
		}
	}
	for _, s := range c.needed {
		c.add(s.arc, s.cost)
	}
}
