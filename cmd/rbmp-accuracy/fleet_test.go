package main

import (
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rbmp/pkg/graph"
)

// A truth of one vehicle and a vast pickup puts the formula's fleet far too high, and its pickup 100% too low.
func TestFleetErrorsAreMeasuredAgainstTheCache(t *testing.T) {
	cache := t.TempDir()
	for _, q := range usualQuestions(1) {
		const truth = `{"Least":1,"Fleets":[500],"Results":[{"Pickup":{"Mean":1e9},"Wait":{"Mean":1e9}}]}`
		if err := os.WriteFile(filepath.Join(cache, "fleet, ring, "+q.name+".json"), []byte(truth), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var out strings.Builder
	ring := ready(heldOut, generatedTwoWay, "ring", must(graph.Ring(4, 0.25)))
	err := runFleets(&out, log.New(io.Discard, "", 0), append(fleetSubjects(t.TempDir())[1:2], ring), cache, "")
	if err != nil || !strings.Contains(out.String(), "| held-out | 4 | ") || !strings.Contains(out.String(), "00% | 100.0%, -100% | 100.0%, -100% |") {
		t.Errorf("error %v, with\n%s", err, &out)
	}
}
