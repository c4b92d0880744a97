// Package unit names and converts units of length.
package unit

import (
	"strings"

	"rbmp/internal/base/number"
)

// Unit is "m", "km", "ft", "mi", a label of the user's own, or "" for none.
type Unit string

var known = []struct {
	unit   Unit
	metres float64
	names  string
}{
	{"m", 1, " m metre metres meter meters "},
	{"km", 1000, " km kilometre kilometres kilometer kilometers "},
	{"ft", 0.3048, " ft foot feet "},
	{"mi", 1609.344, " mi mile miles "},
}

// Parse returns the short form of a known unit, and any other label as it is.
func Parse(text string) Unit {
	for _, k := range known {
		if strings.Contains(k.names, " "+strings.ToLower(text)+" ") {
			return k.unit
		}
	}
	return Unit(text)
}

// Metres returns the unit's size, or 0 if it is not known.
func (u Unit) Metres() float64 {
	for _, k := range known {
		if k.unit == u {
			return k.metres
		}
	}
	return 0
}

// String returns the word to put after a number.
func (u Unit) String() string {
	if u == "" {
		return "units"
	}
	return string(u)
}

// Of writes a length with this unit.
func (u Unit) Of(length float64) string {
	if u == "" && length == 1 {
		return "1 unit"
	}
	return number.Short(length) + " " + u.String()
}

// Natural returns the unit of the same system in which a length is easiest to picture, as
// 15.4 m is for 0.0154 km, and the factor that converts to it.
func (u Unit) Natural(length float64) (natural Unit, factor float64) {
	switch {
	case u == "km" && length < 1:
		natural = "m"
	case u == "mi" && length < 0.25:
		natural = "ft"
	case u == "m" && length >= 2000:
		natural = "km"
	case u == "ft" && length >= 5280:
		natural = "mi"
	default:
		return u, 1
	}
	return natural, u.Metres() / natural.Metres()
}

// Naturally writes a length in its natural unit.
func (u Unit) Naturally(length float64) string { return u.ScaleFor(length).Of(length) }
