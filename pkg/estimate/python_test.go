package estimate_test

import (
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/estimate"
	"rbmp/pkg/graph"
)

func TestPythonGivesTheSameValues(t *testing.T) {
	python, err := exec.LookPath("python3")
	if err != nil {
		t.Skip("python3 is not on the PATH, so the exported function cannot be run")
	}
	// The first is the module's own example.
	counts := [][2]float64{{100, 130}, {1, 1}, {0.5, 3}, {3, 3}, {10, 13}, {13, 10}, {7.25, 7.5}, {40.5, 12.75}, {1500, 1500}, {2000, 900000}}
	for name, g := range map[string]*graph.Network{
		"line":         street(),
		"ring":         testkit.Must(graph.Ring(5, 3)),
		"town":         testkit.Must(graph.Town(80, 150, 1)),
		"one-way town": testkit.Must(graph.OneWayTown(80, 150, 1)),
	} {
		p := profileOf(g, nil)
		script := estimate.Python(p)
		for _, c := range counts[1:] {
			script += fmt.Sprintf("print(mean_distance(%v, %v))\n", c[0], c[1])
		}
		command := exec.Command(python, "-I", "-S", "-")
		command.Stdin = strings.NewReader(script)
		output, err := command.CombinedOutput()
		lines := strings.Fields(string(output))
		if err != nil || len(lines) != len(counts) {
			t.Fatalf("%s: %v\n%s", name, err, output)
		}
		for i, c := range counts {
			got := testkit.Must(strconv.ParseFloat(lines[i], 64))
			testkit.Near(t, fmt.Sprint(name, c), got, testkit.Must(p.Counts(c[0], c[1])), 1e-5)
		}
	}
}
