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
