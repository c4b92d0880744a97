//go:build !js

package browser

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp/kb"

	"rbmp/internal/app/param"
	"rbmp/internal/site/example"
	"rbmp/internal/test/testkit"
)

const (
	smallFleet   = "#fleet?edges=60&topology=town&rate=300&hours=1&trials=3&wait=1"
	exampleTrips = "#fleet?file=example/streets.geojson&trips=example/trips.csv&wait=1.5&trials=2"
	fleetMap     = `[data-slot="fleet-map"]`
)

func (p *page) focus(selector string) { eval[bool](p, `($(%q).focus(), true)`, selector) }

func (p *page) scene() string { return eval[string](p, `$(".scene").innerHTML`) }

func TestFleetLinksEqualTheCommand(t *testing.T) {
	p := newPage(t)
	for _, fragment := range []string{
		"#fleet?topology=town&rate=1200&speed=25&wait=3", "#fleet?topology=town&rate=1200&speed=25&vehicles=200&hours=1",
		"#fleet?topology=grid&unit=km&rate=90&vehicles=20&trials=2", "#fleet?topology=line&rate=60&wait=4&speed=15&speed-unit=mph&trials=2",
		"#fleet?topology=town&edges=100&rate=150&hours=1&wait=2&precision=5&seats=3&max-wait=6&reposition=5&speeds=streets",
	} {
		link, _ := param.ParseLink(fragment)
		command := exec.Command(commandPath, "fleet", "--json")
		for _, pair := range link.Pairs {
			command.Args = append(command.Args, "--"+pair.Name, pair.Value)
		}
		want := decode[struct {
			Vehicles float64
			Wait     struct{ Mean float64 }
			Answer   string
		}](t, testkit.Must(command.Output()))
		p.visit(fragment)
		p.await(`$('[data-result="vehicles"]')`)
		testkit.Near(t, fragment+" vehicles", p.result("vehicles"), want.Vehicles, 0)
		testkit.Near(t, fragment+" wait", p.result("expected"), want.Wait.Mean, 1e-12)
		p.says(".answer", want.Answer)
	}
}

func TestTheFleetMovesPausesAndSteps(t *testing.T) {
	p := open(t, smallFleet)
	p.centre(fleetMap)
	p.await(`$(".scene").innerHTML != %q && $(".clock").textContent > "01:00:00"`, p.scene())
	p.click(`[data-play="faster"]`)
	p.says(`[data-play="faster"]`, "100×")
	p.click(`[data-play="pause"]`)
	p.says(`[data-play="pause"]`, "Play")

	p.press(kb.Tab + kb.Tab + kb.Tab + kb.Home)
	p.await(`$(".clock").textContent == "01:00:00"`)
	start := p.scene()
	p.focus(`[data-play="step"]`)
	for _, clock := range []string{"01:00:30", "01:01:00"} {
		p.press(kb.Enter)
		p.await(`$(".clock").textContent == %q`, clock)
	}
	shown := eval[float64](p, `$$(".scene polyline:not([marker-mid*=waiting])").reduce((sum, e) => sum + e.points.length - 2, 0)`)
	if p.scene() == start || shown != p.result("vehicles") {
		t.Errorf("the map shows %g vehicles of %g, or they did not move", shown, p.result("vehicles"))
	}
	p.says(".legend", "Fetching")
}

func TestALongFleetShowsProgressAndStops(t *testing.T) {
	p := newPage(t)
	p.visit("#fleet?vehicles=200&trials=1000")
	p.await(`$(".scene") && $(".status progress").value > 0`)
	p.click(`[data-action="stop"]`)
	p.settle()
	p.says(".status", "This is the result so far")
	p.says(".answer", "200 vehicles")
	p.centre(fleetMap)
	p.await(`$(".scene").innerHTML != %q`, p.scene())

	// Until a search has found a fleet, the result so far is the formula's.
	eval[string](p, `location.hash = "#fleet?wait=2&trials=1000"`)
	p.await(`$('[data-result="estimated-vehicles"]')`)
	p.click(`[data-action="stop"]`)
	p.settle()
	p.says(".answer", "you need about")
}

