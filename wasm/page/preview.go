//go:build js && wasm

package main

import (
	"context"
	"time"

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

// previewForm shows the form as it stands, as soon as the last values have been shown.
func (a *app) previewForm() {
	if a.preview == nil || !a.preview.live() {
		a.startPreview()
	}
	a.preview.rest.Reset(restTime)
	select {
	case a.preview.moved <- struct{}{}:
	default: // an earlier move is still waiting, and will read the same form
	}
}

func (a *app) startPreview() {
	p := &preview{moved: make(chan struct{}, 1), inSight: map[string]bool{}}
	for name, d := range a.screen.drawings {
		p.inSight[name] = d.frame.InSight()
	}
	p.rest = time.AfterFunc(restTime, a.endPreview)
	a.preview = p
	p.run = a.startRun(func(work context.Context, _ *run) {
		defer p.rest.Stop()
		for {
			select {
			case <-work.Done():
				return
			case <-p.moved:
				in, _ := a.form.Read(a.files.Loaded)
				a.views.Preview(work, a.form.View, in, p)
			}
		}
	})
	a.screen.quiet = true
	a.screen.echo.SetAttribute("data-echo", "") // the view may have no preview to replace it
}

// endPreview starts the full run, unless something else has.
func (a *app) endPreview() {
	if a.preview != nil && a.preview.live() {
		a.refresh(false)
	}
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
