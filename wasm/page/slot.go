//go:build js && wasm

package main

import (
	"time"

	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// unknown is what a slot remembers when anything that it is given must be written.
const unknown markup.HTML = "?"

// slot is the elements that share a data-slot name. It remembers what they show,
// because asking the browser, or telling it what it knows, is slow.
type slot struct {
	elements []dom.Element
	html     markup.HTML
	// staleSince is when a run began that has not yet filled the slot, or zero.
	staleSince time.Time
}

func (s *slot) toggle(attribute string, on bool) {
	for _, e := range s.elements {
		e.Toggle(attribute, on)
	}
}

func (s *slot) stale() bool { return !s.staleSince.IsZero() }

func (s *slot) outdate() {
	if !s.stale() {
		s.staleSince = time.Now()
		s.toggle("data-stale", true)
	}
}

func (s *slot) freshen() {
	if s.stale() {
		s.staleSince = time.Time{}
		s.toggle("data-stale", false)
		s.toggle("data-faded", false)
		s.toggle("inert", false)
	}
}

func (s *slot) set(html markup.HTML) {
	if s.html != html {
		for _, e := range s.elements {
			replaceKeepingFocus(e, html)
		}
	}
	s.html = html
	s.freshen()
}
