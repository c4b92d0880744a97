package view

import (
	"context"
	"fmt"

	"rbmp/internal/app/lesson"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/fleet"
	"rbmp/pkg/rbmp"
)

// showCharts offers the drawings of the last steps.
func (v *Views) showCharts(settings averages, m, n int, screen Screen) {
	screen.Draw("reach", Drawing{Key: settings.reach, Draw: func(_ context.Context, width float64) (picture.Picture, error) {
		return lesson.DrawReach(float64(settings.reach), width), nil
	}})
	executor, seed := v.session.Executor, settings.seed
	v.chartOnDemand(screen, "two-areas", [2]int{m, n}, func(context.Context) (chart.Chart, error) { return twoAreas(m, n) })
	v.chartOnDemand(screen, "shapes", nil, func(ctx context.Context) (chart.Chart, error) { return shapes(ctx, executor) })
	v.chartOnDemand(screen, "chase", seed, func(ctx context.Context) (chart.Chart, error) { return chase(ctx, executor, seed) })
	v.chartOnDemand(screen, "dispatch", seed, func(ctx context.Context) (chart.Chart, error) { return dispatch(ctx, executor, seed) })
}

// chartOnDemand has a chart worked out when it is first drawn, so a step that nobody has reached costs nothing.
func (v *Views) chartOnDemand(screen Screen, slot string, dependsOn any, build func(context.Context) (chart.Chart, error)) {
	key := fmt.Sprint(slot, " ", dependsOn)
	screen.Draw(slot, Drawing{
		Key: key,
		CSV: func(source string) string { return v.lessonCharts[key].CSV(source) },
		Draw: func(ctx context.Context, width float64) (picture.Picture, error) {
			if _, known := v.lessonCharts[key]; !known {
				c, err := build(ctx)
				if err != nil {
					return picture.Picture{}, err
				}
				v.lessonCharts[key] = c
			}
			return v.chart(key, v.lessonCharts[key]).Draw(ctx, width)
		},
	})
}

// twoAreas splits the expected distance into the areas of step 7, for ever more spare vehicles.
func twoAreas(m, n int) (chart.Chart, error) {
	blue := chart.Series{Name: "Blue", Shape: chart.MarkedLine, Ink: ink.Demand}
	orange := chart.Series{Name: "Orange", Shape: chart.MarkedLine, Ink: ink.Supply}
	both := chart.Series{Name: "Both: the expected distance", Ink: ink.Exact}
	for spare := range max(n-m+2, 8) + 1 {
		distance, err := rbmp.Exact(m, m+spare)
		if err != nil {
			return chart.Chart{}, err
		}
		distance *= lesson.RoadLength
		outside := lesson.MeanOutside(m, m+spare)
		blue.Add(float64(spare), outside)
		orange.Add(float64(spare), max(distance-outside, 0))
		both.Add(float64(spare), distance)
	}
	return chart.Chart{
		Title: "The two areas, averaged over all roads",
		Description: fmt.Sprintf("With %s, each rider has on average %s blocks of blue area and %s of orange.",
			number.Counted(n-m, "spare vehicle"), number.Short(blue.Y[n-m]), number.Short(orange.Y[n-m])),
		X:      chart.Axis{Label: "Spare vehicles, with " + number.Counted(m, "rider"), Whole: true},
		Y:      chart.Axis{Label: "Area for each rider (blocks)", FromZero: true},
		Series: []chart.Series{{Name: "Your road", Shape: chart.Vertical, Ink: ink.Muted, X: []float64{float64(n - m)}}, blue, orange, both},
	}, nil
}

// shapes compares a road with a grid of the same length, by the exact formula and by the grid's profile.
func shapes(ctx context.Context, executor task.Executor) (chart.Chart, error) {
	const riders = 30
	profile, err := study.MeasureProfile(ctx, executor, task.Recipe{Topology: task.Grid, Edges: lesson.ShapeLength, Length: 1})
	if err != nil {
		return chart.Chart{}, err
	}
	road := chart.Series{Name: "One road", Shape: chart.MarkedLine, Ink: ink.Exact}
	grid := chart.Series{Name: "A grid", Shape: chart.MarkedLine, Ink: ink.AnyNetwork}
	for _, vehicles := range []int{30, 33, 36, 40, 50, 60, 80, 120, 180} {
		onRoad, err := rbmp.Exact(riders, vehicles)
		if err != nil {
			return chart.Chart{}, err
		}
		onGrid, err := profile.Counts(riders, float64(vehicles))
		if err != nil {
			return chart.Chart{}, err
		}
		road.Add(float64(vehicles), lesson.ShapeLength*onRoad)
		grid.Add(float64(vehicles), onGrid)
	}
	return chart.Chart{
		Title: "A road against a grid", Description: "The road’s distance " + course(road, "km") + " The grid’s " + course(grid, "km"),
		X:      chart.Axis{Label: fmt.Sprintf("Vehicles, for %d riders", riders), Whole: true},
		Y:      chart.Axis{Label: "Expected distance (km)", FromZero: true},
		Series: []chart.Series{road, grid},
	}, nil
}

