// Package fleet simulates vehicles that serve a stream of requests on a street
// network, and finds how many it takes to meet a target for the wait.
//
// Requests are gathered into batches, and each batch is matched with the vehicles. By default a
// vehicle drives to its rider, stands while they board, drives to their destination, and waits there.
// A [Service] may also dispatch ahead, share rides and reposition. There is no congestion or
// turn rule. docs/methods/fleet.md describes the model.
//
// Prepare a network once with [NewArea], and give it a [Demand] to make a [Model].
// That simulates any [Service]. [Size] searches for the fleet.
//
// Times are in seconds, and distances in the unit of the network's lengths.
// Every error that a bad argument causes matches rbmp.ErrInvalid. If a context
// ends, the call that has it soon returns its error.
package fleet

import (
	"cmp"
	"math"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/pkg/graph"
)

const hour = 3600

// Trip is a request to be carried.
type Trip struct {
	Time                float64
	Origin, Destination graph.Point
	// Party is the number of seats that it takes. 0 stands for 1.
	Party int
}

func (t *Trip) party() int { return max(t.Party, 1) }

// Demand says which requests arrive: Trips, Flows, or random ones at a Rate.
// A trial may have up to a million.
type Demand struct {
	// Rate is the mean number of requests an hour, in a Poisson stream from time 0.
	// Those in the first Warmup seconds are served but not counted, and those in the next Period are counted.
	Rate, Warmup, Period float64
	// Trips are in order of time, which is not negative. All are counted.
	Trips []Trip
	// Flows are in order of Start, and all their trips are counted. With a Rate they have no times:
	// each request then belongs to a flow that is drawn by its share of the Trips, as suits a matrix.
	Flows []Flow
	Zones []Zone
	// Opens and Closes, if they differ, make flows with times a day of service: each is a Poisson
	// stream, and the fleet is on duty between these times, within which they should all lie.
	Opens, Closes float64
	// Depots, if there are any, are where vehicles start. One that is listed several times has that many shares
	// of the fleet. When all is over, each vehicle drives back to the nearest. There may be 1,000 different ones.
	Depots []graph.Point
	// Seed fixes each trial's random requests, and where its vehicles start.
	Seed uint64
}

// Service is a fleet and the rules by which it works.
type Service struct {
	// Vehicles is from 1 to 100,000. They start idle, at the depots or else spread as the origins are.
	Vehicles int
	// Speed is the distance driven in a second. In an area with times, those are all
	// scaled so that trips are driven at this speed on average; [Model.Speed] keeps them as they are.
	Speed float64
	// Batch is the time between matchings, the first of which is at that time.
	Batch float64
	// Patience is the longest that a rider waits to be given a vehicle. Once given one, they stay.
	Patience float64
	// Dwell is how long a vehicle stands at the pickup.
	Dwell float64
	// Nearest gives each rider in turn the nearest idle vehicle. Otherwise a batch
	// has as many pairs as can be, at the least total time.
	Nearest bool
	// Radius, unless it is 0, is the longest drive to a rider. Only pairs within it are made.
	Radius float64

	// Reposition, unless it is 0, is how often the vehicles with no stops are matched with
	// the origins of the requests of that last period, and sent there.
	Reposition float64
	// Ahead lets a vehicle that has stops to make be given more. Under Nearest, each rider in turn then gets the cheapest insertion.
	Ahead bool
	// Seats is up to 100, and 0 stands for 1. More than 1 implies Ahead.
	Seats int
	// MaxWait and Detour are the promises under Ahead: a pickup within MaxWait of the request, and
	// a ride that is longer than the direct one by at most the fraction Detour, or by 2 minutes.
	MaxWait, Detour float64
}

// leastDetour is the time that a ride may always be longer by.
const leastDetour = 120

// DispatchesAhead reports whether a vehicle that has stops to make may be given more.
func (s Service) DispatchesAhead() bool { return s.Ahead || s.Seats > 1 }

func (s Service) seats() int { return max(s.Seats, 1) }

// Check refuses a demand or a service that is unusable or beyond the limits. It needs no network, and is quick.
func Check(d Demand, s Service) error {
	if err := cmp.Or(d.check(), s.check()); err != nil {
		return err
	}
	from, to := d.span()
	inUse := to - from - d.emptyTime(max(s.Patience, hour))
	if err := cmp.Or(checkBatches("batch", inUse/s.Batch), checkBatches("patience", (inUse+s.Patience)/s.Batch)); err != nil {
		return err
	}
	// Beyond this, a batch's number would not be exact.
	if to/s.Batch > 1<<50 {
		return invalid("batch", "a batch interval of %g s is too short for times as late as %g s", s.Batch, to)
	}
	queue := d.mostWithin(s.Patience)
	if queue > limit.FleetQueue {
		return invalid("patience", "%s riders could be waiting at once, and the limit is %s: use less patience or fewer requests",
			number.Count(int(queue)), number.Count(limit.FleetQueue))
	}
	if s.Reposition > 0 && d.mostWithin(s.Reposition) > limit.FleetQueue {
		return invalid("reposition", "over %s requests arrive between two repositionings: use a shorter time", number.Count(limit.FleetQueue))
	}
	if s.DispatchesAhead() && d.mostWithin(s.Batch) > limit.FleetBatchAhead {
		return invalid("batch", "over %s requests arrive in one batch, which is the limit when dispatching ahead: use a shorter interval or fewer requests",
			number.Count(limit.FleetBatchAhead))
	}
	return nil
}

