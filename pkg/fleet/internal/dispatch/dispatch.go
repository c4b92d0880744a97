// Package dispatch pairs the riders of one batch with the idle vehicles.
//
// A fleet matches thousands of small batches, and [graph.Matcher] visits the whole
// network for each. So small batches are solved as assignment problems, on
// costs from a table or from short searches. Every way is exact, and the
// choice among them depends on the batch alone.
package dispatch

import (
	"context"
	"math"
	"slices"

	"rbmp/pkg/fleet/internal/route"
	"rbmp/pkg/graph"
)

// Pair is a match, by index, and its cost.
type Pair struct {
	Rider, Vehicle int
	Cost           float64
}

// Batch is riders and the vehicles that are free to fetch them.
type Batch struct {
	Riders, Vehicles []graph.Point
	// Delays is nil, or has what each vehicle's drive to its point still costs. Only one that is bound for a node may have any.
	Delays []float64
	// Passed is nil, or counts the batches in which each rider has been passed over.
	Passed []int
	// Radius is the longest distance from a vehicle's point to its rider. It is math.MaxFloat64 for no limit.
	Radius float64
}

func (b *Batch) delay(vehicle int) float64 {
	if b.Delays == nil {
		return 0
	}
	return b.Delays[vehicle]
}

func (b *Batch) passed(rider int32) int {
	if b.Passed == nil {
		return 0
	}
	return b.Passed[rider]
}

// Dispatcher keeps its buffers between batches, so each goroutine needs its own.
// The pairs that it returns last until its next call.
type Dispatcher struct {
	network *graph.Network
	index   *route.Index
	finder  *route.Finder
	// Each matcher is made for the first batch that needs it. The second is for delays.
	matcher, spurred *graph.Matcher
	spurLength       float64
	spurOf           []int
	spurPoints       []graph.Point
	// mostLookups and mostSearching are the work at which the matcher would have been as quick.
	mostLookups, mostSearching int

	assignment            assignment
	origins, destinations []route.End
	// rows are the assignment's options. They lie in cells.
	rows  [][]route.Near
	cells []route.Near
	pairs []Pair
}

// New returns a dispatcher for a network and its index.
func New(g *graph.Network, index *route.Index) *Dispatcher {
	d := &Dispatcher{network: g, index: index, finder: index.NewFinder(), mostSearching: 2 * len(g.Edges)}
	if index.Tabulated() {
		d.mostLookups = min(6*len(g.Edges)+512, 1<<16)
	}
	return d
}

// Optimal makes as many pairs as can be within the radius, at the least total cost.
//
// If the radius rules out the best pairs of all, the riders who have been passed over most come first. Few
// vehicles come within reach of such riders, and at the least total each would go to a nearer newcomer.
func (d *Dispatcher) Optimal(ctx context.Context, b *Batch) ([]Pair, error) {
	d.pairs = d.pairs[:0]
	if !d.assignByTable(b) && !d.assignBySearch(b) {
		if err := d.match(ctx, b); err != nil {
			return nil, err
		}
	}
	// The best pairs of all are also the best within a radius that they keep to.
	if b.Radius < math.MaxFloat64 && slices.ContainsFunc(d.pairs, func(p Pair) bool { return !d.within(b, p) }) {
		d.pairs = d.pairs[:0]
		d.assignWithin(ctx, b)
		return d.pairs, ctx.Err()
	}
	return d.pairs, nil
}

func (d *Dispatcher) within(b *Batch, p Pair) bool {
	return d.finder.Within(b.Vehicles[p.Vehicle], b.Riders[p.Rider], p.Cost-b.delay(p.Vehicle), b.Radius)
}

// lookUp prepares the points for the table, and reports whether the batch is small enough for that.
func (d *Dispatcher) lookUp(b *Batch) bool {
	riders, vehicles := b.Riders, b.Vehicles
	if len(riders) > d.mostLookups/max(len(vehicles), 1) || d.mostLookups == 0 {
		return false
	}
	d.origins = d.index.Origins(d.origins, vehicles)
	for i, delay := range b.Delays {
		d.origins[i].Delay(delay)
	}
	d.destinations = d.index.Destinations(d.destinations, riders)
	d.cells = resize(d.cells, len(riders)*len(vehicles))
	return true
}

func (d *Dispatcher) assignByTable(b *Batch) bool {
	if !d.lookUp(b) {
		return false
	}
	few, many := d.destinations, d.origins
	fewRiders := len(b.Riders) <= len(b.Vehicles)
	if !fewRiders {
		few, many = many, few
	}
	d.rows = resize(d.rows, len(few))
	for i := range few {
		d.rows[i] = d.cells[i*len(many):][:len(many)]
		d.index.Row(d.rows[i], &few[i], many, fewRiders)
	}
	d.assignment.solve(len(few), len(many), func(row int32) []route.Near { return d.rows[row] })
	d.collect(fewRiders, len(many))
	return true
}

// assignBySearch suits few riders among many vehicles. It gives up if the searches grow long.
func (d *Dispatcher) assignBySearch(b *Batch) bool {
	if 2*len(b.Riders) > len(b.Vehicles) {
		return false
	}
	return d.search(b, math.MaxFloat64, 0, func() bool { return d.finder.Work > d.mostSearching+2*len(b.Vehicles) })
}

