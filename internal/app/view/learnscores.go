package view

import (
	"fmt"
	"strings"

	"rbmp/internal/base/number"
	"rbmp/internal/draw/markup"
)

// score is one of the numbers under a board. Programs find it by its key.
type score struct {
	key, label string
	value      float64
}

func (s score) cell() markup.HTML { return s.showing(markup.Text(number.Short(s.value))) }

// showing puts something else in the number's place. Programs still find the value.
func (s score) showing(content markup.HTML) markup.HTML {
	return markup.F(`<div><dt>%s</dt><dd data-result="%s" data-value="%s">%s</dd></div>`, named(s.label), s.key, number.Exact(s.value), content)
}

// once holds the number back until the student has earned it.
func (s score) once(earned bool) markup.HTML {
	if earned {
		return s.cell()
	}
	return s.showing(`<span class="waiting">?</span>`)
}

// onRequest is as once, but offers a button with the command that gives the number away.
func (s score) onRequest(earned bool, command string) markup.HTML {
	if earned {
		return s.cell()
	}
	return s.showing(markup.F(`<button type="button" class="quiet" data-do="%s">Show me</button>`, command))
}

// blankScore is a cell that has no number, not even for programs.
func blankScore(label, sign string) markup.HTML {
	return markup.F(`<div><dt>%s</dt><dd class="waiting">%s</dd></div>`, label, sign)
}

func scoreRow(cells markup.HTML) markup.HTML { return markup.F(`<dl class="scores">%s</dl>`, cells) }

func scores(all ...score) markup.HTML {
	var cells markup.HTML
	for _, s := range all {
		cells += s.cell()
	}
	return scoreRow(cells)
}

func paragraph(format string, args ...any) markup.HTML {
	return markup.F(`<p>%s</p>`, fmt.Sprintf(format, args...))
}

func success(word, reason string) markup.HTML {
	return markup.F(`<p class="success"><b>%s</b> %s</p>`, word, reason)
}

func joined[T any](values []T, separator string) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(values), "[]"), " ", separator)
}
