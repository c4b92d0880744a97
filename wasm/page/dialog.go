//go:build js && wasm

package main

import (
	"context"

	"rbmp/wasm/dom"
)

func listenToDialogs() {
	onPress("dismiss", func(button dom.Element) { button.Closest("dialog").Close() })
	for _, dialog := range dom.Root().All("#teach, #hand-in") {
		dialog.On("close", func(dom.Event) {
			if dialog.Find("#notices").Exists() {
				notify("") // which takes them back to the page
			}
		})
	}
}

// requestDialog is a dialog that waits for one request at a time. Closing it ends the request.
type requestDialog struct {
	dom.Element
	abandon context.CancelFunc
}

func newRequestDialog(element dom.Element, onClose func()) *requestDialog {
	d := &requestDialog{Element: element, abandon: func() {}}
	d.On("close", func(dom.Event) {
		if !d.Is("[open]") { // the event comes late, perhaps after the next request has begun
			d.abandon()
			onClose()
		}
	})
	return d
}

// begin starts a request, in place of any other.
func (d *requestDialog) begin() (ctx context.Context) {
	d.abandon()
	ctx, d.abandon = context.WithCancel(context.Background())
	return ctx
}
