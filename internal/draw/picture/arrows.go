package picture

import (
	"cmp"
	"slices"

	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
	"rbmp/pkg/graph"
)

const (
	// maxArrows keeps a zoomed map quick to pan. The longest streets get them.
	maxArrows = 8000
	// roomForArrow is the length, in pixels, from which a street looks better with one.
	roomForArrow = 24
	// On a street shorter than leastForArrow pixels, an arrow would run into its neighbours'.
	leastForArrow = 18
	// arrowGroups is the most steps in which arrows appear. The last has all that are left.
	arrowGroups = 4
)

// arrow is where a one-way street's arrow goes: half-way along it, between two of its vertices.
type arrow struct {
	before, at, after graph.XY
	streetLength      float64
}

// arrows marks the one-way streets. They are hidden until the zoom gives the median one room,
// and those of much shorter streets until it has doubled once or more.
func (v Viewport) arrows() markup.HTML {
	var all []arrow
	for _, e := range v.network.Edges {
		if !e.OneWay {
			continue
		}
		if a := halfWay(v.shape(e)); a.streetLength > 0 {
			all = append(all, a)
		}
	}
	if len(all) == 0 {
		return ""
	}
	slices.SortStableFunc(all, func(a, b arrow) int { return cmp.Compare(b.streetLength, a.streetLength) })
	all = all[:min(len(all), maxArrows)]
	fromZoom := roomForArrow / all[len(all)/2].streetLength
	var out markup.Builder
	out.F(`<marker id="map-arrow" orient="auto" overflow="visible"><path d="M-4 -3.6L3.5 0L-4 3.6L-1.6 0z" stroke-width=".5" %s/></marker>`,
		ink.Muted.Marker())
	for group := 1; len(all) > 0; group++ {
		count := slices.IndexFunc(all, func(a arrow) bool { return a.streetLength*fromZoom < leastForArrow })
		if count < 0 || group == arrowGroups {
			count = len(all)
		}
		out.Add(arrowGroup(all[:count], fromZoom))
		all = all[count:]
		fromZoom *= 2
	}
	return out.HTML()
}

func arrowGroup(arrows []arrow, fromZoom float64) markup.HTML {
	var lines markup.Builder
	for _, a := range arrows {
		// A marker turns with its line. In one path, those at the joins between lines would show too.
		path := markup.Path{Decimals: 2}
		for _, p := range []graph.XY{a.before, a.at, a.after} {
			path.Add(' ', p.X, p.Y)
		}
		lines.F(`<polyline points="%s"/>`, path.HTML())
	}
	return markup.F(`<g class="arrows" fill="none" marker-mid="url(#map-arrow)" data-from-zoom="%.3g" display="%s">%s</g>`,
		fromZoom, ArrowDisplay(1, fromZoom), lines.HTML())
}

// ArrowDisplay returns the display attribute of the arrows at a zoom.
func ArrowDisplay(zoom, fromZoom float64) string {
	if zoom >= fromZoom {
		return "inline"
	}
	return "none"
}

func halfWay(shape []graph.XY) (a arrow) {
	for i := 1; i < len(shape); i++ {
		a.streetLength += Apart(shape[i-1], shape[i])
	}
	left := a.streetLength / 2
	for i := 1; i < len(shape); i++ {
		from, to := shape[i-1], shape[i]
		step := Apart(from, to)
		if step > 0 && step >= left {
			// Neighbours a few pixels off keep the heading true when coordinates are rounded.
			along := func(pixels float64) graph.XY {
				return graph.XY{X: from.X + (to.X-from.X)*pixels/step, Y: from.Y + (to.Y-from.Y)*pixels/step}
			}
			a.before, a.at, a.after = along(left-2), along(left), along(left+2)
			break
		}
		left -= step
	}
	return a
}
