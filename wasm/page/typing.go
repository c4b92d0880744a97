//go:build js && wasm

package main

import (
	"strconv"

	"rbmp/internal/app/page/form"
	"rbmp/internal/app/task"
	"rbmp/internal/base/unit"
	"rbmp/wasm/dom"
)

// typing follows the user's changes to the form's controls. A switch, as of the unit, keeps the case that the form describes.
type typing struct {
	editor   *editor
	runner   *runner
	streets  *form.Streets
	fileUnit *unit.Unit
	// onDomain follows a change that may bring a network of another size.
	onDomain func(*run)
}

func (t *typing) listen() {
	dom.Matching("form [name]:not([type=file], [form])").On("input", func(_ dom.Event, control dom.Element) { t.typed(control.Attribute("name")) })
	dom.Matching("form input[name][inputmode]").On("keydown", t.step)
	dom.Root().On("submit", dom.Event.Consume)
	onPress("next", func(button dom.Element) {
		control := t.editor.form.input(button.Attribute("data-field"))
		current, _ := strconv.Atoi(control.Value()) // anything else starts again from 1
		control.SetValue(strconv.Itoa(max(current, 0) + 1))
		t.editor.edited(control.Attribute("name"))
	})
}

func (t *typing) typed(field string) {
	notify("")
	f, before := t.editor.form, t.editor.link
	if field == "topology" {
		f.ClearSketch()
	}
	switch {
	case field == "by" || field == "goal":
		f.CarryOver(before, t.runner.latest.equivalents)
	case field == "unit" && f.element.Is("[data-keeps-case]"):
		f.ConvertUnit(before, *t.fileUnit)
	case field == "mode":
		f.KeepDomain(before, *t.streets)
	case field == "topology" && f.Value(field) == task.File && t.streets.Pairs != nil:
		f.UseStreets(*t.streets)
	}
	t.editor.edited(field)
	if field == "topology" || field == "mode" || field == "unit" || field == "layer" {
		go t.onDomain(t.runner.latest)
	}
}

// step moves a number with Up and Down.
func (t *typing) step(e dom.Event, field dom.Element) {
	steps := map[string]int{"ArrowUp": 1, "ArrowDown": -1}[e.Key()]
	if steps == 0 || e.Modified() {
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
	t.typed(field.Attribute("name"))
}
