package fleet

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"rbmp/internal/base/rng"
	"rbmp/internal/test/roads"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/graph"
)

// scenario is a small random case, under a random combination of rules.
type scenario struct {
	*Model
	service Service
	// ruler measures costs, apart from the code under test.
	ruler roads.Ruler
}

func newScenario(t *testing.T, seed int) scenario {
	r := rng.New(8, seed)
	g := roads.Tangle(&r, 1+r.IntN(25))
	for i, e := range g.Edges {
		// A stop on a one-way edge of no length would open a way against its arrow, and so beat the direct drive.
		g.Edges[i].OneWay = e.OneWay && e.Length > 0
	}
	var times []float64
	for i := 0; i < len(g.Edges) && seed%2 == 0; i++ {
		times = append(times, (0.01+g.Edges[i].Length)*(3+20*r.Float64()))
	}
	d := Demand{Seed: uint64(seed), Depots: roads.Scatter(&r, g, max(r.IntN(6)-3, 0))}
	ends, clock := roads.Scatter(&r, g, 240), 0.0
	for i := 0; i < len(ends); i += 2 {
		clock += 30 * r.Float64() * float64(r.IntN(2))
		d.Trips = append(d.Trips, Trip{Time: clock, Origin: ends[i], Destination: ends[i+1], Party: max(r.IntN(12)-8, 0)})
	}
	s := Service{
		Vehicles: 1 + r.IntN(20), Speed: 0.03 + r.Float64()/8, Batch: 5 + 40*r.Float64(), Patience: 30 + 200*r.Float64(), Dwell: float64(15 * r.IntN(3)),
		Nearest: r.IntN(4) == 0, Radius: 3.21 * float64(r.IntN(4)/3), Reposition: 70 * float64(r.IntN(3)),
		Ahead: r.IntN(2) == 0, Seats: []int{0, 0, 1, 2, 4, 8}[r.IntN(6)], MaxWait: 60 + 300*r.Float64(), Detour: 2 * r.Float64(),
	}
	area := testkit.Must(NewTimedArea(t.Context(), g, nil, times, nil))
	return scenario{testkit.Must(NewModel(t.Context(), area, d, nil)), s, roads.NewRuler(area.costs)}
}

// planCost drives a list of stops from a vehicle's turn. It returns the time to finish plus
// the times of arrival, or +Inf if a promise breaks or the seats run out.
func planCost(o *operation, ruler roads.Ruler, number int, stops []stop) float64 {
	at, clock, aboard, total := o.turnAt[number], o.turnTime[number], int(o.vehicles[number].aboard), 0.0
	boarded := map[int32]float64{}
	for _, l := range o.log {
		if l.toPickup && l.arrives {
			boarded[l.request] = l.end + o.Dwell
		}
	}
	for _, s := range stops {
		trip := o.trips[s.request]
		clock += ruler.Distance(at, s.at) / o.pace
		at, aboard = s.at, aboard+int(s.seats)
		direct := ruler.Distance(o.area.onCosts(trip.Origin), o.area.onCosts(trip.Destination)) / o.pace
		switch {
		case s.seats > 0 && (aboard > max(o.Seats, 1) || clock > trip.Time+o.MaxWait+1e-6):
			return math.Inf(1)
		case s.seats > 0:
			clock += o.Dwell
			boarded[s.request] = clock
		case clock-boarded[s.request] > direct+max(o.Detour*direct, 120)+1e-6:
			return math.Inf(1)
		default:
			total += clock
		}
	}
	return total + clock - o.turnTime[number]
}

// tryAll returns the cost of the cheapest of all the insertions of a request into a vehicle.
func tryAll(o *operation, ruler roads.Ruler, request, number int, now float64) float64 {
	trip, stops := o.trips[request], o.vehicles[number].stops
	if o.vehicles[number].free() {
		stops = nil
	}
	pickup := stop{at: o.area.onCosts(trip.Origin), request: int32(request), seats: int16(max(trip.Party, 1))}
	dropOff := stop{at: o.area.onCosts(trip.Destination), request: int32(request), seats: -pickup.seats}
	least := math.Inf(1)
	for i := range len(stops) + 1 {
		for j := i; j <= len(stops); j++ {
			least = min(least, planCost(o, ruler, number, slices.Concat(stops[:i], []stop{pickup}, stops[i:j], []stop{dropOff}, stops[j:])))
		}
	}
	return least - planCost(o, ruler, number, stops) - now - 2*ruler.Distance(pickup.at, dropOff.at)/o.pace
}

