//go:build !js

package browser

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"path"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/chromedp/cdproto/storage"
	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
)

// profile is a browser profile that tests borrow, one at a time. Downloading and compiling the modules would be
// a third of a short test's work, so a tab of its own, the keeper, does that once, and opens a tab for each test.
// Modules pass only between tabs of one origin, so the profile has one address, and its storage is wiped for each test.
type profile struct {
	keeper  *page
	address *httptest.Server
	// server answers at that address, for the test that has the profile.
	server atomic.Pointer[server]
}

// keptModules are those that the keeper compiles. For these a test's server sends only the header keptHeader, which names one.
var keptModules = []string{"page.wasm", "tools.wasm"}

const (
	keptHeader   = "Kept-Module"
	keeperFolder = "/keeper/"
	// takeKeptModules makes a test's tab take from the keeper a module that the server has only named.
	takeKeptModules = `{
		const compile = WebAssembly.compileStreaming;
		WebAssembly.compileStreaming = async (response) => {
			const name = response.headers.get("` + keptHeader + `");
			return name ? top.opener.modules[name] : compile(response);
		};
	}`
)

// idle holds the profiles that no test has.
var idle struct {
	sync.Mutex
	profiles []*profile
}

func (f *profile) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name, forKeeper := strings.CutPrefix(r.URL.Path, keeperFolder)
	switch s := f.server.Load(); {
	case forKeeper && slices.Contains(keptModules, name):
		w.Header().Set("Content-Type", "application/wasm")
		_, _ = w.Write(source.Assets[name])
	case forKeeper:
		_, _ = w.Write([]byte("<!doctype html><link rel=icon href=data:,>"))
	case s == nil, path.Base(name) == "sw.js": // a service worker could outlive its test
		http.NotFound(w, r)
	default:
		s.ServeHTTP(w, r)
	}
}

func newProfile(t testing.TB) *profile {
	t.Helper()
	f := &profile{keeper: &page{TB: t}}
	f.address = httptest.NewServer(f)
	f.keeper.ctx, _ = chromedp.NewContext(chromium, chromedp.WithNewBrowserContext()) // it ends with the browser
	f.keeper.spareInspector()
	f.keeper.do(chromedp.Navigate(f.address.URL + keeperFolder))
	for _, name := range keptModules {
		eval[bool](f.keeper, `WebAssembly.compileStreaming(fetch(%q)).then((module) => ((globalThis.modules ??= {})[%[1]q] = module, true))`, name)
	}
	return f
}

// borrowProfile returns an idle profile or a new one. After a failed test it is not used again.
func borrowProfile(t testing.TB) *profile {
	t.Helper()
	var f *profile
	idle.Lock()
	if last := len(idle.profiles) - 1; last >= 0 {
		f, idle.profiles = idle.profiles[last], idle.profiles[:last]
	}
	idle.Unlock()
	if f == nil {
		f = newProfile(t)
	}
	f.keeper.TB = t
	f.server.Store(&server{Server: f.address, test: t, files: built, namesModules: true})
	t.Cleanup(func() {
		f.server.Store(nil)
		if !t.Failed() {
			idle.Lock()
			defer idle.Unlock()
			idle.profiles = append(idle.profiles, f)
		}
	})
	return f
}

// openTab opens a blank tab, with nothing in storage.
func (f *profile) openTab() (context.Context, context.CancelFunc) {
	f.keeper.Helper()
	f.keeper.await(`globalThis.tab?.closed ?? true`)
	call(f.keeper, storage.ClearDataForOrigin, storage.ClearDataForOriginParams{Origin: f.address.URL, StorageTypes: "all"})
	f.keeper.await(`localStorage.length == 0 && %s`, noDatabase)
	address := fmt.Sprint("about:blank#", tabs.Add(1))
	eval[bool](f.keeper, `!!(globalThis.tab = open(%q))`, address)
	var id target.ID
	eventually(f.keeper, func() error {
		for _, tab := range call(f.keeper, target.GetTargets, target.GetTargetsParams{}).TargetInfos {
			if tab.URL == address {
				id = tab.TargetID
				return nil
			}
		}
		return fmt.Errorf("%s did not open", address)
	})
	return chromedp.NewContext(f.keeper.ctx, chromedp.WithTargetID(id))
}

// tabs counts those that keepers have opened, to tell them apart.
var tabs atomic.Int64

func TestABorrowedProfileKeepsNothingOfItsLastTest(t *testing.T) {
	runBeside(t)
	f := borrowProfile(t)
	const stored = `indexedDB.databases().then((all) => [all.length, localStorage.length, sessionStorage.length].join())`
	for range 2 {
		ctx, closeTab := f.openTab()
		p := &page{TB: t, ctx: ctx}
		p.do(chromedp.Navigate(f.address.URL + keeperFolder))
		if counts := eval[string](p, stored); counts != "0,0,0" {
			t.Errorf("a new tab finds %s things stored", counts)
		}
		eval[bool](p, `(localStorage.a = sessionStorage.a = "a", indexedDB.open("a"), true)`)
		p.await(`%s.then((counts) => counts == "1,1,1")`, stored)
		closeTab()
	}
}
