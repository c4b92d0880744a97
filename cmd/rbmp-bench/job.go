package main

import (
	"encoding/json"
	"math"
	"os"
	"runtime"
	"slices"
	"time"

	"rbmp/internal/base/slice"
	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
	"rbmp/pkg/rbmp"
)

const seed = 1

// task is what a job times.
type task int

const (
	lineTrials task = iota
	networkCosts
	networkTrials
	coldNetworkTrial
	recursionAlone
	recursionSweep
)

// job describes a measurement fully, so that another process, native or
// WebAssembly, can draw the same instances.
type job struct {
	Task    task
	Network shape
	// Demand and Supply are Poisson densities if Poisson is set, and otherwise counts.
	Demand, Supply float64
	Poisson        bool
	// Crowded puts all demand in one ninth of the network.
	Crowded            bool
	Instances, Repeats int
}

// timing is what a job or a peer reports.
type timing struct {
	// Seconds and Allocations are for one instance.
	Seconds, Allocations float64
	Bytes                uint64
	// Costs are the instances' total distances.
	Costs []float64
}

func (j job) points() montecarlo.Points {
	if j.Poisson {
		return montecarlo.Densities(j.Demand, j.Supply)
	}
	return montecarlo.Counts(int(j.Demand), int(j.Supply))
}

// space returns where the job's points fall. A line has no network.
func (j job) space() (*graph.Network, *montecarlo.Space) {
	if j.Task == lineTrials {
		return nil, must(montecarlo.Line(1))
	}
	g := j.Network.build()
	return g, must(montecarlo.Network(g, j.weights(g)))
}

func (j job) weights(g *graph.Network) montecarlo.Weights {
	if j.Crowded {
		return montecarlo.Weights{Demand: corner(g)}
	}
	return montecarlo.Weights{}
}

type instance struct{ demand, supply []graph.Point }

func (j job) draw() (*graph.Network, []instance) {
	g, space := j.space()
	var instances []instance
	for i := range j.Instances {
		demand, supply, err := space.Instance(j.points(), seed, i)
		check(err)
		instances = append(instances, instance{demand, supply})
	}
	return g, instances
}

func runChild(path string) {
	var j job
	check(json.Unmarshal(must(os.ReadFile(path)), &j))
	check(json.NewEncoder(os.Stdout).Encode(j.measure()))
}

func (j job) measure() timing {
	switch j.Task {
	case lineTrials:
		return j.measureLine()
	case networkCosts:
		return j.measureCosts()
	case networkTrials:
		return j.measureTrials()
	case coldNetworkTrial:
		return j.measureCold()
	case recursionAlone:
		return j.fastest(1, func(int) { must(rbmp.Recursive(int(j.Demand), int(j.Supply))) })
	default:
		return j.fastest(1, func(int) { must(rbmp.RecursiveSweep(int(j.Demand), int(j.Supply))) })
	}
}

// measureLine times the trials together, since one is too short for the clock.
func (j job) measureLine() timing {
	_, space := j.space()
	means := make([]float64, j.Instances)
	t := j.fastest(1, func(int) { check(space.Sample(j.points(), seed, 0, means)) })
	t.Costs = slice.Map(means, func(mean float64) float64 { return mean * min(j.Demand, j.Supply) })
	return t
}

func (j job) measureCosts() timing {
	g, instances := j.draw()
	matcher := must(graph.NewMatcher(g))
	costs := make([]float64, len(instances))
	t := j.fastest(len(instances), func(i int) { costs[i] = must(matcher.Cost(instances[i].demand, instances[i].supply)) })
	t.Costs = costs
	return t
}

// measureTrials times drawing the points as well as matching them.
func (j job) measureTrials() timing {
	_, space := j.space()
	means := make([]float64, j.Instances)
	t := j.fastest(len(means), func(i int) { check(space.Sample(j.points(), seed, i, means[i:i+1])) })
	_, instances := j.draw()
	for i, in := range instances {
		t.Costs = append(t.Costs, means[i]*float64(min(len(in.demand), len(in.supply))))
	}
	return t
}

func (j job) measureCold() timing {
	g := j.Network.build()
	mean := make([]float64, 1)
	seconds := stopwatch(func() {
		space := must(montecarlo.Network(g, j.weights(g)))
		check(space.Sample(j.points(), seed, 0, mean))
	})
	return timing{Seconds: seconds, Bytes: memory().Sys, Costs: []float64{mean[0] * min(j.Demand, j.Supply)}}
}

// stopwatch returns the lesser of the time by the clock and the processor time,
// as simplex.cpp does. Other programs inflate the first on a long run, and the
// system call inflates the second on a short one.
func stopwatch(run func()) (seconds float64) {
	used := processorTime()
	start := time.Now()
	run()
	passed := time.Since(start)
	return min(passed, processorTime()-used).Seconds()
}

// warmUp gives Node.js time to replace its first, quick compilation.
const warmUp = 500 * time.Millisecond

// fastest runs every part in turn, and adds each part's best time. Going round
// the parts, as the peers do, stops the processor learning the branches of any one.
func (j job) fastest(parts int, run func(part int)) timing {
	for part, start := 0, time.Now(); time.Since(start) < warmUp; part++ {
		run(part % parts)
	}
	best := slices.Repeat([]float64{math.Inf(1)}, parts)
	var allocations uint64
	for range j.Repeats {
		before := memory().Mallocs
		for part := range best {
			seconds := stopwatch(func() { run(part) })
			best[part] = min(best[part], seconds)
		}
		allocations = memory().Mallocs - before
	}
	t := timing{Allocations: float64(allocations) / float64(j.Instances)}
	for _, seconds := range best {
		t.Seconds += seconds / float64(j.Instances)
	}
	return t
}

func memory() runtime.MemStats {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats
}
