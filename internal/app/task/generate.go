package task

import (
	"fmt"
	"math"
	"strconv"

	"rbmp/internal/app/param"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
	"rbmp/pkg/graph"
)

func generate(r Recipe) (*Domain, error) {
	d := &Domain{Summary: Summary{Unit: r.Unit}}
	grid, town := graph.Grid, graph.Town
	if r.OneWay {
		grid, town = graph.OneWayGrid, graph.OneWayTown
	}
	var err error
	switch r.Topology {
	case Ring:
		d.Network, err = graph.Ring(r.Edges, r.Length)
	case Grid:
		rows, columns := gridShape(r.Edges)
		d.Network, err = grid(rows, columns, r.Length)
	case Town:
		d.Network, err = town(r.Edges, r.Length, r.Town)
	default:
		d.Network, err = graph.Regular(r.Degree, r.Edges, r.Length)
	}
	if err != nil {
		return nil, param.Problems{{Field: "edges", Message: param.Sentence(err), Instead: nearestEdges(r)}}
	}
	if built := len(d.Network.Edges); built != r.Edges {
		d.Summary.Warnings = []string{fmt.Sprintf("The nearest full grid to %s has %s.", number.Counted(r.Edges, "street"), number.Count(built))}
	}
	if r.Topology == Grid || r.Topology == Town {
		d.Scale = 1
	}
	for _, e := range d.Network.Edges {
		if e.OneWay {
			d.Summary.OneWayShare += e.Length
		}
	}
	d.Summary.OneWayShare /= d.Network.Length()
	if r.Hotspot > 0 {
		d.Weights.Demand = hotspot(d.Network, r.Hotspot)
	}
	return d, nil
}

// nearestEdges returns the nearest number of edges that a regular network of the recipe's degree can have, or "".
func nearestEdges(r Recipe) string {
	for away := 1; r.Topology == Regular && away <= r.Degree; away++ {
		for _, edges := range []int{r.Edges - away, r.Edges + away} {
			if _, err := graph.Regular(r.Degree, edges, r.Length); err == nil {
				return strconv.Itoa(edges)
			}
		}
	}
	return ""
}

// gridShape finds the grid, at most twice as wide as tall, nearest to a number of edges.
func gridShape(edges int) (rows, columns int) {
	best := math.MaxInt
	for r := 1; 2*(r-1)*(r-2) <= edges; r++ {
		for c := max(r, 2); c <= 2*r; c++ {
			count := 2*r*c - r - c
			if miss := max(count-edges, edges-count); miss <= best && count <= limit.Segments {
				best, rows, columns = miss, r, c
			}
		}
	}
	return rows, columns
}

// hotspot puts a share of demand in a bell around the middle of the streets,
// a quarter as wide as they spread, and the rest evenly.
func hotspot(g *graph.Network, share float64) []float64 {
	squared := fromCentre(g)
	variance := 0.0
	for _, node := range g.Nodes {
		variance += squared(node) / float64(len(g.Nodes)) / 16
	}
	weights, bell := make([]float64, len(g.Edges)), 0.0
	for i, e := range g.Edges {
		weights[i] = e.Length * math.Exp(-squared(middle(g, e))/(2*variance))
		bell += weights[i]
	}
	total := g.Length()
	for i, e := range g.Edges {
		weights[i] = share*weights[i]/bell + (1-share)*e.Length/total
	}
	return weights
}

// generatedTimes gives a generated place a slow centre: speeds rise evenly from 20 km/h there to 40 km/h at its farthest node.
func generatedTimes(g *graph.Network, u unit.Unit) []float64 {
	const slowest, fastest = 20, 40
	squared, farthest := fromCentre(g), math.SmallestNonzeroFloat64
	for _, node := range g.Nodes {
		farthest = max(farthest, squared(node))
	}
	times := make([]float64, len(g.Edges))
	for i, e := range g.Edges {
		speed := unit.Speed{Value: slowest + float64((fastest-slowest)*math.Sqrt(squared(middle(g, e))/farthest)), Unit: "km/h"}
		times[i] = minute * e.Length / speed.PerMinute(u)
	}
	return times
}

// fromCentre returns the squared distance of a point from the middle of the nodes.
func fromCentre(g *graph.Network) func(graph.XY) float64 {
	var centre graph.XY
	for _, node := range g.Nodes {
		centre.X += node.X / float64(len(g.Nodes))
		centre.Y += node.Y / float64(len(g.Nodes))
	}
	return func(p graph.XY) float64 { return (p.X-centre.X)*(p.X-centre.X) + (p.Y-centre.Y)*(p.Y-centre.Y) }
}

func middle(g *graph.Network, e graph.Edge) graph.XY {
	from, to := g.Nodes[e.From], g.Nodes[e.To]
	return graph.XY{X: (from.X + to.X) / 2, Y: (from.Y + to.Y) / 2}
}
