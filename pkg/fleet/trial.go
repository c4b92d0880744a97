package fleet

import (
	"context"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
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
	// Pickup is the distance that the vehicle drove with the origin as its next stop. It gets there at
	// PickedUp, and to the destination at DroppedOff. All three are 0 for a lost request.
	Pickup, PickedUp, DroppedOff float64
	// Flow is the index of the flow that it was drawn from, if the demand has flows.
	Flow int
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
	// closed is the time between them that is not counted after all, since it lies in long lulls.
	closed float64

	area    *Area
	service Service
	starts  []graph.Point
	// pace is the cost that a vehicle gets through in a second.
	pace float64
	// log has every leg that was driven. Each vehicle's are in order.
	log []leg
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
	w := m.area.workspaces.Get().(*workspace)
	defer m.area.workspaces.Put(w)
	o, err := m.newOperation(s, trips, starts, w)
	if err != nil {
		return nil, err
	}
	if err := o.run(ctx, progress); err != nil {
		return nil, err
	}
	t := o.Trial
	t.readLog()
	end := 0.0
	for i := range t.Requests {
		end = max(end, t.Requests[i].Decided, t.Requests[i].DroppedOff)
	}
	if m.depots != nil {
		o.sendHome(m.depots, end)
	}
	if m.demand.isDay() {
		t.From, t.To = m.demand.Opens, m.demand.Closes
		return t, nil
	}
	if m.demand.timed() {
		t.countFromRequests()
		return t, nil
	}
	t.From, t.To = m.demand.Warmup, m.demand.Warmup+m.demand.Period
	for t.Uncounted < len(trips) && trips[t.Uncounted].Time < t.From {
		t.Uncounted++
	}
	return t, nil
}

// longLull is a time with no rider at all through which a fleet is taken to be off duty, as before a stray date.
const longLull = 24 * hour

// countFromRequests counts the time from the first request until the last is over, but for long lulls.
func (t *Trial) countFromRequests() {
	if len(t.Requests) > 0 {
		t.From, t.To = t.Requests[0].Time, t.Requests[0].Time
	}
	for i := range t.Requests {
		r := &t.Requests[i]
		if lull := r.Time - t.To; lull > longLull {
			t.closed += lull
		}
		t.To = max(t.To, r.Decided, r.DroppedOff)
	}
}

// counted returns the length of the time that is counted.
func (t *Trial) counted() float64 { return t.To - t.From - t.closed }

// readLog fills in what became of each request.
func (t *Trial) readLog() {
	for i := range t.log {
		l := &t.log[i]
		switch {
		case l.request == nobody:
		case l.toPickup:
			t.Requests[l.request].Pickup += l.distance
			t.Requests[l.request].PickedUp = l.end
		default:
			t.Requests[l.request].DroppedOff = l.end
		}
	}
}
