package filehost

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"rbmp/internal/app/param"
	"rbmp/internal/app/sketch"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/base/slice"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
	"rbmp/pkg/netfile"
)

// This file puts a fleet's boundary, stations and depots on its streets.

// ground is a domain's streets as the readers take them.
type ground struct {
	*netfile.Streets
	domain *task.Domain
	// factor takes the lengths of the Streets to those of the domain.
	factor float64
}

func (h *host) groundOf(r task.Recipe) (g ground, err error) {
	if g.domain, err = h.Domain(r); err != nil {
		return g, err
	}
	if r.Topology != task.File {
		g.Streets, g.factor = netfile.FromNetwork(g.domain.Streets(), string(r.Unit)), 1
		return g, nil
	}
	if g.Streets, err = h.streetsOf(r); err == nil {
		_, g.factor = conversion(g.Streets, r.Unit)
	}
	return g, err
}

func (g ground) point(place netfile.Place) graph.Point {
	return graph.Point{Edge: place.Point.Edge, Offset: place.Point.Offset * g.factor}
}

// drawn returns where some marks are in the drawing.
func (g ground) drawn(marks sketch.Sketch) []graph.XY {
	step := cmp.Or(g.Network.Length()/float64(len(g.Network.Edges))/cmp.Or(g.Scale, 1), 1)
	return slice.Map(marks.Points(), func(at graph.XY) graph.XY { return picture.Invert(g.domain.World, at, g.Network.Nodes[0], step) })
}

// place returns the points nearest to the marks of a kind. One that is farther than the streets are long is taken for a mistake.
func (g ground) place(s sketch.Sketch, kind sketch.Kind, given *task.Given) ([]graph.Point, error) {
	if len(s.Of(kind)) == 0 {
		return nil, nil
	}
	places, err := g.Nearest(g.drawn(s.Of(kind))...)
	if err != nil || slices.ContainsFunc(places, func(p netfile.Place) bool { return !(p.Snap < g.Network.Length()) }) {
		return nil, param.Blame(kind.Field(), "A %s is nowhere near the streets. Give it in their coordinates, with longitude first.", kind)
	}
	for _, p := range places {
		if p.Far {
			given.Warnings = append(given.Warnings, fmt.Sprintf("A %s was moved %s %s to the nearest street.",
				kind, number.Digits(p.Snap*g.factor, 2), g.domain.Summary.Unit))
		}
	}
	return slice.Map(places, g.point), nil
}

func (h *host) addSketch(given *task.Given, d task.FleetDemand, g ground) (err error) {
	if given.Hubs, err = g.place(d.Sketch, sketch.Hub, given); err != nil {
		return err
	}
	depots, err := g.place(d.Sketch, sketch.Depot, given)
	if err != nil {
		return err
	}
	given.Depots = append(given.Depots, depots...)
	if corners := d.Sketch.Of(sketch.Corner); len(corners) > 0 {
		return param.Attribute(sketch.Corner.Field(), g.bound(given, [][]graph.XY{g.drawn(corners)}))
	}
	if d.Boundary.Files == nil {
		return nil
	}
	files, err := h.read(d.Boundary.Files)
	if err == nil {
		given.Outline, err = g.ReadOutline(files...)
	}
	if err == nil {
		err = g.bound(given, given.Outline)
	}
	return param.Attribute("boundary", err)
}

// bound keeps a demand inside some rings.
func (g ground) bound(given *task.Given, rings [][]graph.XY) error {
	legs, err := g.Within(rings)
	if len(legs) == 0 {
		return cmp.Or(err, errors.New("the area holds no street; move it, or make it larger"))
	}
	for _, leg := range legs {
		given.AreaShare += (leg.To - leg.From) / g.Network.Length()
		given.Within = append(given.Within, graph.Leg{Edge: leg.Edge, From: leg.From * g.factor, To: leg.To * g.factor})
	}
	if given.Trips == nil && given.Flows == nil {
		return nil
	}
	return keepInside(given)
}
