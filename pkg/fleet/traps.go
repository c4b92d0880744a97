package fleet

import (
	"math"

	"rbmp/pkg/graph"
)

const (
	// trapPlaces is the number of places that are compared, each with all the others.
	trapPlaces = 1200
	// trapSteps is the length of the curve of traps, which is tabulated at 1, 2, 4, … vehicles.
	trapSteps = 9
	// Drives are sorted into bands, of which so many make a doubling, down to a millionth of the longest.
	bandBits = 4
	bands    = 20 << bandBits
)

// byRivals has a value for each step of the curve of traps.
type byRivals [trapSteps]float64

// measureTraps returns V(k): the variance over places of how often a vehicle there is a rider's nearest
// of k, where the mean is 1. It is large if there are dead ends and one-way pockets, in which vehicles pile up.
func (a *Area) measureTraps() []float64 {
	places := a.evenPlaces(trapPlaces)
	// beyond is the chance that all k vehicles are farther than the place of each rank.
	beyond := make([]byRivals, len(places)+1)
	for rank := range beyond {
		chance := 1 - float64(rank)/float64(len(places))
		for step := range trapSteps {
			beyond[rank][step] = chance
			chance *= chance
		}
	}
	field, _ := a.index.NewFields()
	chosen, drives := make([]byRivals, len(places)), make([]float64, len(places))
	for _, rider := range places {
		field.MoveTo(rider)
		for i, place := range places {
			drives[i] = field.Cost(place)
		}
		addChances(chosen, drives, beyond)
	}
	traps := make([]float64, trapSteps)
	for _, place := range chosen {
		for step, often := range place {
			traps[step] += (often - 1) * (often - 1) / float64(len(places))
		}
	}
	return traps
}

// addChances adds to each place its chance of holding one rider's nearest vehicle.
// The places in a band share its chance, which spares a sort and treats ties alike.
func addChances(chosen []byRivals, drives []float64, beyond []byRivals) {
	// The bits of a float that is not negative rise as its logarithm does.
	level := func(drive float64) int { return int(math.Float64bits(drive) >> (52 - bandBits)) }
	lowest := 0
	for _, drive := range drives {
		lowest = max(lowest, level(drive)-bands+1)
	}
	var counts [bands]int
	for _, drive := range drives {
		counts[max(level(drive)-lowest, 0)]++
	}
	var chances [bands]byRivals
	rank := 0
	for band, count := range counts {
		for step := 0; count > 0 && step < trapSteps; step++ {
			chances[band][step] = (beyond[rank][step] - beyond[rank+count][step]) / float64(count)
		}
		rank += count
	}
	for i, drive := range drives {
		place := &chosen[i]
		for step, chance := range &chances[max(level(drive)-lowest, 0)] {
			place[step] += chance
		}
	}
}

// evenPlaces returns points of costs, with an equal share of the requests between each and the next.
func (a *Area) evenPlaces(count int) []graph.Point {
	weights := a.weights
	if weights == nil {
		for _, e := range a.network.Edges {
			weights = append(weights, e.Length)
		}
	}
	spacing := 0.0
	for _, weight := range weights {
		spacing += weight / float64(count)
	}
	var places []graph.Point
	ahead := spacing / 2
	for edge, weight := range weights {
		for ; ahead < weight && len(places) < count; ahead += spacing {
			places = append(places, graph.Point{Edge: edge, Offset: ahead / weight * a.costs.Edges[edge].Length})
		}
		ahead -= weight
	}
	return places
}
