package lesson

import "fmt"

// Score is how a student stands in one of the two puzzles.
type Score struct {
	// Finished is set once every rider is paired, or just enough vehicles are left out.
	Finished    bool
	Total, Best float64
	// Shown is set if the best was shown on this road before the student had found it.
	Shown bool
}

// Score judges the puzzle of a board, on the road that they share. A board with no puzzle is never finished.
func (s *State) Score(b Board, l Line) Score {
	road := fmt.Sprint(s.Road)
	switch b {
	case Pairs:
		return Score{len(s.Paired) == 2*len(l.Demand), Pairing(s.Paired).Total(), l.Best.Total, s.PairsShown == road}
	case Removal:
		return Score{l.Surplus > 0 && len(s.Removed) == l.Surplus, l.Without(s.Removed).Area, l.Best.Total, s.SparesShown == road}
	}
	return Score{}
}

// Solved reports whether the puzzle is finished, and as well as it can be.
func (c Score) Solved() bool { return c.Finished && c.Total == c.Best }

// String words the score for a student's sheet. It is "" until the puzzle is finished.
func (c Score) String() string {
	text := fmt.Sprintf("%g, where the least is %g", c.Total, c.Best)
	switch {
	case !c.Finished:
		return ""
	case c.Solved():
		text = fmt.Sprintf("%g, the least possible", c.Total)
	}
	if c.Shown {
		text += " (after the answer was shown)"
	}
	return text
}

// NoteShownPairs remembers it if the Pairs board is giving its answer away.
func (s *State) NoteShownPairs() {
	if s.Pairing == "best" && !s.Score(Pairs, s.Line()).Solved() {
		s.PairsShown = fmt.Sprint(s.Road)
	}
}

func (s *State) showSpares() {
	if l := s.Line(); !s.Score(Removal, l).Solved() {
		s.SparesShown = fmt.Sprint(s.Road)
		s.Removed = l.BestRemoval()
	}
}
