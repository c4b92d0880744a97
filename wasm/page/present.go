//go:build js && wasm

package main

import (
	"cmp"
	"strconv"

	"rbmp/wasm/dom"
)

// This file moves through a view's slides, by the bar at the foot of the window and by key.

func (a *app) listenToStage() {
	find("#remote select").On("change", func(e dom.Event) { a.showSlide(e.Target().Value(), false) })
	// On the window, this comes after every drawing has had its turn.
	dom.OnWindow("keydown", a.presenterKeyed)
}

func (a *app) present() {
	dialog := find("#teach")
	dialog.Close()
	a.stage.presenting = true
	a.showSlide(cmp.Or(dialog.Find("select").Value(), a.form.Value("step")), false)
}

func (a *app) presenterKeyed(e dom.Event) {
	if !a.stage.presenting || e.Consumed() || e.Modified() || e.Alted() || find("dialog[open]").Exists() {
		return
	}
	switch e.Key() {
	case "Escape":
		a.leaveStage()
	case "PageDown":
		a.turnPage(1)
	case "PageUp":
		a.turnPage(-1)
	case "ArrowRight", "ArrowLeft":
		if e.Target().Is("input:not(.question *), textarea, form select, .drawing") {
			return // the arrows are theirs; a question's answers have Up and Down
		}
		direction := 1
		if e.Key() == "ArrowLeft" {
			direction = -1
		}
		a.advance(direction)
	default:
		return
	}
	e.Consume()
}

// turnPage serves a clicker, which has no other way to reach the end of a slide that is taller than the window.
func (a *app) turnPage(direction int) {
	_, height := dom.WindowSize()
	if !dom.ScrollBy(float64(direction) * 0.8 * height) {
		a.advance(direction)
	}
}

// advance goes forward or back by one. A part that holds something back takes two turns: it asks, and then it tells.
func (a *app) advance(direction int) {
	slides, forward := a.slides(true), direction > 0
	at := indexOf(slides, a.stage.key)
	next := at + direction
	switch {
	case at >= 0 && slides[at].holdsBack() && a.stage.telling != forward:
		a.showSlide(a.stage.key, forward)
	case next >= 0 && next < len(slides):
		a.showSlide(slides[next].key, !forward && slides[next].holdsBack())
	}
}

func (s slide) holdsBack() bool { return s.Find(".told").Exists() }

func (a *app) showSlide(key string, telling bool) {
	a.stage.key, a.stage.telling = key, telling
	a.arrangeStage()
	a.placeQuestion()
	if step := stepOf(find("[data-staged]")); step != "" {
		a.note("step", step) // so that the QR code opens the step that the class is looking at
	}
	dom.ScrollToTop()
	if !find("#remote :focus").Exists() {
		find("main").Focus()
	}
	announce(find("#remote :checked").Text())
}

func (a *app) showRemote(slides []slide, at int) {
	list := find("#remote select")
	options := slideOptions(slides, "")
	if options != a.stage.listed { // writing it again would close the list under the pointer
		a.stage.listed = options
		list.SetHTML(options)
	}
	if at >= 0 {
		list.SetValue(slides[at].key)
	}
	// A button that would do nothing is only faded. Disabled, it would drop the keyboard.
	isFirst := at <= 0 && !a.stage.telling
	isLast := at < 0 || (at == len(slides)-1 && a.stage.telling == slides[at].holdsBack())
	find(`[data-action="slide-back"]`).SetAttribute("aria-disabled", strconv.FormatBool(isFirst))
	find(`[data-action="slide-on"]`).SetAttribute("aria-disabled", strconv.FormatBool(isLast))
}

// leaveStage returns to the page, or to the one slide that its link names, at the slide that was showing.
func (a *app) leaveStage() {
	last := a.form.element.Find("section[data-staged], .part[data-staged], figure[data-staged]")
	a.stage = stage{key: a.form.Value("only")}
	a.placeQuestion()
	a.arrangeStage()
	go func() {
		// The drawings above it must have their heights first.
		for a.form.element.Find("[data-drawing]").Exists() {
			dom.NextFrame()
		}
		last.RevealNearby()
	}()
	last.SetAttribute("tabindex", "-1")
	last.Focus()
}
