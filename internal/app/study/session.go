// Package study answers each question that the page and the command ask:
// parameters in, result out. It checks the input, asks an executor for the heavy
// work, and reports the result as it fills in.
//
// Each study calls its update function from the caller's goroutine. If the
// context ends early, it returns what it has along with the context's error.
package study

import (
	"context"
	"fmt"
	"slices"
	"time"

	"rbmp/internal/app/task"
	"rbmp/internal/base/batch"
	"rbmp/internal/base/memo"
	"rbmp/internal/base/number"
	"rbmp/internal/base/stats"
	"rbmp/internal/base/unit"
)

// Session runs studies, one at a time. It remembers recent simulations, so that
// changing how one is shown does not run it again.
type Session struct {
	Executor     task.Executor
	recent       []remembered
	lastMeasured memo.Last[*task.Measured]
	// fleetRuns has the runs done for the latest demand.
	fleetRuns memo.Last[map[fleetRun]task.FleetOutcome]
}

type remembered struct {
	key        string
	simulation Simulation
}

const rememberAtMost = 200

// Status is the part that every result shares.
type Status struct {
	Warnings []string `json:"warnings"`
	// Stage names the work in hand, of which Done out of Planned is finished.
	Stage         string `json:"-"`
	Done, Planned int    `json:"-"`
}

// State returns the status of the result that embeds it.
func (s *Status) State() *Status { return s }

func (s *Status) warn(format string, args ...any) {
	s.Warnings = append(s.Warnings, fmt.Sprintf(format, args...))
}

// newStatus starts the warnings as a list that is never null in JSON.
func newStatus(notes []string) Status { return Status{Warnings: append([]string{}, notes...)} }

// Simulation summarises the trials done so far.
type Simulation struct {
	Mean   float64 `json:"mean"`
	StdErr float64 `json:"stderr"`
	Trials int     `json:"trials"`
	Seed   uint64  `json:"seed"`
	// Margin is half the width of the mean's 95% interval.
	Margin float64 `json:"margin"`
	// Percentiles and Histogram are of the trials' mean distances.
	Percentiles Percentiles `json:"percentiles"`
	Histogram   []stats.Bin `json:"-"`
}

// Percentiles is the spread between instances.
type Percentiles struct {
	P5  float64 `json:"p5"`
	P25 float64 `json:"p25"`
	P50 float64 `json:"p50"`
	P75 float64 `json:"p75"`
	P95 float64 `json:"p95"`
}

// Interval writes the mean with its 95% interval, to the digits that it supports.
func (s *Simulation) Interval(scale unit.Scale) string {
	if s.Margin == 0 {
		return scale.Digits(s.Mean, 4)
	}
	return number.Supported(s.Mean*scale.Factor, s.Margin*scale.Factor) + " ± " + scale.Digits(s.Margin, 2)
}

func summarise(d *stats.Distribution, seed uint64) *Simulation {
	q := d.Quantiles(0.05, 0.25, 0.5, 0.75, 0.95)
	return &Simulation{
		Mean: d.Mean, StdErr: d.StdErr(), Trials: d.Count, Seed: seed, Margin: d.Margin(),
		Percentiles: Percentiles{q[0], q[1], q[2], q[3], q[4]},
		Histogram:   d.Histogram(min(max(d.Count/25, 6), 40)),
	}
}

// simulate runs an experiment on all lanes, and passes on the partial result
// now and then. The result is nil if no trial finished.
func (s *Session) simulate(ctx context.Context, e task.Experiment, trials int, partial func(*Simulation)) (*Simulation, error) {
	key := fmt.Sprintf("%#v %d", e, trials)
	if i := slices.IndexFunc(s.recent, func(r remembered) bool { return r.key == key }); i >= 0 {
		return new(s.recent[i].simulation), nil
	}
	var all stats.Distribution
	var pace throttle
	run := func(first, count int) ([]float64, error) {
		return task.Trials.Run(ctx, s.Executor, task.Batch{Experiment: e, First: first, Count: count})
	}
	err := batch.Trials(ctx, trials, s.Executor.Lanes(), firstBatch(e), run, func(means []float64) {
		all.Add(means...)
		if all.Count < trials && pace.due() {
			partial(summarise(&all, e.Seed))
		}
	})
	if all.Count == 0 {
		return nil, err
	}
	simulation := summarise(&all, e.Seed)
	if err == nil {
		s.recent = append(s.recent[max(len(s.recent)-rememberAtMost, 0):], remembered{key, *simulation})
	}
	return simulation, err
}

// firstBatch guesses a number of trials that takes a few milliseconds. On a
// network, a trial's cost is too hard to foresee.
func firstBatch(e task.Experiment) int {
	if e.Topology == task.Line {
		return min(max(200_000/(e.M+e.N), 1), 2000)
	}
	return 1
}

// throttle spaces out updates, which cost a redraw each.
type throttle struct{ next time.Time }

func (t *throttle) due() bool {
	now := time.Now()
	if now.Before(t.next) {
		return false
	}
	t.next = now.Add(120 * time.Millisecond)
	return true
}

// simulateInto runs a study's main simulation, and keeps its status and result current.
func (s *Session) simulateInto(ctx context.Context, e task.Experiment, trials int, status *Status, result **Simulation, update func()) error {
	if trials == 0 {
		return nil
	}
	status.Stage, status.Done, status.Planned = "Simulating", 0, trials
	var err error
	*result, err = s.simulate(ctx, e, trials, func(partial *Simulation) {
		*result, status.Done = partial, partial.Trials
		update()
	})
	return err
}
