//go:build js && wasm

package dom

import (
	"syscall/js"

	"rbmp/pkg/graph"
)

// Event is a browser event.
type Event struct{ value js.Value }

// On handles an event at or below the element, for the life of the page.
// A handler must not block: it starts a goroutine for anything that waits.
func (e Element) On(event string, handle func(Event)) {
	e.call("addEventListener", event, callback(func(event js.Value) { handle(Event{event}) }), object("passive", false))
}

// OnWindow handles an event of the window.
func OnWindow(event string, handle func(Event)) { Element{window}.On(event, handle) }

// Matching is the elements that match a selector, now or later.
type Matching string

// On handles an event at or below one of the elements, and says which that is.
func (m Matching) On(event string, handle func(Event, Element)) {
	Root().On(event, func(e Event) {
		if match := e.Target().Closest(string(m)); match.Exists() {
			handle(e, match)
		}
	})
}

// Target returns the element that the event is about.
func (e Event) Target() Element {
	if target := e.value.Get("target"); target.Truthy() && target.Get("closest").Truthy() {
		return Element{target}
	}
	return Element{}
}

// Consume prevents the browser's own response.
func (e Event) Consume() { e.value.Call("preventDefault") }

// Consumed reports whether an earlier handler has taken the event.
func (e Event) Consumed() bool { return e.value.Get("defaultPrevented").Truthy() }

// Alted reports whether Alt is down, as in the browser's own keys for Back and Forward.
func (e Event) Alted() bool { return e.value.Get("altKey").Truthy() }

// Key returns the key pressed.
func (e Event) Key() string { return text(e.value.Get("key")) }

// Confirms reports a press of Enter, unless it only repeats or ends the composing of a word, as in Japanese.
func (e Event) Confirms() bool {
	const composing = 229 // Safari's only sign of it
	return e.Key() == "Enter" && !e.value.Get("repeat").Truthy() && !e.value.Get("isComposing").Truthy() && e.value.Get("keyCode").Int() != composing
}

// Modified reports whether Control or Command is down, as in a trackpad's pinch.
func (e Event) Modified() bool {
	return e.value.Get("ctrlKey").Truthy() || e.value.Get("metaKey").Truthy()
}

// Shifted reports whether Shift is down.
func (e Event) Shifted() bool { return e.value.Get("shiftKey").Truthy() }

// Primary reports whether a pointer is the first finger, or a mouse with no other button than its main one.
func (e Event) Primary() bool {
	return e.value.Get("isPrimary").Truthy() && e.value.Get("button").Int() <= 0
}

// ByFinger reports whether a pointer is a touch.
func (e Event) ByFinger() bool { return text(e.value.Get("pointerType")) == "touch" }

// Pressed reports whether a pointer is down.
func (e Event) Pressed() bool { return e.value.Get("buttons").Truthy() }

// Type returns the event's name.
func (e Event) Type() string { return text(e.value.Get("type")) }

// Pointer returns which pointer it is.
func (e Event) Pointer() int { return e.value.Get("pointerId").Int() }

// At returns where a pointer is in the window.
func (e Event) At() graph.XY {
	return graph.XY{X: e.value.Get("clientX").Float(), Y: e.value.Get("clientY").Float()}
}

// Wheel returns how far the wheel turned, in pixels.
func (e Event) Wheel() float64 { return e.value.Get("deltaY").Float() }

// Capture sends the rest of a pointer's gesture to an element.
func (e Event) Capture(to Element) { to.call("setPointerCapture", e.value.Get("pointerId")) }

// DragsFiles reports whether a drag carries files.
func (e Event) DragsFiles() bool {
	return e.value.Get("dataTransfer").Get("types").Call("includes", "Files").Bool()
}

// Dropped returns the files of a drop.
func (e Event) Dropped() []Blob { return blobs(e.value.Get("dataTransfer").Get("files")) }
