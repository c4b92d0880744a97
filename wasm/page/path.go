//go:build js && wasm

package main

import (
	"cmp"
	"strconv"

	"rbmp/internal/app/param"
	"rbmp/wasm/dom"
)

// path shows the lesson one step at a time. Its list, and each step's Back and Next, are in the markup.
type path struct {
	editor *editor
	// refit draws what has come into view.
	refit func()

	current dom.Element
}

func (p *path) listen() {
	onPress("go", func(button dom.Element) {
		p.editor.form.Choose("exercise", "")
		p.editor.endStep()
		p.editor.note("step", button.Attribute("data-step"))
		p.editor.endStep()
		notify("")
		p.show()
		p.arrive()
	})
}

// open follows a link. Unless quietly, it takes the keyboard to a new step.
func (p *path) open(quietly bool) {
	f := p.editor.form
	if !f.hasSteps() {
		p.current = dom.Element{}
		return
	}
	slides, key := f.slides(true), f.Value("step")
	if key != "" && indexOf(slides, key) < 0 {
		notify("The link asks for the step " + param.Quote(key) + ", which the lesson does not have, so this is the first.")
		f.Choose("step", "")
	}
	before := p.current
	p.show()
	if !quietly && (!p.current.Same(before) || f.Value("exercise") != "") {
		p.arrive()
	}
	// A link to a later part of a step need not wait for the questions before it.
	if at := indexOf(slides, key); at >= 0 && key != stepKey(key) {
		for _, part := range p.current.All(".part") {
			part.Toggle("data-reached", true)
			if part.Same(slides[at].Element) {
				break
			}
		}
		p.refit()
		slides[at].Reveal()
		if above := slides[at].Previous(); above.Is("#asked:not([hidden])") {
			above.Reveal()
		}
	}
}

// show brings the step that the form names into view.
func (p *path) show() {
	f := p.editor.form
	if !f.hasSteps() {
		return
	}
	key := f.openStep()
	for _, step := range f.element.All(".step") {
		step.Toggle("data-current", stepOf(step) == key)
	}
	p.current = f.element.Find("[data-current]")
	dom.Root().Toggle("data-past-first", p.current.Is(".step + .step"))
	f.element.Find(".path summary b").SetText(p.current.Attribute("data-place"))
	f.element.Find(".path details").Toggle("open", false)
	p.mark()
	p.refit()
}

// arrive puts the eye and the keyboard at the start of the step.
func (p *path) arrive() {
	dom.ScrollToTop()
	heading := p.current.Find(".exercise:not([hidden]) h2, h2[id]")
	heading.SetAttribute("tabindex", "-1")
	heading.Focus()
}

// mark shows which step is current, and which are finished: those whose every question has been tried.
func (p *path) mark() {
	const untried = ".question:not([data-answered], [data-shown])"
	for _, step := range dom.Root().All(".step") {
		finished := step.Find(".question").Exists() && !step.Find(untried).Exists()
		step.Toggle("data-finished", finished)
		for _, entry := range dom.Root().All(`.path [data-step="` + stepOf(step) + `"]`) {
			entry.Toggle("data-finished", finished)
			entry.SetAttribute("aria-current", strconv.FormatBool(step.Same(p.current)))
		}
	}
}

func (f *viewForm) hasSteps() bool { return f.Control("step") != nil }

// openStep returns the key of the step that the form is at, or "" in a view without steps.
func (f *viewForm) openStep() string {
	return cmp.Or(stepKey(f.Value("step")), stepOf(f.element.Find(".step")))
}
