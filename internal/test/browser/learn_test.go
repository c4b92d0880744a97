//go:build !js

package browser

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
	"rbmp/pkg/procedure"
	"rbmp/pkg/rbmp"
)

func point(board string, position int) string {
	return fmt.Sprintf(`.drawing[data-slot=%q] [data-position="%d"]`, board, position)
}

func (p *page) tap(board string, positions ...int) {
	p.Helper()
	for _, position := range positions {
		p.click(point(board, position))
		p.settle()
	}
}

// command presses one of the buttons of a step's board, which may be behind its fold.
func (p *page) command(step int, name string) {
	p.Helper()
	button := fmt.Sprintf(`#step-%d [data-do=%q]`, step, name)
	if fold := fmt.Sprintf(`#step-%d details:not([open]):has([data-do=%q]) summary`, step, name); p.count(fold) > 0 {
		p.click(fold)
	}
	p.click(button)
	p.settle()
}

// turnTo goes to a step by its entry in the list.
func (p *page) turnTo(step string) {
	p.Helper()
	eval[bool](p, `($('.path button[data-step=%q]').click(), true)`, step)
	p.settle()
}

// openLesson opens a link, and asks for every answer that the lesson holds back.
func openLesson(t testing.TB, fragment string) *page {
	t.Helper()
	p := open(t, fragment)
	p.showEveryAnswer()
	return p
}

func (p *page) showEveryAnswer() {
	p.Helper()
	eval[bool](p, `($$(".show-me").forEach((button) => button.click()), true)`)
	p.settle()
}

// shows checks numbers that are exact but for rounding.
func (p *page) shows(want map[string]float64) {
	p.Helper()
	for key, value := range want {
		testkit.Near(p, key, p.result(key), value, 1e-9)
	}
}

func (p *page) holds(name, want string) {
	p.Helper()
	if got := p.value(name); got != want {
		p.Errorf("%s is %q, want %q", name, got, want)
	}
}

// The expected totals in this file can be added up by hand.
func TestLearnPairingAndArea(t *testing.T) {
	p := openLesson(t, "#learn?demand-at=30,60&supply-at=50,90")
	p.shows(map[string]float64{"expected": 25, "yours": 0, "nearest": 70, "best": 50, "area": 50, "distance": 50})
	p.tap("pairs", 60, 50, 90, 30)
	p.says(`[data-slot="pairs-says"]`, "20 blocks can still be saved")
	p.says(`[data-slot="area-says"]`, "20 + 30.")
	p.tap("pairs", 30, 50, 60, 90)
	p.reload()
	p.shows(map[string]float64{"yours": 50})
	p.says(`[data-slot="pairs-says"]`, "No pairing does better")
	p.choose("pairing", "nearest")
	p.await(`$('[data-slot="pairs"] svg').ariaLabel.includes("total 70")`)
	p.command(1, "unpair")
	p.shows(map[string]float64{"yours": 0})
}

func TestLearnRemovalScanAndLevels(t *testing.T) {
	p := openLesson(t, "#learn?step=3")
	p.tap("removal", 6, 13, 42)
	p.says(`[data-proposition="1"]`, "fails. The dashed curve’s heights at the crosses are 1, 2, 4")
	p.says(`[data-proposition="2"]`, "fails")
	p.command(3, "remove-best")
	p.holds("removed", "6,28,95")
	p.says(`[data-slot="removal-says"]`, "This is the best choice.")
	p.says(`[data-proposition="1"]`, "holds")
	p.says(`[data-proposition="2"]`, "holds. The pieces have riders to vehicles 0:0, 1:1, 4:4, 0:0")
	p.shows(map[string]float64{"removal-area": 50, "least-area": 50})

	p.turnTo("4")
	// Each step of the scan lowers the rest of the road by one: from block 6, 89 and 95.
	for _, area := range []float64{181 - 94, 87 - 11, 76 - 5, 55, 55} {
		p.command(4, "forward")
		p.shows(map[string]float64{"stage-area": area})
	}
	p.says(`[data-slot="scan-story"]`, "Move 4 of 4. Swap: the vehicle at 13 is left out in place of the one at 89. That saves 16.")
	p.command(4, "back")
	p.shows(map[string]float64{"stage-area": 71, "levels-total": 50, "exact-sum": 100 * testkit.Must(rbmp.Exact(5, 8))})

	p.turnTo("7")
	p.shows(map[string]float64{"outside-area": 48 - 42, "level": 2, "left-out": 28})
	p.click(`[data-dot="13"]`)
	p.settle()
	// The curve is under level 2 from 18 to 28, from 64 to 72 and from 77 to 89
	p.shows(map[string]float64{"level-cost": 10 + 8 + 12})

	p.tap("levels", 36) // which costs level 3 40 in place of 19
	p.shows(map[string]float64{"levels-total": 71})
}