func TestTheFleetIsStillUnderReducedMotion(t *testing.T) {
	p := newPage(t)
	still := []*emulation.MediaFeature{{Name: "prefers-reduced-motion", Value: "reduce"}}
	call(p, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: still})
	p.visit(smallFleet)
	p.settle()
	p.await(`$(".clock").textContent`)
	p.says(".clock", "01:00:00")
	p.click(`[data-play="pause"]`)
	p.await(`$(".clock").textContent > "01:00:00"`)
}

func TestTheWaitMapAgreesWithItsExport(t *testing.T) {
	p := open(t, "#fleet?topology=line&rate=60&vehicles=12&trials=2&map=waits")
	p.hover(p.centre(fleetMap + " svg"))
	p.says(".readout", "Mean wait")
	p.says(".legend", "Wait (min)")
	_, text := p.download(`[data-download="waits.geojson"]`)
	type street struct{ Properties struct{ Wait float64 } }
	testkit.Near(t, "the street's wait", decode[struct{ Features []street }](t, text).Features[0].Properties.Wait, p.result("expected"), 0.02)
	if _, csv := p.download(`[data-download="requests.csv"]`); bytes.Count(csv, []byte("\n")) < 200 {
		t.Errorf("four hours of requests are %.300s", csv)
	}
}

func TestAnExportShowsThatItIsAtWork(t *testing.T) {
	p := open(t, smallFleet+"&vehicles=8")
	const button = `[data-download="waits.geojson"]`
	eval[bool](p, `(new MutationObserver(() => window.shown ||= getComputedStyle($(%[1]q), "::after").content.includes("…"))
		.observe($(%[1]q), {attributes: true}), true)`, button)
	p.download(button)
	if !eval[bool](p, `!!window.shown`) || p.count("[data-done]") > 0 {
		t.Error("the button showed no sign of work, or still shows one")
	}
}

func TestAnExportCanBeStopped(t *testing.T) {
	p := newPage(t)
	p.visit("#fleet?vehicles=200&trials=1000")
	p.await(`$(".scene")`)
	p.click(`[data-action="stop"]`)
	p.settle()
	const button = `[data-download="waits.geojson"]`
	p.click(button)
	p.await(`$("[data-done]")`)
	p.click(button)
	p.await(`!$("[data-done]")`)
}

func TestAFleetsTargetAndSizeAreDragged(t *testing.T) {
	p := open(t, smallFleet)
	sized := p.result("vehicles")
	p.focus(`[data-slot="wait"]`)
	p.press(kb.ArrowDown + kb.ArrowDown)
	p.settle()
	if p.number("wait") >= 1 || p.result("vehicles") <= sized {
		t.Errorf("a wait of %g needs %g vehicles, after %g", p.number("wait"), p.result("vehicles"), sized)
	}

	sized = p.result("vehicles")
	x, y := p.centre(`[data-slot="wait"] .grip + .grip`)
	p.drag(x, y, x+80, y)
	p.settle()
	if p.number("vehicles") <= sized || p.result("vehicles") != p.number("vehicles") || !strings.Contains(p.fragment(), "vehicles=") {
		t.Errorf("from %g vehicles, the drag led to %s", sized, p.fragment())
	}
}

func TestChangingAUnitKeepsTheFleetsCase(t *testing.T) {
	p := open(t, smallFleet+"&vehicles=25&radius=800")
	before := p.result("expected")
	p.choose("unit", "mi")
	p.settle()
	p.holds("radius", "0.497097")
	p.holds("speed-unit", "km/h")
	// Rounding decides between matchings that tie, so the trials are alike but not the same.
	testkit.Near(t, "in miles", p.result("expected"), before, 0.03)
	p.choose("unit", "m")
	p.settle()
	testkit.Near(t, "back in metres", p.result("expected"), before, 0)
}

