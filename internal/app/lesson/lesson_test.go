package lesson

import (
	"encoding/xml"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"rbmp/internal/app/param"
	"rbmp/internal/base/rng"
	"rbmp/internal/draw/picture"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/graph"
)

func read(fields []param.Pair, cursor Cursor) (*State, error) {
	r := param.Lesson.Read(param.Input{Values: map[string]string{
		"demand-at": "18,48,55", "supply-at": "6,13,28,72,95", "street-demand": "26,37", "street-supply": "3,16,32",
	}})
	for _, field := range fields {
		r.Values[field.Name] = field.Value
	}
	s := Read(r, cursor)
	return s, r.Err()
}

// Whatever a student does, the state stays one that a link restores, the
// drawings draw, and the numbers are those of a dense assignment solver.
func TestRandomPlay(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	commands := strings.Fields(`previous-point next-point next-point left right up down tap tap tap add-demand add-supply remove remove
		shuffle unpair show-best restore remove-best back forward forward drag`)
	s, _ := read(nil, Cursor{})
	for range 3000 {
		b, command := Boards[random.IntN(len(Boards))], commands[random.IntN(len(commands))]
		s.Turn(b)
		if command == "drag" {
			s.Drag(600, graph.XY{X: random.Float64()*800 - 100, Y: random.Float64() * 150})
			s.Drop()
		} else {
			s.Do(command)
		}
		restored, err := read(s.Fields(), s.Cursor)
		if err != nil || !reflect.DeepEqual(s.Line().Sides, restored.Road) || !reflect.DeepEqual(s.AreaRoad, restored.AreaRoad) ||
			len(restored.Paired) != len(s.Paired) || len(restored.Removed) != len(s.Removed) || restored.Cursor != s.Cursor {
			t.Fatalf("after %s on %s, %+v is restored as %+v: %v", command, b, s, restored, err)
		}
		s = restored
		checkLine(t, s.Line())
		checkLine(t, s.LineOf(Area))
		if n := s.Network(); n.Procedure.Total < n.Best.Total-1e-9 {
			t.Fatalf("%v: the procedure beats the optimum", s.Town)
		}
		file := s.Draw(b, 328).Standalone("")
		if err := xml.Unmarshal([]byte(file), new(struct{})); err != nil || strings.Contains(file, "NaN") || strings.Contains(file, "%!") {
			t.Fatalf("%s is drawn badly (%v): %s", b, err, file)
		}
	}
}

func checkLine(t *testing.T, l Line) {
	t.Helper()
	want := testkit.Assign(len(l.Demand), len(l.Supply), func(i, j int) float64 { return math.Abs(float64(l.Demand[i] - l.Supply[j])) })
	slabs := 0.0
	for _, slab := range l.Slabs() {
		slabs += float64(slab.To - slab.From)
		if l.isSupply(slab.From) == l.isSupply(slab.To) {
			t.Fatalf("%v: slab %v is no pair", l.Sides, slab)
		}
	}
	stages := l.Stages()
	if l.Best.Total != want || l.Optimal().Total() != want || slabs != want ||
		l.Nearest().Total() < want || l.Without(stages[len(stages)-1].Removed).Area < want {
		t.Fatalf("%v: the totals disagree with the optimum, %g", l.Sides, want)
	}
}

