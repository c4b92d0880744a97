//go:build js && wasm

package main

import (
	"rbmp/internal/app/param"
	"rbmp/wasm/dom"
)

// remedy does what a warning advises or, if that needs a value of the user's, goes to its control.
func (e *editor) remedy(button dom.Element) {
	remedy, _ := param.ParseLink(button.Attribute("data-remedy"))
	first := remedy.Pairs[0]
	if first.Value != "" {
		for _, pair := range remedy.Pairs {
			e.form.Imply(pair.Name)
			e.form.Choose(pair.Name, pair.Value)
		}
		e.endStep()
		e.edited(first.Name)
		e.endStep()
	}
	// The button is about to go, so the control takes the keyboard.
	control := e.form.input(first.Name)
	control.Closest("details").Toggle("open", true)
	control.Focus()
	if first.Value == "" {
		control.Closest(".field").RevealNearby()
	}
}
