//go:build !js

package browser

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

// readable returns the text that the eye or a screen reader can reach.
func (p *page) readable(selector string) string {
	p.Helper()
	return eval[string](p, `((e) => e.innerText + [...e.querySelectorAll("[aria-label]")].filter((l) => l.checkVisibility()).map((l) => l.ariaLabel))($(%q))`,
		selector)
}

// pull drags from one point of the first board to another, by p.drag or p.stroke.
func (p *page) pull(gesture func(x, y, toX, toY float64), from, to int) {
	p.Helper()
	x, y := p.centre(point("pairs", from))
	toX, toY := p.locate(point("pairs", to))
	gesture(x, y, toX, toY)
	p.settle()
}

func (p *page) answered(step string) string {
	p.Helper()
	return eval[string](p, `$("#step-%s .question").dataset.answered ?? ""`, step)
}

func TestLearnHoldsTheBestBackUntilEveryRiderIsPaired(t *testing.T) {
	// The best is 20 + 27 = 47, or 23.5 a pair, and nearest first gives 10 + 57 = 67.
	p := open(t, "#learn?demand-at=30,60&supply-at=50,87,99")
	givenAway := func() bool {
		text := p.readable("form") + p.text("#announcer")
		return strings.Contains(text, "47") || strings.Contains(text, "23.5")
	}
	p.pull(p.drag, 60, 50)
	p.holds("pairs", "60,50")
	p.shows(map[string]float64{"expected": 23.5})
	if givenAway() {
		t.Errorf("the best shows before an attempt: %s", p.readable("form"))
	}

	p.resize(390, 844)
	p.await(`$('[data-slot="pairs"] svg').getAttribute("width") < 390`)
	p.pull(p.stroke, 87, 30)
	p.holds("pairs", "60,50,30,87")
	p.says(`[data-result="best"]`, "47")
	p.says(".answer", "23.5")

	// By keyboard, from the vehicle at 87 to the rider at 60. That leaves a rider unpaired, but the best has been earned.
	eval[bool](p, `($('[data-slot="pairs"]').focus(), true)`)
	p.press(kb.Enter + kb.ArrowLeft + kb.Enter)
	p.settle()
	p.holds("pairs", "60,87")
	p.says(`[data-result="best"]`, "47")

	x, y := p.centre(point("pairs", 30))
	toX, _ := p.locate(point("pairs", 50))
	p.stroke(x, y, (x+toX)/2, y) // along its own row, a point moves
	p.await(`location.hash.includes("demand-at=40,60&")`)

	p.command(1, "shuffle")
	p.says(`[data-result="best"]`, "Show me")
	p.command(1, "show-best")
	p.says(".answer", "At best")
	if p.result("nearest") <= p.result("best") {
		t.Errorf("nearest first does not lose on %s", p.fragment())
	}
}

func TestLearnQuestionsAreCheckedAndKept(t *testing.T) {
	p := open(t, "#learn?step=2")
	if text := p.readable("#step-2"); strings.Contains(text, "area") {
		t.Errorf("step 2 tells before it asks: %s", text)
	}
	p.click("#step-2 .question input")
	p.says("#step-2 .verdict", "Not quite. Only one of the three")
	p.await(`$('[data-slot="area"] svg').getBoundingClientRect().width > 600`)
	if got := p.answered("2"); got != "wrong" {
		t.Errorf("a wrong answer is marked %q", got)
	}

	p.press(kb.ArrowDown)
	if got := p.answered("2"); got != "" {
		t.Errorf("an arrow key alone is marked %q", got)
	}
	p.press(kb.Enter)
	p.says("#step-2 .verdict", "Right.")

	p.resize(390, 844)
	p.turnTo("3")
	x, y := p.centre("#step-3 [data-right]")
	p.stroke(x, y, x, y)
	p.await(`$("#step-3 .question").dataset.answered == "right"`)
	p.turnTo("4")
	p.click("#step-4 .show-me")
	p.says("#step-4 .verdict", "The answer is “It falls by 6”.")

	p.command(4, "shuffle")
	if link := p.fragment(); strings.Contains(link, "question") {
		t.Errorf("the link carries answers: %s", link)
	}
	p.follow("#line")
	p.travel("history.back()")
	if p.answered("2") != "right" || p.answered("4") != "" || p.count(".question [data-right]:checked") != 2 {
		t.Errorf("after Back, the answers are: %s", p.readable("form"))
	}
	p.reload()
	p.says("#step-4 .verdict", "The answer is “It falls by 6”.")
	if p.answered("2") != "right" || p.answered("4") != "" || p.count("[data-revealed]") != 3 {
		t.Errorf("after a reload, the answers are: %s", p.readable("form"))
	}
}
