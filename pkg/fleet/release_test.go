package fleet_test

import (
	"testing"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
)

// fleet-library.csv holds what commit 67772c0 gave for each case. Programs
// rely on these digits, so it is never recorded again.
func TestReleasedFleetsGiveTheSameValues(t *testing.T) {
	cases := releasedCases(t)
	for _, row := range testkit.Reference(t, "release-2/fleet-library.csv") {
		got := cases[row["case"]]
		for name, released := range row.Results("results") {
			testkit.Near(t, row["case"]+": "+name, got[name], released, 1e-9)
		}
	}
}

// releasedCases runs each case, and returns its numbers by name.
func releasedCases(t *testing.T) map[string]map[string]float64 {
	model := func(g *graph.Network, weights []float64, d fleet.Demand) *fleet.Model {
		area := testkit.Must(fleet.NewArea(t.Context(), g, weights, nil))
		return testkit.Must(fleet.NewModel(t.Context(), area, d, nil))
	}
	random := fleet.Demand{Rate: 300, Warmup: 900, Period: 3600, Seed: 7}
	given := fleet.Demand{Seed: 2}
	for i := range 40 {
		origin := graph.Point{Edge: i * 7 % 12, Offset: float64(i * 37 % 200)}
		destination := graph.Point{Edge: i * 5 % 11, Offset: float64(i * 53 % 200)}
		given.Trips = append(given.Trips, fleet.Trip{Time: float64(i * i), Origin: origin, Destination: destination})
	}
	grid := model(testkit.Must(graph.Grid(6, 6, 200)), nil, random)
	town := model(testkit.Must(graph.OneWayTown(80, 150, 3)), nil, random)
	ring := model(testkit.Must(graph.Ring(5, 400)), []float64{5, 0, 1, 2, 1}, random)
	trips := model(testkit.Must(graph.Grid(3, 3, 200)), nil, given)

	optimal := fleet.Service{Vehicles: 16, Speed: 7, Batch: 30, Patience: 240, Dwell: 20}
	few := fleet.Service{Vehicles: 3, Speed: 7, Batch: 45, Patience: 120}
	nearest := fleet.Service{Vehicles: 18, Speed: 7, Batch: 10, Patience: 240, Dwell: 20, Nearest: true}
	within := nearest
	within.Radius = 450

	simulate := func(m *fleet.Model, s fleet.Service) map[string]float64 {
		return resultNumbers(testkit.Must(m.Simulate(t.Context(), s, fleet.Options{Trials: 3, Percentile: 75})))
	}
	size := func(m *fleet.Model, s fleet.Service, target fleet.Target) map[string]float64 {
		sizing := testkit.Must(fleet.Size(target, 20, func(vehicles int) (fleet.Result, error) {
			s.Vehicles = vehicles
			return m.Simulate(t.Context(), s, fleet.Options{Trials: 4, Percentile: target.Percentile})
		}))
		return map[string]float64{
			"Vehicles": float64(sizing.Vehicles), "Low": float64(sizing.Low), "High": float64(sizing.High),
			"Wait": target.Of(sizing.Result).Mean, "Served": sizing.Result.Served.Mean,
		}
	}
	return map[string]map[string]float64{
		"grid":                     simulate(grid, optimal),
		"grid with few vehicles":   simulate(grid, few),
		"one-way town":             simulate(town, optimal),
		"nearest first":            simulate(town, nearest),
		"nearest within a radius":  simulate(grid, within),
		"weighted ring":            simulate(ring, optimal),
		"given trips":              simulate(trips, few),
		"a trial in the town":      trialNumbers(t, town, optimal),
		"a trial of given trips":   trialNumbers(t, trips, few),
		"sized by the mean":        size(grid, optimal, fleet.Target{Wait: 60, Served: 0.95}),
		"sized by a percentile":    size(town, optimal, fleet.Target{Wait: 150, Percentile: 90, Served: 0.95}),
		"sized by the share alone": size(grid, nearest, fleet.Target{Wait: 900, Served: 0.8}),
	}
}

func resultNumbers(r fleet.Result) map[string]float64 {
	return map[string]float64{
		"Trials": float64(r.Trials), "Requests": r.Requests, "Served": r.Served.Mean,
		"Wait": r.Wait.Mean, "StdErr": r.Wait.StdErr, "Margin": r.Wait.Margin,
		"Median": r.Median.Mean, "P90": r.P90.Mean, "Percentile": r.Percentile.Mean,
		"Pickup": r.Pickup.Mean, "Trip": r.Trip.Mean, "EmptyShare": r.EmptyShare,
		"Idle": r.Idle, "Fetching": r.Fetching, "Carrying": r.Carrying,
	}
}

// trialNumbers sums each field of a trial's records and of its trace. The sums are
// weighted by place in the list, so that a swap of two entries shows too.
func trialNumbers(t *testing.T, m *fleet.Model, s fleet.Service) map[string]float64 {
	trial := testkit.Must(m.Trial(t.Context(), s, 1, nil))
	numbers := map[string]float64{"Uncounted": float64(trial.Uncounted), "From": trial.From, "To": trial.To}
	add := func(name string, place int, value float64) { numbers[name] += float64(place+1) * value }
	for i, r := range trial.Requests {
		add("Time", i, r.Time)
		add("Origin", i, float64(r.Origin.Edge)+r.Origin.Offset)
		add("Destination", i, float64(r.Destination.Edge)+r.Destination.Offset)
		add("Length", i, r.Length)
		add("Vehicle", i, float64(r.Vehicle))
		add("Decided", i, r.Decided)
		add("Pickup", i, r.Pickup)
		add("PickedUp", i, r.PickedUp)
		add("DroppedOff", i, r.DroppedOff)
	}
	trace := testkit.Must(trial.Trace(t.Context(), 900, 1200))
	for i, at := range trace.Vehicles {
		add("Vehicles", i, float64(at.Edge)+at.Offset)
	}
	for i, rider := range trace.Riders {
		add("Riders", i, float64(rider))
	}
	for i, drive := range trace.Drives {
		add("Drives", i, float64(drive.Request))
		for name, route := range map[string][]graph.Leg{"Fetch": drive.Fetch, "Carry": drive.Carry} {
			for j, leg := range route {
				add(name, j, float64(leg.Edge)+leg.From+2*leg.To)
			}
		}
	}
	return numbers
}
