//go:build js && wasm

package dom

import (
	"errors"
	"strings"
	"syscall/js"
)

// Kept is what IndexedDB keeps under one key.
type Kept struct {
	Text  string
	Blobs []Blob
}

// The ways in which storage fails.
var (
	ErrStorageFull    = errors.New("its storage is full")
	ErrStorageRefused = errors.New("the browser does not let this site store them")
)

const objectStore = "kept"

// databaseName keeps apart copies of the site that share an origin.
func databaseName() string {
	path := window.Get("location").Get("pathname").String()
	return "rbmp " + path[:strings.LastIndexByte(path, '/')+1]
}

// Keep blocks while it stores a value on this device.
func Keep(key string, value Kept) error {
	entries := []any{value.Text}
	for _, blob := range value.Blobs {
		entries = append(entries, blob.Name, blob.value)
	}
	_, err := transact("readwrite", "put", entries, key)
	return err
}

// Recall blocks while it gets what Keep stored. If there is nothing, or no storage, that is the zero value.
func Recall(key string) (value Kept) {
	entries, err := transact("readonly", "get", key)
	if err != nil || !entries.Truthy() {
		return value
	}
	value.Text = text(entries.Index(0))
	for i := 1; i < entries.Length(); i += 2 {
		value.Blobs = append(value.Blobs, Blob{text(entries.Index(i)), entries.Index(i + 1)})
	}
	return value
}

// Forget blocks while it deletes all that Keep stored.
func Forget() (err error) {
	defer catchRefusal(&err)
	return finish(window.Get("indexedDB").Call("deleteDatabase", databaseName()), "onsuccess", "onerror")
}

// transact calls one method of the object store, and waits until its effect is stored.
func transact(mode, method string, args ...any) (result js.Value, err error) {
	defer catchRefusal(&err)
	opening := window.Get("indexedDB").Call("open", databaseName())
	create := callback(func(js.Value) {
		if mode == "readonly" {
			opening.Get("transaction").Call("abort") // so that looking leaves no database behind
		} else {
			opening.Get("result").Call("createObjectStore", objectStore)
		}
	})
	defer create.Release()
	opening.Set("onupgradeneeded", create)
	if err := finish(opening, "onsuccess", "onerror"); err != nil {
		return result, err
	}
	database := opening.Get("result")
	defer database.Call("close")
	transaction := database.Call("transaction", objectStore, mode)
	request := transaction.Call("objectStore", objectStore).Call(method, args...)
	if err := finish(transaction, "oncomplete", "onabort"); err != nil {
		return result, err
	}
	return request.Get("result"), nil
}

// finish blocks until a request or a transaction calls one of two handlers.
func finish(operation js.Value, success, failure string) error {
	ended := make(chan struct{})
	end := callback(func(js.Value) { close(ended) })
	defer end.Release()
	operation.Set(success, end)
	operation.Set(failure, end)
	<-ended
	switch cause := operation.Get("error"); {
	case !cause.Truthy():
		return nil
	case text(cause.Get("name")) == "QuotaExceededError":
		return ErrStorageFull
	}
	return ErrStorageRefused
}

// catchRefusal turns into an error the exception that IndexedDB throws where it is blocked.
func catchRefusal(err *error) {
	if recover() != nil {
		*err = ErrStorageRefused
	}
}

// SetInTab keeps text for the life of the tab, unless the browser forbids that.
func SetInTab(key, value string) {
	defer func() { _ = recover() }()
	sessionStorage().Call("setItem", key, value)
}

// InTab returns what SetInTab kept, or "".
func InTab(key string) string {
	defer func() { _ = recover() }()
	return text(sessionStorage().Call("getItem", key))
}

// sessionStorage is fetched by a call, because Go can recover only from what a call throws.
func sessionStorage() js.Value { return window.Get("Reflect").Call("get", window, "sessionStorage") }
