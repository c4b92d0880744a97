//go:build js && wasm

package main

import (
	"slices"
	"strings"

	"rbmp/internal/app/page/files"
	"rbmp/internal/app/page/form"
	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// shelf shows the loaded files, takes them away again, and gives every view the same streets.
type shelf struct {
	editor *editor
	// onChange is told which of filesKey and choicesKey has changed, and onShow follows each listing of the files.
	onChange func(key string)
	onShow   func()
	// navigate shows what the address says.
	navigate func()

	// streets names the loaded streets, with the choices that every view reads them by.
	streets form.Streets
}

func (s *shelf) listen() {
	onPress("remove", func(button dom.Element) { s.remove(button.Closest(".file").Attribute("data-field")) })
	onPress("remedy", s.editor.remedy)
	onPress("swap", func(dom.Element) { s.swap() })
	onPress("match", func(dom.Element) { s.matchLoaded() })
}

// followLink brings the streets and the list of files into step with the view's link.
func (s *shelf) followLink() {
	if s.editor.link.All("file") != nil && s.editor.form.Wanted["file"] == nil {
		s.shareStreets(s.editor.link)
	}
	s.show()
}

// inUse reports whether the view's link names the files that are loaded for a field.
func (s *shelf) inUse(field string) bool {
	return slices.Equal(s.editor.link.All(field), param.Names(s.editor.store.Loaded[field])) && s.editor.form.Wanted[field] == nil
}

// show names the loaded files in their boxes, and marks those that the view is not using.
func (s *shelf) show() {
	for _, box := range s.editor.form.element.All(".file") {
		field := box.Attribute("data-field")
		names := param.Names(s.editor.store.Loaded[field])
		box.Find(".loaded").SetText(strings.Join(names, ", "))
		box.Toggle("data-holds", len(names) > 0)
		box.Toggle("data-unused", !s.inUse(field))
	}
	for _, field := range files.Fields {
		dom.Root().Toggle("data-has-"+field, len(s.editor.store.Loaded[field]) > 0)
	}
	showMenus()
	s.onShow()
}

// showMenus shows the files' menus that have more than their blank option.
func showMenus() {
	for _, field := range dom.Root().All(".offered") {
		field.Toggle("data-offers", field.Find("option + option").Exists())
	}
}

// fillMenus lists what the files offer in every view's menus. A value that is chosen stays so.
func fillMenus(menus []task.Menu) {
	for _, menu := range menus {
		for _, control := range dom.Root().All(`select[name="` + menu.Field + `"]`) {
			chosen := control.Value()
			options := markup.F(`<option value="">%s</option>`, control.Find("option").Text())
			for _, value := range menu.Options {
				options += option(value)
			}
			if chosen != "" && !slices.Contains(menu.Options, chosen) {
				options += option(chosen)
			}
			if control.Attribute("data-filled") != string(options) { // or a menu that is open would close
				control.SetAttribute("data-filled", string(options))
				control.SetHTML(options)
				control.SetValue(chosen)
			}
		}
	}
	showMenus()
}

// rewriteTabs changes the link of each view that takes files.
func rewriteTabs(rewrite func(param.Link) param.Link) {
	for _, tab := range dom.Root().All("a[data-view]") {
		if find("#view-" + tab.Attribute("data-view") + " [type=file]").Exists() {
			link, _ := param.ParseLink(tab.Attribute("href"))
			tab.SetAttribute("href", rewrite(link).String())
		}
	}
}

// forgetSideInTabs keeps a view from asking for points that have been replaced or removed.
func forgetSideInTabs(side string) {
	rewriteTabs(func(link param.Link) param.Link { return form.Without(link, side) })
}

// shareStreets gives every view the streets of a link, if they are the loaded ones and something about them is new.
func (s *shelf) shareStreets(link param.Link) {
	streets := form.StreetsOf(link)
	if streets.String() == s.streets.String() || !slices.Equal(streets.All("file"), param.Names(s.editor.store.Loaded["file"])) {
		return
	}
	s.streets = streets
	rewriteTabs(streets.Into)
	s.onChange(choicesKey)
}

// remove unloads a field's files.
func (s *shelf) remove(field string) {
	inUse := s.inUse(field)
	s.editor.store.Keep(field, nil)
	s.onChange(filesKey)
	announce("Removed.")
	if field != "file" {
		forgetSideInTabs(field)
		fillMenusAfresh(s.editor.form, task.Choices{}.Menus(field))
		if field == "trips" {
			s.editor.form.Choose("requests", "rate")
		}
		s.afterButton(field)
		return
	}
	s.shareStreets(param.Link{})
	fillMenusAfresh(s.editor.form, new(task.Summary).Menus())
	if inUse {
		dom.Record(s.streets.Into(s.editor.link).String(), true)
		s.navigate()
	}
	s.afterButton(field)
}

func fillMenusAfresh(f *viewForm, menus []task.Menu) {
	for _, menu := range menus {
		f.Clear(menu.Field)
	}
	fillMenus(menus)
}

// afterButton shows what a box's button did. The button is gone, so the box takes the keyboard.
func (s *shelf) afterButton(field string) {
	s.editor.endStep()
	s.editor.edited(field)
	s.editor.form.input("file").Focus()
	s.editor.form.input(field).Focus()
}

// swap exchanges the demand and the supply.
func (s *shelf) swap() {
	s.editor.store.Swap()
	s.editor.form.SwapSides()
	forgetSideInTabs("demand")
	forgetSideInTabs("supply")
	s.onChange(filesKey)
	notify("")
	s.editor.endStep()
	s.editor.edited("demand")
}

// matchLoaded goes to the match of the loaded points.
func (s *shelf) matchLoaded() {
	link := param.Link{View: "plan"}
	link.Add("mode", "match")
	if s.streets.Pairs == nil {
		link.Add("from", "files")
	}
	dom.Go(s.streets.Into(link).String())
}
