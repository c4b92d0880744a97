package task

import (
	"context"
	"errors"
	"testing"

	"rbmp/internal/app/task/wire"
)

func TestProgressReachesTheCallerWhoCanThenStop(t *testing.T) {
	endless := Task[int, int]{Name: "endless"}
	host := NewHost()
	stopped := make(chan struct{})
	endless.ServeLong(host, func(work Work, _ int) (int, error) {
		work.Progress(0.25)
		<-work.Context.Done()
		close(stopped)
		return 0, work.Context.Err()
	})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var heard float64
	_, err := endless.Watch(ctx, host, 0, func(share float64) {
		heard = share
		cancel()
	})
	<-stopped
	if heard != 0.25 || !errors.Is(err, context.Canceled) {
		t.Errorf("heard %g, and ended with %v", heard, err)
	}
}

func TestEveryTaskHasItsOwnNameAndTypesThatArriveWhole(t *testing.T) {
	seen := map[string]bool{}
	for _, declared := range Declared {
		if err := errors.Join(wire.Check(declared.In), wire.Check(declared.Out)); err != nil || seen[declared.Name] {
			t.Errorf("%s: %v; declared before: %t", declared.Name, err, seen[declared.Name])
		}
		seen[declared.Name] = true
	}
	if !seen[Trials.Name] {
		t.Error("the list lacks a task")
	}
}
