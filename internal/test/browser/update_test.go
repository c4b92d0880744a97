//go:build !js

package browser

import (
	"net/http"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

func unplug(s *server) {
	s.intercept = func(string, http.ResponseWriter) bool { panic(http.ErrAbortHandler) }
}

// moveTo makes the server redirect everything to another, as Pages does once a site has its own domain.
func (s *server) moveTo(other *server) (home string) {
	s.change(func(s *server) { s.movedTo = other.URL })
	return other.URL + subPath
}

func TestVisitorsFollowASiteThatHasMoved(t *testing.T) {
	p := openInstalled(t, "#line")
	other := newServer(t)
	p.otherOrigin.Store(other.URL + "/")
	moved := p.server.moveTo(other)
	for _, rest := range []string{"#line?m=2&n=3", "index.html?embed#line?m=2&n=3"} {
		p.visit(rest)
		if address := eval[string](p, "location.href"); address != moved+rest {
			t.Errorf("the visitor is at %s, want %s", address, moved+rest)
		}
	}
}

func TestALostCacheIsFilledAgain(t *testing.T) {
	p := openInstalled(t, "#line")
	const stored = `caches.keys().then(async ([name]) => name ? (await (await caches.open(name)).keys()).length : 0)`
	whole := eval[int](p, stored)
	for _, loss := range []string{
		`caches.delete(name)`,
		`caches.open(name).then(async (cache) => cache.delete((await cache.keys()).find(({ url }) => url.endsWith("tools.wasm"))))`,
	} {
		if !eval[bool](p, `caches.keys().then(([name]) => %s)`, loss) {
			t.Fatalf("%s deleted nothing", loss)
		}
		p.reload()
		p.await("%s.then((count) => count == %d)", stored, whole)
	}
	p.server.change(unplug)
	p.reload()
	p.works()
}

func TestATabLeftOpenAcrossReleasesOffersToReload(t *testing.T) {
	p := openInstalled(t, "#network?topology=grid&m=7&n=9&trials=20")
	p.enter("n", "11")
	p.settle()
	mean := p.result("expected")

	// Two releases later, neither the server nor the cache has this tab's files.
	next := *source
	for _, id := range []string{"second", "third"} {
		next.Page = strings.Replace(source.Page, "<body>", `<body id="`+id+`">`, 1)
		p.server.change(func(s *server) { s.files = next.Hosted() })
		eval[bool](p, `navigator.serviceWorker.getRegistration().then((r) => new Promise((changed) => {
			navigator.serviceWorker.oncontrollerchange = () => changed(true);
			r.update();
		}))`)
	}
	p.await(`caches.keys().then((names) => names.length == 2)`)
	p.upload("file", fixtures("town.geojson")...)
	p.says(".problem", "the site has been updated")
	p.says("#breakdown:not([hidden]) button", "Reload")
	p.click("#breakdown button")
	p.await(`document.body.id == "third"`)
	p.settle()
	p.holds("n", "11")
	testkit.Near(t, "the mean after the reload", p.result("expected"), mean, 0)
}
