//go:build unix

package browser

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rbmp/internal/app/view"
	"rbmp/internal/test/testkit"
)

// viewCase is how the short pass opens a view, and what it must then show. A view
// with no row is opened as it is, and need only finish, with any figures in colour.
type viewCase struct {
	// query follows the view's name in the link.
	query string
	// The command, given these arguments, has the page's result under a key of its JSON. Dots lead into objects and lists.
	result, arguments, key string
	// figures are slots that must be drawn.
	figures string
}

var viewCases = map[string]viewCase{
	"line": {"?m=50&n=75&length=2&trials=100", "expected", "line --m 50 --n 75 --length 2", "expected", "sweep histogram"},
	"network": {
		"?topology=town&edges=150&length=1&m=20&n=30&trials=50", "expected",
		"network --topology town --edges 150 --m 20 --n 30 --trials 50", "expected", "sweep instance",
	},
	"plan": {"?topology=line&m=50&length=1&target=0.01", "expected", "size --m 50 --target 0.01", "expected", "curve"},
	"fleet": {
		"?topology=town&edges=60&rate=300&speed=25&hours=1&trials=2&vehicles=25", "expected",
		"fleet --topology town --edges 60 --rate 300 --speed 25 --hours 1 --trials 2 --vehicles 25", "wait.mean", "fleet-map wait",
	},
	"learn": {
		"?demand-at=30,60&supply-at=50,90&trials=100", "expected",
		"match --demand testdata/lesson-demand.csv --supply testdata/lesson-supply.csv", "mean", "pairs",
	},
	"home": {
		"?demand-at=30,60&supply-at=50,90&pairing=best", "expected",
		"match --demand testdata/lesson-demand.csv --supply testdata/lesson-supply.csv", "mean", "pairs",
	},
	"paper": {"?trials=2", "measured", "figure 5a --trials 2", "errors.0.measured", "figure-5a figure-7c"},
}

func TestShortPassInWebKitAndFirefox(t *testing.T) {
	for name, start := range map[string]func(testing.TB) *engine{"WebKit": startWebKit, "Firefox": startFirefox} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if abortedByGLib(start(t).shortPass) {
				t.Log("starting again, once, after: ", glibAbort)
				start(t).shortPass()
			}
		})
	}
}

func (e *engine) shortPass() {
	s := newServer(e)
	e.visit(s.URL + subPath + "#line")
	for _, v := range view.All {
		e.showsView(v.Name, viewCases[v.Name])
	}
	e.dragsAPoint()
	e.loadsAFile()
	e.pansTheMap()
	e.followsAMove(s)
	e.runsFromDisk()
}

// wrongInks lists the drawn shapes that lack their ink. Each has its colour as an attribute, which the style sheet overrides.
const wrongInks = `$$("svg [class*=fill-], svg [class*=stroke-]").flatMap((shape) => ["fill", "stroke"].filter((paint) => {
	const hex = shape.getAttribute(paint)?.match(/^#(..)(..)(..)$/);
	return hex && getComputedStyle(shape)[paint] != "rgb(" + hex.slice(1).map((part) => parseInt(part, 16)).join(", ") + ")";
}).map((paint) => shape.getAttribute("class") + " has the " + paint + " " + getComputedStyle(shape)[paint])).slice(0, 3)`

// strayNames lists the formulas in legends whose buttons are not where a pointer finds them, or have no room for their text.
const strayNames = `$$(".drawing .mention").filter((name) => name.getClientRects().length && !name.closest("details:not([open])")).filter((name) => {
	name.scrollIntoView({ block: "center" });
	const box = name.getBoundingClientRect();
	return document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2) != name || name.scrollWidth > name.clientWidth || box.height < 43;
}).map((name) => name.textContent)`

func (e *engine) showsView(name string, c viewCase) {
	e.follow("#" + name + c.query)
	if c.result != "" {
		testkit.Near(e, name+": "+c.result, e.result(c.result), fromCommand(e, c.arguments, c.key), 1e-9)
	}
	for slot := range strings.FieldsSeq(c.figures) {
		const inks = `new Set($$('[data-slot=%q] svg [class]').filter((e) => e.getBBox?.().width > 0).map((e) => getComputedStyle(e).stroke)).size`
		if count := ask[int](e, inks, slot); count < 2 {
			e.Errorf("%s: %s is drawn in %d inks", name, slot, count)
		}
	}
	if stray := ask[[]string](e, "%s", strayNames); len(stray) > 0 {
		e.Errorf("%s: in a legend, %q cannot be pressed or read", name, stray)
	}
	ask[string](e, `document.documentElement.dataset.theme = "light"`)
	if wrong := ask[[]string](e, "%s", wrongInks); len(wrong) > 0 {
		e.Errorf("%s: %q", name, wrong)
	}
}

func (e *engine) dragsAPoint() {
	e.follow("#learn?demand-at=30,60&supply-at=50,90&trials=100")
	// The vehicle at 90 is dragged to just beyond the rider at 60.
	span := ask[int](e, `Math.round($(%q).getBoundingClientRect().x - $(%q).getBoundingClientRect().x)`, point("pairs", 90), point("pairs", 50))
	e.drag(point("pairs", 90), -span/2, 0)
	e.await(`decodeURIComponent(location.hash).includes("supply-at=50,70")`)
	e.settle()
	testkit.Near(e, "the mean after the drag", e.result("expected"), 15, 1e-9)
}

func (e *engine) loadsAFile() {
	path := fixtures("town.geojson")[0]
	e.follow("#network?m=3&n=4&trials=20&unit=m")
	e.upload("file", path)
	want := fromCommand(e, "network --m 3 --n 4 --trials 20 --unit m --file testdata/town.geojson", "expected")
	testkit.Near(e, "the mean on a file's streets", e.result("expected"), want, 1e-9)
}

func (e *engine) pansTheMap() {
	ask[bool](e, `($('[data-key="+"]').click(), true)`)
	e.await(`$(".world").getAttribute("transform")?.endsWith("scale(2)")`)
	before := ask[string](e, `$(".world").getAttribute("transform")`)
	e.drag(".map .drawing", -250, 150)
	e.await(`$(".world").getAttribute("transform") != %q`, before)
	if selection := ask[string](e, "getSelection().type"); selection == "Range" {
		e.Error("panning the map selected it")
	}
}

func (e *engine) followsAMove(old *server) {
	e.await(`navigator.serviceWorker.controller`)
	moved := old.moveTo(newServer(e))
	e.visit(old.URL + subPath + "?embed#line?m=2&n=3")
	e.await(`location.href == %q`, moved+"?embed#line?m=2&n=3")
}

func (e *engine) runsFromDisk() {
	path := filepath.Join(e.TempDir(), "copy.html")
	if err := os.WriteFile(path, built["rbmp-offline.html"], 0o600); err != nil {
		e.Fatal(err)
	}
	e.visit("file://" + path + "#network?m=3&n=4&trials=20&file=example/streets.geojson")
	e.settle()
	e.await(`$(".map svg") && $('[data-result="expected"]')`)
	e.loadsAFile()
}
