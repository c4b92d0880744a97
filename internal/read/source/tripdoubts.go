package source

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"rbmp/internal/base/number"
	"rbmp/internal/read/text"
)

// This file looks for what makes trips that can be read give a wrong fleet. The rows are those in use, in order of time.

// manyTrips is the fewest in which a pattern is taken to be more than chance.
const manyTrips = 10

// Total returns the number of trips that the rows stand for.
func (t *Trips) Total() (total float64) {
	for i := range t.Rows {
		total += t.Rows[i].Count
	}
	return total
}

// DoubtRounding warns of times that all lie on a grid, with many at once.
func (t *Trips) DoubtRounding() {
	if !t.Timed || slices.ContainsFunc(t.Rows, func(row Trip) bool { return row.Period > 0 }) {
		return
	}
	moments := 0
	for i := range t.Rows {
		if i == 0 || t.Rows[i].Time != t.Rows[i-1].Time {
			moments++
		}
	}
	if total := t.Total(); total < manyTrips || total < 2*float64(moments) {
		return
	}
	for _, minutes := range []float64{60, 30, 15} {
		if !slices.ContainsFunc(t.Rows, func(row Trip) bool { return math.Mod(row.Time, 60*minutes) != 0 }) {
			t.Warn("The times in %s look rounded to %g minutes, so requests arrive in bursts, which take more vehicles. "+
				"To scatter them again, set the spread to %[2]g (--spread %[2]g).", t.Title(), minutes)
			return
		}
	}
}

// DoubtCentres warns of ends that share so few spots that many trips have no length.
func (t *Trips) DoubtCentres() {
	inUse, spots, still := make([]bool, len(t.Spots)), 0, 0.0
	for _, row := range t.Rows {
		for _, end := range [2]int32{row.Origin, row.Destination} {
			if !inUse[end] {
				inUse[end] = true
				spots++
			}
		}
		if row.Origin == row.Destination {
			still += row.Count
		}
	}
	if total := t.Total(); total >= manyTrips && float64(spots) <= total/2 && still >= total/20 {
		t.Warn("The ends of the trips in %s lie on only %s, which may be the centres of zones, and %s of the trips have no length. "+
			"To spread the ends along the streets, load the zones' polygons (--zones FILE).",
			t.Title(), number.Counted(spots, "spot"), number.Share(still/total))
	}
}

// DoubtRepeats warns of rows that have the id of an earlier one.
func (t *Trips) DoubtRepeats() {
	first := map[string]int32{}
	var copies, namesakes Tally
	for i := range t.Rows {
		row := &t.Rows[i]
		j, seen := first[row.ID]
		switch earlier := &t.Rows[j]; {
		case row.ID == "" || (seen && earlier.Number == row.Number): // a window may cut a row in two
		case !seen:
			first[row.ID] = int32(i)
		case earlier.Time == row.Time && earlier.Origin == row.Origin && earlier.Destination == row.Destination:
			copies.Add(row)
		case earlier.File == row.File: // each part may number its own
			namesakes.Add(row)
		}
	}
	if copies.Rows > 0 {
		t.Warn("%s Each row counts, so remove any that are copies.", t.Tell(copies, "listed before, with the same id, such as "+text.Quote(copies.First.ID)))
	}
	if namesakes.Rows > 0 && t.IDsAreKeys {
		t.Warn("%s Each row counts as a trip.", t.Tell(namesakes, "given the id of another, such as "+text.Quote(namesakes.First.ID)))
	}
}

// DoubtDates warns of a few dates that lie far from the rest. The times count from firstDay, which is zero if there are no dates.
func (t *Trips) DoubtDates(firstDay time.Time, window Window) {
	few := max(len(t.Rows)/20, 1)
	if firstDay.IsZero() || len(t.Rows) < 4*few {
		return
	}
	early, late := t.Rows[few].Time, t.Rows[len(t.Rows)-1-few].Time
	reach := max(late-early, 14*Day)
	var strays Tally
	first, last := early, late
	for i := range t.Rows {
		if row := &t.Rows[i]; row.Time < early-reach || row.Time > late+reach {
			strays.Add(row)
		} else {
			first, last = min(first, row.Time), max(last, row.Time)
		}
	}
	if strays.Rows == 0 {
		return
	}
	date := func(seconds float64) string { return strings.Fields(Clock(seconds, firstDay))[0] }
	warning := t.Tell(strays, "dated far from the rest, as on "+date(strays.First.Time))
	if !window.Daily() {
		warning += fmt.Sprintf(" To leave such trips out, keep those from %s until %s (--from %[1]s --to %[2]s).", date(first), date(last+Day))
	}
	t.Warnings = append(t.Warnings, warning)
}

// MedianRide returns the median of the seconds that the trips took, or 0 if under half of the rows say.
func (t *Trips) MedianRide() float64 {
	var rides []float64
	for i := range t.Rows {
		if ride := t.Rows[i].Ride; ride > 0 {
			rides = append(rides, ride)
		}
	}
	if 2*len(rides) < max(len(t.Rows), 1) {
		return 0
	}
	slices.Sort(rides)
	return (rides[len(rides)/2] + rides[(len(rides)-1)/2]) / 2
}
