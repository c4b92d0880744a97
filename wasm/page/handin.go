//go:build js && wasm

package main

import (
	"strconv"
	"strings"

	"rbmp/internal/app/page/classroom"
	"rbmp/wasm/dom"
)

// asking is the last question that a link brought, and the student's reply.
// The tab remembers each reply too, since a phone may reload the page at any time.
type asking struct {
	editor *editor

	panel           dom.Element
	question, reply string
}

const (
	nameKey  = "rbmp name"
	replyKey = "rbmp reply to "
)

func (a *asking) listen() {
	// As fields of every form, these two follow the rules of links and of Back. A textarea keeps line breaks.
	for _, form := range dom.Root().All(".view form") {
		form.Insert("beforeend", `<textarea hidden name="ask" data-optional></textarea><textarea hidden name="only" data-optional></textarea>`)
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
	a.panel.Toggle("hidden", isBlank)
	find("#asked-text").SetText(question)
	find("#reply").SetValue(a.reply)
}

// place puts the question where the link opens: at the top of its step, unless that shows alone, or else of its view.
func (a *asking) place(alone bool) {
	slides := a.editor.form.slides(false)
	at := indexOf(slides, a.editor.form.Value("step"))
	if at >= 0 && !alone {
		slides[at].PutFirst(a.panel)
	} else {
		a.editor.form.element.Closest(".view").Find("header").PutAfter(a.panel)
	}
}

// handIn is the dialog that gathers a student's answers, to be copied or printed.
type handIn struct {
	asking  *asking
	sharing *sharing
	// questions returns those of the view that the student can see.
	questions func() []dom.Element
}

func (h *handIn) listen() {
	onPress("hand-in", func(dom.Element) { h.show() })
	onPress("copy-answers", func(button dom.Element) { go copyText(button, find("#hand-in .answers").Spoken(), "") })
	name := find("#hand-in input")
	name.SetValue(dom.InTab(nameKey))
	name.On("input", func(dom.Event) {
		dom.SetInTab(nameKey, name.Value())
		h.show()
	})
}

func (h *handIn) show() {
	var sheet classroom.Sheet
	if h.asking.reply != "" || !h.asking.panel.Is("[hidden]") {
		sheet.Add("The link’s question", h.asking.question, h.asking.reply, "")
	}
	for _, q := range h.questions() {
		given := q.Find(":checked").Closest("label").Spoken()
		sheet.Add(q.Closest(".step").Find("h2").Text(), q.Find("legend").Spoken(), given, q.Attribute("data-answered"))
	}
	address, _, _ := h.sharing.share()
	find("#hand-in .answers").SetHTML(sheet.Signed(find("#hand-in input").Value(), address))
	find("#hand-in").ShowModal()
}
