//go:build js && wasm

package main

import (
	"context"
	"strings"

	"rbmp/internal/app/page/files"
	"rbmp/internal/app/page/form"
	"rbmp/internal/app/page/townclient"
	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/app/town"
	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// towns finds a town by name, and fetches its streets.
type towns struct {
	editor   *editor
	executor task.Executor
	streets  *form.Streets
	// load is the loader's.
	load func(field string, blobs []dom.Blob, area string)

	// client is nil if the site was built without the services, or runs from disk.
	client *townclient.Client
	// dialog shows the latest request, which repeat makes again.
	dialog *requestDialog
	repeat func()
}

func (t *towns) listen() {
	dialog := find("#town")
	if !dialog.Exists() || dom.Root().Is("[data-one-file]") {
		return
	}
	t.client = townclient.New(dialog.Attribute("data-nominatim"), dialog.Attribute("data-overpass"), send, t.executor, t.editor.store)
	t.dialog = newRequestDialog(dialog, func() {})
	dom.Matching("button[data-town]").On("click", t.clicked)
	dom.Matching(".town-search input").On("keydown", func(e dom.Event, _ dom.Element) {
		if e.Confirms() {
			e.Consume()
			t.search()
		}
	})
}

func send(ctx context.Context, request townclient.Request) (int, files.Content, error) {
	return dom.Send(ctx, request.Address, request.Form, request.Received)
}

func (t *towns) clicked(_ dom.Event, button dom.Element) {
	switch button.Attribute("data-town") {
	case "search":
		t.search()
	case "fetch":
		t.fetch(town.Town{File: button.Attribute("data-file"), Area: button.Attribute("data-area")}, button.Attribute("data-query"))
	case "again":
		t.repeat()
	case "copy":
		go t.copyQuery(button)
	case "save":
		file := t.editor.store.Loaded["file"][0]
		blobOf(t.editor.store, file, file.Name).Save()
	}
}

// copyQuery says how it went on its own button, since the page's notice lies behind the dialog.
func (t *towns) copyQuery(button dom.Element) {
	query := t.dialog.Find("textarea")
	if dom.Copy(query.Value()) != nil {
		button.SetText("Select it and copy it by hand")
		query.Focus()
		return
	}
	button.SetText("Copied")
}

func (t *towns) search() {
	field := t.editor.form.element.Find(".town-search input")
	name := strings.TrimSpace(field.Value())
	if name == "" {
		field.Focus()
		return
	}
	t.requestInDialog("Towns called "+param.Quote(name), func(ctx context.Context, say func(string)) (markup.HTML, error) {
		return t.client.Search(ctx, name, say)
	})
}

func (t *towns) fetch(chosen town.Town, query string) {
	t.requestInDialog("The streets of "+chosen.Name(), func(ctx context.Context, say func(string)) (markup.HTML, error) {
		streets, failure, err := t.client.Fetch(ctx, chosen, query, say)
		if streets != nil && ctx.Err() == nil {
			t.dialog.Close()
			go t.adopt(chosen, streets.(dom.Blob))
		}
		return failure, err
	})
}

// requestInDialog makes a request in place of any other, and shows its progress and then what it returns.
func (t *towns) requestInDialog(title string, request func(ctx context.Context, say func(string)) (markup.HTML, error)) {
	ctx := t.dialog.begin()
	t.repeat = func() { t.requestInDialog(title, request) }
	dialog := t.dialog
	outcome, status, closer := dialog.Find(".town-outcome"), dialog.Find(".town-status p"), dialog.Find(`[data-action="dismiss"]`)
	dialog.Find("h2").SetText(title)
	dialog.Toggle("data-busy", true)
	outcome.SetHTML("")
	status.SetText("")
	closer.SetText("Stop")
	dialog.ShowModal()
	// The focus is kept off the buttons, so that a second Enter neither stops a request nor sends one.
	outcome.Focus()
	go func() {
		shown, err := request(ctx, status.SetText)
		if ctx.Err() != nil {
			return
		}
		if err != nil {
			shown = markup.F(`<p class="town-cause">%s</p>`, param.Sentence(err))
		}
		dialog.Toggle("data-busy", false)
		closer.SetText("Close")
		outcome.SetHTML(shown)
	}()
}

// adopt loads fetched streets as if the user had chosen their file, and brings the answer into sight.
func (t *towns) adopt(chosen town.Town, streets dom.Blob) {
	origin := t.editor.form
	streets.Name = chosen.File
	t.load("file", []dom.Blob{streets}, chosen.Area)
	inUse, _ := town.Of(t.editor.link)
	if origin == t.editor.form && inUse == chosen {
		origin.revealAnswer()
	}
}

// wantLinked keeps the streets of one Springfield from standing in for those of another that a link names.
func (t *towns) wantLinked(link param.Link) {
	if town.Namesakes(link, t.streets.Link) {
		t.editor.form.Wanted["file"] = link.All("file")
	}
}

// fetchable returns the town that a link names, if this site can fetch it.
func (t *towns) fetchable(link param.Link) (named town.Town, found bool) {
	named, found = town.Of(link)
	return named, found && t.client != nil
}

// showSaveButton offers the loaded streets as a file, if they are a town's.
func (t *towns) showSaveButton() {
	_, isTown := t.fetchable(t.streets.Link)
	t.editor.form.element.Find(".town-save").Toggle("hidden", !isTown)
}

// offer asks whether to fetch the streets that the link names, or is "" if the view is not waiting for a town.
func (t *towns) offer(ctx context.Context) (markup.HTML, error) {
	named, found := t.fetchable(t.editor.link)
	waiting := found && t.editor.form.Wanted["file"] != nil
	t.editor.form.element.Toggle("data-offering", waiting)
	if !waiting {
		return "", nil
	}
	return t.client.Offer(ctx, named)
}
