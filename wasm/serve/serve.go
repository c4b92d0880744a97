//go:build js && wasm

// Package serve joins a task host to the Web Worker that it runs in.
package serve

import (
	"context"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/wasm/dom"
)

// Tasks does the page's tasks, and never returns.
func Tasks(host *task.Host) {
	dom.Serve(func(name string, body []byte, reader dom.Handler) ([]byte, error) {
		host.Reader = reader
		return host.Call(context.Background(), task.Request{Name: name, Body: body, Progress: dom.ReportProgress})
	})
}

// Open gets the content of a file that came with the task in hand.
func Open(file param.File) ([]byte, error) { return dom.ReadAttached(file.Key) }
