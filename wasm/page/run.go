//go:build js && wasm

package main

import (
	"context"
	"errors"
	"strings"

	"rbmp/internal/app/page/files"
	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/app/view"
	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// run is the work for one set of inputs. It is the view.Screen that the work
// sees, and goes dead when newer inputs arrive, so a stale result never shows.
type run struct {
	screen *screen
	// current ends, through retire, when the inputs change. stop ends only the work, and leaves its result showing.
	current      context.Context
	retire, stop context.CancelFunc
	finished     chan struct{}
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

func (r *run) Offer(name string, content view.Content) {
	if r.live() {
		r.screen.offers[name] = content
	}
}

func (r *run) Fill(menus []task.Menu) {
	if r.live() {
		fillMenus(menus)
	}
}

func (r *run) Substitute(scope string, numbers task.Numbers) {
	if r.live() {
		r.screen.numbers[scope] = numbers
	}
}

func (r *run) Equate(field string, value float64) {
	if r.live() {
		r.screen.equivalents[field] = value
	}
}

// refresh starts a run for the form as it stands. If that came from a link,
// values that prove bad fall back to their defaults.
func (a *app) refresh(fromLink bool) {
	var in param.Input
	in, a.link = a.form.Read(a.files.Loaded)
	a.showLink()
	a.placeSliders()
	a.startRun(func(work context.Context, r *run) {
		if files.Missing(a.link, in) != nil {
			<-a.restored // the files may be among those kept on this device
		}
		if !r.live() || a.offerTown(r) {
			return
		}
		err := a.fetchExamples(work, in)
		if err == nil {
			err = files.Missing(a.link, in)
		}
		if err == nil {
			err = a.views.Show(work, a.form.View, in, r)
		}
		if r.live() && (!fromLink || !a.fallBack(err)) {
			a.conclude(err)
		}
	})
}

// startRun retires the current run, and has a new one do some work once that has ended.
func (a *app) startRun(do func(work context.Context, r *run)) *run {
	previous := a.run
	r := &run{screen: a.screen, finished: make(chan struct{})}
	r.current, r.retire = context.WithCancel(context.Background())
	work, stop := context.WithCancel(r.current)
	r.stop = stop
	a.run = r
	if previous != nil {
		previous.retire()
	}
	a.screen.begin()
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

// showLink brings the tabs and the list of files into step with the view's link.
func (a *app) showLink() {
	if a.link.All("file") != nil && a.form.Wanted["file"] == nil {
		a.shareStreets(a.link)
	}
	for _, tab := range dom.Root().All(`a[data-view="` + a.form.View + `"]`) {
		tab.SetAttribute("href", a.link.String())
	}
	a.showFiles()
}

// fallBack starts again without the link's bad values, and reports whether there were any.
func (a *app) fallBack(err error) bool {
	problems, _ := errors.AsType[param.Problems](err)
	reasons := a.form.FallBack(problems)
	if reasons == nil && a.repaired && problems != nil {
		reasons = a.form.StartAfresh(problems)
	}
	if reasons == nil {
		return false
	}
	a.repaired = true
	notify(dom.Root().Find("#notice p").Text() + " " + strings.Join(reasons, " "))
	a.refresh(true)
	dom.Record(a.link.String(), false)
	return true
}

// conclude shows how the run ended.
func (a *app) conclude(err error) {
	problems, _ := errors.AsType[param.Problems](err)
	unattached := a.form.mark(append(problems, a.refusal...))
	a.refusal = nil
	ending := view.Conclude(err, view.Showing{
		Answer:     a.form.element.Find(".answer").Text(),
		HasNumber:  a.form.element.Find(`[data-result="expected"]`).Exists(),
		Label:      a.form.element.Find("[aria-invalid]").Closest(".field").Find(".name").Text(),
		Unattached: unattached,
	})
	if ending.Answer != "" {
		a.screen.set("answer", ending.Answer)
	}
	a.screen.end(ending.State, ending.Status)
	announce(ending.Spoken)
	if a.stage.key != "" {
		a.arrangeStage() // the run may have brought a drawing, or taken one away
	}
}
