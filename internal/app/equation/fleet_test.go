package equation

import (
	"context"
	"fmt"
	"math"

	"rbmp/internal/app/task"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/estimate"
	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
)

func townFleet() *fleet.Estimate {
	ctx, g := context.Background(), testkit.Must(graph.OneWayTown(60, 150, 1))
	area := testkit.Must(fleet.NewArea(ctx, g, nil, nil))
	model := testkit.Must(fleet.NewModel(ctx, area, fleet.Demand{Rate: 180, Warmup: 3600, Period: 7200}, nil))
	return testkit.Must(model.Estimate(testkit.Must(estimate.NewProfile(ctx, g, nil)), fleet.Service{Speed: 7, Batch: 30, Patience: 120, Dwell: 20}))
}

// fleetTrial has a fleet so small that it often has a queue.
func fleetTrial() trial {
	const vehicles = 12
	e := townFleet()
	inputs := values{"N": vehicles, `\lambda`: e.Rate / 3600, "v": e.Speed, `\ell`: e.Trip, "b": e.Batch, "w": e.Dwell, "P": e.Patience, "T": e.Age}
	return trial{
		"fleet", task.Numbers{Fleet: &task.FleetNumbers{Estimate: *e, Vehicles: vehicles}},
		inputs, fmt.Sprintf("mean_wait(%v, %d)", e.Rate, vehicles), testkit.Must(e.Steady(vehicles))[0].Wait / 60,
	}
}

// measuredForFleet makes R, s, V and X from an estimate, as the entry's symbols say.
func measuredForFleet(c *calculator, e *fleet.Estimate) {
	shares, radii := append([]float64{0}, estimate.Shares()...), append([]float64{0}, e.Profile.Inward.Radius...)
	radius := func(q float64) float64 { return interpolate(shares, radii, q) }
	c.measured = map[string]func(float64) float64{
		"R(": radius,
		"s(": func(q float64) float64 { return math.Log(radius(q)/radius(0.999*q)) / -math.Log(0.999) },
		"V(": func(k float64) float64 {
			return interpolate([]float64{0, 1, 2, 3, 4, 5, 6, 7, 8}, e.Traps, max(math.Log2(k), 0))
		},
	}
	c.oneBatch = func(m, n float64) float64 { return testkit.Must(e.Profile.Counts(m, n)) }
}
