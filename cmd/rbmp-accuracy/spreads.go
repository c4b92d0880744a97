package main

import (
	"math"
	"math/rand/v2"

	"rbmp/pkg/graph"
)

// A contrast spreads the riders one way and the vehicles another. Nil weights are even.
type contrast struct {
	name  string
	weigh func(g *graph.Network, random *rand.Rand) (riders, vehicles []float64)
}

var contrasts = []contrast{
	{"10% of riders in a spot", ridersInSpot(0.1)},
	{"30% of riders in a spot", ridersInSpot(0.3)},
	{"70% of riders in a spot", ridersInSpot(0.7)},
	{"70% of vehicles in a spot", func(g *graph.Network, random *rand.Rand) (riders, vehicles []float64) {
		return nil, spot(g, random.IntN(len(g.Edges)), 0.08, 0.7)
	}},
	{"Two different spots", func(g *graph.Network, random *rand.Rand) (riders, vehicles []float64) {
		return spot(g, random.IntN(len(g.Edges)), 0.08, 0.5), spot(g, random.IntN(len(g.Edges)), 0.08, 0.5)
	}},
	{"One centre, two widths", func(g *graph.Network, random *rand.Rand) (riders, vehicles []float64) {
		centre := random.IntN(len(g.Edges))
		return spot(g, centre, 0.1, 0.9), spot(g, centre, 0.25, 0.9)
	}},
	{"No street shared", func(g *graph.Network, random *rand.Rand) (riders, vehicles []float64) {
		riders, vehicles = make([]float64, len(g.Edges)), make([]float64, len(g.Edges))
		for rank, i := range spread(g, random.IntN(len(g.Edges))) {
			if rank < len(g.Edges)/3 {
				riders[i] = g.Edges[i].Length
			} else {
				vehicles[i] = g.Edges[i].Length
			}
		}
		return riders, vehicles
	}},
	{"Lognormal weights by street", func(g *graph.Network, random *rand.Rand) (riders, vehicles []float64) {
		for _, e := range g.Edges {
			riders = append(riders, e.Length*math.Exp(random.NormFloat64()))
			vehicles = append(vehicles, e.Length*math.Exp(random.NormFloat64()))
		}
		return riders, vehicles
	}},
	{"Vehicles on 20 streets", func(g *graph.Network, random *rand.Rand) (riders, vehicles []float64) {
		vehicles = make([]float64, len(g.Edges))
		for range 20 {
			vehicles[random.IntN(len(g.Edges))]++
		}
		return nil, vehicles
	}},
}

func ridersInSpot(share float64) func(*graph.Network, *rand.Rand) (riders, vehicles []float64) {
	return func(g *graph.Network, random *rand.Rand) (riders, vehicles []float64) {
		return spot(g, random.IntN(len(g.Edges)), 0.05, share), nil
	}
}

// spot puts a share of the points around an edge, and spreads the rest evenly. The spot
// fades by a factor of e over each part width of the edges, taken outward from its centre.
func spot(g *graph.Network, centre int, width, share float64) []float64 {
	weights := make([]float64, len(g.Edges))
	total, length := 0.0, g.Length()
	for rank, i := range spread(g, centre) {
		weights[i] = g.Edges[i].Length * math.Exp(-float64(rank)/float64(len(g.Edges))/width)
		total += weights[i]
	}
	for i, e := range g.Edges {
		weights[i] = share*weights[i]/total + (1-share)*e.Length/length
	}
	return weights
}
