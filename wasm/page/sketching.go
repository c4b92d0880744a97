//go:build js && wasm

package main

import (
	"math"
	"slices"

	"rbmp/internal/app/sketch"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
	"rbmp/wasm/dom"
)

// sketching lets the user draw the area on the fleet's map, and place a station and a depot. While a tool is
// on, a tap or Enter adds a mark. Marks can be dragged at any time, or with a tool on picked up by Enter.
type sketching struct {
	editor *editor
	screen *screen

	figure, frame dom.Element
	// tool is the button that is pressed, if any. drawing is set while it makes a new area.
	tool    dom.Element
	drawing bool
	marks   sketch.Sketch
	// selected is the mark that was touched last, and carried is set while that follows the pointer or the cursor.
	selected int
	carried  bool
	// cursor is the keyboard's place in the map's pixels, once it has been used. pressed is where the pointer went down, in the window.
	cursor  *graph.XY
	pressed graph.XY
}

const fleetMap = "fleet-map"

// listen must come before the map's own listeners, which leave alone what it has consumed.
func (s *sketching) listen() {
	s.frame, s.selected = find(`[data-slot="`+fleetMap+`"]`), sketch.None
	s.figure = s.frame.Closest("figure")
	onPress("tool", s.choose)
	onPress("tool-done", func(dom.Element) { s.choose(s.tool) })
	onPress("mark-remove", func(dom.Element) { s.remove() })
	onPress("marks-clear", func(dom.Element) { s.clear() })
	s.frame.On("pointerdown", s.press)
	s.frame.On("pointermove", s.move)
	s.frame.On("pointerup", s.lift)
	s.frame.On("pointercancel", func(dom.Event) { s.drop() })
	s.frame.On("keydown", s.key)
	s.frame.On("touchstart", func(e dom.Event) {
		if s.carried { // anywhere else, a finger scrolls the page
			e.Consume()
		}
	})
	s.frame.On("dblclick", func(e dom.Event) {
		if s.tool.Exists() {
			e.Consume()
		}
	})
	dom.Matching("[data-hub-share]").On("input", func(_ dom.Event, field dom.Element) { s.share(field.Value()) })
}

// follow takes the marks from the form, as each run starts.
func (s *sketching) follow() {
	if s.editor.form.View != "fleet" {
		return
	}
	s.marks, _ = sketch.Read(s.editor.input())
	if s.selected >= len(s.marks) {
		s.selected = sketch.None
	}
	if hubs, field := s.marks.Of(sketch.Hub), find("[data-hub-share]"); len(hubs) > 0 && !field.Is(":focus") {
		field.SetValue(number.Exact(hubs[0].Percent))
	}
	s.show()
}

// shown returns the map, or nil if there is none to draw on.
func (s *sketching) shown() *drawing {
	if d := s.screen.drawings[fleetMap]; d != nil && d.place.Corners != nil {
		return d
	}
	return nil
}

func (s *sketching) kind() sketch.Kind {
	return sketch.Kinds[slices.IndexFunc(sketch.Kinds, func(k sketch.Kind) bool { return k.Field() == s.tool.Attribute("data-field") })]
}

// choose turns a tool on, or the one that is on off.
func (s *sketching) choose(button dom.Element) {
	was := s.tool
	s.stop()
	if was.Same(button) {
		was.Focus()
		return
	}
	s.tool = button
	s.tool.SetAttribute("aria-pressed", "true")
	s.drawing = s.kind() == sketch.Corner && len(s.marks.Of(sketch.Corner)) < 3
	s.figure.SetAttribute("data-tool", s.kind().String())
	s.figure.Find(".tool-help p").SetText(button.Attribute("data-help"))
	announce(button.Attribute("data-help") + " " + s.figure.Find(".tool-keys").Text())
	s.frame.Focus()
}

// stop puts the tool away.
func (s *sketching) stop() {
	s.drop()
	s.tool.SetAttribute("aria-pressed", "false")
	s.figure.SetAttribute("data-tool", "")
	s.tool, s.cursor, s.selected = dom.Element{}, nil, sketch.None
	s.show()
}

