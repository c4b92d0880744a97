//go:build js && wasm

package main

import (
	"fmt"
	"math"
	"strconv"

	"rbmp/internal/app/page/gesture"
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
	"rbmp/wasm/dom"
)

// streetMap pans and zooms a picture.StreetMap by pointer, wheel, key and button.
type streetMap struct {
	frame, svg dom.Element
	camera     picture.Camera
	pointers   gesture.Pointers
	painting   bool
}

func listenToMap(figure dom.Element) *streetMap {
	m := &streetMap{frame: figure.Find(".drawing")}
	m.frame.On("pointerdown", func(e dom.Event) {
		if e.Target().Closest("svg").Exists() && !e.Consumed() {
			m.pointers.Press(e.Pointer(), e.At())
			e.Capture(m.frame)
		}
	})
	m.frame.On("pointermove", func(e dom.Event) {
		if move, isDown := m.pointers.Drag(e.Pointer(), e.At()); isDown {
			m.frame.Toggle("data-panning", true)
			m.move(move)
		}
	})
	m.frame.On("lostpointercapture", func(e dom.Event) {
		m.pointers.Lift(e.Pointer())
		m.frame.Toggle("data-panning", false)
	})
	m.frame.On("wheel", func(e dom.Event) {
		// Until the map has the focus or is zoomed, the wheel scrolls the page past it.
		if e.Modified() || m.frame.Is(":focus, [data-zoomed]") {
			e.Consume()
			m.move(gesture.Wheel(e.Wheel(), e.At()))
		}
	})
	m.frame.On("dblclick", func(e dom.Event) {
		if !e.Consumed() {
			m.move(gesture.Move{Zoom: 2, About: e.At()})
		}
	})
	m.frame.On("keydown", func(e dom.Event) {
		if !e.Modified() && !e.Consumed() && m.press(e.Key()) {
			e.Consume()
		}
	})
	figure.On("click", func(e dom.Event) { m.press(e.Target().Closest("button").Attribute("data-key")) })
	return m
}

// redrawn keeps the pan and the zoom for a new drawing of the same place.
func (m *streetMap) redrawn(samePlace bool) {
	if !samePlace {
		m.camera = picture.Camera{}
	}
	if m.camera.Zoom > 1 {
		m.svg = m.frame.Find("svg")
		m.apply()
	}
}

// press acts on a key, and reports whether it is one of the map's.
func (m *streetMap) press(key string) bool {
	move, known := gesture.MapKeys[key]
	if known {
		box := m.frame.Box()
		move.About = graph.XY{X: box.X + box.Width/2, Y: box.Y + box.Height/2}
		m.move(move)
	}
	return known
}

func (m *streetMap) move(by gesture.Move) {
	svg := m.frame.Find("svg")
	if !svg.Exists() {
		return
	}
	box := svg.Box()
	if !svg.Same(m.svg) {
		m.svg = svg
		m.camera = picture.Camera{Width: box.Width / magnification, Height: box.Height / magnification, Zoom: 1}
	}
	about := within(box, by.About)
	m.camera.Move(by.Zoom, about.X, about.Y, by.Pan.X/magnification, by.Pan.Y/magnification)
	if !m.painting {
		m.painting = true
		go m.paint()
	}
}

func (m *streetMap) paint() {
	dom.NextFrame()
	m.painting = false
	m.apply()
}

func (m *streetMap) apply() {
	c := m.camera
	m.frame.Toggle("data-zoomed", c.Zoom > 1)
	m.svg.Find(".world").SetAttribute("transform", fmt.Sprintf("translate(%g %g) scale(%g)", c.X, c.Y, c.Zoom))
	// Markers grow a little with the zoom, since there is then room.
	m.svg.Find(".points").SetAttribute("stroke-width", fmt.Sprint(math.Min(math.Pow(c.Zoom, 0.25), 1.6)/c.Zoom))
	for _, arrows := range m.svg.All("[data-from-zoom]") {
		if from, err := strconv.ParseFloat(arrows.Attribute("data-from-zoom"), 64); err == nil {
			arrows.SetAttribute("display", picture.ArrowDisplay(c.Zoom, from))
		}
	}
	bar := m.svg.Find(".scale-bar")
	if perPixel, err := strconv.ParseFloat(bar.Attribute("data-per-pixel"), 64); err == nil {
		bar.SetHTML(picture.ScaleBar(perPixel/c.Zoom, unit.Unit(bar.Attribute("data-unit"))))
	}
}
