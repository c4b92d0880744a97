package main

import (
	"os"

	"rbmp/internal/read/geo"
	"rbmp/pkg/graph"
	"rbmp/pkg/netfile"
)

// shape is a file, a grid, a regular network or a town, by which fields are set.
type shape struct {
	Path                         string
	Rows, Columns, Degree, Edges int
	// OneWay follows a file's one-way streets, or makes the rows and columns of
	// a square torus alternate in direction.
	OneWay bool
}

func (s shape) build() *graph.Network {
	switch {
	case s.Path != "":
		file := netfile.File{Name: s.Path, Data: must(os.ReadFile(s.Path))}
		return must(netfile.Options{FollowOneWay: s.OneWay}.ReadNetwork(file)).Network
	case s.Rows > 0:
		return must(graph.Grid(s.Rows, s.Columns, 1))
	case s.Degree > 0:
		g := must(graph.Regular(s.Degree, s.Edges, 1))
		if s.OneWay {
			alternate(g)
		}
		return g
	}
	return must(graph.Town(s.Edges, 1, seed))
}

// alternate makes a square torus one-way, with every other row and column turned round.
func alternate(g *graph.Network) {
	for i, e := range g.Edges {
		from := g.Nodes[e.From]
		street := from.X
		if from.Y == g.Nodes[e.To].Y {
			street = from.Y
		}
		if int(street)%2 == 1 {
			e.From, e.To = e.To, e.From
		}
		g.Edges[i] = graph.Edge{From: e.From, To: e.To, Length: e.Length, OneWay: true}
	}
}

// corner returns weights for the edges that start in the lowest third of a
// network's extent, both across and up.
func corner(g *graph.Network) []float64 {
	box := geo.BoxOf(g.Nodes...)
	low, high := box.Min, box.Max
	weights := make([]float64, len(g.Edges))
	for i, e := range g.Edges {
		if at := g.Nodes[e.From]; 3*(at.X-low.X) <= high.X-low.X && 3*(at.Y-low.Y) <= high.Y-low.Y {
			weights[i] = e.Length
		}
	}
	return weights
}
