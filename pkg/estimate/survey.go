package estimate

import (
	"context"
	"math"

	"rbmp/internal/base/fault"
	"rbmp/pkg/graph"
)

// Parts is the number of parts into which a [Survey] is cut. They take about equally long.
const Parts = 16

const (
	// origins is the number of points from which a network is searched.
	origins = 4096
	// edgeBudget bounds the edges that the searches of the whole network visit between them.
	edgeBudget = 1_600_000
	// goldenRatio spreads the origins so that the first few of them are even too.
	goldenRatio = 0.6180339887498949
)

// Survey is a network made ready for measuring, for callers that share the work
// among goroutines or processes. It is safe for concurrent use.
type Survey struct {
	streets []street
	// ends lists the edge ends at each node, from first[node] on. End 2e is the From of edge e, and 2e+1 its To.
	first, ends []int32
	// cumulative holds the share of the points on each edge and those before it.
	cumulative []float64
	length     float64
	shape      Shape
	oneWay     bool
}

// A street is an edge, with its share of the points.
type street struct {
	nodes         [2]int32
	length, share float64
	oneWay        bool
}

// Part is one part of a survey's result. It is plain data, to be passed to [Combine].
type Part struct {
	Index           int
	Length          float64
	Shape           Shape
	Inward, Outward []float64
}

// NewSurvey prepares a connected network. With one-way edges it must be strongly
// connected. weights gives each edge's relative share of the riders and of the
// vehicles alike; nil spreads them by length.
func NewSurvey(g *graph.Network, weights []float64) (*Survey, error) {
	// The formula takes just the networks that can be matched on.
	_, err := graph.NewMatcher(g)
	if err != nil {
		return nil, err
	}
	s := &Survey{length: g.Length(), oneWay: g.HasOneWay()}
	if s.length == 0 {
		return nil, fault.Invalid("every edge of the network has length zero")
	}
	err = s.weigh(g.Edges, weights)
	if err != nil {
		return nil, err
	}
	s.link(len(g.Nodes))
	s.shape = s.findShape()
	return s, nil
}

func (s *Survey) weigh(edges []graph.Edge, weights []float64) error {
	if weights != nil && len(weights) != len(edges) {
		return fault.Invalid("there are %d weights for %d edges", len(weights), len(edges))
	}
	s.streets = make([]street, len(edges))
	s.cumulative = make([]float64, len(edges))
	total := 0.0
	for i, e := range edges {
		weight := e.Length
		if weights != nil {
			weight = weights[i]
		}
		total += weight
		if !(weight >= 0) || math.IsInf(total, 0) {
			return fault.Invalid("the weight of edge %d is %g; it must be finite and not negative", i, weight)
		}
		s.streets[i] = street{[2]int32{int32(e.From), int32(e.To)}, e.Length, weight, e.OneWay}
		s.cumulative[i] = total
	}
	if total == 0 {
		return fault.Invalid("every weight is zero")
	}
	for i := range edges {
		s.streets[i].share /= total
		s.cumulative[i] /= total
	}
	return nil
}

func (s *Survey) link(nodes int) {
	s.first = make([]int32, nodes+1)
	s.ends = make([]int32, 2*len(s.streets))
	for end := range s.ends {
		s.first[s.streets[end/2].nodes[end%2]]++
	}
	for node := range nodes {
		s.first[node+1] += s.first[node]
	}
	for end := range s.ends {
		node := s.streets[end/2].nodes[end%2]
		s.first[node]--
		s.ends[s.first[node]] = int32(end)
	}
}

func (s *Survey) findShape() Shape {
	for _, e := range s.streets {
		if e.oneWay || math.Abs(e.share-e.length/s.length) > 1e-9*e.share {
			return General
		}
	}
	shape := Ring
	for node := range len(s.first) - 1 {
		degree := s.first[node+1] - s.first[node]
		if degree > 2 {
			return General
		}
		if degree == 1 {
			shape = Line
		}
	}
	return shape
}

// Measure computes one of the parts, from 0 to [Parts]−1. If ctx ends first, it
// soon returns the context's error.
func (s *Survey) Measure(ctx context.Context, index int) (Part, error) {
	if index < 0 || index >= Parts {
		return Part{}, fault.Invalid("there is no part %d: a survey has parts 0 to %d", index, Parts-1)
	}
	ways := []direction{eitherWay}
	if s.oneWay {
		ways = []direction{toOrigin, fromOrigin, eitherWay}
	}
	// Small shares need many origins but cost little, so only the first origins are followed all the way.
	complete := min(max(edgeBudget/len(s.streets)/len(ways), Parts), origins/8)
	inward, outward := newSums(), newSums()
	search := newSearch(s)
	radii := make([][]float64, len(ways))
	for i := index; i < origins; i += Parts {
		reach := float64(complete) / float64(i+1)
		search.place(s, i)
		for j, way := range ways {
			var err error
			radii[j], err = search.radii(ctx, way, reach*reach)
			if err != nil {
				return Part{}, err
			}
		}
		twoWay := radii[len(ways)-1]
		inward.add(radii[0], twoWay)
		if s.oneWay {
			outward.add(radii[1], twoWay)
		}
	}
	if !s.oneWay {
		copy(outward, inward)
	}
	return Part{index, s.length, s.shape, inward, outward}, nil
}
