package fleet_test

import (
	"cmp"
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"rbmp/internal/base/rng"
	"rbmp/internal/test/roads"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
	"rbmp/pkg/rbmp"
)

// eachTrial runs small random cases, from idle to swamped.
func eachTrial(t *testing.T, check func(s fleet.Service, trial *fleet.Trial, ruler roads.Ruler)) {
	for seed := range 80 {
		r := rng.New(4, seed)
		g := roads.Tangle(&r, 1+r.IntN(25))
		s := fleet.Service{
			Vehicles: 1 + r.IntN(60), Speed: 0.02 + r.Float64()/5, Batch: 1 + 60*r.Float64(), Patience: 10 + 300*r.Float64(),
			Dwell: float64(20 * r.IntN(3)), Nearest: seed%3 == 0, Radius: float64(seed%4/3) * 3.21,
		}
		d := fleet.Demand{Rate: 50 + 2000*r.Float64(), Warmup: 200, Period: 900, Seed: uint64(seed)}
		check(s, testkit.Must(newModel(t, g, d).Trial(t.Context(), s, seed, nil)), roads.NewRuler(g))
	}
}

func TestEveryRequestIsServedOrLostOnce(t *testing.T) {
	served, lost := 0, 0
	eachTrial(t, func(s fleet.Service, trial *fleet.Trial, _ roads.Ruler) {
		drives := make([]int, len(trial.Requests))
		for _, drive := range testkit.Must(trial.Trace(t.Context(), 0, math.Inf(1))).Drives {
			drives[drive.Request]++
		}
		for i, r := range trial.Requests {
			waited := r.Decided - r.Time
			switch {
			case r.Vehicle == fleet.Lost && drives[i] == 0 && waited > s.Patience && waited <= s.Patience+s.Batch:
				lost++
			case r.Vehicle != fleet.Lost && drives[i] == 1 && waited >= 0 && waited <= s.Patience && r.Pickup <= cmp.Or(s.Radius, 1e9):
				served++
			default:
				t.Fatalf("%+v has %d drives under %+v", r, drives[i], s)
			}
		}
	})
	if served < 1000 || lost < 1000 {
		t.Errorf("the cases are one-sided: %d served and %d lost", served, lost)
	}
}

func TestNoVehicleIsInTwoPlaces(t *testing.T) {
	eachTrial(t, func(s fleet.Service, trial *fleet.Trial, ruler roads.Ruler) {
		for _, from := range []float64{0, 500} {
			trace := testkit.Must(trial.Trace(t.Context(), from, from+700))
			at, free := trace.Vehicles, make([]float64, s.Vehicles)
			for _, drive := range trace.Drives {
				r := trial.Requests[drive.Request]
				if r.Decided < free[r.Vehicle] {
					t.Fatalf("%+v is given a vehicle that is busy until %g", r, free[r.Vehicle])
				}
				ruler.CheckRoute(t, at[r.Vehicle], r.Origin, drive.Fetch)
				ruler.CheckRoute(t, r.Origin, r.Destination, drive.Carry)
				testkit.Near(t, "pickup", r.PickedUp, r.Decided+ruler.Distance(at[r.Vehicle], r.Origin)/s.Speed, 1e-12)
				testkit.Near(t, "drop-off", r.DroppedOff, r.PickedUp+s.Dwell+ruler.Distance(r.Origin, r.Destination)/s.Speed, 1e-12)
				at[r.Vehicle], free[r.Vehicle] = r.Destination, r.DroppedOff
			}
		}
	})
}

