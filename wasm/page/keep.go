//go:build js && wasm

package main

import (
	"slices"
	"strings"
	"sync"

	"rbmp/internal/app/page/files"
	"rbmp/internal/app/param"
	"rbmp/wasm/dom"
)

// keeper keeps the loaded files on the device, for a user who asks for that.
type keeper struct {
	editor *editor
	shelf  *shelf
	// onRestore follows the loading of an earlier visit's files. restored is closed after that, or if there are none.
	onRestore func()
	restored  chan struct{}

	keeping bool
	// storage puts the writes in order.
	storage sync.Mutex
}

// The streets' choices are stored apart, so that changing one does not write the files again.
const (
	filesKey   = "files"
	choicesKey = "choices"
)

func (k *keeper) listen() {
	onPress("keep", func(dom.Element) { go k.startKeeping() })
	onPress("forget", func(dom.Element) { go k.forget() })
}

// setKeeping turns on or off the storing of each change.
func (k *keeper) setKeeping(on bool) {
	k.keeping = on
	dom.Root().Toggle("data-kept", on)
}

func (k *keeper) startKeeping() {
	k.keeping = true
	k.keep(filesKey)
	k.keep(choicesKey)
	if k.keeping {
		k.setKeeping(true)
		k.editor.form.element.Find(`[data-action="forget"]`).Focus()
	}
}

func (k *keeper) changed(key string) { go k.keep(key) }

// keep stores the files or the choices as they now are. If it cannot, it leaves no older ones to come back in their place.
func (k *keeper) keep(key string) {
	k.storage.Lock()
	defer k.storage.Unlock()
	if !k.keeping {
		return
	}
	kept := dom.Kept{Text: k.shelf.streets.String()}
	for _, field := range files.Fields {
		for _, file := range k.editor.store.Loaded[field] {
			kept.Blobs = append(kept.Blobs, blobOf(k.editor.store, file, field+" "+file.Name))
		}
	}
	if kept.Blobs != nil {
		if key == choicesKey {
			kept.Blobs = nil
		}
		err := dom.Keep(key, kept)
		if err == nil {
			return
		}
		notify("The files are not kept on this device, because " + err.Error() + ". They stay loaded until you leave the page.")
	}
	k.setKeeping(false)
	_ = dom.Forget() // where storage is refused, there is nothing to forget
}

// forget deletes the stored files. They stay loaded for this visit.
func (k *keeper) forget() {
	k.storage.Lock()
	defer k.storage.Unlock()
	if dom.Forget() != nil {
		notify("The browser would not delete the files. Clear this site’s data in its settings.")
		return
	}
	k.setKeeping(false)
	k.editor.form.element.Find(`[data-action="keep"]`).Focus()
	announce("The files are no longer kept on this device.")
}

// restore loads the files of an earlier visit, for the fields that have none yet.
func (k *keeper) restore() {
	defer close(k.restored)
	stored := dom.Recall(filesKey).Blobs
	if stored == nil {
		return
	}
	choices, _ := param.ParseLink(dom.Recall(choicesKey).Text)
	for _, field := range files.Fields {
		var blobs []dom.Blob
		for _, blob := range stored {
			if name, isOfField := strings.CutPrefix(blob.Name, field+" "); isOfField {
				blob.Name = name
				blobs = append(blobs, blob)
			}
		}
		held, err := hold(k.editor.store, blobs)
		if err != nil {
			notify("A file that was kept on this device can no longer be read. Load it again.")
		} else if k.editor.store.Loaded[field] == nil {
			k.editor.store.Keep(field, held)
		}
		k.editor.store.Release(held)
		if slices.Equal(k.editor.form.Wanted[field], param.Names(k.editor.store.Loaded[field])) {
			delete(k.editor.form.Wanted, field)
		}
	}
	k.shelf.shareStreets(choices)
	k.setKeeping(true)
	k.onRestore()
}
