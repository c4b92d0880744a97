// Package ink is the palette of every drawing. A formula, demand and supply
// each keep one colour and dash, chosen to stay apart under colour blindness.
//
// Drawings carry their light colours as attributes, so they stand alone, and a
// class for each, through which the page's style sheet gives them its theme.
package ink

import (
	"fmt"
	"strings"

	"rbmp/internal/draw/markup"
)

// Ink is a colour with a meaning.
type Ink uint8

// The palette.
const (
	Text Ink = iota
	Muted
	Grid
	Paper
	Street
	LeftOut
	Route
	Demand
	Supply
	Simulated
	Instances
	Exact
	Balanced
	BoundaryFree
	ClosedForm
	Recursive
	Network
	AnyNetwork
	Fleet
	lowest
	low
	middling
	high
	highest
)

// Ramp shades a quantity from low to high. In each theme it stands out more from the paper at every step.
var Ramp = [...]Ink{lowest, low, middling, high, highest}

var palette = [...]struct {
	name, light, dark string
	dashes            []float64
}{
	Text:         {"text", "#1d2228", "#e9e7e2", nil},
	Muted:        {"muted", "#5a626c", "#a6adb6", nil},
	Grid:         {"grid", "#e7e5df", "#2c3239", nil},
	Paper:        {"paper", "#ffffff", "#1b1f24", nil},
	Street:       {"street", "#b9bcc0", "#565e68", nil},
	LeftOut:      {"left-out", "#e6d7bf", "#4d4437", nil},
	Route:        {"route", "#27313b", "#f0ead8", nil},
	Demand:       {"demand", "#0072b2", "#5cb3f0", nil},
	Supply:       {"supply", "#d55e00", "#ff9152", nil},
	Simulated:    {"simulated", "#b5332e", "#ff8f85", nil},
	Instances:    {"instances", "#b4d4e8", "#385a72", nil},
	Exact:        {"exact", "#1d2228", "#e9e7e2", nil},
	Balanced:     {"balanced", "#a87500", "#e8b84a", []float64{10, 4}},
	BoundaryFree: {"boundary-free", "#737b85", "#9aa2ac", []float64{1, 4}},
	ClosedForm:   {"closed-form", "#a8489b", "#e39ad8", []float64{8, 4, 1, 4}},
	Recursive:    {"recursive", "#00876a", "#3fcfa8", []float64{5, 4}},
	Network:      {"network", "#d97a00", "#ffc933", []float64{14, 5, 1, 5}},
	AnyNetwork:   {"any-network", "#5b21b6", "#a080ff", nil},
	Fleet:        {"fleet", "#4338a8", "#aaa2ff", []float64{10, 4, 1, 4, 1, 4}},
	lowest:       {"lowest", "#e9b949", "#5b58b8", nil},
	low:          {"low", "#e8833a", "#a455b0", nil},
	middling:     {"middling", "#cf4450", "#e0627a", nil},
	high:         {"high", "#8c2981", "#f9975d", nil},
	highest:      {"highest", "#35106b", "#fde9a0", nil},
}

// Name returns the ink's name in the style sheet.
func (i Ink) Name() string { return palette[i].name }

// Dashes returns the pattern of the ink's lines, or nil for solid ones.
func (i Ink) Dashes() []float64 { return palette[i].dashes }

// attributes are written once, since a drawing under the hand uses hundreds in each frame.
var attributes = func() (all [len(palette)]struct{ fill, stroke, marker markup.HTML }) {
	for i, p := range palette {
		all[i].fill = markup.F(`class="fill-%s" fill="%s"`, p.name, p.light)
		all[i].stroke = markup.F(`class="stroke-%s" stroke="%s" fill="none"`, p.name, p.light)
		all[i].marker = markup.F(`class="fill-%s stroke-paper" fill="%s" stroke="%s"`, p.name, p.light, palette[Paper].light)
	}
	return all
}()

// Fill returns the attributes of a filled shape.
func (i Ink) Fill() markup.HTML { return attributes[i].fill }

// Stroke returns the attributes of an unfilled line.
func (i Ink) Stroke() markup.HTML { return attributes[i].stroke }

// Marker returns the attributes of a filled shape with a rim of paper, which
// keeps overlapping markers apart.
func (i Ink) Marker() markup.HTML { return attributes[i].marker }

// RGBA lets an ink pass through gonum/plot as a colour. The chart's canvas
// looks at the ink itself, so only the opacity matters.
func (Ink) RGBA() (r, g, b, a uint32) { return 0, 0, 0, 0xffff }

// StyleSheet defines a variable --NAME and the two classes of each ink.
// The page sets --light and --dark, which pick the theme.
func StyleSheet() string {
	var css strings.Builder
	for _, p := range palette {
		fmt.Fprintf(&css, ":root{--%s:var(--light,%s) var(--dark,%s)}", p.name, p.light, p.dark)
		fmt.Fprintf(&css, ".fill-%[1]s{fill:var(--%[1]s)}.stroke-%[1]s{stroke:var(--%[1]s)}\n", p.name)
	}
	return css.String()
}
