package netfile

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"time"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/read/format"
	"rbmp/internal/read/snap"
	"rbmp/internal/read/source"
	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
)

// DemandOptions choose how a fleet's demand is read.
type DemandOptions struct {
	PointOptions
	// Zones is a file of the polygons or points that the trips run between, and ZonesLayer chooses its layer.
	// With none, the zones are those of a TNTP network or a GMNS node file.
	Zones      []File
	ZonesLayer string
	// Scale multiplies the number of trips. 0 stands for 1.
	Scale float64
	// Spread is the seconds over which each trial scatters each trip, from its time on.
	Spread float64
}

// Demand is the requests in a file, as a fleet takes them. The fields that it shares with [Trips] mean the same.
type Demand struct {
	// Demand has Trips if every trial is to have the same, and otherwise Flows and Zones.
	// A matrix has a Rate too, and the caller then sets the Period and the Warmup.
	fleet.Demand
	// IDs has an entry for each of the Trips or the Flows.
	IDs []string
	// Districts describes each of the Zones. It is nil if the ends are not in zones, and the Zones are then mere points.
	Districts []District
	// MedianRide is the median of the seconds that the trips took, or 0 if the file does not say.
	MedianRide                                     float64
	FirstDay                                       time.Time
	Notes, Warnings                                []string
	CountColumns, PartyColumns, Layers, ZoneLayers []string
}

// District is what a file says of a zone. ID and Name may be "".
type District struct {
	ID, Name string
	// Rings are its outlines and holes in the network's drawing, if it is a polygon.
	Rings [][]graph.XY
}

// Clock writes a time of the demand, with its date if that is known, and otherwise with its day if that is not the first.
func (d *Demand) Clock(seconds float64) string { return source.Clock(seconds, d.FirstDay) }

// ReadDemand reads trips as [PointOptions.ReadTrips] does, and also those that each trial must draw: trips
// between zones, counts for a period, fractions of a trip, and a matrix, whose flows are trips an hour.
func (o DemandOptions) ReadDemand(s *Streets, files ...File) (*Demand, error) {
	if !(o.Scale >= 0 && o.Scale <= limit.Length && o.Spread >= 0 && o.Spread <= limit.Length) {
		return nil, fault.Invalid("the scale and the spread must be finite and not negative, but are %g and %g", o.Scale, o.Spread)
	}
	streets, wanted, err := o.wantedOn(s)
	if err != nil {
		return nil, err
	}
	d := &Demand{}
	var zones *source.Points
	if len(o.Zones) > 0 {
		zones, d.ZoneLayers, err = format.Table.Points(sources(o.Zones), o.ZonesLayer, source.Wanted{LonLat: wanted.LonLat, Nodes: wanted.Nodes, Zones: true})
		if err != nil {
			return nil, fault.In("zones", fileError(onlyName(o.Zones), err))
		}
		wanted.IsZone = zones.KnowsID()
	}
	wanted.Flows = true
	read, err := o.placeTrips(streets, files, zones, wanted)
	if err != nil {
		return nil, err
	}
	if !read.Timed && !read.IsMatrix {
		return nil, fileError(read.Files[0], errors.New("the trips have no times under a name that is known; "+
			"call their column request_time. If this is a matrix, call the column of its trips an hour \"flow\""))
	}
	d.FirstDay, d.MedianRide = read.firstDay, read.MedianRide()
	d.CountColumns, d.PartyColumns, d.Layers = read.CountColumns, read.PartyColumns, read.layers
	o.doubt(read)
	if o.areFixed(read) {
		d.addTrips(read)
	} else {
		d.addFlows(read, cmp.Or(o.Scale, 1), o.Spread)
	}
	d.Notes, d.Warnings = read.Notes, read.Warnings
	return d, nil
}

func (o DemandOptions) doubt(read *placedTrips) {
	if read.IsMatrix {
		read.Note("With no times, the flows in %s are trips an hour: %s in all.", read.Title(), number.Short(read.Total()))
		return
	}
	if o.Spread == 0 {
		read.DoubtRounding()
	}
	if !slices.ContainsFunc(read.ends.Zones, func(z snap.Zone) bool { return !z.IsPoint }) {
		read.DoubtCentres()
	}
}

// areFixed reports trips that leave nothing to chance. Too many are left as flows, which take little room until a fleet refuses them.
func (o DemandOptions) areFixed(read *placedTrips) bool {
	isDrawn := func(row source.Trip) bool { return row.Period > 0 || row.Count != math.Trunc(row.Count) }
	return cmp.Or(o.Scale, 1) == 1 && o.Spread == 0 && read.Timed && read.ends.ZoneOf == nil &&
		!slices.ContainsFunc(read.Rows, isDrawn) && read.Total() <= limit.FleetRequests
}

func (d *Demand) addTrips(read *placedTrips) {
	total, spots := int(read.Total()), read.ends.Spots
	d.Trips, d.IDs = make([]fleet.Trip, 0, total), make([]string, 0, total)
	for id, row := range read.each {
		d.Trips = append(d.Trips, fleet.Trip{Time: row.Time, Origin: spots[row.Origin].Point, Destination: spots[row.Destination].Point, Party: int(row.Party)})
		d.IDs = append(d.IDs, id)
	}
}

func (d *Demand) addFlows(read *placedTrips, scale, spread float64) {
	zoneOf := func(spot int32) int { return int(spot) }
	if ends := read.ends; ends.ZoneOf != nil {
		zoneOf = func(spot int32) int { return int(ends.ZoneOf[spot]) }
		for _, z := range ends.Zones {
			d.Zones, d.Districts = append(d.Zones, z.Streets), append(d.Districts, District{z.ID, z.Name, z.Rings})
		}
	} else {
		for _, spot := range ends.Spots {
			d.Zones = append(d.Zones, fleet.Zone{{Edge: spot.Point.Edge, From: spot.Point.Offset, To: spot.Point.Offset}})
		}
	}
	d.Flows, d.IDs = make([]fleet.Flow, len(read.Rows)), make([]string, len(read.Rows))
	for i := range read.Rows {
		row := &read.Rows[i]
		d.IDs[i] = nameOf(row)
		d.Flows[i] = fleet.Flow{
			Origin: zoneOf(row.Origin), Destination: zoneOf(row.Destination), Trips: scale * row.Count,
			Start: row.Time, End: row.Time + cmp.Or(row.Period, spread), Party: int(row.Party),
		}
	}
	if read.IsMatrix {
		d.Rate = scale * read.Total()
	}
}
