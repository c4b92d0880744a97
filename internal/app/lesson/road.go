package lesson

import (
	"fmt"
	"slices"
	"strconv"

	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
	"rbmp/pkg/procedure"
)

// curveHeight is fixed, so that the page holds still while a point is dragged.
const curveHeight = 190

// roadDrawing is the road, with room below it for a curve.
type roadDrawing struct {
	markup.Builder
	width float64
	// The curve's height h is drawn at zeroY − h·rise.
	zeroY, rise float64
}

func (f *roadDrawing) x(at float64) float64 { return roadX(at, f.width) }
func (f *roadDrawing) y(height int) float64 { return f.zeroY - float64(height)*f.rise }

// axes makes room for the curves, and draws a rule at each height and under each point.
func (f *roadDrawing) axes(curves ...procedure.Curve) {
	low, high := -1, 1
	for _, curve := range curves {
		for _, step := range curve.Steps {
			low, high = min(low, step.Height), max(high, step.Height)
		}
	}
	const top, room = roadHeight + 14, curveHeight - 24
	f.rise = room / float64(high-low)
	f.zeroY = top + float64(high)*f.rise
	grid := markup.Path{Decimals: 1}
	for height := low; height <= high; height++ {
		grid.Add('M', sideMargin, f.y(height))
		grid.Add('L', f.x(RoadLength), f.y(height))
		if f.rise > 13 || height%2 == 0 {
			f.Add(picture.Label(sideMargin-3, f.y(height)+4, "end", strconv.Itoa(height)))
		}
	}
	for _, step := range curves[0].Steps[1:] {
		grid.Add('M', f.x(step.From), top-12)
		grid.Add('L', f.x(step.From), top+room)
	}
	f.F(`<path d="%s" %s/>`, grid.HTML(), ink.Grid.Stroke())
	f.F(`<path d="M%d %.1fH%.1f" %s/>`, sideMargin, f.zeroY, f.x(RoadLength), ink.Muted.Stroke())
}

func (f *roadDrawing) outline(curve procedure.Curve) markup.HTML {
	path := markup.Path{Decimals: 1}
	path.Add('M', f.x(0), f.zeroY)
	for _, step := range curve.Steps {
		path.Add(' ', f.x(step.From), f.y(step.Height))
		path.Add(' ', f.x(step.To), f.y(step.Height))
	}
	return path.HTML()
}

func (f *roadDrawing) shade(curve procedure.Curve) {
	f.F(`<path d="%sV%.1fz" %s/>`, f.outline(curve), f.zeroY, ink.Instances.Fill())
}

func (f *roadDrawing) trace(curve procedure.Curve) {
	f.F(`<path d="%s" stroke-width="2" stroke-linejoin="round" %s/>`, f.outline(curve), ink.Text.Stroke())
}

