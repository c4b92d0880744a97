//go:build js && wasm

package main

import (
	"cmp"
	"strconv"
	"strings"

	"rbmp/internal/app/page/classroom"
	"rbmp/internal/app/param"
	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// stage shows one slide of a view and hides the rest: while presenting, or when the link says only.
type stage struct {
	presenting bool
	// key names the slide that is showing, or is "" while the whole view is.
	key string
	// telling is set once the presenter has gone on from what a part of a step asks to what it tells.
	telling bool
	// listed is the list of slides as it was last written.
	listed markup.HTML
}

// slide is a step of a view, one part of a step, or in a view without steps a drawing.
type slide struct {
	dom.Element
	// key is a step's number, which a later part follows with a + for each part before it, or a drawing's slot.
	key, title string
}

// slides finds the visible view's slides in its markup. Steps are whole, unless inParts is set.
func (a *app) slides(inParts bool) (slides []slide) {
	selector := ".step, .plate"
	if inParts {
		selector = ".step > .part, .plate"
	}
	found := a.form.element.All(selector)
	if found == nil {
		found = a.form.element.All("figure")
	}
	for _, e := range found {
		drawing := e.Find(".drawing")
		isBlank := e.Is("figure") && drawing.Is(":empty:not([data-stale], [data-drawing])")
		if isBlank || e.Closest("[hidden]").Exists() {
			continue
		}
		step := stepOf(e)
		s := slide{e, cmp.Or(step, drawing.Attribute("data-slot")), titleOf(e)}
		if e.Is(".part + .part") {
			s.key, s.title = slides[len(slides)-1].key+"+", step+" "+s.title
		}
		slides = append(slides, s)
	}
	return slides
}

// stepOf returns the number of the step that an element is in, or "".
func stepOf(e dom.Element) string {
	return strings.TrimPrefix(e.Closest(".step").Attribute("id"), "step-")
}

func titleOf(e dom.Element) string {
	for _, heading := range e.All("h2, h3, figcaption b") {
		if !heading.Closest("[hidden]").Exists() {
			return strings.TrimSuffix(heading.Text(), ".")
		}
	}
	return e.Closest(".view").Find("h1").Text()
}

// indexOf returns the place of the slide with a key, or -1.
func indexOf(slides []slide, key string) int {
	for i, s := range slides {
		if s.key == key {
			return i
		}
	}
	return -1
}

func slideOptions(slides []slide, prefix string) markup.HTML {
	var options markup.Builder
	for _, s := range slides {
		options.F(`<option value="%s">%s%s</option>`, s.key, prefix, s.title)
	}
	return options.HTML()
}

// openStage follows a link.
func (a *app) openStage() {
	only := a.form.Value("only")
	if only != "" && indexOf(a.slides(false), only) < 0 {
		notify("The link asks for only " + param.Quote(only) + ", which is no step or figure here, so this is the whole page.")
		only = ""
		a.editing = "only" // so that the mended link replaces the bad one
		a.note("only", "")
	}
	before, step := a.stage.key, a.form.Value("step")
	switch {
	case !a.stage.presenting:
		a.stage.key = only
	case step != "" && step != strings.TrimRight(a.stage.key, "+"): // Back within a step stays at its part
		a.stage.key, a.stage.telling = step, false
	}
	a.placeQuestion()
	a.arrangeStage()
	if a.stage.key != before && a.stage.key != "" {
		dom.ScrollToTop()
	}
}

// arrangeStage brings the page into step with the stage and the window's size.
func (a *app) arrangeStage() {
	root, slides := dom.Root(), a.slides(a.stage.presenting)
	for _, marked := range root.All("[data-staged], [data-holder]") {
		marked.Toggle("data-staged", false)
		marked.Toggle("data-holder", false)
	}
	at := indexOf(slides, a.stage.key)
	magnification = 1
	if a.stage.presenting {
		width, height := dom.WindowSize()
		magnification = classroom.Magnification(width, height, a.form.Value("ask") != "")
		at = min(max(at, 0), len(slides)-1)
		a.showRemote(slides, at)
	}
	if at >= 0 {
		a.stage.key = slides[at].key
		a.showAlone(slides[at])
	}
	root.SetStyle("--magnification", strconv.FormatFloat(magnification, 'f', 3, 64))
	root.Toggle("data-presenting", a.stage.presenting)
	root.Toggle("data-telling", a.stage.telling)
	root.Toggle("data-alone", at >= 0)
	find(`[data-action="show-all"]`).Toggle("hidden", at < 0)
	find(`#afterwards [data-action="hand-in"]`).Toggle("hidden", a.questions() == nil)
	a.screen.refit()
}

// showAlone marks what stays in view. A drawing keeps its heading, the answer and the sliders.
func (a *app) showAlone(s slide) {
	keepInView(s.Element)
	// The lesson hides what a part tells, and the parts after it, until it is revealed.
	if a.stage.telling {
		s.Toggle("data-revealed", true)
	}
	for earlier := s.Previous(); earlier.Is(".part"); earlier = earlier.Previous() {
		earlier.Toggle("data-revealed", true)
	}
	if !s.Is("figure") {
		return
	}
	for _, e := range a.form.element.All("div.lead, .sliding") {
		keepInView(e)
	}
	if heading := s.Previous(); heading.Is(".heading") {
		keepInView(heading)
	}
}

func keepInView(e dom.Element) {
	if e.Closest("[hidden], details, [data-staged]").Exists() {
		return
	}
	e.Toggle("data-staged", true)
	for !e.Is(".view") {
		e = e.Parent()
		e.Toggle("data-holder", true)
	}
}
