package view

import (
	"strings"
	"testing"

	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/app/toolhost"
	"rbmp/internal/draw/markup"
	"rbmp/internal/test/testkit"
)

// answers is a Screen that also keeps every answer.
type answers struct {
	*recorder
	all []string
}

func (a *answers) Set(slot string, html markup.HTML) {
	if slot == "answer" {
		a.all = append(a.all, string(html))
	}
	a.recorder.Set(slot, html)
}

func TestTheRangeOfAFleetStaysOnOneLine(t *testing.T) {
	lead := fleetLead{sentences: []string{"For <a> (b), you need " + study.VehiclesBlank + " (5 to 6)."}, sized: true, vehicles: 5}
	html := string(lead.html(""))
	if !strings.Contains(html, `> <span class="quantity">(5 to 6).</span></p>`) || !strings.Contains(html, "For &lt;a&gt; (b),") {
		t.Errorf("the answer is %s", html)
	}
}

func TestAFleetIsEstimatedAndThenSimulated(t *testing.T) {
	host := toolhost.NewHost(nil)
	views := New(host)
	show := func(more string) *answers {
		name, in := caseOf("fleet?topology=town&edges=60&rate=200&hours=1&wait=1.5" + more)
		screen := &answers{recorder: newRecorder()}
		if err := views.Show(t.Context(), name, in, screen); err != nil {
			t.Fatal(err)
		}
		return screen
	}
	const estimated, final = `data-result="estimated-vehicles"`, `data-result="vehicles"`
	both := show("&trials=2")
	if first := both.all[0]; !strings.Contains(first, estimated) || strings.Contains(first, final) || !strings.Contains(first, "An estimate") {
		t.Errorf("the first answer is %s", first)
	}
	if last := both.html["answer"]; !strings.Contains(last, final) || strings.Contains(last, "estimate") || both.html["by-formula"] == "" {
		t.Errorf("the last answer is %s", last)
	}
	alone := show("&trials=0&map=waits")
	if answer := alone.html["answer"]; !strings.Contains(answer, final) || !strings.Contains(answer, "An estimate") || alone.drawings["wait"].Draw == nil {
		t.Errorf("by formula alone, the answer is %s", answer)
	}
	equation := testkit.Must(task.WriteEquation.Run(t.Context(), host, task.Equation{Key: "fleet", Numbers: alone.numbers[""]}))
	if wait := written.FindStringSubmatch(string(equation.Body))[1]; !strings.Contains(alone.html["answer"], `data-value="`+wait+`"`) {
		t.Errorf("the equation gives %s for %s", wait, alone.html["answer"])
	}
	for slot, html := range show("&trials=1&reposition=10").html {
		if strings.Contains(html, "formula") {
			t.Errorf("with repositioning, %s holds %s", slot, html)
		}
	}
}
