package lesson

import (
	"fmt"
	"slices"

	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
	"rbmp/pkg/procedure"
)

// Chosen returns a level's crossing: the picked point if it is one, and else the cheapest.
func (s *State) Chosen(b Board, level procedure.Level) procedure.Crossing {
	for _, crossing := range level.Crossings {
		if s.Board == b && int(crossing.At) == s.Picked {
			return crossing
		}
	}
	return level.Crossings[level.Best]
}

// Studied returns the level that the Level board shows: that of the picked vehicle, and else the one
// with most to choose from. The road must have a spare vehicle.
func (s *State) Studied(l Line) procedure.Level {
	studied := l.Best.Levels[0]
	for _, level := range l.Best.Levels {
		if s.Board == Level && int(s.Chosen(Level, level).At) == s.Picked {
			return level
		}
		if len(level.Crossings) > len(studied.Crossings) {
			studied = level
		}
	}
	return studied
}

// dotAt returns the vehicle whose dot on the Level board's curve is under a pointer, or 0.
func (s *State) dotAt(width float64, pointer graph.XY) int {
	l, f := s.Line(), &roadDrawing{width: width}
	if l.Surplus == 0 {
		return 0
	}
	f.axes(l.Without(nil))
	position, least := 0, float64(reach)
	for _, crossing := range s.Studied(l).Crossings {
		if gap := picture.Apart(f.middleOf(crossing), pointer); gap <= least {
			position, least = int(crossing.At), gap
		}
	}
	return position
}

// band tints the heights from bottom to top, all along the road.
func (f *roadDrawing) band(bottom, top int) {
	f.F(`<path d="M%d %.1fH%.1fV%.1fH%[1]dz" fill-opacity=".13" %[5]s/>`, sideMargin, f.y(bottom), f.x(RoadLength), f.y(top), ink.Muted.Fill())
}

func (f *roadDrawing) outside(l Line) {
	for _, step := range l.Best.Outside {
		bottom, top := l.Surplus, step.Height
		if step.Height < 0 {
			bottom, top = step.Height, 0
		}
		f.block(step.From, step.To, bottom, top, ink.Instances.Marker())
	}
}

// cost shades the area that stays in a level when it leaves out a vehicle.
func (f *roadDrawing) cost(chosen procedure.Crossing) {
	for _, stays := range slices.Concat(chosen.Above, chosen.Below) {
		f.block(stays.From, stays.To, chosen.Height-1, chosen.Height, ink.Supply.Fill()+` fill-opacity=".35"`)
	}
}

func (f *roadDrawing) middleOf(c procedure.Crossing) graph.XY {
	return graph.XY{X: f.x(c.At), Y: f.y(c.Height) + f.rise/2}
}

func (s *State) drawOutside(f *roadDrawing, l Line) (description string) {
	curve := l.Without(nil)
	f.axes(curve)
	f.band(0, l.Surplus)
	f.outside(l)
	f.trace(curve)
	s.road(f, Outside, nil, nil)
	return fmt.Sprintf("An area of %g lies below 0 or above %d.", l.Best.OutsideArea, l.Surplus)
}

func (s *State) drawLevel(f *roadDrawing, l Line) (description string) {
	if l.Surplus == 0 {
		return s.drawOutside(f, l)
	}
	curve, level := l.Without(nil), s.Studied(l)
	chosen := s.Chosen(Level, level)
	f.axes(curve)
	f.band(level.Height-1, level.Height)
	f.cost(chosen)
	f.trace(curve)
	for _, crossing := range level.Crossings {
		if at := f.middleOf(crossing); crossing.At != chosen.At {
			f.F(`<g data-dot="%g">%s</g>`, crossing.At, picture.Circle(at.X, at.Y, 5))
		}
	}
	f.cross(f.middleOf(chosen))
	s.road(f, Level, nil, []int{int(chosen.At)})
	return fmt.Sprintf("Level %d leaves out the vehicle at %g, which costs %g.", level.Height, chosen.At, chosen.Cost)
}

func (s *State) drawLevels(f *roadDrawing, l Line) (description string) {
	curve := l.Without(nil)
	f.axes(curve)
	f.outside(l)
	for _, level := range l.Best.Levels {
		f.cost(s.Chosen(Levels, level))
	}
	f.trace(curve)
	var removed []int
	for _, level := range l.Best.Levels {
		chosen := s.Chosen(Levels, level)
		f.cross(f.middleOf(chosen))
		removed = append(removed, int(chosen.At))
	}
	s.road(f, Levels, nil, removed)
	return fmt.Sprintf("An area of %g lies below 0 or above %d, and the levels leave out the vehicles at %v.", l.Best.OutsideArea, l.Surplus, removed)
}

// MeanOutside returns the area below 0 or above the surplus, in blocks for each rider, averaged over all
// roads with m ≤ n. It is the part of the exact formula (docs/methods/exact-formula.md) that lacks the factor d.
func MeanOutside(m, n int) float64 {
	sum, t, c := 0.0, 1.0, 1.0
	for s := 1; s <= m; s++ {
		t *= 4 * float64((m-s+1)*(n-s+1)) / float64((m+n-2*s+2)*(m+n-2*s+1))
		c *= float64(2*s-1) / float64(2*s)
		sum += t * float64(s) * c
	}
	return RoadLength * sum / float64(m*(m+n+1))
}
