//go:build !js

package browser

import (
	"net/url"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"rbmp/internal/test/testkit"
)

// scan reads the QR code off the screen, as a phone would.
func (p *page) scan() string {
	p.Helper()
	p.await(`$("dialog[open] .invitation:not([data-drawing]) svg")`)
	return testkit.ScanQR(p, call(p, cdppage.CaptureScreenshot, cdppage.CaptureScreenshotParams{}).Data)
}

// copyBy presses a button, and returns what that puts on the clipboard.
func (p *page) copyBy(button string) string {
	p.Helper()
	call(p, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	eval[bool](p, `(navigator.clipboard.writeText = (text) =>
		Clipboard.prototype.writeText.call(navigator.clipboard, text).then(() => (globalThis.copied = text)), true)`)
	p.click(button)
	p.await(`$(%q)`, button+"[data-copied]")
	return eval[string](p, "copied")
}

func TestAQRCodeOpensTheSameStateWithTheTeachersQuestion(t *testing.T) {
	const question = `Is <b>1 & 2</b> "100%" #fair?`
	p := open(t, "#line?m=4&n=6&trials=50&seed=8")
	answer := p.result("expected")
	p.click("#theme")
	p.click(teachButton)
	p.click("#teach textarea")
	p.press(question)
	address := p.scan()
	if copied := p.copyBy(`[data-action="class-link"]`); address != copied {
		t.Errorf("the code says %s, and the link %s", address, copied)
	}

	p.resize(390, 844)
	p.do(chromedp.Navigate("about:blank"), chromedp.Navigate(address))
	p.settle()
	testkit.Near(t, "the answer", p.result("expected"), answer, 0)
	p.holds("seed", "8")
	if got := p.text("#asked-text"); got != question || p.text("#notice p") != "" {
		t.Errorf("the phone is asked %q, with the notice %q", got, p.text("#notice p"))
	}
	p.touch("#reply")
	p.await(`document.activeElement.id == "reply"`)
	p.press("It is <i>not</i>.")
	p.reload()
	p.touch("#asked button")
	p.await(`$("#hand-in[open]")`)
	p.says(".answers", question+"Answer: It is <i>not</i>.")
	if strings.Contains(p.fragment(), "not") {
		t.Errorf("the reply is in the link: %s", p.fragment())
	}
}

func TestTheLongestCodeScansAndOthersAreExplained(t *testing.T) {
	p := present(t, "#learn?step=3&ask="+url.QueryEscape(strings.Repeat("路", 105)))
	p.sees("#asked", "asked")
	p.press(strings.Repeat(kb.ArrowRight, 6))
	p.sees("#asked", "") // the question stays with its own slide
	p.click(`#remote [data-action="slide-code"]`)
	address := p.scan()
	if len(address) < 1000 || !strings.Contains(address, "step=5b") || !strings.HasSuffix(address, p.fragment()) {
		t.Errorf("the code says %s", address)
	}
	if written := p.text(".address"); written == "" || !strings.HasPrefix(address, written+"&ask=") {
		t.Errorf("beside it stands %s", written)
	}
	if eval[float64](p, `$("#slide-code svg").clientHeight`) < 540 || p.visible("textarea") {
		t.Error("the code is small, or the teacher's form shows")
	}
	p.press(kb.Escape) // which closes only the dialog
	p.sees(".step", "step-5")
	p.reload() // as a phone that has scanned it, and has not answered the step's first question
	p.await(`((b) => b.top >= 0 && b.bottom < innerHeight && b.height > 0)($("#step-5 h3").getBoundingClientRect())`)
	p.sees("#asked", "")
	p.turnTo("3")
	p.sees("#asked", "asked")
	for link, reason := range map[string]string{
		"#line?trials=0&ask=" + url.QueryEscape(strings.Repeat("路", 200)): "Shorten the question",
		"#network?file=mine.geojson":                                      "asked for mine.geojson",
	} {
		p.follow(link)
		p.click(teachButton)
		p.await(`$("#teach .invitation .failure")`)
		p.says(".invitation", reason)
	}
	p.follow("#line?trials=0&ask=" + strings.Repeat("a", 501))
	p.says("#notice", "first 500 characters")
}

func TestOneStepIsEmbeddedAlone(t *testing.T) {
	p := open(t, "#learn?ask=Why%3F")
	p.click(teachButton)
	p.focus("#teach select")
	p.press(kb.ArrowDown + kb.ArrowDown + kb.ArrowDown)
	frame := p.copyBy(`[data-action="class-embed"]`)
	p.server.change(func(s *server) {
		s.files = with(s.files, "slide.html", []byte("<!doctype html><link rel=icon href=data:,>"+frame))
	})
	p.do(chromedp.Navigate(p.server.URL + subPath + "slide.html"))
	p.await(`frames[0].document.querySelector("#step-3 svg")`)
	got := eval[string](p, `[...frames[0].document.querySelectorAll(".masthead, .path, .step, .onward, #asked, footer")]
		.filter((e) => e.checkVisibility()).map((e) => e.id).join(" ")`)
	if got != "step-3 asked" {
		t.Errorf("the frame shows %q", got)
	}

	p.visit("#line?trials=50&only=sweep")
	p.sees(".drawing", "sweep")
	p.click(`[data-action="show-all"]`)
	p.sees(".drawing", "instance sweep histogram")
	p.travel("history.back()")
	p.sees(".drawing", "sweep")
	p.follow("#line?trials=50&only=12")
	p.says("#notice", "“12”")
	p.sees(".drawing", "instance sweep histogram")
}

func TestAStudentCopiesAndPrintsAnswers(t *testing.T) {
	p := open(t, "#learn?step=2&ask=Why%3F")
	p.await(`$("#asked").getBoundingClientRect().top >= 0 && $("#asked").getBoundingClientRect().bottom < innerHeight`)
	p.click("#reply")
	p.press("Because.")
	const right, wrong = "#step-1 .question [data-right]", "#step-2 .question input:not([data-right])"
	p.click(wrong)
	p.click("#step-2 .back")
	p.click("#step-1 .question input")
	p.click(right)
	p.settle()
	p.click(".path summary")
	p.focus(`.path [data-action="hand-in"]`)
	p.press(kb.Enter + kb.Tab + "Ada")
	sheet := p.copyBy(`[data-action="copy-answers"]`)
	for _, want := range []string{
		"Name: Ada\n", "Why?\nAnswer: Because.\n", "Not answered", "Right: 1 of 2 checked (0 at the first try)",
		p.text("#step-1 legend") + "\nFirst try: Yes, always (wrong)\nLast try: " + p.text(right+" + span") + " (right)",
		p.text("#step-2 legend") + "\nAnswer: " + p.text(wrong+" + span") + " (wrong)",
	} {
		if !strings.Contains(sheet, want) {
			t.Errorf("no %q in %s", want, sheet)
		}
	}

	eval[bool](p, `(globalThis.print = () => (globalThis.printed = true), true)`)
	p.click(`[data-action="print"]`)
	p.await("globalThis.printed")
	call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	if got := eval[string](p, "document.body.innerText"); strings.TrimSpace(got) != "Your answers\n\n"+sheet {
		t.Errorf("the printed page says %q", got)
	}
}

func TestTeachingHasNoAccessibilityViolations(t *testing.T) {
	inEachTheme(t, func() (*page, func(func(string))) {
		p := open(t, "#line?trials=50&ask=Why%3F")
		return p, func(check func(string)) {
			p.click("#asked button")
			check("the answers")
			p.press(kb.Escape)
			p.follow("#learn?only=1&ask=Why%3F")
			check("one step, with a question")
			p.click(teachButton)
			p.await(`$(".invitation svg")`)
			check("the teacher's dialog")
			p.click(`[data-action="present"]`)
			p.settle()
			check("a presented step")
			p.press(kb.ArrowRight)
			check("its answer")
			p.click(`[data-action="slide-code"]`)
			p.await(`$("#slide-code svg")`)
			check("its code")
			p.follow("#line?trials=50")
			check("a presented figure")
		}
	})
}
