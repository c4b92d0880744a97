package snap

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/read/build"
	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
)

// Trips puts the trips' ends on the streets as Points does, or in zones, which come from a file unless that is nil.
// It leaves the rows that can be used and lie in the window, in order of time, and adds to the report.
// Their times then count from midnight of the first usable trip's day, which is returned too if it is known.
func Trips(streets *build.Streets, trips *source.Trips, zones *source.Points, snapLimit float64, window source.Window) (*Ends, time.Time, error) {
	e, err := placeEnds(streets, trips, zones, snapLimit)
	if err != nil {
		return nil, time.Time{}, err
	}
	first, last, usable := math.Inf(1), math.Inf(-1), 0.0
	for i := range trips.Rows {
		if row := &trips.Rows[i]; e.fateOf(row) == used {
			first, last, usable = min(first, row.Time), max(last, row.Time+row.Period), usable+row.Count
		}
	}
	if usable == 0 {
		return nil, time.Time{}, e.noneUsable()
	}
	midnight, firstDay := trips.Times.DayOf(first)
	if !trips.Timed {
		window = source.Window{}
	}
	if err := window.CheckUndated(); err != nil && firstDay.IsZero() {
		return nil, firstDay, err
	}
	if !firstDay.IsZero() {
		at := func(seconds float64) string { return time.Unix(int64(seconds), 0).UTC().Format("2 Jan 2006 at 15:04") }
		trips.Note("The first trip in %s is on %s, and the last on %s.", trips.Title(), at(first), at(last))
	}
	if err := e.keep(window.On(midnight), midnight); err != nil {
		return nil, firstDay, err
	}
	if len(trips.Rows) == 0 {
		return nil, firstDay, fault.In("from", fault.Invalid("no trip is in that window. They run from %s to %s",
			source.Clock(first-midnight, firstDay), source.Clock(last-midnight, firstDay)))
	}
	e.describeEnds()
	e.describeParties()
	slices.SortFunc(trips.Rows, func(a, b source.Trip) int {
		return cmp.Or(cmp.Compare(a.Time, b.Time), cmp.Compare(a.Number, b.Number))
	})
	describeWindow(trips, window, usable)
	return e, firstDay, nil
}

func (e *Ends) fateOf(row *source.Trip) fate {
	isFlow := e.trips.IsMatrix || row.Period > 0
	switch lost := cmp.Or(e.fates[row.Origin], e.fates[row.Destination]); {
	case row.Count == 0:
		return uncounted
	case lost != used:
		return lost
	case math.IsNaN(row.Time):
		return untimed
	case isFlow && e.ZoneOf == nil && e.Spots[row.Origin].Point == e.Spots[row.Destination].Point:
		return withinPoint
	case isFlow && e.ZoneOf != nil && e.ZoneOf[row.Origin] == e.ZoneOf[row.Destination] && e.Zones[e.ZoneOf[row.Origin]].IsPoint:
		return withinPoint
	}
	return used
}

func (e *Ends) noneUsable() error {
	rows := e.trips.Rows
	row := &rows[max(0, slices.IndexFunc(rows, func(row source.Trip) bool { return row.Count > 0 }))]
	cause, advice := e.cause(e.fateOf(row))
	if advice != "" {
		advice = "; " + advice
	}
	return e.trips.Blame(row, fmt.Errorf("no trip can be used: this one was left out %s%s", cause, advice))
}

