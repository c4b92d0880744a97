//go:build js && wasm

package main

import (
	"cmp"
	"slices"
	"strings"

	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// slide is a step of a view, one part of a step, or in a view without steps a drawing.
type slide struct {
	dom.Element
	// key is a step's, which a later part follows with a letter, or a drawing's slot.
	key, title string
}

// partLetters tell a step's later parts apart.
const partLetters = "bcd"

// slides finds a view's slides in its markup. Steps are whole, unless inParts is set.
func (f *viewForm) slides(inParts bool) (slides []slide) {
	selector := ".step, .plate"
	if inParts {
		selector = ".step > .part, .plate"
	}
	found := f.element.All(selector)
	if found == nil {
		found = f.element.All("figure")
	}
	for _, e := range found {
		drawing := e.Find(".drawing")
		isBlank := e.Is("figure") && drawing.Is(":empty:not([data-stale], [data-drawing])")
		if isBlank || e.Closest("[hidden]").Exists() {
			continue
		}
		s := slide{e, cmp.Or(stepOf(e), drawing.Attribute("data-slot")), titleOf(e)}
		if e.Is(".part ~ .part") {
			earlier := slices.IndexFunc(e.Parent().All(".part"), e.Same)
			s.key += partLetters[earlier-1 : earlier]
		}
		slides = append(slides, s)
	}
	return slides
}

// stepOf returns the key of the step that an element is in, or "".
func stepOf(e dom.Element) string {
	return strings.TrimPrefix(e.Closest(".step").Attribute("id"), "step-")
}

// stepKey returns the key of the step that a slide is part of, as 5 for 5b. Any other key is left alone.
func stepKey(slide string) string {
	if slide != "" && slide[0] <= '9' {
		return strings.TrimRight(slide, partLetters)
	}
	return slide
}

func titleOf(e dom.Element) string {
	for _, heading := range e.All("h2, h3, figcaption b") {
		if !heading.Closest("[hidden], .exercise").Exists() {
			label := e.Closest(".step").Attribute("data-label")
			return strings.TrimSpace(label + " " + strings.TrimSuffix(heading.Text(), "."))
		}
	}
	return e.Closest(".view").Find("h1").Text()
}

// indexOf returns the place of the slide with a key, or -1.
func indexOf(slides []slide, key string) int {
	return slices.IndexFunc(slides, func(s slide) bool { return s.key == key })
}

func slideOptions(slides []slide, prefix string) markup.HTML {
	var options markup.Builder
	for _, s := range slides {
		options.F(`<option value="%s">%s%s</option>`, s.key, prefix, s.title)
	}
	return options.HTML()
}

// phase is how far the presenter has gone through a slide.
type phase string

const (
	asks    phase = "asks"
	answers phase = "answers"
	tells   phase = "tells"
)

// phases lists a slide's turns. A part with a question asks it, shows the answer, and then tells what follows.
func (s slide) phases() []phase {
	if s.Find(".question").Exists() {
		return []phase{asks, answers, tells}
	}
	return []phase{asks}
}

// isRoomy reports whether a slide has little on it. A board with a curve, or a table, fills one that was roomy while it asked.
func (s slide) isRoomy(p phase) bool {
	return s.Is(".roomy") && (p != tells || !s.Find(".board.told, .told table").Exists())
}
