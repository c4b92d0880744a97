package study

import "rbmp/internal/base/unit"

// The page shows every distance between pairs in the natural unit of its headline. This file says which that is.

// Scale is that of the exact distance.
func (l *Line) Scale() unit.Scale { return l.Unit.ScaleFor(l.Expected) }

// Scale is that of the answer or, until there is one, of our formula.
func (n *Network) Scale() unit.Scale {
	switch {
	case n.Expected != nil:
		return n.Unit.ScaleFor(*n.Expected)
	case n.Formula != nil:
		return n.Unit.ScaleFor(n.Formula.Value)
	}
	return n.Unit.AsGiven()
}

// Scale is that of the distance with the fewest vehicles.
func (z *Size) Scale() unit.Scale { return z.Unit.ScaleFor(z.Expected) }

// Scale is that of the mean pair.
func (m *Match) Scale() unit.Scale { return m.Unit.ScaleFor(m.Mean) }
