//go:build !js

package browser

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"rbmp/internal/test/testkit"
)

const byteOrderMark = "\ufeff"

// Each of these links was made by a release, and must open the same in every later one.
func TestLinksRoundTrip(t *testing.T) {
	p := open(t, "#line")
	for _, link := range []string{
		"#line?m=8&n=12&length=2,5&unit=&trials=40&seed=9&instance=3&sweep=length",
		"#line?mu=4&lambda=5&length=25&unit=mi&trials=0&seed=1",
		"#network?topology=regular&edges=36&degree=6&length=2&unit=km&mu=1&lambda=2&trials=30&seed=2",
		"#network?topology=town&edges=80&town=3&length=100&unit=m&hotspot=40&m=9&n=11&trials=30&seed=2",
		"#plan?topology=grid&edges=24&length=1&unit=km&m=5&wait=3&speed=30&trials=30&seed=2",
		"#plan?mode=match&topology=line&unit=m&demand-at=1+2%0A3&supply-at=0+9",
		"#paper?show=errors&trials=2&seed=5",
	} {
		p.follow(link)
		answer := p.result("expected")
		if got := eval[string](p, `$("nav [aria-current]").hash`); got != link || p.text("#notice p") != "" {
			t.Errorf("%s is restored as %s, with the notice %q", link, got, p.text("#notice p"))
		}
		p.reload()
		testkit.Near(t, link+" reloaded", p.result("expected"), answer, 0)
	}
}

func TestBackAndForwardUndoAFieldAtATime(t *testing.T) {
	p := open(t, "#line?m=10&n=20")
	p.enter("n", "345")
	p.enter("m", "123")
	p.settle()
	p.click(`nav [data-view="plan"]`)
	p.await(`$('[data-result="n"]')`)
	for _, step := range [][3]string{{"back", "123", "345"}, {"back", "10", "345"}, {"back", "10", "20"}, {"forward", "10", "345"}} {
		p.travel("history." + step[0] + "()")
		if p.value("m") != step[1] || p.value("n") != step[2] {
			t.Errorf("%v: got %s and %s", step, p.value("m"), p.value("n"))
		}
		p.says(".answer", step[2]+" vehicles")
	}
}

func TestDamagedLinkFallsBackWithAMessage(t *testing.T) {
	p := open(t, "#line")
	for link, message := range map[string]string{
		"#line?m=abc&n=75":           "“abc” is not a number",
		"#line?m=50&n=75&trials=9e9": "The limit is 10,000,000",
		"#line?m=50&n=%7":            "n=%7",
		"#line?m=50&colour=<b>":      "colour=<b>",
		"#lien?m=3":                  "“lien”",
	} {
		p.follow(link)
		p.says("#notice:not([hidden])", message)
		testkit.Near(t, link, p.result("expected"), 0.0154092842873, 1e-9)
	}
}

func TestCopyLinkAndEmbed(t *testing.T) {
	p := open(t, "#line?m=4&n=6&seed=8")
	call(p, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	eval[bool](p, `addEventListener("click", () => { const write = navigator.clipboard.writeText.bind(navigator.clipboard);
		navigator.clipboard.writeText = (text) => write(text).then(() => (globalThis.copied = text)); }, { capture: true, once: true }) ?? true`)
	copied := func(action string) string {
		p.click(`[data-action="` + action + `"]`)
		p.await(`$('[data-action=%q][data-copied]')`, action)
		return eval[string](p, "copied")
	}
	if got, want := copied("copy-link"), p.server.URL+subPath+"#line?m=4&n=6&length=1&unit=km&trials=10000&seed=8"; got != want {
		t.Errorf("copied %s", got)
	}
	if got := copied("copy-citation"); !strings.Contains(got, "2409.18292") {
		t.Errorf("copied %s", got)
	}
	p.click(`#cite button`)
	p.await(`copied.startsWith("@misc{rbmp") && copied.includes(%q + $("script[src]").src.match(/release-(\w+)/)[1])`, "build ")
	frame := copied("copy-embed")
	p.server.change(func(s *server) {
		s.files = with(s.files, "slide.html", []byte("<!doctype html><link rel=icon href=data:,>"+frame))
	})
	p.do(chromedp.Navigate(p.server.URL + subPath + "slide.html"))
	p.await(`frames[0].document.querySelector(".answer")?.textContent.includes("4 riders")`)
	if eval[bool](p, `frames[0].document.querySelector(".masthead").checkVisibility()`) {
		t.Error("the embedded view shows the site's frame")
	}
}

func TestFiguresDownloadWithTheirParameters(t *testing.T) {
	p := open(t, "#line?m=20&n=30&seed=77&trials=200")
	const sweep = `figure:has([data-slot="sweep"]) `
	_, svg := p.download(sweep + `[data-action="svg"]`)
	var parsed struct {
		XMLName xml.Name `xml:"http://www.w3.org/2000/svg svg"`
		Title   string   `xml:"title"`
	}
	if err := xml.Unmarshal(svg, &parsed); err != nil || parsed.Title == "" || !bytes.Contains(svg, []byte("seed=77")) {
		t.Errorf("%v: %.300s", err, svg)
	}
	_, picture := p.download(sweep + `[data-action="png"]`)
	image, err := png.Decode(bytes.NewReader(picture))
	if err != nil {
		t.Fatal(err)
	}
	inked := 0
	for y := range image.Bounds().Dy() {
		if r, _, _, a := image.At(image.Bounds().Dx()/2, y).RGBA(); a > 0 && r < 0x8000 {
			inked++
		}
	}
	if image.Bounds().Dx() != 1600 || inked == 0 {
		t.Errorf("the PNG is %v, with %d dark pixels down its middle", image.Bounds(), inked)
	}
	_, csv := p.download(sweep + `[data-action="csv"]`)
	row := "Your case,30," + eval[string](p, `$('[data-result="expected"]').dataset.value`)
	if !bytes.Contains(csv, []byte(row)) || !bytes.Contains(csv, []byte("seed=77")) {
		t.Errorf("no %q in %.300s", row, csv)
	}
	if !bytes.HasPrefix(csv, []byte(byteOrderMark)) {
		t.Errorf("the chart's data begins %.10q, so a spreadsheet will not take it for UTF-8", csv)
	}
}
