package dispatch

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"rbmp/internal/base/rng"
	"rbmp/internal/test/roads"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/fleet/internal/route"
	"rbmp/pkg/graph"
)

// eachBatch gives random batches to dispatchers that are held to each way of solving, and to one whose searches give up.
func eachBatch(t *testing.T, check func(d *Dispatcher, ruler roads.Ruler, riders, vehicles []graph.Point)) {
	for seed := range 120 {
		r := rng.New(2, seed)
		g := roads.Tangle(&r, 1+r.IntN(30))
		index := testkit.Must(route.New(t.Context(), g, func(float64) {}))
		ruler := roads.NewRuler(g)
		for _, limits := range [][2]int{{1 << 20, 0}, {0, 1 << 20}, {0, 0}, {0, -1 << 20}} {
			d := New(g, index)
			d.mostLookups, d.mostSearching = limits[0], limits[1]
			for range 6 {
				check(d, ruler, roads.Scatter(&r, g, 1+r.IntN(20)), roads.Scatter(&r, g, 1+r.IntN(45)))
			}
		}
	}
}

func TestOptimalEqualsTheHungarianMethod(t *testing.T) {
	eachBatch(t, func(d *Dispatcher, ruler roads.Ruler, riders, vehicles []graph.Point) {
		cost := func(rider, vehicle int) float64 { return ruler.Distance(vehicles[vehicle], riders[rider]) }
		total, ridersUsed, vehiclesUsed := 0.0, map[int]bool{}, map[int]bool{}
		pairs := testkit.Must(d.Optimal(t.Context(), &Batch{Riders: riders, Vehicles: vehicles, Radius: math.MaxFloat64}))
		for _, p := range pairs {
			if math.Abs(p.Cost-cost(p.Rider, p.Vehicle)) > 1e-9 {
				t.Fatalf("%+v should be %g apart", p, cost(p.Rider, p.Vehicle))
			}
			total += p.Cost
			ridersUsed[p.Rider], vehiclesUsed[p.Vehicle] = true, true
		}
		count, want := min(len(riders), len(vehicles)), testkit.Assign(len(riders), len(vehicles), cost)
		if len(pairs) != count || len(ridersUsed) != count || len(vehiclesUsed) != count || math.Abs(total-want) > 1e-9 {
			t.Fatalf("%v total %g; want %d pairs that total %g", pairs, total, count, want)
		}
	})
}

func TestOptimalMakesTheMostPairsWithinARadiusDespiteDelays(t *testing.T) {
	const forfeit = 1e4
	batches, short := 0, 0
	eachBatch(t, func(d *Dispatcher, ruler roads.Ruler, riders, vehicles []graph.Point) {
		batches++
		b := &Batch{Riders: riders, Vehicles: vehicles, Delays: make([]float64, len(vehicles)), Radius: []float64{1.234, 4.321, math.MaxFloat64}[batches%3]}
		for i := 0; i < len(vehicles); i += 2 {
			b.Delays[i], vehicles[i].Offset = vehicles[i].Offset, d.network.Edges[vehicles[i].Edge].Length
		}
		// Each pair earns a reward, which grows with its rider's wait if the radius rules out the best pairs of all.
		unlimited := testkit.Must(d.Optimal(t.Context(), &Batch{Riders: riders, Vehicles: vehicles, Delays: b.Delays, Radius: math.MaxFloat64}))
		binds := slices.ContainsFunc(unlimited, func(p Pair) bool { return ruler.Distance(vehicles[p.Vehicle], riders[p.Rider]) > b.Radius })
		reward := make([]float64, len(riders))
		for rider := range riders {
			b.Passed = append(b.Passed, rider*batches%3+rider%2)
			reward[rider] = forfeit
			if binds {
				reward[rider] *= float64(1 + b.Passed[rider])
			}
		}
		cost := func(rider, vehicle int) float64 {
			if distance := ruler.Distance(vehicles[vehicle], riders[rider]); distance <= b.Radius {
				return b.Delays[vehicle] + distance - reward[rider]
			}
			return 0
		}
		pairs := testkit.Must(d.Optimal(t.Context(), b))
		total := 0.0
		if len(pairs) < min(len(riders), len(vehicles)) {
			short++
		}
		for _, p := range pairs {
			testkit.Near(t, "a pair's cost", 1+p.Cost, 1+cost(p.Rider, p.Vehicle)+reward[p.Rider], 1e-9)
			total += p.Cost - reward[p.Rider]
		}
		if want := testkit.Assign(len(riders), len(vehicles), cost); math.Abs(total-want) > 1e-6 {
			t.Fatalf("%v total %g, want %g", pairs, total, want)
		}
	})
	if short < 100 {
		t.Errorf("the radius mattered in only %d batches", short)
	}
}

func TestCheapestOffersEqualTheHungarianMethod(t *testing.T) {
	const forfeit = 1e4
	for seed := range 300 {
		r := rng.New(5, seed)
		offers, vehicles := make([][]route.Near, 1+r.IntN(12)), 1+r.IntN(12)
		costs := map[[2]int]float64{}
		for rider := range offers {
			for vehicle := range vehicles {
				costs[[2]int{rider, vehicle}] = forfeit
				if r.IntN(4) <= seed%4 {
					costs[[2]int{rider, vehicle}] = 100*r.Float64() - 30
					offers[rider] = append(offers[rider], route.Near{Cost: costs[[2]int{rider, vehicle}], Index: int32(vehicle)})
				}
			}
		}
		total := forfeit * float64(min(len(offers), vehicles))
		cheapest := func(rider, count int) []route.Near {
			slices.SortFunc(offers[rider], func(a, b route.Near) int { return cmp.Compare(a.Cost, b.Cost) })
			return offers[rider][:min(count, len(offers[rider]))]
		}
		for _, p := range testkit.Must(new(Dispatcher).Cheapest(t.Context(), len(offers), vehicles, 70, cheapest)) {
			total += costs[[2]int{p.Rider, p.Vehicle}] - forfeit
		}
		want := testkit.Assign(len(offers), vehicles, func(rider, vehicle int) float64 { return costs[[2]int{rider, vehicle}] })
		if math.Abs(total-want) > 1e-6 {
			t.Fatalf("seed %d: the total is %g, want %g", seed, total, want)
		}
	}
}

func TestNearestServesRidersInTurn(t *testing.T) {
	const radius = 4.321
	eachBatch(t, func(d *Dispatcher, ruler roads.Ruler, riders, vehicles []graph.Point) {
		pairs := testkit.Must(d.Nearest(t.Context(), &Batch{Riders: riders, Vehicles: vehicles, Radius: radius}))
		taken := map[int]bool{}
		for rider, to := range riders {
			nearest := math.Inf(1)
			for vehicle, from := range vehicles {
				if !taken[vehicle] {
					nearest = min(nearest, ruler.Distance(from, to))
				}
			}
			if nearest > radius {
				continue
			}
			p := pairs[len(taken)]
			if p.Rider != rider || taken[p.Vehicle] || math.Abs(p.Cost-nearest)+math.Abs(ruler.Distance(vehicles[p.Vehicle], to)-nearest) > 1e-9 {
				t.Fatalf("got %+v; want rider %d with a free vehicle at %g", p, rider, nearest)
			}
			taken[p.Vehicle] = true
		}
		if len(pairs) != len(taken) {
			t.Fatalf("got %d pairs, want %d", len(pairs), len(taken))
		}
	})
}
