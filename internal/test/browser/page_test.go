//go:build !js

package browser

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/css"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"rbmp/internal/site"
)

// patience is how long a test waits for something that should happen. It
// guards against hanging, and measures nothing.
const patience = 90 * time.Second

// page is a tab, with nothing in storage at first. Its test fails if the tab
// throws, breaks its content security policy, or asks another origin for anything.
type page struct {
	testing.TB
	ctx     context.Context
	profile cdp.BrowserContextID
	server  *server
	// expectViolation is set by the test of the policy itself.
	expectViolation atomic.Bool
	// services are the mocks that the site of a test of towns may ask.
	services atomic.Pointer[site.TownServices]
	// otherOrigin holds the address of a second server of the test's own.
	otherOrigin atomic.Value
}

// helpers are there for tests' scripts: $ and $$ search the visible view first.
const helpers = `
globalThis.view = () => document.querySelector("#view-" + document.documentElement.dataset.view);
globalThis.$$ = (s) => [...view().querySelectorAll(s)].filter((e) => !e.closest("[hidden]"));
globalThis.$ = (s) => $$(s)[0] ?? [...document.querySelectorAll(s)].find((e) => !e.closest(".view"));`

// running holds the tests that have opened a page.
var running sync.Map

// runBeside lets a test run in parallel with others, since no two have the same profile or server at once.
// Without a browser it skips the test.
func runBeside(t testing.TB) {
	t.Helper()
	if chromium == nil {
		t.Skip("skipped: no Chromium on PATH or in RBMP_CHROMIUM, or -short was given")
	}
	_, already := running.LoadOrStore(t, true)
	if test, isTest := t.(*testing.T); isTest && !already {
		test.Parallel()
	}
}

// newPage returns a tab in a borrowed profile. A benchmark gets that of a new visitor.
func newPage(t testing.TB) *page {
	t.Helper()
	if benchmarking() {
		return newVisitor(t)
	}
	runBeside(t)
	f := borrowProfile(t)
	p := &page{TB: t, server: f.server.Load(), profile: chromedp.FromContext(f.keeper.ctx).BrowserContextID}
	var closeTab context.CancelFunc
	p.ctx, closeTab = f.openTab()
	p.prepare(closeTab)
	p.before(takeKeptModules)
	return p
}

// newVisitor returns a tab in a fresh profile, which downloads the modules and installs the service worker.
func newVisitor(t testing.TB) *page {
	t.Helper()
	runBeside(t)
	p := &page{TB: t, server: newServer(t)}
	var closeTab context.CancelFunc
	p.ctx, closeTab = chromedp.NewContext(chromium, chromedp.WithNewBrowserContext())
	p.do()
	p.profile = chromedp.FromContext(p.ctx).BrowserContextID
	p.prepare(closeTab)
	return p
}

// spareInspector stops Chromium from keeping a copy of every module and style sheet for its inspector.
func (p *page) spareInspector() {
	p.Helper()
	p.do()
	call(p, network.Enable, network.EnableParams{MaxTotalBufferSize: new(int64(1))})
	call(p, css.Disable, cdp.Empty{})
}

// prepare sets up a new tab, and watches it until the test ends.
func (p *page) prepare(closeTab func()) {
	p.Helper()
	p.spareInspector()
	var watchers sync.WaitGroup
	p.Cleanup(func() { closeTab(); watchers.Wait() })
	messages, requests := chromedp.Console(p.ctx), chromedp.Events(p.ctx, network.RequestWillBeSent)
	watchers.Go(func() {
		for message, err := range messages {
			if err == nil && !p.expectViolation.Load() && (message.IsException() || message.Source == "security" || strings.Contains(message.Text, "panic")) {
				p.Errorf("the page reports: %s", message.Text)
			}
		}
	})
	watchers.Go(func() {
		for event, err := range requests {
			if err != nil {
				return
			}
			endpoint, _, _ := strings.Cut(event.Request.URL, "?")
			if mocks := p.services.Load(); mocks != nil && (endpoint == mocks.Nominatim || endpoint == mocks.Overpass) {
				continue
			}
			if other, isSet := p.otherOrigin.Load().(string); isSet && strings.Contains(endpoint, other) {
				continue
			}
			if address := event.Request.URL; strings.Contains(address, "://") &&
				!strings.Contains(address, p.server.URL+"/") && !strings.HasPrefix(address, "file:") {
				p.Errorf("a request left the site's origin: %s", address)
			}
		}
	})
	call(p, cdppage.AddScriptToEvaluateOnNewDocument, cdppage.AddScriptToEvaluateOnNewDocumentParams{Source: helpers})
	// A person's tab has the focus, whatever other tests do, and may copy after a click.
	call(p, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	if _, err := chromedp.CallBrowser(p.ctx, browser.SetPermission, browser.SetPermissionParams{
		Permission: &browser.PermissionDescriptor{Name: "clipboard-write"}, Setting: "granted",
		BrowserContextID: p.profile,
	}); err != nil {
		p.Fatal(err)
	}
	p.resize(1440, 900)
}

// open shows a link in a new page, and waits for its results.
func open(t testing.TB, fragment string) *page {
	t.Helper()
	p := newPage(t)
	p.visit(fragment)
	p.settle()
	return p
}

// openInstalled is open for a new visitor, and also waits until the service worker has stored the whole release.
func openInstalled(t testing.TB, fragment string) *page {
	t.Helper()
	p := newVisitor(t)
	p.visit(fragment)
	p.settle()
	p.await(`navigator.serviceWorker.controller`)
	return p
}

func call[P, R any](p *page, command cdp.Command[P, R], params P) R {
	p.Helper()
	result, err := chromedp.Call(p.ctx, command, params)
	if err != nil {
		p.Fatal(err)
	}
	return result
}

func (p *page) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, actions...); err != nil {
		p.Fatal(err)
	}
}

