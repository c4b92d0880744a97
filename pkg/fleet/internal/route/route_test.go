package route

import (
	"math"
	"slices"
	"testing"

	"rbmp/internal/base/rng"
	"rbmp/internal/test/roads"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/graph"
)

func TestDrivesAreShortestWhateverTheCore(t *testing.T) {
	for seed := range 150 {
		r := rng.New(1, seed)
		g := roads.Tangle(&r, 1+r.IntN(50))
		if seed%25 == 0 {
			g = testkit.Must(graph.OneWayGrid(9, 11, 0.1))
		}
		ruler := roads.NewRuler(g)
		for _, core := range []int{1, 6, 1000} {
			router := testkit.Must(newIndex(t.Context(), g, core, func(float64) {})).NewRouter()
			points := roads.Scatter(&r, g, 60)
			for i, to := range points[1:] {
				got, want := router.Cost(points[i], to), ruler.Distance(points[i], to)
				if !(math.Abs(got-want) < 1e-9) {
					t.Fatalf("seed %d, core %d: from %v to %v is %g, want %g", seed, core, points[i], to, got, want)
				}
				ruler.CheckRoute(t, points[i], to, router.AppendRoute(nil, points[i], to))
			}
		}
	}
}

func TestALargeNetworkHasNoSquareTable(t *testing.T) {
	g := testkit.Must(graph.Town(12_000, 1, 1))
	x := testkit.Must(New(t.Context(), g, func(float64) {}))
	if len(x.table) > 1<<20 || len(x.arcs) > 6*len(g.Edges) {
		t.Errorf("%d nodes have a table of %d and %d arcs", len(g.Nodes), len(x.table), len(x.arcs))
	}
}

// On a grid of nearly equal streets, a climb reaches the core at many nodes, and most are passed over.
func TestPassingOverEntriesKeepsTheDistance(t *testing.T) {
	r := rng.New(3, 0)
	g := testkit.Must(graph.Grid(40, 40, 1))
	for i := range g.Edges {
		g.Edges[i].Length += 1e-6 * float64(i)
		g.Edges[i].OneWay = i%97 == 50
	}
	router := testkit.Must(newIndex(t.Context(), g, 200, func(float64) {})).NewRouter()
	table := testkit.Must(newIndex(t.Context(), g, len(g.Nodes), func(float64) {})).NewRouter()
	points, passedOver := roads.Scatter(&r, g, 500), 0
	for i, to := range points[1:] {
		testkit.Near(t, "cost", router.Cost(points[i], to), table.Cost(points[i], to), 1e-9)
		down := router.climbs[backward]
		inCore := slices.DeleteFunc(slices.Clone(down.reached), func(node int32) bool { return router.rank[node] == none })
		passedOver += len(inCore) - len(down.entries)
	}
	if passedOver == 0 {
		t.Error("no entry was passed over")
	}
}

func TestAFieldEqualsFloydWarshall(t *testing.T) {
	for seed := range 60 {
		r := rng.New(6, seed)
		g := roads.Tangle(&r, 1+r.IntN(60))
		x, ruler := testkit.Must(newIndex(t.Context(), g, 1+r.IntN(20), func(float64) {})), roads.NewRuler(g)
		inward, outward := x.NewFields()
		for _, centre := range roads.Scatter(&r, g, 5) {
			inward.MoveTo(centre)
			outward.MoveTo(centre)
			if seed%2 == 0 {
				inward.Fill()
				outward.Fill()
			}
			for _, p := range roads.Scatter(&r, g, 30) {
				testkit.Near(t, "inward", 1+inward.Cost(p), 1+ruler.Distance(p, centre), 1e-12)
				testkit.Near(t, "outward", 1+outward.Cost(p), 1+ruler.Distance(centre, p), 1e-12)
			}
		}
	}
}
