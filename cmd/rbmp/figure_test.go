package main

import (
	"encoding/csv"
	"encoding/xml"
	"math"
	"strings"
	"testing"
)

// figures holds each formula's mean error in percent: as published, and against the true means.
var figures = map[string][]struct {
	formula          string
	published, truth float64
}{
	"5a": {{"eq6", 4.57, 1.5}, {"eq20", 43.2, 43.4}},
	"5b": {{"eq22", 7.0, 7.0}, {"eq21", 5.4, 4.1}, {"eq20", 12.1, 12.4}},
	"5c": {{"eq22", 6.4, 6.0}, {"eq21", 5.6, 2.7}, {"eq20", 15.2, 15.2}},
	"5d": {{"eq22", 5.8, 5.3}, {"eq21", 6.2, 1.4}, {"eq20", 17.7, 17.3}},
	"6":  {{"eq23", 5.07, 1.8}, {"eq26", 6.21, 3.9}, {"eq26", 2.97, 1.9}, {"eq26", 8.84, 8.9}},
	"7a": {{"eq27", 8.53, 8.3}, {"eq26", 9.31, 9.1}},
	"7b": {{"eq27", 4.73, 6.1}, {"eq26", 6.72, 7.3}},
	"7c": {{"eq27", 3.40, 4.6}, {"eq26", 5.96, 5.5}},
}

func TestFiguresLandOnTheTrueErrors(t *testing.T) {
	if testing.Short() {
		t.Skip("skipped: 2,000 trials a point take several seconds")
	}
	for name, claims := range figures {
		r := mustAnswer(t, "figure --trials 2000", name)
		if len(r.Errors) != len(claims) {
			t.Fatalf("Fig. %s: errors = %v", name, r.Errors)
		}
		for i, want := range claims {
			got := r.Errors[i]
			t.Logf("Fig. %s, %s: %+.2f points", name, got.Formula, 100*got.Measured-want.truth)
			if got.Formula != want.formula || math.Abs(100*got.Published-want.published) > 1e-9 || !(math.Abs(100*got.Measured-want.truth) <= 1.5) {
				t.Errorf("Fig. %s: got %+v, want %+v in percent", name, got, want)
			}
		}
	}
}

// The default 100 trials already draw every dot that a figure can have.
func TestFigureFilesAreSmallAndWellFormed(t *testing.T) {
	t.Chdir(t.TempDir())
	for name := range figures {
		mustRun(t, "figure --out new/folder", name)
		for _, stem := range []string{"new/folder/figure-" + name, "new/folder/figure-" + name + "-errors"} {
			var svg struct {
				Title string `xml:"title"`
			}
			text := read(t, stem+".svg")
			if err := xml.Unmarshal([]byte(text), &svg); err != nil || len(text) > 400_000 || strings.Contains(text, "NaN") {
				t.Errorf("%s.svg has %d bytes, a NaN, or the error %v", stem, len(text), err)
			}
			wantText(t, svg.Title, "Fig. "+name)
			rows, err := csv.NewReader(strings.NewReader(read(t, stem+".csv"))).ReadAll()
			if err != nil || len(rows) < 40 || rows[1][4] != "figure="+name+" trials=100 seed=1" {
				t.Errorf("%s.csv has %d rows, no parameters, or the error %v", stem, len(rows), err)
			}
		}
	}
}
