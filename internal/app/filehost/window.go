package filehost

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"rbmp/internal/app/param"
	"rbmp/internal/base/number"
	"rbmp/pkg/netfile"
)

const minute, hour, day = 60, 3600, 24 * 3600

// bound is one end of a window, in seconds on the trips' clock.
type bound struct {
	at float64
	// daily is set if it holds on every day, as a time with no date does.
	daily bool
}

// within returns the trips from one time up to, but not including, another. Either may be blank.
func within(all *netfile.Trips, fromText, toText string) (*netfile.Trips, error) {
	if fromText == "" && toText == "" {
		return all, nil
	}
	from, err := parseBound("from", fromText, all.FirstDay)
	if err != nil {
		return nil, err
	}
	to, err := parseBound("to", cmp.Or(toText, "24:00"), all.FirstDay)
	if err != nil {
		return nil, err
	}
	switch {
	case toText == "" && !from.daily:
		to = bound{at: math.Inf(1)}
	case to.daily && !from.daily:
		// A time after a date is the next such time.
		to = bound{at: to.at + day*(math.Floor((from.at-to.at)/day)+1)}
	}
	kept := *all
	kept.Trips = nil
	for _, trip := range all.Trips {
		if inWindow(trip.Time, from, to) {
			kept.Trips = append(kept.Trips, trip)
		}
	}
	if len(kept.Trips) == 0 {
		return nil, param.Blame("from", "No trip is in that window. They run from %s to %s.",
			clock(all.Trips[0].Time, all.FirstDay), clock(all.Trips[len(all.Trips)-1].Time, all.FirstDay))
	}
	note := fmt.Sprintf("The window holds %s of the %s.", number.Count(len(kept.Trips)), number.Counted(len(all.Trips), "trip"))
	if to.daily && kept.Trips[len(kept.Trips)-1].Time-kept.Trips[0].Time > day {
		note += " It applies on every day, and the hours between count as idle time."
	}
	kept.Notes = append(slices.Clone(all.Notes), note)
	return &kept, nil
}

func inWindow(at float64, from, to bound) bool {
	if !to.daily {
		return at >= from.at && at < to.at
	}
	at = math.Mod(at, day)
	if from.at > to.at { // overnight
		return at >= from.at || at < to.at
	}
	return at >= from.at && at < to.at
}

// parseBound reads "7", "07:30", "07:30:15" or "2024-01-31 07:30". A date alone is its first moment, and a blank is midnight.
func parseBound(field, text string, firstDay time.Time) (bound, error) {
	malformed := param.Blame(field, "%s is not a time. Write it as 07:30, or with its date as 2024-01-31 07:30.", param.Quote(text))
	b := bound{daily: true}
	if strings.Contains(text, "-") {
		dateText, rest, _ := strings.Cut(strings.Replace(text, "T", " ", 1), " ")
		date, err := time.Parse(time.DateOnly, dateText)
		if err != nil {
			return b, malformed
		}
		if firstDay.IsZero() {
			return b, param.Blame(field, "The trips have no dates, so give a time alone, such as 07:30.")
		}
		b.at, b.daily, text = float64(date.Unix()-firstDay.Unix()), false, strings.TrimSpace(rest)
	}
	seconds, size := 0.0, float64(hour)
	for part := range strings.SplitSeq(cmp.Or(text, "0"), ":") {
		value, err := strconv.ParseUint(part, 10, 8)
		if err != nil || size < 1 || value >= 60 {
			return b, malformed
		}
		seconds += float64(value) * size
		size /= 60
	}
	if seconds > day {
		return b, malformed
	}
	b.at += seconds
	return b, nil
}

// clock writes a time of the trips' clock, with its date if that is known and its day if it is not the first.
func clock(seconds float64, firstDay time.Time) string {
	moment := time.Unix(firstDay.Unix()+int64(seconds), 0).UTC()
	switch {
	case !firstDay.IsZero():
		return moment.Format(time.DateTime)
	case seconds >= day:
		return fmt.Sprintf("day %d %s", int64(seconds/day)+1, moment.Format(time.TimeOnly))
	}
	return moment.Format(time.TimeOnly)
}
