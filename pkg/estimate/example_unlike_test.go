package estimate_test

import (
	"context"
	"fmt"
	"log"

	"rbmp/pkg/estimate"
	"rbmp/pkg/graph"
)

// Two streets of 1 km meet end to end. The first has three quarters of the riders, and half of the vehicles.
func ExampleUnlike() {
	road := &graph.Network{
		Nodes: make([]graph.XY, 3),
		Edges: []graph.Edge{{From: 0, To: 1, Length: 1000}, {From: 1, To: 2, Length: 1000}},
	}
	unlike, err := estimate.NewUnlike(context.Background(), road, []float64{3, 1}, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, count := range []float64{10, 10_000} {
		split, err := unlike.Counts(count, count)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%.0f a side: %.0f m, of which %.0f m is flow\n", count, split.Distance, split.Flow)
	}
	// Output:
	// 10 a side: 365 m, of which 250 m is flow
	// 10000 a side: 251 m, of which 250 m is flow
}
