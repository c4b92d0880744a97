// Package estimate gives the mean distance between optimally matched riders and
// vehicles on any street network, by formula. It draws nothing at random.
//
// A network is measured once, by [NewProfile], for how fast street comes within
// reach of a point. The [Profile] then answers for any counts or densities.
// The answer is exact on a line and on a ring, and an estimate elsewhere:
// docs/methods/any-network.md gives the formula and its measured errors.
//
// A profile is for two sides that are spread in the same way. Where they differ,
// [NewUnlike] measures both, and also solves a few transport problems between them.
//
// Every error that a bad argument causes matches rbmp.ErrInvalid.
package estimate

import (
	"context"
	"math"
	"slices"

	"rbmp/internal/base/fault"
	"rbmp/pkg/graph"
)

// The curves are tabulated at shares from 2⁻²⁰ to 1, evenly on a logarithmic scale.
const (
	perDoubling = 4
	doublings   = 20
	shareCount  = doublings*perDoubling + 1
	// shareRatio is that of neighbouring shares.
	shareRatio = 1.189207115002721
)

var shares = func() (q [shareCount]float64) {
	for k := range q {
		q[k] = math.Exp2(float64(k)/perDoubling - doublings)
	}
	return q
}()

// Shares returns the shares of the points at which [Curves] are tabulated. They rise to 1.
func Shares() []float64 { return slices.Clone(shares[:]) }

// Shape tells the networks that have an exact formula from the rest.
type Shape int

// A Line or a Ring is two-way and evenly weighted, and may be cut into any number of edges.
const (
	General Shape = iota
	Line
	Ring
)

// Profile is all that the formula needs to know of a network. It is plain data,
// and safe for concurrent use.
type Profile struct {
	// Length is the sum of the edges' lengths.
	Length float64
	// Shape is not General just where the formula is exact.
	Shape Shape
	// Inward describes the drives to a point, and Outward those from it. They
	// are equal unless some street is one-way.
	Inward, Outward Curves
}

// Curves say how far one must look to find each of the [Shares] of the points.
type Curves struct {
	// Radius is the mean distance within which that share lies. The last is not
	// that of the farthest point, but is set so that the mean distance comes out right.
	Radius []float64
	// Growth is how far a surplus of that share must move to get through its narrowest
	// way out, on average. It is a distance, the G(q) of docs/methods/any-network.md.
	Growth []float64
}

// NewProfile measures a network on the calling goroutine. See [NewSurvey] for
// the arguments. If ctx ends first, it soon returns the context's error.
func NewProfile(ctx context.Context, g *graph.Network, weights []float64) (*Profile, error) {
	survey, err := NewSurvey(g, weights)
	if err != nil {
		return nil, err
	}
	parts := make([]Part, Parts)
	for i := range parts {
		parts[i], err = survey.Measure(ctx, i)
		if err != nil {
			return nil, err
		}
	}
	return Combine(parts)
}

// Combine makes the profile from all [Parts] parts of one network's survey, in
// order. Who measured which part makes no difference, even to the last bit.
func Combine(parts []Part) (*Profile, error) {
	if len(parts) != Parts {
		return nil, fault.Invalid("a profile needs %d parts, not %d", Parts, len(parts))
	}
	p := &Profile{Length: parts[0].Length, Shape: parts[0].Shape}
	inward, outward := newSums(), newSums()
	for i, part := range parts {
		if part.Index != i || part.Length != p.Length || len(part.Inward) != len(inward) || len(part.Outward) != len(outward) {
			return nil, fault.Invalid("part %d of the profile is missing, out of order or from another network", i)
		}
		for k := range inward {
			inward[k] += part.Inward[k]
			outward[k] += part.Outward[k]
		}
	}
	p.Inward, p.Outward = inward.curves(), outward.curves()
	return p, nil
}

// sums has three totals for each share: the origins that were followed so far,
// their steps in radius from the share before, and their growths.
type sums []float64

func newSums() sums { return make(sums, 3*shareCount) }

// add counts one origin, whose radii may stop short of the last share.
// twoWay has the radii that it would have if no street were one-way.
func (s sums) add(radii, twoWay []float64) {
	// A share looks for its bottleneck among the steps since a quarter of it.
	var steps [2 * perDoubling]float64
	var shareBefore, radiusBefore float64
	for k, radius := range radii {
		root := math.Sqrt(shares[k])
		steps[k%len(steps)] = root * (radius - radiusBefore) / (shares[k] - shareBefore)
		growth := root * greatest(steps[:])
		if radius > 0 {
			// On one-way streets, surpluses that lie the wrong way round cannot cancel.
			growth *= 1 + 2.0/3*(1-twoWay[k]/radius)
		}
		s[3*k]++
		s[3*k+1] += radius - radiusBefore
		s[3*k+2] += growth
		shareBefore, radiusBefore = shares[k], radius
	}
}

// greatest is slices.Max, which in WebAssembly makes a call for each float.
func greatest(values []float64) float64 {
	most := values[0]
	for _, v := range values[1:] {
		if v > most {
			most = v
		}
	}
	return most
}

// curves adds up mean steps, so that the radius rises although fewer origins reach the larger shares.
func (s sums) curves() Curves {
	c := Curves{make([]float64, shareCount), make([]float64, shareCount)}
	radius := 0.0
	for k := range shareCount {
		radius += s[3*k+1] / s[3*k]
		c.Radius[k] = radius
		c.Growth[k] = s[3*k+2] / s[3*k]
	}
	return c
}
