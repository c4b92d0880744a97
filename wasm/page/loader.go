//go:build js && wasm

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"rbmp/internal/app/page/files"
	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/app/view"
	"rbmp/internal/base/unit"
	"rbmp/wasm/dom"
)

// loader takes in the files that are chosen or dropped.
type loader struct {
	editor   *editor
	shelf    *shelf
	executor task.Executor
	fileUnit *unit.Unit
	// onDomain follows files that no link asked for, which may bring a network of another size.
	onDomain func()

	// abandon ends the load that is in progress for a field, and retry repeats one that failed.
	abandon map[string]context.CancelFunc
	retry   func()
}

func (l *loader) listen() {
	l.abandon = map[string]context.CancelFunc{}
	onPress("load-again", func(dom.Element) { go l.retry() })
	dom.Matching("[type=file]").On("change", func(_ dom.Event, input dom.Element) { go l.load(input.Attribute("name"), input.TakeFiles(), "") })
	dom.Root().On("dragover", func(e dom.Event) {
		if e.DragsFiles() {
			e.Consume()
		}
	})
	dom.Root().On("drop", func(e dom.Event) {
		if !e.DragsFiles() {
			return
		}
		e.Consume()
		if !l.editor.form.input("file").Exists() {
			notify("This view takes no files. Drop them on Network, Batch or Fleet.")
			return
		}
		go l.load(e.Target().Closest(".drop").Attribute("data-field"), e.Dropped(), "")
	})
}

// load has a worker sort and try files, and keeps them only if they can be read.
// The field is the one that they were given for, or "" for none. The area is set for a town that was fetched.
func (l *loader) load(field string, blobs []dom.Blob, area string) {
	if len(blobs) == 0 {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	box := cmp.Or(field, "file")
	if abandon := l.abandon[box]; abandon != nil && field != "" {
		abandon()
	}
	l.abandon[box] = cancel
	origin := l.editor.form // the user may move to another view meanwhile
	zone := origin.input(box).Closest(".drop")
	zone.Toggle("data-loading", true)
	notify("")
	l.offerRetry(nil)
	held, err := hold(l.editor.store, blobs)
	defer l.editor.store.Release(held)
	var sorted task.Sorted
	if err == nil {
		sorted, err = task.Load.Run(ctx, l.executor, task.Delivery{
			Files: held, Field: field, OnLine: origin.Value("topology") == task.Line && origin.Value("mode") == "match",
			Streets: l.slot("file", "layer"), Demand: l.slot("demand", "demand-layer"), Supply: l.slot("supply", "supply-layer"),
			Trips: l.slot("trips", "trips-layer"), Zones: l.slot("zones", "zones-layer"), Depots: l.slot("depots", "depots-layer"),
			Boundary:   l.slot("boundary", ""),
			TakesTrips: origin.input("trips").Exists(),
		})
		if _, filesAtFault := errors.AsType[param.Problems](err); err != nil && !filesAtFault && ctx.Err() == nil {
			l.offerRetry(func() { l.load(field, blobs, area) })
		}
	}
	if ctx.Err() != nil {
		return
	}
	zone.Toggle("data-loading", false)
	if err != nil {
		l.refuse(box, err)
		return
	}
	l.adopt(origin, sorted, area)
}

func (l *loader) slot(field, layerField string) task.Slot {
	return task.Slot{Loaded: l.editor.store.Loaded[field], Wanted: l.editor.form.Wanted[field], Layer: l.editor.form.Value(layerField)}
}

// adopt puts sorted files to use in the form that they were given to, and in the other views.
func (l *loader) adopt(origin *viewForm, sorted task.Sorted, area string) {
	fromLink := origin.Wanted["file"] != nil
	for _, role := range sorted.Roles {
		origin.Adopt(role, l.editor.store.Loaded[role.Field], l.shelf.streets, area)
		fillMenus(role.Menus)
		l.editor.store.Keep(role.Field, role.Files)
		if role.Field == "file" {
			*l.fileUnit = "" // until a run has read them
			_, link := origin.Read(l.editor.store.Loaded)
			l.shelf.shareStreets(link)
		} else {
			forgetSideInTabs(role.Field)
		}
	}
	notify(sorted.Notice)
	l.shelf.onChange(filesKey)
	if origin != l.editor.form {
		l.shelf.show()
		return
	}
	l.editor.endStep()
	l.editor.edited("file")
	if !fromLink {
		l.onDomain()
	}
}

// hold copies files into the store. After an error it returns those held so far, to be released.
func hold(store *files.Store, blobs []dom.Blob) (held []param.File, err error) {
	for _, blob := range blobs {
		if err := param.CheckSize(blob.Name, blob.Size()); err != nil {
			return held, err
		}
		snapshot, err := blob.Snapshot()
		if err != nil {
			return held, errors.New(blob.Name + " could not be read; it may be a folder")
		}
		held = append(held, store.Hold(blob.Name, snapshot))
	}
	return held, nil
}

// blobOf returns the content of a file in the store, under a name.
func blobOf(store *files.Store, file param.File, name string) dom.Blob {
	blob := store.Contents[file.Key].(dom.Blob)
	blob.Name = name
	return blob
}

// refuse says why a load failed. The inputs and results stay as they were.
func (l *loader) refuse(field string, err error) {
	message := view.WithoutFlag(param.ProblemsOf(err)[0].Message)
	problem := param.Problems{{Field: field, Message: message}}
	if l.editor.form.element.Attribute("data-state") == view.Running {
		l.editor.form.refusal = problem
	}
	if unattached := l.editor.form.mark(problem); unattached != nil {
		notify(message)
	}
	announce(message)
}

// offerRetry shows the button that repeats a load whose files were not at fault, or with nil hides it.
func (l *loader) offerRetry(retry func()) {
	l.retry = retry
	dom.Root().Toggle("data-load-failed", retry != nil)
}

// fetchExamples loads the site's own files that the link names, and adds them to the input.
func fetchExamples(ctx context.Context, e *editor, in param.Input) error {
	wanted := e.form.Wanted
	for field, names := range wanted {
		name, isExample := files.Example(names)
		address := ""
		for _, link := range dom.Root().All("a[download]") {
			if link.Attribute("download") == name {
				address = link.Attribute("href")
			}
		}
		if !isExample || address == "" {
			continue
		}
		blob, err := dom.Fetch(names[0], address)
		if err != nil {
			return fmt.Errorf("the example %s did not load %w", name, err)
		}
		held, err := hold(e.store, []dom.Blob{blob})
		if err != nil || ctx.Err() != nil {
			e.store.Release(held)
			return cmp.Or(err, ctx.Err())
		}
		e.store.Keep(field, held)
		delete(wanted, field)
		in.Files[field] = held
		e.showLink()
	}
	return nil
}
