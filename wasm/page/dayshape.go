//go:build js && wasm

package main

import (
	"fmt"

	"rbmp/internal/app/sketch"
	"rbmp/internal/base/number"
	"rbmp/pkg/graph"
	"rbmp/wasm/dom"
)

// dayShape shows how a day's trips are spread over its hours, as bars that a pointer or the keyboard can redraw.
type dayShape struct {
	editor *editor

	bars  dom.Element
	day   sketch.Day
	hours sketch.Hours
	// hour is the one that the keyboard is at, or that the pointer last drew.
	hour    int
	drawing bool
}

func (d *dayShape) listen() {
	d.bars, d.hour = find(".day-bars"), 7
	d.bars.On("pointerdown", func(e dom.Event) {
		e.Capture(d.bars)
		d.drawing = true
		d.draw(e, false)
	})
	d.bars.On("pointermove", func(e dom.Event) {
		if d.drawing {
			d.draw(e, true)
		}
	})
	d.bars.On("lostpointercapture", func(dom.Event) {
		d.drawing = false
		d.editor.endStep()
		d.commit()
	})
	d.bars.On("keydown", d.key)
}

// follow takes the day from the form, as each run starts. A profile that cannot be read leaves the bars flat.
func (d *dayShape) follow() {
	if d.editor.form.Control("profile") == nil {
		return
	}
	day, ok := sketch.ReadDay(d.editor.form.Value("profile"))
	if !ok {
		day, _ = sketch.ReadDay("flat")
	}
	d.day = day.Drawn()
	d.hours, _ = sketch.ReadHours(d.editor.input())
	d.show()
}

func (d *dayShape) show() {
	d.bars.SetHTML(d.day.Bars(d.hours, d.hour))
	d.bars.SetAttribute("aria-valuenow", number.Exact(d.day[d.hour]))
	d.bars.SetAttribute("aria-valuetext", fmt.Sprintf("%02d:00, height %g", d.hour, d.day[d.hour]))
}

// draw sets the hour under a pointer. A stroke also sets those that it has passed over.
func (d *dayShape) draw(e dom.Event, stroke bool) {
	box := d.bars.Box()
	hour, height := sketch.Locate(graph.XY{X: (e.At().X - box.X) / box.Width, Y: (e.At().Y - box.Y) / box.Height})
	for between := min(hour, d.hour) + 1; stroke && between < max(hour, d.hour); between++ {
		d.day.Set(between, height)
	}
	d.hour = hour
	d.day.Set(hour, height)
	d.show()
}

func (d *dayShape) key(e dom.Event) {
	across := map[string]int{"ArrowLeft": -1, "ArrowRight": 1}[e.Key()]
	up := map[string]float64{"ArrowUp": 1, "ArrowDown": -1, "PageUp": 5, "PageDown": -5}[e.Key()]
	if across == 0 && up == 0 || e.Modified() {
		return
	}
	e.Consume()
	d.hour = (d.hour + across + 24) % 24
	d.day.Set(d.hour, d.day[d.hour]+up)
	d.show()
	if up != 0 {
		d.commit()
	}
}

func (d *dayShape) commit() {
	d.editor.form.Choose("profile", d.day.String())
	d.editor.edited("profile")
}
