package filehost

import (
	"slices"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
	"rbmp/pkg/netfile"
)

// ReadGiven implements task.Files.
func (h *host) ReadGiven(d task.FleetDemand) (given task.Given, err error) {
	if d.Trips.Files != nil {
		if err := h.addTrips(&given, d); err != nil {
			return given, err
		}
	}
	if d.Depots.Files != nil {
		err = param.Attribute("depots", h.addDepots(&given, d))
	}
	return given, err
}

func (h *host) addTrips(given *task.Given, d task.FleetDemand) error {
	kept, err := h.allTrips(d)
	if err != nil {
		return err
	}
	given.GivenSummary = task.GivenSummary{
		TripCount: len(kept.Trips), First: kept.Clock(kept.Trips[0].Time), Last: kept.Clock(kept.Trips[len(kept.Trips)-1].Time),
		Notes: slices.Clone(kept.Notes), Warnings: slices.Clone(kept.Warnings), TripChoices: tripChoices(kept),
	}
	for _, t := range kept.Trips {
		given.Trips = append(given.Trips, fleet.Trip{Time: t.Time, Origin: t.Origin.Point, Destination: t.Destination.Point, Party: t.Party})
		given.IDs = append(given.IDs, t.ID)
	}
	return nil
}

func tripChoices(t *netfile.Trips) task.Choices {
	return task.Choices{CountColumns: t.CountColumns, Layers: t.Layers, PartyColumns: t.PartyColumns}
}

func (h *host) addDepots(given *task.Given, d task.FleetDemand) error {
	domain, err := h.Domain(d.Recipe)
	if err != nil {
		return err
	}
	files, err := h.read(d.Depots.Files)
	if err != nil {
		return err
	}
	var streets *netfile.Streets
	factor := 1.0
	if d.Topology == task.File {
		streets, err = h.streetsOf(d.Recipe)
		if err != nil {
			return err
		}
		_, factor = conversion(streets, d.Unit)
	} else {
		streets = netfile.FromNetwork(domain.Streets(), string(d.Unit))
	}
	read, err := netfile.PointOptions{Depots: true, Count: d.Depots.Count, Layer: d.Depots.Layer}.ReadPoints(streets, files...)
	if err != nil {
		return err
	}
	for _, place := range read.Places {
		given.Depots = append(given.Depots, graph.Point{Edge: place.Point.Edge, Offset: place.Point.Offset * factor})
	}
	given.Notes, given.Warnings = append(given.Notes, read.Notes...), append(given.Warnings, read.Warnings...)
	given.DepotChoices = task.Choices{CountColumns: read.CountColumns, Layers: read.Layers}
	return nil
}

// allTrips returns a file's trips at any time, in the unit of the domain.
func (h *host) allTrips(d task.FleetDemand) (*netfile.Trips, error) {
	d.StreetTimes = false
	trips, err := h.trips.Get([]any{d.Recipe, d.Trips}, func() (*netfile.Trips, error) { return h.parseTrips(d) })
	return trips, param.Attribute("trips", err)
}

func (h *host) parseTrips(d task.FleetDemand) (*netfile.Trips, error) {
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
	options := netfile.PointOptions{Count: given.Count, Layer: given.Layer, SnapLimit: given.SnapLimit / factor, DateOrder: given.DateOrder, Party: given.Party}
	options.From, options.To = given.From, given.To
	read, err := options.ReadTrips(streets, files...)
	if err != nil {
		return nil, err
	}
	if !read.Timed {
		return nil, param.Blame("trips", "%s has no times under a name that is known. Call their column request_time, or give a rate in place of the file.",
			given.Files[0].Name)
	}
	for i := range read.Trips {
		read.Trips[i].Origin.Point.Offset *= factor
		read.Trips[i].Destination.Point.Offset *= factor
	}
	return read, nil
}
