package street

import (
	"strings"
	"unicode"

	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
)

// Class returns the word for a record's kind of road, or "". Of a list, it takes the first.
func Class(tags *source.Tags, index int) string {
	for _, tag := range classTags {
		if words := items(record{tags, index}.get(tag)); words != nil {
			return words[0]
		}
	}
	return ""
}

// IsUnsaid reports a cell of a Timing that does not claim to give a value.
func IsUnsaid(t source.Timing, cell string) bool {
	// OpenStreetMap's "none" is a road with no limit, whereas Python's "None" is a blank.
	if cell == "none" && strings.EqualFold(t.Name, "maxspeed") {
		return false
	}
	return table.Missing(cell) || oneOf(strings.ToLower(cell), "signals", "variable", "unknown", "unposted", "default", "implicit")
}

// Timed reads a cell of a Timing, in seconds or in metres a second. A plain number is in the Timing's unit.
func Timed(t source.Timing, cell string) (value float64, ok bool) {
	if value, ok := t.Number(cell); ok {
		return value * t.Unit, true
	}
	if t.IsTime {
		return duration(cell)
	}
	return meanSpeed(cell, t.Unit)
}

// duration reads "90 s", "1.5 min" or "0:01:30".
func duration(cell string) (seconds float64, ok bool) {
	if strings.Count(cell, ":") != 2 {
		value, unit, ok := withUnit(cell)
		return value * source.TimeUnit(unit), ok && source.TimeUnit(unit) != 0
	}
	for part := range strings.SplitSeq(cell, ":") {
		value, ok := table.Number(part)
		if !ok || strings.HasPrefix(part, "-") {
			return 0, false
		}
		seconds = 60*seconds + value
	}
	return seconds, true
}

// withUnit cuts a number from the letters after it.
func withUnit(cell string) (value float64, unit string, ok bool) {
	end := strings.IndexFunc(cell, unicode.IsLetter)
	if end < 0 {
		end = len(cell)
	}
	value, ok = table.Number(strings.TrimSpace(cell[:end]))
	return value, cell[end:], ok
}

// meanSpeed reads one speed, or a list such as "30;50" or "['30 mph', '40 mph']".
func meanSpeed(cell string, unit float64) (mean float64, ok bool) {
	separators := ";|"
	if strings.HasPrefix(cell, "[") { // elsewhere a comma is a decimal mark
		separators += `[]'",`
	}
	sum, count := 0.0, 0
	for item := range strings.FieldsFuncSeq(strings.ToLower(cell), func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		if speed, ok := oneSpeed(strings.TrimSpace(item), unit); ok {
			sum += speed
			count++
		}
	}
	return sum / float64(max(count, 1)), count > 0
}

func oneSpeed(item string, unit float64) (speed float64, ok bool) {
	value, word, ok := withUnit(item)
	if !ok {
		speed = impliedLimit(item) * source.KPH
		return speed, speed > 0
	}
	if word != "" {
		unit = source.SpeedUnit(word)
	}
	return value * unit, unit != 0
}

const kphInMPH = source.MPH / source.KPH

// impliedLimits gives OpenStreetMap's words in km/h: first as most countries have them, and then the exceptions.
// Where there is no limit, the speed is the one that Germany advises.
var impliedLimits = map[string]float64{
	"none": 130, "walk": 7, "living_street": 20, "bicycle_road": 30, "urban": 50, "rural": 90, "trunk": 100, "motorway": 130,
	"nsl_restricted": 30 * kphInMPH, "nsl_single": 60 * kphInMPH, "nsl_dual": 70 * kphInMPH,

	"at:living_street": 7, "de:living_street": 7,
	"be-bru:urban": 30, "by:urban": 60, "ru:urban": 60, "za:urban": 60, "gb:urban": 30 * kphInMPH,
	"be-bru:rural": 70, "be-vlg:rural": 70, "ch:rural": 80, "dk:rural": 80, "fr:rural": 80, "nl:rural": 80, "no:rural": 80,
	"at:rural": 100, "de:rural": 100, "za:rural": 100, "gb:rural": 60 * kphInMPH,
	"by:motorway": 110, "no:motorway": 110, "ru:motorway": 110, "be:motorway": 120, "ch:motorway": 120,
	"bg:motorway": 140, "pl:motorway": 140, "gb:motorway": 70 * kphInMPH,
}

// impliedLimit returns the km/h of a word such as "walk", "de:urban" or "de:zone30", or 0.
func impliedLimit(word string) float64 {
	word = strings.Replace(word, "uk:", "gb:", 1)
	if limit, ok := impliedLimits[word]; ok {
		return limit
	}
	country, kind, _ := strings.Cut(word, ":")
	limit, isZone := table.Number(strings.TrimPrefix(strings.TrimPrefix(kind, "zone"), ":"))
	switch {
	case !isZone:
		return impliedLimits[kind]
	case country == "gb":
		return limit * kphInMPH
	}
	return limit
}
