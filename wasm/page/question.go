//go:build js && wasm

package main

import (
	"strings"

	"rbmp/internal/app/page/classroom"
	"rbmp/wasm/dom"
)

// question checks one of the lesson's questions, whose answers and reasons are all in the markup. A tried question
// has data-answered or data-shown, and its part has data-revealed, on which the style sheet shows what was held back.
type question struct {
	dom.Element
	// onReveal follows each try. Answers that are recalled at the start need none, since no step is showing yet.
	onReveal func()
}

func (q question) listen() {
	q.recallAnswer()
	// An arrow key clicks each radio button that it passes, which is not yet an answer.
	browsing := false
	q.On("keydown", func(e dom.Event) {
		browsing = strings.HasPrefix(e.Key(), "Arrow")
		if e.Target().Is("input") && (e.Key() == "Enter" || e.Key() == " ") {
			e.Consume()
			q.answer(e.Target())
		}
	})
	q.On("keyup", func(dom.Event) { browsing = false })
	q.On("pointerdown", func(dom.Event) { browsing = false }) // a key that turns a slide comes up elsewhere
	q.On("click", func(e dom.Event) {
		switch target := e.Target(); {
		case target.Is(".show-me"):
			q.giveUp()
			q.Find(".verdict").Focus() // the button has gone
		case target.Is("input") && browsing:
			q.SetAttribute("data-answered", "")
			q.Find(".verdict").SetText("Press Enter to check.")
		case target.Is("input"):
			q.answer(target)
		}
	})
}

// askedToBeShown is the try of a student who pressed Show me.
const askedToBeShown = "shown"

// option returns the label of the answer that the tab knows by some words, or none.
func (q question) option(words string) dom.Element {
	for _, label := range q.All("label") {
		if storedWords(label) == words {
			return label
		}
	}
	return dom.Element{}
}

func (q question) recallAnswer() {
	last := triesAt(q.Element).last()
	if label := q.option(last); label.Exists() {
		q.check(label.Find("input"))
	} else if last == askedToBeShown {
		q.showAnswer()
	}
}

func (q question) answer(chosen dom.Element) {
	triesAt(q.Element).record(storedWords(chosen.Closest("label")))
	chosen.Focus() // which Safari does not do. A presented question shows a verdict only while it has the focus
	q.check(chosen)
	q.onReveal()
}

func (q question) check(chosen dom.Element) {
	chosen.Check()
	outcome, verdict := "right", chosen.Attribute("data-reason")
	if !chosen.Is("[data-right]") {
		outcome, verdict = "wrong", "Not quite. "+verdict
	}
	q.SetAttribute("data-answered", outcome)
	q.reveal(verdict)
}

// giveUp shows the answer. That does not count as the student's own.
func (q question) giveUp() {
	if t := triesAt(q.Element); t.last() == "" {
		t.record(askedToBeShown)
	}
	q.showAnswer()
	q.onReveal()
}

func (q question) showAnswer() {
	q.Toggle("data-shown", true)
	q.reveal(q.Find(".solution").Text())
}

// marked words a try for the student's sheet.
func (q question) marked(try string) classroom.Try {
	label := q.option(try)
	switch {
	case try == askedToBeShown:
		return classroom.Try{Text: "Asked to be shown"}
	case label.Find("[data-right]").Exists():
		return classroom.Try{Text: label.Text(), Mark: "right"}
	case label.Exists():
		return classroom.Try{Text: label.Text(), Mark: "wrong"}
	}
	return classroom.Try{Text: try}
}

func (q question) reveal(verdict string) {
	q.Find(".verdict").SetText(verdict)
	q.Closest(".part").Toggle("data-revealed", true)
}
