package task

import (
	"slices"

	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
)

// ReplayFleet returns a stretch of a case's first trial, to be animated. A worker
// keeps that trial, so later stretches come quickly.
var ReplayFleet = declare[ReplayOrder, Replay]("replay fleet", OnReader)

// MostReplayed bounds the vehicles of a replay, which the page moves in every frame.
const MostReplayed = 1000

// ReplayOrder asks for Seconds of a trial, from so long After its counted time begins, on a map of a Width.
type ReplayOrder struct {
	FleetCase
	After, Seconds, Width float64
}

// Replay is what moves on a map. Coordinates are the map's pixels, and times are
// seconds on the trial's clock, on which batches fall at multiples of the interval.
type Replay struct {
	// The stretch is From to To, and the trial's counted time First to Last.
	From, To, First, Last float64
	// Batch is the interval.
	Batch float64
	Seats int
	// Of a large fleet, only the first MostReplayed Vehicles are given, with their Riders and a like share of those who give up.
	Vehicles []Track
	Riders   []Rider
}

// Scene returns where everyone is at a time within the stretch.
func (r *Replay) Scene(time float64) (scene picture.Scene) {
	byDuty := [...]*[]graph.XY{Idle: &scene.Idle, Fetching: &scene.Fetching, Repositioning: &scene.Repositioning}
	for _, track := range r.Vehicles {
		w := track.At(time)
		group := byDuty[w.Duty]
		if w.Duty == Carrying {
			group = &scene.Carrying[picture.Fullness(w.Aboard, r.Seats)]
		}
		*group = append(*group, w.At)
	}
	for _, rider := range r.Riders {
		if time < rider.Requested || time >= rider.Gone {
			continue
		}
		scene.Waiting = append(scene.Waiting, rider.At)
		if rider.Vehicle >= 0 && time >= rider.Matched {
			scene.Tethers = append(scene.Tethers, [2]graph.XY{r.Vehicles[rider.Vehicle].At(time).At, rider.At})
		}
	}
	return scene
}

// Duty is what a vehicle is doing.
type Duty int

// The duties. A vehicle is Carrying while it stands at the pickup.
const (
	Idle Duty = iota
	Fetching
	Carrying
	Repositioning
)

// Track is a vehicle's waypoints in order of time, at least one.
type Track []Waypoint

// Waypoint is where a vehicle is at a time, and its duty from then on.
type Waypoint struct {
	Time float64
	At   graph.XY
	Duty Duty
	// Aboard is the number of seats in use.
	Aboard int
}

// At returns the vehicle as it is at a time. It moves evenly between waypoints.
func (t Track) At(time float64) Waypoint {
	next := slices.IndexFunc(t, func(w Waypoint) bool { return w.Time > time })
	switch next {
	case 0:
		return t[0]
	case -1:
		return t[len(t)-1]
	}
	a, b := t[next-1], t[next]
	share := (time - a.Time) / (b.Time - a.Time)
	a.Time, a.At = time, graph.XY{X: a.At.X + share*(b.At.X-a.At.X), Y: a.At.Y + share*(b.At.Y-a.At.Y)}
	return a
}

// Rider stands At a place from the time Requested until Gone, when they are picked up or give up.
type Rider struct {
	At                       graph.XY
	Requested, Matched, Gone float64
	// Vehicle is the index of the track that comes for them from the time Matched, or −1 if they give up.
	Vehicle int
}
