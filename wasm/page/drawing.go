//go:build js && wasm

package main

import (
	"context"
	"math"
	"slices"

	"rbmp/internal/app/param"
	"rbmp/internal/app/view"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
	"rbmp/wasm/dom"
)

// drawing keeps a slot showing the newest view.Drawing asked for, at the slot's width.
type drawing struct {
	view.Drawing
	// run is the run that asked for it.
	run  context.Context
	slot *slot
	// frame is the slot's element. Measuring it makes the browser lay the page out, so its width is kept for the run.
	frame   dom.Element
	width   float64
	painter painter
	animate func(*drawing)
	onDrawn func(samePlace bool)
	showing drawn
	// spots and handles are those of the picture that is showing. It stays while a handle is held.
	spots   picture.Spots
	handles []picture.Handle
	held    bool
	// place is set for a map that can be drawn on.
	place picture.Frame
}

type drawn struct {
	key   any
	width float64
}

// magnification is the window's pixels to one of a drawing's. It is above 1 only while presenting,
// when drawings are drawn narrower than their slots and scaled up, text and all.
var magnification = 1.0

// within converts a place in the window to the pixels of the drawing that fills a box.
func within(box dom.Box, at graph.XY) graph.XY {
	return graph.XY{X: (at.X - box.X) / magnification, Y: (at.Y - box.Y) / magnification}
}

// wanted reports whether the current run asked for the drawing.
func (d *drawing) wanted() bool { return d != nil && d.run.Err() == nil }

func (s *screen) draw(run context.Context, name string, request view.Drawing) {
	d := s.drawings[name]
	if d == nil {
		d = &drawing{slot: s.slots[name], frame: s.slots[name].elements[0], animate: s.animate, onDrawn: s.onDrawn}
		s.drawings[name] = d
	}
	if d.run != run {
		d.width = 0
	}
	d.Drawing, d.run = request, run
	d.update()
}

func (s *screen) refit() {
	for _, d := range s.drawings {
		d.width = 0
		d.update()
	}
}

func (d *drawing) update() {
	d.painter.request(d.frame, d.paint, func() {
		if d.Replay != nil && d.wanted() && d.showing.key != nil {
			d.animate(d)
		}
	})
}

// painter draws in a frame, one request at a time, and skips those overtaken meanwhile.
// due is set by each request, and busy while a goroutine serves them.
type painter struct{ due, busy bool }

// request calls paint, and then finish once nothing more is due.
func (p *painter) request(frame dom.Element, paint, finish func()) {
	p.due = true
	if p.busy {
		return
	}
	p.busy = true
	frame.Toggle("data-drawing", true) // which also unhides an empty drawing, so that it has a width
	go func() {
		for p.due {
			p.due = false
			paint()
		}
		finish()
		p.busy = false
		frame.Toggle("data-drawing", false)
	}()
}

func (d *drawing) paint() {
	const narrowest, large = 240, 100_000
	if !d.wanted() {
		return
	}
	if d.width == 0 {
		d.width = d.frame.Box().Width
	}
	if d.width == 0 && d.frame.Closest(".step").Exists() { // a step that nobody has reached costs nothing
		d.slot.freshen()
		return
	}
	next := drawn{d.Key, max(math.Floor(d.width/magnification), narrowest)}
	if d.width == 0 && d.showing.width > 0 {
		next.width = d.showing.width // it is out of sight, and will most likely return at the width that it had
	}
	run := d.run // a newer request may replace d.run during the drawing
	if next == d.showing || d.held {
		d.slot.freshen()
		return
	}
	made, err := d.Draw(run, next.width)
	// Taking in a city's map all at once would hold up the page, so the browser gets a turn between the steps.
	yieldIfLarge := func() {
		if len(made.Body) > large {
			dom.Yield()
		}
	}
	yieldIfLarge()
	html := made.Inline()
	yieldIfLarge()
	if run.Err() != nil || d.held {
		return
	}
	if err != nil {
		next = drawn{}
		html = markup.F(`<p class="failure">This figure is missing. %s `+
			`<button type="button" data-action="again">Try again</button></p>`, param.Sentence(err))
	}
	d.showing, d.spots, d.handles = next, made.Spots, made.Handles
	d.describeKeys()
	d.slot.freshen()
	replaceKeepingFocus(d.frame, html)
	d.slot.html = unknown
	d.frame.Toggle("data-zoomed", false)
	samePlace := slices.Equal(d.place.Corners, made.Frame.Corners)
	d.place = made.Frame
	if made.Frame.Corners != nil {
		d.onDrawn(samePlace)
	}
	yieldIfLarge()
}

// describeKeys lets the keyboard reach a chart's readout. Maps and boards have labels of their own.
func (d *drawing) describeKeys() {
	if d.spots == "" || d.frame.Closest(".map, .board").Exists() {
		return
	}
	label := "Figure. Left and Right read its values."
	for _, h := range d.handles {
		if h.Upright {
			label += " Up and Down move the target."
		} else {
			label += " Enter moves your case there."
		}
	}
	d.frame.SetAttribute("tabindex", "0")
	d.frame.SetAttribute("role", "group")
	d.frame.SetAttribute("aria-label", label)
}
