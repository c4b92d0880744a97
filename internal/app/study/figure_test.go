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

// tick is what each task takes on the clock of synctest, on which computing takes no time.
const tick = 2 * time.Millisecond

// ticking is an executor that counts its tasks.
type ticking struct {
	task.Executor
	tasks atomic.Int64
}

func (e *ticking) Call(ctx context.Context, request task.Request) ([]byte, error) {
	e.tasks.Add(1)
	time.Sleep(tick)
	return e.Executor.Call(ctx, request)
}

// countWork computes a figure on four lanes. A round is the time of one task.
func countWork(t *testing.T, name string) (tasks, rounds, updates int) {
	synctest.Test(t, func(t *testing.T) {
		executor := &ticking{Executor: newSession(4).Executor}
		session, start := Session{Executor: executor}, time.Now()
		f := testkit.Must(NewFigure(name, input("trials=2")))
		if err := session.Compute(t.Context(), f, func() { updates++ }); err != nil {
			t.Fatal(err)
		}
		tasks, rounds = int(executor.tasks.Load()), int(time.Since(start)/tick)
	})
	return tasks, rounds, updates
}

func TestAFigureOfANetworkKeepsEveryLaneBusy(t *testing.T) {
	// One task has the line's formulas, and 16 measure the network. Each of 21 points has two formulas and its trials.
	if tasks, rounds, _ := countWork(t, "7a"); tasks > 1+16+3*21 || rounds > 1+4+3*6 {
		t.Errorf("%d tasks took %d rounds", tasks, rounds)
	}
}

func TestAQuickFigureIsNotRedrawnWhileItFillsIn(t *testing.T) {
	if _, rounds, updates := countWork(t, "5d"); updates != 1 {
		t.Errorf("%d updates in %v", updates, time.Duration(rounds)*tick)
	}
}
