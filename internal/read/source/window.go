package source

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"strings"
	"time"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/unit"
	"rbmp/internal/read/text"
)

// An hour and a day, in seconds.
const Hour, Day = 3600, 24 * 3600

// Window is the time from which trips are kept, and the time before which they are. Its zero value keeps all.
// Its times are seconds since 1970 by the trips' own clock or, for trips with no dates, since a midnight.
type Window struct {
	from, to bound
	set      bool
}

// bound is one end of a window.
type bound struct {
	at float64
	// daily is set if it holds on every day, as a time with no date does.
	daily bool
}

// NewWindow reads both ends as a user writes them. Either may be blank.
func NewWindow(fromText, toText string) (Window, error) {
	from, err := parseBound("from", fromText)
	if err != nil {
		return Window{}, err
	}
	to, err := parseBound("to", cmp.Or(toText, "24:00"))
	if err != nil {
		return Window{}, err
	}
	switch {
	case toText == "" && !from.daily:
		to = bound{at: math.Inf(1)}
	case to.daily && !from.daily:
		// A time after a date is the next such time.
		to = bound{at: to.at + Day*(math.Floor((from.at-to.at)/Day)+1)}
	}
	return Window{from, to, fromText != "" || toText != ""}, nil
}

// IsSet reports that some times are not kept.
func (w Window) IsSet() bool { return w.set }

// Daily reports a window that applies on every day.
func (w Window) Daily() bool { return w.set && w.to.daily }

// CheckUndated refuses a window with a date, for trips that have none.
func (w Window) CheckUndated() error {
	if !w.set || w.to.daily {
		return nil
	}
	field := "from"
	if w.from.daily {
		field = "to"
	}
	return fault.In(field, fault.Invalid("the trips have no dates, so give a time alone, such as 07:30"))
}

// On returns the window for trips whose first day begins at a midnight. Before a date, a time alone is on that day.
func (w Window) On(midnight float64) Window {
	if w.from.daily && !w.to.daily {
		w.from = bound{at: midnight + w.from.at}
	}
	return w
}

// Holds reports whether a time is in the window.
func (w Window) Holds(at float64) bool {
	if !w.set {
		return true
	}
	if w.to.daily {
		at -= Day * math.Floor(at/Day)
	}
	if w.to.daily && w.from.at > w.to.at { // overnight
		return at >= w.from.at || at < w.to.at
	}
	return at >= w.from.at && at < w.to.at
}

// parseBound reads "7", "07:30", "07:30:15" or "2024-01-31 07:30". A date alone is its first moment, and a blank is midnight.
func parseBound(field, written string) (bound, error) {
	malformed := fault.In(field, fault.Invalid("“%s” is not a time. Write it as 07:30, or with its date as 2024-01-31 07:30", text.Plain(written)))
	b := bound{daily: true}
	if strings.Contains(written, "-") {
		dateText, rest, _ := strings.Cut(strings.Replace(written, "T", " ", 1), " ")
		date, err := time.Parse(time.DateOnly, dateText)
		if err != nil {
			return b, malformed
		}
		b.at, b.daily, written = float64(date.Unix()), false, strings.TrimSpace(rest)
	}
	seconds, ok := unit.ParseClock(cmp.Or(written, "0"))
	if !ok {
		return b, malformed
	}
	b.at += seconds
	return b, nil
}

// Clock writes the seconds since a first midnight, with the date if that is known and the day if it is not the first.
func Clock(seconds float64, firstDay time.Time) string {
	moment := time.Unix(firstDay.Unix()+int64(seconds), 0).UTC()
	switch {
	case !firstDay.IsZero():
		return moment.Format(time.DateTime)
	case seconds >= Day:
		return fmt.Sprintf("day %d %s", int64(seconds/Day)+1, moment.Format(time.TimeOnly))
	}
	return moment.Format(time.TimeOnly)
}

// Clip yields the start and the length of each stretch of a period that lies in the window.
func (w Window) Clip(start, length float64) iter.Seq2[float64, float64] {
	return func(yield func(start, length float64) bool) {
		for at, end := start, start+length; at < end; {
			next := end
			for _, b := range []bound{w.from, w.to} {
				if w.Daily() {
					b.at += Day * (math.Floor((at-b.at)/Day) + 1)
				}
				if w.set && b.at > at {
					next = min(next, b.at)
				}
			}
			if w.Holds(at) && !yield(at, next-at) {
				return
			}
			at = next
		}
	}
}
