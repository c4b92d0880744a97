package filehost

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/base/slice"
	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
)

// keepInside leaves out those of a file's trips that have an end outside the boundary. It does not change the lists, which are cached.
func keepInside(given *task.Given) error {
	inside := stretches{}
	for _, leg := range given.Within {
		inside[leg.Edge] = append(inside[leg.Edge], leg)
	}
	all := *given
	given.Trips, given.Flows, given.IDs = nil, nil, nil
	for i, t := range all.Trips {
		if inside.has(t.Origin) && inside.has(t.Destination) {
			given.Trips, given.IDs = append(given.Trips, t), append(given.IDs, all.IDs[i])
		}
	}
	before, after := float64(len(all.Trips)), float64(len(given.Trips))
	given.Zones = slice.Map(all.Zones, inside.clip)
	shares := make([]float64, len(all.Zones))
	for i, zone := range all.Zones {
		shares[i] = size(given.Zones[i]) / cmp.Or(size(zone), 1)
	}
	for i, f := range all.Flows {
		before += f.Trips
		f.Trips *= shares[f.Origin] * shares[f.Destination]
		after += f.Trips
		if f.Trips > 0 {
			given.Flows, given.IDs = append(given.Flows, f), append(given.IDs, all.IDs[i])
		}
	}
	if after == 0 {
		return errors.New("no trip both starts and ends inside the area; move it, or make it larger")
	}
	if given.Rate > 0 {
		given.Rate = after
	} else {
		given.TripCount = max(int(math.Round(after)), 1)
	}
	given.Notes = append(given.Notes, fmt.Sprintf("%s of the trips start and end inside the area, and the rest are left out.", number.Share(after/before)))
	return nil
}

// stretches lists some legs by their edges.
type stretches map[int][]graph.Leg

func (s stretches) has(p graph.Point) bool {
	const rounding = 1 + 1e-9
	return slices.ContainsFunc(s[p.Edge], func(leg graph.Leg) bool { return leg.From <= p.Offset*rounding && p.Offset <= leg.To*rounding })
}

// clip returns the part of a zone that is on the stretches.
func (s stretches) clip(zone fleet.Zone) (part fleet.Zone) {
	for _, leg := range zone {
		if leg.From == leg.To && s.has(graph.Point{Edge: leg.Edge, Offset: leg.From}) {
			part = append(part, leg)
		}
		for _, stretch := range s[leg.Edge] {
			if from, to := max(leg.From, stretch.From), min(leg.To, stretch.To); from < to {
				part = append(part, graph.Leg{Edge: leg.Edge, From: from, To: to})
			}
		}
	}
	return part
}

// size is a zone's length or, if it has none, the number of its points.
func size(zone fleet.Zone) (length float64) {
	for _, leg := range zone {
		length += leg.To - leg.From
	}
	return cmp.Or(length, float64(len(zone)))
}
