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

// How near a mouse and a finger must come to a thing, in pixels.
const mouseReach, fingerReach = 10, 22

// pointing gives a drawing its readout, under the pointer, a finger or the keyboard.
type pointing struct {
	*app
	frame dom.Element
	lit   picture.Spot
	// handle is the one being dragged, if any.
	handle *picture.Handle
}

func (a *app) listenForPointing() {
	for _, frame := range dom.Root().All("figure:not(.board) > .drawing") {
		p := &pointing{app: a, frame: frame}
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
			if p.handle != nil { // anywhere else, a finger scrolls the page
				e.Consume()
			}
		})
		if strings.HasPrefix(frame.Attribute("data-slot"), "own-") {
			p.listenToPairs(frame.Closest("form").Find(`[data-slot="pairs"]`))
		}
	}
}

// shown returns the drawing that is showing, or an empty one.
func (p *pointing) shown() *drawing {
	if d := p.screen.drawings[p.frame.Attribute("data-slot")]; d != nil && p.frame.Find("svg").Exists() {
		return d
	}
	return &drawing{}
}

// world is the element in whose coordinates the spots lie. On a map it pans and zooms.
func (p *pointing) world() dom.Element {
	if world := p.frame.Find(".world"); world.Exists() {
		return world
	}
	return p.frame.Find("svg")
}

// locate returns where a pointer is among the spots, and how far it reaches there.
func (p *pointing) locate(e dom.Event) (at graph.XY, reach float64) {
	x, y, scale := p.world().Origin()
	_, at = pointerOf(e)
	reach = mouseReach
	if e.ByFinger() {
		reach = fingerReach
	}
	return graph.XY{X: (at.X - x) / scale, Y: (at.Y - y) / scale}, reach / scale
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
	if p.handle != nil {
		p.drag(at)
		return
	}
	p.frame.Toggle("data-over-point", d.handleAt(at, 1.4*reach) != nil)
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
	if e.Modified() {
		return
	}
	if places == 0 {
		if !p.moveHandleByKey(e) {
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

// listenToPairs lights the route of the row that is pointed at, or that the arrow keys reach.
func (p *pointing) listenToPairs(table dom.Element) {
	choose := func(row dom.Element) {
		demand, err := strconv.Atoi(row.Attribute("data-demand"))
		spot, found := p.shown().spots.Route(demand)
		if err != nil || !found {
			return
		}
		table.Find("[aria-current]").SetAttribute("aria-current", "")
		row.SetAttribute("aria-current", "true")
		p.light(spot, spot.Corner())
	}
	// Not pointerover, which a resting mouse also gets when the keyboard scrolls a row under it.
	table.On("pointerdown", func(e dom.Event) { choose(e.Target().Closest("tr")) })
	table.On("pointermove", func(e dom.Event) {
		if row := e.Target().Closest("tr"); !row.Is("[aria-current]") || p.lit.Kind != picture.RouteSpot {
			choose(row)
		}
	})
	table.On("keydown", func(e dom.Event) {
		rows := map[string]int{"ArrowDown": 1, "ArrowUp": -1}[e.Key()]
		if rows == 0 || p.shown().spots == "" || !e.Target().Is(".scroll") {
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
func (p *pointing) light(spot picture.Spot, beside graph.XY) {
	if spot != p.lit || !p.frame.Find(".lit").Exists() {
		p.dim()
		p.lit = spot
		p.world().Insert("beforeend", spot.Light())
		p.frame.Insert("beforeend", markup.F(`<p class="readout" aria-hidden="true">%s</p>`, spot.Text))
	}
	const gap = 16
	x, y, scale := p.world().Origin()
	frame, readout := p.frame.Box(), p.frame.Find(".readout")
	size := readout.Box()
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
	readout.SetStyle("transform", fmt.Sprintf("translate(%.0fpx, %.0fpx)", left, top))
}

func (p *pointing) dim() {
	p.lit = picture.Spot{}
	p.frame.Find(".lit").Remove()
	p.frame.Find(".readout").Remove()
}
