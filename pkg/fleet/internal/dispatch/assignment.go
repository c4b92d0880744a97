package dispatch

import (
	"math"

	"rbmp/pkg/fleet/internal/route"
)

const unowned = -1

// assignment gives each row its own column at the least total cost, by
// shortest augmenting paths (Jonker and Volgenant, 1987).
//
// A free column has no price, and no price is negative. So a row never gains by
// looking past its nearest free column, and its options may stop there.
type assignment struct {
	chosen  []route.Near // by row
	owner   []int32      // by column
	columns []column
	// The owned columns that the current search has reached are open, and then settled.
	open, settled []int32
}

type column struct {
	price float64
	// reach is the cost of the search's best path to it, +Inf if there is none.
	// That path ends with the step of the given cost from row.
	reach, cost float64
	row         int32
	settled     bool
}

func (a *assignment) reset(rows, columns int) {
	a.chosen = resize(a.chosen, rows)
	a.owner = resize(a.owner, columns)
	for i := range a.owner {
		a.owner[i] = unowned
	}
}

// solve needs at least as many columns as rows. It gives up, and returns false, if options returns nil.
func (a *assignment) solve(rows, columns int, options func(row int32) []route.Near) bool {
	a.reset(rows, columns)
	a.columns = resize(a.columns, columns)
	for row := range int32(rows) {
		if !a.add(row, options) {
			return false
		}
	}
	return true
}

// add finds the cheapest chain of exchanges that gives one more row a column, and makes them.
func (a *assignment) add(start int32, options func(row int32) []route.Near) bool {
	a.open, a.settled = a.open[:0], a.settled[:0]
	best, last, free := math.Inf(1), start, route.Near{}
	for row, base := start, 0.0; ; {
		candidates := options(row)
		if candidates == nil {
			return false
		}
		for _, near := range candidates {
			switch reach := base + near.Cost; {
			case reach >= best:
			case a.owner[near.Index] == unowned:
				best, last, free = reach, row, near
			default:
				a.offer(row, near, reach)
			}
		}
		next := a.settle(best)
		if next == unowned {
			break
		}
		row = a.owner[next]
		base = a.columns[next].reach - a.columns[next].price - a.chosen[row].Cost
	}
	a.columns[free.Index] = column{reach: math.Inf(1)}
	a.exchange(start, last, free)
	a.reprice(best)
	return true
}

func (a *assignment) offer(row int32, near route.Near, reach float64) {
	c := &a.columns[near.Index]
	reach += c.price
	if c.settled || reach >= c.reach {
		return
	}
	if math.IsInf(c.reach, 1) {
		a.open = append(a.open, near.Index)
	}
	c.reach, c.cost, c.row = reach, near.Cost, row
}

// settle closes and returns the open column of least reach, or unowned if none is below the limit.
func (a *assignment) settle(limit float64) int32 {
	place := -1
	for i, index := range a.open {
		if a.columns[index].reach < limit {
			place, limit = i, a.columns[index].reach
		}
	}
	if place < 0 {
		return unowned
	}
	index := a.open[place]
	a.open[place] = a.open[len(a.open)-1]
	a.open = a.open[:len(a.open)-1]
	a.columns[index].settled = true
	a.settled = append(a.settled, index)
	return index
}

// exchange gives a row a new column, and passes its old one back along the path to start.
func (a *assignment) exchange(start, row int32, near route.Near) {
	for {
		old := a.chosen[row].Index
		a.chosen[row] = near
		a.owner[near.Index] = row
		if row == start {
			return
		}
		row, near = a.columns[old].row, route.Near{Cost: a.columns[old].cost, Index: old}
	}
}

// reprice makes every row content with its column again, and clears the search's marks.
func (a *assignment) reprice(pathCost float64) {
	for _, index := range a.settled {
		c := &a.columns[index]
		*c = column{price: c.price + pathCost - c.reach, reach: math.Inf(1)}
	}
	for _, index := range a.open {
		a.columns[index].reach = math.Inf(1)
	}
}
