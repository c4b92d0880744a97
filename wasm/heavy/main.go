//go:build js && wasm

// Command heavy is the site's third module: a reader that is built with every format.
package main

import (
	"rbmp/internal/app/filehost"
	"rbmp/wasm/serve"
)

func main() { serve.Tasks(filehost.New(serve.Open)) }
