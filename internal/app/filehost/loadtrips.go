package filehost

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
)

// This file takes the trips and the depots of a delivery, for a fleet.

func (l *loader) takeTrips(groups []group) error {
	switch len(groups) {
	case 0:
		return nil
	case 1:
		return l.tryTrips(groups[0].files)
	}
	return fmt.Errorf("%s each hold trips; give one file", strings.Join(param.Names(filesOf(groups)), ", "))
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
		read, err := l.allTrips(task.FleetDemand{Recipe: l.recipe, Trips: task.TripFiles{Side: given}})
		switch {
		case err == nil:
			choices = tripChoices(read)
		case param.ProblemsOf(err)[0].Field == "date-order":
			// The order can be set only for trips that are loaded, so it is the run that asks for it.
		default:
			return err
		}
	}
	l.roles = append(l.roles, task.Role{Field: "trips", Files: files, Menus: choices.Menus("trips")})
	return nil
}

// splitDepots picks out the points that a link is waiting for as depots, or whose name says that they are.
func (l *loader) splitDepots(points []group) (depots []param.File, rest []group) {
	for _, g := range points {
		name := g.files[0].Name
		named := slices.ContainsFunc([]string{"depot", "garage", "yard"}, func(word string) bool { return strings.Contains(strings.ToLower(name), word) })
		if depots == nil && (named || slices.Contains(l.Depots.Wanted, name)) {
			depots = g.files
		} else {
			rest = append(rest, g)
		}
	}
	return depots, rest
}

// takeDepots leaves the reading to the run, which alone knows whether the place is a generated one.
func (l *loader) takeDepots(files []param.File) {
	if parts := withParts(l.Depots.Loaded, files); parts != nil {
		files = parts
	}
	l.roles = append(l.roles, task.Role{Field: "depots", Files: files, Menus: task.Choices{}.Menus("depots")})
}
