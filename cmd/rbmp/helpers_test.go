package main

import (
	"encoding/json"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rbmp/internal/app/param"
	"rbmp/internal/site/example"
)

// result spells out the documented keys, apart from the types that write them.
type result struct {
	Expected   *float64
	Unit       string
	Estimates  map[string]float64
	Simulation *struct {
		Mean, Stderr float64
		Trials       int
	}
	Network struct {
		Nodes, Edges   int
		Length, OneWay float64
	}
	OneWayEffect *struct{ Follow, Ignore, Added float64 } `json:"oneway_effect"`
	Total, Mean  float64
	Pairs        []struct {
		Demand, Supply string
		Distance       float64
	}
	N      int
	Errors []struct {
		Formula             string
		Published, Measured float64
	}
	Warnings []string
}

// invoke runs a command line. Paths follow it, since they may hold spaces.
func invoke(t *testing.T, line string, more ...string) (status int, stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	status = run(t.Context(), append(strings.Fields(line), more...), &out, &errs, false)
	if status != misused {
		wantOwnFlags(t, line, out.String()+errs.String())
	}
	return status, out.String(), errs.String()
}

var (
	namedFlag    = regexp.MustCompile(`(?:^|[\s(])--([a-z][a-z-]*)`)
	otherProgram = regexp.MustCompile(`"netconvert [^"]*"`)
)

// wantOwnFlags holds everything that a command prints, in any test, to name only flags that it has.
func wantOwnFlags(t *testing.T, line, printed string) {
	t.Helper()
	i := slices.IndexFunc(commands, func(c command) bool { return strings.HasPrefix(line, c.name+" ") })
	if i < 0 {
		return
	}
	for _, match := range namedFlag.FindAllStringSubmatch(otherProgram.ReplaceAllString(printed, ""), -1) {
		if match[1] != "json" && !slices.ContainsFunc(commands[i].options.Flags(), func(o param.Option) bool { return o.Name == match[1] }) {
			t.Errorf("rbmp %s names --%s, which it does not have:\n%s", line, match[1], printed)
		}
	}
}

func mustRun(t *testing.T, line string, more ...string) string {
	t.Helper()
	status, stdout, stderr := invoke(t, line, more...)
	if status != 0 || stderr != "" {
		t.Fatalf("rbmp %s %v: status %d: %s", line, more, status, stderr)
	}
	return stdout
}

func mustAnswer(t *testing.T, line string, more ...string) result {
	t.Helper()
	return decode(t, mustRun(t, line, append(more, "--json")...))
}

func decode(t *testing.T, stdout string) (r result) {
	t.Helper()
	if err := json.Unmarshal([]byte(stdout), &r); err != nil {
		t.Fatalf("%v in %s", err, stdout)
	}
	if r.Warnings == nil {
		t.Errorf("warnings is not a list in %s", stdout)
	}
	return r
}

func wantText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

// amongExamples moves the test to a new folder that holds the example files.
func amongExamples(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, file := range example.Files() {
		write(t, file.Name, string(file.Data))
	}
}

func write(t *testing.T, name, content string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}
