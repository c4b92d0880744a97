package study

import (
	"context"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"rbmp/internal/app/task"
	"rbmp/internal/test/testkit"
)

// ticking is an executor that counts its tasks. Each takes one tick on the clock of synctest, on which computing takes no time.
type ticking struct {
	task.Executor
	tick  time.Duration
	tasks atomic.Int64
}

func (e *ticking) Call(ctx context.Context, request task.Request) ([]byte, error) {
	e.tasks.Add(1)
	time.Sleep(e.tick)
	return e.Executor.Call(ctx, request)
}

// countWork computes a figure on four lanes. A round is the time of one task.
func countWork(t *testing.T, name string, tick time.Duration) (tasks, rounds, updates int) {
	synctest.Test(t, func(t *testing.T) {
		executor := &ticking{Executor: newSession(4).Executor, tick: tick}
		session, start := Session{Executor: executor}, time.Now()
		f := testkit.Must(NewFigure(name, input("")))
		if err := session.Compute(t.Context(), f, func() { updates++ }); err != nil {
			t.Fatal(err)
		}
		tasks, rounds = int(executor.tasks.Load()), int(time.Since(start)/tick)
	})
	return tasks, rounds, updates
}

func TestAFigureOfANetworkKeepsEveryLaneBusy(t *testing.T) {
	// One task has the line's formulas, and 16 measure the network. Each of 21 points has two formulas, and at most one task of trials.
	if tasks, rounds, _ := countWork(t, "7a", time.Millisecond); tasks > 1+16+3*21 || rounds > 1+4+3*6 {
		t.Errorf("%d tasks took %d rounds", tasks, rounds)
	}
}

func TestQuickPointsShareTasksAndAreNotDrawnOneByOne(t *testing.T) {
	if tasks, _, updates := countWork(t, "5d", 2*time.Millisecond); tasks > 30 || updates != 1 {
		t.Errorf("300 points took %d tasks and %d updates", tasks, updates)
	}
}

func TestABusyDeviceGetsNoMoreThanATaskForEachPoint(t *testing.T) {
	if tasks, _, _ := countWork(t, "6", 50*time.Millisecond); tasks > 1+20+4 { // the last point may be shared among the lanes
		t.Errorf("20 points took %d tasks", tasks)
	}
}
