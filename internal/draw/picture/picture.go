// Package picture frames SVG drawings for the page and for export, and draws
// the ones that are not charts: an instance on a line, and a street map.
package picture

import (
	"strings"

	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
)

// fonts all have the metrics that charts are laid out with.
const fonts = "Helvetica, Arial, 'Liberation Sans', sans-serif"

// Picture is a drawing in pixels, with y pointing down.
type Picture struct {
	Width, Height float64
	// Title names it, and Description is its text alternative.
	Title, Description string
	Body               markup.HTML
	// Buttons lie over the picture in the page, and are left out of a file.
	Buttons markup.HTML
	// Spots and Handles answer to the pointer in the page.
	Spots   Spots
	Handles []Handle
	// Frame is set for a map that can be drawn on.
	Frame Frame
}

// Inline returns the picture as an element of the page.
func (p Picture) Inline() markup.HTML {
	var grips markup.HTML
	for _, h := range p.Handles {
		grips += h.Grip()
	}
	frame := markup.F(`viewBox="0 0 %g %g" width="%[1]g" height="%[2]g" font-family="%s" font-size="12"`, p.Width, p.Height, fonts)
	image := markup.F(`<svg %s role="img" aria-label="%s">%s%s</svg>`, frame, p.Title+". "+p.Description, p.Body, grips)
	if p.Buttons == "" {
		return image
	}
	// A screen reader finds nothing inside an image, so the buttons stand beside it, in a frame that scales both.
	return markup.F(`<svg %s role="group" class="with-buttons">%s%s</svg>`, frame, image, p.Buttons)
}

// Standalone returns the picture as a file, under its title and above a line
// that names the parameters it came from.
func (p Picture) Standalone(source string) string {
	const margin, top, leading, letterWidth = 20, 48, 15, 6
	var footer markup.Builder
	bottom := top + p.Height + 6
	for _, line := range wrap(source, int(p.Width/letterWidth)) {
		bottom += leading
		footer.F(`<text x="%d" y="%g" font-size="11" %s>%s</text>`, margin, bottom, ink.Muted.Fill(), line)
	}
	return string(markup.F(`<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %g %g" width="%[1]g" height="%[2]g" role="img" font-family="%s" font-size="12">
<title>%s</title><desc>%s</desc><rect width="%[1]g" height="%[2]g" %[6]s/>
<text x="%[7]d" y="30" font-size="16" font-weight="bold" %[8]s>%[4]s</text>
<svg x="%[7]d" y="%[9]d" width="%[10]g" height="%[11]g">%[12]s</svg>
%[13]s</svg>
`, p.Width+2*margin, bottom+margin, fonts, p.Title, p.Description, ink.Paper.Fill(), margin, ink.Text.Fill(), top, p.Width, p.Height, p.Body, footer.HTML()))
}

func wrap(text string, letters int) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+1+len(word) <= letters {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// Triangle draws a demand point; size is about its radius.
func Triangle(x, y, size float64) markup.HTML {
	return markup.F(`<path d="M%.1f %.1fl%.1f %.1fh%.1fz" %s/>`, x, y-1.25*size, 1.2*size, 2.1*size, -2.4*size, ink.Demand.Marker())
}

// Circle draws a supply point.
func Circle(x, y, size float64) markup.HTML {
	return markup.F(`<circle cx="%.1f" cy="%.1f" r="%.1f" %s/>`, x, y, size, ink.Supply.Marker())
}

// Faded draws points that stay unmatched.
func Faded(marks markup.HTML) markup.HTML { return markup.F(`<g opacity=".35">%s</g>`, marks) }

// Label draws small text; anchor is start, middle or end.
func Label(x, y float64, anchor, text string) markup.HTML {
	return markup.F(`<text x="%.1f" y="%.1f" text-anchor="%s" %s>%s</text>`, x, y, anchor, ink.Muted.Fill(), text)
}
