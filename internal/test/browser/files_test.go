//go:build !js

package browser

import (
	"encoding/base64"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

// The town of testdata is a street that runs 1,000 m east and then 500 m north. Riders wait 100 and 200 m
// along it. Depots stand at 300 m (two vehicles), at 900 m, and in a field 300 m off the street at 500 m.
const townLength = 1500

func fixtures(names ...string) (paths []string) {
	for _, name := range names {
		paths = append(paths, testkit.Must(filepath.Abs(filepath.Join("testdata", name))))
	}
	return paths
}

// drop lets files fall on an element, and waits for the outcome.
func (p *page) drop(selector string, paths ...string) {
	p.Helper()
	var adding strings.Builder
	for _, path := range paths {
		content := base64.StdEncoding.EncodeToString(testkit.Must(os.ReadFile(path)))
		fmt.Fprintf(&adding, "dataTransfer.items.add(new File([Uint8Array.from(atob(%q), (c) => c.charCodeAt())], %q));", content, filepath.Base(path))
	}
	eval[bool](p, `(() => { const dataTransfer = new DataTransfer(); %s
		return $(%q).dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true })); })()`, adding.String(), selector)
	p.settle()
}

func (p *page) visible(selector string) bool {
	return eval[bool](p, `$$(%q).some((e) => e.checkVisibility())`, selector)
}

// lists checks the files on show, each given after its role.
func (p *page) lists(want string) {
	p.Helper()
	got := eval[string](p, `$$(".loaded").filter((e) => e.textContent && e.checkVisibility())
		.map((e) => e.closest(".file").querySelector(".name").textContent + ": " + e.textContent).join("; ")`)
	if got != want {
		p.Errorf("the page lists %q, want %q", got, want)
	}
}

func (p *page) openTab(view string) {
	p.Helper()
	p.travel(fmt.Sprintf(`document.querySelector('nav [data-view=%q]').click()`, view))
}

func (p *page) about(key string, want float64) {
	p.Helper()
	p.settle()
	testkit.Near(p, key, p.result(key), want, 0.01)
}

func TestStreetsAreTheSameInEveryViewAndMode(t *testing.T) {
	p := open(t, "#plan?topology=grid&trials=20")
	p.openTab("line")
	p.follow("#network?trials=20")
	p.upload("file", fixtures("town.geojson")...)
	if p.visible("[name=unit]") || p.visible("[name=layer]") {
		t.Error("rare options are on show")
	}
	p.click(".more summary")
	choices := map[string]string{"unit": "km", "oneway": "follow", "ways": "drivable", "near-misses": "keep"}
	for name, value := range choices {
		p.choose(name, value)
	}
	sameStreets := func() {
		t.Helper()
		p.about("length", townLength/1000.0)
		for name, value := range choices {
			p.holds(name, value)
		}
	}
	sameStreets()
	p.openTab("plan")
	sameStreets()
	p.choose("mode", "match")
	p.upload("demand", fixtures("riders.csv")...)
	p.upload("supply", fixtures("depots.csv")...)
	sameStreets()
	p.about("total", 0.5)

	choices["ways"] = "all"
	p.choose("ways", "all")
	p.choose("mode", "size")
	sameStreets()
	p.openTab("network")
	sameStreets()
	p.choose("topology", "ring")
	p.settle()
	if !p.visible(".unused") {
		t.Error("the file seems to be in use on a ring")
	}
	p.choose("topology", "file")
	sameStreets()

	// A link that names no file means what it always did.
	p.follow("#plan?mode=match")
	p.about("total", 4.1)
}

func TestFilesDroppedTogetherAreSortedListedAndRemoved(t *testing.T) {
	p := open(t, "#network?trials=20")
	p.drop("h1", fixtures("depots.shp", "town.dbf", "riders.csv", "town.shp", "depots.dbf", "town.prj", "depots.prj")...)
	p.lists("Your streets: town.shp, town.dbf, town.prj; Riders: riders.csv; Vehicles: depots.shp, depots.dbf, depots.prj")
	p.about("length", townLength)
	p.click(`[data-action="match"]`)
	p.await(`$('[data-result="total"]')`)
	p.about("total", 500)

	p.click(`.drop[data-field="supply"] button`)
	p.settle()
	p.says(`[data-slot="answer"]`, "Say where the vehicles are")
	p.click(`.drop[data-field="file"] button`)
	p.settle()
	p.lists("Riders: riders.csv")
	p.openTab("network")
	p.holds("topology", "regular")
	if p.state() != "done" || p.text("#notice p") != "" {
		t.Errorf("without its file the view is %s, with the notice %q", p.state(), p.text("#notice p"))
	}
}

func TestSidesThatWereAssumedCanBeSwapped(t *testing.T) {
	p := open(t, "#plan")
	p.upload("file", fixtures("town.geojson")[0], p.write("<b>a.csv", "lon,lat\n10.0009,0\n"), p.write("b.csv", "lon,lat\n10.0018,0\n10.008,0\n"))
	p.says("#notice", "<b>a.csv was taken as the riders and b.csv as the vehicles")
	p.says(".answer", "1 rider and 2 vehicles")
	p.click(`[data-action="swap"]`)
	p.settle()
	p.lists("Your streets: town.geojson; Riders: b.csv; Vehicles: <b>a.csv")
	p.says(".answer", "2 riders and 1 vehicle")

	p.drop("h1", p.write("taxi.csv", "pickup_lon,pickup_lat,dropoff_lon,dropoff_lat\n10.0009,0,10.0072,0\n"))
	p.lists("Your streets: town.geojson; Riders: taxi.csv; Vehicles: taxi.csv")
	p.about("total", 700)
}

func TestARefusedDropKeepsEverything(t *testing.T) {
	p := open(t, "#plan")
	p.drop("h1", fixtures("town.geojson", "riders.csv", "depots.csv")...)
	const loaded = "Your streets: town.geojson; Riders: riders.csv; Vehicles: depots.csv"
	link := p.fragment()
	p.upload("file", p.write("stands.csv", "id,lon,lat\n1,10.001,0\n2,10.002,0\n"))
	p.says(".problem", "stands.csv holds points, not streets")
	p.drop("h1", fixtures("town.osm")[0], p.write("demand.csv", "lon,lat\n10.001,0\n10.002,north\n"))
	p.says(".problem", "demand.csv")
	p.lists(loaded)
	p.about("total", 500)
	if p.fragment() != link {
		t.Errorf("the link went from %s to %s", link, p.fragment())
	}
}

func TestCountsAndTheSnapLimit(t *testing.T) {
	p := open(t, "#plan")
	p.drop("h1", fixtures("town.geojson", "riders.csv", "depots.csv")...)
	p.says(".warnings", "set the vehicles count to it.")
	if p.visible("[name=demand-count]") || !p.visible("[name=supply-count]") {
		t.Error("only the depots offer a count")
	}
	p.click(".sides summary")
	p.enter("snap-limit", "100")
	p.about("total", 900)
	p.says(".warnings", "more than 100 m")
	p.choose("supply-count", "capacity")
	p.about("total", 300)

	// The link gives each file its role and its options, though the files come in one drop.
	link := p.fragment()
	p.reload()
	p.drop("h1", fixtures("depots.csv", "town.geojson", "riders.csv")...)
	p.about("total", 300)
	if p.fragment() != link || !p.visible("[name=snap-limit]") {
		t.Errorf("the link went from %s to %s, or the limit is out of sight", link, p.fragment())
	}
}

func TestOpenStreetMapIsCredited(t *testing.T) {
	const credit = "© OpenStreetMap contributors"
	p := open(t, "#plan")
	p.drop("h1", fixtures("town.osm", "riders.csv", "depots.csv")...)
	p.says(`[data-slot="own-map"] svg`, credit)
	for _, button := range []string{`figure:has([data-slot="own-map"]) [data-action="svg"]`, `[data-download="pairs.csv"]`, `[data-download="pairs.geojson"]`} {
		if path, content := p.download(button); !strings.Contains(string(content), credit) {
			t.Errorf("%s has no credit", filepath.Base(path))
		}
	}
}
