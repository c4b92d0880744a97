package netfile

import (
	"math"
	"time"

	"rbmp/internal/base/fault"
	"rbmp/internal/read/build"
	"rbmp/internal/read/format"
	"rbmp/internal/read/snap"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// Place is a user's point, put on the network.
type Place struct {
	// ID is the point's id in its file, or else its number there, from 1.
	// The points of a row with a count are "depot#1", "depot#2" and so on.
	ID    string
	Point graph.Point
	// At is where the user put the point, in the network's drawing.
	At graph.XY
	// Snap is how far the point was moved to reach a street, in the unit of the lengths.
	Snap float64
	// Far is set if Snap is over 200 m or, where no unit is known, over the
	// mean length of a street.
	Far bool
	// CutOff is set if the nearest street is in a part that was left out of the network.
	CutOff bool
	// Name is what the file calls the point, in a column such as name or stop_name, or "".
	Name string
}

// PointOptions choose how points, positions and trips are read.
type PointOptions struct {
	// Destinations reads the file as supply: a table of trips gives its
	// destinations and not its origins, and warnings name the supply's controls.
	Destinations bool
	// Count names a column of whole numbers. Each row then stands for that many points.
	Count string
	// SnapLimit leaves out the points that lie farther from a street, in the unit of the lengths. 0 is no limit.
	SnapLimit float64
	// Layer chooses a layer, a sheet or a file of an archive. With "", the likeliest is taken.
	Layer string
	// DateOrder is "dmy" or "mdy", for trips with dates such as 01/02/2024. With "", the dates must show it.
	DateOrder string
	// Party names a column with the number of people who travel together on each trip. Only trips use it.
	Party string
	// Depots reads the file as the places where vehicles start. If Count is "", the column that is
	// likeliest to count vehicles is used. Warnings name the depots' controls.
	Depots bool
	// From and To keep the trips from one time up to, but not including, another. Either may be "".
	// "07:30" holds on every day, and "2024-01-31 07:30" on one. Only trips use them.
	From, To string
	// TimeZone, such as "America/Chicago", converts the times of trips that are in UTC. Where
	// the system has no data on zones, the program must import time/tzdata.
	TimeZone string
}

// Points are riders or vehicles on a network.
type Points struct {
	// Places are in the order of the file. There is at least one.
	Places []Place
	// Notes say what was used, and Warnings what may make an answer wrong.
	Notes, Warnings []string
	// CountColumns and Layers are the choices that the file offers for Count and Layer.
	CountColumns, Layers []string
}

// ReadPoints is [PointOptions.ReadPoints] for one file with the zero options. The warnings follow the notes.
func (s *Streets) ReadPoints(f File) (places []Place, notes []string, err error) {
	points, err := PointOptions{}.ReadPoints(s, f)
	if err != nil {
		return nil, nil, err
	}
	return points.Places, append(points.Notes, points.Warnings...), nil
}

// ReadPoints reads points and moves each to the nearest street, though not into
// a tunnel or onto a motorway if another is near. They come as a layer, in which
// a polygon stands for its centre, or as a table with coordinates or node ids.
// Several files are the parts of a shapefile. Rows with no location are left out, with a warning.
func (o PointOptions) ReadPoints(s *Streets, files ...File) (*Points, error) {
	streets, wanted, err := o.wantedOn(s)
	if err != nil {
		return nil, err
	}
	points, layers, err := format.Table.Points(sources(files), o.Layer, wanted)
	if err != nil {
		return nil, fileError(onlyName(files), err)
	}
	snapped, err := snap.Points(streets, points, o.SnapLimit)
	if err != nil {
		return nil, fileError(points.File, err)
	}
	places := make([]Place, len(snapped))
	for i, p := range snapped {
		places[i] = Place(p)
	}
	return &Points{Places: places, Notes: points.Notes, Warnings: points.Warnings, CountColumns: points.CountColumns, Layers: layers}, nil
}

// wantedOn returns the streets as they are now, and the way of reading that suits them.
func (o PointOptions) wantedOn(s *Streets) (*build.Streets, source.Wanted, error) {
	streets, err := s.current()
	if err != nil {
		return nil, source.Wanted{}, err
	}
	wanted, err := o.wanted()
	wanted.LonLat, wanted.Nodes = streets.Plane.Global(), streets.Diagram
	return streets, wanted, err
}

// wanted checks the options, and returns those that a parser needs.
func (o PointOptions) wanted() (source.Wanted, error) {
	wanted := source.Wanted{Destinations: o.Destinations, Depots: o.Depots, Count: o.Count, Party: o.Party, DateOrder: table.DateOrder(o.DateOrder)}
	if o.SnapLimit < 0 || math.IsNaN(o.SnapLimit) {
		return wanted, fault.Invalid("the snap limit must be a distance, or 0 for none, not %g", o.SnapLimit)
	}
	if order := wanted.DateOrder; order != "" && order != table.DayFirst && order != table.MonthFirst {
		return wanted, fault.Invalid("the date order must be dmy or mdy, not %s", text.Quote(o.DateOrder))
	}
	var err error
	if o.TimeZone != "" {
		// "Local" would give another answer on each computer.
		if wanted.TimeZone, err = time.LoadLocation(o.TimeZone); err != nil || o.TimeZone == "Local" {
			const unknown = "there is no time zone called %s; write it as America/Chicago or Europe/Berlin"
			return wanted, fault.In("time-zone", fault.Invalid(unknown, text.Quote(o.TimeZone)))
		}
	}
	wanted.Window, err = source.NewWindow(o.From, o.To)
	return wanted, err
}

// onlyName returns the file to blame for an error that names none.
func onlyName(files []File) string {
	if len(files) != 1 {
		return ""
	}
	return files[0].Name
}
