// Package chart describes charts as plain data. Drawing them needs gonum/plot,
// which is large, so that is left to the package render.
package chart

import (
	"cmp"
	"math"
	"strings"

	"rbmp/internal/base/number"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
)

// Shape is how a series is drawn.
type Shape uint8

// The shapes.
const (
	Line       Shape = iota
	Markers          // with error bars, if the series has margins
	MarkedLine       // both
	Cloud            // many faint dots
	Bars             // centred on evenly spaced X
	Vertical         // a rule at each X
	Horizontal       // a rule at each Y
)

// Series is one set of points. Those with a NaN are left out.
type Series struct {
	// Name labels it in the data and, unless Unlisted, in the legend.
	Name     string
	Unlisted bool
	// Exported, if set, replaces Name in the data, where a released name must stay.
	Exported string
	// Equation is the key of the formula that its name opens. A name such as "Eq. 22" needs none.
	Equation string
	// Rank orders the legend, highest first. If a line Leads, it is drawn boldly over the others.
	Rank  int
	Leads bool
	Shape Shape
	Ink   ink.Ink
	X, Y  []float64
	// Margin is half the height of each point's 95% interval.
	Margin []float64
	// Group tells apart series of one name. If Tagged, it is written beside the last point.
	Group  string
	Tagged bool
	// Drags, if set, lets the user drag the first marker or a Vertical rule along x, or a Horizontal rule along y, to change those fields.
	Drags []picture.Setting
}

// Add appends a point.
func (s *Series) Add(x, y float64) { s.X, s.Y = append(s.X, x), append(s.Y, y) }

// AddWithin appends a point and its margin.
func (s *Series) AddWithin(x, y, margin float64) {
	s.Add(x, y)
	s.Margin = append(s.Margin, margin)
}

// Axis is an axis's label, with its unit, and its kind of scale.
type Axis struct {
	Label string
	// Exported, if set, replaces Label in the data, where a released heading must stay.
	Exported string
	// Scaled marks the distances that Chart.In converts. Their unit ends the label, in brackets.
	Scaled bool
	// FromZero includes zero, Percent labels fractions, and Whole keeps ticks to whole numbers.
	FromZero, Percent, Whole, Log bool
	// From and To, if they differ, are included, which holds the axis still while data arrives.
	From, To float64
}

// Chart is a chart, with its series in the order drawn.
type Chart struct {
	// Description is the text alternative.
	Title, Description string
	X, Y               Axis
	Series             []Series
}

// CSV returns the chart's data, a row for each point. The last column holds
// source, which names the parameters.
func (c Chart) CSV(source string) string {
	var csv markup.Sheet
	csv.Row("series", cmp.Or(c.X.Exported, c.X.Label), cmp.Or(c.Y.Exported, c.Y.Label), "95% margin", "parameters")
	for _, s := range c.Series {
		for i := range max(len(s.X), len(s.Y)) {
			csv.Row(strings.TrimSpace(cmp.Or(s.Exported, s.Name)+" "+s.Group), cell(s.X, i), cell(s.Y, i), cell(s.Margin, i), source)
			source = "" // once is enough
		}
	}
	return csv.String()
}

func cell(values []float64, i int) string {
	if i >= len(values) || math.IsNaN(values[i]) {
		return ""
	}
	return number.Exact(values[i])
}
