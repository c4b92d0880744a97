package view

import (
	"context"
	"strings"
	"testing"

	"rbmp/internal/app/task"
	"rbmp/internal/app/toolhost"
)

// noTrials is an executor that fails its test when asked to simulate.
type noTrials struct {
	task.Executor
	t *testing.T
}

func (e noTrials) Call(ctx context.Context, request task.Request) ([]byte, error) {
	if request.Name == task.Trials.Name || request.Name == task.RunFleet.Name {
		e.t.Error("a preview ran trials")
	}
	return e.Executor.Call(ctx, request)
}

func TestAPreviewAnswersByFormulaOrNotAtAll(t *testing.T) {
	views := New(noTrials{toolhost.NewHost(nil), t})
	for fragment, want := range map[string]string{
		// One rider and one vehicle are a third of a line apart, and a quarter of a ring.
		"line?m=1&n=1&length=6&trials=99":                          `data-value="2"`,
		"network?topology=ring&edges=8&length=1&m=1&n=1&trials=99": `data-value="2"`,
		"plan?m=1&length=6&target=2.1":                             `data-result="n" data-value="1"`,
		"plan?topology=ring&edges=8&length=1&m=1&target=1.5":       `data-result="n" data-value="2"`,
		"plan?topology=town&edges=40&hotspot=50&m=5&target=1":      "That is an estimate",
		"network?topology=town&edges=40&hotspot=50&m=5&n=7":        "until you let go",
		"fleet?topology=town&rate=100&speed=25&wait=2":             `data-result="estimated-vehicles"`,
		"fleet?topology=town&rate=100&wait=2&seats=4":              "",
		"line?m=x&n=1": "",
	} {
		name, in := caseOf(fragment)
		screen := newRecorder()
		views.Preview(t.Context(), name, in, screen)
		if screen.html["formulas"] != "" {
			t.Errorf("%s builds a table that a preview does not show", fragment)
		}
		if got := screen.html["answer"]; !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%s shows %q, want %q", fragment, got, want)
		}
	}
}
