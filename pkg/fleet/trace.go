package fleet

import (
	"cmp"
	"context"
	"math"
	"slices"

	"rbmp/pkg/fleet/internal/route"
	"rbmp/pkg/graph"
)

// Trace is all that happens during a stretch of a trial.
type Trace struct {
	// Vehicles has where each vehicle stands until its first leg of the trace.
	Vehicles []graph.Point
	// Legs has each vehicle's in order, without a gap: those of the stretch, and of its Drives.
	Legs []Leg
	// Drives are those under way at some time in the stretch, in the order in which they began.
	Drives []Drive
	// Riders are the requests that wait or ride at some time in the stretch, as indices of the trial's, in order.
	Riders []int
}

// Leg is a vehicle's drive to a stop, or to where it changed course.
type Leg struct {
	Vehicle int
	Purpose Purpose
	// Aboard is the number of seats in use.
	Aboard int
	// The vehicle dwells from Start until Departure, and drives the Distance from then until End.
	Start, Departure, End, Distance float64
	// Route has at least one piece, and Times the time that each takes.
	Route []graph.Leg
	Times []float64
}

// Drive is a vehicle's work for one request, whose record has the times.
type Drive struct {
	// Request is an index of the trial's requests.
	Request int
	// Fetch is the route driven with the origin as the next stop, and Carry that on to the destination. Each has at least one leg.
	Fetch, Carry []graph.Leg
}

// Trace returns what happens between two times, with the routes. Its size grows with the legs and their lengths.
func (t *Trial) Trace(ctx context.Context, from, to float64) (Trace, error) {
	trace := Trace{Vehicles: slices.Clone(t.starts)}
	for i := range t.Requests {
		r := &t.Requests[i]
		if r.Time <= to && max(r.Decided, r.DroppedOff) >= from {
			trace.Riders = append(trace.Riders, i)
		}
		if r.underWay(from, to) {
			trace.Drives = append(trace.Drives, Drive{Request: i})
		}
	}
	slices.SortStableFunc(trace.Drives, func(a, b Drive) int { return cmp.Compare(t.Requests[a.Request].Decided, t.Requests[b.Request].Decided) })
	drives := map[int32]*Drive{}
	for i := range trace.Drives {
		drives[int32(trace.Drives[i].Request)] = &trace.Drives[i]
	}

	w := t.area.workspaces.Get().(*workspace)
	defer t.area.workspaces.Put(w)
	first, last := t.wantedLegs(from, to)
	at, aboard := slices.Clone(t.starts), make([][]*Drive, len(t.starts))
	for i := range t.log {
		l := &t.log[i]
		if i > last[l.vehicle] && l.end >= from {
			continue
		}
		begins := at[l.vehicle]
		at[l.vehicle] = t.area.onNetwork(l.to)
		if i < first[l.vehicle] {
			trace.Vehicles[l.vehicle] = at[l.vehicle]
			continue
		}
		if err := ctx.Err(); err != nil {
			return Trace{}, err
		}
		traced := t.traceLeg(w.router, l, t.area.onCosts(begins))
		trace.Legs = append(trace.Legs, traced)
		aboard[l.vehicle] = addToDrives(traced.Route, l, drives[l.request], aboard[l.vehicle])
	}
	return trace, nil
}

func (r *Request) underWay(from, to float64) bool {
	return r.Vehicle != Lost && r.Decided <= to && r.DroppedOff >= from
}

// wantedLegs returns the places in the log of each vehicle's first and last leg of a trace.
func (t *Trial) wantedLegs(from, to float64) (first, last []int) {
	first, last = slices.Repeat([]int{len(t.log)}, len(t.starts)), slices.Repeat([]int{-1}, len(t.starts))
	for i := range t.log {
		l := &t.log[i]
		if l.start <= to && l.end >= from || l.request != nobody && t.Requests[l.request].underWay(from, to) {
			first[l.vehicle], last[l.vehicle] = min(first[l.vehicle], i), i
		}
	}
	return first, last
}

func (t *Trial) traceLeg(router *route.Router, l *leg, from graph.Point) Leg {
	traced := Leg{
		Vehicle: int(l.vehicle), Purpose: l.purpose, Aboard: int(l.aboard), Start: l.start, Departure: l.start, End: l.end, Distance: l.distance,
		Route: router.AppendRoute(nil, from, l.to),
	}
	if l.dwells {
		traced.Departure += t.service.Dwell
	}
	for i, piece := range traced.Route {
		traced.Times = append(traced.Times, math.Abs(piece.To-piece.From)/t.pace)
		traced.Route[i].From = t.area.onNetwork(graph.Point{Edge: piece.Edge, Offset: piece.From}).Offset
		traced.Route[i].To = t.area.onNetwork(graph.Point{Edge: piece.Edge, Offset: piece.To}).Offset
	}
	return traced
}

// addToDrives adds a leg's route to the drives of those aboard, and to the one that it is bound
// for, which is nil unless the trace has it. It returns the drives that are aboard afterwards.
func addToDrives(route []graph.Leg, l *leg, bound *Drive, aboard []*Drive) []*Drive {
	for _, drive := range aboard {
		drive.Carry = append(drive.Carry, route...)
	}
	switch {
	case bound == nil:
	case l.toPickup:
		bound.Fetch = append(bound.Fetch, route...)
		if l.arrives {
			return append(aboard, bound)
		}
	case l.arrives:
		return slices.DeleteFunc(aboard, func(drive *Drive) bool { return drive == bound })
	}
	return aboard
}
