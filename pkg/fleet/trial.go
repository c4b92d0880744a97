package fleet

import (
	"context"
	"math"
	"slices"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/heap"
	"rbmp/internal/base/limit"
	"rbmp/pkg/fleet/internal/dispatch"
	"rbmp/pkg/graph"
)

// Lost stands in for the vehicle of a rider who gave up.
const Lost = -1

// Request is a trip and what became of it.
type Request struct {
	Trip
	// Length is the distance from origin to destination.
	Length float64
	// Vehicle is the number of the vehicle that served it, from 0, or Lost.
	Vehicle int
	// Decided is the time of the batch at which it was given a vehicle, or was lost.
	Decided float64
	// Pickup is the vehicle's drive to the origin. It gets there at PickedUp, and
	// to the destination at DroppedOff. All three are 0 for a lost request.
	Pickup, PickedUp, DroppedOff float64
}

// Wait returns the time from a served request to its pickup.
func (r *Request) Wait() float64 { return r.PickedUp - r.Time }

// Trial is the record of one run of a model.
type Trial struct {
	// Requests are in order of time. The first Uncounted of them came during the warm-up.
	Requests  []Request
	Uncounted int
	// From and To bound the time that is counted: the demand's period, or for given
	// trips the time from the first request until the last is over.
	From, To float64

	area    *Area
	service Service
	starts  []graph.Point
}

// Trial runs one trial, numbered from 0, on the calling goroutine. Each request is followed to its end.
func (m *Model) Trial(ctx context.Context, s Service, trial int, progress Progress) (*Trial, error) {
	if err := m.check(s); err != nil {
		return nil, err
	}
	if trial < 0 || trial >= limit.FleetTrials {
		return nil, fault.Invalid("trials are numbered from 0 to %d, not %d", limit.FleetTrials-1, trial)
	}
	starts, err := m.starts(trial, s.Vehicles)
	if err != nil {
		return nil, err
	}
	const drawing = 0.4
	trips, err := m.trips(ctx, trial, progress.part(0, drawing))
	if err != nil {
		return nil, err
	}
	return m.operate(ctx, s, trips, starts, progress.part(drawing, 1))
}

func (m *Model) operate(ctx context.Context, s Service, trips []measuredTrip, starts []graph.Point, progress Progress) (*Trial, error) {
	t := &Trial{Requests: make([]Request, len(trips)), area: m.area, service: s, starts: starts}
	for i, trip := range trips {
		t.Requests[i] = Request{Trip: trip.Trip, Length: trip.length, Vehicle: Lost}
	}
	w := m.area.workspaces.Get().(*workspace)
	defer m.area.workspaces.Put(w)
	if err := newOperation(t, w.dispatcher).run(ctx, progress); err != nil {
		return nil, err
	}
	if m.given == nil {
		t.From, t.To = m.demand.Warmup, m.demand.Warmup+m.demand.Period
		for t.Uncounted < len(trips) && trips[t.Uncounted].Time < t.From {
			t.Uncounted++
		}
		return t, nil
	}
	t.From = trips[0].Time
	for i := range t.Requests {
		t.To = max(t.To, t.Requests[i].Decided, t.Requests[i].DroppedOff)
	}
	return t, nil
}

// operation is the state of a trial between batches.
type operation struct {
	Service
	requests []Request
	dispatch func(ctx context.Context, riders, vehicles []graph.Point, radius float64) ([]dispatch.Pair, error)
	// arrived counts the requests made so far, and waiting lists those without a vehicle, oldest first.
	arrived int
	waiting []int
	// at is where each vehicle is, or where it will next be idle.
	at   []graph.Point
	idle []int32
	// busy holds the other vehicles, by the time at which they come free.
	busy heap.Heap[int32]
	// riders and vehicles are buffers for a batch's points.
	riders, vehicles []graph.Point
}

func newOperation(t *Trial, d *dispatch.Dispatcher) *operation {
	o := &operation{Service: t.service, requests: t.Requests, dispatch: d.Optimal, at: slices.Clone(t.starts)}
	if o.Nearest {
		o.dispatch = d.Nearest
	}
	if o.Radius == 0 {
		o.Radius = math.MaxFloat64
	}
	for vehicle := range o.at {
		o.idle = append(o.idle, int32(vehicle))
	}
	return o
}

func (o *operation) run(ctx context.Context, progress Progress) error {
	for batch := 1.0; o.arrived < len(o.requests) || len(o.waiting) > 0; batch++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		if len(o.waiting) == 0 {
			// Nothing happens until the next request.
			batch = max(batch, math.Floor(o.requests[o.arrived].Time/o.Batch))
		}
		// The conversion keeps some processors from fusing the product into later sums, and so rounding differently.
		now := float64(batch * o.Batch)
		o.advance(now)
		if err := o.match(ctx, now); err != nil {
			return err
		}
		progress.report(float64(o.arrived) / float64(len(o.requests)))
	}
	return nil
}

// advance lets riders come and give up, and vehicles come free.
func (o *operation) advance(now float64) {
	for ; o.arrived < len(o.requests) && o.requests[o.arrived].Time <= now; o.arrived++ {
		o.waiting = append(o.waiting, o.arrived)
	}
	for len(o.waiting) > 0 && now-o.requests[o.waiting[0]].Time > o.Patience {
		o.requests[o.waiting[0]].Decided = now
		o.waiting = o.waiting[1:]
	}
	for len(o.busy) > 0 && o.busy[0].Key <= now {
		o.idle = append(o.idle, o.busy.Pop().Item)
	}
}

// match sends idle vehicles to waiting riders.
func (o *operation) match(ctx context.Context, now float64) error {
	if len(o.waiting) == 0 || len(o.idle) == 0 {
		return nil
	}
	o.riders, o.vehicles = o.riders[:0], o.vehicles[:0]
	for _, i := range o.waiting {
		o.riders = append(o.riders, o.requests[i].Origin)
	}
	for _, vehicle := range o.idle {
		o.vehicles = append(o.vehicles, o.at[vehicle])
	}
	pairs, err := o.dispatch(ctx, o.riders, o.vehicles, o.Radius)
	if err != nil {
		return err
	}
	const gone = -1
	for _, p := range pairs {
		o.send(o.idle[p.Vehicle], &o.requests[o.waiting[p.Rider]], p.Distance, now)
		o.idle[p.Vehicle] = gone
		o.waiting[p.Rider] = gone
	}
	o.idle = slices.DeleteFunc(o.idle, func(vehicle int32) bool { return vehicle == gone })
	o.waiting = slices.DeleteFunc(o.waiting, func(request int) bool { return request == gone })
	return nil
}

func (o *operation) send(vehicle int32, r *Request, pickup, now float64) {
	r.Vehicle = int(vehicle)
	r.Decided = now
	r.Pickup = pickup
	r.PickedUp = now + pickup/o.Speed
	r.DroppedOff = r.PickedUp + o.Dwell + r.Length/o.Speed
	o.at[vehicle] = r.Destination
	o.busy.Push(r.DroppedOff, vehicle)
}
