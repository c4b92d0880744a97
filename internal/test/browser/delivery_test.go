//go:build !js

package browser

import (
	"maps"
	"net/http"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"rbmp/internal/site"
	"rbmp/internal/test/testkit"
)

func with(files site.Files, name string, content []byte) site.Files {
	files = maps.Clone(files)
	files[name] = content
	return files
}

// works checks the opening example, including what needs workers and the second module.
func (p *page) works() {
	p.Helper()
	p.settle()
	testkit.Near(p, "expected", p.result("expected"), 0.0154092842873, 1e-9)
	testkit.Near(p, "simulated", p.result("mean"), 0.0154092842873, 0.02)
	p.says(`[data-slot="sweep"] svg`, "Exact")
}

// hold makes the server keep back a file until the returned function is called.
func (p *page) hold(file string) (release func()) {
	gate := make(chan struct{})
	p.server.change(func(s *server) {
		s.intercept = func(name string, _ http.ResponseWriter) bool {
			if path.Base(name) == file {
				select {
				case <-gate:
				case <-p.Context().Done():
				}
			}
			return false
		}
	})
	return func() { close(gate) }
}

func (p *page) refuse(file string) {
	p.server.change(func(s *server) {
		s.intercept = func(name string, w http.ResponseWriter) bool {
			if path.Base(name) == file {
				w.WriteHeader(http.StatusServiceUnavailable)
			}
			return path.Base(name) == file
		}
	})
}

func TestDownloadBudget(t *testing.T) {
	p := newVisitor(t)
	release := p.hold("page.wasm")
	p.visit("#line")
	if !eval[bool](p, `$("h1").checkVisibility() && $("[name=m]").checkVisibility()`) {
		t.Error("text and forms wait for the module")
	}
	p.enter("n", "100") // what is typed meanwhile is kept
	gzipped := func(names []string) (bytes int) {
		for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
			bytes += len(site.Gzip(built[name]))
		}
		return bytes
	}
	var early []string
	p.server.change(func(s *server) { early = slices.Clone(s.served) })
	release()
	p.settle()
	testkit.Near(t, "expected", p.result("expected"), 0.00852774204391, 1e-9)
	// A network's first number comes from a worker.
	module := early[slices.IndexFunc(early, func(name string) bool { return strings.HasSuffix(name, "page.wasm") })]
	first := gzipped(append(early, path.Join(path.Dir(module), "worker.js")))
	onDemand := func(name string) bool { return name == "rbmp-offline.html" || path.Base(name) == "heavy.wasm" }
	all := gzipped(slices.DeleteFunc(slices.Collect(maps.Keys(built)), onDemand))
	t.Logf("gzipped: %d bytes before the first number, %d in all", first, all)
	if first > 1_700_000 || all > 6_000_000 {
		t.Errorf("over budget: %d bytes before the first number, %d in all", first, all)
	}
}

func TestFirstNumbersDoNotWaitForTheSecondModule(t *testing.T) {
	p := newPage(t)
	p.hold("tools.wasm")
	for _, view := range []string{"#line", "#network", "#plan", "#learn", "#paper"} {
		p.visit(view)
		p.await(`$('[data-result="expected"]')`)
	}
}

func TestWrongMediaTypeForModules(t *testing.T) {
	p := newVisitor(t)
	p.server.change(func(s *server) {
		s.intercept = func(name string, w http.ResponseWriter) bool {
			if strings.HasSuffix(name, ".wasm") {
				w.Header().Set("Content-Type", "text/plain")
			}
			return false
		}
	})
	p.visit("#line")
	p.works()
}

func TestModulesThatFailToLoadCanBeTriedAgain(t *testing.T) {
	p := newVisitor(t)
	p.refuse("page.wasm")
	p.visit("#line")
	p.await(`$("#breakdown:not([hidden])")`)
	p.says("#breakdown", "did not load")
	p.refuse("tools.wasm")
	p.click("#breakdown button")
	p.settle()
	p.says(".failure", "did not load")
	testkit.Near(t, "expected", p.result("expected"), 0.0154092842873, 1e-9)
	p.refuse("nothing")
	p.click(".failure button")
	p.works()
}

func TestDeadWorkerIsReplaced(t *testing.T) {
	p := newPage(t)
	release := p.hold("page.wasm")
	p.visit("#line?m=300&n=310&trials=300000")
	eval[bool](p, `(globalThis.started = [], globalThis.Worker = class extends Worker { constructor(url) { super(url); started.push(this); } }, true)`)
	release()
	p.await(`$('[data-slot="histogram"] svg')`) // by when every worker has started
	eval[bool](p, `(started.forEach((worker) => worker.terminate()), true)`)
	p.await(`$("#notice:not([hidden])")`)
	p.says("#notice", "restarted")
	p.settle()
	mean := p.result("mean")
	p.reload()
	testkit.Near(t, "the mean of an undisturbed run", p.result("mean"), mean, 0)
}

func TestOfflineAndUpdate(t *testing.T) {
	p := openInstalled(t, "#line")
	p.server.change(unplug)
	p.reload()
	p.works()
	p.follow("#network")
	p.click(`.presets [href*="example/"]`)
	p.await(`$('[data-slot="streets"]').textContent.includes("GeoJSON")`)

	// A new release has a folder of its own, and the old one is gone from the server.
	next := *source
	next.Page = strings.Replace(next.Page, "<body>", `<body id="next">`, 1)
	p.server.change(func(s *server) { s.files, s.intercept = next.Hosted(), nil })
	p.visit("#line")
	p.works()
	p.await(`document.body.id == "next" && navigator.serviceWorker.getRegistration().then(async (r) => (await caches.keys()).length == 2 && ` +
		`!r.installing && !r.waiting && r.active.state == "activated")`)
	p.server.change(unplug)
	p.visit("index.html#line")
	p.works()
	if !eval[bool](p, `document.body.id == "next"`) {
		t.Error("offline, the old release came back")
	}
}

func TestOneFileRunsFromDisk(t *testing.T) {
	p := openInstalled(t, "#line")
	file, _ := p.download(`a[href="rbmp-offline.html"]`)
	p.server.Close()
	p.do(chromedp.Navigate("file://" + file + "#line"))
	p.works()
	p.enter("n", "100")
	p.settle()
	p.reload()
	testkit.Near(t, "expected", p.result("expected"), 0.00852774204391, 1e-9)
	p.follow("#plan")
	p.click(`.presets [href*="example/"]`)
	p.await(`$('[data-slot="own-map"] svg')`)
	p.download(`figure:has([data-slot="own-map"]) [data-action="png"]`)
}

func TestPolicyAllowsNoOtherOrigin(t *testing.T) {
	p := open(t, "#line")
	// The test's own server under another name is another origin.
	other := strings.Replace(p.server.URL, "127.0.0.1", "localhost", 1) + subPath
	p.expectViolation.Store(true)
	blocked := eval[string](p, `new Promise((resolve) => { addEventListener("securitypolicyviolation", (e) => resolve(e.effectiveDirective));
		fetch(%q, { mode: "no-cors" }).then(() => resolve("allowed"), () => {}); })`, other)
	if blocked != "connect-src" {
		t.Errorf("a request to another origin was %s", blocked)
	}
}
