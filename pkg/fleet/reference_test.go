package fleet_test

import (
	"math"
	"os"
	"testing"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
	"rbmp/pkg/netfile"
)

// usual is the service of the reference values, in metres.
func usual(vehicles int) fleet.Service {
	return fleet.Service{Vehicles: vehicles, Speed: 25 / 3.6, Batch: 30, Patience: 300, Dwell: 30}
}

func hourly(rate float64) fleet.Demand {
	return fleet.Demand{Rate: rate, Warmup: 3600, Period: 4 * 3600, Seed: 1}
}

func newModel(t testing.TB, g *graph.Network, d fleet.Demand) *fleet.Model {
	return testkit.Must(fleet.NewModel(t.Context(), testkit.Must(fleet.NewArea(t.Context(), g, nil, nil)), d, nil))
}

func grid(side int) *graph.Network { return testkit.Must(graph.Grid(side, side, 200)) }

func dataFile(t testing.TB, name string) netfile.File {
	return netfile.File{Name: name, Data: testkit.Must(os.ReadFile(testkit.DataFile(t, name)))}
}

func readStreets(t testing.TB, names ...string) *netfile.Streets {
	var files []netfile.File
	for _, name := range names {
		files = append(files, dataFile(t, name))
	}
	return testkit.Must(netfile.Options{FollowOneWay: true, DrivableOnly: true}.ReadNetwork(files...))
}

func TestReferenceValues(t *testing.T) {
	for _, row := range testkit.Reference(t, "fleet.csv") {
		t.Run(row["network"]+"/"+row["vehicles"]+"/"+row["batch"], func(t *testing.T) {
			g := grid(20)
			if row["network"] == "delft" {
				g = readStreets(t, "graphml/delft.graphml").Network
			}
			service := usual(row.Int("vehicles"))
			service.Batch = row.Float("batch")
			r := testkit.Must(newModel(t, g, hourly(row.Float("rate"))).Simulate(t.Context(), service, fleet.Options{Trials: 12}))
			check := func(column, errorColumn string, got fleet.Figure, per float64) {
				want := row.Float(column)
				t.Logf("%s = %.4f ± %.4f, reference %g", column, got.Mean/per, got.StdErr/per, want)
				if !(math.Abs(got.Mean/per-want) <= 0.02*want+4*math.Hypot(got.StdErr/per, row.Float(errorColumn))) {
					t.Errorf("%s is beyond the tolerance", column)
				}
			}
			check("served", "served_stderr", r.Served, 1)
			check("wait", "wait_stderr", r.Wait, 60)
			check("wait_p90", "wait_p90_stderr", r.P90, 60)
			check("pickup_m", "pickup_stderr", r.Pickup, 1)
		})
	}
}

func TestFleetPyExample(t *testing.T) {
	streets := readStreets(t, "csv/fleetpy/edges.csv", "csv/fleetpy/nodes.csv")
	var demand fleet.Demand
	for _, trip := range testkit.Must(netfile.PointOptions{}.ReadTrips(streets, dataFile(t, "csv/fleetpy/example_200.csv"))).Trips {
		demand.Trips = append(demand.Trips, fleet.Trip{Time: trip.Time, Origin: trip.Origin.Point, Destination: trip.Destination.Point})
	}
	trial := testkit.Must(newModel(t, streets.Network, demand).Trial(t.Context(), usual(30), 0, nil))
	if s := trial.Summary(0); s.Requests != len(demand.Trips) || s.Requests < 190 || s.Served != s.Requests {
		t.Errorf("of %d trips: %+v", len(demand.Trips), s)
	}
	// The matcher finds its distances in another way.
	matcher := testkit.Must(graph.NewMatcher(streets.Network))
	for _, r := range trial.Requests {
		testkit.Near(t, "length", r.Length, testkit.Must(matcher.Cost([]graph.Point{r.Destination}, []graph.Point{r.Origin})), 1e-9)
	}
}