func checkBatches(field string, batches float64) error {
	if batches > limit.FleetBatches {
		return invalid(field, "that makes %s batches, and the limit is %s: use a longer batch interval or a shorter time",
			number.Short(math.Ceil(batches)), number.Count(limit.FleetBatches))
	}
	return nil
}

func checkVehicles(vehicles int) error {
	if vehicles < 1 || vehicles > limit.FleetVehicles {
		return invalid("vehicles", "a fleet must have from 1 to %s vehicles, not %d", number.Count(limit.FleetVehicles), vehicles)
	}
	return nil
}

func (s Service) check() error {
	if err := checkVehicles(s.Vehicles); err != nil {
		return err
	}
	if s.Seats < 0 || s.Seats > limit.FleetSeats {
		return invalid("seats", "a vehicle must have from 1 to %d seats, not %d", limit.FleetSeats, s.Seats)
	}
	if s.DispatchesAhead() {
		if err := cmp.Or(positive("longest wait", s.MaxWait), notNegative("detour", s.Detour)); err != nil {
			return err
		}
	}
	return cmp.Or(notNegative("time between repositionings", s.Reposition), positive("speed", s.Speed),
		positive("batch interval", s.Batch), positive("patience", s.Patience),
		notNegative("dwell", s.Dwell), notNegative("radius", s.Radius))
}

func (d Demand) check() error {
	requests, err := d.checkFlows()
	if err != nil {
		return err
	}
	if !(d.Opens >= 0 && d.Closes >= d.Opens && d.Closes <= limit.Length) {
		return invalid("to", "the service opens at %g s and closes at %g s", d.Opens, d.Closes)
	}
	field := "trips"
	switch {
	case len(d.Trips) > 0 && len(d.Flows) > 0:
		return fault.Invalid("give either trips or flows, not both")
	case len(d.Trips) > 0 && d.Rate != 0:
		return fault.Invalid("give either a rate or trips, not both")
	case d.timed():
		requests = math.Round(requests) + float64(len(d.Trips))
	default:
		if err := cmp.Or(positive("rate", d.Rate), positive("period", d.Period), notNegative("warm-up", d.Warmup)); err != nil {
			return err
		}
		field, requests = "rate", math.Round(d.Rate*(d.Warmup+d.Period)/hour)
	}
	if len(d.Flows) > 0 {
		field = "scale"
	}
	if d.isDay() {
		field = "daily"
	}
	if requests > limit.FleetRequests {
		return invalid(field, "that makes %s requests, and the limit is %s", number.Short(requests), number.Count(limit.FleetRequests))
	}
	before := 0.0
	for i, t := range d.Trips {
		if !(t.Time >= before && t.Time <= limit.Length) {
			return invalid(field, "trip %d is at time %g; times must be finite, in order and not negative", i, t.Time)
		}
		if t.Party < 0 {
			return invalid(field, "trip %d has a party of %d", i, t.Party)
		}
		before = t.Time
	}
	return nil
}

// timed reports requests that have times of their own, and not a rate.
func (d Demand) timed() bool { return len(d.Trips) > 0 || (len(d.Flows) > 0 && d.Rate == 0) }

func (d Demand) isDay() bool { return d.Closes > d.Opens && len(d.Flows) > 0 && d.Rate == 0 }

// span returns the times between which requests arrive.
func (d Demand) span() (from, to float64) {
	switch {
	case !d.timed():
		return 0, d.Warmup + d.Period
	case len(d.Trips) > 0:
		return d.Trips[0].Time, d.Trips[len(d.Trips)-1].Time
	}
	for _, f := range d.Flows {
		to = max(to, f.End)
	}
	return d.Flows[0].Start, to
}

// emptyTime adds up what the gaps between requests are longer than a lull by. A trial skips that time.
func (d Demand) emptyTime(lull float64) (empty float64) {
	reached, _ := d.span()
	pass := func(start, end float64) {
		empty += max(start-reached-lull, 0)
		reached = max(reached, end)
	}
	for _, t := range d.Trips {
		pass(t.Time, t.Time)
	}
	for i := 0; i < len(d.Flows) && d.timed(); i++ {
		pass(d.Flows[i].Start, d.Flows[i].End)
	}
	return empty
}

// mostWithin returns the most requests that arrive within so many seconds, or for random ones the mean.
func (d Demand) mostWithin(seconds float64) float64 {
	switch {
	case !d.timed():
		return d.Rate * min(seconds, d.Warmup+d.Period) / hour
	case len(d.Trips) == 0:
		return busiest(d.Flows, seconds)
	}
	most, first := 0, 0
	for i, t := range d.Trips {
		for t.Time-d.Trips[first].Time > seconds {
			first++
		}
		most = max(most, i-first+1)
	}
	return float64(most)
}

// invalid returns an error that names the option at fault, for the page and the command.
func invalid(field, format string, args ...any) error {
	return fault.In(field, fault.Invalid(format, args...))
}

func positive(name string, value float64) error {
	if !(value >= 1/limit.Length && value <= limit.Length) {
		return fault.Invalid("the %s must be above zero and finite, not %g", name, value)
	}
	return nil
}

func notNegative(name string, value float64) error {
	if !(value >= 0 && value <= limit.Length) {
		return fault.Invalid("the %s must be finite and not negative, but is %g", name, value)
	}
	return nil
}
