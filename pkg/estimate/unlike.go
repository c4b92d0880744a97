package estimate

import (
	"math"
	"slices"

	"rbmp/internal/base/fault"
)

// Unlike is all that the formula needs to know of a network whose riders and vehicles
// are spread differently. It is plain data, and safe for concurrent use.
//
// Its answers are estimates with fitted constants: docs/methods/any-network.md gives the formula
// and its measured errors. If the spreads are the same, they are those of a [Profile].
type Unlike struct {
	// Riders is used when the riders are the fewer, and Vehicles when the vehicles are.
	Riders, Vehicles Outlook
}

// Outlook is how the points of one side see those of the other.
type Outlook struct {
	// Profile has this side's origins and the other's shares. For the vehicles, every street is reversed.
	Profile Profile
	// Groups and Flows are empty if the two spreads are the same.
	Groups []Group
	// Flows are solved at fixed ratios of this side's count to the other's, from 1 down.
	Flows []Flow
}

// Split is a mean distance, and the part of it that chance does not cause.
type Split struct {
	Distance float64
	// Flow is what remains of Distance as both counts grow in proportion. The rest is chance.
	Flow float64
}

// Terms are what the formula makes a [Split] from. They are X, F, C, L, g and p of docs/methods/any-network.md.
type Terms struct {
	Split
	// Crowd is the distance that competition within districts would give alone.
	Crowd float64
	// Lone is the distance for one point of the smaller side, at the same ratio of counts.
	Lone float64
	// Gap is the way to the first points of the larger side, which the other terms all contain.
	Gap float64
	// Power is that in which flow and chance add up.
	Power float64
}

// The fitted constants.
const (
	// clearLead is the standard deviations by which the larger side must lead for a district to end.
	clearLead = 0.6
	// firstPoints is the number of points of the larger side that lie within the gap.
	firstPoints = 0.03
	// Flow and chance nearly add where few points flow, and add in squares where all do.
	leastPower, mostPower = 1.2, 2.0
	// easingPower says how fully the jumps between stands are taken out of the growth.
	easingPower = 0.6
)

// Counts is [Profile.Counts] for two spreads.
func (u *Unlike) Counts(m, n float64) (Terms, error) {
	err := u.check(m, n)
	if err != nil {
		return Terms{}, err
	}
	return u.terms(max(m, 1), max(n, 1)), nil
}

// Densities is [Profile.Densities] for two spreads. The densities are means over the
// whole network, and the flow is that at their ratio.
func (u *Unlike) Densities(mu, lambda float64) (Split, error) {
	p := &u.Riders.Profile
	m, n := mu*p.Length, lambda*p.Length
	err := u.check(m, n)
	if err != nil {
		return Split{}, err
	}
	if u.Riders.Groups == nil {
		return Split{Distance: poissonMean(m, n, p.distance)}, nil
	}
	distance := poissonMean(m, n, func(pairs int, surplus float64, _ summing) float64 {
		return u.terms(float64(pairs)+max(-surplus, 0), float64(pairs)+max(surplus, 0)).Distance
	})
	// Near balance the flow peaks, and random counts are seldom at the peak. So the mean can lie below it.
	return Split{distance, min(u.fewer(m, n).flowAt(min(m, n)/max(m, n)).Distance, distance)}, nil
}

func (u *Unlike) check(m, n float64) error {
	for _, o := range []*Outlook{&u.Riders, &u.Vehicles} {
		err := o.Profile.check(m, n)
		if err != nil {
			return err
		}
		if u.Riders.Groups != nil && (len(o.Flows) != len(flowRatios) || slices.ContainsFunc(o.Groups, Group.damaged)) {
			return fault.Invalid("an outlook lacks some of its flows or curves")
		}
	}
	return nil
}

func (u *Unlike) fewer(m, n float64) *Outlook {
	if m > n {
		return &u.Vehicles
	}
	return &u.Riders
}

func (u *Unlike) terms(m, n float64) (t Terms) {
	o := u.fewer(m, n)
	if u.Riders.Groups == nil {
		t.Distance = o.Profile.counts(m, n, termByTerm)
		t.Crowd = t.Distance
		return t
	}
	m, n = min(m, n), max(m, n)
	flow := o.flowAt(m / n)
	t.Lone = o.Profile.local(m/n, 1)
	// One point can do no better than many, which only the sampling could hide.
	t.Flow = min(flow.Distance, t.Lone)
	t.Gap = min(t.Flow, o.radius(firstPoints/n))
	for _, g := range o.Groups {
		district := Profile{Inward: g.Inward, Outward: g.Outward}
		t.Crowd += g.Weight * district.counts(g.competitors(m, n), n, inStrides)
	}
	t.Power = mix(leastPower, mostPower, flow.Moved)
	beyondGap := func(distance float64) float64 { return math.Pow(max(distance-t.Gap, 0), t.Power) }
	sum, lone := beyondGap(t.Flow), beyondGap(t.Lone)
	if lone > sum {
		// Strong flow damps chance, to the part of a lone point's distance that it leaves unexplained.
		sum += beyondGap(t.Crowd) * (1 - sum/lone)
	}
	t.Distance = max(t.Gap+math.Pow(sum, 1/t.Power), t.Flow)
	return t
}

// radius is R at any share below 1.
func (o *Outlook) radius(share float64) float64 {
	radii := o.Profile.Inward.Radius
	k, _ := slices.BinarySearch(shares[:], share)
	if k == 0 {
		return radii[0]
	}
	return mix(radii[k-1], radii[k], (share-shares[k-1])/(shares[k]-shares[k-1]))
}

// competitors is the count that the smaller side would have if the whole network had the mix of the
// group's district. That is the least ball in which the larger side clearly leads.
func (g Group) competitors(m, n float64) float64 {
	var leadBefore, mixBefore float64
	for k, share := range shares {
		partners, rivals := n*share, m*g.Rivals[k]
		lead, mixHere := (partners-rivals)/math.Sqrt(partners+rivals), g.Rivals[k]/share
		if lead >= clearLead {
			// The district ends between two shares, which keeps the estimate from jumping.
			return min(1+(m-1)*mix(mixBefore, mixHere, (clearLead-leadBefore)/(lead-leadBefore)), n)
		}
		leadBefore, mixBefore = lead, mixHere
	}
	return m
}
