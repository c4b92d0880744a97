package equation

import (
	"context"
	"fmt"
	"math"
	"slices"

	"rbmp/internal/app/task"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/estimate"
	"rbmp/pkg/graph"
)

func estimateTrials() (all []trial) {
	profile := testkit.Must(estimate.NewProfile(context.Background(), testkit.Must(graph.OneWayTown(60, 150, 1)), nil))
	for _, counts := range []task.Population{{M: 3, N: 3}, {M: 21, N: 26}, {M: 40, N: 16}} {
		m, n := float64(counts.M), float64(counts.N)
		all = append(all, trial{
			"estimate", task.Numbers{Profile: &task.ProfileCase{Measured: task.Measured{Profile: *profile}, Population: counts}},
			values{"m": min(m, n), "n": max(m, n)}, fmt.Sprintf("mean_distance(%v, %v)", m, n), testkit.Must(profile.Counts(m, n)),
		})
	}
	return all
}

// measured makes R and G from a profile, as the estimate's notes say.
func measured(c task.ProfileCase) map[string]func(float64) float64 {
	shares, inward := estimate.Shares(), float64(c.N)/float64(c.M+c.N)
	onLine := func(q float64) float64 { return q * (2 + q + q*shares[0]/shares[1]) / 4 }
	places, radii := []float64{0}, []float64{0}
	var logs, ratios []float64
	for k, q := range shares {
		places, radii = append(places, q), append(radii, inward*c.Profile.Inward.Radius[k]+(1-inward)*c.Profile.Outward.Radius[k])
		logs, ratios = append(logs, math.Log(q)), append(ratios, (inward*c.Profile.Inward.Growth[k]+(1-inward)*c.Profile.Outward.Growth[k])/onLine(q))
	}
	return map[string]func(float64) float64{
		"R(": func(q float64) float64 { return interpolate(places, radii, q) },
		"G(": func(q float64) float64 { return interpolate(logs, ratios, math.Log(q)) * onLine(q) },
	}
}

func interpolate(xs, ys []float64, x float64) float64 {
	above, _ := slices.BinarySearch(xs[1:], x)
	return ys[above] + (ys[above+1]-ys[above])*(x-xs[above])/(xs[above+1]-xs[above])
}
