package sketch

import (
	"math"
	"slices"

	"rbmp/internal/base/slice"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
)

// None is the index of no mark.
const None = -1

// usualPercent is the share of the trips that a new station has.
const usualPercent = 40

// Under returns the index of the mark that is nearest to a pixel and within reach of it, or None.
func (s Sketch) Under(frame picture.Frame, pixel graph.XY, reach float64) int {
	found := None
	for i, m := range s {
		if distance := picture.Apart(frame.Pixel(m.At), pixel); distance <= reach {
			found, reach = i, distance
		}
	}
	return found
}

// Put adds a mark at a pixel, and returns its index. A station or a depot moves the first, if there is one.
// A corner follows the last while an area is being drawn, and otherwise goes into the side that it lengthens least.
func (s *Sketch) Put(kind Kind, frame picture.Frame, pixel graph.XY, drawing bool) int {
	mark := Mark{Kind: kind, At: frame.World(pixel)}
	first := slices.IndexFunc(*s, func(m Mark) bool { return m.Kind == kind })
	if kind != Corner && first >= 0 {
		(*s)[first].At = mark.At
		return first
	}
	if kind == Hub {
		mark.Percent = usualPercent
	}
	// The corners come first in a sketch.
	corners, index := s.Of(Corner).Points(), len(*s)
	if kind == Corner {
		index = len(corners)
	}
	least := math.Inf(1)
	for i := 0; i < len(corners) && kind == Corner && !drawing; i++ {
		a, b := frame.Pixel(corners[i]), frame.Pixel(corners[(i+1)%len(corners)])
		if added := picture.Apart(a, pixel) + picture.Apart(pixel, b) - picture.Apart(a, b); added < least {
			index, least = i+1, added
		}
	}
	*s = slices.Insert(*s, index, mark)
	return index
}

// Draw shows the sketch on a map. One mark may be selected.
func (s Sketch) Draw(frame picture.Frame, selected int) markup.HTML {
	pixels := func(marks Sketch) []graph.XY { return slice.Map(marks.Points(), frame.Pixel) }
	drawn := picture.Plan{Corners: pixels(s.Of(Corner)), Hubs: pixels(s.Of(Hub)), Depots: pixels(s.Of(Depot))}
	if len(drawn.Corners) > 0 {
		drawn.Area = [][]graph.XY{drawn.Corners}
	}
	if selected != None {
		drawn.Selected = pixels(s[selected : selected+1])
	}
	return drawn.Marks()
}