func TestThePrunedSearchFindsTheCheapestOfAllInsertions(t *testing.T) {
	open, closed, intoLong := 0, 0, 0
	for seed := range 30 {
		c := newScenario(t, seed)
		c.service.Ahead, c.service.Radius, c.service.Vehicles = true, 0, min(c.service.Vehicles, 6)
		w := c.area.workspaces.Get().(*workspace)
		o := testkit.Must(c.newOperation(c.service, c.given, testkit.Must(c.starts(0, c.service.Vehicles)), w))
		o.searches = seed%3 == 0
		o.dispatch = func(ctx context.Context, now float64) error {
			o.locateAll(now)
			for _, request := range o.waiting {
				rider := o.ask(request)
				candidates := o.candidates(&rider, now)
				for number := range o.vehicles {
					want := tryAll(o, c.ruler, request, number, now)
					got, _, found := o.cheapest(&rider, int32(number), now, math.Inf(1))
					found = found && !o.hopeless[request] && slices.Contains(candidates, int32(number))
					findsBelow := func(bound float64) bool {
						_, _, found := o.cheapest(&rider, int32(number), now, bound)
						return found
					}
					switch {
					case !found && math.IsInf(want, 1):
						closed++
					case !found || math.Abs(got-want) > 1e-6:
						t.Fatalf("seed %d, request %d, vehicle %d: found %t at %g, want %g", seed, request, number, found, got, want)
					case math.Abs(got) > o.dearest([]int{request}) || !findsBelow(got+1e-6) || findsBelow(got-1e-6):
						t.Fatalf("seed %d, request %d, vehicle %d: a bound misjudges the cost of %g", seed, request, number, got)
					case len(o.vehicles[number].stops) > 4:
						intoLong++
					default:
						open++
					}
				}
			}
			return o.sendAhead(ctx, now)
		}
		if err := o.run(t.Context(), nil); err != nil {
			t.Fatal(err)
		}
	}
	if min(open, closed, intoLong) < 500 {
		t.Errorf("the cases are one-sided: %d open, %d closed and %d into long lists", open, closed, intoLong)
	}
}

func TestEveryCombinationOfRulesKeepsItsPromises(t *testing.T) {
	seen := map[string]int{}
	for seed := range 250 {
		c := newScenario(t, seed)
		trial := testkit.Must(c.Trial(t.Context(), c.service, 0, nil))
		trace := testkit.Must(trial.Trace(t.Context(), 0, math.Inf(1)))
		checkLegs(t, c, trial, trace, seen)
		checkRequests(t, c, trial, trace, seen)
		if t.Failed() {
			t.Fatalf("seed %d, under %+v", seed, c.service)
		}
	}
	for _, kind := range []string{"served", "lost", "full", "purpose 2", "purpose 3"} {
		if seen[kind] < 200 {
			t.Errorf("%s was seen only %d times", kind, seen[kind])
		}
	}
}

// checkLegs holds each vehicle to one place at a time, the quickest routes, and its seats.
func checkLegs(t *testing.T, c scenario, trial *Trial, trace Trace, seen map[string]int) {
	s, at, free, driven := c.service, trace.Vehicles, make([]float64, c.service.Vehicles), 0.0
	for _, l := range trace.Legs {
		first, last := l.Route[0], l.Route[len(l.Route)-1]
		from, to := graph.Point{Edge: first.Edge, Offset: first.From}, graph.Point{Edge: last.Edge, Offset: last.To}
		jump := c.ruler.Distance(c.area.onCosts(at[l.Vehicle]), c.area.onCosts(from))
		if l.Start < free[l.Vehicle]-1e-6 || jump > 1e-9 && math.Abs(from.Offset-at[l.Vehicle].Offset) > 1e-9 || from.Edge != at[l.Vehicle].Edge {
			t.Errorf("%+v begins while its vehicle is at %v until %g", l, at[l.Vehicle], free[l.Vehicle])
		}
		distance := 0.0
		for _, piece := range l.Route {
			distance += math.Abs(piece.To - piece.From)
		}
		testkit.Near(t, "a leg's time", 1+l.End-l.Departure, 1+c.ruler.Distance(c.area.onCosts(from), c.area.onCosts(to))/trial.pace, 1e-6)
		testkit.Near(t, "a leg's distance", 1+l.Distance, 1+distance, 1e-6)
		// Whoever is aboard by the requests' own times, in the middle of the leg.
		middle, aboard := (l.Start+l.End)/2, 0
		for _, r := range trial.Requests {
			if r.Vehicle == l.Vehicle && r.PickedUp < middle && middle < r.DroppedOff {
				aboard += max(r.Party, 1)
			}
		}
		if l.Aboard > max(s.Seats, 1) || l.End-l.Start > 1e-5 && aboard != l.Aboard || (l.Aboard > 0) != (l.Purpose == Carrying) {
			t.Errorf("%+v has %d aboard by the requests", l, aboard)
		}
		if l.Aboard == s.Seats && s.Seats > 2 {
			seen["full"]++
		}
		seen[fmt.Sprint("purpose ", l.Purpose)]++
		at[l.Vehicle], free[l.Vehicle], driven = to, l.End, driven+l.Distance
	}
	for vehicle := 0; vehicle < s.Vehicles && len(c.depots) > 0; vehicle++ {
		if !slices.ContainsFunc(c.depots, func(d depot) bool { return c.ruler.Distance(c.area.onCosts(at[vehicle]), c.area.onCosts(d.at)) < 1e-9 }) {
			t.Errorf("vehicle %d ends at %v, which is no depot", vehicle, at[vehicle])
		}
	}
	summary := trial.Summary(0)
	testkit.Near(t, "the fleet", summary.Idle+summary.Fetching+summary.Carrying+summary.Repositioning, float64(s.Vehicles), 1e-9)
	if s.Reposition == 0 { // which may go on after the counted time
		testkit.Near(t, "the distance", 1+summary.Empty+summary.Loaded, 1+driven, 1e-9)
	}
}

