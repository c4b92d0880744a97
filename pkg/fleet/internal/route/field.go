package route

import (
	"math"
	"slices"

	"rbmp/pkg/graph"
)

const unknown = -1

// Field gives the costs of drives between one point and many. It works a node's cost out from those of the nodes above
// it when first asked, and keeps it ("lazy RPHAST": Strasser and Zeitz, 2021). Each goroutine needs its own.
type Field struct {
	climb *climb
	point graph.Point
	// table has a row for each rank of the core, with the drives between it and the others that the field needs.
	table []float64
	// known has each node's cost, or unknown. The others are listed in found.
	known []float64
	found []int32
	// row is a buffer for Fill.
	row []float64
}

// NewFields returns a field of the drives that end at its point, and one of those
// that begin there. Where every street is two-way, they are one and the same.
func (x *Index) NewFields() (inward, outward *Field) {
	inward = x.newField(backward, x.table)
	if !slices.ContainsFunc(x.streets, func(s street) bool { return s.oneWay }) {
		return inward, inward
	}
	return inward, x.newField(forward, x.transposed())
}

func (x *Index) newField(direction int, table []float64) *Field {
	return &Field{climb: x.newClimb(direction), point: graph.Point{Edge: none}, table: table, known: slices.Repeat([]float64{unknown}, len(x.rank))}
}

// MoveTo sets the field's point.
func (f *Field) MoveTo(p graph.Point) {
	if p == f.point {
		return
	}
	for _, node := range f.found {
		f.known[node] = unknown
	}
	f.point, f.found = p, f.found[:0]
	f.climb.from(p)
	f.climb.thin()
}

// Fill works out the whole core at once, which is quicker if most of it will be asked for.
func (f *Field) Fill() {
	x := f.climb.index
	f.row = f.row[:0]
	for i, entry := range f.climb.entries {
		from := f.table[x.cell(0, entry.node):][:len(x.core)]
		if i == 0 {
			f.row = append(f.row, from...)
			for rank := range f.row {
				f.row[rank] += entry.cost
			}
			continue
		}
		for rank, cost := range from {
			f.row[rank] = least(f.row[rank], entry.cost+cost)
		}
	}
	for rank, cost := range f.row {
		f.known[x.core[rank]] = cost
	}
	f.found = append(f.found, x.core[:len(f.row)]...)
}

// Cost returns that of the cheapest drive between the field's point and another.
func (f *Field) Cost(p graph.Point) float64 {
	x := f.climb.index
	s := &x.streets[p.Edge]
	fromCost, toCost := p.Offset, s.cost-p.Offset
	cost := math.Inf(1)
	if p.Edge == f.point.Edge && f.climb.direction == forward {
		cost = x.along(f.point, p)
	} else if p.Edge == f.point.Edge {
		cost = x.along(p, f.point)
	}
	// On a one-way street a point is reached by From and left by To, unless it is at the other node.
	if !s.oneWay || f.climb.direction == forward || fromCost == 0 {
		cost = least(cost, fromCost+f.node(s.from))
	}
	if !s.oneWay || f.climb.direction == backward || toCost == 0 {
		cost = least(cost, toCost+f.node(s.to))
	}
	return cost
}

func (f *Field) node(node int32) float64 {
	if f.known[node] == unknown {
		f.find(node)
	}
	return f.known[node]
}

func (f *Field) find(node int32) {
	c := f.climb
	cost := c.cost[node]
	if rank := c.index.rank[node]; rank != none {
		for _, entry := range c.entries {
			cost = least(cost, entry.cost+f.table[c.index.cell(rank, entry.node)])
		}
	}
	for _, l := range c.index.upward[1-c.direction][node] {
		cost = least(cost, l.cost+f.node(l.node))
	}
	f.known[node] = cost
	f.found = append(f.found, node)
}
