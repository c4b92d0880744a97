package snap

import (
	"cmp"
	"math"
	"slices"
	"time"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/number"
	"rbmp/internal/read/build"
	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
)

// Trip is a trip on the network. netfile.Trip documents its fields.
type Trip struct {
	ID                  string
	Origin, Destination Snapped
	Time                float64
	Party               int
}

// Trips snaps both ends of each trip as Points does, and returns the trips in order of time.
// Times count from midnight of the first trip's day, which is returned too if it is known.
func Trips(streets *build.Streets, points *source.Points, limit float64, window source.Window) (trips []Trip, firstDay time.Time, err error) {
	s := newSnapper(streets, points, limit)
	if err := s.snapAll(); err != nil {
		return nil, firstDay, err
	}
	times := points.Times
	rows := len(s.snapped) / 2
	fates := make([]fate, rows)
	for row := range fates {
		fates[row] = cmp.Or(s.fates[row], s.fates[rows+row])
		if fates[row] == used && math.IsNaN(times.Of(row)) {
			fates[row] = untimed
		}
	}
	if err := s.describeLosses(fates, "trip"); err != nil {
		return nil, firstDay, err
	}
	var ends, flags []Snapped
	for row, f := range fates {
		if f != used {
			continue
		}
		from, to := s.snapped[row], s.snapped[rows+row]
		ends = append(ends, from, to)
		flags = append(flags, Snapped{ID: from.ID, Far: from.Far || to.Far, CutOff: from.CutOff || to.CutOff})
		party := 0
		if sizes := points.Parties.Sizes; sizes != nil {
			party = max(sizes[row], 1)
		}
		for id := range source.CopyIDs(from.ID, points.Of(row)) {
			from.ID, to.ID = id, id
			trips = append(trips, Trip{ID: id, Origin: from, Destination: to, Time: times.Of(row), Party: party})
		}
	}
	s.describeSnaps(ends, "trip end")
	s.describeFlags(flags, "trip")
	s.describeParties(fates)
	slices.SortStableFunc(trips, func(a, b Trip) int { return cmp.Compare(a.Time, b.Time) })

	midnight, firstDay := times.DayOf(trips[0].Time)
	for i := range trips {
		trips[i].Time -= midnight
	}
	if !firstDay.IsZero() {
		const layout = "2 Jan 2006 at 15:04"
		at := func(t Trip) string { return time.Unix(firstDay.Unix()+int64(t.Time), 0).UTC().Format(layout) }
		points.Note("The first trip in %s is on %s, and the last on %s.", text.FileName(points.File), at(trips[0]), at(trips[len(trips)-1]))
	}
	if !window.IsSet() || times.Seconds == nil {
		return trips, firstDay, nil
	}
	if err := window.CheckUndated(); err != nil && firstDay.IsZero() {
		return nil, firstDay, err
	}
	window = window.On(midnight)
	all, first, last := len(trips), trips[0].Time, trips[len(trips)-1].Time
	trips = slices.DeleteFunc(trips, func(t Trip) bool { return !window.Holds(midnight + t.Time) })
	if len(trips) == 0 {
		return nil, firstDay, fault.In("from", fault.Invalid("no trip is in that window. They run from %s to %s",
			source.Clock(first, firstDay), source.Clock(last, firstDay)))
	}
	points.Note("The window holds %s of the %s.", number.Count(len(trips)), number.Counted(all, "trip"))
	return trips, firstDay, nil
}
