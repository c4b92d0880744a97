package estimate

import (
	"context"
	"math"
)

// look searches for the other side's points, from origins that are spread as one side's own.
func (s *UnlikeSurvey) look(ctx context.Context, from side, index int) (OutlookPart, error) {
	own := s.sides[from]
	ways := []direction{eitherWay}
	if own.oneWay {
		ways = []direction{toOrigin, fromOrigin, eitherWay}
		if from == vehicles {
			ways[0], ways[1] = fromOrigin, toOrigin
		}
	}
	complete := min(max(edgeBudget/len(own.streets)/(len(ways)+1), 4*Parts), 16*Parts)
	inward, outward := newSums(), newSums()
	part := OutlookPart{Part: Part{index, own.length, General, inward, outward}}
	partners, rivals := newSearch(s.sides[1-from]), newSearch(own)
	radii := make([][]float64, len(ways))
	// Where the other side is far off, even a small share takes a long search. So those searches have a budget too.
	for i, budget := index, edgeBudget/Parts/2; i < origins/2 && budget > 0; i += Parts {
		reach := float64(complete) / float64(i+1)
		partners.place(own, i)
		for j, way := range ways {
			var err error
			radii[j], err = partners.radii(ctx, way, reach*reach)
			if err != nil {
				return part, err
			}
			if i >= complete {
				budget -= len(partners.touched)
			}
		}
		rivals.place(own, i)
		rivalRadii, err := rivals.radii(ctx, ways[0], reach*reach)
		if err != nil {
			return part, err
		}
		easing := easeJumps(radii[0], rivalRadii)
		in, out := newSums(), newSums()
		in.add(radii[0], radii[len(ways)-1])
		out.add(radii[len(ways)/2], radii[len(ways)-1])
		for k, factor := range easing {
			in[3*k+2] *= factor
			out[3*k+2] *= factor
		}
		for k := range in {
			inward[k] += in[k]
			outward[k] += out[k]
		}
		if i < complete {
			part.Origins = append(part.Origins, Group{1, in.curves(), out.curves(), sharesWithin(radii[0], rivalRadii)})
		}
	}
	return part, nil
}

// easeJumps returns a factor for the growth at each share. Where the other side stands on a few streets, the
// growth takes each jump between them for a bottleneck. It is none if the radii of the origin's own side run on smoothly.
func easeJumps(partners, rivals []float64) []float64 {
	factors, smooth := roughness(partners), roughness(rivals)
	for k, rough := range factors {
		factors[k] = 1
		if smooth[k] > 0 && smooth[k] < rough {
			factors[k] = math.Pow(smooth[k]/rough, easingPower)
		}
	}
	return factors
}

// roughness is the growth at each share, over the rise in radius since a quarter of that share.
func roughness(radii []float64) []float64 {
	one := newSums()
	one.add(radii, radii)
	rough := make([]float64, len(radii))
	for k, rise := range radii {
		if k >= 2*perDoubling {
			rise -= radii[k-2*perDoubling]
		}
		if rise > 0 {
			rough[k] = one[3*k+2] / rise
		}
	}
	return rough
}

// sharesWithin gives the share of some points within each of the radii, from those points' own radii.
func sharesWithin(radii, own []float64) []float64 {
	within := make([]float64, shareCount)
	var k int
	var shareBefore, radiusBefore float64
	for i, radius := range radii {
		for ; k < shareCount && own[k] <= radius; k++ {
			shareBefore, radiusBefore = shares[k], own[k]
		}
		within[i] = 1
		if k < shareCount && i < shareCount-1 {
			within[i] = mix(shareBefore, shares[k], (radius-radiusBefore)/(own[k]-radiusBefore))
		}
	}
	return within
}
