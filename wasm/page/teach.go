//go:build js && wasm

package main

import (
	"context"

	"rbmp/internal/app/page/classroom"
	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/draw/markup"
	"rbmp/wasm/dom"
)

// teaching is the dialog in which a teacher prepares a link, and shows it as a QR code.
type teaching struct {
	editor   *editor
	sharing  *sharing
	executor task.Executor
	// onAsk follows each change to the link's question.
	onAsk func()

	painter painter
}

func (t *teaching) listen() {
	onPress("teach", func(dom.Element) { t.open() })
	find("#teach").On("input", func(e dom.Event) {
		if field := e.Target(); field.Is("textarea") {
			t.editor.note("ask", field.Value())
			t.onAsk()
		}
		t.invite()
	})
}

func (t *teaching) open() {
	parts := find("#teach select")
	parts.SetHTML(`<option value="">The whole page</option>` + slideOptions(t.editor.form.slides(false), "Only: "))
	parts.SetValue(t.editor.form.Value("only"))
	find("#teach textarea").SetValue(t.editor.form.Value("ask"))
	find(".invitation").SetHTML("") // no one may scan the code of an earlier link
	find("#teach").ShowModal()
	t.invite()
}

// invite draws the code of the newest link.
func (t *teaching) invite() {
	var shown markup.HTML
	frame := find(".invitation")
	t.painter.request(frame, func() { shown = t.invitation() }, func() { frame.SetHTML(shown) })
}

func (t *teaching) invitation() markup.HTML {
	address, _, reminder := t.sharing.share()
	shown, err := classroom.Invite(context.Background(), t.executor, address, reminder)
	if err != nil {
		return markup.F(`<p class="failure">The QR code could not be drawn. %s</p>`, param.Sentence(err))
	}
	return shown
}
