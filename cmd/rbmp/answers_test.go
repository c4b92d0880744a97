package main

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

func wantSimulated(t *testing.T, r result, trials int, mean, slack, stderr float64) {
	t.Helper()
	s := r.Simulation
	if s == nil || s.Trials != trials || !(s.Stderr > 0) || !(math.Abs(s.Mean-mean) <= slack*mean+4*math.Hypot(s.Stderr, stderr)) {
		t.Errorf("simulation = %+v, want a mean near %g from %d trials", s, mean, trials)
	}
}

func TestLineGivesTheReferenceValues(t *testing.T) {
	for _, row := range testkit.Reference(t, "line.csv") {
		line := fmt.Sprintf("line --m %s --n %s --length 3 --trials 0", row["m"], row["n"])
		r := mustAnswer(t, line)
		testkit.Near(t, line, *r.Expected, 3*row.Float("exact"), 1e-9)
		for _, key := range strings.Fields("exact eq6 eq13 eq19 eq20 eq21 eq22") {
			if row[key] != "" {
				testkit.Near(t, line+": "+key, r.Estimates[key], 3*row.Float(key), 1e-9)
			}
		}
		if _, given := r.Estimates["eq6"]; given != (row["m"] == row["n"]) || r.Simulation != nil {
			t.Errorf("%s: estimates %v, simulation %v", line, r.Estimates, r.Simulation)
		}
	}
}

func TestLineSimulatesDensities(t *testing.T) {
	r := mustAnswer(t, "line --mu 0,3 --lambda 0.5 --length 10")
	testkit.Near(t, "expected", *r.Expected, 10*769.0/6048, 1e-12)
	wantSimulated(t, r, 1000, *r.Expected, 0, 0)
}

func TestCostlyFormulaIsLeftOutWithAWarning(t *testing.T) {
	r := mustAnswer(t, "line --m 100000 --n 200000 --trials 0")
	if _, given := r.Estimates["eq22"]; given || !(r.Estimates["eq21"] > 0) {
		t.Errorf("estimates = %v", r.Estimates)
	}
	wantText(t, strings.Join(r.Warnings, " "), "Eq. 22 are left out")
}

func TestNetworkFormulaGivesTheReferenceValues(t *testing.T) {
	for _, row := range testkit.Reference(t, "network.csv") {
		line := fmt.Sprintf("network --trials 0 --degree %s --edges %d --length %s --mu %s --lambda %s",
			row["degree"], 12*row.Int("degree"), row["length"], row["mu"], row["lambda"])
		r := mustAnswer(t, line)
		if r.Expected == nil || r.Simulation != nil {
			t.Fatalf("%s: %+v", line, r)
		}
		testkit.Near(t, line, *r.Expected, row.Float("eq27"), 1e-8)
		for _, key := range strings.Fields("eq27 alpha local d1 d2 d3") {
			testkit.Near(t, line+": "+key, r.Estimates[key], row.Float(key), 1e-8)
		}
	}
}

func TestNetworkAnswersWithTheSimulation(t *testing.T) {
	row := testkit.Reference(t, "figure7-simulated.csv")[5]
	r := mustAnswer(t, "network --edges 36 --length 1 --mu 5", "--degree", row["degree"], "--lambda", row["lambda"])
	wantSimulated(t, r, 1000, row.Float("mean"), 0, row.Float("stderr"))
	if *r.Expected != r.Simulation.Mean || r.Network.Edges != 36 || r.Network.Length != 36 || r.Network.Nodes != 72/row.Int("degree") {
		t.Errorf("expected %g on %+v", *r.Expected, r.Network)
	}
}

