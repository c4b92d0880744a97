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

// place puts the question just above its own part of the lesson, or at the top of any other view. It reports
// whether the question shows with a slide, whose key is "" for the whole view.
func (a *asking) place(shown string) (showing bool) {
	if a.panel.Is("[hidden]") {
		return false
	}
	f, presenting := a.editor.form, dom.Root().Is("[data-presenting]")
	slides, key := f.slides(true), f.Value("ask-at")
	if only := f.Value("only"); only != "" && !presenting && stepKey(key) != only {
		key = only
	}
	at := max(indexOf(slides, key), 0)
	if f.hasSteps() {
		slides[at].PutBefore(a.panel)
	} else {
		f.element.Closest(".view").Find("header").PutAfter(a.panel)
	}
	belongs := !presenting || slides == nil || slides[at].key == shown
	a.panel.Toggle("data-elsewhere", !belongs)
	return belongs
}
