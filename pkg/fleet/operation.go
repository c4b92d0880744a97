package fleet

import (
	"cmp"
	"context"
	"math"
	"slices"

	"rbmp/internal/base/heap"
	"rbmp/pkg/fleet/internal/dispatch"
	"rbmp/pkg/graph"
)

// operation is the state of a trial between batches.
type operation struct {
	*Trial
	Service
	*workspace
	trips    []measuredTrip
	vehicles []vehicle
	// dispatch gives vehicles to as many of the waiting riders as its rule allows.
	dispatch func(ctx context.Context, now float64) error

	// searches is set if the vehicles near a rider are found by a search, when they are dispatched ahead.
	searches bool

	// arrived counts the requests made so far, and waiting lists those without a vehicle, oldest first.
	arrived int
	waiting []int
	// hopeless marks the requests that no vehicle will ever be able to take.
	hopeless []bool
	// turnAt and turnTime have each vehicle's turn, as of the last call to locate.
	turnAt   []graph.Point
	turnTime []float64
	// Unless vehicles are dispatched ahead, idle lists those that are free, and busy holds the others by the time at which they will be.
	idle []int32
	busy heap.Heap[int32]
	// mostStops is the longest that any vehicle's list has been.
	mostStops int
	// batch and askers are buffers: the points of a matching, and the requests that are its riders.
	batch  dispatch.Batch
	askers []int
}

func (m *Model) newOperation(s Service, trips []measuredTrip, starts []graph.Point, w *workspace) (*operation, error) {
	pace, err := m.pace(s)
	t := &Trial{Requests: make([]Request, len(trips)), area: m.area, service: s, starts: starts, pace: pace, log: make([]leg, 0, 2*len(trips))}
	o := &operation{
		Trial: t, Service: s, workspace: w, trips: trips, hopeless: make([]bool, len(trips)),
		vehicles: make([]vehicle, len(starts)), turnAt: make([]graph.Point, len(starts)), turnTime: make([]float64, len(starts)),
	}
	for i := range trips {
		t.Requests[i] = Request{Trip: trips[i].Trip, Length: trips[i].distance, Vehicle: Lost, Flow: trips[i].flow}
		o.hopeless[i] = trips[i].party() > s.seats()
	}
	stops := make([]stop, 2*len(starts))
	for i, start := range starts {
		o.turnAt[i] = m.area.onCosts(start)
		o.vehicles[i] = vehicle{number: int32(i), at: o.turnAt[i], stops: stops[2*i : 2*i : 2*i+2]}
		o.idle = append(o.idle, int32(i))
	}
	o.Radius = cmp.Or(o.Radius, math.MaxFloat64)
	o.dispatch = o.sendIdle
	if s.DispatchesAhead() {
		o.dispatch, o.searches = o.sendAhead, len(starts) > mostScanned
		if w.inserter == nil {
			w.inserter = newInserter(m.area.index)
		}
	}
	return o, err
}

func (o *operation) run(ctx context.Context, progress Progress) error {
	// Vehicles are repositioned at every so many batches.
	period := max(math.Ceil(o.Reposition/o.Batch-1e-9), 1)
	for batch := 1.0; o.arrived < len(o.Requests) || len(o.waiting) > 0; batch++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		if len(o.waiting) == 0 {
			// Nothing happens until the next request, or the next repositioning.
			next := math.Floor(o.Requests[o.arrived].Time / o.Batch)
			if o.Reposition > 0 && o.arrived > 0 && batch-o.Requests[o.arrived-1].Time/o.Batch <= 2*period {
				next = min(next, period*math.Ceil(batch/period))
			}
			batch = max(batch, next)
		}
		// The conversion keeps some processors from fusing the product into later sums, and so rounding differently.
		now := float64(batch * o.Batch)
		o.advance(now)
		if err := o.match(ctx, now); err != nil {
			return err
		}
		if o.Reposition > 0 && math.Mod(batch, period) == 0 {
			if err := o.reposition(ctx, now); err != nil {
				return err
			}
		}
		progress.report(float64(o.arrived) / float64(len(o.Requests)))
	}
	for i := range o.vehicles {
		o.drive(&o.vehicles[i], math.Inf(1))
	}
	return nil
}

