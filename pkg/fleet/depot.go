package fleet

import (
	"math"
	"slices"

	"rbmp/internal/base/heap"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/pkg/graph"
)

// depot is a place where vehicles start, and its shares of the fleet.
type depot struct {
	at     graph.Point
	shares int
}

func (m *Model) placeDepots() error {
	for n, at := range m.demand.Depots {
		if err := m.area.checkPoint("depot", n, at); err != nil {
			return err
		}
		i := slices.IndexFunc(m.depots, func(d depot) bool { return d.at == at })
		switch {
		case i >= 0:
			m.depots[i].shares++
		case len(m.depots) == limit.FleetDepots:
			return invalid("depots", "there are more than %s depots, which is the limit", number.Count(limit.FleetDepots))
		default:
			m.depots = append(m.depots, depot{at, 1})
		}
	}
	return nil
}

// fromDepots shares a fleet out one vehicle at a time, by Sainte-Laguë's rule. A fleet as large as the shares gets just those.
func (m *Model) fromDepots(vehicles int) []graph.Point {
	var turns heap.Heap[int32]
	for i, d := range m.depots {
		turns.Push(1/float64(d.shares), int32(i))
	}
	starts, given := make([]graph.Point, vehicles), make([]int, len(m.depots))
	for v := range starts {
		i := turns.Pop().Item
		starts[v] = m.depots[i].at
		given[i]++
		turns.Push(float64(2*given[i]+1)/float64(m.depots[i].shares), i)
	}
	return starts
}

// sendHome logs each vehicle's drive to its nearest depot, from a time on.
func (o *operation) sendHome(depots []depot, after float64) {
	_, field := o.area.index.NewFields()
	for i := range o.vehicles {
		v := &o.vehicles[i]
		if v.at == o.area.onCosts(o.starts[i]) {
			continue
		}
		field.MoveTo(v.at)
		home := stop{request: nobody, purpose: Returning, cost: math.Inf(1)}
		for _, d := range depots {
			at := o.area.onCosts(d.at)
			if cost := field.Cost(at); cost < home.cost {
				home.at, home.cost = at, cost
			}
		}
		v.since = max(v.since, after)
		o.sendTo(v, home)
		o.drive(v, math.Inf(1))
	}
}
