package task

import (
	"math"

	"rbmp/internal/app/param"
	"rbmp/internal/app/sketch"
	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
)

// sketchDemand turns a day's trips, or a rate within a boundary, into flows. Their first zone is the area, and the others are the hubs.
func (s *Setting) sketchDemand(d FleetDemand) error {
	if d.Trips.Files != nil || d.Daily == 0 && s.Within == nil {
		return nil
	}
	area := s.Within
	for edge := 0; edge < len(s.Network.Edges) && s.Within == nil; edge++ {
		area = append(area, graph.Leg{Edge: edge, To: s.Network.Edges[edge].Length})
	}
	s.Zones, s.Flows = []fleet.Zone{area}, []fleet.Flow{{Trips: 1}}
	for _, hub := range s.Hubs {
		s.Zones = append(s.Zones, fleet.Zone{{Edge: hub.Edge, From: hub.Offset, To: hub.Offset}})
	}
	if d.Daily > 0 {
		s.Flows, s.TripCount, s.Drawn = dayFlows(d), int(math.Ceil(d.Daily)), true
		s.demand.Opens, s.demand.Closes = d.Hours.From, d.Hours.To
	}
	if s.Flows == nil {
		return param.Blame("profile", "The day has no trips in the hours of service. Raise one of those hours, or change them.")
	}
	s.demand.Flows, s.demand.Zones = s.Flows, s.Zones
	return nil
}

// dayFlows has, for each hour of service, the flow within the area and those of the hubs.
func dayFlows(d FleetDemand) (flows []fleet.Flow) {
	total := 0.0
	for start := d.Hours.From; start < d.Hours.To; start = hour * (math.Floor(start/hour) + 1) {
		end, hourOfDay := min(hour*(math.Floor(start/hour)+1), d.Hours.To), int(start/hour)%24
		weight := d.Day[hourOfDay] * (end - start)
		total += weight
		add := func(origin, destination int, percent float64) {
			if weight*percent > 0 {
				flows = append(flows, fleet.Flow{Origin: origin, Destination: destination, Trips: weight * percent / 100, Start: start, End: end})
			}
		}
		left := 100.0
		for i, hub := range d.Sketch.Of(sketch.Hub) {
			left -= hub.Percent
			if hourOfDay < 12 {
				add(0, 1+i, hub.Percent)
			} else {
				add(1+i, 0, hub.Percent)
			}
		}
		add(0, 0, left)
	}
	for i := range flows {
		flows[i].Trips *= d.Daily / total
	}
	return flows
}