func TestNobodyWaitsWhileAVehicleIsIdleWithinTheRadius(t *testing.T) {
	eachTrial(t, func(s fleet.Service, trial *fleet.Trial, ruler roads.Ruler) {
		at, free := testkit.Must(trial.Trace(t.Context(), 0, 0)).Vehicles, make([]float64, s.Vehicles)
		for batch := 1.0; batch*s.Batch < trial.To; batch++ {
			now := batch * s.Batch
			for _, r := range trial.Requests {
				if r.Decided == now && r.Vehicle != fleet.Lost {
					at[r.Vehicle], free[r.Vehicle] = r.Destination, math.Nextafter(max(r.DroppedOff, now), math.Inf(1))
				}
			}
			for _, r := range trial.Requests {
				for vehicle := 0; vehicle < s.Vehicles && r.Time <= now && now < r.Decided; vehicle++ {
					if free[vehicle] <= now && ruler.Distance(at[vehicle], r.Origin) <= cmp.Or(s.Radius, 1e9) {
						t.Fatalf("at %g s, %+v waits beside vehicle %d under %+v", now, r, vehicle, s)
					}
				}
			}
		}
	})
}

func TestLittlesLaw(t *testing.T) {
	// The law holds in the long run, and the queue of a small fleet spills over the ends of a short period.
	m := newModel(t, testkit.Must(graph.OneWayTown(300, 200, 2)), fleet.Demand{Rate: 900, Warmup: 3600, Period: 40 * 3600})
	for _, vehicles := range []int{30, 110, 300} {
		s := usual(vehicles)
		r := testkit.Must(m.Simulate(t.Context(), s, fleet.Options{Trials: 1}))
		rate := r.Served.Mean * r.Requests / (40 * 3600)
		testkit.Near(t, "requests", r.Requests, 36_000, 0.02)
		testkit.Near(t, "fetching", r.Fetching, rate*r.Pickup.Mean/s.Speed, 0.01)
		testkit.Near(t, "carrying", r.Carrying, rate*(s.Dwell+r.Trip.Mean/s.Speed), 0.01)
		testkit.Near(t, "the fleet", r.Idle+r.Fetching+r.Carrying, float64(vehicles), 1e-12)
	}
}

func TestTheAnswerIgnoresCoresAndEarlierRuns(t *testing.T) {
	g := testkit.Must(graph.OneWayTown(1800, 100, 1))
	d := fleet.Demand{Rate: 1500, Period: 1800, Seed: 7}
	want := testkit.Must(newModel(t, g, d).Simulate(t.Context(), usual(150), fleet.Options{Trials: 5, Workers: 1}))
	m := newModel(t, g, d)
	for workers := 2; workers <= 5; workers++ {
		testkit.Must(m.Trial(t.Context(), usual(40*workers), workers, nil))
		if got := testkit.Must(m.Simulate(t.Context(), usual(150), fleet.Options{Trials: 5, Workers: workers})); got != want {
			t.Errorf("%d workers give %+v, and one gives %+v", workers, got, want)
		}
	}
}

func TestEveryFleetMeetsTheSameRequests(t *testing.T) {
	run := func(vehicles, number int) (trips []fleet.Trip, starts []graph.Point) {
		trial := testkit.Must(newModel(t, grid(5), hourly(100)).Trial(t.Context(), usual(vehicles), number, nil))
		for _, r := range trial.Requests {
			trips = append(trips, r.Trip)
		}
		return trips, testkit.Must(trial.Trace(t.Context(), 0, 0)).Vehicles
	}
	trips, starts := run(5, 0)
	moreTrips, moreStarts := run(50, 0)
	otherTrips, _ := run(5, 1)
	if !reflect.DeepEqual(trips, moreTrips) || !slices.Equal(starts, moreStarts[:5]) || trips[0] == otherTrips[0] {
		t.Error("the requests and starts should depend on the trial, and not on the fleet")
	}
}

func TestWeightsPlaceBothEndsAndTheVehicles(t *testing.T) {
	area := testkit.Must(fleet.NewArea(t.Context(), grid(2), []float64{0, 0, 1, 0}, nil))
	trial := testkit.Must(testkit.Must(fleet.NewModel(t.Context(), area, hourly(60), nil)).Trial(t.Context(), usual(9), 0, nil))
	points := testkit.Must(trial.Trace(t.Context(), 0, 0)).Vehicles
	for _, r := range trial.Requests {
		points = append(points, r.Origin, r.Destination)
	}
	if len(points) < 400 || slices.ContainsFunc(points, func(p graph.Point) bool { return p.Edge != 2 }) {
		t.Errorf("all should be on edge 2: %v", points)
	}
}

