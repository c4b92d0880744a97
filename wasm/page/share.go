//go:build js && wasm

package main

import (
	"time"

	"rbmp/internal/app/page/files"
	"rbmp/internal/app/page/form"
	"rbmp/internal/app/param"
	"rbmp/internal/app/town"
	"rbmp/internal/app/view"
	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// sharing copies the link to what is showing.
type sharing struct {
	editor *editor
	// fetchable returns the town that a link names, if whoever opens the link can fetch it.
	fetchable func(param.Link) (town.Town, bool)
}

func (s *sharing) listen() {
	onPress("copy-link class-link", func(button dom.Element) {
		address, _, reminder := s.share(s.chosen())
		go copyText(button, address, reminder)
	})
	onPress("copy-embed class-embed", func(button dom.Element) {
		_, embed, reminder := s.share(s.chosen())
		go copyText(button, string(embed), reminder)
	})
	onPress("copy-citation", func(button dom.Element) { go copyText(button, button.Closest("div").Find("pre").Text(), "") })
}

// chosen returns the link to what is showing, or to the part of it that a teacher is choosing.
func (s *sharing) chosen() param.Link {
	if part := find("#teach[open] #class-sees"); part.Exists() {
		return s.editor.link.With("only", part.Value())
	}
	return s.editor.link
}

// share returns a link's address, the code that embeds it, and a reminder of any files that it needs.
func (s *sharing) share(link param.Link) (address string, embed markup.HTML, reminder string) {
	page, _ := dom.Address()
	address, embed = view.Share(page, link)
	if _, isTown := s.fetchable(link); isTown {
		link = form.Without(link, "file")
	}
	return address, embed, files.Reminder(link)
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
