//go:build js && wasm

package main

import (
	"cmp"
	"strconv"
	"strings"

	"rbmp/internal/app/page/classroom"
	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// asking is the last question that a link brought, and the student's reply.
// The tab remembers each reply too, since a phone may reload the page at any time.
type asking struct {
	editor *editor

	panel           dom.Element
	question, reply string
}

const replyKey = "rbmp reply to "

func (a *asking) listen() {
	// As fields of every form, these follow the rules of links and of Back. A textarea keeps line breaks.
	for _, form := range dom.Root().All(".view form") {
		for _, name := range []string{"ask", "ask-at", "only"} {
			form.Insert("beforeend", markup.F(`<textarea hidden name="%s" data-optional></textarea>`, name))
		}
	}
	a.panel = find("#asked")
	find("#reply").On("input", func(e dom.Event) {
		a.reply = e.Target().Value()
		dom.SetInTab(replyKey+a.question, a.reply)
	})
}

func (a *asking) show() {
	given := a.editor.form.Value("ask")
	question := classroom.Shorten(given)
	if question != given {
		a.editor.form.Choose("ask", question)
		notify("The link’s question was cut to its first " + strconv.Itoa(classroom.QuestionLimit) + " characters.")
	}
	isBlank := strings.TrimSpace(question) == ""
	if !isBlank && question != a.question {
		a.question, a.reply = question, dom.InTab(replyKey+question)
	}
	if f := a.editor.form; !isBlank && f.Value("ask-at") == "" { // it stays where its link opened, wherever the student goes
		f.Choose("ask-at", cmp.Or(f.Value("only"), f.openStep()))
	}
	a.panel.Toggle("hidden", isBlank)
	find("#asked-text").SetText(question)
	find("#reply").SetValue(a.reply)
}

// place puts the question at the top of its own step, or of a view without steps. It reports whether the question
// is showing beside a slide, whose key is "" for the whole view.
func (a *asking) place(shown string) (showing bool) {
	f := a.editor.form
	slides := f.slides(false)
	at := max(indexOf(slides, f.Value("ask-at")), 0)
	if only := indexOf(slides, f.Value("only")); only >= 0 && !dom.Root().Is("[data-presenting]") {
		at = only
	}
	switch home := f.element.Closest(".view"); {
	case f.Control("step") != nil && !a.panel.Parent().Same(slides[at].Element):
		slides[at].PutFirst(a.panel)
	case f.Control("step") == nil && !a.panel.Parent().Same(home):
		home.Find("header").PutAfter(a.panel)
	}
	belongs := shown == "" || slides == nil || slides[at].key == stepKey(shown)
	a.panel.Toggle("data-elsewhere", !belongs)
	return belongs && !a.panel.Is("[hidden]")
}
