//go:build js && wasm

package main

import (
	"rbmp/internal/app/param"
	"rbmp/wasm/dom"
)

// places remembers where the lesson was left in each entry of the history. The browser's
// own memory fails here, because it scrolls before the view is showing and its drawings are drawn.
type places struct {
	entry float64
	left  map[float64]place
}

// place is a part of the lesson, and how far below the window's top it began. Unlike a
// plain scroll position, it holds when something above it has changed its height.
type place struct {
	part dom.Element
	top  float64
}

func (a *app) listenForScrolling() {
	a.places.left = map[float64]place{}
	// A scroll is reported only in the next frame, by when a click may have followed a link.
	for _, event := range []string{"scroll", "click"} {
		dom.OnWindow(event, func(dom.Event) {
			if a.form.View == "learn" && a.places.entry == dom.HistoryEntry() { // else the page is about to follow the address
				a.notePlace()
			}
		})
	}
}

// notePlace ties what is at the top of the window to the present entry.
func (a *app) notePlace() {
	if a.form.View != "learn" {
		return
	}
	a.places.entry = dom.HistoryEntry()
	for _, part := range a.form.element.All(".part, .exercises") {
		if box := part.Box(); box.Y+box.Height > 0 {
			a.places.left[a.places.entry] = place{part, box.Y}
			return
		}
	}
}

// goToPlace returns to where an entry was left. A new one opens at the step that its link names.
func (a *app) goToPlace(link param.Link) {
	a.places.entry = dom.HistoryEntry()
	if left, visited := a.places.left[a.places.entry]; visited {
		go a.whileDrawing(a.run, func() {
			dom.ScrollBy(left.part.Box().Y - left.top)
			a.notePlace()
		})
	} else {
		a.openStep(link)
	}
}

// whileDrawing scrolls at once, and again whenever the view's height changes, until its run and its drawings are done.
func (a *app) whileDrawing(r *run, scroll func()) {
	for height := -1.0; r.live(); dom.NextFrame() {
		if now := a.form.element.Box().Height; now != height {
			height = now
			scroll()
		}
		if !a.form.element.Is(`[data-state="running"]`) && !a.form.element.Find("[data-drawing]").Exists() {
			return
		}
	}
}
