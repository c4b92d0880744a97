package montecarlo_test

import (
	"context"
	"fmt"
	"log"

	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
)

func ExampleSpace_Run() {
	torus, err := graph.Regular(4, 36, 1)
	if err != nil {
		log.Fatal(err)
	}
	space, err := montecarlo.Network(torus, montecarlo.Weights{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := space.Run(context.Background(), montecarlo.Densities(5, 8), montecarlo.Options{Trials: 2000, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f after %d trials\n", result.Mean, result.Trials)
	// Output: 0.11 after 2000 trials
}