// checkRequests holds each request to end once, and as it was promised.
func checkRequests(t *testing.T, c scenario, trial *Trial, trace Trace, seen map[string]int) {
	s, pickups, dropOffs := c.service, make([]int, len(trial.Requests)), make([]int, len(trial.Requests))
	for _, l := range trial.log {
		if l.arrives && l.request != nobody && int(l.vehicle) == trial.Requests[l.request].Vehicle {
			r := trial.Requests[l.request]
			if l.toPickup && l.to == c.area.onCosts(r.Origin) {
				pickups[l.request]++
			} else if l.to == c.area.onCosts(r.Destination) && pickups[l.request] == 1 {
				dropOffs[l.request]++
			}
		}
	}
	for i, r := range trial.Requests {
		direct, ride := c.ruler.Distance(c.area.onCosts(r.Origin), c.area.onCosts(r.Destination))/trial.pace, r.DroppedOff-r.PickedUp-s.Dwell
		switch {
		case r.Vehicle == Lost && r.Decided-r.Time > s.Patience && r.PickedUp+r.DroppedOff == 0:
			seen["lost"]++
		case pickups[i] != 1 || dropOffs[i] != 1 || r.Decided < r.Time || r.Decided-r.Time > s.Patience || r.PickedUp < r.Decided || ride < direct-1e-5:
			t.Errorf("%+v is picked up %d times and dropped off %d times", r, pickups[i], dropOffs[i])
		case s.DispatchesAhead() && (r.Wait() > s.MaxWait+1e-5 || ride > direct+max(s.Detour*direct, 120)+1e-5):
			t.Errorf("%+v has a promise broken; its direct ride takes %g", r, direct)
		case !s.DispatchesAhead() && (ride > direct+1e-5 || r.Pickup > cmp.Or(s.Radius, 1e9)+1e-9):
			t.Errorf("%+v is fetched from afar, or taken out of its way", r)
		default:
			seen["served"]++
		}
	}
	for _, drive := range trace.Drives {
		r, last := trial.Requests[drive.Request], drive.Carry[len(drive.Carry)-1]
		if last.Edge != r.Destination.Edge || drive.Fetch[len(drive.Fetch)-1].Edge != r.Origin.Edge {
			t.Errorf("%+v is driven by %+v", r, drive)
		}
	}
}

func TestDepotsShareTheFleetByTheirCounts(t *testing.T) {
	near, far := graph.Point{Offset: 1}, graph.Point{Offset: 9}
	corridor := &graph.Network{Nodes: make([]graph.XY, 2), Edges: []graph.Edge{{To: 1, Length: 10}}}
	demand := Demand{Rate: 1, Period: 1, Depots: []graph.Point{near, near, near, far}}
	m := testkit.Must(NewModel(t.Context(), testkit.Must(NewArea(t.Context(), corridor, nil, nil)), demand, nil))
	for vehicles, want := range map[int]int{1: 0, 4: 1, 40: 10} {
		starts := testkit.Must(m.starts(0, vehicles))
		if got := len(slices.DeleteFunc(starts, func(p graph.Point) bool { return p == near })); got != want {
			t.Errorf("of %d vehicles, %d start at the smaller depot; want %d", vehicles, got, want)
		}
	}
}
