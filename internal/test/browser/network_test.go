//go:build !js

package browser

import (
	"math"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/estimate"
	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
)

const triangle = "from,to,length,people\na,b,3,1\nb,c,4,0\nc,a,5,0\n"

func TestRegularNetworkGivesSimulationAndFormula(t *testing.T) {
	p := open(t, "#network?degree=4&edges=36&mu=5&lambda=10")
	p.enter("degree", "3")
	p.enter("lambda", "6")
	p.settle()
	torus := testkit.Must(montecarlo.Network(testkit.Must(graph.Regular(3, 36, 1)), montecarlo.Weights{}))
	testkit.Near(t, "mean", p.result("expected"), simulated(t, torus, montecarlo.Densities(5, 6), 1000, 1), 1e-12)
	reference := testkit.Reference(t, "network.csv")[1]
	for _, key := range []string{"eq27", "alpha", "local", "d1", "d2", "d3"} {
		testkit.Near(t, key, p.result(key), reference.Float(key), 1e-8)
	}
	p.says(`[data-slot="sweep"] svg`, "Eq. 27")
	if p.count(`[data-slot="histogram"] svg`) != 1 || p.count(".map svg .points polyline") < 2 {
		t.Error("the histogram or the map's points are missing")
	}
	p.enter("edges", "37")
	p.settle()
	p.says(`.field:has([name=edges][aria-invalid]) .problem`, "36")
}

func TestTownIsAnsweredWithoutEq27(t *testing.T) {
	p := open(t, "#network?topology=town&edges=150&m=40&n=50&trials=300&seed=4")
	town := testkit.Must(montecarlo.Network(testkit.Must(graph.Town(150, 1, 1)), montecarlo.Weights{}))
	even := p.result("expected")
	testkit.Near(t, "mean", even, simulated(t, town, montecarlo.Counts(40, 50), 300, 4), 1e-12)
	p.says(`[data-slot="formula"]`, "does not apply")
	p.click(`[data-slot="formula"] summary`)
	p.says(`[data-slot="formula"]`, "equal length")
	if p.result("eq27-outside") > 0.9*p.result("expected") {
		t.Error("Eq. 27 is not shown to be far too low in a town")
	}
	testkit.Near(t, "our formula", p.result("formula"), p.result("expected"), 0.05)
	p.enter("hotspot", "90")
	p.settle()
	if p.result("expected") < 1.2*even || p.count(`[data-result="eq27"]`) != 0 {
		t.Errorf("a hot spot takes the mean from %v to %v", even, p.result("expected"))
	}
}

func TestFormulaAnswersWithoutTrialsAndIsCopiedAsPython(t *testing.T) {
	p := open(t, "#network?topology=town&edges=150&m=40&n=50&trials=0")
	profile := testkit.Must(estimate.NewProfile(t.Context(), testkit.Must(graph.Town(150, 1, 1)), nil))
	testkit.Near(t, "formula", p.result("expected"), testkit.Must(profile.Counts(40, 50)), 1e-9)
	p.says(`[data-slot="profile"] svg`, "This network")
	p.says(`[data-slot="sweep"] svg`, "Our formula")
	eval[bool](p, `!!(navigator.clipboard.writeText = async (text) => { globalThis.copied = text; })`)
	p.click(`[data-copy="mean_distance.py"]`)
	p.await(`globalThis.copied?.includes("def mean_distance(m, n)")`)
}

func TestMapPansAndZooms(t *testing.T) {
	p := open(t, "#network?topology=grid&edges=60&m=10&n=12&trials=10")
	transform := func() string { return eval[string](p, `$(".world").getAttribute("transform")`) }
	bar := p.text(".scale-bar")
	p.click(`[data-key="+"]`)
	p.await(`$(".world").getAttribute("transform")?.endsWith("scale(2)")`)
	if p.text(".scale-bar") == bar || !strings.HasSuffix(bar, " km") {
		t.Errorf("the scale bar went from %q to %q", bar, p.text(".scale-bar"))
	}
	before := transform()
	x, y := p.centre(".map svg")
	p.drag(x, y, x+40, y+30)
	p.await(`$(".world").getAttribute("transform") != %q`, before)
	p.press("0")
	p.await(`$(".world").getAttribute("transform") == "translate(0 0) scale(1)"`)

	points := eval[string](p, `$(".points").innerHTML`)
	p.click(`[data-action="next"]`)
	p.settle()
	if eval[string](p, `$(".points").innerHTML`) == points || !strings.Contains(p.fragment(), "instance=2") {
		t.Error("no other instance was drawn")
	}
}

