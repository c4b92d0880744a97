package view

import (
	"context"

	"rbmp/internal/app/task"
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
	"rbmp/pkg/fleet"
)

// lessonFleet is a fleet in the town of the lesson's last steps. Its rate is in requests an hour.
type lessonFleet struct {
	rate, vehicles int
	nearest        bool
}

func (f lessonFleet) run(ctx context.Context, executor task.Executor, seed uint64) (fleet.Summary, error) {
	const minute, hour = 60, 3600
	town := task.FleetCase{
		FleetDemand: task.FleetDemand{
			Recipe: task.Recipe{Topology: task.Grid, Edges: 180, Length: 300, Unit: "m"}, Rate: float64(f.rate), Warmup: hour, Period: 4 * hour, Seed: seed,
		},
		Service: fleet.Service{
			Speed: unit.Speed{Value: 25, Unit: "km/h"}.PerMinute("m") / minute, Batch: 30, Patience: 5 * minute, Dwell: 30, Nearest: f.nearest,
		},
	}
	town.Vehicles = f.vehicles
	outcome, err := task.RunFleet.Run(ctx, executor, task.FleetTrial{FleetCase: town})
	return outcome.Summary, err
}

// chaseFleets run from too few vehicles to plenty.
var chaseFleets = []int{50, 55, 60, 65, 70, 80, 90, 100}

// runFleets gives each of those the same requests, and returns how it fared.
func runFleets(ctx context.Context, executor task.Executor, seed uint64, nearest bool) (summaries []fleet.Summary, err error) {
	for _, vehicles := range chaseFleets {
		summary, err := lessonFleet{450, vehicles, nearest}.run(ctx, executor, seed)
		if err != nil {
			return nil, err
		}
		summaries = append(summaries, summary)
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
