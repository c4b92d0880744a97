//go:build js && wasm

package main

import (
	"context"
	"time"

	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/app/view"
	"rbmp/internal/draw/markup"
)

// restTime is how long a pointer must leave a value alone before its full run starts.
const restTime = 150 * time.Millisecond

// preview is the run while a pointer keeps changing a field. A full run would be cancelled
// by the next move, so this one shows only the headline and the drawings in sight, and lasts.
type preview struct {
	*run
	moved   chan struct{}
	rest    *time.Timer
	inSight map[string]bool
}

// previewer follows fields that a pointer is changing, by a slider or a chart's handle.
type previewer struct {
	editor *editor
	runner *runner
	views  *view.Views
	// refresh starts the full run.
	refresh func()

	// field is the one being changed, or "".
	field   string
	preview *preview
}

func (v *previewer) running() bool { return v.preview != nil && v.preview.live() }

// change gives fields their values, to be shown as soon as the last ones have been. It reports whether
// that began a preview. The address waits for release, because Safari lets a page change it only so often.
func (v *previewer) change(values ...param.Pair) (began bool) {
	changed := false
	for _, pair := range values {
		v.field = pair.Name
		if v.editor.form.Value(pair.Name) != pair.Value {
			v.editor.form.input(pair.Name).SetValue(pair.Value)
			changed = true
		}
	}
	if !changed {
		return false
	}
	began = !v.running()
	if began {
		v.start()
	}
	v.preview.rest.Reset(restTime)
	nudge(v.preview.moved)
	return began
}

// nudge wakes whoever waits on a channel with room for one, unless an earlier nudge is still there.
func nudge(waiter chan<- struct{}) {
	select {
	case waiter <- struct{}{}:
	default:
	}
}

// release follows the pointer's letting go.
func (v *previewer) release() {
	if v.field != "" {
		v.end()
		v.editor.record(v.field)
		v.field = ""
	}
}

// end starts the full run, unless something else has.
func (v *previewer) end() {
	if v.running() {
		v.refresh()
	}
}

func (v *previewer) start() {
	p := &preview{moved: make(chan struct{}, 1), inSight: map[string]bool{}}
	for name, d := range v.runner.screen.drawings {
		p.inSight[name] = d.frame.InSight()
	}
	p.rest = time.AfterFunc(restTime, v.end)
	v.preview = p
	p.run = v.runner.start(func(work context.Context, _ *run) {
		defer p.rest.Stop()
		for {
			select {
			case <-work.Done():
				return
			case <-p.moved:
				v.views.Preview(work, v.editor.form.View, v.editor.input(), p)
			}
		}
	})
	v.runner.screen.quiet = true
}

func (p *preview) Set(slot string, html markup.HTML) {
	if slot == "answer" {
		p.run.Set(slot, html)
	}
}

func (p *preview) Draw(slot string, drawing view.Drawing) {
	if p.inSight[slot] {
		p.run.Draw(slot, drawing)
	}
}

func (p *preview) Progress(*study.Status) {}
