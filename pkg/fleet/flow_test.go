package fleet

import (
	"errors"
	"testing"

	"rbmp/internal/base/fault"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/graph"
)

var flowService = Service{Vehicles: 3, Speed: 10, Batch: 30, Patience: 600}

// flowModel puts a demand on two streets of 1 km. Zone 0 is half of the first and all of the second, and zone 1 is a point.
func flowModel(t *testing.T, d Demand, weights []float64) (*Model, error) {
	g := &graph.Network{Nodes: make([]graph.XY, 3), Edges: []graph.Edge{{To: 1, Length: 1000}, {From: 1, To: 2, Length: 1000}}}
	d.Zones = []Zone{{{From: 500, To: 1000}, {Edge: 1, To: 1000}}, {{}}}
	return NewModel(t.Context(), testkit.Must(NewArea(t.Context(), g, weights, nil)), d, nil)
}

func TestFlowsKeepTheirMeans(t *testing.T) {
	for name, c := range map[string]struct {
		weights []float64
		trip    float64
	}{"by length": {nil, 1250}, "by weight": {[]float64{6, 1}, 0.75*750 + 0.25*1500}} {
		m := testkit.Must(flowModel(t, Demand{Flows: []Flow{{Destination: 1, Trips: 2.25, Start: 100, End: 700}}}, c.weights))
		const trials = 1000
		var requests, length, time float64
		for trial := range trials {
			for _, r := range testkit.Must(m.Trial(t.Context(), flowService, trial, nil)).Requests {
				requests, length, time = requests+1, length+r.Length, time+r.Time
			}
		}
		testkit.Near(t, name+": requests", requests/trials, 2.25, 0.02)
		testkit.Near(t, name+": trip", length/requests, c.trip, 0.03)
		testkit.Near(t, name+": time", time/requests, 400, 0.03)
	}
}

func TestAMatrixSharesItsRate(t *testing.T) {
	m := testkit.Must(flowModel(t, Demand{Rate: 40, Period: 100 * hour, Flows: []Flow{{Destination: 1, Trips: 3}, {Origin: 1, Trips: 1}}}, nil))
	requests, second := testkit.Must(m.Trial(t.Context(), flowService, 0, nil)).Requests, 0.0
	for _, r := range requests {
		if r.Origin == (graph.Point{}) {
			second++
		}
	}
	testkit.Near(t, "requests", float64(len(requests)), 4000, 0.05)
	testkit.Near(t, "those of the second flow", second, 1000, 0.1)
	testkit.Near(t, "the speed for a median ride of 125 s", testkit.Must(m.SpeedFor(125)), 10, 0.03)
	if m.Describes(flowService) {
		t.Error("the formula is said to describe a matrix")
	}
}

func TestEmptyTimeCountsForNothing(t *testing.T) {
	const years = 12 * 365 * 24 * hour
	there := graph.Point{Offset: 900}
	m := testkit.Must(flowModel(t, Demand{Trips: []Trip{{Time: 30, Destination: there}, {Time: years, Destination: there}}}, nil))
	s := flowService
	s.Reposition = 30
	summary := testkit.Must(m.Trial(t.Context(), s, 0, nil)).Summary(0)
	testkit.Near(t, "the time on duty", summary.OnDuty, 3*2*90, 1e-9)
	testkit.Near(t, "the vehicles carrying", summary.Carrying, 1, 1e-9)
}

func TestBadFlowsAreRefused(t *testing.T) {
	for _, flows := range [][]Flow{
		{{Origin: 2, Trips: 1}}, {{Trips: -1}}, {{Trips: 1, Start: 2, End: 1}}, {{Trips: 1, Start: 2, End: 2}, {Trips: 1}}, {{Trips: 2e6}},
	} {
		if _, err := flowModel(t, Demand{Flows: flows}, nil); !errors.Is(err, fault.ErrInvalid) {
			t.Errorf("%+v: %v", flows, err)
		}
	}
}
