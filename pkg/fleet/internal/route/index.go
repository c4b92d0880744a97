// Package route finds exact cheapest drives between points of a network. An edge's cost
// is its Length, which may stand for a time. Points and routes are measured in costs too.
//
// An [Index] keeps a table of the costs within a core of the nodes. A small
// network is all core. In a larger one the other nodes are contracted (Geisberger
// et al., 2008), and a query climbs from both ends to the core. The table has at
// most about a million entries, or 16 for each node if that is more.
package route

import (
	"context"
	"math"
	"sync"

	"rbmp/pkg/graph"
)

const none = -1

// The two ways in which a search can follow the arcs.
const (
	forward = iota
	backward
)

// arc is an edge driven one way, or a shortcut for two arcs in a row.
type arc struct {
	from, to int32
	// A shortcut is first and then second. For an edge, second is none, and
	// first is twice its number, plus 1 if it is driven from To to From.
	first, second int32
}

// link is an arc as seen from one of its nodes.
type link struct {
	cost      float64
	node, arc int32
}

// street is what a query needs of an edge.
type street struct {
	cost     float64
	from, to int32
	oneWay   bool
}

// Index is a network prepared for queries. It is safe for concurrent use.
type Index struct {
	streets []street
	arcs    []arc
	// into lists the edges' arcs by the node at which they arrive.
	into [][]link
	// upward has each contracted node's links to the nodes that outlasted it, by direction.
	upward [2][][]link
	// core lists the table's nodes, and rank gives each node's place among them, or none.
	core, rank []int32
	contracted bool
	// table and next are indexed by cell. next is the first arc of the drive.
	table []float64
	next  []int32
	// transposed is the table with each row and column exchanged. It is made when first asked for.
	transposed func() []float64
	// stretch is each edge's distance for a unit of cost, or nil if that is 1 everywhere. None is below leastStretch.
	stretch      []float64
	leastStretch float64
	totalCost    float64
}

// New indexes a valid network in which every edge can be reached from every other.
// It reports the share done as it goes. If ctx ends first, it soon returns the context's error.
func New(ctx context.Context, g *graph.Network, progress func(share float64)) (*Index, error) {
	return newIndex(ctx, g, max(1024, int(4*math.Sqrt(float64(len(g.Nodes))))), progress)
}

func newIndex(ctx context.Context, g *graph.Network, coreSize int, progress func(share float64)) (*Index, error) {
	x := &Index{leastStretch: 1, totalCost: g.Length(), streets: make([]street, len(g.Edges)), into: make([][]link, len(g.Nodes))}
	c := newContractor(x, len(g.Nodes))
	for i, e := range g.Edges {
		from, to := int32(e.From), int32(e.To)
		x.streets[i] = street{e.Length, from, to, e.OneWay}
		c.addStreet(arc{from, to, int32(2 * i), none}, e.Length)
		if !e.OneWay {
			c.addStreet(arc{to, from, int32(2*i + 1), none}, e.Length)
		}
	}
	if err := c.contract(ctx, coreSize, progress); err != nil {
		return nil, err
	}
	if err := x.tabulate(ctx, c.links[backward]); err != nil {
		return nil, err
	}
	x.upward, x.transposed = c.links, sync.OnceValue(x.transpose)
	for _, node := range x.core {
		x.upward[forward][node] = nil
		x.upward[backward][node] = nil
	}
	return x, nil
}

// SetDistances gives the edges' distances, where they are not their costs. It must come before any query.
func (x *Index) SetDistances(edges []graph.Edge) {
	x.stretch, x.leastStretch = make([]float64, len(edges)), math.Inf(1)
	for i, e := range edges {
		if e.Length > 0 {
			x.stretch[i] = e.Length / x.streets[i].cost
			x.leastStretch = min(x.leastStretch, x.stretch[i])
		}
	}
}

// MostCost bounds the cost of a cheapest drive that is no longer than a distance.
func (x *Index) MostCost(distance float64) float64 { return min(distance/x.leastStretch, x.totalCost) }

// cell is where the table holds the drive between two ranks of the core.
func (x *Index) cell(from, to int32) int { return int(to)*len(x.core) + int(from) }

// tabulate fills the table, by one search back from each node of the core.
func (x *Index) tabulate(ctx context.Context, into [][]link) error {
	x.table = make([]float64, len(x.core)*len(x.core))
	x.next = make([]int32, len(x.table))
	s := newSearch(len(into))
	for to, target := range x.core {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.reset()
		s.offer(target, 0, none)
		s.exhaust(into)
		for from, node := range x.core {
			cell := x.cell(int32(from), int32(to))
			x.table[cell] = s.cost[node]
			x.next[cell] = s.via[node]
		}
	}
	return nil
}

func (x *Index) transpose() []float64 {
	size, transposed := len(x.core), make([]float64, len(x.table))
	for cell, cost := range x.table {
		transposed[cell%size*size+cell/size] = cost
	}
	return transposed
}

// gate is a node by which a point is left or reached, and the cost between the two.
type gate struct {
	cost float64
	node int32
}

// gates returns the From and To nodes of a point's edge, for a drive that leaves
// the point (forward) or ends at it. One that is barred is infinitely far.
func (x *Index) gates(p graph.Point, direction int) [2]gate {
	s := &x.streets[p.Edge]
	gates := [2]gate{{p.Offset, s.from}, {s.cost - p.Offset, s.to}}
	s.bar(&gates[direction])
	return gates
}

// bar closes the gate that lies against the arrows, unless the point is at its node.
func (s *street) bar(g *gate) {
	if s.oneWay && g.cost > 0 {
		g.cost = math.Inf(1)
	}
}

// along returns the cost of a drive that stays on one edge, or +Inf if there is none.
func (x *Index) along(from, to graph.Point) float64 {
	if from.Edge != to.Edge || (to.Offset < from.Offset && x.streets[from.Edge].oneWay) {
		return math.Inf(1)
	}
	return math.Abs(to.Offset - from.Offset)
}
