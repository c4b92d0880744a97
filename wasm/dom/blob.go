//go:build js && wasm

package dom

import (
	"context"
	"errors"
	"syscall/js"
	"time"
)

// Blob is content that the browser holds, outside Go's memory.
type Blob struct {
	Name  string
	value js.Value
}

func blobs(list js.Value) (files []Blob) {
	for i := range list.Length() {
		files = append(files, Blob{list.Index(i).Get("name").String(), list.Index(i)})
	}
	return files
}

// TakeFiles returns a file input's files and clears it, so that choosing the same ones again is noticed.
func (e Element) TakeFiles() []Blob {
	files := blobs(e.get("files"))
	e.SetValue("")
	return files
}

// NewBlob holds text as a file of a media type.
func NewBlob(name, mediaType, content string) Blob {
	// As a string, the content would lose its byte-order mark on the way to JavaScript.
	return Blob{name, window.Get("Blob").New([]any{toArray([]byte(content))}, object("type", mediaType))}
}

// Fetch blocks while it gets one of the site's own files. An error says what to do about it.
func Fetch(name, address string) (Blob, error) {
	response, err := await(window.Call("rbmpFetch", address))
	if err != nil {
		return Blob{}, err
	}
	content, err := await(response.Call("blob"))
	return Blob{name, content}, err
}

// Send blocks while web/loader.js asks another origin for something: with a GET, or with a POST if there is a form.
// It tells received how many bytes have arrived so far, and breaks off when ctx ends.
func Send(ctx context.Context, address, form string, received func(bytes int64)) (status int, body Blob, err error) {
	progress := callback(func(bytes js.Value) { received(int64(bytes.Float())) })
	defer progress.Release()
	request := window.Call("rbmpRequest", address, form, progress)
	stop := context.AfterFunc(ctx, func() { request.Call("abort") })
	defer stop()
	reply, err := await(request.Get("reply"))
	if err != nil {
		return 0, Blob{}, err
	}
	return reply.Get("status").Int(), Blob{value: reply.Get("body")}, nil
}

// Size returns the number of bytes.
func (b Blob) Size() int64 { return int64(b.value.Get("size").Float()) }

// Snapshot blocks while it copies a file, which then no longer depends on the disk.
func (b Blob) Snapshot() (Blob, error) {
	content, err := await(window.Get("Response").New(b.value.Call("stream")).Call("blob"))
	return Blob{b.Name, content}, err
}

// Save offers the content as a download.
func (b Blob) Save() {
	link, address := document.Call("createElement", "a"), window.Get("URL").Call("createObjectURL", b.value)
	link.Set("href", address)
	link.Set("download", b.Name)
	link.Call("click")
	time.AfterFunc(time.Minute, func() { window.Get("URL").Call("revokeObjectURL", address) })
}

// Rasterise blocks while it turns an SVG into a PNG, at a scale.
func (b Blob) Rasterise(name string, scale float64) (Blob, error) {
	image, address := window.Get("Image").New(), window.Get("URL").Call("createObjectURL", b.value)
	defer window.Get("URL").Call("revokeObjectURL", address)
	image.Set("src", address)
	if _, err := await(image.Call("decode")); err != nil {
		return Blob{}, err
	}
	width, height := scale*image.Get("width").Float(), scale*image.Get("height").Float()
	canvas := document.Call("createElement", "canvas")
	canvas.Set("width", width)
	canvas.Set("height", height)
	canvas.Call("getContext", "2d").Call("drawImage", image, 0, 0, width, height)
	encoded := make(chan js.Value, 1)
	receive := callback(func(png js.Value) { encoded <- png })
	defer receive.Release()
	canvas.Call("toBlob", receive)
	png := <-encoded
	if !png.Truthy() {
		return Blob{}, errors.New("the browser could not make a picture of this size")
	}
	return Blob{name, png}, nil
}
