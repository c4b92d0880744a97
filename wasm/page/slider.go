//go:build js && wasm

package main

import (
	"strconv"

	"rbmp/internal/app/page/gesture"
	"rbmp/internal/app/param"
	"rbmp/internal/base/number"
	"rbmp/wasm/dom"
)

// sliders moves the forms' sliders. A slider has no name: it only writes into the field before it.
type sliders struct {
	editor    *editor
	previewer *previewer

	// echoing is the slider in hand, if it repeats the number in answer, the headline's slot.
	echoing, answer dom.Element
}

func (s *sliders) listen() {
	all := dom.Matching(".slider")
	all.On("input", s.slid)
	all.On("change", func(e dom.Event, slider dom.Element) {
		s.slid(e, slider)
		s.release(e, slider)
	})
	// A slider that is let go where it began reports no change.
	all.On("pointerup", s.release)
	all.On("touchend", s.release)
}

func (s *sliders) release(dom.Event, dom.Element) {
	s.stopEcho()
	s.previewer.release()
}

func ladderOf(field dom.Element) gesture.Ladder {
	return gesture.Ladder{Whole: field.Attribute("inputmode") == "numeric"}
}

func fieldOf(slider dom.Element) dom.Element { return slider.Closest(".sliding").Find("[name]") }

func (s *sliders) slid(_ dom.Event, slider dom.Element) {
	field := fieldOf(slider)
	rung, _ := strconv.Atoi(slider.Value())
	text := number.Exact(ladderOf(field).Value(rung))
	slider.SetAttribute("aria-valuetext", text)
	if s.previewer.field == "" {
		s.startEcho(slider.Closest(".sliding"))
	}
	if began := s.previewer.change(param.Pair{Name: field.Attribute("name"), Value: text}); began {
		s.echoing.SetAttribute("data-echo", "") // the view may have no preview to replace it
	}
}

// startEcho has a slider repeat the headline's number, if the headline is out of sight, as on a phone.
// Meanwhile the headline keeps its height, or Safari would move the slider from under the finger.
func (s *sliders) startEcho(slider dom.Element) {
	s.stopEcho()
	if answer := s.editor.form.element.Find(`[data-slot="answer"]`); !answer.InSight() {
		s.echoing, s.answer = slider, answer
		answer.SetStyle("height", strconv.Itoa(int(answer.Box().Height))+"px")
	}
}

func (s *sliders) echo() {
	s.echoing.SetAttribute("data-echo", s.answer.Find(".answer .quantity").Text())
}

func (s *sliders) stopEcho() {
	s.echoing.SetAttribute("data-echo", "")
	s.answer.SetStyle("height", "")
	s.echoing, s.answer = dom.Element{}, dom.Element{}
}

// place moves each slider to its field's value.
func (s *sliders) place() {
	for _, slider := range s.editor.form.element.All(".slider:enabled") {
		field := fieldOf(slider)
		if field.Attribute("name") == s.previewer.field && slider.Is(":focus, :active") {
			continue
		}
		rungs, ok := ladderOf(field).Place(field.Value(), slider.Attribute("data-range"))
		if ok {
			slider.SetAttribute("min", strconv.Itoa(rungs.Least))
			slider.SetAttribute("max", strconv.Itoa(rungs.Most))
			slider.SetAttribute("aria-valuetext", field.Value())
			slider.SetValue(strconv.Itoa(rungs.At))
		}
	}
}
