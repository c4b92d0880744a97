package view

import (
	"errors"
	"strings"
	"testing"

	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/app/toolhost"
	"rbmp/internal/draw/markup"
)

// recorder is a Screen that keeps each slot's last content.
type recorder struct {
	html     map[string]string
	drawings map[string]Drawing
	numbers  map[string]task.Numbers
}

func newRecorder() *recorder {
	return &recorder{map[string]string{}, map[string]Drawing{}, map[string]task.Numbers{}}
}

func (r *recorder) Set(slot string, html markup.HTML)             { r.html[slot] = string(html) }
func (r *recorder) Draw(slot string, drawing Drawing)             { r.drawings[slot] = drawing }
func (r *recorder) Substitute(scope string, numbers task.Numbers) { r.numbers[scope] = numbers }
func (*recorder) Progress(*study.Status)                          {}
func (*recorder) Fill([]task.Menu)                                {}
func (*recorder) Equate(string, float64)                          {}
func (*recorder) Offer(string, Content)                           {}

// caseOf returns the view that a link names, and its values.
func caseOf(fragment string) (name string, in param.Input) {
	link, _ := param.ParseLink(fragment)
	in.Values = map[string]string{}
	for _, pair := range link.Pairs {
		in.Values[pair.Name] = pair.Value
	}
	return link.View, in
}

func TestEdgeCasesShowAnAnswerAndOnlyCleanText(t *testing.T) {
	const streets = "from,to,length,<i>homes\n<i>a,b,3,1\nb,c,4,0\nc,<i>a,5,2\n"
	const town = "&street-demand=11&street-supply=12"
	views := New(toolhost.NewHost(func(param.File) ([]byte, error) { return nil, errors.ErrUnsupported }))
	for _, fragment := range []string{
		"line?m=1&n=1&trials=1&sweep=supply&unit=<i>", "line?m=9&n=2&trials=0&sweep=length&length=1e-9",
		"network?mu=3&lambda=2&trials=2&sweep=supply", "network?topology=ring&edges=1&m=1&n=1&trials=1",
		"network?topology=file&m=2&n=3&trials=5&demand-weight=<i>homes&sweep=supply",
		"plan?m=1&target=5&sweep=supply", "plan?topology=file&m=3&target=1&trials=5&sweep=supply",
		"fleet?topology=line&rate=60&vehicles=1&trials=1&hours=1", "fleet?topology=file&unit=km&rate=9&wait=9&trials=2&map=waits&demand-weight=<i>homes",
		"plan?mode=match&demand-at=4&supply-at=4&unit=<i>", "paper?trials=1&show=log",
		"learn?demand-at=1&supply-at=99&trials=1&lambda=25" + town, "learn?demand-at=50&supply-at=1,2,3&removed=1,2,3&stage=30" + town,
	} {
		name, in := caseOf(fragment)
		if in.Values["topology"] == "file" {
			in.Files = map[string][]param.File{"file": {{Name: "<i>.csv", Text: streets}}}
		}
		screen := newRecorder()
		if err := views.Show(t.Context(), name, in, screen); err != nil || !strings.Contains(screen.html["answer"], `data-result="expected"`) {
			t.Errorf("%s: the answer is %q, with error %v", fragment, screen.html["answer"], err)
		}
		for slot, drawing := range screen.drawings {
			picture, err := drawing.Draw(t.Context(), 328)
			screen.html[slot] = string(picture.Inline())
			if err != nil {
				t.Errorf("%s: %s: %v", fragment, slot, err)
			}
		}
		for slot, html := range screen.html {
			for _, fault := range []string{"NaN", "Inf", "%!", "<i>"} {
				if at := strings.Index(html, fault); at >= 0 {
					t.Errorf("%s: %s holds %.120q", fragment, slot, html[max(at-60, 0):])
				}
			}
		}
	}
}

func TestAnUnknownViewIsAnError(t *testing.T) {
	screen := newRecorder()
	in := param.Input{Values: map[string]string{"m": "5", "target": "0.1"}} // enough to size a fleet
	err := New(toolhost.NewHost(nil)).Show(t.Context(), "size", in, screen)
	if err == nil || !strings.Contains(err.Error(), "no view called “size”") || len(screen.html) > 0 {
		t.Errorf("it shows %v, with error %v", screen.html, err)
	}
}
