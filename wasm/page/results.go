//go:build js && wasm

package main

import (
	"context"
	"errors"
	"strings"

	"rbmp/internal/app/page/files"
	"rbmp/internal/app/param"
	"rbmp/internal/app/view"
	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// results has the view answer the form, and says how that ended.
type results struct {
	editor *editor
	runner *runner
	views  *view.Views
	// restored is closed once the files of an earlier visit are loaded.
	restored <-chan struct{}
	// offer returns what the user must agree to before there can be an answer, or "".
	offer func(context.Context) (markup.HTML, error)
	// onStart and onEnd come before and after each full run.
	onStart, onEnd func()

	// repaired is set once a value of the link has been replaced.
	repaired bool
}

func (s *results) listen() {
	onPress("stop", func(dom.Element) { s.runner.latest.stop() })
	onPress("again", func(dom.Element) { s.refresh() })
	dom.Matching(".presets a").On("click", func(dom.Event, dom.Element) { s.editor.form.revealAnswer() })
	// Work that only a fold shows is done once that is open.
	for _, fold := range dom.Root().All("[data-opens]") {
		fold.On("toggle", func(dom.Event) {
			field := fold.Attribute("data-opens")
			if s.editor.form.Value("only") != "" { // such a link has all the work done
				return
			}
			if fold.Is("[open]") && s.editor.form.Value(field) != "all" {
				s.editor.form.Choose(field, "all")
				s.editor.edited(field)
			} else if !fold.Is("[open]") && s.editor.form.Value(field) == "all" {
				s.editor.note(field, "main")
			}
		})
	}
}

// refresh answers the form as the user left it.
func (s *results) refresh() { s.start(false) }

// open answers the form as a new link set it.
func (s *results) open() {
	s.repaired = false
	f := s.editor.form
	f.element.Find("[data-opens]").Toggle("open", f.Value("charts") == "all")
	s.start(true)
}

// start begins a full run. If the form was set from a link, values that prove bad fall back to their defaults.
func (s *results) start(fromLink bool) {
	in := s.editor.relink()
	s.onStart()
	s.runner.start(func(work context.Context, r *run) {
		if files.Missing(s.editor.link, in) != nil {
			<-s.restored // the files may be among those kept on this device
		}
		if !r.live() || s.askFirst(r) {
			return
		}
		err := fetchExamples(work, s.editor, in)
		if err == nil {
			err = files.Missing(s.editor.link, in)
		}
		if err == nil {
			err = s.views.Show(work, s.editor.form.View, in, r)
		}
		if r.live() && (!fromLink || !s.fallBack(err)) {
			s.conclude(r, err)
		}
	})
}

// askFirst shows the offer in place of the answer, and reports whether there was one.
func (s *results) askFirst(r *run) bool {
	offer, err := s.offer(r.current)
	switch {
	case !r.live():
	case err != nil:
		s.conclude(r, err)
	case offer == "":
		return false
	default:
		s.editor.form.markEnd(nil)
		r.Set("answer", offer)
		r.screen.end(view.Invalid, "")
		announce(r.screen.root.Find(".answer").Text())
	}
	return true
}

// fallBack starts again without the link's bad values, and reports whether there were any.
func (s *results) fallBack(err error) bool {
	problems, _ := errors.AsType[param.Problems](err)
	reasons := s.editor.form.FallBack(problems)
	if reasons == nil && s.repaired && problems != nil {
		reasons = s.editor.form.StartAfresh(problems)
	}
	if reasons == nil {
		return false
	}
	s.repaired = true
	notify(find("#notice p").Text() + " " + strings.Join(reasons, " "))
	s.start(true)
	s.editor.amend()
	return true
}

// conclude shows how the run ended.
func (s *results) conclude(r *run, err error) {
	problems, _ := errors.AsType[param.Problems](err)
	f := s.editor.form
	unattached := f.markEnd(problems)
	ending := view.Conclude(err, view.Showing{
		Answer:     f.element.Find(".answer").Text(),
		HasNumber:  f.element.Find(`[data-result="expected"], [data-result="estimated-vehicles"]`).Exists(),
		Label:      f.element.Find("[aria-invalid]").Closest(".field").Find(".name").Text(),
		Unattached: unattached,
	})
	if ending.Answer != "" {
		r.Set("answer", ending.Answer)
	}
	r.screen.end(ending.State, ending.Status)
	announce(ending.Spoken)
	s.onEnd()
}

// fitTarget replaces a target that belongs to a network of quite another size.
func (s *results) fitTarget(r *run) {
	f := s.editor.form
	if f.Control("target") == nil {
		return
	}
	if target, message := s.views.FitTarget(r.current, s.editor.input()); message != "" && r.live() {
		if !f.Control("target").Untouched() { // the opening value was never the user's choice
			notify(message)
		}
		f.input("target").SetValue(target)
		s.refresh()
		s.editor.amend()
	}
}
