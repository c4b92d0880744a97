//go:build js && wasm

package main

import (
	"cmp"
	"strings"

	"rbmp/internal/base/number"
	"rbmp/pkg/graph"
	"rbmp/wasm/dom"
)

// key works the tool that is on by a cursor, which starts in the middle of what the map shows.
func (s *sketching) key(e dom.Event) {
	if !s.tool.Exists() || s.shown() == nil || e.Modified() {
		return
	}
	x, y, scale := s.frame.Find(".world").Origin()
	box := s.frame.Box()
	inWorld := func(across, down float64) graph.XY {
		return graph.XY{X: (box.X + across*box.Width - x) / scale, Y: (box.Y + down*box.Height - y) / scale}
	}
	cursor := *cmp.Or(s.cursor, new(inWorld(0.5, 0.5)))
	step := 24 / scale
	if e.Shifted() {
		step /= 6
	}
	arrow, isArrow := map[string]graph.XY{"ArrowLeft": {X: -1}, "ArrowRight": {X: 1}, "ArrowUp": {Y: -1}, "ArrowDown": {Y: 1}}[e.Key()]
	switch key := strings.ToLower(e.Key()); {
	case isArrow:
		low, high := inWorld(0, 0), inWorld(1, 1)
		s.cursor = &graph.XY{X: min(max(cursor.X+step*arrow.X, low.X), high.X), Y: min(max(cursor.Y+step*arrow.Y, low.Y), high.Y)}
		if s.carried {
			s.carry(*s.cursor)
		}
	case key == "enter" || key == " ":
		s.cursor = &cursor
		s.enter(cursor, mouseReach/scale)
	case key == "n" && len(s.marks) > 0 && !s.carried:
		s.selected = (s.selected + 1) % len(s.marks)
		s.cursor = new(s.shown().place.Pixel(s.marks[s.selected].At))
		announce("At a " + s.marks[s.selected].Kind.String() + ", mark " + number.Count(s.selected+1) + " of " + number.Count(len(s.marks)) + ".")
	case key == "delete" || key == "backspace":
		s.remove()
	case key == "escape":
		s.choose(s.tool)
	default:
		return
	}
	e.Consume()
	s.show()
}

// enter puts down the mark that is carried, picks up the one at the cursor, or adds one there.
func (s *sketching) enter(cursor graph.XY, reach float64) {
	switch {
	case s.carried:
		s.drop()
		announce("Put down.")
	case s.pickUp(cursor, reach):
		announce("Picked up. The arrow keys move it, and Enter puts it down.")
	default:
		s.put(cursor)
	}
}
