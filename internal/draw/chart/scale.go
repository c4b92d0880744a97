package chart

import (
	"slices"
	"strings"

	"rbmp/internal/base/unit"
)

// In returns a copy whose Scaled axes show a scale's unit. A drag still sets its fields in their own.
// The zero scale converts nothing.
func (c Chart) In(scale unit.Scale) Chart {
	if scale.Factor == 0 {
		return c
	}
	across, up := c.X.convert(scale), c.Y.convert(scale)
	c.Series = slices.Clone(c.Series)
	for i := range c.Series {
		s := &c.Series[i]
		s.X, s.Y, s.Margin = times(s.X, across), times(s.Y, up), times(s.Margin, up)
		dragged := across
		if s.Shape == Horizontal {
			dragged = up
		}
		s.Drags = slices.Clone(s.Drags)
		for k := range s.Drags {
			s.Drags[k].Factor /= dragged
		}
	}
	return c
}

// convert puts a Scaled axis in a scale's unit, and returns the factor for the values along it.
func (a *Axis) convert(scale unit.Scale) float64 {
	if !a.Scaled {
		return 1
	}
	quantity, _, _ := strings.Cut(a.Label, " (")
	a.Label = quantity + " (" + scale.Unit.String() + ")"
	a.From, a.To = a.From*scale.Factor, a.To*scale.Factor
	return scale.Factor
}

func times(values []float64, factor float64) []float64 {
	values = slices.Clone(values)
	for i := range values {
		values[i] *= factor
	}
	return values
}