// visit loads the site afresh; what follows the site's folder may start with ? or #.
func (p *page) visit(rest string) {
	p.Helper()
	p.do(chromedp.Navigate("about:blank"), chromedp.Navigate(p.server.URL+subPath+rest))
}

// follow goes to a link within the loaded page, and waits for its results.
func (p *page) follow(fragment string) {
	p.Helper()
	p.travel(fmt.Sprintf("location.hash = %q", fragment))
}

// travel runs a script that changes the fragment, and waits for the results.
func (p *page) travel(script string) {
	p.Helper()
	eval[bool](p, `new Promise((arrived) => { addEventListener("hashchange", () => arrived(true), { once: true }); %s })`, script)
	p.settle()
}

func (p *page) reload() {
	p.Helper()
	p.do(chromedp.Reload())
	p.settle()
}

// resize also switches between a desktop and a touch screen.
func (p *page) resize(width, height int64) {
	p.Helper()
	if width < 600 {
		p.do(chromedp.EmulateViewport(width, height, chromedp.EmulateMobile, chromedp.EmulateTouch))
	} else {
		p.do(chromedp.EmulateViewport(width, height))
	}
}

func eval[T any](p *page, format string, args ...any) T {
	p.Helper()
	script := fmt.Sprintf(format, args...)
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	result, err := chromedp.Run(ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	if err != nil {
		p.Fatalf("%.300s: %v", script, err)
	}
	return result
}

// poll tries a condition for up to a second. Doing so in the page costs much less than a message each time.
const poll = `(async () => {
	for (let tries = 50; tries > 0; tries--) {
		if (await (%s)) return true;
		await new Promise((resume) => setTimeout(resume, 20));
	}
	return false;
})()`

// await polls until a script is true.
func (p *page) await(format string, args ...any) {
	p.Helper()
	condition := fmt.Sprintf(format, args...)
	for deadline := time.Now().Add(patience); ; time.Sleep(20 * time.Millisecond) {
		// An error may only mean that the page is between loads.
		if met, _ := chromedp.Run(p.ctx, chromedp.Evaluate[bool](fmt.Sprintf(poll, condition), chromedp.EvalAwaitPromise)); met {
			return
		}
		if time.Now().After(deadline) {
			p.Fatalf("never true: %s\nThe page says:\n%.1500s", condition, eval[string](p, "document.querySelector('main').innerText"))
		}
	}
}

// eventually repeats an attempt until it succeeds.
func eventually(t testing.TB, attempt func() error) {
	t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(50 * time.Millisecond) {
		err := attempt()
		if err == nil {
			return
		}
		if time.Now().After(deadline) {
			t.Fatal(err)
		}
	}
}

const settled = `$("form[data-state]:not([data-state=running])") && !$("[data-drawing], [data-loading]")`

// settle waits until the visible view has finished computing and drawing.
func (p *page) settle() {
	p.Helper()
	p.await(settled)
}

// awaitTrials waits for a headline from so many trials, but not for the charts, which on a city take longer still.
func (p *page) awaitTrials(trials int) {
	p.Helper()
	p.await(`$('[data-result="expected"]') && $('.lead [data-result="trials"]')?.dataset.value == %d`, trials)
}

func (p *page) state() string { return eval[string](p, `$("form").dataset.state`) }

func (p *page) text(selector string) string {
	p.Helper()
	return eval[string](p, `$(%q)?.textContent ?? ""`, selector)
}

func (p *page) count(selector string) int { return eval[int](p, `$$(%q).length`, selector) }

func (p *page) fragment() string { return eval[string](p, "location.hash") }

// value returns a field's value.
func (p *page) value(name string) string {
	p.Helper()
	return eval[string](p, `view().querySelector('[name=%q]:enabled').value`, name)
}

// result returns the full value of a number on show.
func (p *page) result(key string) float64 {
	p.Helper()
	text := eval[string](p, `$('[data-result=%q]')?.dataset.value ?? ""`, key)
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		p.Fatalf("no result %q; the page says: %s", key, p.text(`[data-slot="answer"]`))
	}
	return value
}

