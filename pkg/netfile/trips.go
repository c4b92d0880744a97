package netfile

import (
	"time"

	"rbmp/internal/base/fault"
	"rbmp/internal/read/snap"
	"rbmp/internal/read/source"
)

// Trip is a request to be carried from one point of the network to another.
type Trip struct {
	// ID is the trip's id in its file, or else its number there, from 1. Both ends have it too.
	ID                  string
	Origin, Destination Place
	// Time is in seconds since midnight of the first day, by the file's own clock.
	// The hour of the day is thus int(Time/3600) % 24.
	Time float64
	// Party is how many people travel together, at least 1. It is 0 if PointOptions.Party is "".
	Party int
}

// Trips are the requests in a file. The other fields are as in [Points].
type Trips struct {
	// Trips are in order of time, and then in that of the file. There is at least one.
	Trips []Trip
	// Timed is set if the file gives times. Otherwise every Time is 0.
	Timed bool
	// FirstDay is the date from whose midnight the times count, written as if in UTC. It is zero if the file does not say.
	FirstDay             time.Time
	Notes, Warnings      []string
	CountColumns, Layers []string
	// PartyColumns are the choices that the file offers for Party.
	PartyColumns []string
}

// Clock writes a trip's time, with its date if that is known, and otherwise with its day if that is not the first.
func (t *Trips) Clock(seconds float64) string { return source.Clock(seconds, t.FirstDay) }

// ReadTrips reads a table with an origin, a destination and perhaps a time in
// each row, and snaps both ends as ReadPoints does. A trip that lacks an end, or lacks
// a time where others have one, is left out with a warning. Destinations and Depots have no effect.
func (o PointOptions) ReadTrips(s *Streets, files ...File) (*Trips, error) {
	streets, points, layers, err := o.parse(s, files, true)
	if err != nil {
		return nil, err
	}
	if points.Times == nil {
		return nil, fileError(points.File, source.ErrNoTrips)
	}
	wanted, _ := o.wanted() // parse has checked them
	snapped, firstDay, err := snap.Trips(streets, points, o.SnapLimit, wanted.Window)
	if field := fault.FieldOf(err); field == "from" || field == "to" {
		return nil, err
	}
	if err != nil {
		return nil, fileError(points.File, err)
	}
	trips := make([]Trip, len(snapped))
	for i, t := range snapped {
		trips[i] = Trip{ID: t.ID, Origin: Place(t.Origin), Destination: Place(t.Destination), Time: t.Time, Party: t.Party}
	}
	return &Trips{
		Trips: trips, Timed: points.Times.Seconds != nil, FirstDay: firstDay,
		Notes: points.Notes, Warnings: points.Warnings, CountColumns: points.CountColumns, Layers: layers,
		PartyColumns: points.Parties.Columns,
	}, nil
}
