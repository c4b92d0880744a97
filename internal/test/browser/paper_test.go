//go:build !js

package browser

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/test/testkit"
)

func TestPaperFiguresEqualNative(t *testing.T) {
	p := newPage(t)
	p.visit("#paper")
	// The index is used while the charts above its target are still to be drawn.
	p.await(`$('form[data-state="running"]')`)
	entries := eval[int](p, `($('[data-jump="plate-7a"]').focus(), history.length)`)
	p.press(kb.Enter)
	p.settle()
	p.await(`Math.abs($('[data-scope="7a"]').getBoundingClientRect().y) < 1 && document.activeElement.id == "plate-7a"`)
	if now := eval[int](p, "history.length"); now != entries || !strings.HasPrefix(p.fragment(), "#paper") {
		t.Errorf("the index led to %s, and from %d entries of history to %d", p.fragment(), entries, now)
	}
	p.press(kb.Tab + kb.Tab + kb.Enter) // past the chart itself, to the first name in its legend
	p.await(`$("#equation[open] table") && $("#equation h2").textContent.startsWith("Eq. 27")`)
	p.press(kb.Escape)
	p.await(`document.activeElement.matches('.drawing [data-equation="eq27"]')`)

	check := func(trials, seed string) {
		session := study.Session{Executor: task.NewHost()}
		for _, name := range study.FigureNames {
			want := testkit.Must(study.NewFigure(name, param.Input{Values: map[string]string{"trials": trials, "seed": seed}}))
			if err := session.Compute(t.Context(), want, func() {}); err != nil {
				t.Fatal(err)
			}
			got := eval[[]float64](p, `$$('[data-slot="errors-%s"] [data-result="measured"]').map((e) => +e.dataset.value)`, name)
			if len(got) != len(want.Errors) {
				t.Fatalf("Fig. %s shows %d errors", name, len(got))
			}
			for i, e := range want.Errors {
				testkit.Near(t, fmt.Sprint("Fig. ", name, " ", e.Formula), got[i], e.Measured, 1e-9)
			}
			chart := fmt.Sprintf(`[data-slot="figure-%s"] svg`, name)
			p.says(chart, "Sample mean")
			if size := eval[int](p, `$(%q).outerHTML.length`, chart); size > 400_000 {
				t.Errorf("Fig. %s takes %d bytes", name, size)
			}
		}
	}
	check("100", "1")
	p.says(`[data-slot="errors-5a"]`, "4.57%")
	testkit.Near(t, "Eq. 6 against exact", p.result("against-exact"), 0.015, 0.04)
	p.choose("show", "log")
	p.enter("trials", "7")
	p.enter("seed", "3")
	p.settle()
	check("7", "3")
	p.choose("show", "errors")
	p.settle()
	p.says(`[data-slot="figure-5b"] svg`, "Error against the exact value")
	p.says(`[data-slot="figure-7c"] svg`, "Error against the sample mean")
	p.follow("#paper?trials=7&seed=3&only=figure-6")
	if eval[bool](p, `$(".figure-index").checkVisibility()`) {
		t.Error("the index shows beside a plate that is alone")
	}
}

func TestPaperCanBeStopped(t *testing.T) {
	p := newPage(t)
	p.visit("#paper?trials=20000")
	p.await(`$('[data-slot="errors-5a"] [data-result="measured"]')`)
	p.click(`[data-action="stop"]`)
	p.settle()
	p.says(`[data-slot="errors-5a"] caption`, "points so far")
	p.says(".status", "Stopped")
}