func (p *page) says(selector, want string) {
	p.Helper()
	if got := p.text(selector); !strings.Contains(got, want) {
		p.Errorf("%s says %q, want it to contain %q", selector, got, want)
	}
}

// centre scrolls an element into view, and returns where it is.
func (p *page) centre(selector string) (x, y float64) {
	// The fleet's exports and examples wait behind a fold, as do its finer charts.
	eval[bool](p, `($(%q)?.closest(".fold")?.setAttribute("open", ""), true)`, selector)
	p.Helper()
	// The page may itself scroll once more in the frame after it settles.
	eval[bool](p, `new Promise(requestAnimationFrame).then(() => ($(%q).scrollIntoView({ block: "center" }), true))`, selector)
	return p.locate(selector)
}

func (p *page) locate(selector string) (x, y float64) {
	p.Helper()
	at := eval[[2]float64](p, `((b) => [b.x + b.width / 2, b.y + b.height / 2])($(%q).getBoundingClientRect())`, selector)
	return at[0], at[1]
}

func (p *page) click(selector string) {
	p.Helper()
	p.do(chromedp.MouseClickXY(p.centre(selector)))
}

func (p *page) press(keys string) {
	p.Helper()
	p.do(chromedp.KeyEvent(keys))
}

// enter types over a field's value, key by key.
func (p *page) enter(name, text string) {
	p.Helper()
	p.unfold(name)
	eval[bool](p, `(() => { const e = $('[name=%q]:enabled'); e.focus(); e.select(); return true; })()`, name)
	if text == "" {
		text = kb.Backspace
	}
	p.press(text)
}

// unfold opens "More", if a field waits behind it.
func (p *page) unfold(name string) {
	p.Helper()
	summary := fmt.Sprintf(`details:not([open]):has([name=%q]:enabled) > summary`, name)
	if p.count(summary) > 0 {
		p.click(summary)
	}
}

// choose picks a radio button or an option.
func (p *page) choose(name, value string) {
	p.Helper()
	if radio := fmt.Sprintf(`[type=radio][name=%q][value=%q]`, name, value); p.count(radio) > 0 {
		p.click(radio)
		return
	}
	eval[bool](p, `(() => { const e = $('[name=%q]:enabled'); e.value = %q; return e.dispatchEvent(new Event("input", { bubbles: true })); })()`, name, value)
}

// drag moves the mouse with its button down.
func (p *page) drag(x, y, toX, toY float64) {
	p.Helper()
	p.dragPausing(x, y, toX, toY, func() {})
}

// dragPausing is drag, with a pause after each event.
func (p *page) dragPausing(x, y, toX, toY float64, pause func()) {
	p.Helper()
	mouse := func(kind input.DispatchMouseEventType, share float64, buttons int64) {
		call(p, input.DispatchMouseEvent, input.DispatchMouseEventParams{
			Type: kind, X: x + share*(toX-x), Y: y + share*(toY-y), Button: "left", Buttons: buttons, ClickCount: 1,
		})
		pause()
	}
	mouse("mousePressed", 0, 1)
	for step := 1.0; step <= 4; step++ {
		mouse("mouseMoved", step/4, 1)
	}
	mouse("mouseReleased", 1, 0)
}

// upload picks files in a file input, and waits for the outcome.
func (p *page) upload(name string, paths ...string) {
	p.Helper()
	eval[bool](p, `(globalThis.picked = false, addEventListener("change", () => (picked = true), { once: true }), true)`)
	p.do(chromedp.SetUploadFiles(chromedp.JSPath(fmt.Sprintf(`$('[type=file][name=%q]')`, name)), paths))
	p.await("picked")
	p.settle()
}

// write makes a file to upload.
func (p *page) write(name, content string) string {
	p.Helper()
	path := filepath.Join(p.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		p.Fatal(err)
	}
	return path
}

// download clicks something, and returns the file that arrives.
func (p *page) download(selector string) (path string, content []byte) {
	p.Helper()
	folder := p.TempDir()
	if _, err := chromedp.CallBrowser(p.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: "allow", DownloadPath: folder, BrowserContextID: p.profile,
	}); err != nil {
		p.Fatal(err)
	}
	p.click(selector)
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if paths, _ := filepath.Glob(filepath.Join(folder, "[^.]*")); len(paths) == 1 && !strings.HasSuffix(paths[0], ".crdownload") {
			if content, err := os.ReadFile(paths[0]); err == nil && len(content) > 0 {
				return paths[0], content
			}
		}
	}
	p.Fatalf("%s downloaded nothing; the notice says %q", selector, p.text("#notice p"))
	return "", nil
}

func decode[T any](t testing.TB, text []byte) (value T) {
	t.Helper()
	if err := json.Unmarshal(text, &value); err != nil {
		t.Fatal(err)
	}
	return value
}
