//go:build !js

package browser

import (
	"math"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const teachButton = `.masthead [data-action="teach"]`

// present opens a link on a projector, and presents it by mouse.
func present(t *testing.T, fragment string) *page {
	p := newPage(t)
	p.resize(1920, 1080)
	p.visit(fragment)
	p.settle()
	p.click(teachButton)
	p.click(`[data-action="present"]`)
	p.settle()
	return p
}

// inView lists the ids or slots of the elements that can be seen.
func (p *page) inView(selector string) string {
	return eval[string](p, `$$(%q).filter((e) => e.checkVisibility()).map((e) => e.id || e.dataset.slot).join(" ")`, selector)
}

func (p *page) sees(selector, want string) {
	p.Helper()
	p.settle()
	if got := p.inView(selector); got != want {
		p.Errorf("of %s, %q is in view, want %q", selector, got, want)
	}
}

// touch taps an element with a finger.
func (p *page) touch(selector string) {
	p.Helper()
	x, y := p.centre(selector)
	call(p, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: "touchStart", TouchPoints: []*input.TouchPoint{{X: x, Y: y}}})
	call(p, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: "touchEnd", TouchPoints: []*input.TouchPoint{}})
}

func TestPresentingTheLesson(t *testing.T) {
	p := present(t, "#learn?demand-at=30,60&supply-at=50,90")
	p.sees(".step", "step-1")

	// A point lands under the pointer, though its drawing is magnified.
	x, y := p.locate(point("pairs", 30))
	toX, _ := p.locate(point("pairs", 50))
	p.drag(x, y, (x+toX)/2, y)
	p.settle()
	p.holds("demand-at", "40,60")

	p.focus(`[data-slot="pairs"]`)
	p.press(kb.ArrowRight + kb.ArrowRight)
	p.sees(".step", "step-1") // the board took those
	if text := p.readable("form"); strings.Contains(text, "The answer is") {
		t.Errorf("the answer shows too soon: %s", text)
	}
	p.press(kb.PageDown)
	if text := p.readable("form"); !strings.Contains(text, "The answer is “No, not even with spares”") || !strings.Contains(text, "Does nearest first") {
		t.Errorf("going on does not show the answer beside its question: %s", text)
	}
	p.says(".answer", "At best") // the figure shows the answer too
	p.click(`[name="pairing"][value="nearest"]`)
	p.press(kb.ArrowRight + kb.ArrowRight) // a control that was clicked does not keep the arrows
	p.sees(".step", "step-2")
	p.sees(".drawing", "") // step 2 asks before it shows its curve
	p.click("#step-2 input:not([data-right])")
	p.await(`$("#step-2 .verdict").checkVisibility()`)
	p.press(kb.ArrowRight + kb.ArrowRight)
	p.sees(".drawing", "area")
	p.press(kb.ArrowLeft + kb.ArrowLeft)
	p.sees(".drawing", "")
	if p.visible(".verdict") {
		t.Error("a question that is asked again shows its last verdict")
	}
	p.click("#step-2 [data-right]")
	p.await(`$('#step-2 [data-answered="right"]')`)
	p.press(kb.PageUp)
	p.sees(".step", "step-1")

	p.focus("#remote select")
	p.press("6")
	p.sees(".step", "step-9")
	p.click(`[data-action="slide-back"]`) // past the deeper step between them
	p.sees(".step", "step-8")
	p.holds("step", "8b")
	p.press(kb.Escape)
	p.await(`$(".masthead").checkVisibility() && $("#step-8 h3").checkVisibility()`)
	p.sees(".step", "step-8")
	if !eval[bool](p, `$("#step-8").contains(document.activeElement)`) {
		t.Error("Escape did not leave the keyboard in the step")
	}
}

