package main

import "rbmp/pkg/graph"

func generated() []subject {
	const twoWay, oneWay = generatedTwoWay, generatedOneWay
	return []subject{
		ready(choosing, twoWay, "honeycomb torus 36", must(graph.Regular(3, 36, 1))),
		ready(choosing, twoWay, "square torus 36", must(graph.Regular(4, 36, 1))),
		ready(choosing, twoWay, "triangular torus 36", must(graph.Regular(6, 36, 1))),
		ready(choosing, twoWay, "square torus 800", must(graph.Regular(4, 800, 1))),
		ready(choosing, twoWay, "grid 4 by 4", must(graph.Grid(4, 4, 1))),
		ready(choosing, twoWay, "grid 20 by 20", must(graph.Grid(20, 20, 1))),
		ready(choosing, twoWay, "ladder 30", must(graph.Grid(2, 30, 1))),
		ready(choosing, twoWay, "town 300", must(graph.Town(300, 1, 1))),
		ready(choosing, twoWay, "binary tree 62", tree(2, 62)),
		ready(choosing, twoWay, "star 5", tree(5, 5)),
		ready(choosing, twoWay, "town 400 with 6 country roads", withRoads(must(graph.Town(400, 1, 2)), 6, 40)),
		ready(choosing, oneWay, "one-way grid 4 by 4", must(graph.OneWayGrid(4, 4, 1))),
		ready(choosing, oneWay, "one-way grid 16 by 16", must(graph.OneWayGrid(16, 16, 1))),
		ready(choosing, oneWay, "one-way town 300", must(graph.OneWayTown(300, 1, 1))),

		ready(heldOut, twoWay, "honeycomb torus 300", must(graph.Regular(3, 300, 1))),
		ready(heldOut, twoWay, "grid 6 by 40", must(graph.Grid(6, 40, 1))),
		ready(heldOut, twoWay, "town 60", must(graph.Town(60, 1, 3))),
		ready(heldOut, twoWay, "town 2000", must(graph.Town(2000, 1, 4))),
		ready(heldOut, twoWay, "ternary tree 120", tree(3, 120)),
		ready(heldOut, twoWay, "star 12", tree(12, 12)),
		ready(heldOut, twoWay, "grid 12 by 12 with 3 country roads", withRoads(must(graph.Grid(12, 12, 1)), 3, 50)),
		ready(heldOut, oneWay, "one-way grid 8 by 24", must(graph.OneWayGrid(8, 24, 1))),
		ready(heldOut, oneWay, "one-way town 80", must(graph.OneWayTown(80, 1, 5))),
		ready(heldOut, oneWay, "one-way town 1000", must(graph.OneWayTown(1000, 1, 6))),
	}
}

// ready is a subject whose network is already built.
func ready(set, group, name string, g *graph.Network) subject {
	return subject{set, group, name, func() (*graph.Network, error) { return g, nil }, nil}
}

// tree gives each node in turn the same number of children, until the edges run out.
func tree(children, edges int) *graph.Network {
	g := &graph.Network{Nodes: make([]graph.XY, edges+1)}
	for i := range edges {
		g.Edges = append(g.Edges, graph.Edge{From: i / children, To: i + 1, Length: 1})
	}
	return g
}

// withRoads adds long dead ends.
func withRoads(g *graph.Network, roads int, length float64) *graph.Network {
	nodes := len(g.Nodes)
	for i := range roads {
		g.Edges = append(g.Edges, graph.Edge{From: i * nodes / roads, To: len(g.Nodes), Length: length})
		g.Nodes = append(g.Nodes, graph.XY{})
	}
	return g
}
