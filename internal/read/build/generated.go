package build

import (
	"slices"
	"strconv"

	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/pkg/graph"
)

// Generated describes a valid network that comes from no file. Its nodes' ids are their indexes.
func Generated(g *graph.Network, unit string) Streets {
	s := Streets{Network: g, File: "the generated network", Generated: true, Measure: Measure{Unit: unit, RoughScale: 1}}
	s.Nodes = Directory{IDs: make(source.IDs, len(g.Nodes)), Drawn: g.Nodes, Kept: make([]int, len(g.Nodes))}
	for node := range g.Nodes {
		s.Nodes.IDs[strconv.Itoa(node)] = node
		s.Nodes.Kept[node] = node
	}
	var ratios []float64
	for _, e := range g.Edges {
		if drawn := geo.DrawnLength(drawing(g, e)); drawn > 0 && e.Length > 0 {
			ratios = append(ratios, e.Length/drawn)
		}
	}
	if ratios != nil {
		slices.Sort(ratios)
		s.RoughScale = ratios[len(ratios)/2]
		s.Scale = s.RoughScale
	}
	return s
}
