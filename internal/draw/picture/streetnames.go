package picture

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
	"rbmp/pkg/graph"
)

// nameSteps say how many more streets are named from each zoom on.
var nameSteps = []struct {
	zoom  float64
	count int
}{{1, 10}, {2.5, 40}, {6, 150}}

// streetName is a name, and the place and the direction of its label.
type streetName struct {
	text    string
	at      graph.XY
	degrees float64
	// length is that of all the streets with the name.
	length float64
}

// names labels the longest streets, as far as there is room. Each label is a marker, so that it keeps its size under zoom.
func (m StreetMap) names(view Viewport) markup.HTML {
	left := m.namesByLength(view)
	var shown []streetName
	var out markup.Builder
	for _, step := range nameSteps {
		var labels markup.Builder
		most := len(shown) + step.count
		left = slices.DeleteFunc(left, func(name streetName) bool {
			inside := name.at.X > name.reach()/step.zoom && name.at.X < view.Width-name.reach()/step.zoom
			if len(shown) == most || !inside || slices.ContainsFunc(shown, func(other streetName) bool { return name.meets(other, step.zoom) }) {
				return false
			}
			id := "name-" + strconv.Itoa(len(shown))
			labels.F(`<marker id="map-%s" overflow="visible">`+
				`<g transform="rotate(%.0f)" font-size="11" paint-order="stroke" stroke-width="3" %s>%s</g></marker>%s`,
				id, name.degrees, ink.Paper.Stroke(), Label(0, -3, "middle", name.text), markers(id, []graph.XY{name.at}))
			shown = append(shown, name)
			return true
		})
		if labels.HTML() != "" {
			out.F(`<g class="names" data-from-zoom="%g" display="%s">%s</g>`, step.zoom, ArrowDisplay(1, step.zoom), labels.HTML())
		}
	}
	return out.HTML()
}

// reach is about half the label's width.
func (n streetName) reach() float64 { return 3 * float64(utf8.RuneCountInString(n.text)) }

func (n streetName) meets(other streetName, zoom float64) bool {
	return zoom*Apart(n.at, other.at) < 0.8*(n.reach()+other.reach())
}

// namesByLength returns the streets' names, longest first. Each is placed on the edge that is nearest to the middle of its street.
func (m StreetMap) namesByLength(view Viewport) (names []streetName) {
	const longestText, mostTried = 32, 2000
	index, halves := map[string]int{}, map[string][]arrow{}
	for edge, text := range m.StreetNames {
		half := halfWay(view.shape(m.Network.Edges[edge]))
		if text == "" || utf8.RuneCountInString(text) > longestText || !(half.streetLength > 0) {
			continue
		}
		if halves[text] == nil {
			index[text], names = len(names), append(names, streetName{text: text})
		}
		n := &names[index[text]]
		n.length += half.streetLength
		share := half.streetLength / n.length
		n.at = graph.XY{X: n.at.X + share*(half.at.X-n.at.X), Y: n.at.Y + share*(half.at.Y-n.at.Y)}
		halves[text] = append(halves[text], half)
	}
	slices.SortStableFunc(names, func(a, b streetName) int { return cmp.Compare(b.length, a.length) })
	names = names[:min(len(names), mostTried)]
	for i := range names {
		n := &names[i]
		// A long edge shows the street's direction better than a short one.
		remoteness := func(a arrow) float64 { return Apart(a.at, n.at) - a.streetLength }
		half := slices.MinFunc(halves[n.text], func(a, b arrow) int { return cmp.Compare(remoteness(a), remoteness(b)) })
		n.at, n.degrees = half.at, math.Atan((half.after.Y-half.before.Y)/(half.after.X-half.before.X))*180/math.Pi
	}
	return names
}
