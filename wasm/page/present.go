//go:build js && wasm

package main

import (
	"cmp"
	"slices"
	"strconv"

	"rbmp/wasm/dom"
)

// This file moves the stage through a view's slides, by the bar at the foot of the window and by key.

func (s *stage) listen() {
	onPress("present", func(dom.Element) { s.present() })
	onPress("slide-back", func(dom.Element) { s.advance(-1) })
	onPress("slide-on", func(dom.Element) { s.advance(1) })
	onPress("leave", func(dom.Element) { s.leave() })
	onPress("show-all", func(dom.Element) {
		s.editor.note("only", "")
		s.leave()
	})
	dom.OnWindow("resize", func(dom.Event) { s.arrange() })
	find("#remote select").On("change", func(e dom.Event) { s.showSlide(e.Target().Value(), asks) })
	// A control that has the keyboard takes the arrows, which is wanted only if the keyboard went there.
	dom.OnWindow("pointerup", func(e dom.Event) {
		if s.presenting && e.Target().Closest("form :is(.choice, .slider, .drawing)").Exists() {
			find("main").Focus()
		}
	})
	// On the window, this comes after every drawing has had its turn.
	dom.OnWindow("keydown", s.keyed)
}

func (s *stage) present() {
	find("#teach").Close()
	s.editor.form.Choose("exercise", "")
	s.presenting = true
	s.showSlide(cmp.Or(find("#class-sees").Value(), s.editor.form.Value("step")), asks)
}

func (s *stage) keyed(e dom.Event) {
	if !s.presenting || e.Consumed() || e.Modified() || e.Alted() || find("dialog[open]").Exists() {
		return
	}
	switch e.Key() {
	case "Escape":
		s.leave()
	case "PageDown":
		s.turnPage(1)
	case "PageUp":
		s.turnPage(-1)
	case "ArrowRight", "ArrowLeft":
		if e.Target().Is("input:not(.question *), textarea, form select, .drawing") {
			return // the arrows are theirs; a question's answers have Up and Down
		}
		s.advance(map[string]int{"ArrowRight": 1, "ArrowLeft": -1}[e.Key()])
	default:
		return
	}
	e.Consume()
}

// turnPage serves a clicker, which has no other way to reach the end of a slide that is taller than the window.
func (s *stage) turnPage(direction int) {
	_, height := dom.WindowSize()
	if !dom.ScrollBy(float64(direction) * 0.8 * height) {
		s.advance(direction)
	}
}

// neighbour returns the turn that comes after the present one, or before it. Its key is "" if there is none.
// A step off the main path is passed over, unless the presenter has chosen it from the list.
func (s *stage) neighbour(slides []slide, direction int) (key string, p phase) {
	at := indexOf(slides, s.key)
	if at < 0 {
		return "", asks
	}
	phases := slides[at].phases()
	if next := slices.Index(phases, s.phase) + direction; next >= 0 && next < len(phases) {
		return s.key, phases[next]
	}
	for at += direction; at >= 0 && at < len(slides); at += direction {
		next := slides[at]
		if next.Closest(".step.aside").Exists() && stepKey(next.key) != stepKey(s.key) {
			continue
		}
		if phases = next.phases(); direction < 0 {
			return next.key, phases[len(phases)-1]
		}
		return next.key, asks
	}
	return "", asks
}

// advance goes forward or back by one turn.
func (s *stage) advance(direction int) {
	if key, p := s.neighbour(s.editor.form.slides(true), direction); key != "" {
		s.showSlide(key, p)
	}
}

func (s *stage) showSlide(key string, p phase) {
	s.key, s.phase = key, p
	s.arrange()
	if s.editor.form.hasSteps() {
		s.editor.note("step", s.key)
		s.onStep()
	}
	dom.ScrollToTop()
	keyboard := find("#remote :focus")
	if !keyboard.Exists() {
		keyboard = find("main")
	}
	spoken := find("#remote :checked")
	if shown := find("[data-staged]"); p == answers {
		spoken = shown.Find(".solution")
		// The figure shows the answer too, by the control that the slide names.
		if proof := shown.Attribute("data-proof"); proof != "" {
			shown.Find(proof).Click()
		}
	}
	keyboard.Focus()
	announce(spoken.Text())
}

func (s *stage) showRemote(slides []slide, at int) {
	list := find("#remote select")
	options := slideOptions(slides, "")
	if options != s.listed { // writing it again would close the list under the pointer
		s.listed = options
		list.SetHTML(options)
	}
	if at >= 0 {
		list.SetValue(slides[at].key)
	}
	// A button that would do nothing is only faded. Disabled, it would drop the keyboard.
	back, _ := s.neighbour(slides, -1)
	on, _ := s.neighbour(slides, 1)
	find(`[data-action="slide-back"]`).SetAttribute("aria-disabled", strconv.FormatBool(back == ""))
	find(`[data-action="slide-on"]`).SetAttribute("aria-disabled", strconv.FormatBool(on == ""))
}

// leave returns to the page, or to the one slide that its link names, at the slide that was showing.
func (s *stage) leave() {
	last := s.editor.form.element.Find("section[data-staged], .part[data-staged], figure[data-staged]")
	last.Toggle("data-reached", true)
	s.presenting, s.key, s.phase = false, s.editor.form.Value("only"), asks
	if s.alone() {
		s.editor.note("step", s.key)
	}
	s.arrange()
	s.onStep()
	go func() {
		// The drawings above it must have their heights first.
		for s.editor.form.element.Find("[data-drawing]").Exists() {
			dom.NextFrame()
		}
		last.RevealNearby()
	}()
	last.SetAttribute("tabindex", "-1")
	last.Focus()
}
