//go:build js && wasm

package main

import (
	"context"
	"math"
	"strconv"

	"rbmp/internal/app/param"
	"rbmp/internal/app/view"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
	"rbmp/wasm/dom"
)

// figure keeps a slot showing the newest drawing asked for, at the slot's
// width. It draws one at a time, and skips those overtaken meanwhile.
type figure struct {
	view.Drawing
	// run is the run that asked for it.
	run  context.Context
	slot *slot
	// element is the slot's. Measuring it makes the browser lay the page out, so its width is kept for the run.
	element dom.Element
	width   float64
	// due is set by each request, and busy while a goroutine serves them.
	due, busy bool
	showing   drawn
	// spots and handles are those of the drawing that is showing. It stays while a handle is held.
	spots   picture.Spots
	handles []picture.Handle
	held    bool
}

type drawn struct {
	key   any
	width float64
}

// magnification is the window's pixels to one of a drawing's. It is above 1 only while presenting,
// when figures are drawn narrower than their slots and scaled up, text and all.
var magnification = 1.0

// within converts a place in the window to the pixels of the drawing that fills a box.
func within(box dom.Box, at graph.XY) graph.XY {
	return graph.XY{X: (at.X - box.X) / magnification, Y: (at.Y - box.Y) / magnification}
}

// wanted reports whether the current run asked for the figure.
func (f *figure) wanted() bool { return f != nil && f.run.Err() == nil }

func (s *screen) draw(run context.Context, name string, request view.Drawing) {
	f := s.figures[name]
	if f == nil {
		f = &figure{slot: s.slots[name], element: s.slots[name].elements[0]}
		s.figures[name] = f
	}
	if f.run != run {
		f.width = 0
	}
	f.Drawing, f.run = request, run
	f.update()
}

func (s *screen) refit() {
	for _, f := range s.figures {
		f.width = 0
		f.update()
	}
}

func (f *figure) update() {
	f.due = true
	if f.busy {
		return
	}
	f.busy = true
	f.element.Toggle("data-drawing", true) // which also unhides an empty figure, so that it has a width
	go func() {
		for f.due && f.wanted() {
			f.due = false
			f.paint()
		}
		if f.Replay != nil && f.wanted() && f.showing.key != nil {
			fleetPlayer.start(f)
		}
		f.busy = false
		f.element.Toggle("data-drawing", false)
	}()
}

func (f *figure) paint() {
	const narrowest, large = 240, 100_000
	if f.element.Closest(heldBack).Exists() {
		f.slot.freshen()
		return
	}
	if f.width == 0 {
		f.width = f.element.Box().Width
	}
	next := drawn{f.Key, max(math.Floor(f.width/magnification), narrowest)}
	if f.width == 0 && f.showing.width > 0 {
		next.width = f.showing.width // it is out of sight, and will most likely return at the width that it had
	}
	run := f.run // a newer request may replace f.run during the drawing
	if next == f.showing || f.held {
		f.slot.freshen()
		return
	}
	drawing, err := f.Draw(run, next.width)
	// Taking in a city's map all at once would hold up the page, so the browser gets a turn between the steps.
	yieldIfLarge := func() {
		if len(drawing.Body) > large {
			dom.Yield()
		}
	}
	yieldIfLarge()
	html := drawing.Inline()
	yieldIfLarge()
	if run.Err() != nil || f.held {
		return
	}
	if err != nil {
		next = drawn{}
		html = markup.F(`<p class="failure">This figure is missing. %s `+
			`<button type="button" data-action="again">Try again</button></p>`, param.Sentence(err))
	}
	f.showing, f.spots, f.handles = next, drawing.Spots, drawing.Handles
	f.describeKeys()
	f.slot.freshen()
	f.element.SetHTML(html)
	f.slot.html = unknown
	f.element.Toggle("data-zoomed", false)
	yieldIfLarge()
}

// describeKeys lets the keyboard reach a chart's readout. Maps and boards have labels of their own.
func (f *figure) describeKeys() {
	if f.spots == "" || f.element.Closest(".map, .board").Exists() {
		return
	}
	label := "Figure. Left and Right read its values."
	for _, h := range f.handles {
		if h.Upright {
			label += " Up and Down move the target."
		} else {
			label += " Enter moves your case there."
		}
	}
	f.element.SetAttribute("tabindex", "0")
	f.element.SetAttribute("role", "group")
	f.element.SetAttribute("aria-label", label)
}

// addFigureTools gives every figure its download buttons.
func addFigureTools() {
	for i, holder := range dom.Root().All("figure[data-exports]") {
		caption := holder.Find("figcaption")
		caption.SetAttribute("id", "caption-"+strconv.Itoa(i))
		var buttons markup.Builder
		for _, format := range [][2]string{{"svg", "SVG"}, {"png", "PNG"}, {"csv", "CSV"}} {
			if format[0] != "csv" || holder.Attribute("data-exports") == "data" {
				buttons.F(`<button type="button" class="quiet" data-action="%s" aria-label="Download %s" aria-describedby="caption-%d">%[2]s</button>`,
					format[0], format[1], i)
			}
		}
		caption.Insert("beforeend", markup.F(`<span class="exports">%s</span>`, buttons.HTML()))
	}
}
