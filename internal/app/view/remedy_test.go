package view

import (
	"strings"
	"testing"
)

func TestRemediesAreReadFromAdvice(t *testing.T) {
	for flags, want := range map[string]string{
		"--spread 15":                          "#?spread=15",
		"--from 2021-01-05 --to 2021-01-06":    "#?from=2021-01-05&to=2021-01-06",
		`--trips-count "Trips (all)"`:          "#?trips-count=Trips+%28all%29",
		"--zones FILE":                         "#?zones=",
		"--snap-limit":                         "#?snap-limit=",
		"--date-order dmy or --date-order mdy": "#?date-order=",
	} {
		if plain, remedy := splitRemedy("Do this (" + flags + ")."); plain != "Do this." || remedy.String() != want {
			t.Errorf("%s gives %q and %s, want %s", flags, plain, remedy, want)
		}
	}
	if html := string(advise(`A zone is called "<i> (--speed 1" (line 3).`)); strings.Contains(html, "<") || !strings.Contains(html, "line 3") {
		t.Errorf("a user's text became %s", html)
	}
}
