//go:build js && wasm

package main

import (
	"rbmp/internal/app/param"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
	"rbmp/wasm/dom"
)

// This file drags a chart's handles: "Your case" along its axis, and a target up and down.

func (d *drawing) handleAt(at graph.XY, reach float64) *picture.Handle {
	for _, h := range d.handles {
		if h.Grips(at, 1.4*reach) {
			return &h
		}
	}
	return nil
}

// grab takes hold of the handle that a pointer reaches, and reports whether there is one.
func (p *pointing) grab(at graph.XY, reach float64) bool {
	d := p.shown()
	p.held = d.handleAt(at, reach)
	if p.held != nil {
		d.held = true // a new chart would have new axes, and take the handle from under the pointer
	}
	return p.held != nil
}

func (p *pointing) drag(to graph.XY) {
	moved, value := p.held.Move(to)
	values := p.valuesAt(moved, value)
	p.previewer.change(values...)
	p.frame.Find(".grip").Remove()
	p.world().Insert("beforeend", moved.Grip())
	if values == nil {
		return
	}
	var list picture.SpotList
	label := p.editor.form.input(values[0].Name).Closest(".field").Find(".name").Text()
	ends := []graph.XY{{X: moved.At.X, Y: 30}, {X: moved.At.X, Y: p.frame.Box().Height/magnification - 40}}
	if moved.Upright {
		ends = []graph.XY{{X: 50, Y: moved.At.Y}, moved.At}
	}
	list.Add(picture.ColumnSpot, 0, label+": "+values[0].Value, ends...)
	spot, _ := list.Spots().Under(to, 0)
	p.light(spot, moved.At)
}

// valuesAt gives the values of those of a handle's fields that the form now has. A handle's only field is brought into use.
func (p *pointing) valuesAt(h picture.Handle, value float64) (values []param.Pair) {
	if len(h.Sets) == 1 {
		p.editor.form.Imply(h.Sets[0].Field)
	}
	for _, setting := range h.Sets {
		if p.editor.form.Control(setting.Field) != nil {
			values = append(values, param.Pair{Name: setting.Field, Value: setting.Text(value)})
		}
	}
	return values
}

func (p *pointing) release() {
	if p.held == nil {
		return
	}
	p.held = nil
	p.dim()
	p.previewer.release()
	if d := p.shown(); d.held {
		d.held = false
		d.showing = drawn{} // so that the grip returns to its place
		d.update()
	}
}

// moveByKey moves a target with Up and Down, and with Enter moves the case to the column that is lit.
func (p *pointing) moveByKey(e dom.Event) bool {
	const step = 10
	for _, h := range p.shown().handles {
		to := h.At
		switch {
		case h.Upright && e.Key() == "ArrowUp":
			to.Y -= step
		case h.Upright && e.Key() == "ArrowDown":
			to.Y += step
		case !h.Upright && e.Key() == "Enter" && p.lit.Text != "":
			to = p.lit.Vertex(0)
		default:
			continue
		}
		e.Consume()
		p.previewer.change(p.valuesAt(h.Move(to))...)
		p.previewer.release()
		return true
	}
	return false
}
