package picture

import (
	"math"

	"rbmp/internal/draw/markup"
	"rbmp/pkg/graph"
)

// SpotKind says what a Spot is. Of several that lie under the pointer, the first kind wins.
type SpotKind uint8

// The kinds.
const (
	PointSpot SpotKind = iota
	RouteSpot
	StreetSpot
	// ColumnSpot is a chart's values at one x. The nearest across answers, at any height.
	ColumnSpot
)

// Spot is a part of a picture that says what it is when pointed at.
type Spot struct {
	Kind SpotKind
	// ID is the demand point's index, for a route.
	ID   int
	Text string
	// shape holds the pixels of the vertices, packed.
	shape string
}

// Spots is a list of them. It is packed into one string, because a city has 100,000 that must
// pass from a worker to the page without holding it up.
type Spots string

// SpotList builds Spots.
type SpotList struct{ data []byte }

// Add appends a spot. A vertex with a NaN lifts the pen. A point is its first vertex, and the rest are lit with it.
func (l *SpotList) Add(kind SpotKind, id int, text string, vertices ...graph.XY) {
	l.words(uint32(kind), uint32(id), uint32(len(text)), uint32(8*len(vertices)))
	l.data = append(l.data, text...)
	for _, v := range vertices {
		l.words(math.Float32bits(float32(v.X)), math.Float32bits(float32(v.Y)))
	}
}

func (l *SpotList) words(words ...uint32) {
	for _, w := range words {
		l.data = append(l.data, byte(w), byte(w>>8), byte(w>>16), byte(w>>24))
	}
}

// Spots returns what was added.
func (l *SpotList) Spots() Spots { return Spots(l.data) }

func word(data string, at int) uint32 {
	return uint32(data[at]) | uint32(data[at+1])<<8 | uint32(data[at+2])<<16 | uint32(data[at+3])<<24
}

// All gives the spots in the order added.
func (s Spots) All(yield func(Spot) bool) {
	for data := string(s); data != ""; {
		const header = 16
		textEnd := header + int(word(data, 8))
		end := textEnd + int(word(data, 12))
		if !yield(Spot{SpotKind(word(data, 0)), int(word(data, 4)), data[header:textEnd], data[textEnd:end]}) {
			return
		}
		data = data[end:]
	}
}

// Under returns the spot that a pointer means, if any is within reach.
func (s Spots) Under(at graph.XY, reach float64) (best Spot, found bool) {
	least := math.Inf(1)
	for spot := range s.All {
		away := spot.distance(at)
		if spot.Kind != ColumnSpot && away > reach {
			continue
		}
		if !found || spot.Kind < best.Kind || spot.Kind == best.Kind && away < least {
			best, least, found = spot, away, true
		}
	}
	return best, found
}

// Next returns the point or column a number of places after another, and stops at the ends. From no spot it gives the first.
func (s Spots) Next(from Spot, places int) (Spot, bool) {
	var all []Spot
	at := -places
	for spot := range s.All {
		if spot == from {
			at = len(all)
		}
		if spot.Kind == PointSpot || spot.Kind == ColumnSpot {
			all = append(all, spot)
		}
	}
	if all == nil {
		return Spot{}, false
	}
	return all[min(max(at+places, 0), len(all)-1)], true
}

// Route returns the route of a demand point.
func (s Spots) Route(demand int) (Spot, bool) {
	for spot := range s.All {
		if spot.Kind == RouteSpot && spot.ID == demand {
			return spot, true
		}
	}
	return Spot{}, false
}

// Vertex returns one of the spot's vertices. It has at least one.
func (s Spot) Vertex(i int) graph.XY {
	return graph.XY{X: float64(math.Float32frombits(word(s.shape, 8*i))), Y: float64(math.Float32frombits(word(s.shape, 8*i+4)))}
}

// Corner returns the top right corner of the spot, beside which a text hides none of it.
func (s Spot) Corner() graph.XY {
	corner := s.Vertex(0)
	for i := range len(s.shape) / 8 {
		v := s.Vertex(i)
		if !math.IsNaN(v.X) {
			corner = graph.XY{X: max(corner.X, v.X), Y: min(corner.Y, v.Y)}
		}
	}
	return corner
}

func (s Spot) distance(at graph.XY) float64 {
	from := s.Vertex(0)
	if s.Kind == ColumnSpot {
		return math.Abs(from.X - at.X)
	}
	least := (from.X-at.X)*(from.X-at.X) + (from.Y-at.Y)*(from.Y-at.Y)
	for i := 1; i < len(s.shape)/8 && s.Kind != PointSpot; i++ {
		to := s.Vertex(i)
		dx, dy := to.X-from.X, to.Y-from.Y
		along := min(max(((at.X-from.X)*dx+(at.Y-from.Y)*dy)/(dx*dx+dy*dy), 0), 1)
		x, y := from.X+along*dx-at.X, from.Y+along*dy-at.Y
		if x*x+y*y < least { // which is false for a segment with a NaN, or with no length
			least = x*x + y*y
		}
		from = to
	}
	return math.Sqrt(least)
}

// Light draws the spot to stand out. A column's first two vertices are the ends of its rule.
func (s Spot) Light() markup.HTML {
	var vertices []graph.XY
	for i := range len(s.shape) / 8 {
		vertices = append(vertices, s.Vertex(i))
	}
	line, dots := markup.Path{Decimals: 2}, markup.Path{Decimals: 2}
	var dotted []graph.XY
	switch s.Kind {
	case PointSpot:
		dotted = vertices[:1]
		vertices = vertices[1:]
	case RouteSpot:
		dotted = []graph.XY{vertices[0], vertices[len(vertices)-1]}
	case ColumnSpot:
		dotted = vertices[2:]
		vertices = vertices[:2]
	}
	tracePolyline(&line, vertices)
	for _, dot := range dotted {
		dots.Add('M', dot.X, dot.Y)
		dots.Raw("h.001")
	}
	class := "lit"
	if s.Kind == ColumnSpot {
		class = "lit column"
	}
	return markup.F(`<g class="%s"><path d="%s"/><path d="%s"/></g>`, class, line.HTML(), dots.HTML())
}
