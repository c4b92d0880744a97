package render

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
)

// The legend's measures, in pixels.
const (
	sampleWidth, sampleGap, entryGap = 24, 6, 16
	rowHeight                        = 20
	// touchSize is the least size of a button. Its margin may cover the next row's, and with touchRowHeight never that row's text.
	touchSize, touchRowHeight = 44, 28
	// buttonMargin is a button's room on each side, for the ring of the focus.
	buttonMargin = 6
)

// legend flows in rows above the plot, where it hides no data.
type legend struct {
	entries []entry
	height  vg.Length
}

// entry is a sample and a name. It starts at left, and its middle is depth below the chart's top.
type entry struct {
	*layer
	button                 markup.HTML
	left, depth, nameWidth vg.Length
}

func newLegend(layers []*layer, width vg.Length, buttonFor func(chart.Series) markup.HTML) (l legend) {
	var leading vg.Length = rowHeight
	for _, layer := range layers {
		if layer.Unlisted {
			continue
		}
		e := entry{layer: layer, button: buttonFor(layer.Series), nameWidth: lettering(ink.Text).Width(layer.Name)}
		if e.button != "" {
			leading = touchRowHeight
		}
		l.entries = append(l.entries, e)
	}
	slices.SortStableFunc(l.entries, func(a, b entry) int { return b.Rank - a.Rank })
	var x vg.Length
	for i := range l.entries {
		e := &l.entries[i]
		needed := sampleWidth + sampleGap + e.nameWidth
		if i == 0 {
			x, l.height = 2, rowHeight
		} else if x+needed > width {
			x, l.height = 2, l.height+leading
		}
		e.left, e.depth = x, l.height-rowHeight/2
		x += needed + entryGap
	}
	return l
}

// draw draws the legend at the top of a canvas that writes to target, and returns its buttons.
// A name that has one is drawn too, for a file. The page's style sheet hides it.
func (l legend) draw(c draw.Canvas, target *canvas) markup.HTML {
	style := lettering(ink.Text)
	style.YAlign = draw.YCenter
	var buttons markup.Builder
	for _, e := range l.entries {
		x, y := e.left, c.Max.Y-e.depth
		sample := vg.Rectangle{Min: vg.Point{X: x, Y: y - 6}, Max: vg.Point{X: x + sampleWidth, Y: y + 6}}
		e.Thumbnail(&draw.Canvas{Canvas: c.Canvas, Rectangle: sample})
		name := vg.Point{X: x + sampleWidth + sampleGap, Y: y + 2}
		if e.button == "" {
			c.FillText(style, name, e.Name)
			continue
		}
		target.out.Add(`<g class="under-button">`)
		c.FillText(style, name, e.Name)
		target.out.Add(`</g>`)
		// The button covers the sample too. The page's policy allows no inline style, so SVG places it.
		width := max(sampleWidth+sampleGap+e.nameWidth+2*buttonMargin, touchSize)
		buttons.F(`<foreignObject x="%.1f" y="%.1f" width="%.1f" height="%d">%s</foreignObject>`,
			float64(x-buttonMargin), float64(e.depth-touchSize/2), float64(width), touchSize, e.button)
	}
	return buttons.HTML()
}
