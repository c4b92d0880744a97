//go:build js && wasm

package main

import (
	"fmt"
	"strconv"
	"strings"

	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
	"rbmp/wasm/dom"
)

// pointing passes what a pointer, a finger or the keyboard does on a drawing to its readout and its handles.
type pointing struct {
	readout
	editor    *editor
	previewer *previewer

	// held is the handle that is being dragged, if any.
	held *picture.Handle
}

func listenForPointing(screen *screen, editor *editor, previewer *previewer) {
	for _, frame := range dom.Root().All("figure:not(.board) > .drawing") {
		p := &pointing{readout: readout{screen: screen, frame: frame}, editor: editor, previewer: previewer}
		frame.On("pointerdown", p.pressed)
		frame.On("pointermove", p.moved)
		frame.On("lostpointercapture", func(dom.Event) { p.release() })
		frame.On("keydown", p.keyed)
		frame.On("blur", func(dom.Event) { p.dim() })
		frame.On("wheel", func(dom.Event) { p.dim() })
		frame.On("pointerleave", func(e dom.Event) {
			if !e.ByFinger() { // a finger would hide the readout, so that stays when it lifts
				p.dim()
			}
		})
		frame.On("touchstart", func(e dom.Event) {
			if p.held != nil { // anywhere else, a finger scrolls the page
				e.Consume()
			}
		})
		if strings.HasPrefix(frame.Attribute("data-slot"), "own-") {
			p.listenToPairs(frame.Closest("form").Find(`[data-slot="pairs"]`))
		}
	}
}

// onButton reports whether an event is meant for a formula's name in the legend.
func onButton(e dom.Event) bool { return e.Target().Is("button") }

func (p *pointing) pressed(e dom.Event) {
	d := p.shown()
	// A mouse has already lit what it is over.
	if d.spots == "" || !e.Primary() || d.handles == nil && !e.ByFinger() || onButton(e) {
		return
	}
	if p.grab(p.locate(e)) {
		e.Capture(p.frame)
	} else {
		p.moved(e)
	}
}

func (p *pointing) moved(e dom.Event) {
	d := p.shown()
	if d.spots == "" || !e.Primary() {
		return
	}
	if e.Pressed() && p.world().Is(".world") && e.Type() == "pointermove" {
		p.dim() // the map is being panned, and locating the pointer would make the browser lay it out again
		return
	}
	at, reach := p.locate(e)
	if p.held != nil {
		p.drag(at)
		return
	}
	if onButton(e) {
		p.dim()
		return
	}
	p.frame.Toggle("data-over-point", d.handleAt(at, reach) != nil)
	if spot, found := d.spots.Under(at, reach); found {
		p.light(spot, at)
	} else {
		p.dim()
	}
}

func (p *pointing) keyed(e dom.Event) {
	places := map[string]int{"n": 1, "p": -1}[strings.ToLower(e.Key())]
	if !p.world().Is(".world") { // a map's arrow keys pan
		places += map[string]int{"ArrowRight": 1, "ArrowLeft": -1, "End": 1 << 20, "Home": -1 << 20}[e.Key()]
	}
	if e.Modified() || e.Consumed() || onButton(e) {
		return
	}
	if places == 0 {
		if !p.moveByKey(e) {
			p.dim()
		}
		return
	}
	if spot, found := p.shown().spots.Next(p.lit, places); found {
		e.Consume()
		p.light(spot, spot.Corner())
		announce(strings.ReplaceAll(spot.Text, "\n", ". "))
	}
}

// How near a mouse and a finger must come to a thing, in pixels.
const mouseReach, fingerReach = 10, 22

// readout marks one spot of a drawing, and shows its text.
type readout struct {
	screen *screen
	frame  dom.Element
	lit    picture.Spot
}

// shown returns the drawing that is showing, or an empty one.
func (r *readout) shown() *drawing {
	if d := r.screen.drawings[r.frame.Attribute("data-slot")]; d != nil && r.frame.Find("svg").Exists() {
		return d
	}
	return &drawing{}
}

// world is the element in whose coordinates the spots lie. On a map it pans and zooms.
func (r *readout) world() dom.Element {
	if world := r.frame.Find(".world"); world.Exists() {
		return world
	}
	return r.frame.Find("svg")
}

// locate returns where a pointer is among the spots, and how far it reaches there.
func (r *readout) locate(e dom.Event) (at graph.XY, reach float64) { return locateIn(r.world(), e) }

func locateIn(world dom.Element, e dom.Event) (at graph.XY, reach float64) {
	x, y, scale := world.Origin()
	at, reach = e.At(), mouseReach
	if e.ByFinger() {
		reach = fingerReach
	}
	return graph.XY{X: (at.X - x) / scale, Y: (at.Y - y) / scale}, reach / scale
}

// listenToPairs lights the route of the row that is pointed at, or that the arrow keys reach.
func (r *readout) listenToPairs(table dom.Element) {
	choose := func(row dom.Element) {
		demand, err := strconv.Atoi(row.Attribute("data-demand"))
		spot, found := r.shown().spots.Route(demand)
		if err != nil || !found {
			return
		}
		table.Find("[aria-current]").SetAttribute("aria-current", "")
		row.SetAttribute("aria-current", "true")
		r.light(spot, spot.Corner())
	}
	// Not pointerover, which a resting mouse also gets when the keyboard scrolls a row under it.
	table.On("pointerdown", func(e dom.Event) { choose(e.Target().Closest("tr")) })
	table.On("pointermove", func(e dom.Event) {
		if row := e.Target().Closest("tr"); !row.Is("[aria-current]") || r.lit.Kind != picture.RouteSpot {
			choose(row)
		}
	})
	table.On("keydown", func(e dom.Event) {
		rows := map[string]int{"ArrowDown": 1, "ArrowUp": -1}[e.Key()]
		if rows == 0 || r.shown().spots == "" || !e.Target().Is(".scroll") {
			return
		}
		e.Consume()
		current, _ := strconv.Atoi(table.Find("[aria-current]").Attribute("data-row")) // with none, the first is next
		row := table.Find(`[data-row="` + strconv.Itoa(max(current+rows, 1)) + `"]`)
		choose(row)
		row.RevealNearby()
		announce(row.Spoken())
	})
}

// light marks a spot, and puts its text beside a point of the picture.
func (r *readout) light(spot picture.Spot, beside graph.XY) {
	if spot != r.lit || !r.frame.Find(".lit").Exists() {
		r.dim()
		r.lit = spot
		r.world().Insert("beforeend", spot.Light())
		r.frame.Insert("beforeend", markup.F(`<p class="readout" aria-hidden="true">%s</p>`, spot.Text))
	}
	const gap = 16
	x, y, scale := r.world().Origin()
	frame, text := r.frame.Box(), r.frame.Find(".readout")
	size := text.Box()
	x += beside.X*scale - frame.X
	y += beside.Y*scale - frame.Y
	if spot.Kind == picture.ColumnSpot {
		y = spot.Vertex(0).Y*scale + size.Height + gap
	}
	left := x + gap
	if left+size.Width > frame.Width {
		left = x - gap - size.Width
	}
	top := y - gap - size.Height
	if top < 0 {
		top = y + gap
	}
	left, top = max(min(left, frame.Width-size.Width), 0), max(min(top, frame.Height-size.Height), 0)
	text.SetStyle("transform", fmt.Sprintf("translate(%.0fpx, %.0fpx)", left, top))
}

func (r *readout) dim() {
	r.lit = picture.Spot{}
	r.frame.Find(".lit").Remove()
	r.frame.Find(".readout").Remove()
}
