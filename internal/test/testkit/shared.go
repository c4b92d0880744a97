// Package testkit holds what the tests of several packages share.
package testkit

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
)

// Root returns the checkout's top folder.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..", "..")
}

// Testdata returns the path of a file or folder that several packages' tests read.
func Testdata(name string) string {
	return filepath.Join(Root(), "internal", "test", "testkit", "testdata", name)
}

// Releases names the folders of Testdata that hold what commits 6c5dd28 and 67772c0 gave.
var Releases = []string{"release-1", "release-2"}

// DataFile returns the path of a real public file. Their terms keep them out
// of the repository, so the test is skipped where they are absent.
func DataFile(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(Root(), "..", "shared", "data", name)
	if _, err := os.Stat(path); err != nil {
		t.Log(err)
		t.Skip("skipped: a real public file is absent from ../shared/data")
	}
	return path
}

// ReferenceNetwork returns the path of the network in a row of real-networks.csv. That
// table counts closed roads, which matters only in Kingsway, so a copy of it has them opened.
func ReferenceNetwork(t testing.TB, row Row) string {
	t.Helper()
	path := DataFile(t, row["file"])
	if row["file"] != "osm/kingsway_junction.osm" {
		return path
	}
	opened := strings.NewReplacer(`k="access"`, `k="note"`, `k="motor_vehicle"`, `k="note"`).Replace(string(Must(os.ReadFile(path))))
	path = filepath.Join(t.TempDir(), filepath.Base(path))
	if err := os.WriteFile(path, []byte(opened), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Row is one line of a reference table, by column name.
type Row map[string]string

// Float returns a column's number, or NaN, which no comparison accepts.
func (r Row) Float(column string) float64 {
	v, err := strconv.ParseFloat(r[column], 64)
	if err != nil {
		return math.NaN()
	}
	return v
}

// Int returns a column's whole number.
func (r Row) Int(column string) int { return int(r.Float(column)) }

// Results returns a column that lists numbers by name, as in "mean=1.5 n=92".
func (r Row) Results(column string) map[string]float64 {
	results := map[string]float64{}
	for result := range strings.FieldsSeq(r[column]) {
		name, value, _ := strings.Cut(result, "=")
		results[name] = Must(strconv.ParseFloat(value, 64))
	}
	return results
}

// Reference reads a table of values that were computed apart from this project.
func Reference(t testing.TB, name string) []Row {
	t.Helper()
	file, err := os.Open(Testdata(name))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	records, err := csv.NewReader(file).ReadAll()
	if err != nil || len(records) < 2 {
		t.Fatalf("%s has no rows: %v", name, err)
	}
	rows := make([]Row, len(records)-1)
	for i, record := range records[1:] {
		rows[i] = Row{}
		for j, column := range records[0] {
			rows[i][column] = record[j]
		}
	}
	return rows
}

// Must returns the value of a call that the test expects to succeed.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Near fails the test unless got is within a relative tolerance of want.
func Near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s = %.15g, want %.15g within %g relative", what, got, want, tolerance)
	}
}
