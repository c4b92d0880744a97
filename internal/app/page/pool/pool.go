package pool

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// pool starts workers of one module as they are needed. Each has a numbered seat, and a job takes the first that is
// free. So work goes to the workers with the warmest caches, and a job can be kept to the first few.
type pool struct {
	Browser
	module string

	mutex sync.Mutex
	seats []seat
	// queue has the jobs that wait for a seat, oldest first.
	queue []*waiter
}

type seat struct {
	// worker is nil until one is needed. While the seat is taken, only its job uses that.
	worker Worker
	taken  bool
}

// waiter is a job that may take one of so many seats.
type waiter struct {
	seats   int
	granted chan *seat
}

func newPool(browser Browser, module string, seats int) *pool {
	return &pool{Browser: browser, module: module, seats: make([]seat, seats)}
}

// change alters the seats or the queue, and then gives each job that waits the first seat that it may take.
func (p *pool) change(do func()) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	do()
	p.queue = slices.DeleteFunc(p.queue, func(w *waiter) bool {
		// By index, since a copy of a taken seat would read the worker that its job may be setting.
		free, end := 0, min(w.seats, len(p.seats))
		for free < end && p.seats[free].taken {
			free++
		}
		if free == end {
			return false
		}
		p.seats[free].taken = true
		w.granted <- &p.seats[free]
		return true
	})
}

// call runs a job in one of the first seats. It returns as soon as ctx ends, and leaves the worker to finish or be stopped.
func (p *pool) call(ctx context.Context, job Job, seats int) ([]byte, error) {
	w := &waiter{seats, make(chan *seat, 1)}
	p.change(func() { p.queue = append(p.queue, w) })
	var reply []byte
	done := make(chan error, 1)
	go func() {
		s := <-w.granted
		var err error
		reply, err = p.attemptTwice(ctx, job, s)
		p.change(func() { s.taken = false })
		done <- err
	}()
	select {
	case err := <-done:
		return reply, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// attemptTwice gives the job to a new worker if its first one dies.
func (p *pool) attemptTwice(ctx context.Context, job Job, s *seat) ([]byte, error) {
	reply, died, err := p.attempt(ctx, job, s)
	if !died {
		return reply, err
	}
	p.Notify("A background worker stopped unexpectedly, and was restarted. The results are not affected.")
	p.stopIdle() // whatever ended the first may have ended those too
	reply, died, err = p.attempt(ctx, job, s)
	if died {
		p.Notify("")
		return nil, fmt.Errorf("a background worker stopped twice (%w). The problem may be too large for this device", err)
	}
	return reply, err
}

func (p *pool) attempt(ctx context.Context, job Job, s *seat) (reply []byte, died bool, err error) {
	if s.worker == nil && ctx.Err() == nil {
		s.worker, err = p.Start(p.module)
		if err != nil && p.module == "heavy" {
			return nil, false, fmt.Errorf("this file needs the extra readers, which did not download %w", err)
		}
		if err != nil {
			return nil, false, fmt.Errorf("part of the site did not load %w", err)
		}
	}
	if ctx.Err() == nil {
		worker := s.worker
		var finished atomic.Bool
		disarm := context.AfterFunc(ctx, func() {
			time.Sleep(job.grace)
			if !finished.Load() {
				worker.Stop()
			}
		})
		reply, err = worker.Do(job)
		finished.Store(true)
		disarm()
	}
	if err != nil {
		s.worker = nil
	}
	if ctx.Err() != nil {
		return nil, false, ctx.Err()
	}
	return reply, err != nil, err
}

func (p *pool) stopIdle() {
	p.change(func() {
		for i := range p.seats {
			if s := &p.seats[i]; !s.taken && s.worker != nil {
				s.worker.Stop()
				s.worker = nil
			}
		}
	})
}