// advance lets riders come and give up, and vehicles come free.
func (o *operation) advance(now float64) {
	for ; o.arrived < len(o.Requests) && o.Requests[o.arrived].Time <= now; o.arrived++ {
		o.waiting = append(o.waiting, o.arrived)
	}
	for len(o.waiting) > 0 && now-o.Requests[o.waiting[0]].Time > o.Patience {
		o.Requests[o.waiting[0]].Decided = now
		o.waiting = o.waiting[1:]
	}
	for len(o.busy) > 0 && o.busy[0].Key <= now {
		number := o.busy.Pop().Item
		o.locate(number, now)
		o.idle = append(o.idle, number)
	}
}

// locate brings a vehicle up to now, and notes its turn.
func (o *operation) locate(number int32, now float64) {
	v := &o.vehicles[number]
	o.drive(v, now)
	o.turnAt[number], o.turnTime[number] = o.turn(v, now)
}

func (o *operation) match(ctx context.Context, now float64) error {
	o.askers = o.askers[:0]
	for _, request := range o.waiting {
		if !o.hopeless[request] {
			o.askers = append(o.askers, request)
		}
	}
	if len(o.askers) == 0 {
		return nil
	}
	err := o.dispatch(ctx, now)
	o.waiting = slices.DeleteFunc(o.waiting, func(request int) bool { return o.Requests[request].Vehicle != Lost })
	return err
}

// sendIdle is the dispatcher that gives riders only vehicles that are free.
func (o *operation) sendIdle(ctx context.Context, now float64) error {
	if len(o.idle) == 0 {
		return nil
	}
	b := &o.batch
	*b = dispatch.Batch{Riders: b.Riders[:0], Vehicles: b.Vehicles[:0], Delays: b.Delays[:0], Passed: b.Passed[:0], Radius: o.Radius}
	for _, request := range o.askers {
		b.Riders = append(b.Riders, o.area.onCosts(o.trips[request].Origin))
		b.Passed = append(b.Passed, int((now-o.trips[request].Time)/o.Batch))
	}
	for _, number := range o.idle {
		if o.Reposition > 0 {
			o.locate(number, now)
			b.Delays = append(b.Delays, (o.turnTime[number]-now)*o.pace)
		}
		b.Vehicles = append(b.Vehicles, o.turnAt[number])
	}
	rule := o.dispatcher.Optimal
	if o.Nearest {
		rule = o.dispatcher.Nearest
	}
	pairs, err := rule(ctx, b)
	if err != nil {
		return err
	}
	const gone = -1
	for _, p := range pairs {
		v := &o.vehicles[o.idle[p.Vehicle]]
		if b.Delays != nil {
			p.Cost = max(p.Cost-b.Delays[p.Vehicle], 0)
		}
		o.insert(v, o.askers[p.Rider], insertion{toPickup: p.Cost}, now)
		o.busy.Push(v.stops[1].arrival, v.number)
		o.idle[p.Vehicle] = gone
	}
	o.idle = slices.DeleteFunc(o.idle, func(number int32) bool { return number == gone })
	return nil
}

// reposition matches the free vehicles with the origins of the latest requests, and stops those that are left over.
func (o *operation) reposition(ctx context.Context, now float64) error {
	b, free := dispatch.Batch{Radius: math.MaxFloat64}, []*vehicle(nil)
	for i := range o.vehicles {
		v := &o.vehicles[i]
		o.drive(v, now)
		if v.free() {
			o.divert(v, now)
			free, b.Vehicles = append(free, v), append(b.Vehicles, v.at)
		}
	}
	for i := o.arrived - 1; i >= 0 && o.trips[i].Time > now-o.Reposition; i-- {
		b.Riders = append(b.Riders, o.area.onCosts(o.trips[i].Origin))
	}
	if free == nil || b.Riders == nil {
		return nil
	}
	pairs, err := o.dispatcher.Optimal(ctx, &b)
	for _, p := range pairs {
		o.sendTo(free[p.Vehicle], stop{at: b.Riders[p.Rider], cost: p.Cost, request: nobody, purpose: Repositioning})
	}
	return err
}
