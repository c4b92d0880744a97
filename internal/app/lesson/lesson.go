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
}

// State is the whole lesson.
type State struct {
	Cursor
	Pull Pull
	// Road never has more demand than supply, so that the text can say which is spare.
	Road, Town Sides
	// Paired is the student's own pairs, as a rider's position and then its vehicle's.
	Paired []int
	// Removed is the vehicles that the student left out, from left to right.
	Removed []int
	// Stage counts the steps taken of the scan and the swaps.
	Stage int
	// Pairing and Phase choose what the Pairs and Streets boards show.
	Pairing, Phase string
	// skipsPairs is set if the link opens past step 1, or on one step alone.
	skipsPairs bool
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
	s.skipsPairs = r.Text("only") != "" || r.Text("step") != "" && r.Text("step") != "1"
	if _, hasTown := r.Values["street-demand"]; hasTown {
		s.Town = readSides(r, Streets, "street-demand", "street-supply")
	}
	if len(s.Road.Demand) > len(s.Road.Supply) {
		r.Fail("demand-at", "%s", mirrorImage)
		r.Fail("supply-at", "Enter at least %d positions.", len(s.Road.Demand))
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
	return Sides{Demand: side(demandField), Supply: side(supplyField)}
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
	return []param.Pair{
		list("demand-at", s.Road.Demand), list("supply-at", s.Road.Supply),
		list("street-demand", s.Town.Demand), list("street-supply", s.Town.Supply),
		list("pairs", s.Paired), list("removed", s.Removed), list("stage", []int{s.Stage}),
		{Name: "pairing", Value: s.Pairing}, {Name: "phase", Value: s.Phase},
	}
}

func (s *State) sides(b Board) *Sides {
	if b == Streets {
		return &s.Town
	}
	return &s.Road
}
