// Package lesson holds the instances that a student plays with: how they are
// written in a link, what each gesture does to them, and how they are drawn.
package lesson

import (
	"slices"
	"strconv"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/base/slice"
)

// maxPoints is the most of either side that still fit across a phone.
const maxPoints = 16

// Sides is points on a board. No two share a position, so a position names its point.
type Sides struct{ Demand, Supply []int }

func (c *Sides) all() []int { return slices.Concat(c.Demand, c.Supply) }

func (c *Sides) equal(other Sides) bool {
	return slices.Equal(c.Demand, other.Demand) && slices.Equal(c.Supply, other.Supply)
}

func (c *Sides) isSupply(position int) bool { return slices.Contains(c.Supply, position) }

func (c *Sides) has(position int) bool {
	return c.isSupply(position) || slices.Contains(c.Demand, position)
}

// Cursor is what the student is pointing at, which no link carries. Zero is no position.
type Cursor struct {
	// Board has the ring round Picked, the point that the keys and Remove act on.
	Board  Board
	Picked int
	// Held is the point on the Pairs board that was tapped and waits for a partner.
	Held int
	// AttemptedRoad is the last road whose best total the student has earned.
	AttemptedRoad string
	// PairsShown and SparesShown are the last roads on which a puzzle's answer was shown before it had been found.
	PairsShown, SparesShown string
}

// State is the whole lesson.
type State struct {
	Cursor
	Pull Pull
	// AreaRoad is the Area board's, Town the Streets board's, and Road that of all the others.
	// A road never has more demand than supply, so that the text can say which is spare.
	Road, AreaRoad, Town Sides
	// Paired is the student's own pairs, as a rider's position and then its vehicle's.
	Paired []int
	// Removed is the vehicles that the student left out, from left to right.
	Removed []int
	// Stage counts the steps taken of the scan and the swaps.
	Stage int
	// Pairing and Phase choose what the Pairs and Streets boards show.
	Pairing, Phase string
}

// Read checks the lesson's fields. Pairs and removals that name no point are
// dropped, since typing a new position leaves stale ones behind. A form with only the road
// needs no more than demand-at, supply-at, pairs and pairing.
func Read(r *param.Reader, cursor Cursor) *State {
	s := &State{
		Cursor:  cursor,
		Road:    readSides(r, Pairs, "demand-at", "supply-at"),
		Stage:   r.Whole("stage"),
		Pairing: r.Choice("pairing"),
		Phase:   r.Choice("phase"),
	}
	s.AreaRoad = s.impliedAreaRoad()
	if r.Text("area-demand") != "" && r.Text("area-supply") != "" {
		s.AreaRoad = readSides(r, Area, "area-demand", "area-supply")
	}
	if _, hasTown := r.Values["street-demand"]; hasTown {
		s.Town = readSides(r, Streets, "street-demand", "street-supply")
	}
	for pair := range slices.Chunk(readPositions(r, "pairs"), 2) {
		if len(pair) == 2 && slices.Contains(s.Road.Demand, pair[0]) && s.Road.isSupply(pair[1]) {
			s.join(pair[0], pair[1])
		}
	}
	for _, position := range readPositions(r, "removed") {
		if s.Road.isSupply(position) && !slices.Contains(s.Removed, position) {
			s.Removed = append(s.Removed, position)
		}
	}
	slices.Sort(s.Removed)
	if !s.sides(s.Board).has(s.Picked) {
		s.Picked = 0
	}
	if !s.Road.has(s.Held) {
		s.Held = 0
	}
	return s
}

const mirrorImage = "The lesson needs at least as many vehicles as riders; the opposite case is its mirror image."

func readSides(r *param.Reader, b Board, demandField, supplyField string) Sides {
	taken := map[int]string{}
	side := func(field string) []int {
		positions := readPositions(r, field)
		if len(positions) == 0 || len(positions) > maxPoints {
			r.Fail(field, "Enter from 1 to %d positions.", maxPoints)
			return nil
		}
		for _, position := range positions {
			if !slices.Contains(b.positions(), position) {
				r.Fail(field, "There is no position %d. %s", position, b.positionsHint())
			} else if other := taken[position]; other != "" {
				// Either list may be the one that a link got wrong.
				for _, at := range []string{other, field} {
					r.Fail(at, "Two points are at %d. Give each its own position.", position)
				}
			}
			taken[position] = field
		}
		slices.Sort(positions)
		return positions
	}
	sides := Sides{Demand: side(demandField), Supply: side(supplyField)}
	if b != Streets && len(sides.Demand) > len(sides.Supply) {
		r.Fail(demandField, "%s", mirrorImage)
		r.Fail(supplyField, "Enter at least %d positions.", len(sides.Demand))
	}
	return sides
}

// impliedAreaRoad is the Area board's road where a link gives none. Beside the lesson's opening road it has
// one of its own, which gives no puzzle away. Any other road it shares, as released links expect.
func (s *State) impliedAreaRoad() Sides {
	if s.Road.equal(Sides{Demand: []int{18, 48, 55, 64, 77}, Supply: []int{6, 13, 28, 36, 42, 72, 89, 95}}) {
		return Sides{Demand: []int{30, 55, 65, 75}, Supply: []int{10, 20, 40, 90}}
	}
	return Sides{Demand: slices.Clone(s.Road.Demand), Supply: slices.Clone(s.Road.Supply)}
}

func readPositions(r *param.Reader, field string) (positions []int) {
	for word := range strings.FieldsFuncSeq(r.Text(field), func(c rune) bool { return strings.ContainsRune(",; ", c) }) {
		position, err := strconv.Atoi(word)
		if err != nil {
			r.Fail(field, "%s is not a whole number.", param.Quote(word))
			return nil
		}
		positions = append(positions, position)
	}
	return positions
}

// Fields returns what Read would need to restore the state.
func (s *State) Fields() []param.Pair {
	list := func(name string, positions []int) param.Pair {
		return param.Pair{Name: name, Value: strings.Join(slice.Map(positions, strconv.Itoa), ",")}
	}
	area := s.AreaRoad
	if area.equal(s.impliedAreaRoad()) {
		area = Sides{}
	}
	return []param.Pair{
		list("demand-at", s.Road.Demand), list("supply-at", s.Road.Supply),
		list("area-demand", area.Demand), list("area-supply", area.Supply),
		list("street-demand", s.Town.Demand), list("street-supply", s.Town.Supply),
		list("pairs", s.Paired), list("removed", s.Removed), list("stage", []int{s.Stage}),
		{Name: "pairing", Value: s.Pairing}, {Name: "phase", Value: s.Phase},
	}
}

func (s *State) sides(b Board) *Sides {
	switch b {
	case Streets:
		return &s.Town
	case Area:
		return &s.AreaRoad
	}
	return &s.Road
}
