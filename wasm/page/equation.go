//go:build js && wasm

package main

import (
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// equationDialog shows the formula whose name was pressed.
type equationDialog struct {
	*requestDialog
	executor task.Executor
	// numbers are those of the name that opened it, and stay while one formula leads to another.
	numbers task.Numbers
	opener  mentionPlace
}

func listenToEquations(executor task.Executor, runner *runner) {
	d := &equationDialog{executor: executor}
	d.requestDialog = newRequestDialog(find("#equation"), func() { d.opener.focus() })
	dom.Matching("[data-equation]").On("click", func(_ dom.Event, name dom.Element) {
		if !d.Is("[open]") {
			d.numbers = runner.latest.numbers[name.Closest("[data-scope]").Attribute("data-scope")]
			d.opener = mentionPlace{name, name.Closest("[data-slot]")}
		}
		d.open(name.Attribute("data-equation"), name.Text())
	})
	d.On("click", d.clicked)
}

// open shows the dialog at once, since the module that writes a formula may still be on its way.
func (d *equationDialog) open(key, name string) {
	ctx := d.begin()
	d.show(task.Written{Title: markup.Text(name), Body: `<p class="waiting">Writing it out…</p>`})
	d.ShowModal()
	d.Find("h2").Focus()
	go func() {
		written, err := task.WriteEquation.Run(ctx, d.executor, task.Equation{Key: key, Numbers: d.numbers})
		if err != nil {
			written = task.Written{Title: markup.Text(name), Body: markup.F(`<p role="alert">It could not be written out. %s</p>`, param.Sentence(err))}
		}
		if ctx.Err() == nil {
			d.show(written)
		}
	}()
}

func (d *equationDialog) show(written task.Written) {
	d.Find("h2").SetHTML(written.Title)
	d.Find(".written").SetHTML(written.Body)
	d.Find(`[data-language="LaTeX"]`).Toggle("hidden", written.LaTeX == "")
	d.Find(`[data-language="Python"]`).Toggle("hidden", written.Python == "")
	link := d.Find(".buttons a")
	page, _, _ := strings.Cut(link.Attribute("href"), "#")
	link.SetAttribute("href", page+"#"+written.Derivation)
	link.Toggle("hidden", written.Derivation == "")
}

func (d *equationDialog) clicked(e dom.Event) {
	// Its parts fill the dialog, so a click on the dialog itself is on the backdrop.
	if e.Target().Same(d.Element) {
		d.Close()
	}
	if button := e.Target(); button.Is("[data-language]") {
		go d.copy(button)
	}
}

// copy reports within the dialog, since the page's notices lie behind it.
func (d *equationDialog) copy(button dom.Element) {
	source, status := d.Find(`[data-source="`+button.Attribute("data-language")+`"]`), d.Find(`[role="status"]`)
	status.SetText("")
	if err := dom.Copy(source.Find("pre").Text()); err != nil {
		source.Find("summary").SetText("The browser would not let the page copy. Here it is to copy by hand.")
		source.Toggle("open", true)
		source.Find("summary").Focus()
		source.Reveal()
		return
	}
	status.SetText("Copied.")
	confirmCopy(button)
}

// mentionPlace finds a formula's name again, after a running view has replaced it with a like one.
type mentionPlace struct{ name, slot dom.Element }

func (p mentionPlace) focus() {
	if p.name.Closest("html").Exists() {
		p.name.Focus()
	} else {
		p.slot.Find(`[data-equation="` + p.name.Attribute("data-equation") + `"]`).Focus()
	}
}

// replaceKeepingFocus fills a slot. If the keyboard was on a formula's name there, it stays on that name.
func replaceKeepingFocus(slot dom.Element, html markup.HTML) {
	focused := mentionPlace{slot.Find("[data-equation]:focus"), slot}
	slot.SetHTML(html)
	if focused.name.Exists() {
		focused.focus()
	}
}
