package main

import (
	"fmt"
	"math"
	"path/filepath"
)

// torusCase is a square torus, with Poisson densities of demand and supply.
type torusCase struct {
	rows, columns, instances int
	mu, lambda               float64
}

var (
	evenTori = []torusCase{
		{3, 6, 300, 5, 5}, {3, 6, 300, 5, 10}, {3, 6, 300, 5, 25}, {32, 32, 20, 1, 1.2},
		{100, 100, 4, 0.5, 0.6}, {100, 100, 6, 0.5, 0.5}, {100, 100, 1, 5, 6},
	}
	// otherTori are not tuned for. They lean to the two kinds on which we gain
	// least: small with much spare supply, and large and balanced.
	otherTori = []torusCase{
		{4, 4, 300, 3, 30}, {6, 6, 200, 2, 12}, {10, 10, 100, 4, 6}, {50, 50, 10, 1, 1},
		{64, 64, 6, 2, 3}, {80, 80, 6, 0.3, 0.3}, {150, 150, 3, 0.5, 0.5},
	}
	crowdedTori = []torusCase{
		{32, 32, 10, 0.5, 0.625}, {32, 32, 6, 2, 2.5}, {50, 50, 4, 1, 1.25}, {100, 100, 2, 0.1, 0.125},
		{100, 100, 2, 0.5, 0.625}, {200, 200, 1, 0.25, 0.3125},
	}
)

// row is a named job.
type row struct {
	name string
	job
}

// torusRows fills in a job for each torus.
func torusRows(cases []torusCase, j job) (rows []row) {
	for _, c := range cases {
		j.Network.Degree, j.Network.Edges = 4, 2*c.rows*c.columns
		j.Demand, j.Supply, j.Poisson, j.Instances = c.mu, c.lambda, true, c.instances
		rows = append(rows, row{fmt.Sprintf("%d×%d (%g, %g)", c.rows, c.columns, c.mu, c.lambda), j})
	}
	return rows
}

func fileRows(paths []string, oneWay bool) (rows []row) {
	for _, path := range paths {
		j := job{Task: networkCosts, Network: shape{Path: path, OneWay: oneWay}, Demand: 100, Supply: 130, Instances: 20}
		rows = append(rows, row{filepath.Base(path) + ", 100 against 130", j})
	}
	return rows
}

// racingOn makes a section that races LEMON on some tori.
func racingOn(cases []torusCase, j job) func(*bench) {
	return func(b *bench) { b.raceLemon(torusRows(cases, j)) }
}

func (b *bench) oneWay() {
	rows := torusRows(evenTori, job{Task: networkCosts, Network: shape{OneWay: true}})
	b.raceLemon(append(rows, fileRows(b.oneWayPaths, true)...))
}

func (b *bench) files() {
	if len(b.paths) == 0 {
		fmt.Println("Skipped: no -file was given.")
		return
	}
	b.raceLemon(fileRows(b.paths, false))
}

// raceLemon prints the rows, and then their mean and least gain.
func (b *bench) raceLemon(rows []row) {
	lemon.printHeading()
	mean, worst := [2]float64{1, 1}, [2]float64{math.Inf(1), math.Inf(1)}
	for _, r := range rows {
		theirs, native, wasm := b.race(r.name, r.job, lemon)
		for i, ours := range []timing{native, wasm} {
			gain := theirs.Seconds / ours.Seconds
			mean[i] *= math.Pow(gain, 1/float64(len(rows)))
			worst[i] = min(worst[i], gain)
		}
	}
	printRow("geometric mean", "", "", "", ratio(mean[0]), ratio(mean[1]))
	printRow("worst", "", "", "", ratio(worst[0]), ratio(worst[1]))
}
