//go:build js && wasm

package main

import (
	"rbmp/internal/app/param"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
	"rbmp/wasm/dom"
)

// handles drags a chart's handles: "Your case" along its axis, and a target up and down.
type handles struct {
	readout   *readout
	editor    *editor
	previewer *previewer

	// held is the one being dragged, if any.
	held *picture.Handle
}

func (d *drawing) handleAt(at graph.XY, reach float64) *picture.Handle {
	for _, h := range d.handles {
		if h.Grips(at, 1.4*reach) {
			return &h
		}
	}
	return nil
}

// grab takes hold of the handle that a pointer reaches, and reports whether there is one.
func (s *handles) grab(at graph.XY, reach float64) bool {
	d := s.readout.shown()
	s.held = d.handleAt(at, reach)
	if s.held != nil {
		d.held = true // a new chart would have new axes, and take the handle from under the pointer
	}
	return s.held != nil
}

func (s *handles) drag(to graph.XY) {
	moved, value := s.held.Move(to)
	values := s.valuesAt(moved, value)
	s.previewer.change(values...)
	s.readout.frame.Find(".grip").Remove()
	s.readout.world().Insert("beforeend", moved.Grip())
	if values == nil {
		return
	}
	var list picture.SpotList
	label := s.editor.form.input(values[0].Name).Closest(".field").Find(".name").Text()
	ends := []graph.XY{{X: moved.At.X, Y: 30}, {X: moved.At.X, Y: s.readout.frame.Box().Height/magnification - 40}}
	if moved.Upright {
		ends = []graph.XY{{X: 50, Y: moved.At.Y}, moved.At}
	}
	list.Add(picture.ColumnSpot, 0, label+": "+values[0].Value, ends...)
	spot, _ := list.Spots().Under(to, 0)
	s.readout.light(spot, moved.At)
}

// valuesAt gives the values of those of a handle's fields that the form now has. A handle's only field is brought into use.
func (s *handles) valuesAt(h picture.Handle, value float64) (values []param.Pair) {
	if len(h.Sets) == 1 {
		s.editor.form.Imply(h.Sets[0].Field)
	}
	for _, setting := range h.Sets {
		if s.editor.form.Control(setting.Field) != nil {
			values = append(values, param.Pair{Name: setting.Field, Value: setting.Text(value)})
		}
	}
	return values
}

func (s *handles) release() {
	if s.held == nil {
		return
	}
	s.held = nil
	s.readout.dim()
	s.previewer.release()
	if d := s.readout.shown(); d.held {
		d.held = false
		d.showing = drawn{} // so that the grip returns to its place
		d.update()
	}
}

// moveByKey moves a target with Up and Down, and with Enter moves the case to the column that is lit.
func (s *handles) moveByKey(e dom.Event) bool {
	const step = 10
	for _, h := range s.readout.shown().handles {
		to := h.At
		switch {
		case h.Upright && e.Key() == "ArrowUp":
			to.Y -= step
		case h.Upright && e.Key() == "ArrowDown":
			to.Y += step
		case !h.Upright && e.Key() == "Enter" && s.readout.lit.Text != "":
			to = s.readout.lit.Vertex(0)
		default:
			continue
		}
		e.Consume()
		s.previewer.change(s.valuesAt(h.Move(to))...)
		s.previewer.release()
		return true
	}
	return false
}
