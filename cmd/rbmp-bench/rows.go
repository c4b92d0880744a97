package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"rbmp/pkg/montecarlo"
)

func printRow(name string, cells ...string) {
	fmt.Printf("%-46s", name)
	for _, cell := range cells {
		fmt.Printf("%13s", cell)
	}
	fmt.Println()
}

// figure writes a measurement, or a dash for one that was not taken.
func figure(format string, value float64) string {
	if !(value > 0) || math.IsInf(value, 0) {
		return "-"
	}
	return fmt.Sprintf(format, value)
}

func ratio(value float64) string { return figure("%.2f×", value) }

func duration(seconds float64) string {
	switch {
	case seconds < 1e-3:
		return figure("%.1f µs", seconds*1e6)
	case seconds < 1:
		return figure("%.2f ms", seconds*1e3)
	}
	return figure("%.2f s", seconds)
}

// peer is another solver, and how closely its costs must agree.
type peer struct {
	name      string
	solve     func(*bench, job) timing
	tolerance float64
}

var (
	scipy = peer{"SciPy", (*bench).scipy, 1e-9}
	lemon = peer{"LEMON", (*bench).lemon, 1e-8} // its lengths are rounded
)

func (p peer) printHeading() {
	printRow("", p.name, "native", "wasm", "native gain", "wasm gain")
}

// race prints one row against a peer. They take turns, and each keeps its
// fastest, so that a slow spell of the machine does not fall on one alone.
func (b *bench) race(name string, j job, p peer) (theirs, native, wasm timing) {
	for range b.turns {
		nativeTurn, wasmTurn := b.ours(j)
		theirTurn := p.solve(b, j)
		if err := agree(p.name, theirTurn, nativeTurn, p.tolerance); err != nil {
			check(fmt.Errorf("%s: %w", name, err))
		}
		theirs, native, wasm = faster(theirs, theirTurn), faster(native, nativeTurn), faster(wasm, wasmTurn)
	}
	printRow(name, duration(theirs.Seconds), duration(native.Seconds), duration(wasm.Seconds),
		ratio(theirs.Seconds/native.Seconds), ratio(theirs.Seconds/wasm.Seconds))
	return theirs, native, wasm
}

// faster returns the faster timing. The best so far is zero before the first turn.
func faster(best, turn timing) timing {
	if best.Seconds > 0 && best.Seconds < turn.Seconds {
		return best
	}
	return turn
}

func (b *bench) line() {
	small := job{Task: lineTrials, Demand: 200, Supply: 220, Instances: 1000}
	large := job{Task: lineTrials, Demand: 1e6, Supply: 1.1e6, Instances: 2}
	scipy.printHeading()
	_, smallNative, smallWasm := b.race("200 against 220", small, scipy)
	native, wasm := b.ours(large)
	growth := (large.Demand + large.Supply) / (small.Demand + small.Supply)
	printRow("1M against 1.1M", "", duration(native.Seconds), duration(wasm.Seconds))
	printRow("  time a point, over the small case's", "",
		ratio(native.Seconds/smallNative.Seconds/growth), ratio(wasm.Seconds/smallWasm.Seconds/growth))
	printRow("  allocations a trial", "", fmt.Sprint(native.Allocations))
}

func (b *bench) workers() {
	j := job{Task: networkCosts, Network: shape{Degree: 4, Edges: 36}, Demand: 5, Supply: 10, Poisson: true}
	_, space := j.space()
	best, means := [2]float64{math.Inf(1), math.Inf(1)}, [2]float64{}
	for range b.repeats {
		for i := range best {
			start := time.Now()
			result := must(space.Run(context.Background(), j.points(), montecarlo.Options{Trials: 40_000, Seed: seed, Workers: i + 1}))
			best[i], means[i] = min(best[i], time.Since(start).Seconds()), result.Mean
		}
	}
	if means[0] != means[1] {
		check(errors.New("one worker and two gave different means"))
	}
	printRow("", "one worker", "two workers", "gain")
	printRow("40,000 trials, native", duration(best[0]), duration(best[1]), ratio(best[0]/best[1]))
}

func (b *bench) sweep() {
	native, wasm := b.ours(job{Task: recursionAlone, Demand: 200, Supply: 500, Instances: 1})
	allNative, allWasm := b.ours(job{Task: recursionSweep, Demand: 200, Supply: 500, Instances: 1})
	printRow("", "native", "wasm")
	printRow("n = 500 alone", duration(native.Seconds), duration(wasm.Seconds))
	printRow("every n from 201 to 500", duration(allNative.Seconds), duration(allWasm.Seconds))
	printRow("  over n = 500 alone", ratio(allNative.Seconds/native.Seconds), ratio(allWasm.Seconds/wasm.Seconds))
}

func (b *bench) million() {
	printRow("", "native", "wasm", "native", "wasm")
	for _, c := range []struct {
		name    string
		network shape
	}{
		{"torus of 36 edges", shape{Degree: 4, Edges: 36}},
		{"torus of 20,000 edges", shape{Degree: 4, Edges: 20_000}},
		{"ring of 1M edges", shape{Degree: 2, Edges: 1e6}},
		{"path of 1M edges", shape{Rows: 1, Columns: 1e6 + 1}},
		{"town of 100,000 edges", shape{Edges: 1e5}},
		{"torus of 1M edges", shape{Degree: 4, Edges: 1e6}},
	} {
		for _, demand := range []float64{450e3, 500e3} {
			j := job{Task: coldNetworkTrial, Network: c.network, Demand: demand, Supply: 1e6 - demand}
			native, wasm := b.ours(j)
			printRow(fmt.Sprintf("%s, %gk against %gk", c.name, j.Demand/1e3, j.Supply/1e3),
				duration(native.Seconds), duration(wasm.Seconds),
				figure("%.0f MB", float64(native.Bytes)/1e6), figure("%.0f MB", float64(wasm.Bytes)/1e6))
		}
	}
}