func TestRealNetworks(t *testing.T) {
	for _, row := range testkit.Reference(t, "real-networks.csv") {
		t.Run(row["file"], func(t *testing.T) {
			r := mustAnswer(t, "network --trials 300", "--m", row["m"], "--n", row["n"], "--file", testkit.ReferenceNetwork(t, row))
			testkit.Near(t, "length", r.Network.Length, row.Float("length"), 0.005)
			wantSimulated(t, r, 300, row.Float("mean"), 0.01, row.Float("stderr"))
			t.Logf("length %+.3f%%, mean %+.2f%%", 100*(r.Network.Length/row.Float("length")-1), 100*(*r.Expected/row.Float("mean")-1))
			if *r.Expected != r.Simulation.Mean || len(r.Estimates) > 0 {
				t.Errorf("expected %g, estimates %v: want the simulation alone", *r.Expected, r.Estimates)
			}
		})
	}
}

func TestCambridgeTaxiStands(t *testing.T) {
	r := mustAnswer(t, "match --trials 0", "--file", testkit.DataFile(t, "geojson/cambridge_centerlines.geojson"),
		"--demand", testkit.DataFile(t, "points/cambridge_taxi_stands.geojson"), "--supply", testkit.DataFile(t, "points/cambridge_bus_shelters.geojson"))
	t.Logf("total %.0f %s", r.Total, r.Unit)
	testkit.Near(t, "total", r.Total, 16488, 0.01)
	if len(r.Pairs) != 37 || r.Unit != "m" {
		t.Errorf("%d pairs in %q, want 37 in m", len(r.Pairs), r.Unit)
	}
}

func TestMatchOnALine(t *testing.T) {
	amongExamples(t)
	write(t, "a.csv", "id,position\nA,2\nB,5\n")
	write(t, "b.csv", "id,position\nX,9\nY,3\nZ,0.5\n")
	r := mustAnswer(t, "match --demand a.csv --supply b.csv")
	if got := fmt.Sprint(r.Total, r.Mean, r.Pairs); got != "3.5 1.75 [{A Z 1.5} {B Y 2}]" {
		t.Errorf("got %s", got)
	}
}

func TestSize(t *testing.T) {
	for _, c := range []struct {
		flags  string
		n      int
		target float64
	}{
		{"--m 50 --target 0.01", 92, 0.01},
		{"--m 200 --target 0.002", 419, 0.002},
		{"--m 50 --wait 0.5 --speed 12 --length 10 --unit km", 92, 0.1},
		{"--m 50 --wait 0.5 --speed 12 --length 52800 --unit ft", 92, 528},
	} {
		if r := mustAnswer(t, "size "+c.flags); r.N != c.n || *r.Expected > c.target || *r.Expected < 0.97*c.target {
			t.Errorf("size %s: n = %d at %g, want %d just under %g", c.flags, r.N, *r.Expected, c.n, c.target)
		}
	}
}

func TestReportsForPeople(t *testing.T) {
	amongExamples(t)
	for line, parts := range map[string][]string{
		"line --m 50 --n 75 --length 10 --unit km":       {"0.154093 km (exact)", "Eq. 22", "1,000 instances"},
		"line --m 1,000 --n 1000 --trials 0":             {"Warning: “1,000” was read as 1000"},
		"network --mu 5 --lambda 10 --trials 0":          {"0.0704175 units (Eq. 27)"},
		"network --topology town --m 5 --n 9 --trials 0": {"units (our formula, an estimate)", "Eq. 27 does not apply"},
		"network --topology town --hotspot 50 --m 5 --n 9 --trials 0": {
			"units (our formula, an estimate)", "Flow", "Chance",
		},
		"network --file streets.geojson --m 5 --n 9": {
			"m (simulated)", "does not apply here. It would give", "  It assumes streets of equal length",
		},
		"size --m 50 --wait 0.5 --speed 12 --length 10 --unit mi": {"or less: 92", "0.5 min at 12 mph", "one batch"},
		"match --demand line-demand.csv --supply line-supply.csv": {"12 pairs", "rider-12", "Vehicles left unmatched: taxi-"},
		"figure 7A --trials 2 --out charts":                       {"Fig. 7a", "8.5%", "figure-7a-errors.svg"},
	} {
		wantText(t, mustRun(t, line), parts...)
	}
}
