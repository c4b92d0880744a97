//go:build js && wasm

package main

import (
	"cmp"

	"rbmp/internal/app/page/classroom"
	"rbmp/wasm/dom"
)

const nameKey = "rbmp name"

// handIn is the dialog that gathers a student's answers, to be copied or printed.
type handIn struct {
	asking  *asking
	sharing *sharing
	// tasks returns the questions and puzzles that the student was set.
	tasks func() []dom.Element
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
		sheet.Add("The link’s question", h.asking.question, classroom.Try{}, classroom.Try{Text: h.asking.reply})
	}
	for _, task := range h.tasks() {
		t, q, step := triesAt(task), question{Element: task}, task.Closest(".step")
		if t.last() == "" && step.Is(".aside:not([data-staged])") {
			continue
		}
		words := cmp.Or(task.Attribute("data-puzzle"), task.Find("legend").Text())
		sheet.Add(titleOf(step), words, q.marked(t.first()), q.marked(t.last()))
	}
	address, _, _ := h.sharing.share(h.sharing.chosen())
	find("#hand-in .answers").SetHTML(sheet.Signed(find("#hand-in input").Value(), address))
	find("#hand-in").ShowModal()
}
