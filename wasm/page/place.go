//go:build js && wasm

package main

import (
	"rbmp/internal/app/param"
	"rbmp/wasm/dom"
)

// places remembers where the lesson was left in each entry of the history. The browser's
// own memory fails here, because it scrolls before the view is showing and its drawings are drawn.
type places struct {
	editor *editor
	runner *runner

	entry float64
	left  map[float64]place
}

// place is a part of the lesson, and how far below the window's top it began. Unlike a
// plain scroll position, it holds when something above it has changed its height.
type place struct {
	part dom.Element
	top  float64
}

func (p *places) listen() {
	p.left = map[float64]place{}
	// A scroll is reported only in the next frame, by when a click may have followed a link.
	for _, event := range []string{"scroll", "click"} {
		dom.OnWindow(event, func(dom.Event) {
			if p.editor.form.View == "learn" && p.entry == dom.HistoryEntry() { // else the page is about to follow the address
				p.remember()
			}
		})
	}
	dom.Matching(".presets a").On("click", func(dom.Event, dom.Element) { p.editor.form.revealAnswer() })
}

// remember ties what is at the top of the window to the present entry.
func (p *places) remember() {
	if p.editor.form.View != "learn" {
		return
	}
	p.entry = dom.HistoryEntry()
	for _, part := range p.editor.form.element.All(".part, .exercises") {
		if box := part.Box(); box.Y+box.Height > 0 {
			p.left[p.entry] = place{part, box.Y}
			return
		}
	}
}

// goTo returns to where an entry was left. A new one opens at the step that its link names.
func (p *places) goTo(link param.Link) {
	p.entry = dom.HistoryEntry()
	if left, visited := p.left[p.entry]; visited {
		go p.whileDrawing(p.runner.latest, func() {
			dom.ScrollBy(left.part.Box().Y - left.top)
			p.remember()
		})
	} else {
		p.openStep(link)
	}
}

// openStep goes to the step that a link names, and stays there while the drawings above it take their heights.
func (p *places) openStep(link param.Link) {
	for _, step := range p.editor.form.element.All(".step") {
		if steps := link.All("step"); steps != nil && stepOf(step) == steps[0] {
			go p.whileDrawing(p.runner.latest, step.Reveal)
			step.Find("h2").SetAttribute("tabindex", "-1")
			step.Find("h2").Focus()
		}
	}
}

// whileDrawing scrolls at once, and again whenever the view's height changes, until its run and its drawings are done.
func (p *places) whileDrawing(r *run, scroll func()) {
	for height := -1.0; r.live(); dom.NextFrame() {
		if now := p.editor.form.element.Box().Height; now != height {
			height = now
			scroll()
		}
		if !p.editor.form.element.Is(`[data-state="running"]`) && !p.editor.form.element.Find("[data-drawing]").Exists() {
			return
		}
	}
}