func TestWorkCanBeStopped(t *testing.T) {
	m := newModel(t, grid(10), hourly(1000))
	ctx := testkit.NewCountdown(t.Context(), 100)
	if _, err := m.Trial(ctx, usual(50), 0, nil); !errors.Is(err, context.Canceled) || ctx.Late() > 0 {
		t.Errorf("a trial gave %v after %d more steps", err, ctx.Late())
	}
	if _, err := fleet.NewArea(testkit.NewCountdown(t.Context(), 5), grid(50), nil, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("an area gave %v", err)
	}
	var shares []float64
	testkit.Must(m.Trial(t.Context(), usual(50), 1, func(share float64) { shares = append(shares, share) }))
	if !slices.IsSorted(shares) || shares[0] != 0 || shares[len(shares)-1] != 1 {
		t.Errorf("progress should rise from 0 to 1: %v", shares)
	}
}

func TestBadInputIsRefused(t *testing.T) {
	area := testkit.Must(fleet.NewArea(t.Context(), grid(2), nil, nil))
	for want, change := range map[string]func(*fleet.Demand, *fleet.Service){
		"limit is 1,000,000": func(d *fleet.Demand, _ *fleet.Service) { d.Rate = 1e9 },
		"100,000 vehicles":   func(_ *fleet.Demand, s *fleet.Service) { s.Vehicles = 100_001 },
		"batches":            func(_ *fleet.Demand, s *fleet.Service) { s.Batch = 0.001 },
		"waiting at once":    func(d *fleet.Demand, s *fleet.Service) { d.Rate, s.Patience = 150_000, 3600 },
		"speed":              func(_ *fleet.Demand, s *fleet.Service) { s.Speed = math.NaN() },
		"dwell":              func(_ *fleet.Demand, s *fleet.Service) { s.Dwell = -1 },
		"100 seats":          func(_ *fleet.Demand, s *fleet.Service) { s.Seats = 101 },
		"longest wait":       func(_ *fleet.Demand, s *fleet.Service) { s.Seats = 2 },
		"detour":             func(_ *fleet.Demand, s *fleet.Service) { s.Ahead, s.MaxWait, s.Detour = true, 1, -1 },
		"repositionings":     func(_ *fleet.Demand, s *fleet.Service) { s.Reposition = math.Inf(1) },
		"in one batch":       func(d *fleet.Demand, s *fleet.Service) { d.Rate, s.Batch, s.Ahead, s.MaxWait = 100_000, 100, true, 1 },
		"depot 0":            func(d *fleet.Demand, _ *fleet.Service) { d.Depots = []graph.Point{{Edge: 9}} },
		"party of -1":        func(d *fleet.Demand, _ *fleet.Service) { *d = fleet.Demand{Trips: []fleet.Trip{{Party: -1}}} },
		"rate":               func(d *fleet.Demand, _ *fleet.Service) { d.Rate = 0 },
		"not both":           func(d *fleet.Demand, _ *fleet.Service) { d.Trips = []fleet.Trip{{}} },
		"in order":           func(d *fleet.Demand, _ *fleet.Service) { *d = fleet.Demand{Trips: []fleet.Trip{{Time: 2}, {Time: 1}}} },
		"as late as":         func(d *fleet.Demand, _ *fleet.Service) { *d = fleet.Demand{Trips: []fleet.Trip{{Time: 1e30}}} },
		"not on the network": func(d *fleet.Demand, _ *fleet.Service) {
			*d = fleet.Demand{Trips: []fleet.Trip{{Origin: graph.Point{Edge: 4}}}}
		},
	} {
		d, s := hourly(100), usual(5)
		change(&d, &s)
		m, err := fleet.NewModel(t.Context(), area, d, nil)
		if err == nil {
			_, err = m.Simulate(t.Context(), s, fleet.Options{Trials: 1})
		}
		if !errors.Is(err, rbmp.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error about %q", err, want)
		}
	}
}
