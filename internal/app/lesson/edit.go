package lesson

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
)

// reach is how near a pointer must come to a point: half a 48-pixel target.
const reach = 24

// PointAt returns the position of the point under a pointer, or 0.
func (s *State) PointAt(b Board, width float64, pointer graph.XY) int {
	sides, pixel := s.sides(b), b.pixel(width)
	position := cheapest(sides.all(), func(position int) float64 {
		return within(reach, picture.Apart(pixel(position, sides.isSupply(position)), pointer))
	})
	if position == 0 && b == Level {
		return s.dotAt(width, pointer)
	}
	return position
}

// within returns a gap as a cost, which is infinite beyond a limit.
func within(limit, gap float64) float64 {
	if gap > limit {
		return math.Inf(1)
	}
	return gap
}

// Drag follows a pointer that holds the picked point, until Drop. On the Pairs
// board it pulls a line towards a partner, and elsewhere the point moves at once.
func (s *State) Drag(width float64, pointer graph.XY) {
	switch {
	case s.Picked == 0:
	case s.Board == Pairs:
		s.pull(width, pointer)
	default:
		s.move(s.freeNear(width, pointer))
	}
}

// freeNear returns the position nearest to a pointer that the picked point may take.
func (s *State) freeNear(width float64, pointer graph.XY) int {
	pixel := s.Board.pixel(width)
	return cheapest(append(s.free(), s.Picked), func(position int) float64 { return picture.Apart(pixel(position, false), pointer) })
}

func (s *State) free() []int { return slices.DeleteFunc(s.Board.positions(), s.sides(s.Board).has) }

// move takes the picked point to a position, and updates the pairs and removals that name it.
func (s *State) move(to int) {
	if s.Picked == 0 || to == 0 {
		return
	}
	sides := s.sides(s.Board)
	lists := [][]int{sides.Demand, sides.Supply}
	if s.Board.sharesRoad() {
		lists, s.Held = append(lists, s.Paired, s.Removed), 0
	}
	for _, list := range lists {
		if i := slices.Index(list, s.Picked); i >= 0 {
			list[i] = to
		}
	}
	s.Picked = to
	slices.Sort(sides.Demand)
	slices.Sort(sides.Supply)
}

// Turn makes a board the one that is acted on. Boards that show the same points share the picked one.
func (s *State) Turn(b Board) {
	if s.sides(b) != s.sides(s.Board) {
		s.Picked = 0
	}
	s.Board = b
}

// Do carries out a command on the current board. If it cannot, it says why.
func (s *State) Do(command string) (refusal string) {
	s.keepAttempt()
	sides := s.sides(s.Board)
	switch command {
	case "previous-point":
		s.pick(-1)
	case "next-point":
		s.pick(1)
	case "left":
		s.nudge(-1, 0)
	case "right":
		s.nudge(1, 0)
	case "up":
		s.nudge(0, -1)
	case "down":
		s.nudge(0, 1)
	case "tap":
		s.tap()
	case "add-demand":
		if s.Board != Streets && len(sides.Demand) == len(sides.Supply) {
			return "Add a vehicle first. " + mirrorImage
		}
		return s.add(&sides.Demand)
	case "add-supply":
		return s.add(&sides.Supply)
	case "remove":
		return s.remove()
	case "shuffle":
		s.shuffle()
	case "unpair":
		s.Paired, s.Held, s.Pairing = nil, 0, "yours"
	case "show-best":
		s.Held, s.Pairing = 0, "best"
	case "restore":
		s.Removed = nil
	case "remove-best":
		s.showSpares()
	case "back":
		s.Stage = max(min(s.Stage, len(s.Line().Stages())-1)-1, 0)
	case "forward":
		s.Stage = min(s.Stage+1, len(s.Line().Stages())-1)
	}
	return ""
}

