package fleet

import (
	"slices"

	"rbmp/pkg/fleet/internal/route"
	"rbmp/pkg/graph"
)

// Purpose is what a vehicle drives a leg for.
type Purpose uint8

// The purposes. A vehicle is Carrying whenever it has a rider aboard, even on its way to another.
const (
	Fetching Purpose = iota
	Carrying
	Repositioning
	Returning
)

// nobody is the request of a stop that is for no rider.
const nobody = -1

// stop is a place that a vehicle is bound for. Points are on the area's costs.
type stop struct {
	at graph.Point
	// cost is that of the drive from the stop before, and arrival is when that ends.
	cost, arrival float64
	// slack is how much later the vehicle may arrive without breaking the rider's promise.
	// At a drop-off whose pickup is still to come, it is how much more it may be delayed than that pickup.
	slack float64
	// boarded, at a drop-off, is when its ride starts.
	boarded float64
	request int32
	// seats is the number taken here, or less those given up. aboard is the number in use afterwards.
	seats, aboard int16
	// sincePickup, at a drop-off, counts the stops back to its pickup. Beyond the first stop, that is done.
	sincePickup int16
	// purpose is set only for a stop that is for no rider.
	purpose Purpose
}

func (s *stop) isPickup() bool { return s.seats > 0 }

// vehicle is a list of stops, and the leg to the first of them.
type vehicle struct {
	number int32
	aboard int16
	// The leg began at a place and a time, with a dwell if the vehicle had just picked up.
	dwells bool
	at     graph.Point
	since  float64
	stops  []stop
	// course follows the leg's route, once that has been needed.
	course route.Course
}

// free reports whether the vehicle has no rider to fetch or to carry.
func (v *vehicle) free() bool { return len(v.stops) == 0 || v.stops[0].request == nobody }

// leg is a vehicle's drive from the end of its last, to a stop or to where it changed course.
type leg struct {
	to graph.Point
	// start comes before any dwell.
	start, end, distance float64
	// request is that of the stop that it was bound for.
	vehicle, request int32
	aboard           int16
	purpose          Purpose
	dwells, toPickup bool
	// arrives is set unless the vehicle changed course.
	arrives bool
}

// departure returns when a vehicle sets off on its leg.
func (o *operation) departure(v *vehicle) float64 {
	if v.dwells {
		return v.since + o.Dwell
	}
	return v.since
}

// drive makes the stops that a vehicle has reached by now.
func (o *operation) drive(v *vehicle, now float64) {
	for len(v.stops) > 0 && v.stops[0].arrival <= now {
		s := &v.stops[0]
		distance := s.cost
		if o.area.timed() {
			_, distance = o.router.Drive(v.at, s.at)
		}
		o.endLeg(v, s.at, s.arrival, distance)
		o.log[len(o.log)-1].arrives = true
		v.dwells, v.aboard = s.isPickup(), s.aboard
		v.stops = slices.Delete(v.stops, 0, 1)
	}
}

// endLeg logs a vehicle's leg, and begins the next.
func (o *operation) endLeg(v *vehicle, at graph.Point, end, distance float64) {
	s := &v.stops[0]
	purpose := s.purpose
	if v.aboard > 0 {
		purpose = Carrying
	}
	o.log = append(o.log, leg{at, v.since, end, distance, v.number, s.request, v.aboard, purpose, v.dwells, s.isPickup(), false})
	v.at, v.since, v.dwells = at, end, false
	v.course.Clear()
}

// turn returns where and when a vehicle can first change course. That is its next junction,
// or where it is if it is standing, or if it will stop before it reaches one.
func (o *operation) turn(v *vehicle, now float64) (at graph.Point, when float64) {
	departure := o.departure(v)
	if len(v.stops) == 0 || departure >= now {
		return v.at, max(departure, now)
	}
	if !v.course.IsSet() {
		o.router.SetCourse(&v.course, v.at, v.stops[0].at)
	}
	spent := (now - departure) * o.pace
	at, cost := o.router.Turn(&v.course, spent)
	return at, now + (cost-spent)/o.pace
}

// divert ends a vehicle's leg at its turn, so that it can be given another first stop. It forgets a place that it was only moving to.
func (o *operation) divert(v *vehicle, now float64) {
	switch {
	case len(v.stops) == 0:
		v.since = max(v.since, now)
	case o.departure(v) < now:
		at, when := o.turn(v, now)
		_, distance := o.router.Drive(v.at, at)
		o.endLeg(v, at, when, distance)
	}
	if v.free() {
		v.stops = v.stops[:0]
	}
}

// sendTo gives a vehicle with no stops one that is for no rider.
func (o *operation) sendTo(v *vehicle, s stop) {
	if s.cost > 0 {
		s.arrival = v.since + s.cost/o.pace
		v.stops = append(v.stops, s)
	}
}

// insertion puts a rider's pickup before one of a vehicle's stops, and the drop-off before the same or a later one.
type insertion struct {
	pickup, dropOff int
	// These are the costs of the new drives. If the two are neighbours, the drive between them is the direct one.
	toPickup, fromPickup, toDropOff, fromDropOff float64
}

// insert gives a vehicle a request.
func (o *operation) insert(v *vehicle, request int, in insertion, now float64) {
	r := &o.Requests[request]
	r.Vehicle, r.Decided = int(v.number), now
	if in.pickup == 0 {
		o.divert(v, now)
	}
	if in.dropOff < len(v.stops) {
		v.stops[in.dropOff].cost = in.fromDropOff
	}
	if in.pickup < in.dropOff {
		v.stops[in.pickup].cost = in.fromPickup
	} else {
		in.toDropOff = o.trips[request].cost
	}
	seats := int16(r.party())
	v.stops = slices.Insert(v.stops, in.dropOff, stop{at: o.area.onCosts(r.Destination), cost: in.toDropOff, request: int32(request), seats: -seats})
	v.stops = slices.Insert(v.stops, in.pickup, stop{at: o.area.onCosts(r.Origin), cost: in.toPickup, request: int32(request), seats: seats})
	o.mostStops = max(o.mostStops, len(v.stops))
	o.schedule(v)
}

// schedule works out all that follows from the order and the costs of a vehicle's stops.
func (o *operation) schedule(v *vehicle) {
	clock, aboard := o.departure(v), v.aboard
	for i := range v.stops {
		s := &v.stops[i]
		aboard += s.seats
		s.arrival, s.aboard = clock+s.cost/o.pace, aboard
		clock = s.arrival
		if s.isPickup() {
			s.slack = o.Requests[s.request].Time + o.MaxWait - s.arrival
			clock += o.Dwell
			continue
		}
		pickup := slices.IndexFunc(v.stops[:i], func(other stop) bool { return other.request == s.request })
		s.sincePickup = int16(i - pickup)
		if pickup >= 0 {
			s.boarded = v.stops[pickup].arrival + o.Dwell
		}
		s.slack = s.boarded + o.longestRide(int(s.request)) - s.arrival
	}
}

func (o *operation) longestRide(request int) float64 {
	direct := o.trips[request].cost / o.pace
	return direct + max(float64(o.Detour*direct), leastDetour)
}
