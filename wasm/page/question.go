//go:build js && wasm

package main

import (
	"strings"

	"rbmp/wasm/dom"
)

// heldBack selects what waits for an answer, as the style sheet does. Its drawings are not drawn until then.
const heldBack = ".part:not([data-revealed]) .told, .part:not([data-revealed]) ~ .part"

// question checks one of the lesson's questions, whose answers and reasons are all in the markup. A tried question
// has data-answered, and its part has data-revealed, on which the style sheet shows what was held back.
type question struct {
	dom.Element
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
			q.check(e.Target())
		}
	})
	q.On("keyup", func(dom.Event) { browsing = false })
	q.On("pointerdown", func(dom.Event) { browsing = false }) // a key that turns a slide comes up elsewhere
	q.On("click", func(e dom.Event) {
		switch target := e.Target(); {
		case target.Is(".show-me"):
			q.showAnswer()
			q.Find(".verdict").Focus() // the button has gone
		case target.Is("input") && browsing:
			q.SetAttribute("data-answered", "")
			q.Find(".verdict").SetText("Press Enter to check.")
		case target.Is("input"):
			q.check(target)
		}
	})
}

// The tab remembers each answer by its text, since a phone may reload the page at any time.
const askedToBeShown = "shown"

func (q question) key() string { return "rbmp answer to " + q.Find("legend").Text() }

func (q question) recallAnswer() {
	switch answer := dom.InTab(q.key()); answer {
	case "":
	case askedToBeShown:
		q.showAnswer()
	default:
		for _, label := range q.All("label") {
			if label.Text() == answer {
				q.check(label.Find("input"))
			}
		}
	}
}

func (q question) check(chosen dom.Element) {
	chosen.Check()
	dom.SetInTab(q.key(), chosen.Closest("label").Text())
	outcome, verdict := "right", chosen.Attribute("data-reason")
	if !chosen.Is("[data-right]") {
		outcome, verdict = "wrong", "Not quite. "+verdict
	}
	q.SetAttribute("data-answered", outcome)
	q.reveal(verdict)
}

// showAnswer gives the answer away. That does not count as the student's own.
func (q question) showAnswer() {
	if dom.InTab(q.key()) == "" {
		dom.SetInTab(q.key(), askedToBeShown)
	}
	q.Toggle("data-shown", true)
	right := q.Find("[data-right]")
	reason := strings.TrimPrefix(right.Attribute("data-reason"), "Right.")
	q.reveal("The answer is “" + right.Closest("label").Text() + "”." + reason)
}

func (q question) reveal(verdict string) {
	q.Find(".verdict").SetText(verdict)
	q.Closest(".part").Toggle("data-revealed", true)
	q.onReveal()
}
