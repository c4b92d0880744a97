package fleet_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"rbmp/internal/base/rng"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/estimate"
	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
	"rbmp/pkg/rbmp"
)

// leastByScan tries every fleet, from one that is large enough downwards.
func leastByScan(target fleet.Target, from int, caution float64, simulate func(int) (fleet.Result, error)) int {
	for vehicles := from; vehicles > 0; vehicles-- {
		r := testkit.Must(simulate(vehicles))
		if wait := target.Of(r); wait.Mean+caution*wait.Margin > target.Wait || r.Served.Mean-caution*r.Served.Margin < target.Served {
			return vehicles + 1
		}
	}
	return 1
}

func TestSizeLooksPastThePeakOfTheWait(t *testing.T) {
	r, runs, pastPeak := rng.New(5, 0), 0, 0
	const cases = 400
	for range cases {
		// The wait has a peak of 200 s, near the fleet that can serve everyone.
		enough := 20 + 130*r.Float64()
		curve := func(vehicles int) (fleet.Result, error) {
			x := float64(vehicles) / enough
			wait := 20 + 180*min(0.6+0.4*x*x*x, 1/(x*x*x))
			return fleet.Result{Wait: fleet.Figure{Mean: wait, Margin: wait / 30}, Served: fleet.Figure{Mean: min(x, 1)}}, nil
		}
		target := fleet.Target{Wait: 120 + 100*r.Float64(), Served: 0.5 + r.Float64()/2}
		got := testkit.Must(fleet.Size(target, int(enough*(0.5+r.Float64())), func(vehicles int) (fleet.Result, error) {
			runs++
			return curve(vehicles)
		}))
		want := [3]int{leastByScan(target, 400, -1, curve), leastByScan(target, 400, 0, curve), leastByScan(target, 400, 1, curve)}
		if [3]int{got.Low, got.Vehicles, got.High} != want {
			t.Errorf("%+v with a peak at %g: got %d < %d < %d, want %v", target, enough, got.Low, got.Vehicles, got.High, want)
		}
		if early := testkit.Must(curve(int(math.Ceil(target.Served * enough)))); early.Wait.Mean < target.Wait && float64(got.Vehicles) > enough {
			pastPeak++
		}
	}
	if pastPeak < cases/10 || runs > 16*cases {
		t.Errorf("%d cases had a smaller fleet that passed, and there were %d runs", pastPeak, runs)
	}
}

func TestSizeOnAGrid(t *testing.T) {
	g := grid(10)
	m, profile := newModel(t, g, hourly(400)), testkit.Must(estimate.NewProfile(t.Context(), g, nil))
	for _, target := range []fleet.Target{{Wait: 180, Served: 0.95}, {Wait: 90, Served: 0.95}, {Wait: 150, Served: 0.5}, {Wait: 150, Percentile: 90}} {
		runs := 0
		simulate := func(vehicles int) (fleet.Result, error) {
			runs++
			return m.Simulate(t.Context(), usual(vehicles), fleet.Options{Trials: 6, Percentile: target.Percentile})
		}
		guess := testkit.Must(m.Guess(profile, usual(0), target))
		got := testkit.Must(fleet.Size(target, guess, simulate))
		t.Logf("%+v: guessed %d, and found %d < %d < %d in %d runs", target, guess, got.Low, got.Vehicles, got.High, runs)
		if runs > 14 || got.Low > got.Vehicles || got.High < got.Vehicles || got.Vehicles != leastByScan(target, 60, 0, simulate) {
			t.Errorf("a scan finds %d", leastByScan(target, 60, 0, simulate))
		}
	}
}

func TestImpossibleTargetsAreRefused(t *testing.T) {
	impatient := usual(1)
	impatient.Patience = 20
	_, never := fleet.Size(fleet.Target{Wait: 60}, 10, func(int) (fleet.Result, error) { return fleet.Result{Wait: fleet.Figure{Mean: 61}}, nil })
	for want, err := range map[string]error{
		"alone is 15 s":            fleet.Target{Wait: 14}.Check(usual(1)),
		"alone is 27 s":            fleet.Target{Wait: 20, Percentile: 90}.Check(usual(1)),
		"before their first batch": fleet.Target{Wait: 60, Served: 0.95}.Check(impatient),
		"even 100,000 vehicles":    never,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// The true wait is 12,000 s over the fleet, so 100 vehicles meet 120 s. A trial is off by 12% or so.
func TestMoreTrialsGoToTheFleetsNearTheAnswer(t *testing.T) {
	for seed := range 20 {
		r, used := rng.New(7, seed), map[int]int{}
		noise := make([]float64, 1000)
		for i := range noise {
			noise[i] = 1 + 0.4*(r.Float64()-0.5)
		}
		sizing := testkit.Must(fleet.SizeWithin(fleet.Target{Wait: 120.5}, 60, 0.02, 8, func(vehicles, trials int) (fleet.Result, error) {
			used[vehicles] = max(used[vehicles], trials)
			summaries := make([]fleet.Summary, trials)
			for i := range summaries {
				summaries[i] = fleet.Summary{Requests: 1, Served: 1, Wait: 12_000 * noise[i] / float64(vehicles)}
			}
			return fleet.Combine(summaries), nil
		}))
		if sizing.Reach() > 2 || sizing.Vehicles < 96 || sizing.Vehicles > 104 || used[60] != 8 || used[sizing.Vehicles] < 50 {
			t.Errorf("seed %d: %+v, after the trials %v", seed, sizing, used)
		}
	}
}

func TestASearchEndsSoonWhereMoreVehiclesCannotHelp(t *testing.T) {
	// From a depot in a corner, nobody far from it can be reached in a minute.
	d := fleet.Demand{Rate: 30, Period: 3600, Depots: []graph.Point{{}}}
	m, largest := newModel(t, grid(15), d), 0
	_, err := fleet.Size(fleet.Target{Wait: 60}, 5, func(vehicles int) (fleet.Result, error) {
		largest = max(largest, vehicles)
		return m.Simulate(t.Context(), usual(vehicles), fleet.Options{Trials: 3})
	})
	if !errors.Is(err, fleet.ErrOutOfReach) || !errors.Is(err, rbmp.ErrInvalid) || largest > 2000 {
		t.Errorf("got %v, after trying %d vehicles", err, largest)
	}
}
