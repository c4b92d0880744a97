package estimate

import "slices"

// Group is some of one side's points that have about as much competition as each other.
type Group struct {
	// Weight is the group's share of its side.
	Weight float64
	// Inward and Outward are as in the [Outlook]'s profile.
	Inward, Outward Curves
	// Rivals is the share of the group's own side that is as near as each of the [Shares] of the other.
	Rivals []float64
}

// mostGroups bounds the size of an outlook, and the time that an estimate takes.
const mostGroups = 12

// curves lists the four curves and then the rivals.
func (g Group) curves() [5][]float64 {
	return [...][]float64{g.Inward.Radius, g.Inward.Growth, g.Outward.Radius, g.Outward.Growth, g.Rivals}
}

func (g Group) damaged() bool {
	curves := g.curves()
	return slices.ContainsFunc(curves[:], func(curve []float64) bool { return len(curve) != shareCount })
}

// crowding runs from 0, for no rivals within share k of the other side, to 1 for nothing but rivals.
func (g Group) crowding(k int) float64 { return g.Rivals[k] / (g.Rivals[k] + shares[k]) }

// groupOrigins keeps halving the group whose crowding varies most. The groups' curves are then
// scaled so that their mean is the profile's, which was measured from more origins.
func groupOrigins(origins []Group, profile *Profile) []Group {
	cuts := []cut{bestCut(origins)}
	for len(cuts) < mostGroups {
		widest := 0
		for i, c := range cuts {
			if c.scatter > cuts[widest].scatter {
				widest = i
			}
		}
		c := cuts[widest]
		if c.scatter < 1e-9 {
			break
		}
		var below, above []Group
		for _, origin := range c.origins {
			if origin.crowding(c.share) < c.mean {
				below = append(below, origin)
			} else {
				above = append(above, origin)
			}
		}
		cuts[widest] = bestCut(below)
		cuts = append(cuts, bestCut(above))
	}
	measured, wanted := meanGroup(origins).curves(), Group{Inward: profile.Inward, Outward: profile.Outward}.curves()
	groups := make([]Group, len(cuts))
	for i, c := range cuts {
		groups[i] = meanGroup(c.origins)
		groups[i].Weight = float64(len(c.origins)) / float64(len(origins))
		for j, curve := range groups[i].curves() {
			for k := range wanted[j] {
				if measured[j][k] > 0 {
					curve[k] *= wanted[j][k] / measured[j][k]
				}
			}
		}
	}
	return groups
}

// A cut would part some origins at their mean crowding within one share. scatter is the sum of squares about that mean.
type cut struct {
	origins       []Group
	share         int
	mean, scatter float64
}

func bestCut(origins []Group) cut {
	best := cut{origins: origins}
	for k := shareCount / 2; k < shareCount; k += 2 {
		var mean, scatter float64
		for _, origin := range origins {
			mean += origin.crowding(k) / float64(len(origins))
		}
		for _, origin := range origins {
			deviation := origin.crowding(k) - mean
			scatter += deviation * deviation
		}
		if scatter > best.scatter {
			best = cut{origins, k, mean, scatter}
		}
	}
	return best
}

func meanGroup(origins []Group) Group {
	blank := func() []float64 { return make([]float64, shareCount) }
	mean := Group{Inward: Curves{blank(), blank()}, Outward: Curves{blank(), blank()}, Rivals: blank()}
	sums := mean.curves()
	for _, origin := range origins {
		for j, curve := range origin.curves() {
			for k, value := range curve {
				sums[j][k] += value / float64(len(origins))
			}
		}
	}
	return mean
}
