package picture

import (
	"fmt"
	"math"

	"rbmp/internal/base/number"
	"rbmp/internal/base/slice"
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
	"rbmp/pkg/graph"
)

// What one map may hold, so that the page can still take it in at once.
const (
	// MaxMapPoints is the most points that a map shows.
	MaxMapPoints = 6000
	maxVertices  = 120_000
	maxLegs      = 200_000
)

// StreetMap is a network with a matched instance on it.
type StreetMap struct {
	Network *graph.Network
	// LeftOut are lines that are drawn faintly behind the network.
	LeftOut [][]graph.XY
	// Scale is length per drawing unit, or 0 if the drawing is not to scale.
	Scale          float64
	Unit           unit.Unit
	Demand, Supply []graph.Point
	Matching       graph.Matching
	// Snaps joins the coordinates that a user gave to their points on the streets.
	Snaps []Snap
	// Credit is the attribution of the streets, if they need one.
	Credit string
	Names  Names
	// StreetNames, if it is set, has an entry for each edge.
	StreetNames []string
	// Planning is set for a map that can be drawn on.
	Planning *Planning
}

// Snap is a point and the coordinates that it was moved from.
type Snap struct {
	From graph.XY
	To   graph.Point
}

// Viewport returns how Draw fits the streets into a width.
func (m StreetMap) Viewport(width float64) Viewport {
	// A wide map keeps its sides clear for the zoom buttons.
	view := Fit(m.Network, width-math.Min(math.Max(width-480, 0), 90), math.Min(math.Max(width, 380), 560))
	view.Width = width
	return view
}

// Draw shows the streets in true aspect. The page pans and zooms it through
// four hooks: the group .world, the stroke width of .points, data-from-zoom and .scale-bar.
func (m StreetMap) Draw(width float64) Picture { return m.draw(width, "", "") }

// draw is Draw with further lines over the streets, and further marks among the points.
func (m StreetMap) draw(width float64, lines, marks markup.HTML) Picture {
	view := m.Viewport(width)
	streets, coarse := outlines(len(m.Network.Edges), func(i int) []graph.XY { return view.shape(m.Network.Edges[i]) })
	points := float64(len(m.Demand) + len(m.Supply))
	size := math.Max(2, math.Min(5.5, 0.17*math.Sqrt(view.Width*view.Height/(points+1))))
	streetWidth := 1.0 // the browser draws hairlines fastest
	if len(m.Network.Edges) < 1000 {
		streetWidth = 2
	}
	routes, snaps := markup.Path{Decimals: 2}, markup.Path{Decimals: 2}
	var matchedDemand, matchedSupply []int
	legs := 0
	for _, pair := range m.Matching.Pairs {
		matchedDemand, matchedSupply = append(matchedDemand, pair.Demand), append(matchedSupply, pair.Supply)
		legs += len(pair.Route)
	}
	hasRoutes := legs <= maxLegs && (legs > 0 || len(m.Matching.Pairs) == 0)
	for i := 0; i < len(m.Matching.Pairs) && hasRoutes; i++ {
		for _, leg := range m.Matching.Pairs[i].Route {
			view.Trace(&routes, leg)
		}
	}
	for _, snap := range m.Snaps {
		from, to := view.Pixel(snap.From), view.Locate(snap.To)
		snaps.Add('M', from.X, from.Y)
		snaps.Add('L', to.X, to.Y)
	}

	var frame Frame
	if m.Planning != nil {
		frame, marks = view.Frame(m.Planning.World), m.Planning.around(m, view, marks)
	}
	var body markup.Builder
	const marker = `<marker id="map-%s" overflow="visible">%s</marker>`
	body.F(`<defs>`+marker+marker+`</defs>`, "demand", Triangle(0, 0, size), "supply", Circle(0, 0, size))
	body.Add(`<g class="world" stroke-linejoin="round">`)
	const line = `<path d="%s" vector-effect="non-scaling-stroke" stroke-width="%.1f" %s/>`
	if len(m.LeftOut) > 0 {
		leftOut, _ := outlines(len(m.LeftOut), func(i int) []graph.XY { return slice.Map(m.LeftOut[i], view.Pixel) })
		body.F(line, leftOut, 1.0, ink.LeftOut.Stroke()+` stroke-dasharray="3 2"`)
	}
	body.F(line, streets, streetWidth, ink.Street.Stroke())
	body.Add(lines)
	body.F(line, snaps.HTML(), 1.0, ink.Muted.Stroke()+` stroke-dasharray="2 2"`)
	body.F(line, routes.HTML(), math.Max(streetWidth+0.5, size/2), ink.Route.Stroke())
	body.F(`<g class="points" stroke-width="1">%s%s%s%s%s</g></g>`, view.arrows(),
		Faded(view.marks("supply", m.Supply, m.Matching.UnmatchedSupply)+view.marks("demand", m.Demand, m.Matching.UnmatchedDemand)),
		view.marks("supply", m.Supply, matchedSupply), view.marks("demand", m.Demand, matchedDemand), marks)
	if m.Scale > 0 {
		perPixel := m.Scale / view.zoom
		body.F(`<g class="scale-bar" transform="translate(12 %g)" data-per-pixel="%g" data-unit="%s">%s</g>`,
			view.Height-10, perPixel, string(m.Unit), ScaleBar(perPixel, m.Unit))
	}
	remarkAt := view.Height - 10
	if m.Credit != "" {
		// A rim of paper keeps it legible over the streets.
		body.F(`<g font-size="11" paint-order="stroke" stroke-width="4" stroke-linejoin="round" %s>%s</g>`,
			ink.Paper.Stroke(), Label(view.Width-8, remarkAt, "end", m.Credit))
		remarkAt -= 16
	}
	if !hasRoutes {
		body.Add(Label(view.Width-8, remarkAt, "end", "The routes are too long to draw"))
	} else if coarse {
		body.Add(Label(view.Width-8, remarkAt, "end", "Streets are simplified"))
	}
	description := number.Counted(len(m.Network.Edges), "street") + "."
	if pairs := len(m.Matching.Pairs); pairs > 0 {
		description += fmt.Sprintf(" %s, %s apart on average.", number.Counted(pairs, "pair"), m.Unit.Naturally(m.Matching.Total/float64(pairs)))
	}
	return Picture{
		Width: view.Width, Height: view.Height, Title: "Optimal pairs on the network", Description: description,
		Body: body.HTML(), Frame: frame, Spots: m.spots(view, hasRoutes, coarse),
	}
}