// pick steps through the points from left to right, and round again. While one waits for a partner, it skips that one's own side.
func (s *State) pick(step int) {
	points, pixel := s.sides(s.Board).all(), s.Board.pixel(nominalWidth)
	if s.Board == Pairs && s.Held != 0 {
		points = append([]int{s.Held}, s.partners(s.Held)...)
	}
	slices.SortFunc(points, func(a, b int) int {
		p, q := pixel(a, false), pixel(b, false)
		return cmp.Or(int(nominalWidth*(p.X-q.X)+p.Y-q.Y), a-b)
	})
	at := slices.Index(points, s.Picked)
	if at < 0 && step < 0 {
		at = 0
	}
	s.Picked = points[(at+step+len(points))%len(points)]
}

// nominalWidth is a width to lay a board out at, when only the directions between points matter.
const nominalWidth = 1000

// nudge moves the picked point to the next free position in a direction.
func (s *State) nudge(dx, dy float64) {
	pixel := s.Board.pixel(nominalWidth)
	from := pixel(s.Picked, false)
	s.move(cheapest(s.free(), func(position int) float64 {
		to := pixel(position, false)
		x, y := to.X-from.X, to.Y-from.Y
		if ahead := x*dx + y*dy; ahead > 1 {
			return ahead + 2*math.Abs(x*dy-y*dx)
		}
		return math.Inf(1)
	}))
}

// tap applies the board's own action to the picked point, such as pairing it or leaving it out.
func (s *State) tap() {
	isSupply := s.Road.isSupply(s.Picked)
	switch {
	case s.Picked == 0:
	case s.Board == Pairs:
		s.tapToPair()
	case s.Board == Removal && slices.Contains(s.Removed, s.Picked):
		s.Removed = without(s.Removed, s.Picked)
	case s.Board == Removal && isSupply:
		s.Removed = append(s.Removed, s.Picked)
		slices.Sort(s.Removed)
	}
}

func without(positions []int, position int) []int {
	return slices.DeleteFunc(positions, func(p int) bool { return p == position })
}

// add puts a point where there is most room, and picks it.
func (s *State) add(side *[]int) (refusal string) {
	if len(*side) == maxPoints {
		return fmt.Sprintf("There is room for %d of each kind.", maxPoints)
	}
	points, pixel := s.sides(s.Board).all(), s.Board.pixel(nominalWidth)
	s.Picked = cheapest(s.free(), func(position int) float64 {
		at := pixel(position, false)
		room := 2 * min(at.X, nominalWidth-at.X)
		for _, other := range points {
			room = min(room, picture.Apart(at, pixel(other, false)))
		}
		return -room
	})
	*side = append(*side, s.Picked)
	slices.Sort(*side)
	return ""
}

func (s *State) remove() (refusal string) {
	sides := s.sides(s.Board)
	side := &sides.Demand
	if sides.isSupply(s.Picked) {
		side = &sides.Supply
	}
	switch {
	case s.Picked == 0:
		return "Pick a point first."
	case len(*side) == 1:
		return "One rider and one vehicle must stay."
	case s.Board != Streets && side == &sides.Supply && len(sides.Supply) == len(sides.Demand):
		return "Delete a rider first. " + mirrorImage
	case s.Board.sharesRoad():
		s.unpair(s.Picked)
		s.Removed, s.Held = without(s.Removed, s.Picked), 0
	}
	*side, s.Picked = without(*side, s.Picked), 0
	return ""
}

// Pointing says which point is picked, for a screen reader.
func (s *State) Pointing() string {
	noun := "Rider"
	if s.sides(s.Board).isSupply(s.Picked) {
		noun = "Vehicle"
	}
	switch {
	case s.Picked == 0:
		return ""
	case s.Board == Streets:
		return fmt.Sprintf("%s on street %d, %d tenths along.", noun, s.Picked/10, s.Picked%10)
	case s.Board == Pairs && s.Held == s.Picked:
		return fmt.Sprintf("%s at %d, waiting for a partner.", noun, s.Picked)
	}
	return fmt.Sprintf("%s at %d.", noun, s.Picked)
}
