package estimate

import (
	"context"
	"math"

	"rbmp/pkg/graph"
)

// Flow is the matching of endlessly many points, at some ratio of the two counts.
type Flow struct {
	// Distance is the mean over all the pairs.
	Distance float64
	// Moved is the share of the smaller side that cannot be served on its own street.
	Moved float64
}

// flowRatios are the smaller count over the larger, at which the flow is solved. It changes fastest near balance.
var flowRatios = [...]float64{1, 0.975, 0.94, 0.88, 0.8, 0.7, 0.57, 0.43, 0.3, 0.18, 0.09, 0.03}

// flowPoints is the number of points that stand for the two masses.
const flowPoints = 12000

// flow is the least cost of serving a unit mass of one side from a mass 1/ratio of the other.
// What both have on a street stays there. The exact matcher is given evenly spaced points of the rest.
func (s *UnlikeSurvey) flow(ctx context.Context, fewer side, ratio float64) (Flow, error) {
	streets, others := s.sides[fewer].streets, s.sides[1-fewer].streets
	lacking, spare := make([]float64, len(streets)), make([]float64, len(streets))
	var allLacking, allSpare float64
	for i := range streets {
		lacking[i] = max(streets[i].share-others[i].share/ratio, 0)
		allLacking += lacking[i]
	}
	if allLacking < 1e-9 {
		return Flow{}, nil
	}
	for i := range streets {
		spare[i] = max(others[i].share/ratio-streets[i].share, 0)
		allSpare += spare[i]
	}
	// A mass too small for one point still gets one, so that the number of spare points stays bounded.
	pairs := math.Ceil(flowPoints * allLacking / (allLacking + allSpare))
	spares := min(max(math.Round(pairs*allSpare/allLacking), pairs), 2*flowPoints)
	var points [2][]graph.Point
	points[fewer] = evenPoints(streets, lacking, allLacking/pairs)
	points[1-fewer] = evenPoints(streets, spare, allSpare/spares)
	// A matcher serves one goroutine.
	matcher, err := graph.NewMatcher(s.network)
	if err != nil {
		return Flow{}, err
	}
	cost, err := matcher.CostContext(ctx, points[riders], points[vehicles])
	return Flow{cost * allLacking / pairs, allLacking}, err
}

// evenPoints walks along the streets in order, and leaves a point in the middle of each step of mass.
func evenPoints(streets []street, mass []float64, step float64) (points []graph.Point) {
	next := step / 2
	for i, e := range streets {
		for ; next < mass[i]; next += step {
			points = append(points, graph.Point{Edge: i, Offset: e.length * (next / mass[i])})
		}
		next -= mass[i]
	}
	return points
}

// flowAt interpolates between the solved flows.
func (o *Outlook) flowAt(ratio float64) Flow {
	k := len(flowRatios) - 1
	for flowRatios[k] < ratio {
		k--
	}
	// With endless choice, all that is left is the way to the nearest street that has any.
	before := o.Flows[k]
	nextRatio, next := 0.0, Flow{min(before.Distance, o.Profile.Inward.Radius[0]), before.Moved}
	if k+1 < len(flowRatios) {
		nextRatio, next = flowRatios[k+1], o.Flows[k+1]
	}
	part := (flowRatios[k] - ratio) / (flowRatios[k] - nextRatio)
	// The distance ends like a square where the spare side comes to suffice, so its root is the straighter.
	root := mix(math.Sqrt(before.Distance), math.Sqrt(next.Distance), part)
	return Flow{root * root, mix(before.Moved, next.Moved, part)}
}
