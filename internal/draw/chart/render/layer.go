package render

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"rbmp/internal/base/slice"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
)

// layer plots one series, and draws its sample in the legend.
type layer struct {
	chart.Series
	points  plotter.XYs
	margins []float64
	line    draw.LineStyle
	// trimmed lets the top 1% of a cloud fall off the chart, which it would otherwise squash.
	trimmed bool
	// rules are the coordinates of a Vertical or Horizontal series, which has no points.
	rules plotter.Values
	logX  bool
}

func newLayer(s chart.Series, c chart.Chart) *layer {
	l := &layer{Series: s, line: draw.LineStyle{Color: s.Ink, Width: 2}, trimmed: !c.Y.Log, logX: c.X.Log}
	l.line.Dashes = slice.Map(s.Ink.Dashes(), func(dash float64) vg.Length { return vg.Length(dash) })
	isLed := slices.ContainsFunc(c.Series, func(other chart.Series) bool { return other.Leads })
	switch {
	case s.Leads:
		l.embolden()
	case isLed && s.Ink.Dashes() == nil: // a solid line would outweigh a dashed one that leads
		l.line.Width = 1.5
	case s.Shape == chart.MarkedLine, s.Shape >= chart.Vertical:
		l.line.Width = 1.5
	}
	if s.Shape >= chart.Vertical {
		coordinates, axis := s.X, c.X
		if s.Shape == chart.Horizontal {
			coordinates, axis = s.Y, c.Y
		}
		l.rules = slices.DeleteFunc(slices.Clone(coordinates), func(v float64) bool { return !drawable(v, axis) })
		return l
	}
	l.points, l.margins = make(plotter.XYs, 0, len(s.X)), make([]float64, 0, len(s.X))
	for i, x := range s.X {
		if !drawable(x, c.X) || !drawable(s.Y[i], c.Y) {
			continue
		}
		margin := 0.0
		if s.Margin != nil && drawable(s.Y[i]-s.Margin[i], c.Y) {
			margin = s.Margin[i]
		}
		l.points, l.margins = append(l.points, plotter.XY{X: x, Y: s.Y[i]}), append(l.margins, margin)
	}
	return l
}

// embolden widens the line. Its round ends then reach further into the gaps, which grow to look as they did.
func (l *layer) embolden() {
	const extra = 1
	l.line.Width += extra
	for gap := 1; gap < len(l.line.Dashes); gap += 2 {
		l.line.Dashes[gap] += extra
	}
}

// drawable reports whether an axis can show a value. With any other, gonum/plot would panic or write NaN.
func drawable(v float64, axis chart.Axis) bool {
	return math.Abs(v) <= math.MaxFloat64 && (v > 0 || !axis.Log)
}

func (l *layer) empty() bool { return len(l.points)+len(l.rules) == 0 }

// DataRange implements plot.DataRanger.
func (l *layer) DataRange() (xmin, xmax, ymin, ymax float64) {
	xmin, xmax, ymin, ymax = plotter.XYRange(l.points)
	for i, p := range l.points {
		ymin, ymax = min(ymin, p.Y-l.margins[i]), max(ymax, p.Y+l.margins[i])
	}
	switch l.Shape {
	case chart.Vertical:
		xmin, xmax = plotter.Range(l.rules)
	case chart.Horizontal:
		ymin, ymax = plotter.Range(l.rules)
	case chart.Cloud:
		if l.trimmed {
			heights := slice.Map(l.points, func(p plotter.XY) float64 { return p.Y })
			slices.Sort(heights)
			ymax = heights[len(heights)*99/100]
		}
	case chart.Bars:
		xmin, xmax = l.barLeft(xmin), xmax+l.barWidth()/2
	}
	return xmin, xmax, ymin, ymax
}

// GlyphBoxes implements plot.GlyphBoxer: it keeps room for markers and the tag.
func (l *layer) GlyphBoxes(p *plot.Plot) []plot.GlyphBox {
	if len(l.points) == 0 || l.Shape == chart.Cloud || l.Shape == chart.Bars {
		return nil
	}
	last := l.points[len(l.points)-1]
	room := vg.Rectangle{Max: vg.Point{X: 8, Y: 8}}
	if l.Tagged {
		room.Max.X += lettering(ink.Text).Width(l.Group)
	}
	return []plot.GlyphBox{{X: p.X.Norm(last.X), Y: p.Y.Norm(last.Y), Rectangle: room}}
}

