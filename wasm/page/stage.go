//go:build js && wasm

package main

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"rbmp/internal/app/page/classroom"
	"rbmp/internal/app/param"
	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// stage shows one slide of a view and hides the rest: while presenting, or when the link says only.
type stage struct {
	editor *editor
	// placeQuestion moves the link's question to suit.
	placeQuestion func(alone bool)
	// refit draws the drawings again, for their new widths.
	refit func()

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

// slides finds a view's slides in its markup. Steps are whole, unless inParts is set.
func (f *viewForm) slides(inParts bool) (slides []slide) {
	selector := ".step, .plate"
	if inParts {
		selector = ".step > .part, .plate"
	}
	found := f.element.All(selector)
	if found == nil {
		found = f.element.All("figure")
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
	return slices.IndexFunc(slides, func(s slide) bool { return s.key == key })
}

func slideOptions(slides []slide, prefix string) markup.HTML {
	var options markup.Builder
	for _, s := range slides {
		options.F(`<option value="%s">%s%s</option>`, s.key, prefix, s.title)
	}
	return options.HTML()
}

// open follows a link.
func (s *stage) open() {
	only := s.editor.form.Value("only")
	if only != "" && indexOf(s.editor.form.slides(false), only) < 0 {
		notify("The link asks for only " + param.Quote(only) + ", which is no step or figure here, so this is the whole page.")
		only = ""
		s.editor.editing = "only" // so that the mended link replaces the bad one
		s.editor.note("only", "")
	}
	before, step := s.key, s.editor.form.Value("step")
	switch {
	case !s.presenting:
		s.key = only
	case step != "" && step != strings.TrimRight(s.key, "+"): // Back within a step stays at its part
		s.key, s.telling = step, false
	}
	s.rearrange()
	if s.key != before && s.alone() {
		dom.ScrollToTop()
	}
}

// forgetSlide follows a change of view.
func (s *stage) forgetSlide() { s.key, s.telling = "", false }

// followRun allows for a run that has brought a drawing, or taken one away.
func (s *stage) followRun() {
	if s.alone() {
		s.arrange()
	}
}

// rearrange is arrange for when the link's question may have to move too.
func (s *stage) rearrange() {
	s.placeQuestion(s.alone())
	s.arrange()
}

// arrange brings the page into step with the stage and the window's size.
func (s *stage) arrange() {
	root, slides := dom.Root(), s.editor.form.slides(s.presenting)
	for _, marked := range root.All("[data-staged], [data-holder]") {
		marked.Toggle("data-staged", false)
		marked.Toggle("data-holder", false)
	}
	at := indexOf(slides, s.key)
	magnification = 1
	if s.presenting {
		width, height := dom.WindowSize()
		magnification = classroom.Magnification(width, height, s.editor.form.Value("ask") != "")
		at = min(max(at, 0), len(slides)-1)
		s.showRemote(slides, at)
	}
	if at >= 0 {
		s.key = slides[at].key
		s.showAlone(slides[at])
	}
	root.SetStyle("--magnification", strconv.FormatFloat(magnification, 'f', 3, 64))
	root.Toggle("data-presenting", s.presenting)
	root.Toggle("data-telling", s.telling)
	root.Toggle("data-alone", at >= 0)
	find(`[data-action="show-all"]`).Toggle("hidden", at < 0)
	find(`#afterwards [data-action="hand-in"]`).Toggle("hidden", s.questions() == nil)
	s.refit()
}

// alone reports whether one slide is showing without the rest.
func (s *stage) alone() bool { return s.key != "" }

// questions returns the view's own questions, but for those that the stage hides.
func (s *stage) questions() []dom.Element {
	if s.alone() {
		return s.editor.form.element.All("[data-staged] .question")
	}
	return s.editor.form.element.All(".question")
}

// showAlone marks what stays in view. A drawing keeps its heading, the answer and the sliders.
func (s *stage) showAlone(shown slide) {
	keepInView(shown.Element)
	shown.Closest(".fold").Toggle("open", true)
	// The lesson hides what a part tells, and the parts after it, until it is revealed.
	if s.telling {
		shown.Toggle("data-revealed", true)
	}
	for earlier := shown.Previous(); earlier.Is(".part"); earlier = earlier.Previous() {
		earlier.Toggle("data-revealed", true)
	}
	if !shown.Is("figure") {
		return
	}
	for _, e := range s.editor.form.element.All("div.lead, .sliding") {
		keepInView(e)
	}
	if heading := shown.Previous(); heading.Is(".heading") {
		keepInView(heading)
	}
}

func keepInView(e dom.Element) {
	if e.Closest("[hidden], details:not(.fold), [data-staged]").Exists() {
		return
	}
	e.Toggle("data-staged", true)
	for !e.Is(".view") {
		e = e.Parent()
		e.Toggle("data-holder", true)
	}
}
