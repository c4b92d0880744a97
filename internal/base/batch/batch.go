// Package batch spreads work over workers, whether goroutines or Web Workers.
package batch

import (
	"cmp"
	"context"
	"sync"
	"time"
)

const (
	// pace is how long a batch should take: long enough to hide the cost of
	// handing it over, short enough that stopping feels immediate.
	pace = 20 * time.Millisecond
	// maxSize keeps the handling of one batch's results short too.
	maxSize = 1 << 14
)

// Trials runs trials 0 to total−1 in batches, at most lanes at a time, and
// delivers their results in trial order, on the caller's goroutine. The first
// batches have the least size, which then adapts. It never falls below that, since on a busy device
// even an empty batch is slow. After an error or a cancellation, what was delivered is a prefix of the full run.
//
// No call of run outlasts Trials, so run should return soon after ctx ends.
func Trials(ctx context.Context, total, lanes, least int, run func(first, count int) ([]float64, error), deliver func([]float64)) error {
	type outcome struct {
		first   int
		results []float64
		took    time.Duration
		err     error
	}
	done := make(chan outcome, lanes)
	var group sync.WaitGroup
	defer group.Wait()
	early := map[int][]float64{}
	size, started, delivered, running := least, 0, 0, 0
	for delivered < total {
		if err := ctx.Err(); err != nil {
			return err
		}
		for ; running < lanes && started < total; running++ {
			// Near the end, share out what is left so that the lanes finish together.
			first, count := started, min(size, (total-started+lanes-running-1)/(lanes-running))
			started += count
			group.Go(func() {
				began := time.Now()
				results, err := run(first, count)
				done <- outcome{first, results, time.Since(began), err}
			})
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case o := <-done:
			if o.err != nil {
				// A batch that fails because it was stopped counts as stopped.
				return cmp.Or(ctx.Err(), o.err)
			}
			running--
			growth := min(float64(pace)/float64(o.took+1), 8)
			size = min(max(int(growth*float64(len(o.results))), least), maxSize)
			early[o.first] = o.results
		}
		for results := early[delivered]; results != nil; results = early[delivered] {
			delete(early, delivered)
			delivered += len(results)
			deliver(results)
		}
	}
	return nil
}

// Each calls do for 0 to count−1, in order of starting and at most lanes at a
// time. It returns the first error, after which no more calls start.
func Each(parent context.Context, count, lanes int, do func(ctx context.Context, i int) error) error {
	ctx, cancel := context.WithCancelCause(parent)
	defer cancel(nil)
	next := make(chan int, count)
	for i := range count {
		next <- i
	}
	close(next)
	var group sync.WaitGroup
	for range min(lanes, count) {
		group.Go(func() {
			for i := range next {
				if ctx.Err() != nil {
					return
				}
				if err := do(ctx, i); err != nil {
					cancel(err)
				}
			}
		})
	}
	group.Wait()
	if err := parent.Err(); err != nil {
		return err // and not its cause, which callers would take for a failure
	}
	return context.Cause(ctx)
}
