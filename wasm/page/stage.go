//go:build js && wasm

package main

import (
	"strconv"

	"rbmp/internal/app/page/classroom"
	"rbmp/internal/app/param"
	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// stage shows one slide of a view and hides the rest: while presenting, or when the link says only.
type stage struct {
	editor *editor
	// placeQuestion moves the link's question to suit a slide, and reports whether it shows there.
	placeQuestion func(key string) bool
	// onStep follows a move to another step of the lesson.
	onStep func()
	// refit draws the drawings again, for their new widths.
	refit func()

	presenting bool
	// key names the slide that is showing, or is "" while the whole view is.
	key   string
	phase phase
	// listed is the list of slides as it was last written.
	listed markup.HTML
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
	if only != "" && stepKey(s.editor.form.Value("step")) != only {
		s.editor.form.Choose("step", only)
	}
	before, step := s.key, s.editor.form.Value("step")
	switch {
	case !s.presenting:
		s.key = only
	case step != "" && step != s.key:
		s.key, s.phase = step, asks
	}
	s.arrange()
	if s.key != before && s.alone() {
		dom.ScrollToTop()
	}
}

// forgetSlide follows a change of view.
func (s *stage) forgetSlide() { s.key, s.phase = "", asks }

// followRun allows for a run that has brought a drawing, or taken one away.
func (s *stage) followRun() {
	if s.alone() {
		s.arrange()
	}
}

// arrange brings the page into step with the stage and the window's size.
func (s *stage) arrange() {
	root, slides := dom.Root(), s.editor.form.slides(s.presenting)
	for _, marked := range root.All("[data-staged], [data-holder]") {
		marked.Toggle("data-staged", false)
		marked.Toggle("data-holder", false)
	}
	at := indexOf(slides, s.key)
	if s.presenting {
		at = min(max(at, 0), len(slides)-1)
	}
	if at >= 0 {
		s.key = slides[at].key
		showAlone(slides[at])
	}
	if s.presenting {
		s.showRemote(slides, at)
	}
	root.Toggle("data-presenting", s.presenting)
	root.SetAttribute("data-phase", string(s.phase))
	root.Toggle("data-alone", at >= 0)
	shown := classroom.Slide{Roomy: s.presenting && at >= 0 && slides[at].isRoomy(s.phase), UnderQuestion: s.placeQuestion(s.key)}
	root.Toggle("data-roomy", shown.Roomy)
	magnification = 1
	if s.presenting {
		magnification = shown.Magnification(dom.WindowSize())
	}
	root.SetStyle("--magnification", strconv.FormatFloat(magnification, 'f', 3, 64))
	find(`[data-action="show-all"]`).Toggle("hidden", at < 0)
	find(`#afterwards [data-action="hand-in"]`).Toggle("hidden", at < 0 || s.tasks() == nil)
	s.refit()
}

// alone reports whether one slide is showing without the rest.
func (s *stage) alone() bool { return s.key != "" }

// tasks returns the view's own questions and puzzles, but for those that the stage hides.
func (s *stage) tasks() []dom.Element {
	if s.alone() {
		return s.editor.form.element.All("[data-staged] :is(.question, [data-puzzle])")
	}
	return s.editor.form.element.All(".question, [data-puzzle]")
}

// showAlone marks what stays in view. A drawing keeps its heading, the answer and the sliders.
func showAlone(shown slide) {
	keepInView(shown.Element)
	shown.Closest(".fold").Toggle("open", true)
	if !shown.Is("figure") {
		return
	}
	for _, e := range shown.Closest("form").All("div.lead, .sliding") {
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
