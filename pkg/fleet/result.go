package fleet

import (
	"cmp"
	"context"
	"runtime"
	"sync"

	"rbmp/internal/base/batch"
	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/stats"
)

// Statistic is a mean over trials. StdErr is its standard error, and Margin half
// the width of its 95% interval. Both are 0 for a single trial.
type Statistic struct{ Mean, StdErr, Margin float64 }

// Figure is the earlier name of Statistic.
type Figure = Statistic

// Result has the means of the trials' statistics, which are described at [Summary].
// A trial that served nobody has no part in the waits and distances.
type Result struct {
	Trials   int
	Requests float64
	// Served is the share of the requests that were carried. It is 1 if there were none.
	Served                        Statistic
	Wait, Median, P90, Percentile Statistic
	Pickup, Trip                  Statistic
	// EmptyShare is the share of the distance that is driven with nobody aboard.
	EmptyShare                              float64
	Idle, Fetching, Carrying, Repositioning float64
	// Driven is the fleet's distance, and Occupancy the mean number of seats in use over it.
	Driven, Ride      Statistic
	Occupancy, OnDuty float64
	// Shared is the share of those served who rode with another party.
	Shared float64
}

// Combine merges the summaries of trials. Given in order of trial, they make the same result whoever ran them.
func Combine(trials []Summary) Result {
	var requests, served, wait, median, p90, percentile, pickup, trip, ride, shared stats.Moments
	var idle, fetching, carrying, repositioning, onDuty, driven, carried, empty, loaded stats.Moments
	for _, s := range trials {
		requests.Add(float64(s.Requests))
		idle.Add(s.Idle)
		fetching.Add(s.Fetching)
		carrying.Add(s.Carrying)
		repositioning.Add(s.Repositioning)
		onDuty.Add(s.OnDuty)
		driven.Add(s.Empty + s.Loaded)
		carried.Add(s.Carried)
		if s.Requests > 0 {
			served.Add(float64(s.Served) / float64(s.Requests))
		}
		if s.Served > 0 {
			wait.Add(s.Wait)
			median.Add(s.Median)
			p90.Add(s.P90)
			percentile.Add(s.Percentile)
			pickup.Add(s.Pickup)
			trip.Add(s.Trip)
			ride.Add(s.Ride)
			shared.Add(float64(s.Shared) / float64(s.Served))
			emptyPart, loadedPart := s.perRider()
			empty.Add(emptyPart)
			loaded.Add(loadedPart)
		}
	}
	if served.Count == 0 {
		served.Add(1)
	}
	r := Result{
		Trials: len(trials), Requests: requests.Mean, Served: statistic(served),
		Wait: statistic(wait), Median: statistic(median), P90: statistic(p90), Percentile: statistic(percentile),
		Pickup: statistic(pickup), Trip: statistic(trip), Idle: idle.Mean, Fetching: fetching.Mean, Carrying: carrying.Mean,
		Repositioning: repositioning.Mean, Driven: statistic(driven), Ride: statistic(ride), OnDuty: onDuty.Mean, Shared: shared.Mean,
	}
	if empty.Mean > 0 {
		r.EmptyShare = empty.Mean / (empty.Mean + loaded.Mean)
	}
	if driven.Mean > 0 {
		r.Occupancy = carried.Mean / driven.Mean
	}
	return r
}

func statistic(m stats.Moments) Statistic { return Statistic{m.Mean, m.StdErr(), m.Margin()} }

// Options says how to run a simulation.
type Options struct {
	// Trials is from 1 to 1,000.
	Trials int
	// Percentile is the one that the result is to have, from 0 to 100.
	Percentile float64
	// Workers is the number of goroutines; 0 means one for each core. It does not change the result.
	Workers int
	// Progress is called as trials end, by one goroutine at a time.
	Progress Progress
}

// Simulate runs trials of a service, and combines them.
func (m *Model) Simulate(ctx context.Context, s Service, o Options) (Result, error) {
	if err := cmp.Or(checkTrials(o.Trials), checkPercentile(o.Percentile), notNegative("number of workers", float64(o.Workers))); err != nil {
		return Result{}, err
	}
	summaries := make([]Summary, o.Trials)
	var mutex sync.Mutex
	done := 0
	err := batch.Each(ctx, o.Trials, cmp.Or(o.Workers, runtime.GOMAXPROCS(0)), func(ctx context.Context, i int) error {
		trial, err := m.Trial(ctx, s, i, nil)
		if err != nil {
			return err
		}
		summaries[i] = trial.Summary(o.Percentile)
		mutex.Lock()
		defer mutex.Unlock()
		done++
		o.Progress.report(float64(done) / float64(o.Trials))
		return nil
	})
	if err != nil {
		return Result{}, err
	}
	return Combine(summaries), nil
}

func checkTrials(trials int) error {
	if trials < 1 || trials > limit.FleetTrials {
		return fault.Invalid("trials must be from 1 to %d, not %d", limit.FleetTrials, trials)
	}
	return nil
}

func checkPercentile(p float64) error {
	if !(p >= 0 && p <= 100) {
		return fault.Invalid("a percentile must be from 0 to 100, not %g", p)
	}
	return nil
}
