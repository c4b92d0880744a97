package view

import (
	"regexp"
	"strings"
	"testing"

	"rbmp/internal/app/toolhost"
	"rbmp/internal/draw/picture"
	"rbmp/internal/test/testkit"
)

// Each case is given in km, and its pairs are metres apart.
var casesInKm = []string{
	"line?m=12&n=18&length=10&unit=km&trials=20&sweep=supply",
	"network?degree=4&edges=36&length=0.2&unit=km&mu=10&lambda=20&trials=5&sweep=supply",
	"network?topology=grid&edges=40&length=0.1&unit=km&oneway=follow&m=5&n=8&trials=20&sweep=supply",
	"plan?m=20&length=10&target=0.3&unit=km&sweep=supply",
	"plan?mode=match&demand-at=1,2&supply-at=1.1,2.2,4&unit=km",
}

func shown(t *testing.T, fragment string) *recorder {
	t.Helper()
	name, in := caseOf(fragment)
	screen := newRecorder()
	if err := New(toolhost.NewHost(nil)).Show(t.Context(), name, in, screen); err != nil {
		t.Fatalf("%s: %v", fragment, err)
	}
	return screen
}

func drawn(t *testing.T, screen *recorder, slot string) picture.Picture {
	t.Helper()
	return testkit.Must(screen.drawings[slot].Draw(t.Context(), 700))
}

func TestAViewKeepsToOneUnitAndToRidersAndVehicles(t *testing.T) {
	// The headline repeats itself in the given unit, and whole lengths have their own.
	unread := regexp.MustCompile(`<span class="given">.*?</span>|line of \S+ km|\S+ km (of streets|in all)|\(per km\)|<[^>]*>`)
	stray := regexp.MustCompile(`(?i).{0,40}(\bkm\b|demand|supply|request)`)
	for _, fragment := range casesInKm {
		screen := shown(t, fragment)
		delete(screen.html, "unit") // these three label fields
		delete(screen.html, "in-unit")
		delete(screen.html, "speed-unit")
		for slot, drawing := range screen.drawings {
			if drawing.CSV != nil {
				chart := drawn(t, screen, slot)
				screen.html[slot] = chart.Title + chart.Description + string(chart.Body)
			}
		}
		for slot, html := range screen.html {
			if found := stray.FindString(unread.ReplaceAllString(html, " ")); found != "" {
				t.Errorf("%s: %s says %q", fragment, slot, found)
			}
		}
	}
}

func TestAChartInMetresIsDraggedAndExportedInTheGivenUnit(t *testing.T) {
	const batch = "plan?m=20&length=10&unit=km&sweep=supply&"
	for goal, want := range map[string]string{"target=0.3": "0.3", "wait=0.9&speed=20": "0.9"} {
		screen := shown(t, batch+goal)
		handle := drawn(t, screen, "curve").Handles[0]
		_, onAxis := handle.Move(handle.At)
		testkit.Near(t, goal+" on the axis", onAxis, 300, 1e-3)
		if got := handle.Sets[0].Text(onAxis); got != want {
			t.Errorf("%s: a drag that goes nowhere sets %s", goal, got)
		}
		csv := screen.drawings["curve"].CSV("")
		for _, part := range []string{"Mean distance (km)", "Target,,0.3", "Least supply,"} {
			if !strings.Contains(csv, part) {
				t.Errorf("%s: the data lack %q:\n%s", goal, part, csv)
			}
		}
	}
}
