package fleet_test

import (
	"fmt"
	"math"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/estimate"
	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
)

func estimateOn(t *testing.T, g *graph.Network, rate float64) *fleet.Estimate {
	return testkit.Must(newModel(t, g, hourly(rate)).Estimate(testkit.Must(estimate.NewProfile(t.Context(), g, nil)), usual(0)))
}

func TestFormulaOnTheReferenceGrid(t *testing.T) {
	g := grid(20)
	m, profile := newModel(t, g, hourly(1200)), testkit.Must(estimate.NewProfile(t.Context(), g, nil))
	// These are the means of 60 simulated trials.
	for vehicles, want := range map[int]float64{200: 544, 240: 366, 400: 208} {
		steady := testkit.Must(m.Formula(profile, usual(vehicles)))
		testkit.Near(t, "pickup", steady.Pickup, want, 0.07)
		// By Little's law, with this grid's mean trip of 2,600 m.
		testkit.Near(t, "idle", steady.Idle, float64(vehicles)+10-(45+(steady.Pickup+2600)*3.6/25)/3, 0.02)
	}
	if steady := testkit.Must(m.Formula(profile, usual(140))); steady != (fleet.Steady{}) {
		t.Errorf("140 vehicles keep up: %+v", steady)
	}
	nearest := usual(240)
	nearest.Nearest = true
	if steady := testkit.Must(m.Formula(profile, nearest)); steady != (fleet.Steady{}) || m.Describes(nearest) {
		t.Errorf("nearest-first dispatch has a formula: %+v", steady)
	}
}

func TestTrapsOnARingAndACorridor(t *testing.T) {
	// Every place on a ring is like every other.
	if traps := estimateOn(t, testkit.Must(graph.Ring(7, 300)), 100).Traps; traps[0] > 1e-9 || traps[8] > 1e-3 {
		t.Errorf("a ring has the traps %v", traps)
	}
	// Of two vehicles on a line of length 1, one at x is a rider's nearest 1/2 + 3x(1−x) times as often as on average. The variance of that is 1/20.
	corridor := &graph.Network{Nodes: make([]graph.XY, 2), Edges: []graph.Edge{{To: 1, Length: 1000}}}
	testkit.Near(t, "a corridor", estimateOn(t, corridor, 100).Traps[1], 1.0/20, 0.02)
}

func TestTheLeastFleetByFormulaIsThatOfAScan(t *testing.T) {
	e := estimateOn(t, grid(10), 900)
	var fleets []int
	for vehicles := 1; vehicles <= 400; vehicles++ {
		fleets = append(fleets, vehicles)
	}
	states := testkit.Must(e.Steady(fleets...))
	for _, target := range []fleet.Target{{Wait: 40, Served: 0.95}, {Wait: 90, Served: 0.95}, {Wait: 600, Served: 0.95}, {Wait: 600, Served: 0.5}} {
		want := len(states)
		for states[want-2].Wait <= target.Wait && states[want-2].Served >= target.Served {
			want--
		}
		if got := testkit.Must(e.Least(target)); got != want {
			t.Errorf("%+v needs %d, and not %d", target, want, got)
		}
	}
	if got := testkit.Must(e.Least(fleet.Target{Wait: 15.001})); got != 0 {
		t.Errorf("%d vehicles leave next to no drive", got)
	}
}

func TestPythonGivesTheSameWaits(t *testing.T) {
	python, err := exec.LookPath("python3")
	if err != nil {
		t.Skip("python3 is not on the PATH, so the exported function cannot be run")
	}
	for _, g := range []*graph.Network{testkit.Must(graph.Ring(7, 300)), testkit.Must(graph.OneWayTown(80, 150, 1))} {
		e := estimateOn(t, g, 500)
		// The module's own example comes first.
		script, want := fleet.Python(e, 40), []float64{testkit.Must(e.Steady(40))[0].Wait / 60}
		for rate, vehicles := range map[float64]int{20: 1, 300: 5, 900: 70, 12_000: 3000} {
			e.Rate = rate
			s := testkit.Must(e.Steady(vehicles, vehicles+1))
			script += fmt.Sprintf("print(mean_wait(%v, %d), share_served(%[1]v, %[2]d), mean_wait(%[1]v, %[2]d.5))\n", rate, vehicles)
			want = append(want, s[0].Wait/60, s[0].Served, (s[0].Wait+s[1].Wait)/120)
		}
		command := exec.Command(python, "-I", "-S", "-")
		command.Stdin = strings.NewReader(script)
		output, err := command.CombinedOutput()
		got := strings.Fields(string(output))
		if err != nil || len(got) != len(want) {
			t.Fatalf("%v\n%s", err, output)
		}
		for i := range want {
			if !(math.Abs(testkit.Must(strconv.ParseFloat(got[i], 64))/want[i]-1) < 1e-5) {
				t.Errorf("value %d is %s, want %v", i, got[i], want[i])
			}
		}
	}
}