// keep leaves the rows that can be used and lie in the window, and warns of the others in it. A period keeps its share of its trips.
func (e *Ends) keep(window source.Window, midnight float64) error {
	trips := e.trips
	var losses [fateCount]source.Tally
	var periods []source.Trip
	kept := trips.Rows[:0]
	for _, row := range trips.Rows {
		f := e.fateOf(&row)
		if row.Period == 0 || f == untimed {
			if f == untimed || window.Holds(row.Time) {
				losses[f].Add(&row)
			}
			if f == used && window.Holds(row.Time) {
				row.Time -= midnight
				kept = append(kept, row)
			}
			continue
		}
		for start, length := range window.Clip(row.Time, row.Period) {
			piece := row
			piece.Time, piece.Period, piece.Count = start-midnight, length, row.Count*(length/row.Period)
			losses[f].Add(&piece)
			if f == used && piece.Count > 0 {
				periods = append(periods, piece)
			}
		}
		if len(periods) > limit.NetworkPoints {
			return source.ErrTooManyTrips
		}
	}
	trips.Rows = append(kept, periods...)
	for f := blank; f < fateCount; f++ {
		if cause, advice := e.cause(f); losses[f].Rows > 0 {
			warning := trips.Tell(losses[f], "left out "+cause)
			if advice != "" {
				warning += " To keep such trips, " + advice + "."
			}
			trips.Warnings = append(trips.Warnings, warning)
		}
	}
	return nil
}

func describeWindow(trips *source.Trips, window source.Window, usable float64) {
	if !window.IsSet() {
		return
	}
	note := fmt.Sprintf("The window holds %s of the %s.", number.Count(int(math.Round(trips.Total()))), number.Counted(int(math.Round(usable)), "trip"))
	if window.Daily() && trips.Rows[len(trips.Rows)-1].Time-trips.Rows[0].Time > source.Day {
		note += " It applies on every day, and the hours between count as idle time."
	}
	trips.Notes = append(trips.Notes, note)
}

// describeEnds says how far the ends were moved, and which are far from the streets.
func (e *Ends) describeEnds() {
	if e.ZoneOf != nil {
		e.describeZones()
	} else {
		var moved movement
		var flagged []Snapped
		for i := range e.trips.Rows {
			row := &e.trips.Rows[i]
			from, to := &e.Spots[row.Origin], &e.Spots[row.Destination]
			moved.add(from.Snap)
			moved.add(to.Snap)
			if far, cutOff := from.Far || to.Far, from.CutOff || to.CutOff; far || cutOff {
				flagged = append(flagged, Snapped{ID: row.Name(), Far: far, CutOff: cutOff})
			}
		}
		e.describeSnaps(moved, "trip end")
		e.describeFlags(flagged, "trip")
	}
	e.trips.Report.Add(e.points.Report)
}

func (e *Ends) describeZones() {
	seen := make([]bool, len(e.Zones))
	var far []Snapped
	for i := range e.trips.Rows {
		row := &e.trips.Rows[i]
		for _, zone := range [2]int32{e.ZoneOf[row.Origin], e.ZoneOf[row.Destination]} {
			if !seen[zone] && e.Zones[zone].far {
				far = append(far, Snapped{ID: e.Zones[zone].ID, Far: true})
			}
			seen[zone] = true
		}
	}
	e.describeFlags(far, "zone")
}

// describeParties says where the party sizes are from, and which of the trips had none. Those become parties of 1.
func (e *Ends) describeParties() {
	trips := e.trips
	if trips.PartyColumn == "" {
		return
	}
	var bad source.Tally
	blanks := 0
	for i := range trips.Rows {
		row := &trips.Rows[i]
		switch row.Party {
		case source.NoParty:
			blanks++
		case source.BadParty:
			bad.Add(row)
		}
		row.Party = max(row.Party, 1)
	}
	name := text.Quote(trips.PartyColumn)
	trips.Note("The party sizes in %s are from column %s.", trips.Title(), name)
	if blanks > 0 {
		trips.Note("For having a blank or a 0 there, %s taken as a party of 1.", text.CountWithVerb(blanks, "trip"))
	}
	if bad.Rows > 0 {
		done := fmt.Sprintf("taken as a party of 1, for having no whole number from 1 to %s in column %s", number.Count(source.LargestParty), name)
		trips.Warnings = append(trips.Warnings, trips.Tell(bad, done))
	}
}
