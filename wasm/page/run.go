//go:build js && wasm

package main

import (
	"context"

	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/app/view"
	"rbmp/internal/draw/markup"
)

// run is the work for one set of inputs. It is the view.Screen that the work
// sees, and goes dead when newer inputs arrive, so a stale result never shows.
type run struct {
	screen *screen
	// current ends, through retire, when the inputs change. stop ends only the work, and leaves its result showing.
	current      context.Context
	retire, stop context.CancelFunc
	finished     chan struct{}
	// offers are the files to download, by name.
	offers map[string]view.Content
	// equivalents restate the case in fields that may be hidden.
	equivalents map[string]float64
	// numbers go into the formulas that open, by scope.
	numbers map[string]task.Numbers
}

func (r *run) live() bool { return r.current.Err() == nil }

func (r *run) Set(slot string, html markup.HTML) {
	if r.live() {
		r.screen.set(slot, html)
	}
}

func (r *run) Draw(slot string, drawing view.Drawing) {
	if r.live() {
		r.screen.draw(r.current, slot, drawing)
	}
}

func (r *run) Progress(status *study.Status) {
	if r.live() {
		r.screen.progress(status)
	}
}

func (r *run) Fill(menus []task.Menu) {
	if r.live() {
		fillMenus(menus)
	}
}

func (r *run) Offer(name string, content view.Content)       { r.offers[name] = content }
func (r *run) Equate(field string, value float64)            { r.equivalents[field] = value }
func (r *run) Substitute(scope string, numbers task.Numbers) { r.numbers[scope] = numbers }

// runner has one run at a time fill the screen.
type runner struct {
	screen *screen
	latest *run
}

func (n *runner) retire() {
	if n.latest != nil {
		n.latest.retire()
	}
}

// start retires the current run, and has a new one do some work once that has ended.
func (n *runner) start(do func(work context.Context, r *run)) *run {
	previous := n.latest
	r := &run{screen: n.screen, finished: make(chan struct{})}
	r.offers, r.equivalents, r.numbers = map[string]view.Content{}, map[string]float64{}, map[string]task.Numbers{}
	r.current, r.retire = context.WithCancel(context.Background())
	work, stop := context.WithCancel(r.current)
	r.stop = stop
	n.retire()
	n.latest = r
	n.screen.begin()
	go func() {
		defer close(r.finished)
		if previous != nil {
			// Views run one at a time. The wait is short, since the previous run only has to unwind.
			<-previous.finished
			previous = nil // or each run would keep all earlier ones in memory
		}
		do(work, r)
	}()
	return r
}
