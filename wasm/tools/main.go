//go:build js && wasm

// Command tools is the site's second module. It runs only in Web Workers, where it draws charts and works on users' files.
package main

import (
	"rbmp/internal/app/toolhost"
	"rbmp/wasm/serve"
)

func main() { serve.Tasks(toolhost.NewHost(serve.Open)) }
