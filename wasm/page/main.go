//go:build js && wasm

// Command page is the site's first module. On the main thread it joins the
// forms, the address and the views; in a Web Worker it simulates.
package main

import (
	"rbmp/internal/app/task"
	"rbmp/wasm/dom"
	"rbmp/wasm/serve"
)

func main() {
	if dom.InWorker() {
		serve.Tasks(task.NewHost())
	}
	start()
	select {}
}