func TestBadPositionsNameTheirCause(t *testing.T) {
	for field, want := range map[param.Pair]string{
		{Name: "demand-at", Value: "1,x"}:           "“x” is not a whole number",
		{Name: "demand-at", Value: ""}:              "from 1 to 16",
		{Name: "demand-at", Value: "100"}:           "no position 100",
		{Name: "demand-at", Value: "13"}:            "Two points are at 13",
		{Name: "demand-at", Value: "1 2 3 4 5 7"}:   "as many vehicles",
		{Name: "street-supply", Value: "20"}:        "no position 20",
		{Name: "street-supply", Value: "171"}:       "no position 171",
		{Name: "pairs", Value: "18,<b>"}:            "“<b>” is not",
		{Name: "stage", Value: "99999999999999999"}: "limit",
	} {
		if _, err := read([]param.Pair{field}, Cursor{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v gives %v, want %q", field, err, want)
		}
	}
}

func TestArrowsReachEveryPointAndTurnCorners(t *testing.T) {
	s, _ := read(nil, Cursor{Board: Streets})
	seen := map[int]bool{}
	for range 5 {
		s.Do("next-point")
		seen[s.Picked] = true
	}
	if len(seen) != 5 {
		t.Errorf("the arrows reach %v, of five points", seen)
	}
	pixel := Streets.pixel(600)
	for _, direction := range []string{"left", "up"} {
		for range 30 {
			s.Do(direction)
		}
	}
	if corner, at := townView(600).Pixel(graph.XY{Y: 2}), pixel(s.Picked, false); picture.Apart(corner, at) > 40 {
		t.Errorf("a point pushed up and left stops at %v, short of %v", at, corner)
	}
}

func TestNearestFirstLosesOnEveryShuffledRoad(t *testing.T) {
	for _, counts := range [][2]int{{2, 2}, {2, 3}, {2, 10}, {2, 16}, {5, 8}, {16, 16}} {
		s, positions := &State{Cursor: Cursor{Board: Pairs}}, Pairs.positions()
		s.Road = Sides{Demand: positions[:counts[0]], Supply: positions[50:][:counts[1]]}
		for range 40 {
			s.Do("shuffle")
			l := s.Line()
			best := testkit.Assign(len(l.Demand), len(l.Supply), func(i, j int) float64 { return math.Abs(float64(l.Demand[i] - l.Supply[j])) })
			if l.Nearest().Total() <= best {
				t.Fatalf("nearest first is the best on %v", s.Road)
			}
			if l.Surplus > 0 && l.Best.OutsideArea == best {
				t.Fatalf("the levels have no area to show on %v", s.Road)
			}
			if l.Surplus > 0 && len(s.Studied(l).Crossings) < 2 {
				t.Fatalf("the level that is shown has no choice on %v", s.Road)
			}
		}
	}
}

// Every order of the points is as likely as any other, and every gap has the same mean.
func TestMeanOutsideIsTheMeanOverAllOrders(t *testing.T) {
	for _, counts := range [][2]int{{1, 1}, {1, 2}, {3, 3}, {5, 8}} {
		m, n := counts[0], counts[1]
		area, orders := 0, 0
		for order := range uint(1) << (m + n) {
			if bits.OnesCount(order) != n {
				continue
			}
			orders++
			for passed := range m + n {
				height := 2*bits.OnesCount(order&(1<<passed-1)) - passed
				area += max(-height, height-(n-m), 0)
			}
		}
		testkit.Near(t, "the mean area outside", MeanOutside(m, n), RoadLength*float64(area)/float64(orders*(m+n+1)*m), 1e-12)
	}
}

// From a junction of an endless grid, a drive of r reaches 4r² of street. A drive long enough reaches all of either shape.
func TestReach(t *testing.T) {
	for drive, want := range map[float64][2]int{1: {2, 4}, 2: {4, 16}, 99: {ShapeLength, ShapeLength}} {
		if got := DrawReach(drive, 600).Description; got != fmt.Sprintf("One road has %d km in reach. A grid has %d km in reach. ", want[0], want[1]) {
			t.Errorf("within %g km: %s", drive, got)
		}
	}
}

// The best is 20 + 27, with the vehicle at 99 left out.
func TestAScoreSaysWhetherTheAnswerWasShownFirst(t *testing.T) {
	road := []param.Pair{{Name: "demand-at", Value: "30,60"}, {Name: "supply-at", Value: "50,87,99"}}
	for _, c := range []struct {
		board          Board
		field, value   string
		command, score string
	}{
		{Pairs, "pairs", "60,50", "", ""},
		{Pairs, "pairs", "60,50,30,87", "", "67, where the least is 47"},
		{Pairs, "pairs", "60,50,30,87", "show-best", "67, where the least is 47 (after the answer was shown)"},
		{Pairs, "pairs", "30,50,60,87", "show-best", "47, the least possible"},
		{Removal, "removed", "87,99", "", ""},
		{Removal, "removed", "87", "", "59, where the least is 47"},
		{Removal, "removed", "87", "remove-best", "47, the least possible (after the answer was shown)"},
		{Removal, "removed", "99", "remove-best", "47, the least possible"},
		{Scan, "removed", "99", "", ""},
	} {
		s := testkit.Must(read(append(road, param.Pair{Name: c.field, Value: c.value}), Cursor{Board: c.board}))
		s.Do(c.command)
		s.NoteShownPairs()
		if got := s.Score(c.board, s.Line()).String(); got != c.score {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

// The lesson says that spares make nearest first miss less often, and that a swap helps more often than not.
func TestWhatTheLessonSaysOfMostRoads(t *testing.T) {
	const roads = 1000
	random := rng.New(1, 0)
	tally := func(vehicles int) (misses, helped, hurt int) {
		s := &State{Road: Sides{Demand: make([]int, 5), Supply: make([]int, vehicles)}}
		for range roads {
			s.Road.scatter(Pairs.positions(), &random)
			l := s.Line()
			if l.Nearest().Total() > l.Best.Total {
				misses++
			}
			swaps, _ := l.Swaps()
			for _, swap := range swaps {
				if swap.Change < 0 {
					helped++
				} else if swap.Change > 0 {
					hurt++
				}
			}
		}
		return misses, helped, hurt
	}
	few, helped, hurt := tally(8)
	many, _, _ := tally(16)
	if many == 0 || many >= few || hurt == 0 || helped <= hurt {
		t.Errorf("nearest first misses %d times with few spares and %d with many; %d swaps help and %d hurt", few, many, helped, hurt)
	}
}
