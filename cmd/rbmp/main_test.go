package main

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"

	"rbmp/internal/base/limit"
)

func TestErrorsGoToStandardErrorAndNameTheCause(t *testing.T) {
	amongExamples(t)
	write(t, "bad.csv", "from,to,length\na,b,1\nb,c,-2\n")
	write(t, "huge.csv", "")
	if err := os.Truncate("huge.csv", limit.FileBytes+1<<20); err != nil { // sparse
		t.Fatal(err)
	}
	const onLine, onStreets = "match --demand line-demand.csv --supply line-supply.csv", "network --m 1 --n 1 --file"
	for status, cases := range map[int]map[string]string{
		misused: {
			"":                                   "Commands:",
			"lines":                              `"lines" is not a command`,
			"line --foo 1":                       "there is no flag --foo",
			"line --m":                           "a value must follow --m",
			"line --m --n 6":                     "for --m: a value must come before the next flag",
			"line 50 75":                         `unexpected argument "50"`,
			"figure":                             "as in: rbmp figure 5b",
			onLine + " --csv=":                   "--csv: the path is empty",
			onStreets + " streets.csv nodes.csv": "each file needs a flag",
		},
		failed: {
			"line --m 5":                                 "--n is missing (the number of vehicles).\nFor example: rbmp line",
			"line --m 5 --n x":                           "--n: “x” is not a number",
			"line --m 0 --n 2.5":                         "--m: Enter at least 1.\nrbmp line: --n: Enter a whole number",
			"line --m 5 --lambda 3":                      "not both",
			"line --m 5 --n 5 --length NaN":              "--length: “NaN” is not a number",
			"line --m 6e6 --n 6e6":                       "the limit is 10,000,000",
			"line --m 5 --n 5 --trials 1e8":              "--trials: The limit is 10,000,000",
			"network --mu 1e6 --lambda 1e6":              "the limit is 1,000,000",
			"network --degree 3 --edges 10 --m 1 --n 1":  "try 9 or 12",
			"size --m 50 --target 1e-11":                 "--target: No fleet",
			"size --m 50 --wait 2 --speed 20":            "--unit: ",
			"figure 9":                                   "Choose one of 5a",
			"figure 6 --out nodes.csv":                   "--out: Cannot make the folder",
			onStreets + " absent.csv":                    "Cannot open absent.csv",
			onStreets + " .":                             "is a folder",
			onStreets + " bad.csv":                       "bad.csv, line 3: the length -2 is negative",
			onStreets + " huge.csv":                      "huge.csv is 101.0 MB, and the limit is 100 MB",
			"match --demand huge.csv --supply nodes.csv": "--demand: huge.csv is 101.0 MB",
			onLine + " --geojson out.json":               "--geojson: Points on a line have no coordinates",
			onLine + " --csv absent/out.csv":             "--csv: Cannot write absent/out.csv",
			onLine + " --csv ./line-supply.csv":          "would overwrite the input line-supply.csv",
		},
	} {
		for line, want := range cases {
			got, stdout, stderr := invoke(t, line)
			if got != status || stdout != "" || !strings.Contains(stderr, want) {
				t.Errorf("rbmp %s: status %d, output %q, error %q; want status %d and %q", line, got, stdout, stderr, status, want)
			}
		}
	}
}

func TestHelpListsEveryFlagAndItsExamplesRun(t *testing.T) {
	amongExamples(t)
	write(t, "links.csv", read(t, "streets.csv"))
	for _, c := range commands {
		wantText(t, mustRun(t, "--help"), "rbmp "+c.name+" "+c.examples[0])
		help := mustRun(t, c.name+" --help")
		wantText(t, mustRun(t, "help "+c.name), help)
		for _, o := range c.options.Flags() {
			if o.Help == "" {
				t.Errorf("--%s has no help", o.Name)
			}
			wantText(t, help, "--"+o.Name+" "+o.Placeholder(), o.Help)
		}
		for _, example := range c.examples {
			wantText(t, help, "rbmp "+c.name+" "+example)
			kind := "line-"
			if strings.Contains(example, "--file") {
				kind = ""
			}
			write(t, "a.csv", read(t, kind+"demand.csv"))
			write(t, "b.csv", read(t, kind+"supply.csv"))
			mustAnswer(t, c.name+" "+example+" --trials 3")
		}
	}
}

func TestExportsKeepIdsAsText(t *testing.T) {
	amongExamples(t)
	write(t, "a.csv", "id,node\n<b>x</b>,1\n=1+1,2\n\x1b[31mred,3\n")
	const line = "match --file streets.csv --file nodes.csv --demand a.csv --supply supply.csv --trials 0"
	r := mustAnswer(t, line+" --csv out.csv --geojson out.json")
	if r.Pairs[0].Demand != "<b>x</b>" || r.Pairs[1].Demand != "=1+1" {
		t.Errorf("pairs = %v", r.Pairs)
	}
	wantText(t, read(t, "out.csv"), "\n<b>x</b>,"+r.Pairs[0].Supply+",", "\n'=1+1,"+r.Pairs[1].Supply+",")
	wantText(t, read(t, "out.json"), `"demand":"\u003cb\u003ex\u003c/b\u003e"`, `"demand":"=1+1"`)
	if table := mustRun(t, line); strings.Contains(table, "\x1b") {
		t.Errorf("an id steers the terminal: %q", table)
	}
}

// interrupter is a terminal whose user presses Ctrl-C once some of the work is done.
type interrupter struct {
	strings.Builder
	cancel context.CancelCauseFunc
}

func (i *interrupter) Write(text []byte) (int, error) {
	if !strings.Contains(string(text), ": 0%") {
		i.cancel(errors.New("interrupt signal received"))
	}
	return i.Builder.Write(text)
}

func TestInterruptGivesTheResultSoFar(t *testing.T) {
	amongExamples(t)
	for _, line := range []string{
		"line --m 500 --n 500 --trials 1e7",
		"figure 5d --trials 100000",
		"match --file streets.geojson --demand demand.csv --supply supply.csv --trials 1e7 --csv out.csv",
	} {
		ctx, cancel := context.WithCancelCause(t.Context())
		var stdout strings.Builder
		terminal := &interrupter{cancel: cancel}
		if status := run(ctx, strings.Fields(line+" --json"), &stdout, terminal, true); status != interrupted {
			t.Fatalf("rbmp %s: status %d: %s", line, status, terminal)
		}
		wantText(t, terminal.String(), "% (Ctrl-C stops)")
		r := decode(t, stdout.String())
		wantText(t, strings.Join(r.Warnings, " "), "Interrupted")
		if len(r.Errors) == 0 && (r.Simulation == nil || r.Simulation.Trials >= 1e7) {
			t.Errorf("rbmp %s kept no partial result: %s", line, &stdout)
		}
	}
	wantText(t, read(t, "out.csv"), "rider-12")
}
