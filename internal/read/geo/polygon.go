package geo

import (
	"math"
	"slices"

	"rbmp/pkg/graph"
)

// Polygon tells what lies inside some rings: whatever an odd number of them surround.
type Polygon struct {
	Box Box
	// Work counts the sides that have been looked at.
	Work int
	// bands lists the sides that reach into each of some equal strips of the box, from south to north.
	bands [][]side
}

type side struct{ from, to graph.XY }

// NewPolygon takes at least one ring, none of which is empty.
func NewPolygon(rings [][]graph.XY) *Polygon {
	p := &Polygon{Box: BoxOf(rings[0][0])}
	var sides []side
	climb := 0.0
	for _, ring := range rings {
		for i, at := range ring {
			next := ring[(i+1)%len(ring)]
			sides, p.Box = append(sides, side{at, next}), p.Box.With(at)
			climb += math.Abs(next.Y - at.Y)
		}
	}
	// With this many strips, a side lies in about two on average.
	strips := 1
	if climb > 0 {
		strips += int(float64(len(sides)) * (p.Box.Max.Y - p.Box.Min.Y) / climb)
	}
	p.bands = make([][]side, strips)
	for _, s := range sides {
		for i := p.band(min(s.from.Y, s.to.Y)); i <= p.band(max(s.from.Y, s.to.Y)); i++ {
			p.bands[i] = append(p.bands[i], s)
		}
	}
	return p
}

func (p *Polygon) band(y float64) int {
	share := (y - p.Box.Min.Y) / (p.Box.Max.Y - p.Box.Min.Y)
	if !(share > 0) {
		return 0
	}
	return min(int(min(share, 1)*float64(len(p.bands))), len(p.bands)-1)
}

// Contains reports a point inside. One on the border between two polygons is in just one of them.
func (p *Polygon) Contains(at graph.XY) (inside bool) {
	if p.Box.Distance(at) > 0 {
		return false
	}
	sides := p.bands[p.band(at.Y)]
	p.Work += len(sides)
	for _, s := range sides {
		if (s.from.Y > at.Y) != (s.to.Y > at.Y) && at.X < s.from.X+(at.Y-s.from.Y)/(s.to.Y-s.from.Y)*(s.to.X-s.from.X) {
			inside = !inside
		}
	}
	return inside
}

// Clip returns the stretches of a path that lie inside, as the shares of its length at which each begins and ends.
func (p *Polygon) Clip(path []graph.XY) (stretches [][2]float64) {
	total, done := DrawnLength(path), 0.0
	for i := 1; i < len(path) && total > 0; i++ {
		a, b := path[i-1], path[i]
		length, cuts := Distance(a, b), p.cuts(a, b)
		for j := 1; j < len(cuts) && length > 0; j++ {
			middle := (cuts[j-1] + cuts[j]) / 2
			if !p.Contains(graph.XY{X: a.X + middle*(b.X-a.X), Y: a.Y + middle*(b.Y-a.Y)}) {
				continue
			}
			from, to := min((done+cuts[j-1]*length)/total, 1), min((done+cuts[j]*length)/total, 1)
			if last := len(stretches) - 1; last >= 0 && from-stretches[last][1] < 1e-12 {
				stretches[last][1] = to
			} else {
				stretches = append(stretches, [2]float64{from, to})
			}
		}
		done += length
	}
	return stretches
}

// cuts returns 0, the shares of the way from a to b at which a side is crossed, and 1.
func (p *Polygon) cuts(a, b graph.XY) []float64 {
	cuts := []float64{0, 1}
	dx, dy := b.X-a.X, b.Y-a.Y
	for _, sides := range p.bands[p.band(min(a.Y, b.Y)) : p.band(max(a.Y, b.Y))+1] {
		p.Work += len(sides)
		for _, s := range sides {
			sx, sy, ox, oy := s.to.X-s.from.X, s.to.Y-s.from.Y, s.from.X-a.X, s.from.Y-a.Y
			cross := dx*sy - dy*sx
			if along, onSide := (ox*sy-oy*sx)/cross, (ox*dy-oy*dx)/cross; along > 0 && along < 1 && onSide >= 0 && onSide <= 1 {
				cuts = append(cuts, along)
			}
		}
	}
	slices.Sort(cuts)
	return slices.Compact(cuts)
}
