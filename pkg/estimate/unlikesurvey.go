package estimate

import (
	"context"
	"math"
	"slices"

	"rbmp/internal/base/fault"
	"rbmp/pkg/graph"
)

// A side is the riders or the vehicles.
type side int

const (
	riders side = iota
	vehicles
)

// UnlikeSurvey is a network with two spreads, made ready for measuring, for callers that
// share the work among goroutines or processes. It is safe for concurrent use.
type UnlikeSurvey struct {
	network *graph.Network
	sides   [2]*Survey
}

// UnlikePart is one part of an [UnlikeSurvey]'s result. It is plain data, to be passed to [CombineUnlike].
type UnlikePart struct {
	// Riders holds what is seen from riders, and Vehicles from vehicles.
	Riders, Vehicles OutlookPart
}

// OutlookPart is one part of an [Outlook].
type OutlookPart struct {
	Part Part
	// Origins has a group for each origin that was searched to the end.
	Origins []Group
	Flow    Flow
}

// NewUnlikeSurvey prepares a network as [NewSurvey] does, with weights for each side.
// The network must not change afterwards.
func NewUnlikeSurvey(g *graph.Network, riderWeights, vehicleWeights []float64) (*UnlikeSurvey, error) {
	s := &UnlikeSurvey{network: g}
	for i, weights := range [][]float64{riderWeights, vehicleWeights} {
		var err error
		s.sides[i], err = NewSurvey(g, weights)
		if err != nil {
			return nil, err
		}
	}
	return s, nil
}

// alike reports whether the two spreads are the same, but for rounding.
func (s *UnlikeSurvey) alike() bool {
	return slices.EqualFunc(s.sides[riders].streets, s.sides[vehicles].streets, func(a, b street) bool {
		return math.Abs(a.share-b.share) <= 1e-9*a.share
	})
}

// Measure computes one of the parts, from 0 to [Parts]−1. If ctx ends first, it
// soon returns the context's error.
func (s *UnlikeSurvey) Measure(ctx context.Context, index int) (part UnlikePart, err error) {
	// Survey.Measure also refuses an unknown part.
	if s.alike() || index < 0 || index >= Parts {
		part.Riders.Part, err = s.sides[riders].Measure(ctx, index)
		part.Vehicles = part.Riders
		return part, err
	}
	for from, outlook := range []*OutlookPart{&part.Riders, &part.Vehicles} {
		*outlook, err = s.look(ctx, side(from), index)
		if err != nil {
			return UnlikePart{}, err
		}
		// The flows near balance are the slow ones, so the two sides take them at opposite ends.
		k := flowOfPart(side(from), index)
		if k < len(flowRatios) {
			outlook.Flow, err = s.flow(ctx, side(from), flowRatios[k])
			if err != nil {
				return UnlikePart{}, err
			}
		}
	}
	return part, nil
}

func flowOfPart(from side, index int) int {
	if from == vehicles {
		return Parts - 1 - index
	}
	return index
}

// NewUnlike measures a network with two spreads on the calling goroutine. See [NewUnlikeSurvey]
// for the arguments. If ctx ends first, it soon returns the context's error.
func NewUnlike(ctx context.Context, g *graph.Network, riderWeights, vehicleWeights []float64) (*Unlike, error) {
	survey, err := NewUnlikeSurvey(g, riderWeights, vehicleWeights)
	if err != nil {
		return nil, err
	}
	parts := make([]UnlikePart, Parts)
	for i := range parts {
		parts[i], err = survey.Measure(ctx, i)
		if err != nil {
			return nil, err
		}
	}
	return CombineUnlike(parts)
}

// CombineUnlike is [Combine] for the parts of an [UnlikeSurvey].
func CombineUnlike(parts []UnlikePart) (*Unlike, error) {
	var sides [2][]OutlookPart
	for _, part := range parts {
		sides[riders], sides[vehicles] = append(sides[riders], part.Riders), append(sides[vehicles], part.Vehicles)
	}
	u := &Unlike{}
	for from, outlook := range []*Outlook{&u.Riders, &u.Vehicles} {
		err := outlook.combine(side(from), sides[from])
		if err != nil {
			return nil, err
		}
	}
	return u, nil
}

func (o *Outlook) combine(from side, parts []OutlookPart) error {
	var sums []Part
	var origins []Group
	for _, part := range parts {
		sums, origins = append(sums, part.Part), append(origins, part.Origins...)
	}
	profile, err := Combine(sums)
	if err != nil {
		return err
	}
	o.Profile = *profile
	if origins == nil {
		return nil
	}
	for k := range flowRatios {
		o.Flows = append(o.Flows, parts[flowOfPart(from, k)].Flow)
	}
	if slices.ContainsFunc(origins, Group.damaged) {
		return fault.Invalid("the parts are damaged, or from different surveys")
	}
	o.Groups = groupOrigins(origins, profile)
	return nil
}