func TestAServiceIsSetUpWithDepotsAndParties(t *testing.T) {
	p := open(t, smallFleet+"&vehicles=1")
	p.drop("h1", p.write("streets.csv", "from,to,length_m,speed_kph\na,b,1000,36\nb,c,2000,72\n"), p.write("depots.csv", "node\na\n"),
		p.write("trips.csv", "request_time,origin_node,destination_node,passengers\n10,a,c,2\n20,b,c,1\n25,a,b,4\n"))
	p.lists("Your streets: streets.csv; Your depots: depots.csv; Your trips: trips.csv")
	p.enter("seats", "3")
	p.choose("speeds", "streets")
	p.choose("trips-party", "passengers")
	p.enter("percentile", "95")
	p.settle()
	// The command's test works this case out by hand.
	testkit.Near(t, "the wait", p.result("expected"), 80.0/60, 1e-9)
	p.says(".warnings", "too small for the party")
	p.says(`[data-slot="statistics"]`, "95% under 2.2 min")
	p.reload()
	p.says(`[data-field="depots"] .problem`, "This link needs depots.csv")
}

func TestTheOrderOfUnsureDatesIsAskedFor(t *testing.T) {
	p := open(t, smallFleet+"&vehicles=2")
	p.drop("h1", p.write("streets.csv", "from,to,length_m\na,b,300\nb,c,400\n"),
		p.write("trips.csv", "request_time,start,end\n1/2/2024 8:00,a,b\n1/3/2024 8:00,b,c\n"))
	p.says(".problem", "set the date order to day first or month first.")
	if !p.visible(`[name="date-order"][aria-invalid="true"]`) {
		t.Fatal("the date order is not on show, marked as the field to mend")
	}
	p.choose("date-order", "mdy")
	p.settle()
	p.says(".answer", "2 vehicles for 2 trips")
}

func TestTripsAreDroppedKeptAndRemoved(t *testing.T) {
	p := open(t, smallFleet+"&vehicles=8")
	var paths []string
	for _, file := range example.Files() {
		if file.Name == "streets.geojson" || file.Name == "trips.csv" {
			paths = append(paths, p.write(file.Name, string(file.Data)))
		}
	}
	p.drop("h1", paths...)
	p.lists("Your streets: streets.geojson; Your trips: trips.csv")
	p.says(".answer", "8 vehicles for 600 trips")
	p.says(`[data-slot="demand-by-hour"]`, "Hour of the day")
	p.enter("from", "07:00")
	p.enter("to", "10:00")
	p.settle()
	p.says(".answer", "190 trips")

	p.keepFiles()
	p.awaitStored("files", "trips.csv")
	p.reload()
	p.await(`$(".answer")?.textContent.includes("190 trips")`)
	p.openTab("plan")
	p.lists("Your streets: streets.geojson; Trips, for Fleet: trips.csv")
	p.travel(`$("header a").click()`)
	p.says(".answer", "190 trips")
	p.click(`[data-field="trips"] [data-action="remove"]`)
	p.settle()
	p.says(".answer", "1,200 trips an hour")
	p.choose("requests", "trips")
	p.settle()
	p.says(".problem", "Choose a file of trips")
}

func TestAFleetPrintsOnOnePage(t *testing.T) {
	p := open(t, smallFleet+"&vehicles=8")
	for _, link := range []string{smallFleet + "&batch=20", exampleTrips, smallDay + threeOptions} {
		p.follow(link)
		pdf := call(p, cdppage.PrintToPDF, cdppage.PrintToPDFParams{}).Data
		if pages := bytes.Count(pdf, []byte("/Type /Page\n")); pages != 1 {
			t.Errorf("%s takes %d pages", link, pages)
		}
	}
}

func TestSixTabsFitTheNarrowestPhone(t *testing.T) {
	p := open(t, smallFleet)
	p.resize(320, 640)
	p.settle()
	if width := eval[int](p, `Math.max(document.documentElement.scrollWidth, $("nav").scrollWidth + 32)`); width > 320 {
		t.Errorf("the page needs %d px", width)
	}
}

func TestAComparisonOfFleetsHasNoAccessibilityViolations(t *testing.T) {
	inEachTheme(t, func() (*page, func(func(string))) {
		p := open(t, smallFleet+"&vehicles=8")
		return p, func(check func(string)) {
			p.settle()
			p.follow(exampleTrips + "&map=waits&batch=20")
			check("trips")
			p.follow(smallDay + threeOptions)
			p.click(`[data-action="tool"][data-field="hub"]`)
			check("a day with options, and a tool")
		}
	})
}
