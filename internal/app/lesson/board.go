package lesson

import (
	"math"

	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
)

// Board is a drawing whose points can be moved. Its name is also its slot's.
type Board string

// The boards. All but Area and Streets show the same road.
const (
	Pairs   Board = "pairs"
	Area    Board = "area"
	Removal Board = "removal"
	Scan    Board = "scan"
	Outside Board = "outside"
	Level   Board = "level"
	Levels  Board = "levels"
	Streets Board = "streets"
)

// Boards lists them all.
var Boards = []Board{Pairs, Area, Removal, Scan, Streets, Outside, Level, Levels}

// sharesRoad reports whether the board shows the road that has the student's pairs and removals.
func (b Board) sharesRoad() bool { return b != Area && b != Streets }

// RoadLength is in blocks. Points stand at whole blocks, so that sums can be checked by hand.
const RoadLength = 100

// The road's layout, in pixels.
const (
	sideMargin        = 16
	demandY, supplyY  = 30, 84
	roadY, roadHeight = 57, 118
	markerSize        = 7
)

// positions lists where a point may stand. On the streets, position 10s + t is t tenths along street s.
func (b Board) positions() (positions []int) {
	end := RoadLength
	if b == Streets {
		end = 10 * len(town.Edges)
	}
	for position := 1; position < end; position++ {
		if b != Streets || position%10 != 0 {
			positions = append(positions, position)
		}
	}
	return positions
}

func (b Board) positionsHint() string {
	if b == Streets {
		return "Use a street from 0 to 16, followed by a digit from 1 to 9."
	}
	return "Use 1 to 99."
}

// pixel returns where each position is drawn, for a point of either side.
func (b Board) pixel(width float64) func(position int, supply bool) graph.XY {
	if b == Streets {
		view := townView(width)
		return func(position int, _ bool) graph.XY { return view.Locate(onStreet(position)) }
	}
	return func(position int, supply bool) graph.XY {
		if supply {
			return graph.XY{X: roadX(float64(position), width), Y: supplyY}
		}
		return graph.XY{X: roadX(float64(position), width), Y: demandY}
	}
}

func roadX(at, width float64) float64 { return sideMargin + at/RoadLength*(width-2*sideMargin) }

// cheapest returns the position of least finite cost, or 0.
func cheapest(positions []int, cost func(position int) float64) (best int) {
	least := math.Inf(1)
	for _, position := range positions {
		if c := cost(position); c < least {
			best, least = position, c
		}
	}
	return best
}

func marker(at graph.XY, supply bool) markup.HTML {
	if supply {
		return picture.Circle(at.X, at.Y, markerSize)
	}
	return picture.Triangle(at.X, at.Y, markerSize)
}

// markers draws a board's points, with a ring round the picked one.
func (s *State) markers(b Board, width float64, faint func(position int) bool) markup.HTML {
	var marks markup.Builder
	sides, pixel := s.sides(b), b.pixel(width)
	for _, position := range sides.all() {
		at := pixel(position, sides.isSupply(position))
		if b == Pairs && position == s.Held {
			marks.F(`<circle cx="%.1f" cy="%.1f" r="15" %s/>`, at.X, at.Y, ink.Instances.Fill())
		}
		if b == s.Board && position == s.Picked {
			marks.F(`<circle cx="%.1f" cy="%.1f" r="15" stroke-width="1.5" %s/>`, at.X, at.Y, ink.Text.Stroke())
		}
		mark := marker(at, sides.isSupply(position))
		if faint(position) {
			mark = picture.Faded(mark)
		}
		marks.F(`<g data-position="%d">%s</g>`, position, mark)
	}
	return marks.HTML()
}
