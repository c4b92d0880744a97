// Package render draws charts with gonum/plot.
package render

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
)

// lettering is the one text style. The site's build keeps no other face.
func lettering(colour ink.Ink) text.Style {
	return text.Style{
		Color:   colour,
		Font:    font.Font{Typeface: "Liberation", Variant: "Sans", Size: 12},
		Handler: plot.DefaultTextHandler,
	}
}

// Draw lays a chart out for a width in pixels, so its text is never scaled.
func Draw(c chart.Chart, width float64) picture.Picture {
	p := plot.New()
	p.BackgroundColor = nil
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal = nil, draw.LineStyle{Color: ink.Grid, Width: 1}
	p.Add(grid)
	var entries []*layer
	pointer := &pointing{chart: c}
	for _, s := range c.Series {
		layer := newLayer(s, c)
		if layer.empty() {
			continue
		}
		p.Add(layer)
		pointer.layers = append(pointer.layers, layer)
		if !s.Unlisted {
			entries = append(entries, layer)
		}
	}
	plotHeight := math.Round(math.Min(math.Max(0.48*width, 250), 340))
	styleAxis(&p.X, c.X, width/85)
	if room := (p.Y.Max - p.Y.Min) / 25; room > 0 { // keeps lines off the frame
		p.Y.Max += room
		if p.Y.Min < 0 {
			p.Y.Min -= room
		}
	}
	styleAxis(&p.Y, c.Y, plotHeight/50)
	p.Y.Width, p.Y.Tick.Width, p.Y.Padding = 0, 0, 6

	legendHeight := layOut(entries, vg.Length(width), nil)
	target := &canvas{height: plotHeight + float64(legendHeight)}
	pointer.target = target
	p.Add(pointer)
	whole := draw.NewCanvas(target, vg.Length(width), vg.Length(target.height))
	layOut(entries, vg.Length(width), &whole)
	area := draw.Crop(whole, 2, -6, 3, -legendHeight-8)
	p.Add(sideLabel{c.Y.Label, area.Min.X})
	if c.Y.Label != "" {
		p.Y.Label.Text = " " // which keeps its column
	}
	p.Draw(area)
	return picture.Picture{
		Width: width, Height: target.height, Title: c.Title, Description: c.Description, Spots: pointer.spots.Spots(), Handles: pointer.handles,
		Body: markup.F(`<g stroke-linecap="round" stroke-linejoin="round">%s</g>`, target.out.HTML()),
	}
}

// sideLabel writes the upright axis's label in gonum's place. On a logarithmic axis, gonum
// takes the label to be near the top, and shrinks the plot to make room above it.
type sideLabel struct {
	text string
	left vg.Length
}

// Plot implements plot.Plotter.
func (l sideLabel) Plot(data draw.Canvas, p *plot.Plot) {
	style := p.Y.Label.TextStyle
	at := vg.Point{X: l.left + style.Height(l.text) - style.FontExtents().Descent, Y: data.Center().Y}
	style.Rotation = math.Pi / 2
	data.FillText(style, at, l.text)
}

// layOut flows the legend in rows above the plot, where it hides no data, and
// returns its height. With no canvas it only measures.
func layOut(entries []*layer, width vg.Length, c *draw.Canvas) vg.Length {
	const sampleWidth, gap, spacing, leading = 24, 6, 16, 20
	style := lettering(ink.Text)
	style.YAlign = draw.YCenter
	var x, bottom vg.Length
	for _, e := range entries {
		needed := sampleWidth + gap + style.Width(e.Name)
		if bottom == 0 || x+needed > width {
			x, bottom = 2, bottom+leading
		}
		if c != nil {
			y := c.Max.Y - bottom + leading/2
			e.Thumbnail(&draw.Canvas{
				Canvas: c.Canvas, Rectangle: vg.Rectangle{Min: vg.Point{X: x, Y: y - 6}, Max: vg.Point{X: x + sampleWidth, Y: y + 6}},
			})
			c.FillText(style, vg.Point{X: x + sampleWidth + gap, Y: y + 2}, e.Name)
		}
		x += needed + spacing
	}
	return bottom
}
