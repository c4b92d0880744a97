package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

// Each release's own command wrote the answers and exports in its folder.
// Programs rely on them, so they are never recorded again.
func TestReleasedCommandsGiveTheSameValues(t *testing.T) {
	for _, release := range testkit.Releases {
		t.Run(release, func(t *testing.T) {
			amongExamples(t)
			if err := os.CopyFS(".", os.DirFS(testkit.Testdata(release+"/files"))); err != nil {
				t.Fatal(err)
			}
			// The commands also write the files that the later steps read.
			wantAnswers(t, testkit.Testdata(release+"/commands.jsonl"))
			wantExports(t, testkit.Testdata(release+"/exports"), parseExport)
			if release == "release-1" {
				return // it had neither a fleet nor Python
			}
			wantExports(t, testkit.Testdata(release+"/charts"), parseChart)
			t.Run("python", func(t *testing.T) {
				for _, row := range testkit.Reference(t, release+"/python.csv") {
					got := meanByPython(t, row["module"], row.Int("m"), row.Int("n"))
					testkit.Near(t, fmt.Sprint(row), got, row.Float("mean_distance"), 1e-6)
				}
			})
		})
	}
}

// The second release had every flag of the first.
func TestReleasedFlagsAreAccepted(t *testing.T) {
	for _, row := range testkit.Reference(t, "release-2/flags.csv") {
		// Flags are read in order, so --help is reached only past a known one.
		if status, _, _ := invoke(t, row["command"], "--unheard-of", "1", "--help"); status != misused {
			t.Fatalf("rbmp %s ends with status %d after an unknown flag", row["command"], status)
		}
		for flag := range strings.FieldsSeq(row["flags"]) {
			mustRun(t, row["command"], flag, "1", "--help")
		}
	}
}

func wantAnswers(t *testing.T, recorded string) {
	t.Helper()
	for line := range strings.Lines(read(t, recorded)) {
		var released struct {
			Command string
			Answer  any
		}
		if err := json.Unmarshal([]byte(line), &released); err != nil {
			t.Fatal(err)
		}
		wantKept(t, released.Command, parseJSON(t, mustRun(t, released.Command, "--json")), released.Answer)
	}
}

// wantExports compares each file under a recorded folder with its namesake under the current one.
func wantExports(t *testing.T, recorded string, parse func(t *testing.T, path string) any) {
	t.Helper()
	err := fs.WalkDir(os.DirFS(recorded), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			wantKept(t, name, parse(t, name), parse(t, filepath.Join(recorded, name)))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func parseExport(t *testing.T, path string) any {
	t.Helper()
	if strings.HasSuffix(path, ".geojson") {
		return parseJSON(t, read(t, path))
	}
	return parseCSV(t, read(t, path))
}

// parseChart groups a chart's rows by series, so that a series may be added.
// It drops the last column, which holds a sentence.
func parseChart(t *testing.T, path string) any {
	t.Helper()
	series := map[string]any{}
	for _, row := range parseCSV(t, read(t, path)) {
		cells := row.([]any)
		name := fmt.Sprint(cells[0])
		earlier, _ := series[name].([]any)
		series[name] = append(earlier, cells[1:len(cells)-1])
	}
	return series
}

func parseJSON(t *testing.T, text string) (value any) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return value
}

// parseCSV gives rows in the types of JSON, so that one comparison serves both.
func parseCSV(t *testing.T, text string) (rows []any) {
	t.Helper()
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	for _, record := range records {
		var cells []any
		for _, cell := range record {
			if value, err := strconv.ParseFloat(cell, 64); err == nil {
				cells = append(cells, value)
			} else {
				cells = append(cells, cell)
			}
		}
		rows = append(rows, cells)
	}
	return rows
}

// sentenceKeys are the JSON keys that hold text for people.
var sentenceKeys = []string{"warnings", "notes", "reasons", "answer", "remarks", "assumptions"}

// wantKept requires every released value. Keys may be added, a null may gain a
// value, and sentences for people may be reworded.
func wantKept(t *testing.T, path string, got, released any) {
	t.Helper()
	if released == nil {
		return
	}
	if fmt.Sprintf("%T", got) != fmt.Sprintf("%T", released) {
		t.Errorf("%s is %v, and was %v", path, got, released)
		return
	}
	if slices.ContainsFunc(sentenceKeys, func(key string) bool { return strings.HasSuffix(path, " "+key) }) {
		return
	}
	switch released := released.(type) {
	case map[string]any:
		for key, value := range released {
			now, present := got.(map[string]any)[key]
			if !present {
				t.Errorf("%s has lost the key %q", path, key)
			}
			wantKept(t, path+" "+key, now, value)
		}
	case []any:
		if len(got.([]any)) != len(released) {
			t.Errorf("%s has %d items, and had %d", path, len(got.([]any)), len(released))
			return
		}
		for i, value := range released {
			wantKept(t, path+" "+strconv.Itoa(i), got.([]any)[i], value)
		}
	case float64:
		// Some processors fuse a multiplication with an addition, which moves the last digits.
		testkit.Near(t, path, got.(float64), released, 1e-9)
	default:
		if got != released {
			t.Errorf("%s is %v, and was %v", path, got, released)
		}
	}
}
