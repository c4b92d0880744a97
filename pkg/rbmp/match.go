package rbmp

import (
	"cmp"
	"math"
	"slices"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
)

// Pair joins a demand point and a supply point, by their indices.
type Pair struct {
	Demand, Supply int
	Distance       float64
}

// Matching is a cheapest way to pair every point of the smaller side.
type Matching struct {
	Total float64
	// Pairs and the unmatched indices run from left to right along the line.
	Pairs                            []Pair
	UnmatchedDemand, UnmatchedSupply []int
}

// MatchLine matches points at the given positions, in any order, at least total
// distance. Either side may be the larger, or empty. It takes O(N) time after
// sorting; docs/methods/line-solver.md explains it.
func MatchLine(demand, supply []float64) (Matching, error) {
	if len(demand)+len(supply) > limit.LinePoints {
		return Matching{}, fault.Invalid("%d points exceed the limit of %d", len(demand)+len(supply), limit.LinePoints)
	}
	demandSpots, err := sortedSpots("demand", demand)
	if err != nil {
		return Matching{}, err
	}
	supplySpots, err := sortedSpots("supply", supply)
	if err != nil {
		return Matching{}, err
	}
	var result Matching
	if len(demand) <= len(supply) {
		supplySpots, result.UnmatchedSupply = removeSurplus(demandSpots, supplySpots)
	} else {
		demandSpots, result.UnmatchedDemand = removeSurplus(supplySpots, demandSpots)
	}
	// Equal sides pair off in order.
	result.Pairs = make([]Pair, len(demandSpots))
	for i, d := range demandSpots {
		s := supplySpots[i]
		result.Pairs[i] = Pair{d.index, s.index, math.Abs(d.at - s.at)}
		result.Total += result.Pairs[i].Distance
	}
	return result, nil
}

type spot struct {
	at    float64
	index int
}

func sortedSpots(side string, positions []float64) ([]spot, error) {
	spots := make([]spot, len(positions))
	for i, at := range positions {
		if !(math.Abs(at) <= limit.Length) {
			return nil, fault.Invalid("%s point %d is at %g; positions must be within ±%g", side, i, at, limit.Length)
		}
		spots[i] = spot{at, i}
	}
	slices.SortFunc(spots, func(a, b spot) int { return cmp.Or(cmp.Compare(a.at, b.at), a.index-b.index) })
	return spots, nil
}

// level follows the net supply curve's crossings of one height, from 1 to the
// surplus. One of its up-crossings stays unmatched, and the level pays for the
// length spent above before that crossing and below after it.
type level struct {
	// lead is the cost so far with the best crossing chosen, less the cost with
	// none chosen yet. When it turns positive, choosing afresh is cheaper.
	lead   float64
	since  float64 // where the curve last crossed
	chosen int     // position in the larger side, or −1
}

// removeSurplus splits the larger side into the points that an optimal matching
// uses, and the indices of the others.
func removeSurplus(fewer, more []spot) (kept []spot, unmatched []int) {
	levels := make([]level, len(more)-len(fewer))
	for j := range levels {
		levels[j].chosen = -1
	}
	// The curve's height is up−down; a step between heights j and j+1 touches levels[j].
	for down, up := 0, 0; up < len(more); {
		if down < len(fewer) && fewer[down].at < more[up].at {
			at := fewer[down].at
			down++
			if j := up - down; j >= 0 && j < len(levels) {
				levels[j].lead -= at - levels[j].since
				levels[j].since = at
			}
			continue
		}
		if j := up - down; j >= 0 && j < len(levels) {
			l, at := &levels[j], more[up].at
			l.lead += at - l.since
			l.since = at
			if l.chosen < 0 || l.lead > 0 {
				l.lead, l.chosen = 0, up
			}
		}
		up++
	}
	removed := make([]bool, len(more))
	for _, l := range levels {
		removed[l.chosen] = true
	}
	kept = more[:0]
	for i, s := range more {
		if removed[i] {
			unmatched = append(unmatched, s.index)
		} else {
			kept = append(kept, s)
		}
	}
	return kept, unmatched
}
