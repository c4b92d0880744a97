package main

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"rbmp/internal/app/study"
	"rbmp/internal/test/testkit"
)

// Each row of cases.tsv is a small file with a fault that real ones have, and its right answer to 1%.
func TestCases(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(read(t, "testdata/cases/cases.tsv")), "\n")
	for _, row := range rows[1:] {
		cells := strings.Split(row, "\t")
		folder, arguments, key, right, warns := cells[0], cells[1], cells[2], cells[3], cells[4]
		t.Run(cells[5], func(t *testing.T) {
			t.Chdir(filepath.Join("testdata", "cases", folder))
			stdout := mustRun(t, arguments, "--json")
			answer := decode(t, stdout)
			if key != "" {
				testkit.Near(t, key, numberAt(t, stdout, key), testkit.Must(strconv.ParseFloat(right, 64)), 0.01)
			}
			// That the paper's formula does not apply says nothing about the file.
			warnings := slices.DeleteFunc(answer.Warnings, func(w string) bool { return strings.HasPrefix(w, study.OutsideWarning) })
			if (len(warnings) > 0) != (warns == "yes") {
				t.Errorf("warns: %s, but the warnings are %q", warns, warnings)
			}
		})
	}
}

// numberAt follows keys and indices, as in "hours.0.wait", through a JSON object.
func numberAt(t *testing.T, object, path string) float64 {
	t.Helper()
	var value any
	if err := json.Unmarshal([]byte(object), &value); err != nil {
		t.Fatal(err)
	}
	for key := range strings.SplitSeq(path, ".") {
		if list, isList := value.([]any); isList {
			value = list[testkit.Must(strconv.Atoi(key))]
		} else {
			value = value.(map[string]any)[key]
		}
	}
	return value.(float64)
}
