package study

import (
	"fmt"
	"math"

	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
	"rbmp/pkg/estimate"
)

// ProfileChart draws how fast street comes within reach, beside a line and a
// grid of the same length. The network must be Measured.
func (n *Network) ProfileChart() chart.Chart {
	length := n.Summary.Length
	demand, supply := n.Experiment.Expected(length)
	// Shares far below one point's play no part in the matching.
	least := min(0.1/max(demand, supply), 1e-3)
	here := chart.Series{Name: "This network", Ink: ink.AnyNetwork}
	var half float64
	for k, share := range estimate.Shares() {
		radius := n.Measured.Profile.Inward.Radius[k]
		if share >= least {
			here.Add(radius, share)
		}
		if share <= 0.5 {
			half = radius
		}
	}
	line := chart.Series{Name: "One long road", Ink: ink.BoundaryFree}
	grid := chart.Series{Name: "A square grid", Ink: ink.Balanced}
	// The grid has as many blocks as the network, and each block has two streets to itself.
	blocks := n.Summary.Edges - n.Summary.Nodes + 1
	for _, radius := range here.X {
		line.Add(radius, 1-math.Pow(max(1-radius/length, 0), 2))
		if blocks < 4 {
			continue
		}
		side := length / float64(2*blocks)
		share := side * gridReach(radius/side) / length
		if share <= 1 {
			grid.Add(radius, share)
		}
	}
	points := "points"
	if n.Measured.Unlike != nil {
		points = "vehicles"
	}
	return chart.Chart{
		Title:       "How fast the streets come within reach",
		Description: fmt.Sprintf("Half of the %s are within about %s of a rider, on %s of streets.", points, n.Scale().Of(half), n.Unit.Naturally(length)),
		X:           chart.Axis{Label: fmt.Sprintf("Distance from a rider (%s)", n.Unit), Scaled: true, Log: true},
		Y:           chart.Axis{Label: "Share of " + points + " within it", Log: true, Percent: true},
		Series:      []chart.Series{{Name: "Mean pair", Shape: chart.Vertical, Ink: ink.Muted, X: []float64{n.Formula.Value}}, line, grid, here},
	}
}

// gridReach is the mean length of street within a distance of a point, on an endless grid of unit squares.
func gridReach(radius float64) float64 {
	const positions = 16
	// The point's own street, and the streets that cross it.
	reach := 2*radius + 2*radius*radius
	// A parallel street is entered from the junctions on either side of the point.
	for away := 1.0; away < radius; away++ {
		for i := range positions {
			offset := (float64(i) + 0.5) / positions
			outward := math.Max(radius-away-offset, 0) + math.Max(radius-away-(1-offset), 0)
			reach += 2 * (outward + min(outward, 1)) / positions
		}
	}
	return reach
}
