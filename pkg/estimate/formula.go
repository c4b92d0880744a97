package estimate

import (
	"math"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
)

// Counts returns the mean drive from vehicle to rider, over the pairs of a
// cheapest matching of m riders and n vehicles. Either count may be the larger.
//
// The counts must be positive, and at most 10 million together. They need not be
// whole: the result is continuous in both. A count below 1 is taken as 1.
func (p *Profile) Counts(m, n float64) (float64, error) {
	err := p.check(m, n)
	if err != nil {
		return 0, err
	}
	return p.counts(m, n, termByTerm), nil
}

func (p *Profile) counts(m, n float64, how summing) float64 {
	m, n = max(m, 1), max(n, 1)
	pairs, fraction := math.Modf(min(m, n))
	distance := p.distance(int(pairs), n-m, how)
	if fraction > 0 {
		distance = mix(distance, p.distance(int(pairs)+1, n-m, how), fraction)
	}
	return distance
}

func (p *Profile) check(m, n float64) error {
	for _, curve := range [...][]float64{p.Inward.Radius, p.Inward.Growth, p.Outward.Radius, p.Outward.Growth} {
		if len(curve) != shareCount {
			return fault.Invalid("a profile's curve has %d values, not %d", len(curve), shareCount)
		}
	}
	if !(m > 0 && n > 0) {
		return fault.Invalid("each side needs more than 0 points, not %g and %g", m, n)
	}
	if m+n > limit.LinePoints {
		return fault.Invalid("%g and %g points exceed the limit of %d in all", m, n, limit.LinePoints)
	}
	return nil
}

// distance is the formula of docs/methods/any-network.md, for m pairs and a surplus of
// vehicles, which is negative if riders are left over.
func (p *Profile) distance(m int, surplus float64, how summing) float64 {
	d := math.Abs(surplus)
	n := float64(m) + d
	if p.Shape == Line || p.Shape == Ring {
		return p.Length * how.exact(p.Shape, m, n)
	}
	// The fewer side does most of the choosing: riders look inward, and vehicles outward.
	inward := (1 + surplus/(float64(m)+n)) / 2
	sum := threeHalves(p.local(how.searchedShare(m, n), inward))
	// The long-range part is added scale by scale, from shorter lines of k pairs at the same densities.
	before := 0.0
	for k := 1; k < m; k *= 2 {
		next := min(2*k, m)
		length := float64(next) / float64(m)
		excess := threeHalves(length) * lineExcess(next, float64(next)+length*d, how)
		share := 1 / (2*float64(m)/float64(k+next) + d*d/(3*(float64(m)+n)))
		sum += (excess - before) * threeHalves(p.stretch(share, inward))
		before = excess
	}
	return math.Pow(sum, 2.0/3)
}

// threeHalves raises a distance to the power in which the scales add up.
func threeHalves(x float64) float64 { return x * math.Sqrt(x) }

// local is ∫(1−q)^(1/a) dR(q), for a radius R that is straight between the shares.
func (p *Profile) local(a, inward float64) float64 {
	power := 1/a + 1
	var sum, shareBefore, radiusBefore float64
	beyondBefore := 1.0
	for k, share := range shares {
		radius := mix(p.Outward.Radius[k], p.Inward.Radius[k], inward)
		beyond := math.Pow(1-share, power)
		sum += (beyondBefore - beyond) * (radius - radiusBefore) / (share - shareBefore)
		shareBefore, radiusBefore, beyondBefore = share, radius, beyond
	}
	return sum / power
}

// lineExcess is what the local part misses on a line of length 1, in the power 3/2.
func lineExcess(m int, n float64, how summing) float64 {
	a := how.searchedShare(m, n)
	local := a * (1 + 3*a) / (2 * (1 + a) * (1 + 2*a))
	return threeHalves(how.exact(Line, m, n)) - threeHalves(local)
}

// stretch is the network's growth at a share, over that of a line of length 1.
func (p *Profile) stretch(share, inward float64) float64 {
	at := func(k int) float64 {
		lineGrowth := shares[k] * (2 + shares[k] + shares[k]/shareRatio) / 4
		return mix(p.Outward.Growth[k], p.Inward.Growth[k], inward) / lineGrowth
	}
	position := max(perDoubling*(math.Log2(share)+doublings), 0)
	k := min(int(position), shareCount-2)
	return mix(at(k), at(k+1), position-float64(k))
}

// mix goes a part of the way from one value to another.
func mix(from, to, part float64) float64 { return from + part*(to-from) }
