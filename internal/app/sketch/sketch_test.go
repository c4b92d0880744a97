package sketch

import (
	"fmt"
	"testing"

	"rbmp/internal/app/param"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
)

// square is 100 pixels a side, and shows 0 to 1,000 with north up.
var square = picture.Frame{Width: 100, Height: 100, Corners: []graph.XY{{Y: 1000}, {X: 1000, Y: 1000}, {}, {X: 1000}}}

func TestANewCornerGoesIntoTheNearestSide(t *testing.T) {
	var s Sketch
	s.Put(Hub, square, graph.XY{X: 50, Y: 50}, false)
	for _, pixel := range []graph.XY{{X: 10, Y: 10}, {X: 90, Y: 10}, {X: 90, Y: 90}, {X: 10, Y: 90}} {
		s.Put(Corner, square, pixel, true)
	}
	added := s.Put(Corner, square, graph.XY{X: 95, Y: 50}, false)
	s.Put(Hub, square, graph.XY{X: 20, Y: 30}, false)
	if got := s.Text(Corner) + "; " + s.Text(Hub); got != "100,900 900,900 950,500 900,100 100,100; 200,700,40" || s.Check() != nil {
		t.Errorf("the sketch is %s, with %v", got, s.Check())
	}
	if s.Under(square, graph.XY{X: 93, Y: 52}, 5) != added || s.Under(square, graph.XY{X: 50, Y: 50}, 5) != None {
		t.Error("the wrong mark is found under a pixel")
	}
}

func TestHoursMayRunOvernight(t *testing.T) {
	hours, problems := ReadHours(param.Input{Values: map[string]string{"from": "22:30", "to": "02:00"}})
	var open []int
	for hour := range 24 {
		if hours.Include(hour) {
			open = append(open, hour)
		}
	}
	if got := fmt.Sprint(hours, open, problems == nil); got != "22:30 to 02:00 [0 1 22 23] true" {
		t.Error(got)
	}
}
