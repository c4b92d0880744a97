package netfile

import (
	"errors"
	"strings"
	"time"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
	"rbmp/internal/read/build"
	"rbmp/internal/read/format"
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

// ReadTrips reads a table with an origin, a destination and perhaps a time in each row, and snaps both ends as ReadPoints
// does. Files with the same columns are one table. A trip that lacks an end, or lacks a time where others have one, is left
// out with a warning. Destinations and Depots have no effect. For zones and matrices, use [DemandOptions.ReadDemand].
func (o PointOptions) ReadTrips(s *Streets, files ...File) (*Trips, error) {
	streets, wanted, err := o.wantedOn(s)
	if err != nil {
		return nil, err
	}
	read, err := o.placeTrips(streets, files, nil, wanted)
	if err != nil {
		return nil, err
	}
	if read.IsMatrix || read.Total() > limit.NetworkPoints {
		return nil, fileError(read.Files[0], errors.New("this is a matrix, or stands for more trips than can be listed; read it with ReadDemand"))
	}
	trips := make([]Trip, 0, int(read.Total()))
	for id, row := range read.each {
		from, to := Place(read.ends.Spots[row.Origin]), Place(read.ends.Spots[row.Destination])
		from.ID, to.ID = id, id
		trips = append(trips, Trip{ID: id, Origin: from, Destination: to, Time: row.Time, Party: int(row.Party)})
	}
	return &Trips{
		Trips: trips, Timed: read.Timed, FirstDay: read.firstDay, Notes: read.Notes, Warnings: read.Warnings,
		CountColumns: read.CountColumns, Layers: read.layers, PartyColumns: read.PartyColumns,
	}, nil
}

// placedTrips are the rows in use, with their ends on the network.
type placedTrips struct {
	*source.Trips
	ends     *snap.Ends
	firstDay time.Time
	layers   []string
}

func (o PointOptions) placeTrips(streets *build.Streets, files []File, zones *source.Points, wanted source.Wanted) (read *placedTrips, err error) {
	wanted.Trips, wanted.Destinations, wanted.Depots = true, false, false
	read = &placedTrips{}
	if read.Trips, read.layers, err = format.Table.Trips(sources(files), o.Layer, wanted); err != nil {
		return nil, fileError(onlyName(files), err)
	}
	read.ends, read.firstDay, err = snap.Trips(streets, read.Trips, zones, o.SnapLimit, wanted.Window)
	switch {
	case fault.FieldOf(err) != "": // an option is at fault, and not this file
		return nil, err
	case err != nil:
		return nil, fileError(read.Files[0], err)
	}
	read.DoubtRepeats()
	read.DoubtDates(read.firstDay, wanted.Window)
	return read, nil
}

// each yields the id and the row of every trip that the rows stand for. Their counts must be whole.
func (p *placedTrips) each(yield func(string, *source.Trip) bool) {
	for i := range p.Rows {
		for id := range source.CopyIDs(nameOf(&p.Rows[i]), int(p.Rows[i].Count)) {
			if !yield(id, &p.Rows[i]) {
				return
			}
		}
	}
}

// nameOf copies a row's id, since a substring would keep the whole file in memory.
func nameOf(row *source.Trip) string {
	if row.ID == "" {
		return row.Name()
	}
	return strings.Clone(row.ID)
}