func TestLearnAverages(t *testing.T) {
	p := openLesson(t, "#learn?demand-at=1,2,3&supply-at=5,6,7,8,9&step=5")
	p.choose("trials", "10000")
	p.choose("surplus", "40")
	p.click(`#step-5 [data-action="next"]`)
	p.settle()
	p.turnTo("6")
	p.choose("lambda", "10")
	p.settle()
	torus := testkit.Must(procedure.Simulate(testkit.Must(graph.Regular(4, 36, 1)), 5, 10, 2, 300))
	formula := testkit.Must(rbmp.RegularNetwork(5, 10, 1, 4))
	p.shows(map[string]float64{
		"exact": 100 * 769.0 / 6048, "exact-sum": 100 * 769.0 / 6048,
		"running-mean": simulated(t, testkit.Must(montecarlo.Line(100)), montecarlo.Counts(3, 5), 10000, 2),
		"spare-100":    100 * testkit.Must(rbmp.Exact(100, 140)), "endless": testkit.Must(rbmp.Endless(1, 1.4)),
		"simulated-alpha": torus.Alpha, "simulated-d3": torus.D3, "optimum": torus.Optimum,
		"formula-alpha": formula.Alpha, "formula-distance": formula.Distance,
	})
	testkit.Near(t, "growth over four times the length", p.result("equal-1600")/p.result("equal-400"), 2, 0.01)
	// A few spares do not stop the growth, and a share of them does.
	p.shows(map[string]float64{"few-400": 400 * testkit.Must(rbmp.Exact(400, 403)), "few-1600": 1600 * testkit.Must(rbmp.Exact(1600, 1603))})
	testkit.Near(t, "growth with a few spares", p.result("few-1600")/p.result("few-400"), 2.1, 0.01)
	testkit.Near(t, "growth with a share of spares", p.result("spare-1600")/p.result("spare-400"), 1, 0.02)
	p.says(`[data-slot="settling"]`, "Mean so far")
	p.says(`[data-slot="walks"] svg`, "400 riders, 560 vehicles")

	// The text says that the formula is nearer to the optimum than to the procedure.
	for _, lambda := range []string{"5", "6", "7", "10", "15"} {
		p.choose("lambda", lambda)
		p.settle()
		if eq27 := p.result("formula-distance"); math.Abs(eq27-p.result("optimum")) > math.Abs(eq27-p.result("simulated-distance")) {
			t.Errorf("at λ = %s it is not", lambda)
		}
		tooLow := 0
		for _, part := range []string{"alpha", "local", "d1", "d2", "d3"} {
			if p.result("formula-"+part) < p.result("simulated-"+part) {
				tooLow++
			}
		}
		if tooLow < 3 {
			t.Errorf("at λ = %s, only %d of the formula's parts are too low", lambda, tooLow)
		}
	}
}

func TestLearnStreets(t *testing.T) {
	p := openLesson(t, "#learn?step=6")
	p.shows(map[string]float64{"procedure": 6.1, "streets-best": 5.2, "instance-alpha": 0.57, "traced": 1.9})
	p.says(`[data-slot="streets-says"]`, "layer 1: d₁ + d₂ + d₃ = 0.4 + 1 + 0.5")
	x, y := p.centre(point("streets", 26))
	toX, toY := p.locate(point("streets", 3))
	p.drag(x, y, toX+30, toY)
	p.settle()
	p.holds("street-demand", "5,37,63,84,118,128,147")
	p.shows(map[string]float64{"procedure": 4.4}) // 0.2 on its new street, in place of 1.9
	p.choose("phase", "local")
	p.await(`$('[data-slot="streets-says"]').textContent.includes("4 riders found a vehicle on the same street, which leaves 3")`)
}

func TestLearnPointsFollowMouseTouchAndKeys(t *testing.T) {
	p := openLesson(t, "#learn?demand-at=30&supply-at=20,80&pairs=30,20&step=3")
	x, y := p.centre(point("removal", 30))
	toX, _ := p.locate(point("removal", 80))
	p.drag(x, y, x+(toX-x)*0.8, y)
	p.settle()
	p.shows(map[string]float64{"expected": 10, "yours": 50})
	if link := p.fragment(); !strings.Contains(link, "demand-at=70&") || !strings.Contains(link, "pairs=70,20") {
		t.Errorf("the link is %s", link)
	}

	p.press(kb.ArrowRight)
	p.do(chromedp.KeyEvent(kb.ArrowLeft, chromedp.KeyModifiers(kb.ModifierShift)))
	p.await(`$("#announcer").textContent.includes("Vehicle at 79.")`)
	p.press(kb.Delete + "r")
	p.await(`$("#notice p").textContent.includes("Add a vehicle first")`)
	p.press("vr")
	p.settle()
	p.says(".answer", "2 riders and 2 vehicles")
	p.command(3, "remove")
	p.command(3, "add-supply")
	p.says(".answer", "1 rider and 3 vehicles")

	p.follow("#learn?demand-at=30&supply-at=20,80&step=2")
	p.resize(390, 844)
	p.await(`$('[data-slot="area"] svg').getAttribute("width") < 390`)
	x, y = p.centre(point("area", 30))
	toX, _ = p.locate(point("area", 80))
	scrolled := eval[float64](p, "scrollY")
	for i, kind := range []input.DispatchTouchEventType{"touchStart", "touchMove", "touchMove", "touchEnd"} {
		// The finger strays downwards, which must not scroll the page.
		at := []*input.TouchPoint{{X: x + (toX-x)*0.3*float64(i), Y: y + 40*float64(i)}}
		if kind == "touchEnd" {
			at = at[:0]
		}
		call(p, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: at})
	}
	p.await(`location.hash.includes("area-demand=60&")`)
	if now := eval[float64](p, "scrollY"); math.Abs(now-scrolled) > 30 {
		t.Errorf("the page scrolled from %v to %v", scrolled, now)
	}
	p.travel("history.back()")
	p.shows(map[string]float64{"area": 10})
	p.holds("area-demand", "")
}

