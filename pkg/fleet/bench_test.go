//go:build unix

package fleet_test

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"rbmp/internal/base/rng"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
)

func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// benchmark times one trial on one goroutine, with the preparation of the network.
// It returns the requests for each second of processor time, which other work on the machine hardly changes.
func benchmark(b *testing.B, g *graph.Network, d fleet.Demand, s fleet.Service) float64 {
	var trial *fleet.Trial
	before := processorTime(b)
	for b.Loop() {
		trial = testkit.Must(newModel(b, g, d).Trial(b.Context(), s, 0, nil))
	}
	seconds := (processorTime(b) - before).Seconds() / float64(b.N)
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	summary := trial.Summary(0)
	b.ReportMetric(seconds, "cpu-s")
	b.ReportMetric(float64(len(trial.Requests))/seconds, "requests/s")
	b.ReportMetric(float64(memory.Sys)/1e6, "MB")
	b.ReportMetric(float64(summary.Served)/float64(summary.Requests), "served")
	b.ReportMetric(summary.Wait/60, "min-wait")
	return float64(len(trial.Requests)) / seconds
}

// baselineScript prints the baseline's requests a second, share served and mean wait on the case of BenchmarkGrid60.
const baselineScript = `
import sys, time
sys.path.insert(0, sys.argv[1])
from roads import Roads
streets = [((r, c), (r + a, c + 1 - a), 200) for r in range(60) for c in range(60) for a in (0, 1) if max(r + a, c + 1 - a) < 60]
start = time.process_time()
served, wait, _, _ = Roads(streets).steady(12000, 3500, 25)
print(60000 / (time.process_time() - start), served, wait)
`

// BenchmarkGrid60 also runs the plain NumPy and SciPy model in ../shared/baseline, if it can.
func BenchmarkGrid60(b *testing.B) {
	compare(b, benchmark(b, grid(60), hourly(12_000), usual(3500)), baselineScript, nil)
}

// compare runs a script of the baseline's, unless the run is short, and sets its speed beside ours.
func compare(b *testing.B, ours float64, script string, input []byte) {
	if testing.Short() {
		return
	}
	python := exec.Command("/usr/bin/python3", "-B", "-c", script, filepath.Join(testkit.Root(), "..", "shared", "baseline"))
	python.Stdin = bytes.NewReader(input)
	out, err := python.Output()
	if err != nil {
		b.Logf("the baseline did not run: %v", err)
		return
	}
	figures := strings.Fields(string(out))
	for i, name := range []string{"baseline-requests/s", "baseline-served", "baseline-min-wait"} {
		b.ReportMetric(testkit.Must(strconv.ParseFloat(figures[i], 64)), name)
	}
	b.ReportMetric(ours/testkit.Must(strconv.ParseFloat(figures[0], 64)), "times-baseline")
}

func BenchmarkPhiladelphiaDay(b *testing.B) {
	// The lengths are in miles.
	s := usual(30_000)
	s.Speed = 25 / 1.609344 / 3600
	benchmark(b, readStreets(b, "tntp/Philadelphia_net.tntp").Network, fleet.Demand{Rate: 12_500, Period: 24 * 3600, Seed: 1}, s)
}

func BenchmarkLargeTown(b *testing.B) {
	benchmark(b, testkit.Must(graph.OneWayTown(200_000, 50, 1)), hourly(6000), usual(6000))
}

func shared(vehicles int) fleet.Service {
	s := usual(vehicles)
	s.Seats, s.MaxWait, s.Detour = 4, 600, 0.5
	return s
}

func BenchmarkPhiladelphiaSharedDay(b *testing.B) {
	s := shared(12_000)
	s.Speed, s.Reposition = 25/1.609344/3600, 600
	benchmark(b, readStreets(b, "tntp/Philadelphia_net.tntp").Network, fleet.Demand{Rate: 12_500, Period: 24 * 3600, Seed: 1}, s)
}

// sharedBaselineScript reads a case as JSON, and prints the baseline's requests a second, share served and mean wait.
const sharedBaselineScript = `
import json, sys, time
sys.path.insert(0, sys.argv[1])
import numpy as np
from service import Service, Streets
case = json.load(sys.stdin)
start = time.process_time()
streets = Streets([(int(u), int(v), x, t) for u, v, x, t in case["Arcs"]])
result = Service(streets, *(np.array(case[key]) for key in ("Times", "Origins", "Destinations")), ahead=True, seats=4).run(case["Starts"])
print(len(case["Times"]) / (time.process_time() - start), result["served"], result["wait"])
`

// BenchmarkSharedTown gives the same hour of trips between nodes to 400 vehicles of four seats, here and in ../shared/baseline.
func BenchmarkSharedTown(b *testing.B) {
	g, s, r := testkit.Must(graph.Town(2000, 150, 1)), shared(400), rng.New(1, 0)
	var given struct {
		Arcs                          [][4]float64
		Times                         []float64
		Origins, Destinations, Starts []int
	}
	points := make([]graph.Point, len(g.Nodes))
	for i, e := range g.Edges {
		points[e.From], points[e.To] = graph.Point{Edge: i}, graph.Point{Edge: i, Offset: e.Length}
		from, to := float64(e.From), float64(e.To)
		given.Arcs = append(given.Arcs, [4]float64{from, to, e.Length, e.Length / s.Speed}, [4]float64{to, from, e.Length, e.Length / s.Speed})
	}
	var d fleet.Demand
	for i := range 4000 {
		from, to, time := r.IntN(len(points)), r.IntN(len(points)), 0.9*float64(i)
		given.Times, given.Origins, given.Destinations = append(given.Times, time), append(given.Origins, from), append(given.Destinations, to)
		d.Trips = append(d.Trips, fleet.Trip{Time: time, Origin: points[from], Destination: points[to]})
	}
	for range s.Vehicles {
		given.Starts = append(given.Starts, given.Origins[r.IntN(len(given.Origins))])
	}
	compare(b, benchmark(b, g, d, s), sharedBaselineScript, testkit.Must(json.Marshal(given)))
	b.ReportMetric(float64(len(g.Nodes)), "junctions")
}
