package filehost

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/fault"
	"rbmp/pkg/graph"
	"rbmp/pkg/netfile"
)

// This file takes the trips, the zones, the depots and the boundary of a delivery, for a fleet.

// isMatrix reports a list of flows that could also be one of links.
func (l *loader) isMatrix(files []param.File) bool {
	if l.recipe.Files == nil {
		return false
	}
	read, err := l.readTrips(task.FleetDemand{Recipe: l.recipe, Trips: task.TripFiles{Side: task.Side{Files: files}}})
	return err == nil && read.Rate > 0 && l.readsAsNoStreets(files)
}

func (l *loader) readsAsNoStreets(files []param.File) bool {
	_, err := l.streetsOf(task.Recipe{Topology: task.File, Files: files})
	return err != nil
}

// takeUnlikelyTrips handles what was given as trips and does not look like any. The reader says best what it lacks.
func (l *loader) takeUnlikelyTrips(g group) error {
	if parts := withParts(l.Trips.Loaded, l.Files); parts != nil {
		return l.tryTrips(parts)
	}
	if l.recipe.Files != nil {
		return l.tryTrips(g.files)
	}
	return cmp.Or(g.err, fmt.Errorf("%s holds points, not trips. A trip needs a time, an origin and a destination", g.files[0].Name))
}

// tryTrips checks that trips can be read. If there are no streets yet, that waits until there are.
func (l *loader) tryTrips(files []param.File) error {
	var choices task.Choices
	if l.recipe.Files != nil {
		given := task.Side{Files: files}
		if l.Trips.Wanted != nil {
			given.Layer = l.Trips.Layer
		}
		read, err := l.readTrips(task.FleetDemand{Recipe: l.recipe, Trips: task.TripFiles{Side: given}})
		switch {
		case err == nil:
			choices = tripChoices(read)
		case l.hasZones && param.ProblemsOf(err)[0].Field == "trips" && l.looksLikeTrips(files):
			// Their ends may be zones, which only the run tries them with.
		case slices.Contains([]string{"date-order", "zones", "from"}, param.ProblemsOf(err)[0].Field):
			// These can be set only for trips that are loaded, so it is the run that asks for them.
		default:
			return err
		}
	}
	l.roles = append(l.roles, task.Role{Field: "trips", Files: files, Menus: choices.Menus("trips")})
	return nil
}

func (l *loader) looksLikeTrips(files []param.File) bool {
	groups, err := l.group(files)
	return err == nil && groups[0].role == netfile.RoleTrips
}

func (l *loader) areOneGroup() bool {
	groups, err := l.group(l.Files)
	return err != nil || len(groups) == 1
}

func isNamed(g group, words ...string) bool {
	name := strings.ToLower(g.files[0].Name)
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
}

// splitZones picks out the points that a link is waiting for as zones or whose name says that they are, or the polygons that come with trips.
func (l *loader) splitZones(points, trips []group) (zones []param.File, rest []group) {
	hasTrips := trips != nil || l.Trips.Loaded != nil
	i := slices.IndexFunc(points, func(g group) bool {
		return slices.Contains(l.Zones.Wanted, g.files[0].Name) || isNamed(g, "zone", "taz", "tract", "centroid") || (g.polygons && hasTrips)
	})
	if i < 0 && len(points) == 1 && l.lackZones(trips) {
		i = 0
	}
	if i < 0 {
		return nil, points
	}
	return points[i].files, slices.Delete(slices.Clone(points), i, i+1)
}

// lackZones reports trips, new or else loaded, that run between zones, when there are none yet.
func (l *loader) lackZones(trips []group) bool {
	files := filesOf(trips)
	if files == nil {
		files = l.Trips.Loaded
	}
	if files == nil || l.Zones.Loaded != nil {
		return false
	}
	contents, err := l.read(files)
	if err != nil {
		return false
	}
	// Any streets with no zones of their own will tell.
	street := &graph.Network{Nodes: []graph.XY{{}, {X: 1}}, Edges: []graph.Edge{{From: 0, To: 1, Length: 1}}}
	_, err = netfile.DemandOptions{}.ReadDemand(netfile.FromNetwork(street, ""), contents...)
	return fault.FieldOf(err) == "zones"
}

// takeUnread gives zones, depots or a boundary their role, and leaves the reading to the run. That alone
// has the trips that say what the zones' ids are, and knows whether the place is a generated one.
func (l *loader) takeUnread(field string, slot task.Slot, files []param.File) {
	if parts := withParts(slot.Loaded, files); parts != nil {
		files = parts
	}
	role := task.Role{Field: field, Files: files}
	if field != "boundary" { // which has no menus
		role.Menus = task.Choices{}.Menus(field)
	}
	l.roles = append(l.roles, role)
}

// splitNamed picks out the points that a link is waiting for in a slot, or whose name has one of some words.
func splitNamed(points []group, slot task.Slot, words ...string) (files []param.File, rest []group) {
	for _, g := range points {
		if files == nil && (isNamed(g, words...) || slices.Contains(slot.Wanted, g.files[0].Name)) {
			files = g.files
		} else {
			rest = append(rest, g)
		}
	}
	return files, rest
}
