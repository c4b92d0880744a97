package fleet

import (
	"context"
	"math"
	"slices"
	"sort"

	"rbmp/pkg/fleet/internal/route"
)

// mostScanned is the fleet up to which it is quicker to ask of every vehicle whether it is near a rider, than to search for those that are.
const mostScanned = 1000

// sendAhead is the dispatcher that matches riders with vehicles by their cheapest insertions, round after round.
//
// A stop that is added, like time that passes, opens no insertion that was closed. So a rider with
// no offer is hopeless. A radius is the exception, since a vehicle may yet come within it.
func (o *operation) sendAhead(ctx context.Context, now float64) error {
	o.locateAll(now)
	if !o.Nearest {
		return o.insertAll(ctx, o.askers, now)
	}
	for i := range o.askers {
		if err := o.insertAll(ctx, o.askers[i:i+1], now); err != nil {
			return err
		}
	}
	return nil
}

func (o *operation) locateAll(now float64) {
	for i := range o.vehicles {
		o.locate(int32(i), now)
	}
	if o.searches {
		o.inserter.finder.Place(o.turnAt, nil)
	}
}

// insertAll overwrites its list of riders.
func (o *operation) insertAll(ctx context.Context, riders []int, now float64) error {
	in := o.inserter
	for len(riders) > 0 {
		for len(in.offers) < len(riders) {
			in.offers, in.plans = append(in.offers, nil), append(in.plans, nil)
		}
		pairs, err := o.dispatcher.Cheapest(ctx, len(riders), len(o.vehicles), o.dearest(riders), func(row, count int) []route.Near {
			o.gather(riders[row], row, count, now)
			return in.offers[row]
		})
		if err != nil {
			return err
		}
		for _, p := range pairs {
			chosen := slices.IndexFunc(in.offers[p.Rider], func(offer route.Near) bool { return int(offer.Index) == p.Vehicle })
			o.insert(&o.vehicles[p.Vehicle], riders[p.Rider], in.plans[p.Rider][chosen], now)
		}
		left := riders[:0]
		for row, request := range riders {
			if len(in.offers[row]) == 0 {
				o.hopeless[request] = o.Radius == math.MaxFloat64
			} else if o.Requests[request].Vehicle == Lost {
				left = append(left, request)
			}
		}
		riders = left
	}
	return nil
}

// dearest bounds the cost of inserting any of some riders. Each stop is delayed by at most the time until the
// rider's arrival and the drive back from there to the old route, which is at most a drive across the whole network.
func (o *operation) dearest(riders []int) float64 {
	delay := 0.0
	for _, request := range riders {
		delay = max(delay, o.MaxWait+o.Dwell+o.longestRide(request))
	}
	return float64(o.mostStops+2) * (delay + o.area.index.MostCost(math.MaxFloat64)/o.pace)
}

// gather lists so many of a rider's cheapest offers in one of the inserter's rows, in rising order.
func (o *operation) gather(request, row, count int, now float64) {
	in := o.inserter
	offers, plans := in.offers[row][:0], in.plans[row][:0]
	rider, bound := o.ask(request), math.Inf(1)
	for _, number := range o.candidates(&rider, now) {
		cost, plan, found := o.cheapest(&rider, number, now, bound)
		if !found {
			continue
		}
		kept := min(len(offers), count-1)
		place := sort.Search(kept, func(i int) bool { return offers[i].Cost > cost })
		offers = slices.Insert(offers[:kept], place, route.Near{Cost: cost, Index: number})
		plans = slices.Insert(plans[:kept], place, plan)
		if len(offers) == count {
			bound = offers[count-1].Cost
		}
	}
	in.offers[row], in.plans[row] = offers, plans
}

// candidates lists, in order, at least those vehicles that can reach a rider in time.
func (o *operation) candidates(r *rider, now float64) []int32 {
	if !o.searches {
		return o.idle // which is every vehicle, when they are dispatched ahead
	}
	in := o.inserter
	in.near = in.finder.Around(in.near[:0], r.origin, (r.deadline+tolerance-now)*o.pace)
	slices.Sort(in.near)
	return slices.Compact(in.near)
}
