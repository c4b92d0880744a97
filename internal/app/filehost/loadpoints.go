package filehost

import (
	"fmt"
	"slices"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/pkg/netfile"
)

// This file decides which of a delivery's points are the demand, and which the supply.

func (l *loader) slot(side string) task.Slot {
	if side == "demand" {
		return l.Demand
	}
	return l.Supply
}

func (l *loader) vacant(side string) bool {
	return l.slot(side).Loaded == nil && l.slot(side).Wanted == nil
}

func opposite(side string) string {
	if side == "demand" {
		return "supply"
	}
	return "demand"
}

// takeSide takes the whole delivery for the side that it was given for.
func (l *loader) takeSide(trips bool) error {
	files := l.Files
	if parts := withParts(l.slot(l.Field).Loaded, files); parts != nil {
		files = parts
	}
	other := opposite(l.Field)
	if trips && (l.vacant(other) || slices.Equal(l.slot(other).Wanted, param.Names(files))) {
		return l.takeBothEnds(files)
	}
	return l.trySide(l.Field, files, l.OnLine)
}

func (l *loader) takeBothEnds(files []param.File) error {
	l.notice("%s holds trips, so its origins are the riders and its destinations the vehicles.", files[0].Name)
	if err := l.trySide("demand", files, false); err != nil {
		return err
	}
	return l.trySide("supply", files, false)
}

// takePoints finds a side for each group of points.
func (l *loader) takePoints(groups []group) error {
	switch {
	case len(groups) == 0:
		return nil
	case len(groups) > 2:
		return fmt.Errorf("%s all hold points; give one file for the riders and one for the vehicles", strings.Join(param.Names(filesOf(groups)), ", "))
	case len(groups) == 1 && groups[0].role == netfile.RoleTrips:
		return l.takeBothEnds(groups[0].files)
	case len(groups) == 1:
		return l.takeOneSide(groups[0])
	}
	demand, supply := groups[0], groups[1]
	if l.leaning(demand) < l.leaning(supply) {
		demand, supply = supply, demand
	}
	if l.leaning(demand) == l.leaning(supply) {
		l.notice("Their names do not say, so %s was taken as the riders and %s as the vehicles. If that is wrong, swap them under Your files.",
			demand.files[0].Name, supply.files[0].Name)
	}
	if err := l.trySide("demand", demand.files, l.arePositions(demand)); err != nil {
		return err
	}
	return l.trySide("supply", supply.files, l.arePositions(supply))
}

func (l *loader) takeOneSide(g group) error {
	side := "demand"
	leaning := l.leaning(g)
	if leaning < 0 || (leaning == 0 && l.Demand.Loaded != nil && l.Supply.Loaded == nil) {
		side = "supply"
	}
	if leaning == 0 && l.slot(side).Loaded != nil {
		return fmt.Errorf("%s holds points, but its name does not say which to replace; drop it on Riders or on Vehicles", g.files[0].Name)
	}
	if leaning == 0 {
		l.notice("%s was taken as the %s. If that is wrong, swap the sides under Your files.", g.files[0].Name, param.SideWord(side))
	}
	return l.trySide(side, g.files, l.arePositions(g))
}

// sideWords are parts of the names of files. The first row to match decides, so "taxi_requests" is demand.
var sideWords = []struct {
	words   string
	leaning int
}{
	{"demand", 2},
	{"supply", -2},
	{"rider request pickup pick-up passenger customer origin order", 1},
	{"vehicle taxi driver depot fleet courier dropoff drop-off destination", -1},
}

// leaning is above 0 for points that seem to be demand, and below 0 for supply. The farther from 0, the surer it is.
func (l *loader) leaning(g group) int {
	name := g.files[0].Name
	switch {
	case slices.Contains(l.Demand.Wanted, name):
		return 3
	case slices.Contains(l.Supply.Wanted, name):
		return -3
	}
	// A word must begin with the part, or "borders" would be orders.
	words := strings.FieldsFunc(spaced(name), func(r rune) bool { return (r < 'a' || r > 'z') && r != '-' })
	for _, row := range sideWords {
		for part := range strings.FieldsSeq(row.words) {
			begins := func(word string) bool { return strings.HasPrefix(word, part) || strings.Contains(word, "-"+part) }
			if slices.ContainsFunc(words, begins) && (row.leaning != -1 || g.role != netfile.RoleTrips) {
				return row.leaning
			}
		}
	}
	if g.role == netfile.RoleTrips { // even if they are called "taxi_trips"
		return 1
	}
	return 0
}

// spaced is a name in lower case, with a space where a capital began a word.
func spaced(name string) string {
	var text strings.Builder
	for i, r := range name {
		if i > 0 && r >= 'A' && r <= 'Z' && name[i-1] >= 'a' && name[i-1] <= 'z' {
			text.WriteByte(' ')
		}
		text.WriteRune(r)
	}
	return strings.ToLower(text.String())
}

// arePositions reports whether points that were given for no side belong on a line.
func (l *loader) arePositions(g group) bool {
	if l.recipe.Files != nil && !l.OnLine {
		return false
	}
	_, err := l.readSide(task.Points{Recipe: task.Recipe{Topology: task.Line}, Demand: task.Side{Files: g.files}}, "demand")
	return err == nil && (l.recipe.Files == nil || slices.Equal(l.recipe.Files, l.Streets.Loaded))
}

// trySide checks that points can be read. Those that need streets are checked once there are some.
func (l *loader) trySide(field string, files []param.File, onLine bool) error {
	role := task.Role{Field: field, Files: files, OnLine: onLine, Menus: task.Choices{}.Menus(field)}
	given := task.Side{Files: files}
	if slot := l.slot(field); slot.Wanted != nil || slices.Contains(slot.Loaded, files[0]) {
		given.Layer = slot.Layer
	}
	points := task.Points{Recipe: l.recipe, Demand: given, Supply: given}
	if onLine {
		points.Recipe = task.Recipe{Topology: task.Line}
	}
	if onLine || l.recipe.Files != nil {
		read, err := l.readSide(points, field)
		if err != nil {
			return err
		}
		role.Menus = read.choices.Menus(field)
	}
	l.roles = append(l.roles, role)
	return nil
}
