package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

const matchExamples = "match --file streets.geojson --demand demand.csv --supply supply.csv --trials 0"

func TestTwoExportsToOneFileAreRefused(t *testing.T) {
	amongExamples(t)
	write(t, "kept.txt", "earlier work")
	for _, err := range []error{
		os.MkdirAll("deep/inner", 0o777), os.Symlink(".", "here"), os.Symlink("deep/inner", "shortcut"),
		os.Symlink("o.txt", "dangling.txt"), os.Link("kept.txt", "twin.txt"),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, paths := range [][2]string{
		{"o.txt", "o.txt"}, {"o.txt", "./o.txt"}, {"o.txt", testkit.Must(filepath.Abs("o.txt"))}, {"here/o.txt", "o.txt"},
		{"shortcut/../../o.txt", "o.txt"}, {"dangling.txt", "o.txt"}, {"o.txt", "dangling.txt"}, {"kept.txt", "twin.txt"},
	} {
		status, _, stderr := invoke(t, matchExamples, "--csv", paths[0], "--geojson", paths[1])
		if status != failed {
			t.Errorf("%v: status %d", paths, status)
		}
		wantText(t, stderr, "--geojson: ", "same file as --csv")
		if os.Remove("o.txt") == nil || read(t, "kept.txt") != "earlier work" {
			t.Errorf("%v: a file was written", paths)
		}
	}
	mustRun(t, matchExamples, "--csv", "o.txt", "--geojson", "deep/o.txt")
	wantText(t, read(t, "deep/o.txt"), "FeatureCollection")
	wantText(t, read(t, "o.txt"), "demand,supply")
	mustRun(t, matchExamples, "--csv", os.DevNull, "--geojson", os.DevNull)
}

func TestChartsReplaceNoInputAndNoExport(t *testing.T) {
	amongTrips(t)
	trips := read(t, "trips.csv")
	write(t, "fleet-wait.csv", trips)
	write(t, "fleet-wait-by-hour.svg", trips)
	for flags, want := range map[string]string{
		"--trips fleet-wait.csv --out .":                       "--out: That would overwrite the input fleet-wait.csv",
		"--trips fleet-wait-by-hour.svg --out new/..":          "would overwrite the input",
		"--trips trips.csv --out ch --csv ch/fleet-served.csv": "same file as --csv",
	} {
		status, _, stderr := invoke(t, "fleet --file street.csv --vehicles 1 "+flags)
		if status != failed || !strings.Contains(stderr, want) || read(t, "fleet-wait.csv") != trips || read(t, "fleet-wait-by-hour.svg") != trips {
			t.Errorf("%s: status %d and %q, want %q", flags, status, stderr, want)
		}
	}
	wantText(t, mustRun(t, "fleet "+oneVehicle+"--out ch"), "Wrote 9 charts")
	if status, _, _ := invoke(t, "network --m 1 --n 1 --file street.csv --python street.csv"); status != failed {
		t.Error("the formula replaced its streets")
	}
}
