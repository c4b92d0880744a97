//go:build !js

package browser

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

func TestDelftIsDrivenByItsArrows(t *testing.T) {
	row := testkit.Reference(t, "one-way.csv")[0]
	path := testkit.DataFile(t, row["file"])
	p := open(t, "#network?m=100&n=130&trials=2")
	p.upload("file", path)
	p.says("#notice", "one-way streets")
	p.choose("trials", "1000")
	p.awaitTrials(1000)
	p.await(`$('[data-result="oneway-added"]') && $(".arrows")`)
	if p.value("oneway") != "follow" || !strings.Contains(p.fragment(), "oneway=follow") {
		t.Errorf("one-way streets are not followed in %s", p.fragment())
	}
	const stdErr = 2.6 // of 1,000 trials
	testkit.Near(t, "mean", p.result("expected"), row.Float("mean"), 0.01+4*math.Hypot(stdErr, row.Float("stderr"))/row.Float("mean"))
	followed, added := p.result("expected"), p.result("oneway-added")

	p.await(`$(".arrows").getAttribute("display") == "none" && $(".stroke-left-out")`)
	for range 4 {
		p.click(`[data-key="+"]`)
	}
	p.await(`$(".arrows").getAttribute("display") == "inline"`)

	p.choose("oneway", "ignore")
	p.awaitTrials(1000)
	p.says(".warnings", "of the length is one-way")
	testkit.Near(t, "the ratio that was stated", 1+added, followed/p.result("expected"), 0.03)
}

func TestALinkKeepsItsRulesForItsFile(t *testing.T) {
	p := open(t, "#network?file=loop.csv&m=1&n=1")
	p.upload("file", p.write("loop.csv", "from,to,length,oneway\na,b,10,yes\nb,a,30,yes"))
	if p.value("oneway") != "ignore" {
		t.Error("the link's streets were two-way")
	}
	p.follow("#network?topology=grid&edges=40&m=3&n=4&oneway=follow")
	p.await(`$(".arrows").getAttribute("display") == "inline" && $$(".arrows polyline").length > 20`)
	p.says(`[data-result="oneway-added"]`, "One-way streets add")
}

func TestAMatchReportsItsProgress(t *testing.T) {
	const side = 40
	var streets, demand, supply strings.Builder
	for i := range side * side {
		fmt.Fprintf(&streets, "%d,%d,1\n%[1]d,%[3]d,1\n", i, (i+1)%(side*side), (i+side)%(side*side))
		fmt.Fprintln(&demand, i%side)
		fmt.Fprintln(&supply, i)
	}
	p := open(t, "#plan?mode=match&topology=file&trials=0")
	p.upload("file", p.write("streets.csv", "from,to,length\n"+streets.String()))
	p.upload("demand", p.write("demand.csv", "node\n"+demand.String()))
	eval[bool](p, `(globalThis.stages = [], new MutationObserver((changes) => stages.push(...changes.map((c) => c.addedNodes[0]?.data)))
		.observe($(".status p"), { childList: true }), true)`)
	p.upload("supply", p.write("supply.csv", "node\n"+supply.String()))
	p.await(`stages.includes("Matching…")`)
}
