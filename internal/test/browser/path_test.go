//go:build !js

package browser

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp/kb"

	"rbmp/internal/test/testkit"
)

func TestAStudentFinishesTheMainPathOnAPhone(t *testing.T) {
	p := newPage(t)
	p.resize(390, 844)
	p.visit("#learn")
	p.settle()
	puzzles := map[string]func(){
		"1": func() {
			p.tap("pairs", 18, 13, 48, 42, 55, 36, 64, 72, 77, 95)
			p.tap("pairs", 77, 89)
			p.says(`[data-slot="pairs-says"]`, "Solved!")
		},
		"3": func() {
			p.tap("removal", 6, 28, 89)
			p.says(`[data-slot="removal-says"]`, "another choice saves 6")
			p.tap("removal", 89, 95)
			p.says(`[data-slot="removal-says"]`, "Solved!")
		},
	}
	words := 0
	for i, step := range []string{"1", "2", "3", "5", "8", "9", "10"} {
		p.sees(".step", "step-"+step)
		p.says(".path summary", fmt.Sprintf("Step %d of 7", i+1))
		if done := p.count(".progress [data-finished]"); done != i || eval[float64](p, "scrollY") > 0 {
			t.Errorf("step %s opens with %d steps done, or below its top", step, done)
		}
		if play := puzzles[step]; play != nil {
			play()
		}
		for range p.count("[data-current] .question") {
			p.click("[data-current] .question:not([data-answered]) [data-right]")
			p.settle()
		}
		words += len(strings.Fields(eval[string](p, `$("[data-current]").innerText`)))
		if step != "10" {
			p.click("[data-current] .next")
		}
	}
	if words > 2000 { // at 200 a minute, which leaves five of the fifteen minutes for the puzzles
		t.Errorf("the main path has %d words", words)
	}

	if p.count(`[data-result="fleet-wait"]`) > 0 {
		t.Error("the wait is known before it is predicted")
	}
	p.click(`[data-action="predict"]`)
	p.says(".prediction .problem", "as a number of minutes")
	p.press("3" + kb.Enter)
	p.await(`$("#announcer").textContent.includes("shorter than you said")`)
	p.press(kb.Backspace + "0,75 min" + kb.Enter)
	p.await(`$("#announcer").textContent.includes("Well predicted")`)
	p.shows(map[string]float64{"thumb": 0.75})
	command := "fleet --topology grid --edges 180 --length 300 --unit m --rate 600 --speed 25 --vehicles 160 --trials 1"
	testkit.Near(t, "the wait", p.result("fleet-wait"), fromCommand(t, command, "wait.mean"), 1e-9)
	p.enter("vehicles", "70")
	p.await(`!$('[data-result="fleet-wait"]')`) // another fleet needs another prediction

	p.reload()
	p.click("[data-current] .next")
	for _, want := range []string{
		"Right: 10 of 10 checked (10 at the first try)",
		"the shortest pairsFirst try: 56, where the least is 50Last try: 50, the least possible",
		"the least areaFirst try: 56, where the least is 50Last try: 50, the least possible",
		"First try: 3 min for 160 vehicles and 600 requests an hour", "Last try: 0.75 min",
	} {
		p.says(".answers", want)
	}
	if sheet := p.text(".answers"); strings.Contains(sheet, "Not answered") {
		t.Errorf("the sheet counts steps off the main path: %s", sheet)
	}
}

func TestStepsOffThePathLeadBackToIt(t *testing.T) {
	p := open(t, "#learn?step=2")
	p.click("#step-2 .show-me") // the first puzzle was skipped, and this step has a road of its own
	p.settle()
	p.sees(".drawing:has(svg)", "area")
	p.shows(map[string]float64{"area": 55 + 10 + 15 + 15})
	p.command(2, "shuffle")
	area := p.result("area")
	p.click("#step-2 .back")
	p.command(1, "shuffle")
	p.reload()
	p.shows(map[string]float64{"area": area})

	p.click(".path summary")
	p.click(`.path button[data-step="5"]`)
	p.showEveryAnswer()
	p.click(`#step-5 .offers [data-step="7"]`)
	p.sees(".step", "step-7")
	p.await(`document.activeElement.id == "heading-7"`)
	p.click("#step-7 .next")
	p.sees(".step", "step-8")
	p.click("#step-8 .back")
	p.sees(".step", "step-5")
	p.travel("history.back()")
	p.sees(".step", "step-8")
	p.follow("#line?trials=0")
	p.travel("history.back()")
	p.sees(".step", "step-8")

	// These are the first words of each step's first question, as they were released.
	const released = "Does nearest|To your left|In a best pairing|A piece|You go from|Many more|Suppose|Where does|The fleet is cut"
	for step, words := range strings.Split(released, "|") {
		p.follow(fmt.Sprint("#learn?step=", step+1))
		p.says("[data-current] legend", words)
	}
}

func TestTheWholeLessonIsPrinted(t *testing.T) {
	p := open(t, "#learn?step=3")
	eval[bool](p, `(globalThis.print = () => (globalThis.printed = $$(".drawing > svg").length), true)`)
	p.click(".path summary")
	p.click(`[data-action="print-lesson"]`)
	p.await("globalThis.printed")
	if drawn, all := eval[int](p, "printed"), p.count(".drawing"); drawn != all {
		t.Errorf("%d of %d figures were drawn before printing", drawn, all)
	}
	eval[bool](p, `dispatchEvent(new Event("afterprint"))`)
	p.sees(".step", "step-3")
	call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	p.sees(".step", "step-1 step-2 step-3 step-5 step-4 step-7 step-8 step-6 step-9 step-10 step-exercises")
	if !eval[bool](p, `$$(".told:not(details), .part").every((e) => e.checkVisibility())`) {
		t.Error("the printed lesson holds something back")
	}
}
