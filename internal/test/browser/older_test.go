//go:build !js

package browser

import (
	"bytes"
	"encoding/base64"
	"math/rand/v2"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"rbmp/internal/site"
)

// before runs a script ahead of the site's own, at every later load.
func (p *page) before(script string) {
	call(p, cdppage.AddScriptToEvaluateOnNewDocument, cdppage.AddScriptToEvaluateOnNewDocumentParams{Source: script})
}

func TestABrowserTooOldGetsAPlainMessage(t *testing.T) {
	p := open(t, "#line")
	const shown = `$("#unsupported").checkVisibility()`
	if eval[bool](p, shown) {
		t.Error("a current browser is told that it is too old")
	}

	p = newPage(t)
	p.before("delete globalThis.TransformStream")
	p.visit("#line")
	p.await(shown)
	p.says("#unsupported", "Safari 15.4 (iOS 15.4), Chrome 100 or Firefox 102")

	p = newPage(t)
	p.expectViolation.Store(true)
	unparsable := *source
	unparsable.Assets = with(source.Assets, "site.js", append([]byte("syntax of the future;"), source.Assets["site.js"]...))
	p.server.change(func(s *server) { s.files = unparsable.Hosted() })
	p.visit("#line")
	p.await(shown)
}

func TestEvalIsRefusedWhereWebAssemblyCanDoWithout(t *testing.T) {
	p := open(t, "#line")
	p.expectViolation.Store(true)
	// The debugger's own scripts are exempt from the policy, but not what they leave for later.
	outcome := eval[string](p, `new Promise((resolve) => setTimeout(() => { try { resolve(eval("'allowed'")); } catch (e) { resolve(e.name); } }))`)
	if outcome != "EvalError" {
		t.Errorf("eval was %s", outcome)
	}
}

func TestOneFileUnpacksWithoutDecompressionStream(t *testing.T) {
	p := newVisitor(t)
	p.before("delete globalThis.DecompressionStream")
	p.do(chromedp.Navigate("file://" + p.write("copy.html", string(built["rbmp-offline.html"])) + "#line"))
	p.works()

	// Go stores noise as it is, gives a short text the fixed codes, and a long run the longest copies.
	noise := make([]byte, 70_000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	for _, content := range [][]byte{noise, []byte("to and fro, to and fro"), bytes.Repeat([]byte("a"), 5000), {}} {
		got := eval[string](p, `rbmpUnpack(%q).then((bytes) => btoa(Array.from(bytes, (b) => String.fromCharCode(b)).join("")))`,
			base64.StdEncoding.EncodeToString(site.Gzip(content)))
		if got != base64.StdEncoding.EncodeToString(content) {
			t.Errorf("%d bytes came back otherwise", len(content))
		}
	}
}

func TestEachThemeAndPrintHaveTheirInks(t *testing.T) {
	p := open(t, "#line")
	const light, dark = "rgb(29, 34, 40)", "rgb(233, 231, 226)"
	want := func(when, media, scheme, colour string) {
		p.emulate(media, scheme)
		if got := eval[string](p, `getComputedStyle($('[data-slot="sweep"] .stroke-exact')).stroke`); got != colour {
			t.Errorf("%s, the ink is %s, want %s", when, got, colour)
		}
	}
	want("on a light system", "screen", "light", light)
	want("in print", "print", "dark", light)
	want("on a dark system", "screen", "dark", dark)
	p.click("#theme")
	want("with light chosen", "screen", "dark", light)
	p.click("#theme")
	want("with dark chosen", "screen", "light", dark)
	want("in print with dark chosen", "print", "light", light)
}

func (p *page) emulate(media, scheme string) {
	call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Media: media, Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
	})
}
