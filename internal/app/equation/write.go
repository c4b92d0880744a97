package equation

import (
	"cmp"
	"errors"
	"regexp"
	"strings"

	"rbmp/internal/app/equation/mention"
	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/tex"
	"rbmp/pkg/rbmp"
)

// Write writes a formula out. Numbers that it cannot take are no error: the text says why.
func Write(in task.Equation) (task.Written, error) {
	e, err := find(keyFor(in))
	if err != nil {
		return task.Written{}, err
	}
	out := task.Written{Title: markup.F(`%s <span>%s</span>`, e.name, e.kind), LaTeX: e.latex(), Derivation: e.derivation}
	out.Python, err = e.module()
	if err != nil {
		return task.Written{}, err
	}
	w, problem := e.work(in.Numbers)
	s := &sheet{unit: in.Unit, entry: e}
	s.paragraph("", e.about)
	s.lines(e.lines[:1], "panel")
	s.F(`<h3>With the numbers put in</h3>`)
	var known values
	switch {
	case errors.Is(problem, rbmp.ErrTooCostly):
		s.paragraph("", "The recursion would take too long with this many points.")
	case problem != nil:
		s.paragraph("", param.Sentence(problem))
	case w == nil:
		s.paragraph("", "This view has no numbers for it at present.")
	default:
		s.working(w, in.Source)
		known, out.Python = w.values, cmp.Or(w.python, out.Python)
	}
	if len(e.lines) > 1 {
		s.F(`<h3>Its terms</h3>`)
		s.lines(e.lines[1:], "")
	}
	s.symbols(known)
	for _, note := range e.notes {
		s.paragraph("basis", note)
	}
	s.source("LaTeX", out.LaTeX)
	s.source("Python", out.Python)
	out.Body = s.HTML()
	return out, s.err
}

// Typeset returns a formula's first line, for a page that shows it in its own text.
func Typeset(key string) (markup.HTML, error) {
	e, err := find(key)
	if err != nil {
		return "", err
	}
	return tex.Display(e.lines[0].tex)
}

// sheet builds a formula's markup, and keeps the first error in its LaTeX.
type sheet struct {
	markup.Builder
	entry *entry
	unit  unit.Unit
	err   error
}

func (s *sheet) typeset(style func(string) (markup.HTML, error), source string) markup.HTML {
	html, err := style(source)
	s.err = errors.Join(s.err, err)
	return html
}

var starred = regexp.MustCompile(`\*(\pL+′?)\*`)

// prose sets each *x* as a variable, and marks the names of equations that are not on this sheet.
func (s *sheet) prose(text string) markup.HTML {
	html := starred.ReplaceAllString(string(markup.Text(text)), "<var>$1</var>")
	return mention.Others(markup.HTML(html), s.entry.shows)
}

func (s *sheet) paragraph(class, text string) {
	s.F(`<p class="%s">%s</p>`, class, s.prose(text))
}

// lines sets out equations. Their frame takes the keyboard, since it scrolls if one cannot be broken to fit.
func (s *sheet) lines(lines []line, class string) {
	s.F(`<div class="equations %s" tabindex="0">`, class)
	for _, l := range lines {
		s.F(`<div>%s`, s.typeset(tex.Display, l.tex))
		if l.number != "" {
			s.F(`<span class="number">(%s)</span>`, l.number)
		}
		s.F(`</div>`)
	}
	s.F(`</div>`)
}

// working shows the steps and their result.
func (s *sheet) working(w *working, source string) {
	for _, note := range append([]string{source}, w.notes...) {
		if note != "" {
			s.paragraph("basis", note)
		}
	}
	var steps []line
	for _, step := range w.steps {
		filled, err := w.filled(step)
		s.err = errors.Join(s.err, err)
		steps = append(steps, line{tex: filled})
	}
	if steps != nil {
		s.lines(steps, "")
	}
	text := number.Digits(w.result, 4) + " " + cmp.Or(w.resultUnit, s.unit.String())
	if w.isShare {
		text = number.Digits(100*w.result, 3) + "%"
	}
	lead := "That is"
	if w.isAverage {
		lead = "Averaged over all the counts, it is"
	}
	s.F(`<p>%s <strong data-result="equation" data-value="%s">%s</strong>.</p>`, lead, number.Exact(w.result), text)
}

func (s *sheet) symbols(known values) {
	s.F(`<h3>Its symbols</h3><table><thead><tr><th scope="col">Symbol</th><th scope="col">Meaning</th><th scope="col">Value</th></tr></thead><tbody>`)
	for _, symbol := range s.entry.symbols {
		text := ""
		if value, ok := known[symbol.tex]; ok {
			text = symbol.measure.write(value, s.unit)
		}
		s.F(`<tr><td>%s</td><td>%s</td><td>%s</td></tr>`, s.typeset(tex.Inline, symbol.tex), s.prose(symbol.meaning), text)
	}
	s.F(`</tbody></table>`)
}

func (m measure) write(value float64, u unit.Unit) string {
	switch m {
	case length:
		return u.Of(value)
	case density:
		return number.Short(value) + " per " + strings.TrimSuffix(u.String(), "s")
	}
	return strings.Replace(number.Short(value), "-", "−", 1)
}

// source shows what a button copies, for a browser that will not let it.
func (s *sheet) source(language, text string) {
	if text != "" {
		s.F(`<details data-source="%s"><summary>%[1]s</summary><pre tabindex="0">%s</pre></details>`, language, text)
	}
}