// course says where a series over vehicles starts and ends.
func course(s chart.Series, u string) string {
	last := len(s.X) - 1
	return fmt.Sprintf("goes from %s %s with %g vehicles to %s with %g.", number.Digits(s.Y[0], 2), u, s.X[0], number.Digits(s.Y[last], 2), s.X[last])
}

// chaseFleets run from too few vehicles to plenty, in the town that step 9 describes.
var chaseFleets = []int{50, 55, 60, 65, 70, 80, 90, 100}

// runFleets gives each fleet the same requests, and returns how it fared.
func runFleets(ctx context.Context, executor task.Executor, seed uint64, nearest bool) (summaries []fleet.Summary, err error) {
	const minute, hour = 60, 3600
	town := task.FleetCase{
		FleetDemand: task.FleetDemand{
			Recipe: task.Recipe{Topology: task.Grid, Edges: 180, Length: 300, Unit: "m"}, Rate: 450, Warmup: hour, Period: 4 * hour, Seed: seed,
		},
		Service: fleet.Service{
			Speed: unit.Speed{Value: 25, Unit: "km/h"}.PerMinute("m") / minute, Batch: 30, Patience: 5 * minute, Dwell: 30, Nearest: nearest,
		},
	}
	for _, vehicles := range chaseFleets {
		town.Vehicles = vehicles
		outcome, err := task.RunFleet.Run(ctx, executor, task.FleetTrial{FleetCase: town})
		if err != nil {
			return nil, err
		}
		summaries = append(summaries, outcome.Summary)
	}
	return summaries, nil
}

var fleetSizeAxis = chart.Axis{Label: "Vehicles in the fleet", Whole: true}

// chase shows what the vehicles of each fleet are doing.
func chase(ctx context.Context, executor task.Executor, seed uint64) (chart.Chart, error) {
	summaries, err := runFleets(ctx, executor, seed, true)
	if err != nil {
		return chart.Chart{}, err
	}
	idle := chart.Series{Name: "Idle", Ink: ink.BoundaryFree}
	carrying := chart.Series{Name: "Carrying a rider", Ink: ink.Recursive}
	fetching := chart.Series{Name: "Driving empty to a rider", Shape: chart.MarkedLine, Ink: ink.Simulated}
	for i, s := range summaries {
		idle.Add(float64(chaseFleets[i]), s.Idle)
		carrying.Add(float64(chaseFleets[i]), s.Carrying)
		fetching.Add(float64(chaseFleets[i]), s.Fetching)
	}
	return chart.Chart{
		Title: "What the vehicles are doing", Description: "The number driving empty " + course(fetching, "on average"),
		X: fleetSizeAxis, Y: chart.Axis{Label: "Vehicles at a time, on average", FromZero: true},
		Series: []chart.Series{idle, carrying, fetching},
	}, nil
}

// dispatch compares the waits under the two rules.
func dispatch(ctx context.Context, executor task.Executor, seed uint64) (chart.Chart, error) {
	rules := []chart.Series{
		{Name: "One rider at a time", Shape: chart.MarkedLine, Ink: ink.Simulated},
		{Name: "All paired at best", Shape: chart.MarkedLine, Ink: ink.Exact},
	}
	for rule := range rules {
		summaries, err := runFleets(ctx, executor, seed, rule == 0)
		if err != nil {
			return chart.Chart{}, err
		}
		for i, s := range summaries {
			rules[rule].Add(float64(chaseFleets[i]), s.Wait/60)
		}
	}
	return chart.Chart{
		Title:       "The wait under two rules",
		Description: "One rider at a time, the wait " + course(rules[0], "minutes") + " Paired at best, it " + course(rules[1], "minutes"),
		X:           fleetSizeAxis, Y: chart.Axis{Label: "Mean wait of those served (min)", FromZero: true},
		Series: rules,
	}, nil
}
