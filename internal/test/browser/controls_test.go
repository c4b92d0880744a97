//go:build !js

package browser

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/rbmp"
)

func sliderOf(field string) string {
	return fmt.Sprintf(`.sliding:has([name=%q]:enabled) .slider`, field)
}

func TestSlidersAndArrowKeysChangeTheCase(t *testing.T) {
	p := open(t, "#line?m=12&n=18&length=10&trials=0")
	wantCase := func(n int) {
		t.Helper()
		p.settle()
		testkit.Near(t, "expected", p.result("expected"), 10*testkit.Must(rbmp.Exact(12, n)), 1e-12)
		if p.value("n") != strconv.Itoa(n) || !strings.Contains(p.fragment(), fmt.Sprintf("&n=%d&", n)) {
			t.Errorf("the field has %s and the link is %s, want n = %d", p.value("n"), p.fragment(), n)
		}
	}
	p.says(".answer", "6 vehicles are left unmatched")
	x, y := p.centre(sliderOf("n"))
	p.drag(x, y, x+300, y)
	wantCase(500)
	p.press(kb.ArrowLeft)
	wantCase(480)
	p.travel("history.back()")
	wantCase(18)
	p.enter("n", "30")
	p.press(kb.ArrowUp + kb.ArrowUp + kb.ArrowDown)
	wantCase(31)
	if got := eval[string](p, `$(%q).getAttribute("aria-valuetext")`, sliderOf("n")); got != "31" {
		t.Errorf("the slider says %q", got)
	}
}

func TestANetworkFollowsItsSliderAndIsSimulatedWhenTheHandRests(t *testing.T) {
	p := open(t, "#network?topology=town&m=30&n=40&trials=20")
	eval[bool](p, `(globalThis.said = [], new MutationObserver(() => said.push($(".lead").textContent))
		.observe($('[data-slot="answer"]'), { childList: true }), true)`)
	x, y := p.centre(sliderOf("n"))
	p.dragPausing(x, y, x+50, y, func() {
		p.settle()
		p.says(".answer", p.value("n")+" vehicles")
		p.says(".basis", "20 random instances")
	})
	p.await(`said.some((text) => text.includes("until you let go"))`)
	dragged := p.result("expected")
	p.reload()
	testkit.Near(t, "the link's answer", p.result("expected"), dragged, 0)
}

func TestOnAPhoneASliderRepeatsTheHeadlineThatIsOutOfSight(t *testing.T) {
	p := open(t, "#line?m=12&n=18&length=10&trials=0")
	p.resize(390, 700)
	x, y := p.centre(sliderOf("n"))
	var echoes []string
	p.dragPausing(x, y, x+40, y, func() {
		p.settle()
		echoes = append(echoes, eval[string](p, `$("[data-echo]")?.dataset.echo ?? ""`))
	})
	if held, released := echoes[len(echoes)-2], echoes[len(echoes)-1]; held != p.text(".answer .quantity") || released != "" {
		t.Errorf("the slider said %q, and the headline says %q", echoes, p.text(".answer"))
	}
}

func TestDistancesComeInANaturalUnitAndSeedsWaitBehindMore(t *testing.T) {
	p := open(t, "#line")
	p.says(".answer", "15.41 m (0.01541 km)")
	if eval[bool](p, `$("[name=seed]").checkVisibility()`) {
		t.Error("the seed shows")
	}
	p.follow("#line?seed=4")
	if !eval[bool](p, `$("[name=seed]").checkVisibility()`) {
		t.Error("a link's own seed is hidden")
	}
}

func TestARepairedLinkIsValid(t *testing.T) {
	p := newPage(t)
	for link, edges := range map[string]string{
		"topology=regular&edges=37&degree=5": "35",
		"edges=x&degree=5":                   "35",
		"degree=1&edges=5":                   "36",
	} {
		p.visit("#network?trials=5&" + link)
		p.await(`$("form").dataset.state == "done" && $("#notice").innerText.includes("is used instead") && $("[name=edges]:enabled").value == %q`, edges)
		p.follow("#line?trials=0")
	}
}

func TestOnAPhoneThePictureComesFirstAndNoNoticeCoversIt(t *testing.T) {
	p := newPage(t)
	p.resize(390, 844)
	p.visit("#network?topology=town&m=30&n=40&trials=5&nonsense=1")
	p.settle()
	top := func(selector string) float64 { return eval[float64](p, `$(%q).getBoundingClientRect().top`, selector) }
	if !(top(".answer") < top(".map") && top(".map") < 844 && top(".map") < top(".controls")) {
		t.Errorf("the answer is at %g, the map at %g and the form at %g", top(".answer"), top(".map"), top(".controls"))
	}
	p.centre(".map")
	eval[bool](p, `(scrollBy(0, %g), true)`, top(".map"))
	if eval[float64](p, `$("#notice").getBoundingClientRect().bottom`) > top(".map") {
		t.Error("the notice covers the map")
	}
}
