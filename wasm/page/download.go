//go:build js && wasm

package main

import (
	"context"
	"strconv"

	"rbmp/internal/app/param"
	"rbmp/internal/app/view"
	"rbmp/wasm/dom"
)

// exportWidth makes an export the same on every device.
const exportWidth = 760

// downloads saves the drawings, and the files that a view offers.
type downloads struct {
	editor *editor
	runner *runner
	// stops ends the making of each file that is on its way.
	stops map[string]context.CancelFunc
}

func (s *downloads) listen() {
	s.stops = map[string]context.CancelFunc{}
	onPress("svg png csv", func(button dom.Element) {
		go s.export(button.Closest("figure").Find(".drawing").Attribute("data-slot"), button.Attribute("data-action"))
	})
	dom.Matching("button[data-download]").On("click", func(_ dom.Event, button dom.Element) { go s.download(button, button.Attribute("data-download")) })
	dom.Matching("button[data-copy]").On("click", func(_ dom.Event, button dom.Element) { go s.copyOffer(button, button.Attribute("data-copy")) })
}

// export saves a drawing as "svg", "png" or "csv", naming its parameters.
func (s *downloads) export(slot, format string) {
	d := s.runner.screen.drawings[slot]
	if !d.wanted() {
		notify("There is no current figure to download. Correct the inputs first.")
		return
	}
	name, source := view.ExportName(s.editor.link, slot, format), view.ExportSource(s.editor.link)
	if credit := s.editor.form.element.Find("[data-credit]"); credit.Exists() {
		source += " " + credit.Text()
	}
	if format == "csv" {
		dom.NewBlob(name, "text/csv", view.ForDownload(name, d.CSV(source))).Save()
		return
	}
	picture, err := d.Draw(context.Background(), exportWidth)
	file := dom.NewBlob(name, "image/svg+xml", picture.Standalone(source))
	if err == nil && format == "png" {
		file, err = file.Rasterise(name, 2)
	}
	save(file, err)
}

// download saves a file that the view offered. Meanwhile the button shows how far that has come, and stops it if pressed again.
func (s *downloads) download(button dom.Element, name string) {
	if stop := s.stops[name]; stop != nil {
		stop()
		return
	}
	content := s.runner.latest.offers[name]
	if content == nil {
		notify("There is no current result to download. Correct the inputs first.")
		return
	}
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	s.stops[name] = stop
	button.Toggle("data-done", true)
	text, err := content(ctx, func(share float64) {
		button.SetAttribute("data-done", strconv.Itoa(int(100*share))+"%")
	})
	button.Toggle("data-done", false)
	delete(s.stops, name)
	if ctx.Err() != nil {
		announce("Stopped.")
		return
	}
	save(dom.NewBlob(name, "application/octet-stream", view.ForDownload(name, text)), err)
}

func save(file dom.Blob, err error) {
	if err != nil {
		notify("The download failed. " + param.Sentence(err))
		return
	}
	file.Save()
}

// copyOffer copies a file that the view offered, or saves it where the browser forbids copying.
func (s *downloads) copyOffer(button dom.Element, name string) {
	content := s.runner.latest.offers[name]
	if content == nil {
		notify("There is no current result to copy. Correct the inputs first.")
		return
	}
	text, err := content(context.Background(), func(float64) {})
	if err != nil || dom.Copy(text) != nil {
		s.download(button, name)
		return
	}
	confirmCopy(button)
}
