package main

import (
	"context"
	"math"
	"slices"

	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
)

// precision is the relative standard error to which each mean is simulated.
const precision = 0.005

// A truth is the simulated mean distance for M riders and N vehicles.
type truth struct {
	M, N         int
	Mean, StdErr float64
}

// The smaller side has each of the sizes, and the larger each of the ratios to it.
var (
	sizes  = []int{3, 10, 50, 250, 1500}
	ratios = []float64{1, 1.1, 1.3, 2, 4}
)

func scaled(count int, ratio float64) int { return int(math.Round(float64(count) * ratio)) }

// cases lists the counts to try. Fewer vehicles than riders is a case of its own only on one-way streets.
func cases(oneWay bool) []truth {
	var all []truth
	for _, fewer := range sizes {
		for _, ratio := range ratios {
			more := scaled(fewer, ratio)
			all = append(all, truth{M: fewer, N: more})
			if oneWay && (ratio == 1.3 || ratio == 4) {
				all = append(all, truth{M: more, N: fewer})
			}
		}
	}
	return slices.Compact(all)
}

// truths simulates a network's cases, unless the folder cache has them from an earlier run.
func truths(cache, name string, g *graph.Network, weights []float64) []truth {
	return must(cached(cache, name, func() ([]truth, error) {
		return simulateCounts(g, montecarlo.Weights{Demand: weights, Supply: weights}, cases(g.HasOneWay()), precision), nil
	}))
}

// simulateCounts fills in the means of all, each to a relative standard error.
func simulateCounts(g *graph.Network, weights montecarlo.Weights, all []truth, precision float64) []truth {
	space := must(montecarlo.Network(g, weights))
	for i := range all {
		t := &all[i]
		points := montecarlo.Counts(t.M, t.N)
		// A pilot with a seed of its own sets the number of trials, so that stopping does not bias the mean.
		const pilotTrials = 24
		pilot := must(space.Run(context.Background(), points, montecarlo.Options{Trials: pilotTrials, Workers: 1}))
		shortfall := max(1, pilot.StdErr/pilot.Mean/precision)
		trials := pilotTrials * shortfall * shortfall
		result := must(space.Run(context.Background(), points, montecarlo.Options{Trials: int(trials), Seed: uint64(i + 1), Workers: 1}))
		t.Mean, t.StdErr = result.Mean, result.StdErr
	}
	return all
}
