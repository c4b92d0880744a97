package source

import (
	"cmp"
	"slices"
	"strings"

	"rbmp/internal/read/table"
)

// Timing is a column that says how quickly each record is driven. Its cells may hold words, such as "30 mph".
type Timing struct {
	Column
	// IsTime is set for travel times, and not for speeds.
	IsTime bool
	// Unit is the seconds, or the metres a second, in one of its numbers. It is 0 if the file does not say.
	Unit float64
	// rank is its place in timingNames.
	rank int
}

// Units of speed, in metres a second.
const (
	KPH = 1 / 3.6
	MPH = 1609.344 / 3600
)

var speedUnits = map[string]float64{
	"kph": KPH, "kmh": KPH, "kmph": KPH, "kmhr": KPH, "kmperhour": KPH, "kilometerperhour": KPH, "kilometersperhour": KPH, "kilometresperhour": KPH,
	"mph": MPH, "mih": MPH, "mileperhour": MPH, "milesperhour": MPH,
	"ms": 1, "mps": 1, "msec": 1, "meterpersecond": 1, "meterspersecond": 1, "metrespersecond": 1,
	"fps": 0.3048, "fts": 0.3048, "ftmin": 0.3048 / 60, "knots": 1852.0 / 3600,
}

// SpeedUnit returns the metres a second in a unit such as "km/h", or 0.
func SpeedUnit(word string) float64 { return speedUnits[unitKey(word)] }

// TimeUnit returns the seconds in a unit such as "min", or 0.
func TimeUnit(word string) float64 { return timeUnits[unitKey(word)] }

func unitKey(word string) string { return strings.TrimPrefix(table.NewName(word).Key, "in") }

// timingNames has times before speeds, and speeds that are driven before limits. A unit may follow each key.
var timingNames = []struct {
	isTime bool
	// unit is the one that these names always have, or 0.
	unit float64
	keys string
}{
	{true, 0, "traveltime travtime drivetime drivingtime freeflowtime freeflowtraveltime fftime ftime fftt duration time tt"},
	{true, 60, "minutes"},
	{true, 1, "seconds"},
	{false, 0, "speed travelspeed avgspeed averagespeed meanspeed freespeed freeflowspeed ffspeed"},
	{false, KPH, "kph kmh maxspeed maxspeedforward maxspeedbackward"},
	{false, MPH, "mph"},
	{false, 0, "speedlimit speedlim spdlimit spdlim postedspeed postedspeedlimit"},
}

// timingCalled returns what a name says of a column, and whether it is that of a Timing.
func timingCalled(name table.Name) (Timing, bool) {
	if name.Key == "freeflow" { // all that a shapefile leaves of free_flow_time, and of free_flow_speed
		return Timing{}, false
	}
	rank := 0
	for _, kind := range timingNames {
		for key := range strings.FieldsSeq(kind.keys) {
			rank++
			t := Timing{IsTime: kind.isTime, rank: rank}
			if rest, ok := strings.CutPrefix(name.Key, key); ok && t.unitCalled(rest) != 0 {
				t.Unit = t.unitCalled(rest)
				return t, true
			}
			if (table.Header{name}).Index(key) == 0 {
				t.Unit = cmp.Or(t.unitCalled(name.Remark), kind.unit, matsimUnit(name))
				return t, true
			}
		}
	}
	return Timing{}, false
}

// matsimUnit tells MATSim's freespeed, which keeps its name in an export, from GMNS's free_speed.
func matsimUnit(name table.Name) float64 {
	if strings.EqualFold(name.Text, "freespeed") {
		return 1
	}
	return 0
}

func (t Timing) unitCalled(word string) float64 {
	if t.IsTime {
		return TimeUnit(word)
	}
	return SpeedUnit(word)
}

// bestTimings puts the best first, and keeps few, since each is a pass over the file.
func bestTimings(timings []Timing) []Timing {
	const most = 8
	slices.SortStableFunc(timings, func(a, b Timing) int { return cmp.Compare(a.rank, b.rank) })
	return timings[:min(len(timings), most)]
}

// tableTimings returns a table's columns of times and speeds, the best first.
func tableTimings(t *table.Table) []Timing {
	var timings []Timing
	isUXsim := t.Header.Index("kappa") >= 0 && t.Header.Index("start") >= 0
	for i, name := range t.Header {
		if isUXsim && name.Text == "u" {
			name = table.NewName("free_flow_speed (m/s)")
		}
		if timing, ok := timingCalled(name); ok && !t.Columns[i].Blank() {
			timing.Column = tableColumn(t, i)
			timing.Unit = cmp.Or(timing.unitCalled(t.Units.Cell(i)), timing.Unit)
			timings = append(timings, timing)
		}
	}
	return bestTimings(timings)
}

// AssumeUnits gives the network's times and speeds the units of its format, unless they state their own. Either may be 0.
func (n *Network) AssumeUnits(ofTime, ofSpeed float64) {
	for i := range n.Timings {
		if t := &n.Timings[i]; t.IsTime {
			t.Unit = cmp.Or(t.Unit, ofTime)
		} else {
			t.Unit = cmp.Or(t.Unit, ofSpeed)
		}
	}
}
