package main

import (
	"math/rand/v2"
	"slices"

	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
)

// unlikeNetworks names the subjects on which unlike spreads are tried. Each keeps its set.
var unlikeNetworks = []string{
	"Anaheim, one-way", "Friedrichshain", "Helsinki, district 1", "Cambridge, district 1", "Saclay, district 1", "Lima, district 1",
	"grid 20 by 20", "town 300", "one-way town 300",

	"Philadelphia, district 2", "Delft, one-way", "Munich, district 1", "Tokyo", "GeoDaNet", "Groenlo, one-way", "Shutesbury", "Mielec",
	"grid 6 by 40", "town 2000", "one-way grid 8 by 24", "one-way town 1000",
}

// unlikePrecision is the relative standard error to which each mean is simulated.
const unlikePrecision = 0.01

// An unlikeCase is one contrast on one network.
type unlikeCase struct {
	name, contrast string
	network        *graph.Network
	weights        montecarlo.Weights
	counts         []truth
}

// unlikeCases gives a network every other contrast and a part of the counts, taking
// turns with the other networks, since all the combinations would take too long.
func unlikeCases(s subject, g *graph.Network) []unlikeCase {
	turn := slices.Index(unlikeNetworks, s.name)
	var all []unlikeCase
	for i, c := range contrasts {
		if (turn+i)%2 == 1 {
			continue
		}
		riders, vehicles := c.weigh(g, rand.New(rand.NewPCG(uint64(turn), uint64(i))))
		var counts []truth
		for j, fewer := range sizes {
			more := func(step int) int { return scaled(fewer, ratios[(turn/2+i+j+step)%len(ratios)]) }
			counts = append(counts, truth{M: fewer, N: more(0)}, truth{M: more(2), N: fewer})
		}
		all = append(all, unlikeCase{s.name, c.name, g, montecarlo.Weights{Demand: riders, Supply: vehicles}, slices.Compact(counts)})
	}
	return all
}

func (c unlikeCase) truths(cache string) []truth {
	return must(cached(cache, c.name+"; "+c.contrast, func() ([]truth, error) {
		return simulateCounts(c.network, c.weights, c.counts, unlikePrecision), nil
	}))
}
