package build

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rbmp/internal/base/number"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/street"
	"rbmp/internal/read/text"
)

// No street is driven slower or faster than these, in km/h. Files mark an unknown speed with 255 or 999.
const slowestKPH, fastestKPH = 1, 250

// longestHalt is the seconds that even the shortest link may take, since its time may include a wait at a junction.
const longestHalt = 300

func isCredible(speed float64) bool {
	return speed >= slowestKPH*source.KPH && speed <= fastestKPH*source.KPH
}

func showSpeed(speed float64) string { return number.Digits(speed/source.KPH, 3) + " km/h" }

// speedReader finds each record's speed in the best column that has one for it.
type speedReader struct {
	weights       *Weights
	file          string
	metresPerUnit float64
	// speeds go by record, in metres a second, with 0 for none.
	speeds []float64
	// open marks the records that are in the network, and have no speed yet.
	open   []bool
	report *source.Report
}

// recordsInUse marks the records that give the network some of its length.
func (w *Weights) recordsInUse() []bool {
	inUse := make([]bool, len(w.recordLengths))
	for _, x := range w.shares {
		inUse[x.record] = w.recordLengths[x.record] > 0
	}
	return inUse
}

// HasSpeeds reports that some street has a time or a speed above zero.
func (w *Weights) HasSpeeds() bool {
	if len(w.timings) == 0 {
		return false
	}
	inUse := w.recordsInUse()
	for _, t := range w.timings {
		t.Unit = cmp.Or(t.Unit, 1)
		for record, cell := range t.Cells {
			if value, _ := street.Timed(t, cell); value > 0 && inUse[record] && !street.IsUnsaid(t, cell) {
				return true
			}
		}
	}
	return false
}

// recordSpeeds returns each record's speed in metres a second, or 0. It is an error if none has one.
func (s *Streets) recordSpeeds(metresPerUnit float64, report *source.Report) ([]float64, error) {
	w := &s.Weights
	if !w.HasSpeeds() {
		return nil, w.noSpeeds()
	}
	r := speedReader{weights: w, file: s.File, metresPerUnit: metresPerUnit, open: w.recordsInUse(), report: report}
	r.speeds = make([]float64, len(r.open))
	var firstRefusal error
	for _, t := range w.timings {
		if !slices.Contains(r.open, true) {
			break
		}
		if err := r.read(t); err != nil {
			report.Warn("One column was not used, since %s.", err)
			firstRefusal = cmp.Or(firstRefusal, err)
		}
	}
	if slices.Max(r.speeds) == 0 {
		return nil, cmp.Or(firstRefusal, w.noSpeeds())
	}
	return r.speeds, nil
}

func (w *Weights) noSpeeds() error {
	const advice = "a column called travel_time (in seconds), speed_kph, speed_mph or maxspeed would give them"
	if len(w.timings) == 0 {
		return fmt.Errorf("the streets have no speeds or travel times; %s", advice)
	}
	return fmt.Errorf("the streets have no speeds or travel times, since %s holds none that can be used; %s", text.Quote(w.timings[0].Name), advice)
}

// assumedUnit is for a column that states none. Where lengths are in feet or miles, speeds are in miles an hour.
func (r *speedReader) assumedUnit(t source.Timing) float64 {
	switch {
	case t.IsTime:
		return 1
	case r.metresPerUnit == geo.Metres("ft"), r.metresPerUnit == geo.Metres("mi"):
		return source.MPH
	}
	return source.KPH
}

// read gives the open records their speeds from one column. It refuses a column that is absurd as a whole.
func (r *speedReader) read(t source.Timing) error {
	isAssumed := t.Unit == 0
	t.Unit = cmp.Or(t.Unit, r.assumedUnit(t))
	found := make([]float64, len(r.open))
	var all []float64
	var bad source.Rows
	taken, anyPlain := 0, false
	for record, cell := range t.Cells {
		length := r.weights.recordLengths[record] * r.metresPerUnit
		if length == 0 || street.IsUnsaid(t, cell) {
			continue
		}
		value, _ := street.Timed(t, cell)
		speed := value
		if t.IsTime && value > 0 {
			speed = length / value
		}
		if speed > 0 {
			all = append(all, speed)
		}
		isHalt := t.IsTime && speed > 0 && speed < slowestKPH*source.KPH && value <= longestHalt
		switch {
		case !r.open[record]:
		case isCredible(speed) || isHalt:
			found[record] = speed
			taken++
			_, isPlain := t.Number(cell)
			anyPlain = anyPlain || isPlain
		default:
			bad.Add(r.weights.recordLines[record])
		}
	}
	// Speeds in a stated unit stand one by one, however many others are 999.
	isDoubtful := t.IsTime || isAssumed || taken == 0
	if err := checkUsualSpeed(t, all); err != nil && isDoubtful {
		return err
	}
	for record, speed := range found {
		if speed > 0 {
			r.speeds[record] = speed
			r.open[record] = false
		}
	}
	if taken > 0 {
		r.describe(t, taken, isAssumed && anyPlain)
	}
	const done = "treated as missing from %s, for being zero or less, unreadable, or outside %d to %d km/h"
	bad.Warn(r.report, r.file, timingNoun(t), fmt.Sprintf(done, text.Quote(t.Name), slowestKPH, fastestKPH), "")
	return nil
}

// checkUsualSpeed refuses a column in which both middle speeds are absurd, as happens when a unit is mistaken.
func checkUsualSpeed(t source.Timing, speeds []float64) error {
	if len(speeds) == 0 {
		return nil
	}
	slices.Sort(speeds)
	usual := speeds[len(speeds)/2]
	if isCredible(usual) || isCredible(speeds[(len(speeds)-1)/2]) {
		return nil
	}
	return fmt.Errorf("%s, read in %s, would have a usual street driven at %s; %s", text.Quote(t.Name), unitName(t), showSpeed(usual), unitAdvice(t.IsTime))
}

func unitAdvice(ofTimes bool) string {
	if ofTimes {
		return "check the unit of the lengths, and end the column's name with that of the times, as in travel_time_min"
	}
	return "end the column's name with its unit, as in speed_kph or speed_mph"
}

func (r *speedReader) describe(t source.Timing, taken int, isAssumed bool) {
	name := text.Quote(t.Name)
	r.report.Note("%s read from %s, in %s.", text.CountWithVerb(taken, timingNoun(t)), name, unitName(t))
	if isAssumed && !t.IsTime {
		r.report.Warn("The speeds in %s state no unit, and were taken to be in %s. If they are not, %s.", name, unitName(t), unitAdvice(false))
	}
	if t.Doubt() != "" {
		r.report.Warn("In %s, %s.", name, t.Doubt())
	}
}

func timingNoun(t source.Timing) string {
	if t.IsTime {
		return "travel time"
	}
	return "speed"
}

func unitName(t source.Timing) string {
	names, size := "km/h mph m/s ft/s ft/min knots", source.SpeedUnit
	if t.IsTime {
		names, size = "seconds minutes hours milliseconds", source.TimeUnit
	}
	for name := range strings.FieldsSeq(names) {
		if size(name) == t.Unit {
			return name
		}
	}
	return "its own unit"
}
