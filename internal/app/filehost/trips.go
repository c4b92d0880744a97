package filehost

import (
	"math"
	"slices"
	"strings"
	_ "time/tzdata" // a browser gives a module no data on time zones

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/slice"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/fleet"
	"rbmp/pkg/netfile"
)

// ReadGiven implements task.Files.
func (h *host) ReadGiven(d task.FleetDemand) (given task.Given, err error) {
	if d.Trips.Files != nil {
		if err := h.addTrips(&given, d); err != nil {
			return given, err
		}
	}
	g, err := h.groundOf(d.Recipe)
	if err != nil {
		return given, err
	}
	if d.Depots.Files != nil {
		if err := h.addDepots(&given, d, g); err != nil {
			return given, param.Attribute("depots", err)
		}
	}
	err = h.addSketch(&given, d, g)
	return given, err
}

func (h *host) addTrips(given *task.Given, d task.FleetDemand) error {
	read, err := h.readTrips(d)
	if err != nil {
		return err
	}
	given.Trips, given.Flows, given.Zones, given.IDs = read.Trips, read.Flows, read.Zones, read.IDs
	given.GivenSummary = task.GivenSummary{
		Rate: read.Rate, Drawn: read.Flows != nil, MedianRide: read.MedianRide, Notes: slices.Clone(read.Notes), Warnings: slices.Clone(read.Warnings),
		TripChoices: tripChoices(read), ZoneChoices: task.Choices{Layers: read.ZoneLayers},
	}
	if read.Rate == 0 {
		count, first, last := extent(read.Demand)
		given.TripCount, given.First, given.Last = max(int(math.Round(count)), 1), read.Clock(first), read.Clock(last)
	}
	given.Districts = districts(read)
	given.InZones = slices.ContainsFunc(given.Districts, func(z picture.Zone) bool { return z.Rings != nil })
	return nil
}

// extent returns the mean number of a demand's trips, and the times between which they come.
func extent(d fleet.Demand) (count, first, last float64) {
	if d.Trips != nil {
		return float64(len(d.Trips)), d.Trips[0].Time, d.Trips[len(d.Trips)-1].Time
	}
	for _, f := range d.Flows {
		count, last = count+f.Trips, max(last, f.End)
	}
	return count, d.Flows[0].Start, last
}

// districts returns the zones that have streets, with their trips.
func districts(d *netfile.Demand) (zones []picture.Zone) {
	if d.Districts == nil {
		return nil
	}
	for i, district := range d.Districts {
		name := strings.TrimSpace("Zone " + district.ID)
		if district.Name != "" && district.Name != district.ID {
			name += ": " + district.Name
		}
		zones = append(zones, picture.Zone{Name: name, Rings: district.Rings, Streets: d.Zones[i]})
	}
	for _, f := range d.Flows {
		zones[f.Origin].Starts += f.Trips
		zones[f.Destination].Ends += f.Trips
	}
	return slices.DeleteFunc(zones, func(z picture.Zone) bool { return len(z.Streets) == 0 })
}

func tripChoices(d *netfile.Demand) task.Choices {
	return task.Choices{CountColumns: d.CountColumns, Layers: d.Layers, PartyColumns: d.PartyColumns}
}

func (h *host) addDepots(given *task.Given, d task.FleetDemand, g ground) error {
	files, err := h.read(d.Depots.Files)
	if err != nil {
		return err
	}
	read, err := netfile.PointOptions{Depots: true, Count: d.Depots.Count, Layer: d.Depots.Layer}.ReadPoints(g.Streets, files...)
	if err != nil {
		return err
	}
	given.Depots = slice.Map(read.Places, g.point)
	given.Notes, given.Warnings = append(given.Notes, read.Notes...), append(given.Warnings, read.Warnings...)
	given.DepotChoices = task.Choices{CountColumns: read.CountColumns, Layers: read.Layers}
	return nil
}

// readTrips returns the trips of a demand's files, in the unit of the domain.
func (h *host) readTrips(d task.FleetDemand) (*netfile.Demand, error) {
	d.StreetTimes = false
	trips, err := h.trips.Get([]any{d.Recipe, d.Trips}, func() (*netfile.Demand, error) { return h.parseTrips(d) })
	return trips, param.Attribute("trips", err)
}

func (h *host) parseTrips(d task.FleetDemand) (*netfile.Demand, error) {
	streets, err := h.streetsOf(d.Recipe)
	if err != nil {
		return nil, err
	}
	given := d.Trips
	files, err := h.read(given.Files)
	if err != nil {
		return nil, err
	}
	_, factor := conversion(streets, d.Unit)
	options := netfile.DemandOptions{ZonesLayer: given.Zones.Layer, Scale: given.Scale, Spread: given.Spread}
	options.PointOptions = netfile.PointOptions{
		Count: given.Count, Layer: given.Layer, SnapLimit: given.SnapLimit / factor, Party: given.Party,
		DateOrder: given.DateOrder, From: given.From, To: given.To, TimeZone: given.TimeZone,
	}
	if options.Zones, err = h.read(given.Zones.Files); err != nil {
		return nil, param.Attribute("zones", err)
	}
	read, err := options.ReadDemand(streets, files...)
	if err != nil {
		return nil, err
	}
	for i := range read.Trips {
		read.Trips[i].Origin.Offset *= factor
		read.Trips[i].Destination.Offset *= factor
	}
	for _, zone := range read.Zones {
		for i := range zone {
			zone[i].From *= factor
			zone[i].To *= factor
		}
	}
	return read, nil
}
