//go:build js && wasm

package main

import "rbmp/wasm/dom"

// printer prints the whole lesson. A figure is drawn only when it is in view, so meanwhile the screen shows every step too.
type printer struct {
	editor *editor
	refit  func()
}

func (p *printer) listen() {
	onPress("print-lesson", func(dom.Element) { go p.print() })
	dom.OnWindow("keydown", func(e dom.Event) {
		if e.Key() == "p" && e.Modified() && p.printsLesson() {
			e.Consume()
			go p.print()
		}
	})
	// The browser's own menu does not wait, so it gets only the figures that need no worker, and those already seen.
	dom.OnWindow("beforeprint", func(dom.Event) { p.unfold(p.printsLesson()) })
	dom.OnWindow("afterprint", func(dom.Event) { p.unfold(false) })
}

func (p *printer) printsLesson() bool {
	return p.editor.form.View == "learn" && !find("dialog[open]").Exists() && !dom.Root().Is("[data-alone]")
}

func (p *printer) unfold(whole bool) {
	dom.Root().Toggle("data-whole", whole)
	p.refit()
}

func (p *printer) print() {
	p.unfold(true)
	lesson := p.editor.form.element
	for lesson.Is(`[data-state="running"]`) || lesson.Find("[data-drawing]").Exists() {
		dom.NextFrame()
	}
	dom.Print()
}
