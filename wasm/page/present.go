//go:build js && wasm

package main

import (
	"cmp"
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
	find("#remote select").On("change", func(e dom.Event) { s.showSlide(e.Target().Value(), false) })
	// On the window, this comes after every drawing has had its turn.
	dom.OnWindow("keydown", s.keyed)
}

func (s *stage) present() {
	dialog := find("#teach")
	dialog.Close()
	s.presenting = true
	s.showSlide(cmp.Or(dialog.Find("select").Value(), s.editor.form.Value("step")), false)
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

// advance goes forward or back by one. A part that holds something back takes two turns: it asks, and then it tells.
func (s *stage) advance(direction int) {
	slides, forward := s.editor.form.slides(true), direction > 0
	at := indexOf(slides, s.key)
	next := at + direction
	switch {
	case at >= 0 && slides[at].holdsBack() && s.telling != forward:
		s.showSlide(s.key, forward)
	case next >= 0 && next < len(slides):
		s.showSlide(slides[next].key, !forward && slides[next].holdsBack())
	}
}

func (s slide) holdsBack() bool { return s.Find(".told").Exists() }

func (s *stage) showSlide(key string, telling bool) {
	s.key, s.telling = key, telling
	s.arrange()
	s.placeQuestion(s.alone())
	if step := stepOf(find("[data-staged]")); step != "" {
		s.editor.note("step", step) // so that the QR code opens the step that the class is looking at
	}
	dom.ScrollToTop()
	if !find("#remote :focus").Exists() {
		find("main").Focus()
	}
	announce(find("#remote :checked").Text())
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
	isFirst := at <= 0 && !s.telling
	isLast := at < 0 || (at == len(slides)-1 && s.telling == slides[at].holdsBack())
	find(`[data-action="slide-back"]`).SetAttribute("aria-disabled", strconv.FormatBool(isFirst))
	find(`[data-action="slide-on"]`).SetAttribute("aria-disabled", strconv.FormatBool(isLast))
}

// leave returns to the page, or to the one slide that its link names, at the slide that was showing.
func (s *stage) leave() {
	last := s.editor.form.element.Find("section[data-staged], .part[data-staged], figure[data-staged]")
	s.presenting, s.key, s.telling = false, s.editor.form.Value("only"), false
	s.rearrange()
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
