//go:build js && wasm

package main

import (
	"context"
	"strconv"
	"time"

	"rbmp/internal/app/page/files"
	"rbmp/internal/app/page/form"
	"rbmp/internal/app/param"
	"rbmp/internal/app/view"
	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// exportWidth makes an export the same on every device.
const exportWidth = 760

// export saves a drawing as "svg", "png" or "csv", naming its parameters.
func (a *app) export(slot, format string) {
	d := a.screen.drawings[slot]
	if !d.wanted() {
		notify("There is no current figure to download. Correct the inputs first.")
		return
	}
	name, source := view.ExportName(a.link, slot, format), view.ExportSource(a.link)
	if credit := a.form.element.Find("[data-credit]"); credit.Exists() {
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

// download saves a file that the view offered. Meanwhile the button shows how far that has come, and ignores clicks.
func (a *app) download(button dom.Element, name string) {
	if button.Is("[data-done]") {
		return
	}
	content := a.screen.offers[name]
	if content == nil {
		notify("There is no current result to download. Correct the inputs first.")
		return
	}
	button.Toggle("data-done", true)
	text, err := content(context.Background(), func(share float64) {
		button.SetAttribute("data-done", strconv.Itoa(int(100*share))+"%")
	})
	button.Toggle("data-done", false)
	save(dom.NewBlob(name, "application/octet-stream", view.ForDownload(name, text)), err)
}

func save(file dom.Blob, err error) {
	if err != nil {
		notify("The download failed. " + param.Sentence(err))
		return
	}
	file.Save()
}

// share returns the address of what is showing, the code that embeds it, and a reminder of any files that it needs.
func (a *app) share() (address string, embed markup.HTML, reminder string) {
	link := a.link
	if part := find("#teach[open] select"); part.Exists() {
		link = link.With("only", part.Value())
	}
	page, _ := dom.Address()
	address, embed = view.Share(page, link)
	if _, isTown := a.fetchable(link); isTown {
		link = form.Without(link, "file") // whoever opens the link can fetch it
	}
	return address, embed, files.Reminder(link)
}

func (a *app) copy(button dom.Element, action string) {
	text, embed, reminder := a.share()
	switch action {
	case "copy-embed", "class-embed":
		text = string(embed)
	case "copy-citation":
		text = dom.Root().Find("#bibtex").Text()
		reminder = ""
	}
	copyText(button, text, reminder)
}

// copyOffer copies a file that the view offered, or saves it where the browser forbids copying.
func (a *app) copyOffer(button dom.Element, name string) {
	content := a.screen.offers[name]
	if content == nil {
		notify("There is no current result to copy. Correct the inputs first.")
		return
	}
	text, err := content(context.Background(), func(float64) {})
	if err != nil || dom.Copy(text) != nil {
		a.download(button, name)
		return
	}
	confirmCopy(button)
}

func copyText(button dom.Element, text, reminder string) {
	if err := dom.Copy(text); err != nil {
		notify(reminder + " The browser would not let the page copy. Here it is to copy by hand: " + text)
		return
	}
	if reminder != "" {
		notify("Copied. " + reminder)
	}
	confirmCopy(button)
}

func confirmCopy(button dom.Element) {
	announce("Copied.")
	button.Toggle("data-copied", true)
	time.Sleep(1500 * time.Millisecond)
	button.Toggle("data-copied", false)
}
