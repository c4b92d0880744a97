//go:build js && wasm

package main

import (
	"strings"

	"rbmp/internal/app/view"
	"rbmp/internal/base/number"
	"rbmp/wasm/dom"
)

// listenToPrediction has the lesson's last fleet run, once the student has said what its wait will be.
func listenToPrediction(editor *editor, runner *runner, prediction *view.Prediction) {
	panel := find(".prediction")
	field := panel.Find("input:not([name])")
	predict := func() {
		amount, _, _ := strings.Cut(field.Value(), "m") // as in "2 min"
		minutes, _, ok := number.Parse(strings.TrimSpace(amount))
		panel.Find(".bar + .problem").Remove()
		if !ok || minutes <= 0 || minutes > 1000 {
			panel.Find(".bar").Insert("afterend", `<span class="problem" role="alert">Type your prediction as a number of minutes, such as 2.5.</span>`)
			field.Focus()
			return
		}
		*prediction = view.Prediction{Minutes: minutes}
		editor.onEdit()
		go func(r *run) {
			<-r.finished
			if r.live() {
				triesAt(panel).record(panel.Find("[data-attempt]").Attribute("data-attempt"))
				announce(panel.Find(".says").Spoken())
			}
		}(runner.latest)
	}
	onPress("predict", func(dom.Element) { predict() })
	field.On("keydown", func(e dom.Event) {
		if e.Key() == "Enter" {
			predict()
		}
	})
}
