package main

import (
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

func TestTheWrittenPythonGivesTheFormula(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, network := range []string{"town --oneway follow --length 120 --unit m", "town --edges 40 --hotspot 50", `ring --unit a"b`} {
		answer := parseJSON(t, mustRun(t, "network --m 40 --n 55 --trials 0 --python town.py --json --topology "+network))
		want := answer.(map[string]any)["formula"].(map[string]any)["value"].(float64)
		testkit.Near(t, network, meanByPython(t, "town", 40, 55), want, 1e-6)
	}
}

// meanByPython calls a module that --python wrote. It skips the test where Python is absent.
func meanByPython(t *testing.T, module string, m, n int) float64 {
	t.Helper()
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip("python3 is not installed")
	}
	program := fmt.Sprintf("from %s import mean_distance; print(mean_distance(%d, %d))", module, m, n)
	output, err := exec.Command("python3", "-B", "-c", program).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return testkit.Must(strconv.ParseFloat(strings.TrimSpace(string(output)), 64))
}
