//go:build js && wasm

package main

import (
	"strings"

	"rbmp/wasm/dom"
)

// actions holds what each button does, by its data-action. They share
// one listener, because a press may change its button's action, as from Stop to Run again.
var actions = map[string]func(button dom.Element){"print": func(dom.Element) { dom.Print() }}

// onPress says what the buttons with any of some actions do. The names have spaces between them.
func onPress(names string, do func(button dom.Element)) {
	for _, name := range strings.Fields(names) {
		actions[name] = do
	}
}

func listenForPresses() {
	dom.Matching("button").On("click", func(_ dom.Event, button dom.Element) {
		if do := actions[button.Attribute("data-action")]; do != nil {
			do(button)
		}
	})
}
