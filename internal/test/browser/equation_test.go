//go:build !js

package browser

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/rbmp"
)

func (p *page) openEquation(selector string) {
	p.Helper()
	p.click(selector)
	p.await(`$("#equation[open] table")`)
}

func TestAnEquationOpensCopiesAndGivesTheFocusBack(t *testing.T) {
	p := open(t, "#line?m=8&n=12&length=3&trials=0")
	eval[bool](p, `(navigator.clipboard.writeText = async (text) => (globalThis.copied = text), $('th [data-equation="eq22"]').focus(), true)`)
	p.press(kb.Enter)
	p.await(`$("#equation[open] table")`)
	testkit.Near(t, "Eq. 22", p.result("equation"), 3*testkit.Must(rbmp.Recursive(8, 12)), 1e-12)
	for language, want := range map[string]string{"LaTeX": `\frac{n-m}{2n(m+n)} \tag{22}`, "Python": "def eq22(m, n"} {
		p.click(`[data-language="` + language + `"]`)
		p.await(`globalThis.copied?.includes(%q)`, want)
	}
	eval[bool](p, `(navigator.clipboard.writeText = () => Promise.reject(new Error("denied")), true)`)
	p.click(`[data-language="Python"]`)
	p.await(`$('[data-source="Python"] pre').checkVisibility()`)

	p.click(`#equation [data-equation="eq19"]`)
	p.await(`$("#equation h2").textContent.includes("uncorrected")`)
	testkit.Near(t, "Eq. 19", p.result("equation"), 3*testkit.Must(rbmp.RecursiveUncorrected(8, 12)), 1e-12)
	// A running view may replace the name meanwhile.
	eval[bool](p, `($('[data-slot="formulas"]').innerHTML += "", true)`)
	p.press(kb.Escape)
	p.await(`!$("#equation").open && document.activeElement.matches('th [data-equation="eq22"]')`)

	p.openEquation(`.drawing [data-equation="eq21"]`)
	testkit.Near(t, "Eq. 21, from the legend", p.result("equation"), 3*testkit.Must(rbmp.ClosedForm(8, 12)), 1e-12)
	p.press(kb.Escape)
	p.await(`!$("#equation").open && document.activeElement.matches('.drawing [data-equation="eq21"]')`)
	p.resize(390, 740) // which draws the chart again
	p.await(`$('[data-slot="sweep"] svg').getAttribute("width") < 390 && document.activeElement.matches('.drawing [data-equation="eq21"]')`)
	x, y := p.centre(`.drawing [data-equation="exact"]`)
	call(p, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: "touchStart", TouchPoints: []*input.TouchPoint{{X: x, Y: y}}})
	call(p, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: "touchEnd", TouchPoints: []*input.TouchPoint{}})
	p.await(`$("#equation[open] table") && $("#equation h2").textContent.startsWith("The exact formula")`)
}

func TestEachPlateAndStepHasItsOwnNumbers(t *testing.T) {
	p := open(t, "#paper?trials=1")
	p.openEquation(`[data-scope="5b"] th [data-equation="eq21"]`)
	testkit.Near(t, "Fig. 5b", p.result("equation"), testkit.Must(rbmp.ClosedForm(50, 141)), 1e-12)
	p.follow("#learn?lambda=10&step=6")
	p.showEveryAnswer()
	p.openEquation(`#step-6 [data-equation="d2"]`)
	testkit.Near(t, "step 6", p.result("equation"), p.result("formula-d2"), 1e-12)
}

func TestEquationsOnAPhoneInPrintAndWithoutMathML(t *testing.T) {
	p := open(t, "#network?trials=0")
	p.resize(360, 740)
	for _, key := range []string{"estimate", "eq27", "eq22"} { // the last is named within Eq. 27
		if key != "eq22" {
			p.press(kb.Escape)
			p.openEquation(`th [data-equation="` + key + `"]`)
		} else {
			p.openEquation(`#equation [data-equation="eq22"]`)
		}
		p.await(`document.fonts.status == "loaded"`)
		if wide := eval[[]string](p, `[...$("#equation").querySelectorAll(".written, .equations")]
			.filter((e) => e.scrollWidth > e.clientWidth + 1).map((e) => e.textContent.slice(0, 60))`); len(wide) > 0 {
			t.Errorf("%s scrolls sideways: %q", key, wide)
		}
	}
	// With the site's font, a bracket grows to the height of what it holds.
	if !eval[bool](p, `((f) => f.previousSibling.getBoundingClientRect().height > 0.8 * f.getBoundingClientRect().height)($('#equation [linethickness]'))`) {
		t.Error("a binomial's bracket does not stretch")
	}

	call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	if !eval[bool](p, `!$("main").checkVisibility() && $("#equation .mention").checkVisibility() && $("#equation").offsetHeight > innerHeight`) {
		t.Error("an open equation does not print alone and in full")
	}

	if strings.Contains(eval[string](p, `$("#equation .panel").innerText`), `\frac`) {
		t.Error("the LaTeX shows beside the MathML")
	}
	eval[bool](p, `document.documentElement.toggleAttribute("data-no-mathml", true)`)
	if text := eval[string](p, `$("#equation .panel").innerText`); !strings.HasPrefix(text, `\mathbb{E}[X] \approx \frac{1}{m}`) {
		t.Errorf("without MathML it shows %q", text)
	}
}

func TestADerivationOpensAtItsSection(t *testing.T) {
	p := open(t, "#network?topology=ring&m=5&n=9&trials=0")
	p.openEquation(`th [data-equation="estimate"]`)
	p.do(chromedp.Navigate(eval[string](p, `$("#equation .buttons a").href`)))
	p.await(`/ring/i.test(document.querySelector(":target")?.textContent) && document.querySelector("math mfrac").checkVisibility()`)
}
