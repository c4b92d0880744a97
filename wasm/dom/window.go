//go:build js && wasm

package dom

import (
	"errors"
	"strings"
	"syscall/js"
)

// callback lets JavaScript call a function of one argument.
func callback(do func(js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		do(args[0])
		return nil
	})
}

// await blocks until a promise settles.
func await(promise js.Value) (result js.Value, err error) {
	settled := make(chan struct{})
	resolve := callback(func(value js.Value) {
		result = value
		close(settled)
	})
	reject := callback(func(reason js.Value) {
		err = errors.New(text(window.Get("Object").Invoke(reason).Get("message")))
		close(settled)
	})
	defer resolve.Release()
	defer reject.Release()
	promise.Call("then", resolve, reject)
	<-settled
	return result, err
}

// Address returns the page's address before the #, and from it on.
func Address() (base, fragment string) {
	base, fragment, _ = strings.Cut(window.Get("location").Get("href").String(), "#")
	return base, "#" + fragment
}

// Record puts a fragment in the address, as a new step of history or in place of the last.
func Record(fragment string, newStep bool) {
	// Safari throws if this is done too often, which must not end the program.
	defer func() { _ = recover() }()
	history := window.Get("history")
	if newStep {
		history.Call("pushState", js.Null(), "", fragment)
	} else {
		history.Call("replaceState", js.Null(), "", fragment)
	}
}

// Go follows a link within the page.
func Go(fragment string) { window.Get("location").Set("hash", fragment) }

// Copy puts text on the clipboard, and blocks until it has.
func Copy(content string) error {
	clipboard := window.Get("navigator").Get("clipboard")
	if !clipboard.Truthy() {
		return errors.New("the clipboard needs https")
	}
	_, err := await(clipboard.Call("writeText", content))
	return err
}

// Cores returns how many threads the machine runs at once.
func Cores() int {
	if cores := window.Get("navigator").Get("hardwareConcurrency"); cores.Truthy() {
		return cores.Int()
	}
	return 2
}

// PrefersStillness reports whether the user has asked for reduced motion.
func PrefersStillness() bool {
	return window.Call("matchMedia", "(prefers-reduced-motion: reduce)").Get("matches").Bool()
}

// Print opens the browser's dialog for printing.
func Print() { window.Call("print") }

// NextFrame blocks until the browser is about to paint.
func NextFrame() {
	_, _ = await(window.Get("Promise").New(window.Get("requestAnimationFrame").Call("bind", window)))
}

// Yield blocks until the browser has had a turn. A short sleep may not give it one.
func Yield() {
	_, _ = await(window.Get("Promise").New(window.Get("setTimeout").Call("bind", window)))
}

// WindowSize returns the window's width and height.
func WindowSize() (width, height float64) {
	return window.Get("innerWidth").Float(), window.Get("innerHeight").Float()
}

// ScrollToTop scrolls this window, and unlike Reveal leaves alone any page that embeds it.
func ScrollToTop() { window.Call("scrollTo", 0, 0) }

// ScrollBy scrolls the window down, or up if the distance is negative, and reports whether it moved.
func ScrollBy(distance float64) bool {
	before := window.Get("scrollY").Float()
	window.Call("scrollBy", 0, distance)
	return window.Get("scrollY").Float() != before
}