// outlines draws some lines, given in pixels. Too many vertices are first snapped
// to a coarser and coarser grid, on which most of its segments coincide.
func outlines(count int, line func(i int) []graph.XY) (data markup.HTML, coarse bool) {
	vertices := 0
	for i := 0; i < count && vertices <= maxVertices; i++ {
		vertices += len(line(i))
	}
	if vertices <= maxVertices {
		path := markup.Path{Decimals: 2}
		for i := range count {
			tracePolyline(&path, line(i))
		}
		return path.HTML(), false
	}
	for cell := 1.0; ; cell *= 2 {
		path, drawn := markup.Path{}, map[[2]graph.XY]bool{}
		snap := func(p graph.XY) graph.XY {
			return graph.XY{X: math.Round(p.X/cell) * cell, Y: math.Round(p.Y/cell) * cell}
		}
		for k := range count {
			shape := line(k)
			for i := 1; i < len(shape) && 2*len(drawn) <= maxVertices; i++ {
				if segment := [2]graph.XY{snap(shape[i-1]), snap(shape[i])}; Apart(segment[0], segment[1]) > 0 && !drawn[segment] {
					drawn[segment] = true
					tracePolyline(&path, segment[:])
				}
			}
		}
		if 2*len(drawn) <= maxVertices {
			return path.HTML(), true
		}
	}
}

// marks draws some of a side's points.
func (v Viewport) marks(side string, points []graph.Point, indices []int) markup.HTML {
	return markers(side, slice.Map(indices, func(i int) graph.XY { return v.Locate(points[i]) }))
}

// markers draws points as the markers of an invisible line. Markers follow the
// stroke width, so one attribute keeps them all the same size under zoom.
func markers(id string, points []graph.XY) markup.HTML {
	if len(points) == 0 {
		return ""
	}
	path := markup.Path{Decimals: 2}
	for i := -1; i <= len(points); i++ { // the two ends carry no marker
		at := points[min(max(i, 0), len(points)-1)]
		path.Add(' ', at.X, at.Y)
	}
	return markup.F(`<polyline points="%s" fill="none" marker-mid="url(#map-%s)"/>`, path.HTML(), id)
}

// roundBelow returns the largest value up to most that is 1, 2 or 5 times a power of ten.
func roundBelow(most float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(most))))
	switch {
	case 5*power <= most:
		return 5 * power
	case 2*power <= most:
		return 2 * power
	}
	return power
}

// ScaleBar draws a round length of at most 110 pixels, starting at the origin.
func ScaleBar(perPixel float64, u unit.Unit) markup.HTML {
	length := roundBelow(110 * perPixel)
	return markup.F(`<rect x="-6" y="-24" width="%.1f" height="30" rx="3" opacity=".85" %s/><path d="M0 -5V0H%.1fV-5" stroke-width="1.5" %s/>%s`,
		math.Max(length/perPixel, 60)+12, ink.Paper.Fill(), length/perPixel, ink.Muted.Stroke(), Label(0, -9, "start", u.Of(length)))
}
