// Package markup builds HTML, SVG and CSV in which text stays text. It stands in
// for html/template, which is too large to download with the page.
package markup

import (
	"fmt"
	"strings"
)

// HTML is markup that is safe to insert as it is.
type HTML string

var entities = [...]string{'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&#34;", '\'': "&#39;"}

// Text escapes text for an element or a quoted attribute, and replaces the
// characters that XML forbids. A strings.Replacer would be larger to download.
func Text(text string) HTML {
	var escaped strings.Builder
	escaped.Grow(len(text))
	for _, r := range text {
		switch {
		case int(r) < len(entities) && entities[r] != "":
			escaped.WriteString(entities[r])
		case r < ' ' && r != '\n' && r != '\t', r == 0xfffe, r == 0xffff:
			escaped.WriteRune('\ufffd')
		default:
			escaped.WriteRune(r)
		}
	}
	return HTML(escaped.String())
}

// F is fmt.Sprintf with every argument escaped, except numbers and HTML.
func F(format HTML, args ...any) HTML {
	safe := make([]any, len(args))
	for i, arg := range args {
		switch value := arg.(type) {
		case HTML, int, uint64, float64, bool:
			safe[i] = arg
		case string:
			safe[i] = Text(value)
		default:
			safe[i] = Text(fmt.Sprint(arg))
		}
	}
	return HTML(fmt.Sprintf(string(format), safe...))
}

// Builder joins pieces of markup.
type Builder struct{ text strings.Builder }

// F appends markup, formatted as by the function F.
func (b *Builder) F(format HTML, args ...any) { b.Add(F(format, args...)) }

// Add appends markup.
func (b *Builder) Add(html HTML) { b.text.WriteString(string(html)) }

// HTML returns what was appended.
func (b *Builder) HTML() HTML { return HTML(b.text.String()) }
