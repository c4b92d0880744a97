//go:build js && wasm

package main

import (
	"context"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"rbmp/internal/markup"
	"rbmp/internal/number"
	"rbmp/internal/param"
	"rbmp/internal/task"
	"rbmp/wasm/dom"
)

// fileStore holds the files loaded under each field's name. All views share them.
type fileStore struct {
	loaded map[string][]param.File
	// refusal is why the last load failed, until a run has shown it.
	refusal param.Problems
	count   int
	// abandon ends the load in progress.
	abandon context.CancelFunc
}

func (a *app) listenForFiles() {
	root := dom.Root()
	root.On("change", func(e dom.Event) {
		if input := e.Target(); input.Is("[type=file]") {
			go a.load(input.Attribute("name"), input.TakeFiles())
		}
	})
	root.On("dragover", func(e dom.Event) {
		if e.DragsFiles() {
			e.Consume()
		}
	})
	root.On("drop", func(e dom.Event) {
		if !e.DragsFiles() {
			return
		}
		e.Consume()
		input := e.Target().Closest(".drop").Find("[type=file]")
		if !input.Exists() {
			input = a.form.control("file")
		}
		if !input.Exists() {
			notify("This view takes no files. Drop streets on Network, or points on Plan.")
			return
		}
		go a.load(input.Attribute("name"), e.Dropped())
	})
}

// loadExample takes a list of field=value, in which a file field's value is one of the site's own files.
func (a *app) loadExample(list string) {
	for item := range strings.FieldsSeq(list) {
		field, name, _ := strings.Cut(item, "=")
		link := dom.Root().Find(`a[download="` + name + `"]`)
		if !link.Exists() {
			a.form.choose(field, name)
			continue
		}
		blob, err := dom.Fetch(name, link.Attribute("href"))
		if err != nil {
			notify("The example " + name + " did not load. " + param.Sentence(err))
			return
		}
		a.load(field, []dom.Blob{blob})
	}
}

// load tries files in a worker, and keeps them only if they can be read.
func (a *app) load(field string, blobs []dom.Blob) {
	if len(blobs) == 0 {
		return
	}
	if a.files.abandon != nil && field == "file" {
		a.files.abandon()
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	form, zone := a.form, a.form.control(field).Closest(".drop")
	zone.Toggle("data-loading", true)
	files, err := a.hold(blobs)
	defer a.release(files)
	var summary task.Summary
	if err == nil && field == "file" {
		a.files.abandon = cancel
		files, summary, err = a.tryNetwork(ctx, files)
	} else if err == nil {
		err = a.tryPoints(ctx, files)
	}
	if ctx.Err() != nil {
		return
	}
	zone.Toggle("data-loading", false)
	if err != nil {
		a.refuse(field, err)
		return
	}
	previous := a.files.loaded[field]
	a.files.loaded[field] = files
	a.release(previous)
	if field == "file" {
		adoptNetwork(form, summary)
	}
	delete(form.wanted, field)
	if form == a.form {
		a.editing = ""
		a.edited(field)
	}
}

// hold gives files keys, under which workers can be handed them.
func (a *app) hold(blobs []dom.Blob) (files []param.File, err error) {
	for _, blob := range blobs {
		if err := param.CheckSize(blob.Name, blob.Size()); err != nil {
			return files, err
		}
		if blob, err = blob.Snapshot(); err != nil {
			return files, errors.New(blob.Name + " could not be read; it may be a folder")
		}
		a.files.count++
		key := strconv.Itoa(a.files.count)
		a.workers.blobs[key] = blob
		files = append(files, param.File{Name: blob.Name, Key: key})
	}
	return files, nil
}

// release frees those of the files that no field uses.
func (a *app) release(files []param.File) {
	for _, file := range files {
		inUse := false
		for _, loaded := range a.files.loaded {
			inUse = inUse || slices.Contains(loaded, file)
		}
		if !inUse {
			delete(a.workers.blobs, file.Key)
		}
	}
}

// tryNetwork reads the files alone, or else as additions to the loaded network,
// which lets a node file come after its links.
func (a *app) tryNetwork(ctx context.Context, files []param.File) ([]param.File, task.Summary, error) {
	summary, err := task.Describe.Run(ctx, a.workers, task.Place{Topology: task.File, Files: files})
	if joined := slices.Concat(a.files.loaded["file"], files); err != nil && len(joined) > len(files) {
		if summary, joinErr := task.Describe.Run(ctx, a.workers, task.Place{Topology: task.File, Files: joined}); joinErr == nil {
			return joined, summary, nil
		}
	}
	return files, summary, err
}

func (a *app) tryPoints(ctx context.Context, files []param.File) error {
	if len(files) > 1 {
		return errors.New("give one file of points for each side")
	}
	place := task.Place{Topology: a.form.control("topology").Value()}
	if place.Topology == task.File {
		if place.Files = a.files.loaded["file"]; place.Files == nil {
			return nil // they are checked when the streets come
		}
	}
	_, err := task.CountPoints.Run(ctx, a.workers, task.PointsFile{Place: place, File: files[0]})
	return err
}

// refuse says why a load failed. The inputs and results stay as they were.
func (a *app) refuse(field string, err error) {
	message := param.ProblemsOf(err)[0].Message
	problem := param.Problems{{Field: field, Message: message}}
	if a.form.Attribute("data-state") == running {
		a.files.refusal = problem
	}
	if homeless := a.form.mark(problem); homeless != nil {
		notify(message)
	}
	announce(message)
}

// adoptNetwork turns the form to a network that has just been loaded.
func adoptNetwork(f *form, summary task.Summary) {
	for _, weights := range dom.Root().All("select[data-columns]") {
		chosen, options := weights.Value(), markup.F(`<option value="">%s</option>`, weights.Find("option").Text())
		for _, column := range summary.Columns {
			options += option(column)
		}
		weights.SetHTML(options)
		if slices.Contains(summary.Columns, chosen) {
			weights.SetValue(chosen)
		}
	}
	if f.wanted["file"] != nil {
		return // a link has set the other inputs for it
	}
	f.choose("topology", task.File)
	// The example's densities and target would be absurd in the file's unit.
	if isDefault(f.control("mu")) && isDefault(f.control("lambda")) {
		f.choose("by", "counts")
	}
	if target := f.control("target"); isDefault(target) {
		power := math.Pow10(int(math.Floor(math.Log10(summary.Length / 500))))
		target.SetValue(strings.ReplaceAll(number.Short(math.Round(summary.Length/500/power)*power), ",", ""))
	}
}

// showFiles names the files in use beside their inputs.
func (a *app) showFiles() {
	for _, zone := range a.form.All(".drop") {
		field := zone.Find("[type=file]").Attribute("name")
		zone.Find(".loaded").SetText(strings.Join(fileNames(a.files.loaded[field]), ", "))
	}
}

// missingFiles is the error for files that a link names and that are not loaded.
func (a *app) missingFiles(in param.Input) error {
	var problems param.Problems
	for _, field := range []string{"file", "demand", "supply"} {
		if names := a.link.All(field); names != nil && in.Files[field] == nil {
			problems = append(problems, param.Problem{Field: field, Message: "This link needs " + strings.Join(names, " and ") + ". A link never carries files, so choose yours here."})
		}
	}
	if problems == nil {
		return nil
	}
	return problems
}
