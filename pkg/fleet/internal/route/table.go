package route

import (
	"math"
	"slices"

	"rbmp/pkg/graph"
)

// End is one end of a drive, ready for look-ups in the table.
type End struct {
	point graph.Point
	delay float64
	// The nodes of the gates are given as parts of a cell, which add up.
	gates [2]gate
}

// Tabulated reports whether the table covers the whole network. Only then may Row be used.
func (x *Index) Tabulated() bool { return !x.contracted }

// Origins prepares points at which drives begin. It reuses the room of ends.
func (x *Index) Origins(ends []End, points []graph.Point) []End {
	return x.ends(ends, points, forward, 1)
}

// Delay adds a cost to every drive from an origin.
func (e *End) Delay(cost float64) {
	e.delay = cost
	e.gates[0].cost += cost
	e.gates[1].cost += cost
}

// Destinations prepares points at which drives end. It reuses the room of ends.
func (x *Index) Destinations(ends []End, points []graph.Point) []End {
	return x.ends(ends, points, backward, int32(len(x.core)))
}

// ends is gates for many points. It sets the fields one by one, since copying whole gates takes several times as long.
func (x *Index) ends(ends []End, points []graph.Point, direction int, stride int32) []End {
	ends = slices.Grow(ends[:0], len(points))[:len(points)]
	for i, p := range points {
		s, end := &x.streets[p.Edge], &ends[i]
		end.point, end.delay = p, 0
		end.gates[0].cost, end.gates[0].node = p.Offset, x.rank[s.from]*stride
		end.gates[1].cost, end.gates[1].node = s.cost-p.Offset, x.rank[s.to]*stride
		s.bar(&end.gates[direction])
	}
	return ends
}

// Row fills row with the drives between one end and each of many. If inward,
// the one is from Destinations and the many from Origins; otherwise it is the reverse.
func (x *Index) Row(row []Near, one *End, many []End, inward bool) {
	first, second := x.table[one.gates[0].node:], x.table[one.gates[1].node:]
	toFirst, toSecond := one.gates[0].cost, one.gates[1].cost
	row = row[:len(many)]
	for i := range many {
		a, b := &many[i].gates[0], &many[i].gates[1]
		cost := least(
			toFirst+least(first[a.node]+a.cost, first[b.node]+b.cost),
			toSecond+least(second[a.node]+a.cost, second[b.node]+b.cost))
		row[i] = Near{cost, int32(i)}
	}
	for i := range many {
		if many[i].point.Edge != one.point.Edge {
			continue
		}
		from, to := one.point, many[i].point
		if inward {
			from, to = to, from
		}
		row[i].Cost = min(row[i].Cost, one.delay+many[i].delay+x.along(from, to))
	}
}

// least is min for values that are not negative, whose bits are in the same order as
// they are. In WebAssembly min of floats is a call, and a branch here is a toss of a coin.
func least(a, b float64) float64 {
	return math.Float64frombits(min(math.Float64bits(a), math.Float64bits(b)))
}
