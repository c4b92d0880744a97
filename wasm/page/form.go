//go:build js && wasm

package main

import (
	"strconv"

	"rbmp/internal/app/page/form"
	"rbmp/internal/app/param"
	"rbmp/internal/app/view"
	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// viewForm is a view's form element, and the rules that its markup states.
type viewForm struct {
	form.Form
	element dom.Element
	// refusal is why the last load of files failed, until the end of a run has shown it.
	refusal param.Problems
}

func newForm(view string) *viewForm {
	f := &viewForm{Form: form.Form{View: view}, element: find("#view-" + view + " form")}
	for _, e := range f.element.All("input[name]:not([form]), select[name], textarea[name]") {
		f.Controls = append(f.Controls, &form.Control{
			Widget: &widget{e}, Name: e.Attribute("name"), Kind: kindOf(e),
			ImpliedBy: e.Attribute("data-implied-by"), Sets: e.Attribute("data-sets"), Metres: e.Is("[data-metres]"),
			Repeats: e.Is("[data-repeats]"),
			Derived: e.Is("[data-derived]"), Optional: e.Is("[data-optional]"), Columns: e.Is("[data-columns]"),
		})
	}
	for _, e := range f.element.All("[data-when]") {
		f.Sections = append(f.Sections, form.Section{When: e.Attribute("data-when"), Show: func(on bool) {
			e.Toggle("hidden", !on)
			e.Toggle("disabled", !on && e.Is("fieldset"))
		}})
	}
	return f
}

func kindOf(control dom.Element) form.Kind {
	switch {
	case control.Is("textarea"):
		return form.Area
	case control.Is("select"):
		return form.Menu
	case control.Is("[type=radio]"):
		return form.Radio
	case control.Is("[type=file]"):
		return form.File
	}
	return form.Line
}

// widget is a control's element as a form.Widget.
type widget struct{ dom.Element }

func (w *widget) Counts() bool           { return w.Is(":enabled") }
func (w *widget) Checked() bool          { return w.Is(":checked") }
func (w *widget) AddOption(value string) { w.Insert("beforeend", option(value)) }

func (w *widget) Untouched() bool {
	switch kindOf(w.Element) {
	case form.Radio:
		return w.Is("[checked]") == w.Checked()
	case form.Menu:
		opening := w.Find("[selected]")
		if !opening.Exists() {
			opening = w.Find("option")
		}
		return opening.Is(":checked")
	}
	return w.Value() == w.DefaultValue()
}

func (w *widget) Options() (options []form.Option) {
	for _, e := range w.All("option") {
		options = append(options, form.Option{Value: e.Value(), ImpliedBy: e.Attribute("data-implied-by")})
	}
	return options
}

func option(value string) markup.HTML { return markup.F(`<option value="%s">%[1]s</option>`, value) }

// input returns the element of the control that gives a name its value, or none.
func (f *viewForm) input(name string) dom.Element {
	if c := f.Control(name); c != nil {
		return c.Widget.(*widget).Element
	}
	return dom.Element{}
}

// revealChanged unfolds the rare options if any of them is not at its opening value. Every example asks
// for a precision, and what is drawn on the map shows there.
func (f *viewForm) revealChanged() {
	for _, control := range f.element.All(".more [name]:enabled:not([name=precision], [name=distance], [data-repeats])") {
		if !(&widget{control}).Untouched() {
			control.Closest("details").Toggle("open", true)
		}
	}
}

// mark puts each problem beside its field, and returns the messages of those that have no field.
func (f *viewForm) mark(problems param.Problems) (unattached []string) {
	for _, old := range f.element.All(".problem") {
		old.Remove()
	}
	for _, control := range f.element.All("[aria-invalid]") {
		control.SetAttribute("aria-invalid", "")
		control.SetAttribute("aria-describedby", "")
	}
	for i, problem := range problems {
		control := f.input(problem.Field)
		if !control.Exists() {
			control = f.input(problem.Field + "-at") // a side given as a list
		}
		field, message := control.Closest(".field"), view.WithoutFlag(problem.Message)
		if !field.Exists() {
			unattached = append(unattached, message)
			continue
		}
		control.Closest("details").Toggle("open", true)
		id := f.View + "-problem-" + strconv.Itoa(i)
		control.SetAttribute("aria-invalid", "true")
		control.SetAttribute("aria-describedby", id)
		field.Insert("beforeend", markup.F(`<span class="problem" id="%s">%s</span>`, id, message))
	}
	return unattached
}

// markEnd marks the problems that a run ended with, and any refusal that came while it ran.
func (f *viewForm) markEnd(problems param.Problems) (unattached []string) {
	problems = append(problems, f.refusal...)
	f.refusal = nil
	return f.mark(problems)
}

// revealAnswer scrolls to the answer, unless it is in sight.
func (f *viewForm) revealAnswer() {
	if !f.element.Find(".lead").InSight() {
		f.element.Reveal()
	}
}
