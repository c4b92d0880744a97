package rbmp_test

import (
	"fmt"
	"log"

	"rbmp/pkg/rbmp"
)

func ExampleExact() {
	// 50 riders and 75 vehicles on a 10 km corridor.
	distance, err := rbmp.Exact(50, 75)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f m\n", distance*10_000)
	// Output: 154 m
}

func ExampleRegularNetwork() {
	estimate, err := rbmp.RegularNetwork(5, 10, 1, 4)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f, with %.1f%% matched off their edge\n", estimate.Distance, 100*estimate.Alpha)
	// Output: 0.0704, with 2.2% matched off their edge
}

func ExampleMatchLine() {
	matching, err := rbmp.MatchLine([]float64{2, 5}, []float64{0, 3, 9})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(matching.Total, matching.Pairs, matching.UnmatchedSupply)
	// Output: 4 [{0 0 2} {1 1 2}] [2]
}
