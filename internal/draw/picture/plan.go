package picture

import (
	"slices"

	"rbmp/internal/base/slice"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
	"rbmp/pkg/graph"
)

// Plan is what a planner has marked on a map, in its pixels.
type Plan struct {
	// Area has the rings of the area that is served. Corners are those of them that can be moved.
	Area                            [][]graph.XY
	Corners, Hubs, Depots, Selected []graph.XY
}

// SketchGroup is where a fleet's map has room for a Plan's marks.
const SketchGroup markup.HTML = `<g class="sketch">`

// Planning is what a map needs to be drawn on.
type Planning struct {
	// World takes the network's plane to the place's own coordinates.
	World func(graph.XY) graph.XY
	// Outline and Depots are those that files gave, and so cannot be moved.
	Outline [][]graph.XY
	Depots  []graph.Point
}

// around puts the streets' names under a map's marks, and the plan over them.
func (p *Planning) around(m StreetMap, view Viewport, marks markup.HTML) markup.HTML {
	fixed := Plan{Area: slice.Map(p.Outline, view.thinned), Depots: slice.Map(p.Depots, view.Locate)}
	return m.names(view) + marks + planMarkers() + fixed.Marks() + SketchGroup + "</g>"
}

// Marks draws the plan with the markers that a fleet's map defines.
func (p Plan) Marks() markup.HTML {
	points := markers("corner", p.Corners) + markers("hub", p.Hubs) + markers("depot", p.Depots) + markers("selected", p.Selected)
	if len(p.Area) == 0 {
		return points
	}
	outline := markup.Path{Decimals: 2}
	for _, ring := range p.Area {
		tracePolyline(&outline, append(slices.Clip(ring), ring[0]))
	}
	const area = `<path d="%s" fill-rule="evenodd" fill-opacity=".08" %s/><path d="%[1]s" vector-effect="non-scaling-stroke" stroke-width="2" %[3]s/>`
	return markup.F(area, outline.HTML(), ink.Demand.Fill(), ink.Demand.Stroke()) + points
}

func planMarkers() markup.HTML {
	badge := func(name string, colour ink.Ink) markup.HTML {
		const width = 50
		return markup.F(`<path d="M0 0l-5-8h-%d v-18h%d v18h-%[1]d z" %[3]s/><text y="-13" text-anchor="middle" font-weight="bold" stroke="none" %s>%s</text>`,
			width/2-5, width, colour.Marker(), ink.Paper.Fill(), name)
	}
	const marker = `<marker id="map-%s" overflow="visible">%s</marker>`
	return markup.F(marker+marker+marker+marker,
		"corner", markup.F(`<circle r="6" %s/><circle r="3.5" %s/>`, ink.Demand.Fill(), ink.Paper.Fill()),
		"hub", badge("Station", ink.Text), "depot", badge("Depot", ink.Muted),
		"selected", markup.F(`<circle r="12" stroke-width="2" %s/>`, ink.Text.Stroke()))
}
