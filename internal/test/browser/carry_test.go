//go:build !js

package browser

import (
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

const (
	triangleLinks = "from,to,length\na,b,30\nb,c,40\nc,a,50\n"
	metreStreet   = `{"type":"LineString","coordinates":[[0,0],[0.09,0]]}` // 10 km
)

func TestSwitchesKeepTheCase(t *testing.T) {
	p := open(t, "#line?m=10&n=20&length=25&trials=0")
	before := p.result("expected")
	p.choose("by", "densities")
	p.settle()
	p.holds("lambda", "0.8")
	p.shows(map[string]float64{"expected": before})
	p.says(".hint", "For each km")

	p.follow("#plan?topology=ring&length=200&unit=m&wait=1&speed=12&trials=20")
	fleet := p.result("n")
	p.choose("goal", "distance")
	p.settle()
	p.holds("target", "200")
	p.shows(map[string]float64{"n": fleet})
}

func TestANewNetworkGetsItsOwnUnitAndTarget(t *testing.T) {
	p := open(t, "#network?trials=20")
	p.upload("file", p.write("road.geojson", metreStreet))
	p.follow("#plan")
	p.choose("topology", "file")
	p.await(`location.hash.includes("target=20&")`)
	if notice := p.text("#notice p"); notice != "" {
		t.Errorf("nobody chose the opening target, yet: %s", notice)
	}
	p.choose("trials", "20")
	p.settle()
	p.choose("unit", "km")
	p.await(`location.hash.includes("target=0.02&")`)

	p.upload("file", p.write("triangle.csv", triangleLinks))
	p.holds("unit", "")
	p.enter("target", "5000")
	p.upload("file", p.write("triangle.csv", triangleLinks))
	p.await(`$("#notice p").textContent.includes("A target of 5,000 units does not suit")`)
	p.enter("target", "x")
	p.settle()
	p.says(".basis", "Mean distance: “x” is not a number")
	p.travel(`document.querySelector('nav [data-view="network"]').click()`)
	p.says(".answer", "120 units of streets")
}

func TestANodeFileIsAnnouncedAndCanBeReplaced(t *testing.T) {
	p := open(t, "#network?trials=20")
	p.upload("file", p.write("links.csv", triangleLinks))
	p.upload("file", p.write("wrong.csv", "id,x,y\na,0,0\nb,1000,900\nc,5,1000\n"))
	p.says("#notice", "wrong.csv has no streets of its own, so it was read as part of links.csv")
	p.upload("file", p.write("nodes.csv", "id,x,y\na,1000,1000\nb,1030,1000\nc,1030,1040\n"))
	if loaded := p.text(".loaded"); loaded != "links.csv, nodes.csv" {
		t.Errorf("loaded: %s", loaded)
	}
	p.says(`[data-slot="nearest-first"]`, "nearest first would average")
}

func TestExampleFilesTravelInALink(t *testing.T) {
	p := open(t, "#plan")
	p.travel(`$('.presets [href*="example/"]').click()`)
	total := p.result("total")
	p.reload()
	p.shows(map[string]float64{"total": total})
	p.travel("history.back()")
	p.shows(map[string]float64{"n": 92})

	// A user's own file of the same name is never taken for the example.
	p.follow("#network?file=streets.geojson&m=5&n=6")
	if answer := p.text(`[data-slot="answer"]`); !strings.Contains(answer, "This link needs streets.geojson") {
		t.Errorf("the page says %s", answer)
	}
}

func TestChangingAUnitKeepsPlansCase(t *testing.T) {
	p := open(t, "#plan?length=10000&unit=m&m=100&wait=0.5&speed=20")
	vehicles := p.result("n")
	p.choose("unit", "mi")
	p.settle()
	p.holds("length", "6.213712")
	p.holds("speed-unit", "km/h")
	p.reload()
	testkit.Near(t, "in miles", p.result("n"), vehicles, 0)
	p.choose("goal", "distance")
	p.choose("unit", "m")
	p.settle()
	p.holds("length", "10000")
	p.says(`.field:has([name=target]:enabled)`, "Mean distance (m)")
	testkit.Near(t, "target", p.number("target"), 500.0/3, 1e-5)
	testkit.Near(t, "by distance", p.result("n"), vehicles, 0)

	p.follow("#plan?length=10&unit=mi&m=100&wait=0.5&speed=20")
	if shown := eval[string](p, `$("[name=speed-unit]").selectedOptions[0].text`); shown != "mph" {
		t.Errorf("a released link in miles shows its speed in %q", shown)
	}
}
