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

// Summary has the statistics of one trial. It is plain data.
type Summary struct {
	// Requests were counted, and Served of them were carried.
	Requests, Served int
	// Wait is the mean wait of those served. Median, P90 and Percentile are
	// percentiles of their waits, the last being the one asked for.
	Wait, Median, P90, Percentile float64
	// Pickup and Trip are their mean distances.
	Pickup, Trip float64
	// Idle, Fetching and Carrying are mean numbers of vehicles over the time that is
	// counted. They add up to the fleet. A vehicle is carrying while it dwells.
	Idle, Fetching, Carrying float64
}

// Summary sums up the trial, with a percentile of the wait from 0 to 100.
func (t *Trial) Summary(percentile float64) Summary {
	s := Summary{Requests: len(t.Requests) - t.Uncounted}
	waits := make([]float64, 0, s.Requests)
	for i := range t.Requests {
		r := &t.Requests[i]
		if r.Vehicle == Lost {
			continue
		}
		s.Fetching += t.shareOfTime(r.Decided, r.PickedUp)
		s.Carrying += t.shareOfTime(r.PickedUp, r.DroppedOff)
		if i >= t.Uncounted {
			waits = append(waits, r.Wait())
			s.Wait += r.Wait()
			s.Pickup += r.Pickup
			s.Trip += r.Length
		}
	}
	s.Idle = max(float64(t.service.Vehicles)-s.Fetching-s.Carrying, 0)
	s.Served = len(waits)
	if s.Served > 0 {
		served := float64(s.Served)
		s.Wait, s.Pickup, s.Trip = s.Wait/served, s.Pickup/served, s.Trip/served
		s.Median, s.P90, s.Percentile = quantile(waits, 0.5), quantile(waits, 0.9), quantile(waits, percentile/100)
	}
	return s
}

// shareOfTime returns the share of the counted time that lies between two times.
func (t *Trial) shareOfTime(from, to float64) float64 {
	overlap := min(to, t.To) - max(from, t.From)
	if overlap <= 0 {
		return 0
	}
	return overlap / (t.To - t.From)
}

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
	// EmptyShare is the share of the distance that is driven to pickups.
	EmptyShare               float64
	Idle, Fetching, Carrying float64
}

// Combine merges the summaries of trials. Given in order of trial, they make the same result whoever ran them.
func Combine(trials []Summary) Result {
	var requests, served, wait, median, p90, percentile, pickup, trip, idle, fetching, carrying stats.Moments
	for _, s := range trials {
		requests.Add(float64(s.Requests))
		idle.Add(s.Idle)
		fetching.Add(s.Fetching)
		carrying.Add(s.Carrying)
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
		}
	}
	if served.Count == 0 {
		served.Add(1)
	}
	r := Result{
		Trials: len(trials), Requests: requests.Mean, Served: statistic(served),
		Wait: statistic(wait), Median: statistic(median), P90: statistic(p90), Percentile: statistic(percentile),
		Pickup: statistic(pickup), Trip: statistic(trip), Idle: idle.Mean, Fetching: fetching.Mean, Carrying: carrying.Mean,
	}
	if pickup.Mean > 0 {
		r.EmptyShare = pickup.Mean / (pickup.Mean + trip.Mean)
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
	if o.Trials < 1 || o.Trials > limit.FleetTrials {
		return Result{}, fault.Invalid("trials must be from 1 to %d, not %d", limit.FleetTrials, o.Trials)
	}
	if err := cmp.Or(checkPercentile(o.Percentile), notNegative("number of workers", float64(o.Workers))); err != nil {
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

func checkPercentile(p float64) error {
	if !(p >= 0 && p <= 100) {
		return fault.Invalid("a percentile must be from 0 to 100, not %g", p)
	}
	return nil
}
