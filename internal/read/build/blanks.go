package build

import (
	"slices"

	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// measureBlanks gives the links whose length is blank that of their geometry, in the unit of the others.
func measureBlanks(n *source.Network, system geo.System, report *source.Report) error {
	scale := statedPerDrawn(n, system)
	for _, i := range n.Unmeasured {
		link := &n.Links[i]
		if link.Path == nil || scale == 0 {
			return table.Check(n.Line(*link), "length", "", 0, false)
		}
		link.Length = scale * system.PathLength(link.Path)
	}
	report.Note("%s measured from the geometry, for having a blank length.", text.CountWithVerb(len(n.Unmeasured), "link"))
	return nil
}

// statedPerDrawn returns the usual ratio of a stated length to that of its geometry, or 0 if nothing shows it.
func statedPerDrawn(n *source.Network, system geo.System) float64 {
	if unit := system.DrawingUnit(); unit != "" && n.Unit != "" {
		return geo.Metres(unit) / geo.Metres(n.Unit)
	}
	var ratios []float64
	for _, link := range n.Links {
		path := link.Path
		if from, to := n.Nodes.Coordinates[link.From], n.Nodes.Coordinates[link.To]; path == nil && geo.Known(from) && geo.Known(to) {
			path = append(path, from, to)
		}
		if drawn := system.PathLength(path); drawn > 0 && link.Length > 0 {
			ratios = append(ratios, link.Length/drawn)
		}
	}
	if ratios == nil {
		return 0
	}
	slices.Sort(ratios)
	return ratios[len(ratios)/2]
}
