package equation

import (
	"context"
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"rbmp/internal/app/task"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/estimate"
	"rbmp/pkg/graph"
)

func unlikeTrials() (all []trial) {
	g := testkit.Must(graph.OneWayTown(40, 150, 1))
	riders := make([]float64, len(g.Edges))
	for i := range riders {
		riders[i] = float64(i * i)
	}
	u := testkit.Must(estimate.NewUnlike(context.Background(), g, riders, nil))
	for _, counts := range []task.Population{{M: 3, N: 3}, {M: 21, N: 26}, {M: 40, N: 16}, {M: 2, N: 90}} {
		m, n := float64(counts.M), float64(counts.N)
		t := testkit.Must(u.Counts(m, n))
		c := &task.ProfileCase{Measured: task.Measured{Profile: u.Riders.Profile, Unlike: u}, Population: counts}
		all = append(all, trial{
			"unlike", task.Numbers{Profile: c}, values{"m": min(m, n), "n": max(m, n), "F": t.Flow, "C": t.Crowd, "p": t.Power},
			fmt.Sprintf("mean_distance(%v, %v)", m, n), t.Distance,
		})
	}
	return all
}

// measuredUnlike makes R as the fewer side sees it.
func measuredUnlike(c task.ProfileCase) map[string]func(float64) float64 {
	if c.M > c.N {
		c.Profile = c.Unlike.Vehicles.Profile
	}
	c.Profile.Outward = c.Profile.Inward
	return measured(c)
}

func TestEveryModulePrintsAnExampleWhenItIsRun(t *testing.T) {
	python, err := exec.LookPath("python3")
	if err != nil {
		t.Skip("python3 is not on the PATH, so the copied functions cannot be run")
	}
	modules := map[string]string{}
	for _, tr := range smallTrials() {
		modules[tr.key] = testkit.Must(Write(task.Equation{Key: tr.key, Numbers: tr.numbers})).Python
	}
	var script strings.Builder
	for _, module := range modules {
		fmt.Fprintf(&script, "exec(%q, {'__name__': '__main__'})\n", module)
	}
	command := exec.Command(python, "-I", "-S", "-")
	command.Stdin = strings.NewReader(script.String())
	output, err := command.CombinedOutput()
	results := strings.Fields(string(output))
	if err != nil || len(results) != len(modules) {
		t.Fatalf("%v\n%s", err, output)
	}
	for _, result := range results {
		if !(testkit.Must(strconv.ParseFloat(result, 64)) > 0) {
			t.Errorf("an example prints %s", result)
		}
	}
}
