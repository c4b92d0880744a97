package task

import (
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
)

// Numbers are what a view puts into the formulas that it names. Each case may be nil.
type Numbers struct {
	// Source, if set, is a sentence that says where the numbers come from.
	Source  string
	Unit    unit.Unit
	Line    *LineCase
	Network *NetworkCase
	Profile *ProfileCase
	Fleet   *FleetNumbers
	// Outside is set if Network breaks the assumptions of Eq. 27.
	Outside bool
}

// Equation names a formula by its key, such as "eq22" or "exact".
type Equation struct {
	Key string
	Numbers
}

// Written is a formula written out.
type Written struct {
	Title, Body   markup.HTML
	LaTeX, Python string
	// Derivation is an anchor in the site's page of derivations, or "" for a formula of the paper's.
	Derivation string
}

// WriteEquation typesets a formula and puts numbers into it.
var WriteEquation = declare[Equation, Written]("equation", OnPainter)

// SizedChart is a chart to be drawn at a width.
type SizedChart struct {
	Chart chart.Chart
	Width float64
	// Scale, if set, is that of the chart's Scaled axes.
	Scale unit.Scale
}

// DrawChart draws a chart.
var DrawChart = declare[SizedChart, picture.Picture]("chart", OnPainter)

// DrawQR draws a link of up to limit.QRBytes as a QR code.
var DrawQR = declare[string, markup.HTML]("qr", OnPainter)
