//go:build js && wasm

package main

import (
	"strings"

	"rbmp/internal/app/page/files"
	"rbmp/internal/app/param"
	"rbmp/internal/app/town"
	"rbmp/wasm/dom"
)

// editor keeps the visible view's form, its link and the address in step.
type editor struct {
	store *files.Store
	// onLink follows each reading of the link, and onEdit each change that a result depends on.
	onLink, onEdit func()

	form *viewForm
	// link restores what is showing.
	link param.Link
	// editing is the field that the newest step of history came from. Further
	// edits to it replace that step, so that Back undoes a field, not a keystroke.
	editing string
}

// open sets the form from a link, and says which of its parts were damaged or of no use.
// The first time, the user may have typed while this module was loading, and that is kept.
func (e *editor) open(link *param.Link, damaged []string, first bool) {
	if !first {
		e.form.element.Reset()
	}
	if e.form.input("file").Exists() {
		town.Complete(link)
	}
	if ignored := append(damaged, e.form.Apply(*link, e.store.Loaded, first)...); len(ignored) > 0 {
		notify("Part of the link could not be used, and was left out: " + param.Quote(strings.Join(ignored, "&")) + ".")
	}
	e.form.revealChanged()
	e.endStep()
}

// input returns the form's values, and leaves the link alone.
func (e *editor) input() param.Input {
	in, _ := e.form.Read(e.store.Loaded)
	return in
}

// relink brings the link into step with the form, whose values it returns.
func (e *editor) relink() (in param.Input) {
	in, e.link = e.form.Read(e.store.Loaded)
	e.showLink()
	return in
}

func (e *editor) showLink() {
	e.onLink()
	for _, tab := range dom.Root().All(`a[data-view="` + e.form.View + `"]`) {
		tab.SetAttribute("href", e.link.String())
	}
}

// edited records a change to a field, and shows its result.
func (e *editor) edited(field string) {
	e.form.Arrange()
	e.onEdit()
	e.record(field)
}

// note records a change to a field that no result depends on.
func (e *editor) note(field, value string) {
	e.form.Choose(field, value)
	e.relink()
	e.record(field)
}

// record puts a change to a field in the address.
func (e *editor) record(field string) {
	_, fragment := dom.Address()
	if fragment != e.link.String() {
		dom.Record(e.link.String(), field != e.editing)
		e.editing = field
	}
}

// endStep gives the next change a step of history of its own.
func (e *editor) endStep() { e.editing = "" }

// amend puts the link in the address, in place of the newest step of history.
func (e *editor) amend() { dom.Record(e.link.String(), false) }
