// Package sketch holds what a planner draws: an area, stations and depots on the map, and the shape of the day.
// It reads them from their fields, checks, edits and draws them.
package sketch

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/base/number"
	"rbmp/internal/base/slice"
	"rbmp/pkg/graph"
)

// Kind is what a mark on the map stands for.
type Kind int

// The kinds.
const (
	Corner Kind = iota
	Hub
	Depot
)

// Kinds lists them all.
var Kinds = []Kind{Corner, Hub, Depot}

// Field names the option that lists the marks of a kind.
func (k Kind) Field() string { return [...]string{"boundary-at", "hub", "depot"}[k] }

func (k Kind) String() string { return [...]string{"corner", "station", "depot"}[k] }

// The most marks of each kind.
const MostCorners, mostOthers = 100, 20

// Mark is a point in the place's own coordinates. A hub also has its percentage of the trips.
type Mark struct {
	Kind    Kind
	At      graph.XY
	Percent float64
}

// Sketch is the marks on a map. Its corners are in order round the area.
type Sketch []Mark

// Read returns the marks that an input's fields list, and says what is wrong with any field that lists none.
func Read(in param.Input) (s Sketch, problems param.Problems) {
	for _, kind := range Kinds {
		size, form := 2, "X,Y"
		if kind == Hub {
			size, form = 3, "X,Y,PERCENT"
		}
		values, ok := numbers(in.Text(kind.Field()))
		if !ok || len(values)%size != 0 {
			message := "Write each " + kind.String() + " as " + form + ", with points for decimals."
			problems = append(problems, param.Problem{Field: kind.Field(), Message: message})
			continue
		}
		for mark := range slices.Chunk(values, size) {
			s = append(s, Mark{Kind: kind, At: graph.XY{X: mark[0], Y: mark[1]}})
			if kind == Hub {
				s[len(s)-1].Percent = mark[2]
			}
		}
	}
	return s, problems
}

// numbers reads a list with commas, semicolons or spaces between.
func numbers(text string) (values []float64, ok bool) {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(",; \t\r\n", r) }) {
		value, err := strconv.ParseFloat(word, 64)
		if err != nil || !(math.Abs(value) < 1e15) {
			return nil, false
		}
		values = append(values, value)
	}
	return values, true
}

// Text writes the marks of a kind as their field has them.
func (s Sketch) Text(kind Kind) string {
	var marks []string
	for _, m := range s.Of(kind) {
		text := number.Exact(m.At.X) + "," + number.Exact(m.At.Y)
		if kind == Hub {
			text += "," + number.Exact(m.Percent)
		}
		marks = append(marks, text)
	}
	return strings.Join(marks, " ")
}

// Of returns the marks of a kind.
func (s Sketch) Of(kind Kind) Sketch {
	return slices.DeleteFunc(slices.Clone(s), func(m Mark) bool { return m.Kind != kind })
}

// Points returns where the marks are.
func (s Sketch) Points() []graph.XY { return slice.Map(s, func(m Mark) graph.XY { return m.At }) }

// Check says what keeps a sketch from being used.
func (s Sketch) Check() (problems param.Problems) {
	fail := func(kind Kind, message string) {
		problems = append(problems, param.Problem{Field: kind.Field(), Message: message})
	}
	switch corners := s.Of(Corner).Points(); {
	case len(corners) > MostCorners:
		fail(Corner, "The area has "+number.Counted(len(corners), "corner")+", and the limit is "+number.Count(MostCorners)+". Remove some.")
	case len(corners) == 1 || len(corners) == 2:
		fail(Corner, "An area needs at least three corners. Add more, or clear it.")
	case crosses(corners):
		fail(Corner, "The area crosses itself. Move or remove a corner, so that no two sides cross.")
	}
	total := 0.0
	for _, hub := range s.Of(Hub) {
		total += hub.Percent
		if hub.Percent < 0 || total > 100 {
			fail(Hub, "Stations can have from 0 to 100% of the trips, in all.")
			break
		}
	}
	for _, kind := range []Kind{Hub, Depot} {
		if len(s.Of(kind)) > mostOthers {
			fail(kind, "The limit is "+number.Counted(mostOthers, kind.String())+".")
		}
	}
	return problems
}

// crosses reports whether two sides of a polygon cross.
func crosses(corners []graph.XY) bool {
	turn := func(a, b, c graph.XY) float64 { return (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X) }
	for i, a := range corners {
		b := corners[(i+1)%len(corners)]
		for j := i + 2; j < len(corners); j++ {
			c, d := corners[j], corners[(j+1)%len(corners)]
			if d != a && turn(a, b, c)*turn(a, b, d) < 0 && turn(c, d, a)*turn(c, d, b) < 0 {
				return true
			}
		}
	}
	return false
}
