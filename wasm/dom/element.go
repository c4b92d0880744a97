//go:build js && wasm

// Package dom is the only code that touches the browser: the document, the
// window, files and Web Workers. It wraps syscall/js and holds no logic, so a
// binding library could replace it.
package dom

import (
	"syscall/js"

	"rbmp/internal/draw/markup"
)

var (
	window   = js.Global()
	document = window.Get("document")
)

// Element is an element, or none. Reading from none gives zero values, and
// setting its content or attributes does nothing.
type Element struct{ value js.Value }

// Root returns the html element.
func Root() Element { return Element{document.Get("documentElement")} }

// Exists reports whether e is an element.
func (e Element) Exists() bool { return e.value.Truthy() }

// Same reports whether two elements are one.
func (e Element) Same(other Element) bool { return e.value.Equal(other.value) }

func (e Element) call(method string, args ...any) js.Value {
	if !e.Exists() {
		return js.Null()
	}
	return e.value.Call(method, args...)
}

func (e Element) get(property string) js.Value {
	if !e.Exists() {
		return js.Null()
	}
	return e.value.Get(property)
}

func (e Element) set(property string, value any) {
	if e.Exists() {
		e.value.Set(property, value)
	}
}

func text(value js.Value) string {
	if value.Type() != js.TypeString {
		return ""
	}
	return value.String()
}

// Find returns the first descendant that matches a selector.
func (e Element) Find(selector string) Element { return Element{e.call("querySelector", selector)} }

// All returns every descendant that matches.
func (e Element) All(selector string) (found []Element) {
	if list := e.call("querySelectorAll", selector); list.Truthy() {
		for i := range list.Length() {
			found = append(found, Element{list.Index(i)})
		}
	}
	return found
}

// Closest returns the element or its nearest ancestor that matches.
func (e Element) Closest(selector string) Element { return Element{e.call("closest", selector)} }

// Parent returns the element that holds this one.
func (e Element) Parent() Element { return Element{e.get("parentElement")} }

// Previous returns the element just before this one.
func (e Element) Previous() Element { return Element{e.get("previousElementSibling")} }

// Is reports whether the element matches.
func (e Element) Is(selector string) bool { return e.call("matches", selector).Truthy() }

// Attribute returns an attribute, or "".
func (e Element) Attribute(name string) string { return text(e.call("getAttribute", name)) }

// SetAttribute sets an attribute, or with "" removes it.
func (e Element) SetAttribute(name, value string) {
	if value == "" {
		e.call("removeAttribute", name)
	} else {
		e.call("setAttribute", name, value)
	}
}

// Toggle adds or removes an attribute that has no value, such as hidden.
func (e Element) Toggle(name string, on bool) { e.call("toggleAttribute", name, on) }

// Text returns the text content.
func (e Element) Text() string { return text(e.get("textContent")) }

// Spoken returns the text as it is laid out, with breaks between its parts.
func (e Element) Spoken() string { return text(e.get("innerText")) }

// SetText replaces the content with text.
func (e Element) SetText(content string) { e.set("textContent", content) }

// SetHTML replaces the content with markup.
func (e Element) SetHTML(html markup.HTML) { e.set("innerHTML", string(html)) }

// Insert adds markup at "beforeend", "afterend" and so on.
func (e Element) Insert(where string, html markup.HTML) {
	e.call("insertAdjacentHTML", where, string(html))
}

// PutAfter moves another element to just after this one, unless it is there already.
func (e Element) PutAfter(other Element) {
	if !other.value.Equal(e.get("nextElementSibling")) {
		e.call("after", other.value)
	}
}

// PutBefore moves another element to just before this one, unless it is there already.
func (e Element) PutBefore(other Element) {
	if !other.Same(e.Previous()) {
		e.call("before", other.value)
	}
}

// Remove takes the element out of the document.
func (e Element) Remove() { e.call("remove") }

// Focus gives the element the keyboard, without scrolling.
func (e Element) Focus() { e.call("focus", object("preventScroll", true)) }

// Reveal scrolls the element to the top of the window.
func (e Element) Reveal() { e.call("scrollIntoView") }

// Click presses the element, as the user would.
func (e Element) Click() { e.call("click") }

// RevealNearby scrolls no more than it takes to show the element.
func (e Element) RevealNearby() { e.call("scrollIntoView", object("block", "nearest")) }

// SetStyle sets one property of the element's own style.
func (e Element) SetStyle(property, value string) {
	Element{e.get("style")}.call("setProperty", property, value)
}

// Origin returns where an SVG element's point 0, 0 is in the window, and the pixels to one of its units. It must exist.
func (e Element) Origin() (x, y, scale float64) {
	matrix := e.call("getScreenCTM")
	return matrix.Get("e").Float(), matrix.Get("f").Float(), matrix.Get("a").Float()
}

// Box is a rectangle in the window, in pixels.
type Box struct{ X, Y, Width, Height float64 }

// Box returns where the element is. It must exist.
func (e Element) Box() Box {
	box := e.call("getBoundingClientRect")
	return Box{box.Get("x").Float(), box.Get("y").Float(), box.Get("width").Float(), box.Get("height").Float()}
}

// InSight reports whether the element lies at least partly between the window's top and bottom.
func (e Element) InSight() bool {
	box := e.Box()
	return box.Y < window.Get("innerHeight").Float() && box.Y+box.Height > 0
}

// Value returns a control's value.
func (e Element) Value() string { return text(e.get("value")) }

// SetValue sets a control's value.
func (e Element) SetValue(value string) { e.set("value", value) }

// DefaultValue returns a text control's value in the markup.
func (e Element) DefaultValue() string { return text(e.get("defaultValue")) }

// Check selects a radio button.
func (e Element) Check() { e.set("checked", true) }

// Reset returns a form to its values in the markup.
func (e Element) Reset() { e.call("reset") }

// ShowModal opens a dialog in front of the page, unless it is open.
func (e Element) ShowModal() {
	if !e.Is("[open]") {
		e.call("showModal")
	}
}

// Close closes a dialog.
func (e Element) Close() { e.call("close") }

// object returns a new object, with its first property.
func object(property string, value any) js.Value {
	made := window.Get("Object").New()
	made.Set(property, value)
	return made
}
