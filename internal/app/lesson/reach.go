package lesson

import (
	"fmt"
	"math"

	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
)

// ShapeLength is the length in km of both shapes that the lesson compares: a winding road, and a grid of 1 km streets.
const ShapeLength = 2 * gridSide * (gridSide - 1)

const gridSide = 6

// stretch is a straight street, with the drive from the rider to each end.
type stretch struct {
	from, to      graph.XY
	before, after float64
}

// windingRoad folds the road into as many rows as the grid has. The rider is in the middle of the third.
func windingRoad() (road []stretch, rider graph.XY) {
	const row = float64(ShapeLength-(gridSide-1)) / gridSide
	rider = graph.XY{X: row / 2, Y: 2}
	var at graph.XY
	along := -(2*(row+1) + row/2)
	extend := func(to graph.XY) {
		next := along + picture.Apart(at, to)
		road = append(road, stretch{at, to, math.Abs(along), math.Abs(next)})
		at, along = to, next
	}
	for y := range gridSide {
		extend(graph.XY{X: at.X, Y: float64(y)})
		extend(graph.XY{X: row / 2, Y: at.Y})
		extend(graph.XY{X: row * float64(1-y%2), Y: at.Y})
	}
	return road[1:], rider // the first has no length
}

func squareGrid() (streets []stretch, rider graph.XY) {
	rider = graph.XY{X: 2, Y: 2}
	drive := func(to graph.XY) float64 { return math.Abs(to.X-rider.X) + math.Abs(to.Y-rider.Y) }
	grid := must(graph.Grid(gridSide, gridSide, 1))
	for _, e := range grid.Edges {
		from, to := grid.Nodes[e.From], grid.Nodes[e.To]
		streets = append(streets, stretch{from, to, drive(from), drive(to)})
	}
	return streets, rider
}

// within returns the part of a stretch that a drive reaches, from its nearer end.
func (s stretch) within(drive float64) (from, to graph.XY) {
	if s.after < s.before {
		s = stretch{s.to, s.from, s.after, s.before}
	}
	share := min(max(drive-s.before, 0)/(s.after-s.before), 1)
	return s.from, graph.XY{X: s.from.X + share*(s.to.X-s.from.X), Y: s.from.Y + share*(s.to.Y-s.from.Y)}
}

// DrawReach shows the street within a drive of a rider, on both shapes at one scale.
func DrawReach(drive, width float64) picture.Picture {
	// These are in km, and the road takes the left of the picture.
	const across, gridLeft = 16.0, 11.0
	const margin, top = 10, 52
	scale := (width - 2*margin) / across
	p := picture.Picture{Width: width, Height: math.Round(top + (gridSide-1)*scale + margin), Title: fmt.Sprintf("The street within %g km of a rider", drive)}
	var body markup.Builder
	for i, shape := range []func() ([]stretch, graph.XY){windingRoad, squareGrid} {
		name, left := []string{"One road", "A grid"}[i], margin+float64(i)*gridLeft*scale
		line := func(path *markup.Path, from, to graph.XY) {
			path.Add('M', left+scale*from.X, top+scale*from.Y)
			path.Add(' ', left+scale*to.X, top+scale*to.Y)
		}
		streets, rider := shape()
		all, near, reached := markup.Path{Decimals: 1}, markup.Path{Decimals: 1}, 0.0
		for _, street := range streets {
			line(&all, street.from, street.to)
			if from, to := street.within(drive); from != to {
				line(&near, from, to)
				reached += picture.Apart(from, to)
			}
		}
		body.F(`<g stroke-linecap="round"><path d="%s" stroke-width="2" %s/><path d="%s" stroke-width="4" %s/></g>`,
			all.HTML(), ink.Street.Stroke(), near.HTML(), ink.Route.Stroke())
		body.Add(picture.Triangle(left+scale*rider.X, top+scale*rider.Y, 9))
		body.F(`<g font-size="14" %s><text x="%.1f" y="16" font-weight="bold">%s</text><text x="%.1[2]f" y="35">%.0[4]f km in reach</text></g>`,
			ink.Text.Fill(), left, name, reached)
		p.Description += fmt.Sprintf("%s has %.0f km in reach. ", name, reached)
	}
	p.Body = body.HTML()
	return p
}
