package main

import (
	"io"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

func TestAFleetByFormulaAlone(t *testing.T) {
	amongExamples(t)
	const question = "--file streets.geojson --rate 500 --wait 1.5"
	alone, simulated := askFleet(t, question+" --trials 0"), askFleet(t, question)
	if alone.Vehicles != *alone.Formula.Vehicles || alone.Vehicles != *simulated.Formula.Vehicles {
		t.Errorf("alone it gives %+v, and beside the simulation %+v", alone, simulated)
	}
	testkit.Near(t, "vehicles", float64(alone.Vehicles), float64(simulated.Vehicles), 0.07)
	wantText(t, mustRun(t, "fleet "+question+" --trials 0"), "you need about", "an estimate", "was not simulated")
	if text := mustRun(t, "fleet --json "+question+" --trials 0"); strings.Contains(text, `"busy"`) || !strings.Contains(text, `"trials": 0`) {
		t.Errorf("it claims what only a simulation gives: %s", text)
	}
	wantText(t, askFleet(t, "--rate 1200 --vehicles 5 --trials 0").Answer, "cannot keep up")
}

func TestTheFormulaKeepsToWhatItDescribes(t *testing.T) {
	amongExamples(t)
	const place = "--file streets.geojson --wait 3 "
	for flags, want := range map[string]string{
		"--trips trips.csv":          "does not cover trips from a file",
		"--rate 100 --seats 4":       "does not cover shared rides",
		"--rate 100 --percentile 90": "no percentile",
		"--rate 100 --csv out.csv":   "need at least 1 trial",
	} {
		if status, _, stderr := invoke(t, "fleet --trials 0 "+place+flags); status != failed || !strings.Contains(stderr, want) {
			t.Errorf("%s: status %d and %q, want %q", flags, status, stderr, want)
		}
	}
	const shared = place + "--rate 100 --seats 4 --trials 1"
	if r := askFleet(t, shared); r.Formula.Pickup != nil || r.Formula.Vehicles != nil || strings.Contains(mustRun(t, "fleet "+shared), "formula") {
		t.Errorf("shared rides have a formula: %+v", r)
	}
}

// BenchmarkFleetManhattan sizes a large fleet on real streets, from the reading of their file on.
func BenchmarkFleetManhattan(b *testing.B) {
	for name, trials := range map[string]string{"formula": "0", "simulated": "8"} {
		b.Run(name, func(b *testing.B) {
			args := []string{"fleet", "--file", testkit.DataFile(b, "trips/nyc/manhattan.shp"), "--rate", "10000", "--wait", "2", "--trials", trials}
			for b.Loop() {
				if run(b.Context(), args, io.Discard, io.Discard, false) != 0 {
					b.Fatal("it failed")
				}
			}
		})
	}
}
