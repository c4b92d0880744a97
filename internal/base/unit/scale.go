package unit

import "rbmp/internal/base/number"

// Scale shows many lengths in one unit, which need not be the one that they are given in.
type Scale struct {
	Unit Unit
	// Factor converts a given length to Unit.
	Factor float64
}

// ScaleFor returns the scale of a length's natural unit, for the lengths that are shown beside it.
func (u Unit) ScaleFor(length float64) Scale {
	natural, factor := u.Natural(length)
	return Scale{natural, factor}
}

// AsGiven returns the scale that converts nothing.
func (u Unit) AsGiven() Scale { return Scale{u, 1} }

// Of writes a given length with the scale's unit.
func (s Scale) Of(length float64) string { return s.Unit.Of(length * s.Factor) }

// Digits writes a given length to significant digits, and leaves the unit to a heading.
func (s Scale) Digits(length float64, digits int) string {
	return number.Digits(length*s.Factor, digits)
}