func (s *sketching) show() {
	d := s.shown()
	if d == nil {
		return
	}
	marks := s.marks.Draw(d.place, s.selected)
	if s.cursor != nil {
		marks += picture.Plan{Selected: []graph.XY{*s.cursor}}.Marks()
	}
	s.frame.Find(".sketch").SetHTML(marks)
	s.figure.Find(`[data-action="mark-remove"]`).Toggle("hidden", s.selected == sketch.None)
}

// commit writes the marks into their fields. An area that is still being drawn waits for its third corner.
func (s *sketching) commit(kind sketch.Kind) {
	s.show()
	if corners := len(s.marks.Of(kind)); s.drawing && kind == sketch.Corner && corners > 0 && corners < 3 {
		return
	}
	if s.editor.form.Value(kind.Field()) != s.marks.Text(kind) {
		s.editor.form.Choose(kind.Field(), s.marks.Text(kind))
		s.editor.endStep()
		s.editor.edited(kind.Field())
	}
}

func (s *sketching) press(e dom.Event) {
	s.pressed, s.cursor = e.At(), nil
	if s.shown() == nil || !e.Primary() {
		return
	}
	at, reach := locateIn(s.frame.Find(".world"), e)
	if s.pickUp(at, 1.4*reach) {
		e.Consume()
		e.Capture(s.frame)
	}
}

// pickUp takes hold of the mark at a pixel, and reports whether there is one.
func (s *sketching) pickUp(at graph.XY, reach float64) bool {
	d := s.shown()
	under := s.marks.Under(d.place, at, reach)
	if under != sketch.None {
		s.selected, s.carried, d.held = under, true, true // a new map would take the mark from under a finger
		s.show()
	}
	return under != sketch.None
}

func (s *sketching) move(e dom.Event) {
	const still = 4
	if s.carried && e.Pressed() && picture.Apart(e.At(), s.pressed) > still {
		at, _ := locateIn(s.frame.Find(".world"), e)
		s.pressed = graph.XY{X: math.Inf(1)}
		s.carry(at)
	}
}

func (s *sketching) carry(to graph.XY) {
	s.marks[s.selected].At = s.shown().place.World(to)
	s.show()
}

func (s *sketching) lift(e dom.Event) {
	const tap = 8
	switch {
	case s.carried:
		s.drop()
	case s.tool.Exists() && s.shown() != nil && e.Primary() && picture.Apart(e.At(), s.pressed) < tap:
		at, _ := locateIn(s.frame.Find(".world"), e)
		s.put(at)
	}
}

// drop lets go of the mark that is carried, if any.
func (s *sketching) drop() {
	if !s.carried {
		return
	}
	s.carried = false
	if d := s.shown(); d != nil {
		d.held = false
		d.update()
	}
	s.commit(s.marks[s.selected].Kind)
}

func (s *sketching) put(at graph.XY) {
	kind := s.kind()
	if kind == sketch.Corner && len(s.marks.Of(kind)) >= sketch.MostCorners {
		notify("An area can have up to " + number.Counted(sketch.MostCorners, "corner") + ".")
		return
	}
	s.selected = s.marks.Put(kind, s.shown().place, at, s.drawing)
	announce("Placed. " + number.Counted(len(s.marks.Of(kind)), kind.String()) + ".")
	s.commit(kind)
}

func (s *sketching) remove() {
	if s.selected == sketch.None {
		return
	}
	s.drop()
	kind := s.marks[s.selected].Kind
	s.marks, s.selected = slices.Delete(s.marks, s.selected, s.selected+1), sketch.None
	announce("Removed.")
	s.commit(kind)
	s.frame.Focus()
}

// clear removes all the marks of the tool's kind.
func (s *sketching) clear() {
	kind := s.kind()
	s.drop()
	s.marks, s.selected = slices.DeleteFunc(s.marks, func(m sketch.Mark) bool { return m.Kind == kind }), sketch.None
	s.drawing = kind == sketch.Corner
	announce("Cleared.")
	s.commit(kind)
}

// share gives the first station a percentage of the trips.
func (s *sketching) share(text string) {
	percent, _, ok := number.Parse(text)
	if first := slices.IndexFunc(s.marks, func(m sketch.Mark) bool { return m.Kind == sketch.Hub }); ok && first >= 0 {
		s.marks[first].Percent = percent
		s.commit(sketch.Hub)
	}
}
