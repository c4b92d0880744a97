package view

import (
	"fmt"
	"testing"

	"rbmp/internal/app/task"
	"rbmp/internal/app/toolhost"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
)

// The answers that the lesson marks as right must be what its figures then show.

func TestTheGridsLeadShrinksAsVehiclesAreAdded(t *testing.T) {
	c := testkit.Must(shapes(t.Context(), task.NewHost()))
	road, grid := c.Series[0], c.Series[1]
	if got := fmt.Sprintf("%.1f %.1f", road.Y[0], grid.Y[0]); got != "4.8 1.2" {
		t.Errorf("the text gives the distances as 4.8 and 1.2, but they are %s", got)
	}
	space := testkit.Must(montecarlo.Network(testkit.Must(graph.Grid(6, 6, 1)), montecarlo.Weights{}))
	for i, vehicles := range grid.X {
		simulated := testkit.Must(space.Run(t.Context(), montecarlo.Counts(30, int(vehicles)), montecarlo.Options{Trials: 400, Seed: 1}))
		testkit.Near(t, "the grid's distance", grid.Y[i], simulated.Mean, 0.08)
		if lead := road.Y[i] / grid.Y[i]; lead <= 1 || i > 0 && lead >= road.Y[i-1]/grid.Y[i-1] {
			t.Errorf("with %g vehicles, the road's distance is %g times the grid's", vehicles, lead)
		}
	}
}

func TestASmallFleetChasesAndPairingAtBestHelpsIt(t *testing.T) {
	for seed := range uint64(3) {
		const sixty, hundred = 2, 7
		if fetching := testkit.Must(chase(t.Context(), toolhost.NewHost(nil), seed)).Series[2]; fetching.Y[sixty] < 2*fetching.Y[hundred] {
			t.Errorf("seed %d: %v drive empty, in fleets of %v", seed, fetching.Y, fetching.X)
		}
		rules := testkit.Must(dispatch(t.Context(), toolhost.NewHost(nil), seed)).Series
		inTurn, atBest := rules[0].Y, rules[1].Y
		if atBest[0] > inTurn[0]/2 || atBest[hundred] < 0.95*inTurn[hundred] {
			t.Errorf("seed %d: the waits are %v in turn, and %v at best", seed, inTurn, atBest)
		}
	}
}

func TestTheRuleOfThumbHoldsWhereTheLessonOffersIt(t *testing.T) {
	host := toolhost.NewHost(nil)
	wait := func(f lessonFleet) float64 { return testkit.Must(f.run(t.Context(), host, 1)).Wait / 60 }
	for _, rate := range []int{200, 450, 900, 2000} {
		for _, idle := range []int{leastIdle, 25, 50, 100, 200} {
			f := lessonFleet{rate: rate, vehicles: rate/jobsAnHour + idle}
			testkit.Near(t, fmt.Sprint(f), thumbWait(f.idle()), wait(f), 0.15)
		}
	}
	testkit.Near(t, "the wait that the question starts from", wait(lessonFleet{rate: 450, vehicles: 70}), 1.5, 0.05)
	testkit.Near(t, "the wait that it asks for", wait(lessonFleet{rate: 900, vehicles: 140}), 1, 0.05)
	if byRule, more := wait(lessonFleet{rate: 600, vehicles: 85}), wait(lessonFleet{rate: 600, vehicles: 90}); byRule <= 1.5 || more > 1.5 {
		t.Errorf("the text says that 1.5 minutes take a few more than 85 vehicles, but 85 give %g and 90 give %g", byRule, more)
	}
	busy := testkit.Must(lessonFleet{rate: 450, vehicles: 70}.run(t.Context(), host, 1))
	testkit.Near(t, "the busy vehicles", busy.Carrying+busy.Fetching, 45, 0.08)
}

func TestSparesShrinkTheBlueArea(t *testing.T) {
	areas := testkit.Must(twoAreas(5, 8)).Series
	blue, orange := areas[1].Y, areas[2].Y
	testkit.Near(t, "with no spares, the blue area", blue[0], areas[3].Y[0], 1e-12)
	for spare := 1; spare < len(blue); spare++ {
		if blue[spare] >= blue[spare-1] || orange[spare] <= 0 {
			t.Errorf("with %d spares, the areas are %g and %g", spare, blue[spare], orange[spare])
		}
	}
}
