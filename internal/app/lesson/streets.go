package lesson

import (
	"fmt"
	"slices"
	"strconv"

	"rbmp/internal/base/slice"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
	"rbmp/pkg/procedure"
)

// town has 17 streets of length 1.
var town = must(graph.Grid(3, 4, 1))

func townView(width float64) picture.Viewport {
	view := picture.Fit(town, width-12, 400)
	view.Width = width
	return view
}

func onStreet(position int) graph.Point {
	return graph.Point{Edge: position / 10, Offset: float64(position%10) / 10}
}

// Network is the town, matched in both ways.
type Network struct {
	Procedure procedure.NetworkMatching
	Best      graph.Matching
	// Traced is the picked point's global pair, else the longest, else nil.
	Traced *procedure.GlobalPair
}

// Network solves the town.
func (s *State) Network() Network {
	demand, supply := slice.Map(s.Town.Demand, onStreet), slice.Map(s.Town.Supply, onStreet)
	n := Network{Procedure: must(procedure.LocalThenGlobal(town, demand, supply)), Best: must(must(graph.NewMatcher(town)).Match(demand, supply))}
	for _, pair := range n.Procedure.Global {
		picked := s.Board == Streets && (s.Town.Demand[pair.Demand] == s.Picked || s.Town.Supply[pair.Supply] == s.Picked)
		if picked || n.Traced == nil || pair.Distance > n.Traced.Distance {
			n.Traced = &pair
		}
		if picked {
			break
		}
	}
	return n
}

func (s *State) drawStreets(width float64) picture.Picture {
	n, view := s.Network(), townView(width)
	var body markup.Builder
	stroke := func(legs []graph.Leg, width float64, attributes markup.HTML) {
		path := markup.Path{Decimals: 1}
		for _, leg := range legs {
			view.Trace(&path, leg)
		}
		body.F(`<path d="%s" stroke-width="%g" stroke-linecap="round" %s/>`, path.HTML(), width, attributes)
	}
	whole := func(edge int) graph.Leg { return graph.Leg{Edge: edge, To: 1} }
	tracing, start := s.Phase == "global" && n.Traced != nil, 0
	if tracing {
		start = n.Traced.Start
	}
	// The outer layers go first, so that the searched ones lie on top at the junctions.
	for depth, layer := range slices.Backward(must(procedure.Layers(town, start))) {
		street := ink.Grid
		if tracing && depth <= n.Traced.Layer {
			street = ink.Instances
		}
		stroke(slice.Map(layer, whole), 12, street.Stroke())
		for _, edge := range layer {
			if at := view.Locate(graph.Point{Edge: edge, Offset: 0.5}); tracing {
				body.Add(picture.Label(at.X+14, at.Y+22, "middle", strconv.Itoa(depth)))
			}
		}
	}

	pairs, total := n.Procedure.Local, 0.0
	if s.Phase == "best" {
		pairs = n.Best.Pairs
	}
	for _, pair := range pairs {
		stroke(pair.Route, 4, ink.Route.Stroke())
	}
	if s.Phase == "global" {
		for _, pair := range n.Procedure.Global {
			pairs = append(pairs, pair.Pair)
			if pair.Demand != n.Traced.Demand {
				stroke(pair.Route, 2.5, ink.Route.Stroke()+` stroke-dasharray="1 5"`)
			}
		}
	}
	if tracing {
		route, last := n.Traced.Route, len(n.Traced.Route)-1
		for i, legs := range [][]graph.Leg{route[:1], route[1:last], route[last:]} {
			if part := []ink.Ink{ink.Demand, ink.Recursive, ink.Supply}[i]; len(legs) > 0 {
				stroke(legs, 5, part.Stroke())
				at := view.Locate(graph.Point{Edge: legs[0].Edge, Offset: (legs[0].From + legs[0].To) / 2})
				body.F(`<text x="%.1f" y="%.1f" text-anchor="middle" font-size="14" font-weight="bold" %s>`+
					`d<tspan dy="3" font-size="10">%d</tspan></text>`,
					at.X-shift(legs[0]), at.Y-16+shift(legs[0]), part.Fill(), i+1)
			}
		}
		at := view.Pixel(town.Nodes[start])
		body.F(`<rect x="%.1f" y="%.1f" width="10" height="10" %s/>`, at.X-5, at.Y-5, ink.Text.Marker())
	}
	var matched []int
	for _, pair := range pairs {
		matched, total = append(matched, s.Town.Demand[pair.Demand], s.Town.Supply[pair.Supply]), total+pair.Distance
	}
	body.Add(s.markers(Streets, width, func(position int) bool { return s.Phase != "local" && !slices.Contains(matched, position) }))
	return picture.Picture{
		Width: width, Height: view.Height, Body: body.HTML(), Title: "Pairs on a grid of streets",
		Description: fmt.Sprintf("%d of %d riders are paired, over %.1f km in all.", len(pairs), len(s.Town.Demand), total),
	}
}

// shift moves a label from above a street to its left, if the street is upright.
func shift(leg graph.Leg) float64 {
	if e := town.Edges[leg.Edge]; town.Nodes[e.From].X == town.Nodes[e.To].X {
		return 20
	}
	return 0
}
