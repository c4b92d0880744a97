package dispatch

import (
	"context"
	"slices"

	"rbmp/pkg/graph"
)

// match gives a batch to the network solver.
func (d *Dispatcher) match(ctx context.Context, b *Batch) error {
	matcher, vehicles, err := d.matcherFor(b)
	if err != nil {
		return err
	}
	matching, err := matcher.Solve(ctx, b.Riders, vehicles, graph.Options{})
	for _, p := range matching.Pairs {
		d.pairs = append(d.pairs, Pair{p.Demand, p.Supply, p.Distance})
	}
	return err
}

// matcherFor returns a solver, and the vehicles' points for it. It knows nothing of delays, so for those
// each node gets a dead end, and a vehicle stands as far up that as its delay costs.
func (d *Dispatcher) matcherFor(b *Batch) (matcher *graph.Matcher, vehicles []graph.Point, err error) {
	if !slices.ContainsFunc(b.Delays, func(delay float64) bool { return delay > 0 }) {
		if d.matcher == nil {
			d.matcher, err = graph.NewMatcher(d.network)
		}
		return d.matcher, b.Vehicles, err
	}
	if d.spurred == nil {
		d.spurred, err = graph.NewMatcher(d.withSpurs())
	}
	d.spurPoints = append(d.spurPoints[:0], b.Vehicles...)
	for i, p := range b.Vehicles {
		if b.Delays[i] == 0 {
			continue
		}
		node := d.network.Edges[p.Edge].To
		if p.Offset == 0 {
			node = d.network.Edges[p.Edge].From
		}
		d.spurPoints[i] = graph.Point{Edge: d.spurOf[node], Offset: min(b.Delays[i], d.spurLength)}
	}
	return d.spurred, d.spurPoints, err
}

// withSpurs returns the network with a dead end at each node that has a street. None is shorter than a street, and so than a delay.
func (d *Dispatcher) withSpurs() *graph.Network {
	g := &graph.Network{Nodes: slices.Clone(d.network.Nodes), Edges: slices.Clone(d.network.Edges)}
	d.spurOf = make([]int, len(g.Nodes))
	for _, e := range d.network.Edges {
		d.spurLength = max(d.spurLength, e.Length)
	}
	for _, e := range d.network.Edges {
		for _, node := range [2]int{e.From, e.To} {
			if d.spurOf[node] == 0 {
				d.spurOf[node] = len(g.Edges)
				g.Edges = append(g.Edges, graph.Edge{From: node, To: len(g.Nodes), Length: d.spurLength})
				g.Nodes = append(g.Nodes, g.Nodes[node])
			}
		}
	}
	return g
}
