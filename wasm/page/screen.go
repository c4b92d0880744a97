//go:build js && wasm

package main

import (
	"strconv"
	"time"

	"rbmp/internal/app/study"
	"rbmp/internal/app/view"
	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// noticeTime is how long work goes on before the page says so. Fading and a
// progress bar are costly to paint, and for quick work they would only flicker.
const noticeTime = 300 * time.Millisecond

// screen is the visible view's results. A slot is marked data-stale from the
// start of a run until that run fills it, and data-faded if that takes long.
type screen struct {
	// onAnswer follows each headline, and animate is given each finished drawing that has something moving on it.
	onAnswer func()
	animate  func(*drawing)
	// onDrawn follows each new map that can be drawn on.
	onDrawn func(samePlace bool)

	root     dom.Element
	slots    map[string]*slot
	drawings map[string]*drawing
	// begun is when the current run began. quiet keeps its status from showing.
	begun time.Time
	quiet bool
}

// open empties the view that is being left, and turns to another.
func (s *screen) open(root dom.Element) {
	for name := range s.slots {
		s.empty(name)
	}
	s.root.SetAttribute("data-state", "")
	s.root, s.slots, s.drawings = root, map[string]*slot{}, map[string]*drawing{}
	for _, e := range root.All("[data-slot]") {
		named := s.slot(e.Attribute("data-slot"))
		named.elements = append(named.elements, e)
	}
}

// slot returns a slot, which has no elements if the view lacks it.
func (s *screen) slot(name string) *slot {
	if s.slots[name] == nil {
		s.slots[name] = &slot{html: unknown}
	}
	return s.slots[name]
}

func (s *screen) set(name string, html markup.HTML) {
	s.slot(name).set(html)
	if name == "answer" {
		s.onAnswer()
	}
}

func (s *screen) begin() {
	for _, slot := range s.slots {
		slot.outdate()
	}
	s.begun, s.quiet = time.Now(), false
	s.root.Toggle("data-slow", false)
	time.AfterFunc(noticeTime, s.noticeDelay)
	// A program reading the page must not take the old headline for the new one.
	for _, key := range []string{"expected", "vehicles", "cost", "estimated-vehicles"} {
		s.root.Find(`[data-result="`+key+`"]`).SetAttribute("data-result", "")
	}
	s.slot("answer").html = unknown
	s.setState(view.Running, "Working…")
	s.root.Find(".status progress").SetAttribute("value", "")
}

// noticeDelay fades what has long been stale, and shows the status of a long run.
func (s *screen) noticeDelay() {
	for _, slot := range s.slots {
		if slot.stale() && time.Since(slot.staleSince) >= noticeTime {
			slot.toggle("data-faded", true)
		}
	}
	if time.Since(s.begun) >= noticeTime && !s.quiet {
		s.root.Toggle("data-slow", true)
	}
}

func (s *screen) progress(status *study.Status) {
	if status.Planned > 0 {
		s.root.Find(".status progress").SetAttribute("value", strconv.FormatFloat(float64(status.Done)/float64(status.Planned), 'f', 3, 64))
		s.root.Find(".status p").SetText(status.Stage + "…")
	}
}

// end empties the slots that the run had nothing for. After bad input the old
// results stay, faded and inert, so that the page does not jump while a number is retyped.
func (s *screen) end(state, message string) {
	s.setState(state, message)
	for name, slot := range s.slots {
		switch {
		case !slot.stale(), s.drawings[name].wanted(): // a drawing that this run asked for is on its way
		case state == view.Invalid:
			slot.toggle("inert", true)
		default:
			s.empty(name)
		}
	}
}

func (s *screen) setState(state, message string) {
	s.root.SetAttribute("data-state", state)
	s.root.Find(".status p").SetText(message)
	button := s.root.Find(".status button")
	switch state {
	case view.Running:
		button.SetText("Stop")
		button.SetAttribute("data-action", "stop")
	case view.Stopped:
		button.SetText("Run again")
		button.SetAttribute("data-action", "again")
	case view.Failed:
		button.SetText("Try again")
		button.SetAttribute("data-action", "again")
	}
}

func (s *screen) empty(name string) {
	s.slots[name].set("")
	delete(s.drawings, name)
}