func TestLearnExercisesShowTheirAnswers(t *testing.T) {
	p := open(t, "#learn?step=exercises")
	for i, answer := range []map[string]float64{
		{"nearest": 70, "best": 50}, {"area": 100}, {"removal-area": 50, "least-area": 10},
		{"stage-area": 24, "swapped": 36}, {"exact": 100.0 / 3, "formula": 50},
	} {
		question := p.text(fmt.Sprintf(".exercises li:nth-child(%d) > p", i+1))
		p.travel(fmt.Sprintf(`$$(".exercises a")[%d].click()`, i))
		p.shows(answer)
		p.sees(".step", fmt.Sprint("step-", i+1))
		p.sees(".drawing:has(svg)", []string{"pairs", "area", "removal", "scan", "settling"}[i])
		if shown := p.readable("form"); !strings.Contains(shown, question) || p.visible(".question") {
			t.Errorf("exercise %d shows: %s", i+1, shown)
		}
		if notice := p.text("#notice p"); notice != "" {
			t.Errorf("exercise %d: %s", i+1, notice)
		}
		p.travel(`$(".exercise:not([hidden]) > a").click()`)
		p.sees(".step", "step-exercises")
	}
	for link, cause := range map[string]string{
		"demand-at=13": "Two points are at 13", "demand-at=1,2,3&supply-at=4,5": "as many vehicles", "supply-at=%3Cb%3E": "“<b>” is not",
		"area-demand=1,2&area-supply=5": "as many vehicles", "step=12": "“12”",
	} {
		p.follow("#learn?" + link)
		p.says("#notice", cause)
		p.shows(map[string]float64{"expected": 10})
	}
}

func TestLearnShapesAndTheChase(t *testing.T) {
	p := open(t, "#learn?step=8")
	if p.count(`#step-8 .drawing svg, #step-9 .drawing svg`) > 0 {
		t.Error("a figure is drawn before its question is tried")
	}
	answer := func(questions ...string) {
		for _, question := range questions {
			p.click(`[name="question-` + question + `"][data-right]`)
			p.settle()
		}
	}
	answer("8a", "8b")
	p.choose("reach", "1")
	p.await(`$('[data-slot="reach"] svg').ariaLabel.includes("A grid has 4 km")`)
	p.says(`[data-slot="shapes"]`, "A grid")
	p.turnTo("9")
	answer("9a", "9b")
	p.says(`[data-slot="chase"]`, "Driving empty")
	p.click(`[data-slot="dispatch"] ~ .edits summary`)
	_, csv := p.download(`[data-slot="dispatch"] ~ .edits [data-action="csv"]`)
	if !strings.Contains(string(csv), "All paired at best,100,") {
		t.Errorf("the chart's data is %s", csv)
	}
	p.travel(`$('#step-9 a[href^="#fleet"]').click()`)
	if notice, wait := p.text("#notice p"), p.result("expected"); notice != "" || wait < 5 {
		t.Errorf("in Fleet, the chase has a wait of %g minutes, and the notice %q", wait, notice)
	}
}

func TestNearestFirstStandsBesideTheOptimum(t *testing.T) {
	p := open(t, "#line?m=1&n=4&trials=100") // with one rider, the nearest is the best
	testkit.Near(t, "one rider", p.result("nearest-first"), p.result("expected"), 1e-9)
	for _, link := range []string{"#line?m=12&n=12&trials=100", "#network?topology=town&m=30&n=30&trials=100"} {
		p.follow(link)
		if ratio := p.result("nearest-first") / p.result("expected"); ratio < 1.05 || ratio > 1.6 {
			t.Errorf("%s: nearest first is %g times the optimum", link, ratio)
		}
	}
	p.follow("#line?m=100000&n=100000&trials=5")
	if text := p.text(`[data-slot="nearest-first"]`); text != "" {
		t.Errorf("a case too large to compare says %q", text)
	}
}