// block fills a stretch between two heights, and writes its area if that fits.
func (f *roadDrawing) block(from, to float64, bottom, top int, fill markup.HTML) {
	left, wide, tall := f.x(from), f.x(to)-f.x(from), f.y(bottom)-f.y(top)
	f.F(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" %s/>`, left, f.y(top), wide, tall, fill)
	if label := fmt.Sprint((to - from) * float64(top-bottom)); wide > 7*float64(len(label))+3 && tall > 13 {
		f.F(`<text x="%.1f" y="%.1f" text-anchor="middle" %s>%s</text>`, left+wide/2, f.y(top)+tall/2+4, ink.Text.Fill(), label)
	}
}

func (f *roadDrawing) cross(at graph.XY) {
	f.F(`<path d="M%.1f %.1fl12 12m0-12l-12 12" stroke-width="2.2" stroke-linecap="round" %s/>`, at.X-6, at.Y-6, ink.Text.Stroke())
}

// road draws the points, each with its position, and a stroke for each pair.
func (s *State) road(f *roadDrawing, b Board, pairs Pairing, removed []int) {
	f.F(`<path d="M%d %dH%.1f" stroke-width="10" stroke-linecap="round" %s/>`, sideMargin, roadY, f.x(RoadLength), ink.Grid.Stroke())
	if b == Pairs {
		s.drawPull(f)
	}
	for pair := range slices.Chunk(pairs, 2) {
		f.F(`<path d="M%.1f %dL%.1f %d" stroke-width="2" %s/>`, f.x(float64(pair[0])), demandY, f.x(float64(pair[1])), supplyY, ink.Route.Stroke())
	}
	sides := s.sides(b)
	for i, side := range [][]int{sides.Demand, sides.Supply} {
		free := 0.0
		for _, position := range side {
			if x := f.x(float64(position)); x >= free {
				f.Add(picture.Label(x, []float64{demandY - 19, supplyY + 28}[i], "middle", strconv.Itoa(position)))
				free = x + 16
			}
		}
	}
	complete := len(pairs) == 2*len(sides.Demand)
	f.Add(s.markers(b, f.width, func(position int) bool {
		return slices.Contains(removed, position) || complete && !slices.Contains(pairs, position)
	}))
	for _, position := range removed {
		f.cross(graph.XY{X: f.x(float64(position)), Y: supplyY})
	}
}

// Draw shows a board.
func (s *State) Draw(b Board, width float64) picture.Picture {
	if b == Streets {
		return s.drawStreets(width)
	}
	l, f := s.LineOf(b), &roadDrawing{width: width}
	p := picture.Picture{Width: width, Height: roadHeight + curveHeight}
	switch b {
	case Pairs:
		pairs := s.Shown(l)
		s.road(f, b, pairs, nil)
		p.Height, p.Title, p.Description = roadHeight, "Pairs on the road", fmt.Sprintf("The pairs total %g blocks.", pairs.Total())
	case Area:
		p.Title, p.Description = "The net supply curve", s.drawSlabs(f, l)
	case Removal:
		p.Title, p.Description = "The curve with vehicles left out", s.drawDrop(f, l, b, nil, s.Removed)
	case Scan:
		stages := l.Stages()
		now := min(s.Stage, len(stages)-1)
		p.Title, p.Description = "The scan and the swaps", s.drawDrop(f, l, b, stages[max(now-1, 0)].Removed, stages[now].Removed)
	case Outside:
		p.Title, p.Description = "The area that always stays", s.drawOutside(f, l)
	case Level:
		p.Title, p.Description = "The cost of one level", s.drawLevel(f, l)
	case Levels:
		p.Title, p.Description = "The cost of each level", s.drawLevels(f, l)
	}
	p.Body, p.Description = f.HTML(), fmt.Sprintf("Riders at %v, and vehicles at %v. %s", l.Demand, l.Supply, p.Description)
	return p
}

func (s *State) drawSlabs(f *roadDrawing, l Line) (description string) {
	curve := l.Without(l.BestRemoval())
	f.axes(curve)
	var pairs Pairing
	for _, slab := range l.Slabs() {
		f.block(float64(slab.From), float64(slab.To), slab.Bottom, slab.Bottom+1, ink.Instances.Marker())
		if slab.Bottom < 0 {
			pairs = append(pairs, slab.From, slab.To)
		} else {
			pairs = append(pairs, slab.To, slab.From)
		}
	}
	f.trace(curve)
	s.road(f, Area, pairs, nil)
	return fmt.Sprintf("The area is %g.", curve.Area)
}

// drawDrop shows the curve after a removal, over a dashed one from before.
func (s *State) drawDrop(f *roadDrawing, l Line, b Board, before, after []int) (description string) {
	earlier, curve := l.Without(before), l.Without(after)
	f.axes(l.Without(nil), l.Without(l.supplyAt(l.Scan())), earlier, curve)
	f.shade(curve)
	f.F(`<path d="%s" stroke-width="1.5" stroke-dasharray="4 3" %s/>`, f.outline(earlier), ink.Supply.Stroke())
	f.trace(curve)
	for _, step := range curve.Steps[1:] {
		if slices.Contains(after, int(step.From)) {
			f.cross(graph.XY{X: f.x(step.From), Y: f.y(step.Height)})
		}
	}
	s.road(f, b, nil, after)
	return fmt.Sprintf("With the vehicles at %v left out, the area is %g.", after, curve.Area)
}
