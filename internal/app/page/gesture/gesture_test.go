package gesture

import (
	"testing"

	"rbmp/pkg/graph"
)

func xy(x, y float64) graph.XY { return graph.XY{X: x, Y: y} }

func TestOnePointerPansAndTwoPinch(t *testing.T) {
	var p Pointers
	drag := func(id int, to graph.XY, want Move) {
		t.Helper()
		if got, isDown := p.Drag(id, to); got != want || isDown != (want != Move{}) {
			t.Errorf("pointer %d to %v gives %v, %v; want %v", id, to, got, isDown, want)
		}
	}
	drag(1, xy(5, 5), Move{})
	p.Press(1, xy(0, 0))
	drag(1, xy(10, 20), Move{1, xy(10, 20), xy(10, 20)})
	p.Press(2, xy(110, 20))
	drag(2, xy(210, 20), Move{2, xy(110, 20), xy(50, 0)})
	p.Lift(1)
	drag(1, xy(0, 0), Move{})
	p.Press(3, xy(210, 20)) // two pointers on one pixel give no scale
	drag(2, xy(200, 20), Move{1, xy(200, 20), xy(-10, 0)})
}

func TestWheelAndKeysOnAMap(t *testing.T) {
	if got := Wheel(-500, xy(1, 2)); got != (Move{Zoom: 4, About: xy(1, 2)}) {
		t.Errorf("the wheel gives %v", got)
	}
	for key, want := range map[string]Move{
		"+": {Zoom: 2}, "=": {Zoom: 2}, "-": {Zoom: 0.5}, "0": {}, "Tab": {},
		"ArrowLeft": {Zoom: 1, Pan: xy(60, 0)}, "ArrowDown": {Zoom: 1, Pan: xy(0, -60)},
	} {
		if got, known := MapKeys[key]; got != want || known != (key != "Tab") {
			t.Errorf("%s gives %v, %v", key, got, known)
		}
	}
}

func TestKeysOnABoard(t *testing.T) {
	for key, want := range map[string][2]string{
		"ArrowLeft": {"previous-point", "left"}, "ArrowRight": {"next-point", "right"}, "ArrowUp": {"", "up"},
		" ": {"tap", "tap"}, "R": {"add-demand", "add-demand"}, "v": {"add-supply", "add-supply"}, "Backspace": {"remove", "remove"}, "Tab": {},
	} {
		if got := [2]string{BoardKey(key, false), BoardKey(key, true)}; got != want {
			t.Errorf("%q gives %q without and with Shift, want %q", key, got, want)
		}
	}
}

func TestAPressThatStraysStaysADrag(t *testing.T) {
	p := Press{Start: xy(10, 10)}
	for i, at := range []graph.XY{xy(13, 14), xy(16, 10), xy(10, 10)} {
		p.MoveTo(at)
		if p.Dragged != (i > 0) {
			t.Errorf("at %v, dragged is %v", at, p.Dragged)
		}
	}
}