func TestRealFilesGiveTheirReferenceMeans(t *testing.T) {
	runBeside(t)
	for _, row := range testkit.Reference(t, "real-networks.csv") {
		const chosen = "Anaheim_net.tntp helsinki.graphml cambridge_centerlines.geojson link.csv tokyo_arterial_links.csv kingsway_junction.osm"
		if !strings.Contains(chosen, row["file"][strings.LastIndex(row["file"], "/")+1:]) {
			continue
		}
		t.Run(row["file"], func(t *testing.T) {
			path := testkit.ReferenceNetwork(t, row)
			p := open(t, "#network?trials=2")
			p.upload("file", path)
			if p.value("m") != row["m"] || p.value("n") != row["n"] {
				t.Fatalf("the counts are %s and %s", p.value("m"), p.value("n"))
			}
			// The reference takes every way as a two-way street.
			p.choose("oneway", "ignore")
			p.choose("ways", "all")
			p.choose("trials", "1000")
			p.awaitTrials(1000)
			// The reference has 4,000 trials and the page 1,000.
			noise := 4 * math.Sqrt(5) * row.Float("stderr") / row.Float("mean")
			testkit.Near(t, "mean", p.result("expected"), row.Float("mean"), 0.01+noise)
			testkit.Near(t, "length", p.result("length"), row.Float("length"), 0.005)
		})
	}
}

func TestFailedLoadKeepsTheNetworkAndInputs(t *testing.T) {
	p := open(t, "#network?m=7&n=9&trials=50")
	p.upload("file", p.write("<i>town.csv", triangle))
	p.says(`[data-slot="streets"]`, "3 junctions and 3 streets, 12 units")
	p.says(".loaded", "<i>town.csv")
	mean, link := p.result("expected"), p.fragment()
	for content, message := range map[string]string{
		"from,to,length\na,b,1\nb,c,-2\n": "line 3",
		strings.Repeat("x", 101<<20):      "the limit is 100 MB",
	} {
		p.upload("file", p.write("bad.csv", content))
		p.says(".drop .problem", "bad.csv")
		p.says(".drop .problem", message)
		if p.result("expected") != mean || p.fragment() != link || p.value("m") != "7" {
			t.Errorf("after %q the page changed", message)
		}
	}

	p.choose("demand-weight", "people")
	p.settle()
	ring := &graph.Network{
		Nodes: make([]graph.XY, 3), Edges: []graph.Edge{{From: 0, To: 1, Length: 3}, {From: 1, To: 2, Length: 4}, {From: 2, To: 0, Length: 5}},
	}
	weighted := testkit.Must(montecarlo.Network(ring, montecarlo.Weights{Demand: []float64{1, 0, 0}}))
	testkit.Near(t, "weighted mean", p.result("expected"), simulated(t, weighted, montecarlo.Counts(7, 9), 50, 1), 1e-12)
}

func TestFilesCanBeDroppedOneAfterTheOther(t *testing.T) {
	p := open(t, "#network?m=3&n=4&trials=20")
	drop := func(name, content string) {
		eval[bool](p, `(() => { const dataTransfer = new DataTransfer(); dataTransfer.items.add(new File([%q], %q));
			return $("h1").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true })); })()`, content, name)
		p.await(`$(".loaded").textContent.includes(%q)`, name)
		p.settle()
	}
	drop("links.csv", triangle)
	drop("nodes.csv", "id,x,y\na,0,0\nb,3,0\nc,3,4\n")
	if want := "file=links.csv&file=nodes.csv"; !strings.Contains(p.fragment(), want) || p.count(".scale-bar") != 1 {
		t.Errorf("the link is %s, with %d scale bars", p.fragment(), p.count(".scale-bar"))
	}
}

func TestLinkSaysWhichFileItNeeds(t *testing.T) {
	p := open(t, "#network?m=7&n=9&trials=40")
	path := p.write("town.csv", triangle)
	p.upload("file", path)
	p.choose("demand-weight", "people")
	p.settle()
	mean, link := p.result("expected"), p.fragment()
	p.reload()
	p.says(".drop .problem", "This link needs town.csv")
	p.upload("file", path)
	if p.result("expected") != mean || p.fragment() != link {
		t.Errorf("got %v at %s, want %v at %s", p.result("expected"), p.fragment(), mean, link)
	}
}
