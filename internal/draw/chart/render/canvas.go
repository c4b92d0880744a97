package render

import (
	"image"
	"image/color"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"rbmp/internal/base/slice"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
)

// canvas is a gonum/plot back end that writes compact SVG in the palette's
// inks, so that charts follow the page's theme and need no inline styles. A
// vg.Length is one pixel. It draws what these charts use: no scaling, curves or images.
type canvas struct {
	out    markup.Builder
	height float64
	state  pen
	saved  []pen
}

type pen struct {
	ink    ink.Ink
	width  vg.Length
	dashes []vg.Length
	origin vg.Point
	angle  float64
}

func (c *canvas) SetLineWidth(width vg.Length)                { c.state.width = width }
func (c *canvas) SetLineDash(dashes []vg.Length, _ vg.Length) { c.state.dashes = dashes }
func (c *canvas) SetColor(colour color.Color)                 { c.state.ink, _ = colour.(ink.Ink) }
func (c *canvas) Rotate(angle float64)                        { c.state.angle += angle }
func (c *canvas) Translate(by vg.Point)                       { c.state.origin = c.absolute(by) }
func (c *canvas) Push()                                       { c.saved = append(c.saved, c.state) }
func (c *canvas) Scale(_, _ float64)                          { panic("render: charts do not scale") }
func (c *canvas) DrawImage(vg.Rectangle, image.Image)         { panic("render: charts hold no images") }

func (c *canvas) Pop() {
	last := len(c.saved) - 1
	c.state, c.saved = c.saved[last], c.saved[:last]
}

func (c *canvas) Stroke(path vg.Path) {
	if c.state.width <= 0 {
		return
	}
	var dashes markup.HTML
	if len(c.state.dashes) > 0 {
		lengths := slice.Map(c.state.dashes, func(length vg.Length) string { return strconv.Itoa(int(length)) })
		dashes = markup.F(` stroke-dasharray="%s"`, strings.Join(lengths, " "))
	}
	c.out.F(`<path d="%s" stroke-width="%g"%s %s/>`, c.data(path), float64(c.state.width), dashes, c.state.ink.Stroke())
}

func (c *canvas) Fill(path vg.Path) {
	c.out.F(`<path d="%s" %s/>`, c.data(path), c.state.ink.Fill())
}

func (c *canvas) FillString(_ font.Face, at vg.Point, text string) {
	x, y := c.pixel(at)
	var turn markup.HTML
	if c.state.angle != 0 {
		turn = markup.F(` transform="rotate(%.0f %.1f %.1f)"`, -c.state.angle*180/math.Pi, x, y)
	}
	c.out.F(`<text x="%.1f" y="%.1f"%s %s>%s</text>`, x, y, turn, c.state.ink.Fill(), text)
}

func (c *canvas) absolute(p vg.Point) vg.Point {
	sin, cos := math.Sincos(c.state.angle)
	return c.state.origin.Add(vg.Point{X: p.X*vg.Length(cos) - p.Y*vg.Length(sin), Y: p.X*vg.Length(sin) + p.Y*vg.Length(cos)})
}

func (c *canvas) pixel(p vg.Point) (x, y float64) {
	p = c.absolute(p)
	return float64(p.X), c.height - float64(p.Y)
}

func (c *canvas) data(path vg.Path) markup.HTML {
	data := markup.Path{Decimals: 1}
	for _, part := range path {
		x, y := c.pixel(part.Pos)
		switch part.Type {
		case vg.MoveComp:
			data.Add('M', x, y)
		case vg.LineComp:
			data.Add('L', x, y)
		case vg.CloseComp:
			data.Raw("z")
		default:
			panic("render: charts hold no curves")
		}
	}
	return data.HTML()
}
