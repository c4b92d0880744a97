package fleet

import (
	"reflect"
	"slices"
	"testing"

	"rbmp/internal/base/rng"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/graph"
)

// byHand runs four requests on a corridor of 3 km, with vehicles at 0 and 1,000 m that drive at 10 m/s.
func byHand(t *testing.T, change func(*Service)) *Trial {
	at := func(metres float64) graph.Point { return graph.Point{Offset: metres} }
	corridor := &graph.Network{Nodes: make([]graph.XY, 2), Edges: []graph.Edge{{To: 1, Length: 3000}}}
	trip := func(time, from, to float64) Trip { return Trip{Time: time, Origin: at(from), Destination: at(to)} }
	demand := Demand{Trips: []Trip{trip(10, 600, 2600), trip(20, 1200, 200), trip(40, 0, 100), trip(100, 500, 900)}}
	service := Service{Vehicles: 2, Speed: 10, Batch: 30, Patience: 120, Dwell: 30}
	change(&service)
	area := testkit.Must(NewArea(t.Context(), corridor, nil, nil))
	m := testkit.Must(NewModel(t.Context(), area, demand, nil))
	return testkit.Must(m.operate(t.Context(), service, m.given, []graph.Point{at(0), at(1000)}, nil))
}

func TestACaseWorkedByHand(t *testing.T) {
	// Each row is the vehicle, and the times of the decision, the pickup and the drop-off.
	for name, c := range map[string]struct {
		change func(*Service)
		want   [][4]float64
	}{
		// At 30 s, 600 + 200 m beats 400 + 1,200 m. Vehicle 1 is free at 200 m just in time for
		// the batch at 180 s, by when the third rider has waited 140 s and gone.
		"optimal": {func(*Service) {}, [][4]float64{{0, 30, 90, 320}, {1, 30, 50, 180}, {Lost, 180}, {1, 180, 210, 280}}},
		// The first rider takes the vehicle 400 m away, and neither is free again before 280 s.
		"nearest": {func(s *Service) { s.Nearest = true }, [][4]float64{{1, 30, 70, 300}, {0, 30, 150, 280}, {Lost, 180}, {Lost, 240}}},
		// Only vehicle 1 is within 500 m of either rider, and the second is nearer. At 60 s vehicle 0 takes the rider beside it, and at 120 s
		// it is at 100 m, where the last rider (400 m) is nearer than the first (500 m).
		"radius": {func(s *Service) { s.Radius = 500 }, [][4]float64{{Lost, 150}, {1, 30, 50, 180}, {0, 60, 60, 100}, {0, 120, 160, 230}}},
		// At 60 s, turning vehicle 0 back for the third rider would cost 90 + 90 + 70 - 20 s, and
		// adding them to vehicle 1 costs 60 + 180 - 20 s. The last rider is reached just in time.
		"ahead": {
			func(s *Service) { s.Ahead, s.MaxWait, s.Detour = true, 180, 0.5 },
			[][4]float64{{0, 30, 90, 320}, {1, 30, 50, 180}, {1, 60, 200, 240}, {1, 120, 280, 350}},
		},
		// A rider who has waited exactly as long as their patience is still there.
		"patient": {func(s *Service) { s.Patience = 140 }, [][4]float64{{0, 30, 90, 320}, {1, 30, 50, 180}, {1, 180, 200, 240}, {1, 240, 280, 350}}},
	} {
		var got [][4]float64
		for _, r := range byHand(t, c.change).Requests {
			got = append(got, [4]float64{float64(r.Vehicle), r.Decided, r.PickedUp, r.DroppedOff})
		}
		if !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestFiguresWorkedByHand(t *testing.T) {
	// The waits are 80, 30 and 110 s, and the time counted is from 10 to 320 s.
	r := Combine([]Summary{byHand(t, func(*Service) {}).Summary(25)})
	for name, pair := range map[string][2]float64{
		"requests": {r.Requests, 4}, "served": {r.Served.Mean, 0.75},
		"wait": {r.Wait.Mean, 220.0 / 3}, "median": {r.Median.Mean, 80}, "p90": {r.P90.Mean, 104}, "p25": {r.Percentile.Mean, 55},
		"pickup": {r.Pickup.Mean, 1100.0 / 3}, "trip": {r.Trip.Mean, 3400.0 / 3}, "empty": {r.EmptyShare, 1100.0 / 4500},
		"fetching": {r.Fetching, 110.0 / 310}, "carrying": {r.Carrying, 430.0 / 310}, "idle": {r.Idle, 80.0 / 310},
	} {
		testkit.Near(t, name, pair[0], pair[1], 1e-12)
	}
}

func TestQuantilesAreThoseOfTheSortedValues(t *testing.T) {
	r := rng.New(3, 0)
	for range 500 {
		values := make([]float64, 2+r.IntN(40))
		for i := range values {
			values[i] = float64(1 + r.IntN(20))
		}
		sorted, rank := slices.Sorted(slices.Values(values)), r.IntN(len(values)-1)
		got := quantile(values, (float64(rank)+0.25)/float64(len(values)-1))
		testkit.Near(t, "quantile", got, 0.75*sorted[rank]+0.25*sorted[rank+1], 1e-12)
		testkit.Near(t, "range", quantile(values, 1)-quantile(values, 0), sorted[len(sorted)-1]-sorted[0], 0)
	}
}
