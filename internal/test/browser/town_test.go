//go:build !js

package browser

import (
	"net/http"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"rbmp/internal/base/limit"
	"rbmp/internal/site"
	"rbmp/internal/test/osmmock"
	"rbmp/internal/test/testkit"
)

// townPage is a page whose site is built against mocks of the two services.
type townPage struct {
	*page
	nominatim, overpass *osmmock.Service
}

const (
	townField = ".town-search input"
	townLink  = "#network?file=Springfield.osm&m=20&n=30&trials=4&area=51.97,4.32,52.03,4.41,r101"
)

func openWithTown(t *testing.T, fragment string) townPage {
	t.Helper()
	return showWithTown(newPage(t), fragment)
}

func showWithTown(tab *page, fragment string) townPage {
	tab.Helper()
	p := townPage{tab, osmmock.NewNominatim(tab.TB), osmmock.NewOverpass(tab.TB)}
	services := site.TownServices{Nominatim: p.nominatim.Address, Overpass: p.overpass.Address}
	p.services.Store(&services)
	files := testkit.Must(source.WithTown(services)).Hosted()
	p.server.change(func(s *server) { s.files = files })
	p.visit(fragment)
	p.settle()
	return p
}

func (p townPage) typeTown(name string) {
	p.Helper()
	p.click(townField)
	eval[bool](p.page, `($(%q).select(), true)`, townField)
	p.press(name)
}

func (p townPage) search(name string) {
	p.Helper()
	p.typeTown(name)
	p.press(kb.Enter)
	p.answered()
}

// answered waits for the dialog to show how a request ended.
func (p townPage) answered() {
	p.Helper()
	p.await(`$("dialog[open]:not([data-busy])")`)
}

// fetch clicks a button that fetches streets, and waits until they are in use.
func (p townPage) fetch(selector, file string) {
	p.Helper()
	p.click(selector)
	p.await(`!$("dialog[open]") && !$("[data-loading]") && !$(".town-offer") && $(".loaded").textContent == %q`, file)
	p.settle()
}

func (p townPage) asked(searches, queries int) {
	p.Helper()
	if s, q := p.nominatim.Requests(), p.overpass.Requests(); len(s) != searches || len(q) != queries {
		p.Fatalf("want %d searches and %d queries, but there were %v and %v", searches, queries, s, q)
	}
}

func (p townPage) awaitHangUp(hungUp <-chan struct{}) {
	p.Helper()
	select {
	case <-hungUp:
	case <-time.After(patience):
		p.Fatal("the download was not broken off")
	}
}

func TestATownByName(t *testing.T) {
	p := showWithTown(newVisitor(t), "#network?mu=5&lambda=10&trials=4")
	p.await(`navigator.serviceWorker.controller`)
	p.says(".town-search .hint", p.nominatim.Host)
	p.typeTown("springfield")
	p.asked(0, 0)
	p.click(`[data-town="search"]`)
	p.answered()
	p.asked(1, 0)
	p.says("#town", p.overpass.Host)
	p.says("#town", "© OpenStreetMap contributors")
	p.says(".town-matches li:nth-child(3)", "too large")

	p.fetch(".town-matches button", "Springfield.osm")
	if query := p.overpass.Requests()[0]; !strings.Contains(query.Text, "area(id:3600000101)") || query.Referer != p.server.URL+subPath {
		t.Errorf("Overpass was asked %+v", query)
	}
	if p.value("m") != "100" || p.value("oneway") != "follow" || p.count(".map svg") == 0 {
		t.Errorf("the town opens as %s", p.fragment())
	}
	fetched, link := p.result("expected"), p.fragment()
	path, _ := p.download(`[data-town="save"]`)
	if filepath.Base(path) != "Springfield.osm" {
		t.Errorf("the download is %s", path)
	}

	p.search(" SpringField ")
	p.fetch(".town-matches li:nth-child(4) button", "central Springfield.osm")
	p.search("springfield")
	p.fetch(".town-matches button", "Springfield.osm")
	p.asked(1, 2)
	const cached = `caches.keys().then((names) => caches.open(names[0])).then((c) => c.keys()).then((all) => all.map((r) => r.url))`
	for _, kept := range eval[[]string](p.page, cached) {
		if !strings.HasPrefix(kept, p.server.URL+subPath) {
			t.Errorf("the service worker keeps %s", kept)
		}
	}

	// A classmate gets the same number from the link, and so does one who has the file.
	classmate := openWithTown(t, link)
	classmate.says(".town-offer", classmate.overpass.Host)
	classmate.asked(0, 0)
	classmate.fetch(".town-offer button", "Springfield.osm")
	classmate.asked(0, 1)
	if classmate.result("expected") != fetched || classmate.fragment() != link {
		t.Errorf("%s gave %v, and then %s gave %v", link, fetched, classmate.fragment(), classmate.result("expected"))
	}
	classmate.visit(link)
	classmate.settle()
	classmate.upload("file", path)
	classmate.asked(0, 1)
	testkit.Near(t, "the mean from the file", classmate.result("expected"), fetched, 0)
}

