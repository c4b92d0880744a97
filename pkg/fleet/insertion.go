package fleet

import (
	"rbmp/pkg/fleet/internal/route"
	"rbmp/pkg/graph"
)

// tolerance is the time by which rounding may seem to break a promise.
const tolerance = 1e-6

// fewToFill is a fleet that asks a field about too little of the network for filling it to pay.
const fewToFill = 100

// inserter has the buffers for dispatching ahead.
type inserter struct {
	finder *route.Finder
	// The fields are those of the rider who is being tried.
	toOrigin, fromOrigin, toDestination, fromDestination *route.Field
	near                                                 []int32
	// Each rider of a round has a row of offers, and the insertions that they stand for.
	offers [][]route.Near
	plans  [][]insertion
}

func newInserter(x *route.Index) *inserter {
	in := &inserter{finder: x.NewFinder()}
	in.toOrigin, in.fromOrigin = x.NewFields()
	in.toDestination, in.fromDestination = x.NewFields()
	return in
}

// rider is what an insertion must know of a request.
type rider struct {
	origin graph.Point
	// room is the most seats that may be in use beside the party's own.
	room int16
	// deadline is the latest pickup. The others are times on the road.
	deadline, direct, longestRide float64
}

// ask turns the inserter's fields to a request.
func (o *operation) ask(request int) rider {
	trip, in := &o.trips[request], o.inserter
	origin, destination := o.area.onCosts(trip.Origin), o.area.onCosts(trip.Destination)
	in.toOrigin.MoveTo(origin)
	in.fromOrigin.MoveTo(origin)
	in.toDestination.MoveTo(destination)
	in.fromDestination.MoveTo(destination)
	if !o.searches && len(o.vehicles) > fewToFill {
		in.toOrigin.Fill()
		in.fromDestination.Fill()
	}
	return rider{origin, int16(o.seats() - trip.party()), trip.Time + o.MaxWait, trip.cost / o.pace, o.longestRide(request)}
}

// cheapest returns the best insertion of a rider into a vehicle, if any keeps the seats and every promise, and costs less than a bound.
//
// Its cost is what it adds to the vehicle's time to finish, and to the sum of the riders' times of arrival, counted
// from now. Twice the rider's direct time is taken off, so that a long trip is not passed over for a short one.
//
// No way to a place is quicker than the direct one. So once the vehicle would reach the origin too late from one
// stop it would from all later ones, and likewise the destination (as in LOUD: Buchhold, Sanders and Wagner, 2021).
func (o *operation) cheapest(r *rider, number int32, now, bound float64) (least float64, best insertion, found bool) {
	at, leaves := o.turnAt[number], o.turnTime[number]
	toPickup := o.inserter.toOrigin.Cost(at)
	if leaves+toPickup/o.pace > r.deadline+tolerance {
		return 0, best, false
	}
	v := &o.vehicles[number]
	stops, aboard := v.stops, v.aboard
	if v.free() {
		stops = nil
	}
	least = bound
	for i := 0; ; i++ {
		if aboard <= r.room && o.router.Within(at, r.origin, toPickup, o.Radius) {
			cost, plan := o.cheapestAfter(r, stops, insertion{pickup: i, toPickup: toPickup}, leaves, least+now+2*r.direct)
			if cost -= now + 2*r.direct; plan.dropOff >= 0 && cost < least {
				least, best, found = cost, plan, true
			}
		}
		if i == len(stops) {
			break
		}
		at, leaves, aboard = stops[i].at, o.leaving(&stops[i]), stops[i].aboard
		if leaves > r.deadline+tolerance {
			break
		}
		toPickup = o.inserter.toOrigin.Cost(at)
		if leaves+toPickup/o.pace > r.deadline+tolerance {
			break
		}
	}
	return least, best, found
}

// leaving returns when a vehicle is due to leave a stop.
func (o *operation) leaving(s *stop) float64 {
	if s.isPickup() {
		return s.arrival + o.Dwell
	}
	return s.arrival
}

// cheapestAfter finds the best drop-off for a pickup to which the vehicle leaves at a time. Its cost has nothing taken off.
// If there is none that costs less than a bound, the insertion has a negative dropOff.
func (o *operation) cheapestAfter(r *rider, stops []stop, plan insertion, leaves, bound float64) (least float64, best insertion) {
	in, i := o.inserter, plan.pickup
	boarded := leaves + plan.toPickup/o.pace + o.Dwell
	least, best.dropOff = bound, -1
	if i == len(stops) {
		plan.dropOff = i
		return 2*(boarded+r.direct) - leaves, plan
	}
	// The vehicle cannot finish before the rider has arrived, nor sooner than a dwell later than it would have.
	if arrival := boarded + r.direct; arrival+max(arrival-stops[len(stops)-1].arrival, o.Dwell) >= bound {
		return least, best
	}
	// The stops after the pickup are all delayed by at least this much.
	plan.fromPickup = in.fromOrigin.Cost(stops[i].at)
	early := boarded + plan.fromPickup/o.pace - stops[i].arrival
	delays, kept := delay(stops, i, len(stops), early, early)
	if !kept {
		return least, best
	}
	arrival := boarded + r.direct
	for j := i; arrival <= boarded+r.longestRide+tolerance && arrival+early+delays < least; j++ {
		plan.dropOff = j
		if j == len(stops) {
			if cost := 2*arrival - stops[j-1].arrival + delays; cost < least {
				least, best = cost, plan
			}
			break
		}
		plan.fromDropOff = in.fromDestination.Cost(stops[j].at)
		late := arrival + plan.fromDropOff/o.pace - stops[j].arrival
		if delays, kept := delay(stops, i, j, early, late); kept && arrival+late+delays < least {
			least, best = arrival+late+delays, plan
		}
		if stops[j].aboard > r.room {
			break
		}
		plan.toDropOff = in.toDestination.Cost(stops[j].at)
		arrival = o.leaving(&stops[j]) + early + plan.toDropOff/o.pace
	}
	return least, best
}

// delay puts off the stops from i by early, and those from j by late. It returns the sum
// of what that adds to the drop-offs, and whether every promise is kept.
func delay(stops []stop, i, j int, early, late float64) (sum float64, kept bool) {
	for k := i; k < len(stops); k++ {
		s, by := &stops[k], early
		if k >= j {
			by = late
		}
		if !s.isPickup() {
			sum += by
			if pickup := k - int(s.sincePickup); pickup >= j {
				by -= late
			} else if pickup >= i {
				by -= early
			}
		}
		if by > s.slack+tolerance {
			return 0, false
		}
	}
	return sum, true
}
