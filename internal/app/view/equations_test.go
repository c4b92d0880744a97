package view

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"rbmp/internal/app/task"
	"rbmp/internal/app/toolhost"
	"rbmp/internal/test/testkit"
)

var (
	mentioned = regexp.MustCompile(`<button [^>]*data-equation="(\w+)"[^>]*>[^<]*</button>`)
	// A summary is a control itself, so it cannot hold one.
	summary = regexp.MustCompile(`<summary>[^<]*</summary>`)
	// namedRow is a table's row that names a formula, and gives its value first.
	namedRow = regexp.MustCompile(`<th scope="row"><button [^>]*data-equation="(\w+)".*?</th><td data-result="\w+(?:-outside)?" data-value="([^"]*)"`)
	written  = regexp.MustCompile(`data-result="equation" data-value="([^"]*)"`)
)

func TestEveryNamedFormulaOpensWithTheViewsOwnNumbers(t *testing.T) {
	host := toolhost.NewHost(nil)
	views := New(host)
	for fragment, rows := range map[string]int{
		"line?m=9&n=4&length=3&trials=0": 6, "line?m=5&n=5&trials=0": 7, "line?m=1000&n=3000&trials=0": 4,
		"network?mu=2.5&lambda=4&length=2&trials=0": 7, "network?topology=town&edges=60&m=9&n=12&trials=2": 2,
		"network?topology=ring&edges=3&m=7&n=4&trials=0": 7,
		"plan?m=5&target=0.1":                            0,
		"paper?trials=1":                                 0,

		"learn?demand-at=1&supply-at=9,99&trials=1&street-demand=11&street-supply=12": 0,
	} {
		viewName, in := caseOf(fragment)
		screen := newRecorder()
		if err := views.Show(t.Context(), viewName, in, screen); err != nil {
			t.Fatal(err)
		}
		open := func(key string) string {
			return string(testkit.Must(task.WriteEquation.Run(t.Context(), host, task.Equation{Key: key, Numbers: screen.numbers[""]})).Body)
		}
		var all string
		for _, html := range screen.html {
			all += html + "\n"
		}
		if rest := summary.ReplaceAllString(mentioned.ReplaceAllString(all, ""), ""); strings.Contains(rest, "Eq. ") || rest == all {
			t.Errorf("%s opens no formula, or not this one: %.60s", fragment, rest[max(strings.Index(rest, "Eq. "), 0):])
		}
		for _, name := range mentioned.FindAllStringSubmatch(all, -1) {
			open(name[1])
		}
		found := namedRow.FindAllStringSubmatch(strings.ReplaceAll(all, "</tr>", "\n"), -1)
		for _, row := range found {
			got := testkit.Must(strconv.ParseFloat(written.FindStringSubmatch(open(row[1]))[1], 64))
			testkit.Near(t, fragment+": "+row[1], got, testkit.Must(strconv.ParseFloat(row[2], 64)), 1e-12)
		}
		if len(found) != rows {
			t.Errorf("%s has %d rows that open, want %d", fragment, len(found), rows)
		}
	}
}

func TestFormulasInLegendsOpenAndThePapersComeFirst(t *testing.T) {
	host := toolhost.NewHost(nil)
	views := New(host)
	for fragment, legends := range map[string]map[string]string{
		"paper?trials=1": {
			"figure-5a": "eq6 eq20 exact", "figure-5b": "eq22 eq21 eq20 exact", "figure-6": "eq23 eq26 exact", "figure-7a": "eq27 eq26 estimate",
		},
		"line?m=4&n=6&trials=0&sweep=length":                    {"sweep": "endless eq20 eq21 eq22 exact"},
		"network?mu=2&lambda=4&trials=0&sweep=supply":           {"sweep": "eq27 estimate"},
		"plan?m=5&target=0.1&sweep=supply":                      {"curve": "exact"},
		"fleet?topology=town&edges=60&rate=200&wait=2&trials=0": {"wait": "fleet"},
	} {
		viewName, in := caseOf(fragment)
		screen := newRecorder()
		if err := views.Show(t.Context(), viewName, in, screen); err != nil {
			t.Fatal(err)
		}
		for slot, want := range legends {
			drawn := testkit.Must(screen.drawings[slot].Draw(t.Context(), 328))
			var keys []string
			for _, name := range mentioned.FindAllStringSubmatch(string(drawn.Inline()), -1) {
				keys = append(keys, name[1])
				testkit.Must(task.WriteEquation.Run(t.Context(), host, task.Equation{Key: name[1], Numbers: screen.numbers[""]}))
			}
			if got := strings.Join(keys, " "); got != want {
				t.Errorf("%s: the legend of %s opens %q, want %q", fragment, slot, got, want)
			}
		}
	}
}