func TestATownIsAnOrdinaryFile(t *testing.T) {
	const credit = "© OpenStreetMap contributors"
	p := openWithTown(t, "#network?trials=4")
	p.search("springfield")
	p.fetch(".town-matches button", "Springfield.osm")
	p.lists("Your streets: Springfield.osm")
	length := p.result("length")
	p.await(`$(".map svg")?.textContent.includes(%q) && $('[data-slot="histogram"] svg')`, credit)
	for _, format := range []string{"svg", "csv"} {
		path, content := p.download(`figure:has([data-slot="histogram"]) [data-action="` + format + `"]`)
		if !strings.Contains(string(content), "OpenStreetMap") {
			t.Errorf("%s has no credit", filepath.Base(path))
		}
	}

	p.keepFiles()
	p.awaitStored("choices", "r101")
	p.openTab("plan")
	p.reload()
	p.about("length", length)
	if !strings.Contains(p.fragment(), "r101") || !p.visible(`[data-town="save"]`) {
		t.Errorf("the kept town lost its area in %s", p.fragment())
	}
	kept := p.fragment()
	p.visit(strings.Replace(townLink, "r101", "r102", 1))
	p.await(`$(".town-offer")`) // a namesake of the kept town

	p.follow(kept)
	p.click(`[data-field="file"] [data-action="remove"]`)
	p.settle()
	p.await(noDatabase)
	if strings.Contains(p.fragment(), "area=") || p.visible(`[data-town="save"]`) {
		t.Errorf("the removed town lingers in %s", p.fragment())
	}
	p.asked(1, 1)
}

func TestATownByKeyboardAndWithoutViolations(t *testing.T) {
	inEachTheme(t, func() (*page, func(func(string))) {
		p := openWithTown(t, townLink)
		return p.page, func(check func(string)) {
			check("the offer")
			p.search("springfield")
			check("the matches")
			p.press(kb.Escape)
			p.await(`!$("dialog[open]") && document.activeElement.matches(%q)`, townField)
			p.press(kb.Tab + kb.Enter)
			p.answered()
			p.overpass.FailOnce(osmmock.Reply(http.StatusGatewayTimeout, osmmock.ErrorPage))
			p.press(kb.Tab + kb.Enter)
			p.await(`$(".town-cause")`)
			check("a failure")
			p.press(kb.Tab + kb.Enter)
			p.await(`$('[data-result="length"]')`)
			p.settle()
			check("the town")
			p.asked(1, 2)
		}
	})
}

func TestATownLinkAsksFirstAndNamesOnlyAnArea(t *testing.T) {
	p := openWithTown(t, townLink)
	p.fetch(".town-offer button", "Springfield.osm")
	first := p.result("expected")
	p.follow(strings.Replace(townLink, "51.97,4.32,52.03,4.41,r101", "40.08,-88.23,40.12,-88.17,r102", 1))
	p.asked(0, 1)
	p.fetch(".town-offer button", "Springfield.osm")
	if p.result("expected") == first {
		t.Error("one Springfield stood in for another")
	}
	p.upload("file", p.write("loop.csv", "from,to,length\na,b,10\nb,a,30"))
	if strings.Contains(p.fragment(), "area=") || p.visible(`[data-town="save"]`) {
		t.Errorf("other streets are taken for the town in %s", p.fragment())
	}
	for _, bad := range []string{"40,-89,42,-87", "51.97,4.32,52.03,4.41);node(1"} {
		p.follow("#network?trials=5&area=" + bad)
		p.says(".problem", "cannot be fetched")
	}
	p.follow("#network?trials=5&overpass=" + p.nominatim.Address)
	p.says("#notice", "could not be used")
	p.follow("#plan?area=51.97,4.32,52.03,4.41&m=10&target=900&trials=4")
	p.asked(0, 2)
	p.fetch(".town-offer button", "a town.osm")
	p.result("n")
}

