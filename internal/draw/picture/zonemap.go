package picture

import (
	"math"
	"slices"

	"rbmp/internal/base/number"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
	"rbmp/pkg/graph"
)

// Zone is a district that trips run between.
type Zone struct {
	Name string
	// Rings are its outlines and holes in the network's drawing. A zone with none is shown by a dot on each of its Streets.
	Rings   [][]graph.XY
	Streets []graph.Leg
	// Starts and Ends count its trips.
	Starts, Ends float64
}

// DrawZones shades each zone by the trips that start in it.
func (m StreetMap) DrawZones(width float64, zones []Zone) Picture {
	view, bounds := m.Viewport(width), zoneBounds(zones)
	var areas markup.Builder
	var spots SpotList
	dots := make([]markup.Path, len(ink.Ramp))
	for i, zone := range zones {
		class, _ := slices.BinarySearch(bounds, zone.Starts)
		text := zone.Name + "\n" + number.Digits(zone.Starts, 3) + " trips start here, and " + number.Digits(zone.Ends, 3) + " end"
		if zone.Rings == nil {
			for _, leg := range zone.Streets {
				at := view.Locate(graph.Point{Edge: leg.Edge, Offset: leg.From})
				dots[class].Decimals = 2
				tracePolyline(&dots[class], []graph.XY{at, {X: at.X + 0.01, Y: at.Y}})
				spots.Add(PointSpot, i, text, at)
			}
			continue
		}
		outline, _ := outlines(len(zone.Rings), func(ring int) []graph.XY { return view.thinned(zone.Rings[ring]) })
		if zone.Starts > 0 {
			areas.F(`<path d="%s" fill-rule="evenodd" opacity=".55" %s/>`, outline, ink.Ramp[class].Fill())
		}
		areas.F(`<path d="%s" vector-effect="non-scaling-stroke" stroke-width=".8" %s/>`, outline, ink.Muted.Stroke())
		spots.Add(StreetSpot, i, text, view.courses(zone.Streets)...)
	}
	key := legend{at: legendMargin}
	key.label("Trips", 6)
	for class, shade := range ink.Ramp {
		areas.F(`<path d="%s" vector-effect="non-scaling-stroke" stroke-linecap="round" stroke-width="9" %s/>`, dots[class].HTML(), shade.Stroke())
		key.add(markup.F(`<rect x="%g" y="%d" width="16" height="10" opacity=".7" %s/>`, key.at, legendMiddle-5, shade.Fill()), 20)
		if class < len(bounds) {
			key.label(number.Short(bounds[class]), 8)
		}
	}
	p := m.draw(width, areas.HTML(), "")
	p.Title = "The trips that start in each zone"
	p.Description += " " + number.Counted(len(zones), "zone") + "."
	if zones == nil {
		key = legend{at: legendMargin}
		key.label("These trips have no zones", 0)
	} else {
		p.Spots = spots.Spots()
	}
	p.Body += key.html(width)
	return p
}

// zoneBounds returns the round counts that part the shades. Each is about double the last, since a few zones have most trips.
func zoneBounds(zones []Zone) []float64 {
	bound := 0.0
	for _, zone := range zones {
		bound = max(bound, zone.Starts)
	}
	bounds := make([]float64, len(ink.Ramp)-1)
	for i := range slices.Backward(bounds) {
		bound = roundBelow(max(0.7*bound, 1e-9))
		bounds[i] = bound
	}
	return bounds
}

// thinned returns a line's pixels, without those too near the last to be told from it.
func (v Viewport) thinned(line []graph.XY) (pixels []graph.XY) {
	const nearest = 0.2
	for i, at := range line {
		if pixel := v.Pixel(at); i == 0 || i == len(line)-1 || Apart(pixel, pixels[len(pixels)-1]) > nearest {
			pixels = append(pixels, pixel)
		}
	}
	return pixels
}

// courses returns the pixels of some legs, with the pen lifted between them.
func (v Viewport) courses(legs []graph.Leg) (pixels []graph.XY) {
	for _, leg := range legs {
		pixels = append(pixels, v.pixels(Course(v.network, leg))...)
		pixels = append(pixels, graph.XY{X: math.NaN(), Y: math.NaN()})
	}
	return pixels
}