// assignWithin lets each rider go without, at a cost above that of any set of pairs.
func (d *Dispatcher) assignWithin(ctx context.Context, b *Batch) {
	dearest := d.index.MostCost(b.Radius)
	if b.Delays != nil {
		dearest += slices.Max(b.Delays)
	}
	d.search(b, b.Radius, float64(min(len(b.Riders), len(b.Vehicles))+1)*dearest+1, func() bool { return ctx.Err() != nil })
}

// search assigns the riders by searches from them, unless told to give up. A rider with no free vehicle
// within the radius may take a column of its own, at a forfeit for each batch that they have been in.
func (d *Dispatcher) search(b *Batch, radius, forfeit float64, giveUp func() bool) bool {
	d.finder.Place(b.Vehicles, b.Delays)
	d.cells = d.cells[:0]
	d.rows = resize(d.rows, len(b.Riders))
	clear(d.rows)
	solved := d.assignment.solve(len(b.Riders), len(b.Vehicles)+len(b.Riders), func(rider int32) []route.Near {
		row, owner := d.rows[rider], d.assignment.owner
		endsFree := func(row []route.Near) bool { return len(row) > 0 && owner[row[len(row)-1].Index] == unowned }
		if endsFree(row) {
			return row
		}
		if giveUp() {
			return nil
		}
		start := len(d.cells)
		d.cells = d.finder.Nearest(d.cells, b.Riders[rider], owner, radius)
		if !endsFree(d.cells[start:]) {
			d.cells = append(d.cells, route.Near{Cost: forfeit * float64(1+b.passed(rider)), Index: int32(len(b.Vehicles)) + rider})
		}
		d.rows[rider] = d.cells[start:]
		return d.rows[rider]
	})
	if solved {
		d.collect(true, len(b.Vehicles))
	}
	return solved
}

// Cheapest makes as many pairs as can be, at the least total cost, from riders' offers of vehicles. No offer costs more than size, or less than its negative.
//
// offers returns so many of a rider's cheapest, in rising order, or all if there are fewer. More are asked for only once those are all taken.
func (d *Dispatcher) Cheapest(ctx context.Context, riders, vehicles int, size float64, offers func(rider, count int) []route.Near) ([]Pair, error) {
	const atFirst, growth = 3, 4
	d.pairs, d.cells, d.rows = d.pairs[:0], d.cells[:0], resize(d.rows, riders)
	clear(d.rows)
	solved := d.assignment.solve(riders, vehicles+riders, func(rider int32) []route.Near {
		for !slices.ContainsFunc(d.rows[rider], func(n route.Near) bool { return d.assignment.owner[n.Index] == unowned }) {
			if ctx.Err() != nil {
				return nil
			}
			start, count := len(d.cells), max(growth*len(d.rows[rider]), atFirst)
			d.cells = append(d.cells, offers(int(rider), count)...)
			if len(d.cells)-start < count { // the rider may go without, at a cost above that of any set of pairs
				d.cells = append(d.cells, route.Near{Cost: float64(2*riders)*size + 1, Index: int32(vehicles) + rider})
			}
			d.rows[rider] = d.cells[start:]
		}
		return d.rows[rider]
	})
	if solved {
		d.collect(true, vehicles)
	}
	return d.pairs, ctx.Err()
}

// collect lists the pairs of the rows that have one of the first columns.
func (d *Dispatcher) collect(rowsAreRiders bool, columns int) {
	for row, chosen := range d.assignment.chosen {
		if int(chosen.Index) >= columns {
			continue
		}
		pair := Pair{row, int(chosen.Index), chosen.Cost}
		if !rowsAreRiders {
			pair.Rider, pair.Vehicle = pair.Vehicle, pair.Rider
		}
		d.pairs = append(d.pairs, pair)
	}
}

// Nearest gives each rider in turn the nearest vehicle that is left, if that is within the radius.
func (d *Dispatcher) Nearest(ctx context.Context, b *Batch) ([]Pair, error) {
	riders, vehicles := b.Riders, b.Vehicles
	d.pairs = d.pairs[:0]
	d.assignment.reset(0, len(vehicles))
	owner := d.assignment.owner
	tabulated := d.lookUp(b)
	if !tabulated {
		d.finder.Place(vehicles, b.Delays)
	}
	for rider := 0; rider < len(riders) && len(d.pairs) < len(vehicles); rider++ {
		if tabulated {
			d.cells = d.cells[:len(vehicles)]
			d.index.Row(d.cells, &d.destinations[rider], d.origins, true)
		} else {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			d.cells = d.finder.Nearest(d.cells[:0], riders[rider], owner, b.Radius)
		}
		best := route.Near{Cost: math.Inf(1)}
		for _, near := range d.cells {
			if near.Cost < best.Cost && owner[near.Index] == unowned && d.within(b, Pair{rider, int(near.Index), near.Cost}) {
				best = near
			}
		}
		if !math.IsInf(best.Cost, 1) {
			owner[best.Index] = int32(rider)
			d.pairs = append(d.pairs, Pair{rider, int(best.Index), best.Cost})
		}
	}
	return d.pairs, nil
}

// resize returns a slice of cost n, with any contents.
func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
