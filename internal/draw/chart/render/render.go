// Package render draws charts with gonum/plot.
package render

import (
	"math"
	"slices"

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
	return DrawWithButtons(c, width, func(chart.Series) markup.HTML { return "" })
}

// DrawWithButtons is Draw for the page. Where buttonFor gives a series a button, that stands for its name in the legend.
func DrawWithButtons(c chart.Chart, width float64, buttonFor func(chart.Series) markup.HTML) picture.Picture {
	p := plot.New()
	p.BackgroundColor = nil
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal = nil, draw.LineStyle{Color: ink.Grid, Width: 1}
	p.Add(grid)
	pointer := &pointing{chart: c}
	for _, s := range c.Series {
		if layer := newLayer(s, c); !layer.empty() {
			pointer.layers = append(pointer.layers, layer)
		}
	}
	for _, layer := range backToFront(pointer.layers) {
		p.Add(layer)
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

	key := newLegend(pointer.layers, vg.Length(width), buttonFor)
	target := &canvas{height: plotHeight + float64(key.height)}
	pointer.target = target
	p.Add(pointer)
	whole := draw.NewCanvas(target, vg.Length(width), vg.Length(target.height))
	buttons := key.draw(whole, target)
	area := draw.Crop(whole, 2, -6, 3, -key.height-8)
	p.Add(sideLabel{c.Y.Label, area.Min.X})
	if c.Y.Label != "" {
		p.Y.Label.Text = " " // which keeps its column
	}
	p.Draw(area)
	return picture.Picture{
		Width: width, Height: target.height, Title: c.Title, Description: c.Description, Spots: pointer.spots.Spots(), Handles: pointer.handles,
		Body: markup.F(`<g stroke-linecap="round" stroke-linejoin="round">%s</g>`, target.out.HTML()), Buttons: buttons,
	}
}

// backToFront moves the lines that lead in front of all that could hide them: other lines, and crowds of markers.
func backToFront(layers []*layer) []*layer {
	var behind, leading, inFront []*layer
	for _, l := range layers {
		switch {
		case l.Leads:
			leading = append(leading, l)
		case l.Shape == chart.Line, l.crowded():
			behind, inFront = slices.Concat(behind, inFront, []*layer{l}), nil
		default:
			inFront = append(inFront, l)
		}
	}
	return slices.Concat(behind, leading, inFront)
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
