//go:build js && wasm

package main

import (
	"strconv"

	"rbmp/internal/app/page/gesture"
	"rbmp/internal/app/param"
	"rbmp/internal/base/number"
	"rbmp/wasm/dom"
)

// A slider has no name. It only writes into the field before it, as the arrow keys do.
func (a *app) listenToSliders() {
	root := dom.Root()
	root.On("input", func(e dom.Event) {
		if slider := e.Target(); slider.Is(".slider") {
			a.slid(slider)
		}
	})
	root.On("change", func(e dom.Event) {
		if e.Target().Is(".slider") {
			a.slid(e.Target())
			a.endSlide()
		}
	})
	// A slider that is let go where it began reports no change.
	for _, event := range []string{"pointerup", "touchend"} {
		root.On(event, func(e dom.Event) {
			if e.Target().Is(".slider") {
				a.endSlide()
			}
		})
	}
	root.On("keydown", func(e dom.Event) {
		steps := map[string]int{"ArrowUp": 1, "ArrowDown": -1}[e.Key()]
		field := e.Target()
		if steps == 0 || e.Modified() || !field.Is("form input[name][inputmode]") {
			return
		}
		e.Consume()
		if e.Shifted() {
			steps *= 10
		}
		least := 1.0
		if field.Is("[data-from-zero]") {
			least = 0
		}
		field.SetValue(ladderOf(field).Step(field.Value(), steps, least))
		a.typed(field.Attribute("name"))
	})
}

func ladderOf(field dom.Element) gesture.Ladder {
	return gesture.Ladder{Whole: field.Attribute("inputmode") == "numeric"}
}

func fieldOf(slider dom.Element) dom.Element { return slider.Closest(".sliding").Find("[name]") }

func (a *app) slid(slider dom.Element) {
	field := fieldOf(slider)
	rung, _ := strconv.Atoi(slider.Value())
	text := number.Exact(ladderOf(field).Value(rung))
	slider.SetAttribute("aria-valuetext", text)
	if a.sliding == "" {
		a.screen.echoBeside(slider.Closest(".sliding"))
	}
	a.slide(param.Pair{Name: field.Attribute("name"), Value: text})
}

// slide gives fields values that a pointer is still changing. The address waits for
// endSlide, because Safari lets a page change it only so often.
func (a *app) slide(values ...param.Pair) {
	changed := false
	for _, v := range values {
		a.sliding = v.Name
		if a.form.Value(v.Name) != v.Value {
			a.form.input(v.Name).SetValue(v.Value)
			changed = true
		}
	}
	if changed {
		a.previewForm()
	}
}

func (a *app) endSlide() {
	if a.sliding != "" {
		a.screen.echoBeside(dom.Element{})
		a.endPreview()
		a.record(a.sliding)
		a.sliding = ""
	}
}

// placeSliders moves each slider to its field's value.
func (a *app) placeSliders() {
	for _, slider := range a.form.element.All(".slider:enabled") {
		field := fieldOf(slider)
		if field.Attribute("name") == a.sliding && slider.Is(":focus, :active") {
			continue
		}
		s, ok := ladderOf(field).Place(field.Value(), slider.Attribute("data-range"))
		if ok {
			slider.SetAttribute("min", strconv.Itoa(s.Least))
			slider.SetAttribute("max", strconv.Itoa(s.Most))
			slider.SetAttribute("aria-valuetext", field.Value())
			slider.SetValue(strconv.Itoa(s.At))
		}
	}
}