func TestAFailedTownSaysWhyAndKeepsWhatWasThere(t *testing.T) {
	p := openWithTown(t, "#network?trials=4")
	p.resize(360, 740)
	before := p.result("expected")
	p.nominatim.FailOnce(osmmock.Reply(http.StatusOK, "<html>Sign in</html>"))
	p.search("Springfield")
	p.says(".town-cause", "not a list of towns")
	p.says("#town textarea", "{{bbox}}")
	p.click(`[data-town="again"]`)
	p.answered()

	streets := osmmock.Opening + osmmock.Streets(51.97, 4.32, 52.03, 4.41)
	next := ".town-matches button"
	for _, fault := range []struct {
		reply http.HandlerFunc
		cause string
	}{
		{osmmock.Reply(http.StatusGatewayTimeout, osmmock.ErrorPage), "too busy just now"},
		{osmmock.Reply(http.StatusOK, streets+osmmock.TimedOut+osmmock.Closing), `Query timed out in "query"`},
		{osmmock.Reply(http.StatusOK, streets), "cut short"},
		{osmmock.Reply(http.StatusOK, ""), "was empty"},
		{osmmock.Reply(http.StatusOK, "<html>Sign in</html>"), "not map data"},
		{osmmock.Reply(http.StatusOK, osmmock.Duplicate), "as happens when a class fetches one town"},
		{osmmock.Reply(http.StatusOK, osmmock.Opening+osmmock.Closing), "No streets were found"},
	} {
		p.overpass.FailOnce(fault.reply)
		p.click(next)
		p.answered()
		p.says(".town-cause", fault.cause)
		p.says("#town ol", "overpass-turbo.eu")
		p.says("#town textarea", "(51.97,4.32,52.03,4.41)")
		next = ".town-remedy button"
	}
	if p.result("expected") != before || eval[bool](p.page, `$("#town").scrollWidth > $("#town").clientWidth`) {
		t.Error("the result changed, or the dialog scrolls sideways")
	}
	p.fetch(next, "Springfield.osm")
	p.asked(2, 8)
}

func TestABusyTownServiceIsLeftAlone(t *testing.T) {
	runBeside(t)
	for cause, fault := range map[string]http.HandlerFunc{
		"Too many requests": osmmock.Reply(http.StatusTooManyRequests, osmmock.ErrorPage),
		"No whole reply":    osmmock.NoCORS,
	} {
		t.Run(cause, func(t *testing.T) {
			p := openWithTown(t, townLink)
			p.overpass.FailOnce(fault)
			p.click(".town-offer button")
			p.answered()
			p.says(".town-cause", cause)
			p.click(`[data-town="again"]`)
			p.await(`$(".town-status p").textContent.startsWith("Waiting")`)
			p.press(kb.Escape)
			p.search("Atlantis")
			p.says(".town-cause", "Nothing called “Atlantis”")
			p.asked(1, 1)
		})
	}
}

func TestATownsDownloadCanBeStoppedAndIsBounded(t *testing.T) {
	p := openWithTown(t, townLink)
	hungUp := make(chan struct{})
	p.overpass.FailOnce(osmmock.Stall(2<<20, hungUp))
	p.click(".town-offer button")
	p.await(`$(".town-status p").textContent.startsWith("2.0 MB")`)
	p.says(`#town [data-action="dismiss"]`, "Stop")
	p.click(`#town [data-action="dismiss"]`)
	p.awaitHangUp(hungUp)

	hungUp = make(chan struct{})
	p.overpass.FailOnce(osmmock.Stall(limit.FileBytes, hungUp))
	p.click(".town-offer button")
	p.answered()
	p.says(".town-cause", "limit of 100 MB")
	p.awaitHangUp(hungUp)
}

func TestATownsNameStaysText(t *testing.T) {
	p := openWithTown(t, "#network?trials=5")
	p.search("<img")
	p.says(".town-matches b", osmmock.Hostile)
	injected := p.count("img")
	p.fetch(".town-matches button", "central img src=x onerror=alert(1) &'.osm")
	p.follow("#network?area=1,1,1.1,1.1&file=%3Cimg+src%3Dx%3E.osm")
	p.says(".answer", "<img src=x>")
	if injected+p.count("img") > 0 {
		t.Error("a name became markup")
	}
}

func TestNoTownWithoutItsServicesOrFromDisk(t *testing.T) {
	offersNone := func(p *page) {
		p.says(".problem", "This link needs Springfield.osm")
		if eval[bool](p, `!!$(".town-search")?.checkVisibility() || !!$(".town-offer")`) {
			t.Error("a town is offered")
		}
	}
	offersNone(open(t, townLink))
	p := openWithTown(t, "")
	file := p.write("copy.html", string(testkit.Must(source.WithTown(*p.services.Load())).Assemble()["rbmp-offline.html"]))
	p.do(chromedp.Navigate("file://" + file + townLink))
	p.settle()
	offersNone(p.page)
	p.asked(0, 0)
}
