//go:build js && wasm

package main

import "rbmp/wasm/dom"

// touched is what the user last pressed or typed in, since the view opened.
var touched dom.Element

func listenForTouches() {
	for _, event := range []string{"pointerdown", "keydown", "drop"} {
		dom.Root().On(event, func(e dom.Event) {
			if !e.Target().Closest("#notices").Exists() {
				touched = e.Target().Closest(".controls > *, figure, .buttons")
			}
		})
	}
}

// notify shows a message, or with "" hides it. Notices take room of their own, so that they cover nothing. They
// stand above the view, or if that is out of sight, just below what the user touched. An open dialog takes them in.
func notify(message string) {
	anchor := find("#announcer")
	if touched.Exists() && !anchor.InSight() && touched.InSight() {
		anchor = touched
	}
	if inDialog := find(".sheet[open] > .buttons"); inDialog.Exists() {
		anchor = inDialog
	}
	anchor.PutAfter(find("#notices"))
	notice := find("#notice")
	notice.Find("p").SetText(message)
	notice.Toggle("hidden", message == "")
}

// announce has a screen reader say something. An open dialog silences the page behind it, so it has a voice of its own.
func announce(message string) {
	find(".sheet[open] > .announcer, #announcer").SetText(message)
}
