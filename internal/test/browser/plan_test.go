//go:build !js

package browser

import (
	"math"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
)

func TestPlanSizesALineExactly(t *testing.T) {
	p := open(t, "#plan")
	testkit.Near(t, "n", p.result("n"), 92, 0)
	p.says(`[data-slot="answer"]`, "one batch of riders who wait at once")
	p.says(`[data-slot="curve"] svg`, "Target")
	p.says(`[data-slot="margin"]`, "one more vehicle")
	p.enter("m", "200")
	p.enter("target", "0.002")
	p.settle()
	testkit.Near(t, "n", p.result("n"), 419, 0)

	// 0.006 minutes at 20 km/h is the same 0.002 km.
	p.choose("goal", "time")
	p.enter("wait", "0.006")
	p.settle()
	testkit.Near(t, "n by time", p.result("n"), 419, 0)
	p.choose("unit", "")
	p.settle()
	p.says(".problem", "choose the unit")
}

func TestPlanSizesANetworkBySimulation(t *testing.T) {
	p := open(t, "#plan?topology=ring&edges=20&m=15&target=0.6&trials=400")
	ring, n := testkit.Must(montecarlo.Network(testkit.Must(graph.Ring(20, 1)), montecarlo.Weights{})), int(p.result("n"))
	meets, misses := simulated(t, ring, montecarlo.Counts(15, n), 400, 1), simulated(t, ring, montecarlo.Counts(15, n-1), 400, 1)
	testkit.Near(t, "mean", p.result("expected"), meets, 1e-12)
	if meets > 0.6 || misses <= 0.6 {
		t.Errorf("%d gives %v, and one fewer %v", n, meets, misses)
	}
	p.says(`[data-slot="answer"]`, "95% interval")
}

func TestPlanMatchesOwnPointsOnALine(t *testing.T) {
	p := open(t, "#plan")
	p.choose("mode", "match")
	p.enter("demand-at", "5 -2 5")
	p.enter("supply-at", "0, 4")
	p.settle()
	testkit.Near(t, "total", p.result("total"), 3, 0)
	testkit.Near(t, "random", p.result("random"), 7*35.0/192, 1e-12)
	p.says(`[data-slot="pairs"]`, "Riders left unmatched")

	p.choose("from", "files")
	p.upload("demand", p.write("a.csv", "id,position\n<b>x</b>,1\n=1+1,9\n"))
	p.upload("supply", p.write("b.csv", "id,position\nv,2\nw,7\nz,40\n"))
	p.says(`[data-slot="pairs"] tbody`, "<b>x</b>")
	_, csv := p.download(`[data-download="pairs.csv"]`)
	if want := "<b>x</b>,v,1,1,2,km\n'=1+1,w,2,9,7,km\n,z,,,40,km\n"; !strings.HasSuffix(string(csv), want) {
		t.Errorf("got %s", csv)
	}
	if !strings.HasPrefix(string(csv), byteOrderMark) {
		t.Errorf("the pairs begin %.10q, so a spreadsheet will not take them for UTF-8", csv)
	}
}

func TestPlanMatchesTheExampleFiles(t *testing.T) {
	p := open(t, "#network?trials=5")
	p.follow("#plan?mode=match")
	p.click(`.presets [href*="example/"]`)
	p.await(`$('[data-slot="own-map"] svg')`)
	p.settle()
	if drawings := eval[int](p, `document.querySelectorAll(".drawing > svg").length`); drawings != 1 {
		t.Errorf("%d drawings: earlier ones were left behind", drawings)
	}
	_, text := p.download(`[data-download="pairs.geojson"]`)
	type feature struct {
		Properties struct{ Distance float64 }
	}
	sum := 0.0
	for _, f := range decode[struct{ Features []feature }](t, text).Features {
		sum += f.Properties.Distance
	}
	if total := p.result("total"); total <= 0 || math.Abs(sum-total) > 1e-6 {
		t.Errorf("the routes sum to %v, and the page says %v", sum, total)
	}
	if _, example := p.download(`a[download="demand.csv"]`); !strings.HasPrefix(string(example), "id,") {
		t.Errorf("the example is %.40s", example)
	}
}

func TestCambridgeStandsAgainstShelters(t *testing.T) {
	streets := testkit.DataFile(t, "geojson/cambridge_centerlines.geojson")
	p := open(t, "#plan?mode=match&topology=file")
	p.upload("demand", testkit.DataFile(t, "points/cambridge_taxi_stands.geojson"))
	p.upload("file", streets)
	p.upload("supply", testkit.DataFile(t, "points/cambridge_bus_shelters.geojson"))
	// The page obeys the file's arrows, but the reference takes every street as two-way.
	p.holds("oneway", "follow")
	p.choose("oneway", "ignore")
	p.about("total", 16488)
	if rows := p.count(`[data-slot="pairs"] tbody tr`); rows != 37 {
		t.Errorf("%d rows", rows)
	}
}
