//go:build js && wasm

package main

import (
	"cmp"
	"context"

	"rbmp/internal/app/page/classroom"
	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// teaching is the dialog in which a teacher prepares a link, and the one that shows a room the code of a slide.
type teaching struct {
	editor   *editor
	sharing  *sharing
	executor task.Executor
	// onAsk follows each change to the link's question.
	onAsk func()
	// slide returns the key of the slide that is showing.
	slide func() string

	painter, slidePainter painter
}

func (t *teaching) listen() {
	onPress("teach", func(dom.Element) { t.open() })
	onPress("slide-code", func(dom.Element) { t.showSlideCode() })
	find("#teach").On("input", func(dom.Event) {
		question, slide := find("#teach textarea").Value(), find("#class-asked").Value()
		if only := find("#class-sees").Value(); only != "" {
			slide = only
		}
		if question == "" {
			slide = ""
		}
		t.editor.form.Choose("ask-at", slide)
		t.editor.note("ask", question)
		t.onAsk()
		t.invite()
	})
}

func (t *teaching) open() {
	f := t.editor.form
	slides, sees, asked := f.slides(true), find("#class-sees"), find("#class-asked")
	sees.SetHTML(`<option value="">The whole page</option>` + slideOptions(f.slides(false), "Only: "))
	sees.SetValue(f.Value("only"))
	asked.SetHTML(slideOptions(slides, ""))
	if at := indexOf(slides, cmp.Or(f.Value("ask-at"), f.openStep())); at >= 0 {
		asked.SetValue(slides[at].key)
	}
	find("#teach textarea").SetValue(f.Value("ask"))
	find("#teach .invitation").SetHTML("") // no one may scan the code of an earlier link
	find("#teach").ShowModal()
	t.invite()
}

// invite draws the code of the newest link.
func (t *teaching) invite() {
	hasChoice := find("#class-sees").Value() == "" && find("#teach textarea").Value() != "" && find("#class-asked option").Exists()
	find("#class-asked").Closest(".field").Toggle("hidden", !hasChoice)
	t.drawCode(&t.painter, find("#teach .invitation"), t.sharing.chosen)
}

// showSlideCode shows the code and the address of the slide in view. Another slide's question is never written out.
func (t *teaching) showSlideCode() {
	written, _, _ := t.sharing.share(withoutOthersQuestion(t.slideLink()))
	dialog := find("#slide-code")
	dialog.Find("h2").SetText(find("#remote :checked").Text())
	dialog.Find(".address").SetText(written)
	frame := dialog.Find(".invitation")
	frame.SetHTML("")
	dialog.ShowModal()
	t.drawCode(&t.slidePainter, frame, t.slideLink)
}

// slideLink opens the slide in view. A student can go on from a step, and so may reach another's question, but gets a figure alone.
func (t *teaching) slideLink() param.Link {
	if f := t.editor.form; f.hasSteps() && f.Value("only") == "" {
		return t.editor.link
	}
	return withoutOthersQuestion(t.editor.link.With("only", stepKey(t.slide())))
}

// withoutOthersQuestion drops a link's question if that belongs to a slide other than the one in view.
func withoutOthersQuestion(link param.Link) param.Link {
	if find("#asked").Is("[data-elsewhere]") {
		return link.With("ask", "").With("ask-at", "")
	}
	return link
}

// drawCode draws in a frame the code of whichever link is the newest by then.
func (t *teaching) drawCode(p *painter, frame dom.Element, newest func() param.Link) {
	var shown markup.HTML
	p.request(frame, func() { shown = t.invitation(newest()) }, func() { frame.SetHTML(shown) })
}

func (t *teaching) invitation(link param.Link) markup.HTML {
	address, _, reminder := t.sharing.share(link)
	shown, err := classroom.Invite(context.Background(), t.executor, address, reminder)
	if err != nil {
		return markup.F(`<p class="failure">The QR code could not be drawn. %s</p>`, param.Sentence(err))
	}
	return shown
}
