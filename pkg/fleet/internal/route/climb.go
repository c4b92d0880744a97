package route

import (
	"cmp"
	"slices"

	"rbmp/pkg/graph"
)

// climb is a search from a point, or back from it, up the hierarchy as far as the core.
type climb struct {
	*search
	index     *Index
	direction int
	// entries are the ranks at which it reached the core, with their costs.
	entries []gate
}

func (x *Index) newClimb(direction int) *climb {
	return &climb{search: newSearch(len(x.rank)), index: x, direction: direction}
}

func (c *climb) from(p graph.Point) {
	x := c.index
	c.start(x.gates(p, c.direction))
	c.exhaust(x.upward[c.direction])
	c.entries = c.entries[:0]
	for _, node := range c.reached {
		if x.rank[node] != none {
			c.entries = append(c.entries, gate{c.cost[node], x.rank[node]})
		}
	}
	const few = 32
	if len(c.entries) > few {
		c.thin()
	}
}

// thin drops the entries that are better reached through a nearer one. On a grid that is most of them.
func (c *climb) thin() {
	slices.SortFunc(c.entries, func(a, b gate) int { return cmp.Compare(a.cost, b.cost) })
	kept := c.entries[:0]
	for _, entry := range c.entries {
		if !slices.ContainsFunc(kept, func(nearer gate) bool { return c.through(nearer, entry.node) <= entry.cost }) {
			kept = append(kept, entry)
		}
	}
	c.entries = kept
}

// through returns the cost of the drive between the climb's point and a rank of the core, by way of an entry.
func (c *climb) through(entry gate, rank int32) float64 {
	if c.direction == forward {
		return entry.cost + c.index.table[c.index.cell(entry.node, rank)]
	}
	return entry.cost + c.index.table[c.index.cell(rank, entry.node)]
}
