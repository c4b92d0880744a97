package snap

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"rbmp/internal/base/fault"
	"rbmp/internal/read/build"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// Ends says where each of the spots of some trips is.
type Ends struct {
	// Spots has an entry for each, unless they name zones.
	Spots []Snapped
	// ZoneOf is nil unless the ends are in zones. It has each spot's index among the Zones, or -1.
	ZoneOf []int32
	Zones  []Zone

	// The snapper has each spot's fate. Its points are the spots, and their lines the numbers of their first rows.
	*snapper
	trips *source.Trips
}

// placeEnds puts the spots on the streets or in zones. file has the zones, or is nil.
func placeEnds(streets *build.Streets, trips *source.Trips, file *source.Points, limit float64) (*Ends, error) {
	e := &Ends{trips: trips, snapper: newSnapper(streets, spotsAsPoints(trips), limit)}
	var err error
	switch namesZones := trips.By == source.ByZone || trips.By == source.ByNodeOrZone; {
	case file != nil:
		err = e.inFileZones(file, namesZones)
	case namesZones && e.inOwnZones():
		trips.Note("The zones are those of the network's own files.")
	case trips.By == source.ByZone && streets.Format != "TNTP": // whose zones may be nodes like any other
		err = fault.In("zones", fmt.Errorf("the trips of %s run between the zones or stations in %s; load a file of their polygons or points (--zones FILE)",
			trips.Title(), text.List(trips.EndNames)))
	default:
		err = e.snapSpots()
	}
	for spot, zone := range e.ZoneOf {
		switch {
		case e.fates[spot] != used:
		case zone < 0 && table.Missing(trips.Spots[spot].Name):
			e.fates[spot] = blankZone
		case zone < 0:
			e.fates[spot] = noZone
		case len(e.Zones[zone].Streets) == 0:
			e.fates[spot] = noStreet
		}
	}
	return e, err
}

func spotsAsPoints(trips *source.Trips) *source.Points {
	points := &source.Points{File: trips.Title(), System: trips.System, HoldsTrips: true}
	ids := make([]string, len(trips.Spots))
	for i, spot := range trips.Spots {
		ids[i] = trips.Rows[spot.Row].Name()
		points.Lines = append(points.Lines, int(spot.Row)+1)
		if trips.By == source.ByCoordinates {
			points.Coordinates = append(points.Coordinates, spot.At)
		} else {
			points.AtNodes = append(points.AtNodes, spot.Name)
		}
	}
	points.Labels = []source.Label{{Key: "id", Values: ids}}
	return points
}

func (e *Ends) snapSpots() error {
	err := e.snapAll()
	if located, ok := errors.AsType[*text.Error](err); ok && located.Line > 0 {
		return e.trips.Blame(&e.trips.Rows[located.Line-1], located.Err)
	}
	e.Spots = e.snapped
	return err
}

// inOwnZones reports whether the ends name zones of the network's files, and if so puts them there.
func (e *Ends) inOwnZones() bool {
	zones := ownZones(e.streets)
	var ids source.Label
	for _, zone := range zones {
		ids.Values = append(ids.Values, zone.ID)
	}
	n := newNaming(ids, source.CanonicalID, e.trips.Spots, usesOf(e.trips))
	// Ids that could be those of nodes must nearly all be zones.
	if n.ends == 0 || (e.trips.By == source.ByNodeOrZone && 10*n.ends < 9*2*len(e.trips.Rows)) {
		return false
	}
	e.Zones, e.ZoneOf = zones, n.zoneOf
	if e.streets.Nodes.ZonesAreNodes {
		e.addNodesAsZones()
	}
	return true
}

// addNodesAsZones is for centroids that the node file puts in another zone than their own.
func (e *Ends) addNodesAsZones() {
	nodes, points := &e.streets.Nodes, nodePoints(e.streets.Network)
	for i, spot := range e.trips.Spots {
		if node, ok := nodes.IDs.Find(spot.Name); ok && e.ZoneOf[i] < 0 && nodes.Kept[node] >= 0 {
			e.ZoneOf[i] = int32(len(e.Zones))
			e.Zones = append(e.Zones, Zone{ID: strings.Clone(spot.Name), IsPoint: true, Streets: []graph.Leg{pointAsLeg(points[nodes.Kept[node]])}})
		}
	}
}

func (e *Ends) inFileZones(file *source.Points, byID bool) (err error) {
	if e.Zones, err = fileZones(e.streets, file, e.limit); err != nil {
		return fault.In("zones", text.InFile(file.File, err))
	}
	e.trips.Report.Add(file.Report)
	nameZones(e.Zones, file)
	if !byID {
		return e.byPolygon(file)
	}
	n, err := chooseNaming(file, e.trips)
	if err != nil {
		return err
	}
	n.apply(e.Zones)
	e.ZoneOf = n.zoneOf
	e.trips.Note("The ids of the zones are from column %s of %s.", text.Quote(n.Key), text.FileName(file.File))
	return nil
}

// byPolygon puts each spot in the zone that surrounds it.
func (e *Ends) byPolygon(file *source.Points) error {
	if !slices.ContainsFunc(e.Zones, func(z Zone) bool { return z.polygon != nil }) {
		return fault.In("zones", fmt.Errorf("the trips name none of the zones in %s, which has no polygons to find their ends in", text.FileName(file.File)))
	}
	e.limit = 0 // a zone's centre may be far from its streets
	if err := e.snapSpots(); err != nil {
		return err
	}
	e.ZoneOf = make([]int32, len(e.Spots))
	work := 0
	for i, spot := range e.Spots {
		zone := slices.IndexFunc(e.Zones, func(z Zone) bool {
			work++
			if z.polygon == nil {
				return false
			}
			work -= z.polygon.Work
			inside := z.polygon.Contains(spot.At)
			work += z.polygon.Work
			return inside
		})
		if work > mostWork {
			return fault.In("zones", errTangled)
		}
		if e.ZoneOf[i] = int32(zone); zone < 0 && e.fates[i] == used {
			e.fates[i] = outsideZones
		}
	}
	e.trips.Note("Each end was put in the zone of %s that surrounds it.", text.FileName(file.File))
	return nil
}
