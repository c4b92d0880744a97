package sketch

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/base/number"
	"rbmp/internal/base/slice"
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/markup"
	"rbmp/pkg/graph"
)

// Day has the relative numbers of trips in the 24 hours.
type Day []float64

// top is the height of the named days' highest hour, and the most that a drawn one has.
const top = 20

// commute peaks at 07:00 and 17:00. Links name it, so it must not change.
var commute = Day{1, 1, 1, 1, 1, 3, 10, 20, 17, 9, 7, 7, 8, 8, 9, 12, 17, 19, 13, 8, 6, 5, 3, 2}

// ReadDay reads "flat", "commute" or 24 numbers.
func ReadDay(text string) (day Day, ok bool) {
	switch strings.ToLower(text) {
	case "flat":
		return slices.Repeat(Day{top / 2}, 24), true
	case "commute":
		return slices.Clone(commute), true
	}
	day, ok = numbers(text)
	return day, ok && len(day) == 24 && slices.Min(day) >= 0 && slices.Max(day) > 0
}

func (d Day) String() string { return strings.Join(slice.Map(d, number.Exact), ",") }

// Drawn returns the day in the whole steps in which it is drawn and edited. One that is in them already stays as it is.
func (d Day) Drawn() Day {
	highest := slices.Max(d)
	if highest <= top && !slices.ContainsFunc(d, func(v float64) bool { return v != math.Round(v) }) {
		return d
	}
	return slice.Map(d, func(v float64) float64 { return math.Round(top * v / highest) })
}

// Set gives an hour a height, within the bounds of the drawing.
func (d Day) Set(hour int, height float64) { d[hour] = min(max(math.Round(height), 0), top) }

// Locate returns the hour and the height at a point of the bars, given as shares of their width and height from the top left.
func Locate(at graph.XY) (hour int, height float64) {
	return min(max(int(24*at.X), 0), 23), top * (1 - at.Y)
}

// Bars draws the day to fill its box. Hours without service are faint, and one may be selected.
func (d Day) Bars(hours Hours, selected int) markup.HTML {
	var bars markup.Builder
	for hour, height := range d {
		class := ""
		if hour == selected {
			class = "selected"
		} else if !hours.Include(hour) {
			class = "closed"
		}
		bars.F(`<rect x="%.1f" y="%.1f" width=".8" height="%.1f" class="%s"/>`, float64(hour)+0.1, top-height, height+0.4, class)
	}
	return markup.F(`<svg viewBox="0 0 24 %.1f" preserveAspectRatio="none" aria-hidden="true">%s</svg>`, top+0.4, bars.HTML())
}

// Hours are those of a day's service, in seconds from midnight. Overnight, To is on the next day.
type Hours struct{ From, To float64 }

const hour, day = 3600, 24 * 3600

// ReadHours reads the fields "from" and "to" as times of day.
func ReadHours(in param.Input) (Hours, param.Problems) {
	var times [2]float64
	var problems param.Problems
	for i, field := range []string{"from", "to"} {
		seconds, ok := unit.ParseClock(cmp.Or(in.Text(field), []string{"0", "24"}[i]))
		if !ok {
			problems = append(problems, param.Problem{Field: field, Message: param.Quote(in.Text(field)) + " is not a time of day. Write it as 07:30."})
		}
		times[i] = seconds
	}
	if times[1] <= times[0] {
		times[1] += day
	}
	return Hours{times[0], times[1]}, problems
}

func (h Hours) String() string {
	to := h.To
	if to > day {
		to -= day
	}
	clock := func(seconds float64) string { return fmt.Sprintf("%02d:%02d", int(seconds)/hour, int(seconds)%hour/60) }
	return clock(h.From) + " to " + clock(to)
}

// Include reports whether there is service in some of an hour of the day.
func (h Hours) Include(hourOfDay int) bool {
	start := float64(hourOfDay * hour)
	return start+hour > h.From && start < h.To || start+day < h.To
}