func TestEverySlideIsLegibleOnAProjector(t *testing.T) {
	p := present(t, "#home")
	for _, link := range []string{
		"#learn?step=1", "#learn?step=4", "#learn?step=7", "#learn?step=6", "#learn?step=exercises", "#home", "#line?trials=50", "#network?trials=20", "#plan",
		"#fleet?topology=grid&edges=40&rate=60&vehicles=10&hours=1&trials=2",
	} {
		p.follow(link)
		for last, before := false, ""; !last; p.press(kb.ArrowRight) {
			p.settle()
			name := link + " " + eval[string](p, `$("#remote :checked").text + document.documentElement.dataset.phase`)
			if name == before {
				t.Fatalf("the arrow key does not leave %s", name)
			}
			if strings.Contains(before, "Deeper") && !strings.Contains(name, "Deeper") {
				break // back on the main path
			}
			before = name
			p.fillsTheScreen(name)
			smallest := eval[float64](p, `Math.min(...$$("p, label, dt, th, figcaption, svg text").filter((e) => e.checkVisibility())
				.map((e) => parseFloat(getComputedStyle(e).fontSize) * (e.getScreenCTM ? Math.hypot(e.getScreenCTM().a, e.getScreenCTM().b) : 1)))`)
			if smallest < 20 {
				t.Errorf("%s has text of %.1f px", name, smallest)
			}
			if !eval[bool](p, `$$(".drawing > svg, .part").every((e) => e.getBoundingClientRect().bottom <= $("#remote").getBoundingClientRect().top)`) {
				t.Errorf("%s: the figure runs off the screen", name)
			}
			last = eval[bool](p, `$('[data-action="slide-on"]').ariaDisabled == "true"`)
		}
	}
}

// fillsTheScreen requires that a slide takes up a good part of the screen. One of the lesson's must also fit it, and show a figure beside any question.
func (p *page) fillsTheScreen(name string) {
	p.Helper()
	const blocks = `$$(".part[data-staged] > *, [data-staged]:not(.part)")`
	if share := eval[float64](p, `%s.reduce((sum, e) => sum + e.offsetWidth * e.offsetHeight, 0) / innerWidth / innerHeight`, blocks); share < 0.4 {
		p.Errorf("%s takes up %.2f of the screen", name, share)
	}
	if p.visible(".part") && eval[bool](p, "document.documentElement.scrollHeight > innerHeight") {
		p.Errorf("%s scrolls, which costs a clicker a press", name)
	}
	if p.visible(".question") && !p.visible(".diagram, .drawing > svg") {
		p.Errorf("%s asks with no figure", name)
	}
}

func TestPresentedFiguresStillAnswer(t *testing.T) {
	p := present(t, "#line?m=12&n=18&trials=50")
	p.sees(".drawing", "instance")
	p.focus(".slider")
	p.press(kb.ArrowRight)
	p.sees(".drawing", "instance")
	p.holds("m", "13")
	p.click(`[data-action="slide-on"]`)
	p.sees(".drawing", "sweep")
	p.focus(`[data-slot="sweep"]`)
	p.press(kb.ArrowRight)
	p.sees(".drawing", "sweep")
	p.says(".readout", "Exact")

	p.follow("#network?topology=grid&edges=24&m=4&n=6&trials=20")
	x, y := p.locate(".world")
	p.do(chromedp.MouseClickXY(x, y, chromedp.ClickCount(2)))
	p.await(`$("[data-zoomed]")`)
	p.drag(x, y, x+80, y+40)
	p.await(`Math.abs((({ x, width }) => x + width / 2)($(".world").getBoundingClientRect()) - %g) < 3`, x+80)
	if _, movedY := p.locate(".world"); math.Abs(movedY-y-40) > 3 {
		t.Errorf("a drag of 40 px moved the map by %g", movedY-y)
	}
}

func TestPresentingByTouch(t *testing.T) {
	p := newPage(t)
	p.resize(320, 640)
	p.visit("#line?trials=50")
	p.settle()
	if !eval[bool](p, `$(".tools").getBoundingClientRect().top < $(".brand").getBoundingClientRect().bottom`) {
		t.Error("the tools do not fit beside the name")
	}
	p.touch(teachButton)
	p.await(`$("#teach[open] svg")`)
	p.touch(`[data-action="present"]`)
	p.await(`$("#remote").checkVisibility()`)
	p.touch(`[data-action="slide-on"]`)
	p.await(`$("#remote select").value == "sweep"`)
	p.sees(".drawing", "sweep")
	p.touch(`[data-action="leave"]`)
	p.await(`$(".masthead").checkVisibility()`)
	p.sees(".drawing", "instance sweep histogram")
}
