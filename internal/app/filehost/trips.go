package filehost

import (
	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/pkg/fleet"
	"rbmp/pkg/netfile"
)

// ReadTrips implements task.Files.
func (h *host) ReadTrips(d task.FleetDemand) (task.Trips, error) {
	all, err := h.allTrips(d)
	if err != nil {
		return task.Trips{}, err
	}
	kept, err := within(all, d.Trips.From, d.Trips.To)
	if err != nil {
		return task.Trips{}, err
	}
	first, last := kept.Trips[0].Time, kept.Trips[len(kept.Trips)-1].Time
	trips := task.Trips{TripSummary: task.TripSummary{
		Count: len(kept.Trips), Span: last - first, First: clock(first, kept.FirstDay), Last: clock(last, kept.FirstDay),
		Notes: kept.Notes, Warnings: kept.Warnings, Choices: task.Choices{CountColumns: kept.CountColumns, Layers: kept.Layers},
	}}
	for _, t := range kept.Trips {
		trips.Trips = append(trips.Trips, fleet.Trip{Time: t.Time, Origin: t.Origin.Point, Destination: t.Destination.Point})
		trips.IDs = append(trips.IDs, t.ID)
	}
	return trips, nil
}

// allTrips returns a file's trips at any time, in the unit of the domain.
func (h *host) allTrips(d task.FleetDemand) (*netfile.Trips, error) {
	d.Trips.From, d.Trips.To = "", ""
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
	options := netfile.PointOptions{Count: given.Count, Layer: given.Layer, SnapLimit: given.SnapLimit / factor, DateOrder: given.DateOrder}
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
