package study

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
)

func TestAnswerIsTheSameForAnyNumberOfLanes(t *testing.T) {
	answers := func(count int) []any {
		s := newSession(count)
		line, lineErr := s.Line(t.Context(), input("m=20 n=25 trials=5000"), ignore)
		size, sizeErr := s.Size(t.Context(), input("topology=grid m=10 target=1 trials=50"), ignore)
		if err := errors.Join(lineErr, sizeErr); err != nil {
			t.Fatal(err)
		}
		return []any{line.Simulation, size.N, size.Simulation, s.mustNetwork(t, "mu=1 lambda=2 trials=300").Simulation, s.mustFigure(t, "6", "").Errors}
	}
	want := answers(1)
	for _, count := range []int{2, 7} {
		if got := answers(count); !reflect.DeepEqual(got, want) {
			t.Errorf("%d lanes give %+v, and one gives %+v", count, got, want)
		}
	}
}

func TestSimulationIsTheLibrarysForEachSeed(t *testing.T) {
	ring, err := graph.Ring(9, 2)
	if err != nil {
		t.Fatal(err)
	}
	space, err := montecarlo.Network(ring, montecarlo.Weights{})
	if err != nil {
		t.Fatal(err)
	}
	s := newSession(2) // shared, so that a remembered result could be wrongly reused
	for _, options := range []montecarlo.Options{{Trials: 100, Seed: 1}, {Trials: 100, Seed: 2}, {Trials: 101, Seed: 2}, {Trials: 100, Seed: 1}} {
		want, err := space.Run(t.Context(), montecarlo.Counts(4, 6), options)
		if err != nil {
			t.Fatal(err)
		}
		got := s.mustNetwork(t, fmt.Sprintf("topology=ring edges=9 length=2 m=4 n=6 trials=%d seed=%d", options.Trials, options.Seed)).Simulation
		testkit.Near(t, "mean", got.Mean, want.Mean, 1e-12)
		testkit.Near(t, "standard error", got.StdErr, want.StdErr, 1e-12)
	}
}

// stopper cancels when it is asked for one batch of trials too many.
type stopper struct {
	task.Executor
	left   atomic.Int32
	cancel func()
}

func (s *stopper) Call(ctx context.Context, request task.Request) ([]byte, error) {
	if (request.Name == task.Trials.Name || request.Name == task.MixedTrials.Name) && s.left.Add(-1) == -1 {
		s.cancel()
	}
	return s.Executor.Call(ctx, request)
}

func stoppingAfter(t *testing.T, batches int32) (context.Context, *Session) {
	ctx, cancel := context.WithCancel(t.Context())
	executor := &stopper{Executor: newSession(1).Executor, cancel: cancel}
	executor.left.Store(batches)
	return ctx, &Session{Executor: executor}
}

func TestCancellationKeepsThePartialResult(t *testing.T) {
	const values = "m=5 n=8 trials="
	ctx, s := stoppingAfter(t, 3)
	n, err := s.Network(ctx, input(values+"500"), ignore)
	if !errors.Is(err, context.Canceled) || n.Simulation == nil || n.Simulation.Trials >= 500 || *n.Expected != n.Simulation.Mean {
		t.Fatalf("got %+v, %v", n, err)
	}
	if want := newSession(2).mustNetwork(t, fmt.Sprint(values, n.Simulation.Trials)).Simulation; !reflect.DeepEqual(n.Simulation, want) {
		t.Errorf("the partial result is %+v, and a run that long gives %+v", n.Simulation, want)
	}
	if again := s.mustNetwork(t, values+"500"); again.Simulation.Trials != 500 {
		t.Errorf("the partial result was remembered as the whole: %+v", again.Simulation)
	}

	ctx, s = stoppingAfter(t, 0)
	line, err := s.Line(ctx, input("m=2 n=3"), ignore)
	if !errors.Is(err, context.Canceled) || line.Simulation != nil {
		t.Fatalf("got %+v, %v", line, err)
	}
	testkit.Near(t, "the exact value", line.Expected, 35.0/192, 1e-12)
}

func TestStoppedFigureResumes(t *testing.T) {
	f, err := NewFigure("6", input("trials=14"))
	if err != nil {
		t.Fatal(err)
	}
	ctx, s := stoppingAfter(t, 1) // which has 100 trials, and so ends within the eighth point
	if err := s.Compute(ctx, f, func() {}); !errors.Is(err, context.Canceled) || f.Done != 7 {
		t.Fatalf("%d points done, error %v", f.Done, err)
	}
	if err := s.Compute(t.Context(), f, func() {}); err != nil || f.Done != f.Planned {
		t.Fatalf("%d of %d points done, error %v", f.Done, f.Planned, err)
	}
	if want := newSession(2).mustFigure(t, "6", "trials=14"); !slices.Equal(f.Errors, want.Errors) {
		t.Errorf("resumed: %v, in one go: %v", f.Errors, want.Errors)
	}
}

func TestEveryBadFieldIsNamed(t *testing.T) {
	for values, want := range map[string][]string{
		"m=0 n=x trials=-1 seed=1.5": {"m", "n", "seed", "trials"},
		"m=5 lambda=2":               {"m"},
		"mu=0.01 lambda=2":           {"mu"},
		"mu=1 lambda=2e7":            {"lambda"},
	} {
		_, err := newSession(1).Line(t.Context(), input(values), ignore)
		if err == nil {
			t.Fatalf("%s was accepted", values)
		}
		var got []string
		for _, problem := range param.ProblemsOf(err) {
			got = append(got, problem.Field)
		}
		slices.Sort(got)
		if !slices.Equal(got, want) {
			t.Errorf("%s blames %v, want %v", values, got, want)
		}
	}
}
