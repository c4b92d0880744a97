//go:build !js

package browser

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/montecarlo"
)

// simulated is the native answer, which the page must repeat to 1e-12.
func simulated(t *testing.T, space *montecarlo.Space, points montecarlo.Points, trials int, seed uint64) float64 {
	t.Helper()
	return testkit.Must(space.Run(t.Context(), points, montecarlo.Options{Trials: trials, Seed: seed})).Mean
}

func TestLineAnswersAsYouType(t *testing.T) {
	p := open(t, "#line")
	testkit.Near(t, "the opening example", p.result("expected"), 0.0154092842873, 1e-9)
	for i, row := range testkit.Reference(t, "line.csv") {
		if i%5 != 4 {
			continue
		}
		p.enter("m", row["m"])
		p.enter("n", row["n"])
		p.settle()
		testkit.Near(t, "expected", p.result("expected"), row.Float("exact"), 1e-9)
		for _, key := range []string{"eq13", "eq19", "eq20", "eq21", "eq22"} {
			testkit.Near(t, fmt.Sprint(key, " of ", row), p.result(key), row.Float(key), 1e-9)
		}
	}
	p.says("tr:has(.badge)", "Eq. 21")
	if figures := p.count("figure > .drawing svg[role=img][aria-label]"); figures != 3 {
		t.Errorf("%d figures, want the instance, the sweep and the histogram", figures)
	}
	for _, label := range []string{"Exact", "Eq. 22", "Mean distance (m)", "Vehicles, n"} {
		p.says(`[data-slot="sweep"] svg`, label)
	}
	p.choose("sweep", "length")
	p.settle()
	p.says(`[data-slot="sweep"] svg`, "Endless line")
}

func TestLineSimulationEqualsNative(t *testing.T) {
	p := open(t, "index.html#line?m=50&n=75&trials=1000&seed=1")
	testkit.Near(t, "mean", p.result("mean"), simulated(t, testkit.Must(montecarlo.Line(1)), montecarlo.Counts(50, 75), 1000, 1), 1e-12)
	p.choose("by", "densities")
	p.enter("mu", "2,5")
	p.enter("lambda", "3.1")
	p.enter("length", "4")
	p.enter("seed", "7")
	p.settle()
	p.says(".warnings", "rounded to 10 and 12")
	testkit.Near(t, "mean", p.result("mean"), simulated(t, testkit.Must(montecarlo.Line(4)), montecarlo.Counts(10, 12), 1000, 7), 1e-12)
}

func TestBadValueIsMarkedAndOthersAreKept(t *testing.T) {
	p := open(t, "#line?m=20&n=30&seed=5")
	for text, message := range map[string]string{
		"<b>x</b>": "“<b>x</b>” is not a number", "": "Enter a number", "2.5": "whole number", "1e9": "The limit is 10,000,000",
	} {
		p.enter("n", text)
		p.settle()
		p.says(`.field:has([name=n][aria-invalid]) .problem`, message)
		if p.value("m") != "20" || p.value("seed") != "5" || p.count(`[data-result="expected"]`) != 0 {
			t.Errorf("after %q: the other inputs changed, or an answer still shows", text)
		}
	}
	p.enter("n", "1,000")
	p.settle()
	p.says(".warnings", "read as 1000")
	if p.count(".problem") != 0 || p.state() != "done" {
		t.Error("the page did not recover")
	}
}

func TestStopKeepsThePartialResult(t *testing.T) {
	p := newPage(t)
	p.visit("#line?m=2000&n=2100&trials=10000000")
	p.await(`$('[data-result="trials"]')`)
	first := p.result("trials")
	p.await(`$('[data-result="trials"]').dataset.value > %v`, first)
	p.click(`[data-action="stop"]`)
	p.settle()
	trials := p.result("trials")
	if p.state() != "stopped" || trials >= 1e7 {
		t.Fatalf("state %s after %v trials", p.state(), trials)
	}
	testkit.Near(t, "partial mean", p.result("mean"), simulated(t, testkit.Must(montecarlo.Line(1)), montecarlo.Counts(2000, 2100), int(trials), 1), 1e-12)
	p.click(`[data-action="again"]`)
	p.await(`$("form").dataset.state == "running"`)

	// New inputs overtake the run, and nothing of it comes back afterwards.
	p.enter("trials", "500")
	p.enter("m", "3")
	p.enter("n", "5")
	p.settle()
	eval[bool](p, "new Promise((resolve) => setTimeout(resolve, 400, true))")
	testkit.Near(t, "expected", p.result("expected"), 769.0/6048, 1e-12)
	testkit.Near(t, "mean", p.result("mean"), simulated(t, testkit.Must(montecarlo.Line(1)), montecarlo.Counts(3, 5), 500, 1), 1e-12)
}

func TestCostlyRecursionIsLeftOut(t *testing.T) {
	p := open(t, "#line?m=1000000&n=1100000&trials=2")
	testkit.Near(t, "expected", p.result("expected"), 3.785480318e-06, 1e-8)
	p.says(".warnings", "Eq. 22 are left out")
	if math.Abs(p.result("mean")/p.result("expected")-1) > 0.1 || strings.Contains(p.text("form"), "NaN") {
		t.Errorf("the page says %s", p.text("form"))
	}
}
