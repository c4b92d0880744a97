//go:build !js

package browser

import (
	"os"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// everyScreen shows each view, and each state that looks different.
func everyScreen(p *page, check func(name string)) {
	for _, link := range []string{
		"#line", "#network?trials=50", "#network?topology=town&m=20&n=30&trials=50", "#plan", "#plan?topology=ring&wait=2&trials=50",
		"#plan?mode=match", smallFleet, "#learn", "#paper?trials=5", "#home", "#home?pairing=best", "#line?m=x&mu=",
	} {
		p.follow(link)
		check(link)
		if link == "#learn" {
			p.click(".question input")
			p.turnTo("2")
			p.click("#step-2 [data-right]")
			p.showEveryAnswer()
			p.click(".path summary")
			// Every step is checked at once, as they show while the lesson is being printed.
			eval[bool](p, `dispatchEvent(new Event("beforeprint"))`)
			p.settle()
			check("the whole lesson, answered")
			eval[bool](p, `dispatchEvent(new Event("afterprint"))`)
			p.follow("#learn?step=3&exercise=3")
			check("an exercise")
		}
	}
	p.openEquation(`th [data-equation="eq22"]`)
	check("an equation")
	p.press(kb.Escape)
	p.enter("length", "long")
	p.settle()
	check("a bad value")
	p.follow("#plan?trials=50")
	p.click(`.presets [href*="example/"]`)
	p.await(`$('[data-slot="own-map"] svg')`)
	p.settle()
	check("own points on streets")
}

// inEachTheme takes a tour wide and light, and then narrow and dark. axe-core looks at each screen that the tour checks.
func inEachTheme(t *testing.T, start func() (*page, func(check func(name string)))) {
	axe, err := os.ReadFile(os.Getenv("RBMP_AXE"))
	if err != nil {
		t.Skip("skipped: RBMP_AXE does not name axe.min.js; scripts/test.sh fetches it")
	}
	for theme, width := range map[string]int64{"light": 1440, "dark": 390} {
		p, tour := start()
		p.resize(width, 900)
		call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: theme}}})
		eval[bool](p, "%s; true", axe)
		tour(func(name string) {
			p.await(`document.getAnimations().length == 0`)
			for _, violation := range eval[[]string](p,
				`axe.run({ preload: false, resultTypes: ["violations"],
					runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"] })
				.then((r) => r.violations.map((v) => v.id + ": " + v.nodes.slice(0, 3)
					.map((n) => n.html.slice(0, 150) + " " + n.failureSummary).join("\n")))`) {
				t.Errorf("%s, %s: %s", name, theme, violation)
			}
		})
		p.do(chromedp.Navigate("about:blank")) // or a fleet would drive on through the next tour
	}
}

func TestNoAccessibilityViolations(t *testing.T) {
	inEachTheme(t, func() (*page, func(func(string))) {
		p := open(t, "#home")
		return p, func(check func(string)) { everyScreen(p, check) }
	})
}

func TestSmallPhone(t *testing.T) {
	p := open(t, "#home")
	p.resize(360, 740)
	everyScreen(p, func(name string) {
		if width := eval[int](p, "document.documentElement.scrollWidth"); width > 360 {
			t.Errorf("%s scrolls sideways to %d px", name, width)
		}
		// Links and names of formulas within a sentence are exempt, as in WCAG. A button never computes as inline.
		for _, small := range eval[[]string](p, `[...document.querySelectorAll("a, button:not(.skip), input, select, textarea, summary")]
			.filter((e) => e.checkVisibility({ visibilityProperty: true }) && getComputedStyle(e).display != "inline")
			.filter((e) => !e.matches(":is(p, li, dd, td, figcaption) .mention"))
			.filter((e) => Math.min(e.offsetWidth, e.offsetHeight) < 44).map((e) => e.outerHTML.slice(0, 100))`) {
			t.Errorf("%s: a touch target is under 44 px: %s", name, small)
		}
	})
}

func TestKeyboardAnnouncementsAndTheme(t *testing.T) {
	p := open(t, "#line")
	p.press(kb.Tab + kb.Enter + kb.Tab + kb.Tab + kb.ArrowRight + kb.Tab + "2" + kb.Tab + kb.Tab + "3") // past the formula's name, and a slider
	p.settle()
	p.says("#announcer", "With 2 riders and 3 vehicles on a line of 1 km, a pair is 182.3 m (0.1823 km)")
	if outline := eval[string](p, "getComputedStyle(document.activeElement).outlineStyle"); outline != "solid" {
		t.Errorf("the focus has outline %s", outline)
	}

	ink := func() string {
		return eval[string](p, `getComputedStyle($('[data-slot="sweep"] .stroke-exact')).stroke`)
	}
	light := ink()
	p.click("#theme")
	dark := ink()
	p.reload()
	if light == dark || ink() != dark {
		t.Errorf("the chart's ink went from %s to %s, and after a reload to %s", light, dark, ink())
	}
}