// Plot implements plot.Plotter.
func (l *layer) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	at := slice.Map(l.points, func(point plotter.XY) vg.Point { return vg.Point{X: x(point.X), Y: y(point.Y)} })
	switch l.Shape {
	case chart.Line, chart.MarkedLine:
		c.StrokeLines(l.line, at)
	case chart.Cloud:
		dots(c, l.Ink, l.cloudSize(), slices.DeleteFunc(at, func(p vg.Point) bool { return p.Y > c.Max.Y }))
	case chart.Bars:
		base := y(max(p.Y.Min, 0))
		for i, point := range l.points {
			left, right := x(l.barLeft(point.X))+0.5, x(point.X+l.barWidth()/2)-0.5
			c.FillPolygon(l.Ink, []vg.Point{{X: left, Y: base}, {X: left, Y: at[i].Y}, {X: right, Y: at[i].Y}, {X: right, Y: base}})
		}
	case chart.Vertical:
		for _, v := range l.rules {
			c.StrokeLine2(l.line, x(v), c.Min.Y, x(v), c.Max.Y)
		}
	case chart.Horizontal:
		for _, v := range l.rules {
			c.StrokeLine2(l.line, c.Min.X, y(v), c.Max.X, y(v))
		}
	}
	if l.Shape == chart.Markers || l.Shape == chart.MarkedLine {
		for i, point := range l.points {
			if margin := l.margins[i]; margin > 0 {
				c.StrokeLine2(draw.LineStyle{Color: l.Ink, Width: 1.5}, at[i].X, y(point.Y-margin), at[i].X, y(point.Y+margin))
			}
		}
		dots(c, l.Ink, l.markerSize(), at)
	}
	if l.Tagged && len(at) > 0 {
		style := lettering(ink.Text)
		style.YAlign = draw.YCenter
		c.FillText(style, at[len(at)-1].Add(vg.Point{X: 8, Y: 2}), l.Group)
	}
}

// Thumbnail implements plot.Thumbnailer.
func (l *layer) Thumbnail(c *draw.Canvas) {
	middle := c.Center()
	switch l.Shape {
	case chart.Bars:
		c.FillPolygon(l.Ink, []vg.Point{c.Min, {X: c.Min.X, Y: c.Max.Y}, c.Max, {X: c.Max.X, Y: c.Min.Y}})
	case chart.Cloud:
		dots(*c, l.Ink, 4, []vg.Point{middle, middle.Add(vg.Point{X: -7, Y: 2}), middle.Add(vg.Point{X: 7, Y: -2})})
	case chart.Markers:
	default:
		c.StrokeLine2(l.line, c.Min.X, middle.Y, c.Max.X, middle.Y)
	}
	if l.Shape == chart.Markers || l.Shape == chart.MarkedLine {
		dots(*c, l.Ink, l.markerSize(), []vg.Point{middle})
	}
}

// cloudSize lets a few dots be seen, and keeps many from running together.
func (l *layer) cloudSize() float64 {
	if len(l.points) <= 200 {
		return 5.5
	}
	return 2.6
}

// crowded reports whether markers are so many that they run together.
func (l *layer) crowded() bool { return len(l.points) > 40 }

func (l *layer) markerSize() float64 {
	if len(l.points) == 1 {
		return 10
	}
	if l.crowded() {
		return 3.5
	}
	return 6
}

func (l *layer) barWidth() float64 {
	if len(l.points) < 2 {
		return math.Abs(l.points[0].X) / 10
	}
	return l.points[1].X - l.points[0].X
}

// barLeft cuts a bar short where it would cross zero on a log axis.
func (l *layer) barLeft(centre float64) float64 {
	if left := centre - l.barWidth()/2; left > 0 || !l.logX {
		return left
	}
	return centre / 2
}

// dots draws round dots as one path, and skips those that would hardly show
// beside one already drawn. A figure of the paper has up to 30,000.
func dots(c draw.Canvas, colour ink.Ink, diameter float64, at []vg.Point) {
	target := c.Canvas
	for nested, ok := target.(draw.Canvas); ok; nested, ok = target.(draw.Canvas) {
		target = nested.Canvas
	}
	out := target.(*canvas)
	const cell = 1.8
	path, taken := markup.Path{Decimals: 1}, map[[2]int]bool{}
	for _, p := range at {
		x, y := out.pixel(p)
		if key := [2]int{int(x / cell), int(y / cell)}; !taken[key] {
			taken[key] = true
			path.Add('M', x, y)
			path.Raw("h0")
		}
	}
	out.out.F(`<path d="%s" stroke-width="%g" %s/>`, path.HTML(), diameter, colour.Stroke())
}
