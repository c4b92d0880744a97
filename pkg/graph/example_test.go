package graph_test

import (
	"fmt"
	"log"

	"rbmp/pkg/graph"
)

func ExampleMatcher_Match() {
	// Three streets meet at node 0.
	streets := &graph.Network{
		Nodes: make([]graph.XY, 4),
		Edges: []graph.Edge{{From: 0, To: 1, Length: 100}, {From: 0, To: 2, Length: 200}, {From: 0, To: 3, Length: 300}},
	}
	matcher, err := graph.NewMatcher(streets)
	if err != nil {
		log.Fatal(err)
	}
	riders := []graph.Point{{Edge: 0, Offset: 40}, {Edge: 2, Offset: 250}}
	taxis := []graph.Point{{Edge: 1, Offset: 190}, {Edge: 1, Offset: 30}, {Edge: 2, Offset: 200}}
	matching, err := matcher.Match(riders, taxis)
	if err != nil {
		log.Fatal(err)
	}
	for _, pair := range matching.Pairs {
		fmt.Printf("rider %d, taxi %d: %g by %+v\n", pair.Demand, pair.Supply, pair.Distance, pair.Route)
	}
	fmt.Println("total", matching.Total, "idle", matching.UnmatchedSupply)
	// Output:
	// rider 0, taxi 1: 70 by [{Edge:0 From:40 To:0} {Edge:1 From:0 To:30}]
	// rider 1, taxi 2: 50 by [{Edge:2 From:250 To:200}]
	// total 120 idle [0]
}

func ExampleRegular() {
	honeycomb, err := graph.Regular(3, 36, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(honeycomb.Nodes), "nodes")

	_, err = graph.Regular(5, 36, 1)
	fmt.Println(err)
	// Output:
	// 24 nodes
	// no network of degree 5 has exactly 36 edges; try 35 or 40
}

func ExampleTown() {
	town, err := graph.Town(500, 80, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d streets, %.0f m in all\n", len(town.Edges), town.Length())
	// Output: 500 streets, 40000 m in all
}
