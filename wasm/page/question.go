//go:build js && wasm

package main

import (
	"strings"

	"rbmp/wasm/dom"
)

// heldBack selects what waits for an answer, as the style sheet does. Its drawings are not drawn until then.
const heldBack = ".part:not([data-revealed]) .told, .part:not([data-revealed]) ~ .part"

// listenToQuestions checks the lesson's questions, whose answers and reasons are all in the markup. A tried question
// has data-answered, and its part has data-revealed, on which the style sheet shows what was held back.
func (a *app) listenToQuestions() {
	for _, question := range dom.Root().All(".question") {
		a.recallAnswer(question)
		// An arrow key clicks each radio button that it passes, which is not yet an answer.
		browsing := false
		question.On("keydown", func(e dom.Event) {
			browsing = strings.HasPrefix(e.Key(), "Arrow")
			if e.Target().Is("input") && (e.Key() == "Enter" || e.Key() == " ") {
				e.Consume()
				a.check(question, e.Target())
			}
		})
		question.On("keyup", func(dom.Event) { browsing = false })
		question.On("pointerdown", func(dom.Event) { browsing = false }) // a key that turns a slide comes up elsewhere
		question.On("click", func(e dom.Event) {
			switch target := e.Target(); {
			case target.Is(".show-me"):
				a.showAnswer(question)
				question.Find(".verdict").Focus() // the button has gone
			case target.Is("input") && browsing:
				question.SetAttribute("data-answered", "")
				question.Find(".verdict").SetText("Press Enter to check.")
			case target.Is("input"):
				a.check(question, target)
			}
		})
	}
}

// The tab remembers each answer by its text, since a phone may reload the page at any time.
const askedToBeShown = "shown"

func answerKey(question dom.Element) string {
	return "rbmp answer to " + question.Find("legend").Text()
}

func (a *app) recallAnswer(question dom.Element) {
	switch answer := dom.InTab(answerKey(question)); answer {
	case "":
	case askedToBeShown:
		a.showAnswer(question)
	default:
		for _, label := range question.All("label") {
			if label.Text() == answer {
				a.check(question, label.Find("input"))
			}
		}
	}
}

func (a *app) check(question, chosen dom.Element) {
	chosen.Check()
	dom.SetInTab(answerKey(question), chosen.Closest("label").Text())
	outcome, verdict := "right", chosen.Attribute("data-reason")
	if !chosen.Is("[data-right]") {
		outcome, verdict = "wrong", "Not quite. "+verdict
	}
	question.SetAttribute("data-answered", outcome)
	a.reveal(question, verdict)
}

// showAnswer gives the answer away. That does not count as the student's own.
func (a *app) showAnswer(question dom.Element) {
	if dom.InTab(answerKey(question)) == "" {
		dom.SetInTab(answerKey(question), askedToBeShown)
	}
	question.Toggle("data-shown", true)
	right := question.Find("[data-right]")
	reason := strings.TrimPrefix(right.Attribute("data-reason"), "Right.")
	a.reveal(question, "The answer is “"+right.Closest("label").Text()+"”."+reason)
}

func (a *app) reveal(question dom.Element, verdict string) {
	question.Find(".verdict").SetText(verdict)
	question.Closest(".part").Toggle("data-revealed", true)
	if a.screen != nil {
		a.screen.refit()
	}
}
