//go:build js && wasm

package main

import (
	"cmp"

	"rbmp/wasm/dom"
)

// tries is a student's first and last go at a question or a puzzle, which it names. The tab
// remembers them by their words, since a phone may reload the page at any time.
type tries string

// triesAt returns the tries at a question or a puzzle.
func triesAt(e dom.Element) tries {
	return tries(cmp.Or(e.Attribute("data-puzzle"), storedWords(e.Find("legend"))))
}

// storedWords returns the words by which the tab knows a question or an answer.
func storedWords(e dom.Element) string { return cmp.Or(e.Attribute("data-stored"), e.Text()) }

const firstTryKey, lastTryKey = "rbmp first answer to ", "rbmp answer to "

// first is "" for an answer that was stored before first tries were.
func (t tries) first() string { return dom.InTab(firstTryKey + string(t)) }
func (t tries) last() string  { return dom.InTab(lastTryKey + string(t)) }

// record adds a try. A blank one is none.
func (t tries) record(try string) {
	if try != "" {
		dom.SetInTab(firstTryKey+string(t), cmp.Or(t.first(), t.last(), try))
		dom.SetInTab(lastTryKey+string(t), try)
	}
}
