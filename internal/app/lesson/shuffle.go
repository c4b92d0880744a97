package lesson

import (
	"slices"

	"rbmp/internal/base/rng"
	"rbmp/pkg/procedure"
)

// shuffle scatters the points afresh. The old positions seed the new, so a class
// that starts from one link stays together.
func (s *State) shuffle() {
	sides := s.sides(s.Board)
	var random rng.Stream
	for _, position := range sides.all() {
		random = rng.New(uint64(random), position)
	}
	s.Picked = 0
	if s.Board == Streets {
		sides.scatter(Streets.positions(), &random)
		return
	}
	if s.Board.sharesRoad() {
		s.Paired, s.Removed, s.Stage, s.Held, s.Pairing = nil, nil, 0, 0, "yours"
	}
	const maxDraws, clearEnds = 2000, 3
	for range maxDraws {
		positions := Pairs.positions()
		sides.scatter(positions[clearEnds:len(positions)-clearEnds], &random)
		if l := s.LineOf(s.Board); len(l.Demand) == 1 || l.isPuzzle() { // one rider can make none
			return
		}
	}
}

// isPuzzle reports whether nearest first loses, and whether the spares, if there are any, leave the levels some area and a choice.
func (l Line) isPuzzle() bool {
	hasChoice := slices.ContainsFunc(l.Best.Levels, func(level procedure.Level) bool { return len(level.Crossings) > 1 })
	return l.Nearest().Total() > l.Best.Total && (l.Surplus == 0 || hasChoice && l.Best.Total > l.Best.OutsideArea)
}

// scatter gives each point a position of its own. It keeps a side's points far enough apart for a phone to label, while there is room.
func (c *Sides) scatter(free []int, random *rng.Stream) {
	elbowRoom := 4
	if len(c.Supply) > 10 { // so many would be spread evenly, and nearest first would seldom lose
		elbowRoom = 0
	}
	for _, side := range [][]int{c.Demand, c.Supply} {
		roomy := slices.Clone(free)
		for i := range side {
			if len(roomy) == 0 {
				roomy = slices.Clone(free)
			}
			drawn := roomy[random.IntN(len(roomy))]
			side[i], free = drawn, without(free, drawn)
			roomy = slices.DeleteFunc(roomy, func(position int) bool { return max(position-drawn, drawn-position) <= elbowRoom })
		}
		slices.Sort(side)
	}
}
