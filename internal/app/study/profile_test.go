package study

import (
	"context"
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"rbmp/internal/app/task"
	"rbmp/internal/draw/chart"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
	"rbmp/pkg/rbmp"
)

func TestTheFormulaAnswersWhereEq27CannotAndAgreesWithTheSimulation(t *testing.T) {
	const loop = "from,to,length,homes\na,b,1,1\nb,c,2,5\nc,a,1,3\nc,d,4,1\n"
	for values, streets := range map[string][]string{
		"topology=town edges=200 m=30 n=40":                 nil,
		"topology=grid edges=112 oneway=follow m=20 n=30":   nil,
		"topology=town edges=60 mu=0.3 lambda=0.5":          nil,
		"topology=town edges=60 hotspot=50 m=20 n=30":       nil,
		"mu=2 lambda=1.5 supply-weight=homes":               {loop},
		"m=10 n=15 demand-weight=homes supply-weight=homes": {loop},
	} {
		alone := newSession(1).mustNetwork(t, values+" trials=0 seed=1", streets...)
		simulated := newSession(3).mustNetwork(t, values+" trials=1500 seed=2 sweep=supply", streets...)
		if *alone.Expected != alone.Formula.Value || alone.Formula.Value != simulated.Formula.Value || alone.Formula.Exact {
			t.Errorf("%s: %g and %+v alone, %+v with another seed and more lanes", values, *alone.Expected, alone.Formula, simulated.Formula)
		}
		testkit.Near(t, values, alone.Formula.Value, simulated.Simulation.Mean, 0.08)
		if !slices.ContainsFunc(simulated.Sweep.Series, func(s chart.Series) bool { return s.Name == anyNetworkName && len(s.X) > 5 }) {
			t.Errorf("%s: the formula is not in the sweep", values)
		}
	}
}

func TestTheFormulaIsExactOnARingAndOnOneStreet(t *testing.T) {
	ring := newSession(2).mustNetwork(t, "topology=ring edges=7 length=3 m=5 n=9 trials=0").Formula
	street := newSession(2).mustNetwork(t, "m=5 n=9 trials=0", "from,to,length\na,b,21\n").Formula
	testkit.Near(t, "ring", ring.Value, 21*testkit.Must(rbmp.Ring(5, 9)), 1e-12)
	testkit.Near(t, "street", street.Value, 21*testkit.Must(rbmp.Exact(5, 9)), 1e-12)
	if !ring.Exact || !street.Exact {
		t.Errorf("not called exact: %+v, %+v", ring, street)
	}
}

// counter counts the batches of trials that an executor is asked for.
type counter struct {
	task.Executor
	batches atomic.Int64
}

func (c *counter) Call(ctx context.Context, request task.Request) ([]byte, error) {
	if request.Name == task.Trials.Name {
		c.batches.Add(1)
	}
	return c.Executor.Call(ctx, request)
}

func TestAnUnreachableTargetIsRefusedWithoutATrial(t *testing.T) {
	executor := &counter{Executor: newSession(2).Executor}
	_, err := (&Session{Executor: executor}).Size(t.Context(), input("topology=town m=50 target=0.00015"), ignore)
	if err == nil || executor.batches.Load() > 0 {
		t.Errorf("got %v after %d batches", err, executor.batches.Load())
	}
}

// Within half its width, a torus is an endless grid. One rider and one vehicle are two random points on it.
func TestGridReachAgreesWithRandomPairsOnATorus(t *testing.T) {
	const edges, trials = 200, 100_000
	torus := testkit.Must(montecarlo.Network(testkit.Must(graph.Regular(4, edges, 1)), montecarlo.Weights{}))
	distances := make([]float64, trials)
	if err := torus.Sample(montecarlo.Counts(1, 1), 1, 0, distances); err != nil {
		t.Fatal(err)
	}
	slices.Sort(distances)
	for _, radius := range []float64{0.5, 1.5, 2.2, 4} {
		within, _ := slices.BinarySearch(distances, radius)
		want := trials * gridReach(radius) / edges
		if math.Abs(float64(within)-want) > 4*math.Sqrt(want) {
			t.Errorf("%d pairs are within %g, want about %.0f", within, radius, want)
		}
	}
}
