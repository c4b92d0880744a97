package task

import (
	"math"
	"slices"

	"rbmp/internal/draw/picture"
	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
)

// replay returns a stretch of a case's first trial, in the pixels of its map.
func (s *Setting) replay(work Work, order ReplayOrder) (Replay, error) {
	trial, err := s.First(work, order.FleetCase)
	if err != nil {
		return Replay{}, err
	}
	replay := Replay{From: trial.From + order.After, First: trial.From, Last: trial.To, Batch: order.Batch, Seats: order.Seats}
	replay.To = replay.From + order.Seconds
	trace, err := trial.Trace(work.Context, replay.From, replay.To)
	if err != nil {
		return Replay{}, err
	}
	t := tracker{s.Network, s.Map().Viewport(order.Width)}
	shown := min(order.Vehicles, MostReplayed)
	for _, p := range trace.Vehicles[:shown] {
		replay.Vehicles = append(replay.Vehicles, Track{{At: t.view.Locate(p)}})
	}
	for _, leg := range trace.Legs {
		if leg.Vehicle < shown {
			replay.Vehicles[leg.Vehicle] = t.follow(replay.Vehicles[leg.Vehicle], leg)
		}
	}
	for i, track := range replay.Vehicles {
		replay.Vehicles[i] = clip(track, replay.From, replay.To)
	}
	for _, i := range trace.Riders {
		r := &trial.Requests[i]
		rider := Rider{At: t.view.Locate(r.Origin), Requested: r.Time, Matched: r.Decided, Gone: max(r.PickedUp, r.Decided), Vehicle: r.Vehicle}
		if rider.Gone >= replay.From && r.Vehicle < shown && (r.Vehicle != fleet.Lost || i%order.Vehicles < shown) {
			replay.Riders = append(replay.Riders, rider)
		}
	}
	return replay, nil
}

// tracker turns routes into waypoints.
type tracker struct {
	network *graph.Network
	view    picture.Viewport
}

var duties = [...]Duty{fleet.Fetching: Fetching, fleet.Carrying: Carrying, fleet.Repositioning: Repositioning, fleet.Returning: Repositioning}

// follow adds the corners of a leg, after which the vehicle is idle.
func (t tracker) follow(track Track, leg fleet.Leg) Track {
	state := Waypoint{Time: leg.Start, At: track[len(track)-1].At, Duty: duties[leg.Purpose], Aboard: leg.Aboard}
	track = append(track, state)
	start := leg.Departure
	for p, piece := range leg.Route {
		corners := picture.Course(t.network, piece)
		drawn := make([]float64, len(corners))
		for i := 1; i < len(corners); i++ {
			// The jump across a torus's gap takes no time.
			step := math.Hypot(corners[i].X-corners[i-1].X, corners[i].Y-corners[i-1].Y)
			if math.IsNaN(step) {
				step = 0
			}
			drawn[i] = drawn[i-1] + step
		}
		took, whole := leg.Times[p], max(drawn[len(drawn)-1], math.SmallestNonzeroFloat64)
		for i, corner := range corners {
			state.Time, state.At = min(start+took*(drawn[i]/whole), leg.End), t.view.Pixel(corner)
			if !math.IsNaN(corner.X) && state != track[len(track)-1] {
				track = append(track, state)
			}
		}
		start += took
	}
	return append(track, Waypoint{Time: leg.End, At: track[len(track)-1].At})
}

// clip drops the waypoints that make no difference between two times.
func clip(track Track, from, to float64) Track {
	after := func(time float64) int {
		i := slices.IndexFunc(track, func(w Waypoint) bool { return w.Time > time })
		if i < 0 {
			return len(track)
		}
		return i
	}
	return track[max(after(from)-1, 0):min(after(to)+1, len(track))]
}
