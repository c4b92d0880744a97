package main

import (
	"math"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

// referenceTown gives the flags for the invented town that the reference values are on.
func referenceTown(t *testing.T) string {
	t.Chdir(testkit.Testdata("service"))
	return "fleet --json --file streets.csv --file nodes.csv "
}

// Each value is the mean of 30 runs of another program. Ours is too, so both have about its standard error.
func TestServicesAgreeWithTheReference(t *testing.T) {
	town := referenceTown(t)
	for _, row := range testkit.Reference(t, "service/expected.csv") {
		flags := "--trips " + row["trips"] + " --vehicles " + row["vehicles"] + " --trials 30 " + row["flags"]
		answer := mustRun(t, town+flags)
		for column, key := range map[string]string{"wait": "wait.mean", "ride": "ride", "driven": "driven", "empty": "empty_share"} {
			noise := math.Sqrt2 * row.Float(column+"_stderr") / row.Float(column)
			testkit.Near(t, flags+": "+key, numberAt(t, answer, key), row.Float(column), 0.03+4*noise)
			t.Logf("%s: %s %+.1f%%", flags, key, 100*(numberAt(t, answer, key)/row.Float(column)-1))
		}
		if served := numberAt(t, answer, "served"); math.Abs(served-row.Float("served")) > 0.01 {
			t.Errorf("%s: %g are served, want %s", flags, served, row["served"])
		}
	}
}

func TestServicesAgreeWithFleetPy(t *testing.T) {
	file := func(name string) string { return testkit.DataFile(t, "csv/fleetpy/"+name) }
	for _, row := range testkit.Reference(t, "fleetpy/expected.csv") {
		flags := "fleet --json --speeds streets --dispatch ahead --max-wait 5 --detour 40 --dwell 60 --batch 5 --trials 4" +
			" --vehicles " + row["vehicles"] + " --seats " + row["seats"]
		answer := mustRun(t, flags, "--file", file("edges.csv"), "--file", file("nodes.csv"), "--trips", testkit.Testdata("fleetpy/requests.csv"))
		testkit.Near(t, flags+": wait", numberAt(t, answer, "wait.mean"), row.Float("wait"), 0.15)
		testkit.Near(t, flags+": driven", numberAt(t, answer, "driven"), row.Float("driven"), 0.05)
		testkit.Near(t, flags+": served", numberAt(t, answer, "served"), row.Float("served"), 0.02/row.Float("served"))
		t.Logf("%v: %g %g %g", row, numberAt(t, answer, "served"), numberAt(t, answer, "wait.mean"), numberAt(t, answer, "driven"))
	}
}

func TestASharedRideWorkedByHand(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "street.csv", "from,to,length_m,speed_kph\na,b,1000,36\nb,c,2000,72\n")
	write(t, "depots.csv", "node\na\n")
	write(t, "trips.csv", "request_time,origin_node,destination_node,passengers\n10,a,c,2\n20,b,c,1\n25,a,b,4\n")
	// The vehicle takes two at a at 30 s, and one more at b at 160 s. It leaves there at 190 s, reaches
	// c at 290 s, and drives home empty. The party of four does not fit, and is last waited for at 330 s.
	const flags = "fleet --file street.csv --trips trips.csv --trips-party passengers --depots depots.csv --speeds streets --seats 3 "
	answer := mustRun(t, flags+"--vehicles 1 --json")
	for key, want := range map[string]float64{
		"served": 2.0 / 3, "wait.mean": (20 + 140) / 2.0 / 60, "ride": (230 + 100) / 2.0 / 60, "shared": 1,
		"driven": 6000, "empty_share": 0.5, "occupancy": (2*1000 + 3*2000) / 6000.0, "vehicle_hours": 320.0 / 3600, "busy.carrying": 260.0 / 320,
	} {
		testkit.Near(t, key, numberAt(t, answer, key), want, 1e-9)
	}
	wantText(t, answer, "too small for the party of 1 trip in 3", `"pickup": null`)
	// The three trips total 6 km in 400 s, which is 54 km/h. At 27 every drive takes twice as long.
	testkit.Near(t, "at half the speed", numberAt(t, mustRun(t, flags+"--vehicles 1 --speed 27 --json"), "ride"), (430+200)/2.0/60, 1e-9)
	if _, _, stderr := invoke(t, flags+"--wait 5"); !strings.Contains(stderr, "--seats: ") || !strings.Contains(stderr, "add seats") {
		t.Errorf("sizing gives %q", stderr)
	}
	wantText(t, mustRun(t, "fleet --file street.csv --rate 9 --vehicles 1"), "--speeds streets")
}

func TestEveryRuleWorksOnAGeneratedPlaceAlikeOnAnyCores(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "depots.csv", "x,y,vehicles\n0,0,3\n300,0,1\n")
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, place := range []string{"town --edges 100", "line", "regular --edges 36"} {
		flags := "fleet --json --rate 150 --hours 1 --wait 3 --precision 5 --speeds streets --seats 3 --reposition 5 --depots depots.csv --topology " + place
		runtime.GOMAXPROCS(1)
		want := mustRun(t, flags)
		runtime.GOMAXPROCS(5)
		if got := mustRun(t, flags); got != want || numberAt(t, got, "busy.repositioning") == 0 || numberAt(t, got, "shared") == 0 {
			t.Errorf("%s: five cores give %s\nand one gives %s", place, got, want)
		}
	}
}

func TestARadiusCostsOptimalDispatchNoMoreThanNearestFirst(t *testing.T) {
	amongExamples(t)
	const flags = "--file streets.geojson --rate 600 --wait 3 --radius 300"
	if optimal, nearest := askFleet(t, flags), askFleet(t, flags+" --dispatch nearest"); optimal.Vehicles > nearest.High {
		t.Errorf("optimal dispatch needs %d vehicles, and nearest-first %d to %d", optimal.Vehicles, nearest.Low, nearest.High)
	}
}

func TestAPrecisionNarrowsTheRange(t *testing.T) {
	const flags = "--topology town --edges 150 --rate 400 --hours 0.5 --wait 1.2 --trials 3"
	rough, fine := askFleet(t, flags), askFleet(t, flags+" --precision 2")
	if rough.High-rough.Low < 4 || fine.High > fine.Vehicles+1 || fine.Low < fine.Vehicles-1 {
		t.Errorf("without a precision: %+v\nwith one: %+v", rough, fine)
	}
	wantText(t, mustRun(t, "fleet "+flags), "--precision 2")
}

func TestAdviceNamesTheRuleThatHoldsTheAnswerBack(t *testing.T) {
	town := referenceTown(t)
	wantText(t, mustRun(t, town+"--trips inbound.csv --vehicles 200"), "pile up", "--reposition 10")
	if even := mustRun(t, town+"--trips even.csv --vehicles 65"); strings.Contains(even, "pile up") {
		t.Errorf("even trips get advice to reposition: %s", even)
	}
	wantText(t, mustRun(t, town+"--trips even.csv --vehicles 30 --seats 4"), "whom no vehicle can reach within 10 min")
	depot := filepath.Join(t.TempDir(), "depot.csv")
	write(t, depot, "node\n0\n")
	status, _, stderr := invoke(t, town+"--trips even.csv --to 00:20 --wait 2 --seats 4 --max-wait 3 --trials 1 --depots", depot)
	if status != failed {
		t.Errorf("a target that is out of reach gives status %d", status)
	}
	wantText(t, stderr, "--wait: A larger fleet would only stand idle", "depots nearer", "longer wait than 3 min")
}
