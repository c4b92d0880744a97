package filehost

import (
	"fmt"
	"slices"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/pkg/netfile"
)

// loader puts the files of one delivery in their roles.
type loader struct {
	*host
	task.Delivery
	// recipe is that of the streets on which points are tried: the new ones, or else the loaded ones.
	recipe  task.Recipe
	roles   []task.Role
	notices []string
	// hasZones is set if some are loaded, or come with this delivery.
	hasZones bool
}

// load uses all of a delivery or none of it.
func (h *host) load(d task.Delivery) (task.Sorted, error) {
	l := &loader{host: h, Delivery: d, recipe: task.Recipe{Topology: task.File, Files: d.Streets.Loaded}}
	if d.Streets.Wanted == nil {
		l.recipe.Layer = d.Streets.Layer
	} else {
		l.recipe.Files = nil // the points are meant for other streets
	}
	err := l.sortOut()
	return task.Sorted{Roles: l.roles, Notice: strings.TrimSpace(strings.Join(l.notices, " "))}, err
}

func (l *loader) notice(format string, args ...any) {
	l.notices = append(l.notices, fmt.Sprintf(format, args...))
}

func (l *loader) forSide() bool { return l.Field == "demand" || l.Field == "supply" }

func (l *loader) sortOut() error {
	if l.Field == "depots" {
		l.takeUnread("depots", l.Depots, l.Files)
		return nil
	}
	if l.Field == "boundary" {
		l.takeUnread("boundary", l.Boundary, l.Files)
		return nil
	}
	if l.Field == "zones" && l.areOneGroup() {
		l.takeUnread("zones", l.Zones, l.Files)
		return nil
	}
	// One file of streets is the usual case, and sorting it would only parse it once more.
	var asStreets error
	if len(l.Files) == 1 && !l.forSide() && l.Field != "trips" {
		asStreets = l.takeStreets(l.Files)
		if asStreets == nil || needsHeavyReaders(asStreets) {
			return asStreets
		}
	}
	groups, err := l.group(l.Files)
	if err != nil {
		return err
	}
	streets := withRole(groups, netfile.RoleStreets)
	points := withRole(groups, netfile.RolePoints, netfile.RoleTrips)
	var trips []group
	var zones, depots, boundary []param.File
	if l.TakesTrips {
		trips, points = withRole(groups, netfile.RoleTrips), withRole(groups, netfile.RolePoints)
		depots, points = splitNamed(points, l.Depots, "depot", "garage", "yard")
		boundary, points = splitNamed(points, l.Boundary, "boundary", "service_area", "service-area")
		zones, points = l.splitZones(points, trips)
		l.hasZones = zones != nil || l.Zones.Loaded != nil
	}
	if l.Field == "trips" && len(groups) == 1 && len(streets) == 1 && l.isMatrix(l.Files) {
		return l.tryTrips(l.Files)
	}
	if l.Field == "trips" && len(streets)+len(trips)+len(zones) == 0 {
		return l.takeUnlikelyTrips(groups[0])
	}
	if l.forSide() && (len(groups) == 1 || len(streets)+len(points) == 0) {
		return l.takeSide(groups[0].role == netfile.RoleTrips)
	}
	if len(streets)+len(trips)+len(zones)+len(depots)+len(boundary) == 0 {
		if joined, err := l.joinLoaded(); joined || err != nil {
			return err
		}
	}
	if unreadable := withRole(groups, netfile.RoleUnreadable); unreadable != nil {
		if asStreets != nil {
			return asStreets
		}
		return unreadable[0].err
	}
	if l.Field == "file" && len(groups) == 1 && len(points) == 1 {
		return fmt.Errorf("%s holds points, not streets. To match them, load it as riders or vehicles under Batch. "+
			"If it is a node file, load it together with its links", points[0].files[0].Name)
	}
	if streets != nil {
		if err := l.takeStreets(filesOf(streets)); err != nil {
			return err
		}
	}
	if trips != nil {
		if err := l.tryTrips(filesOf(trips)); err != nil {
			return err
		}
	}
	if zones != nil {
		l.takeUnread("zones", l.Zones, zones)
	}
	if depots != nil {
		l.takeUnread("depots", l.Depots, depots)
	}
	if boundary != nil {
		l.takeUnread("boundary", l.Boundary, boundary)
	}
	return l.takePoints(points)
}

func (l *loader) takeStreets(files []param.File) error {
	recipe := task.Recipe{Topology: task.File, Files: files}
	fromLink := l.Streets.Wanted != nil
	if fromLink || slices.Contains(l.Streets.Loaded, files[0]) {
		recipe.Layer = l.Streets.Layer
	}
	domain, err := l.Domain(recipe)
	if err != nil {
		return err
	}
	role := task.Role{Field: "file", Files: files, Menus: domain.Summary.Menus()}
	if !fromLink { // a link gives its own rules
		recipe = l.suggestRules(recipe, domain.Summary)
		var notice string
		role.Settings, notice = describeRules(recipe)
		l.notices = append(l.notices, notice)
	}
	l.recipe = recipe
	l.roles = append(l.roles, role)
	return nil
}

// joinLoaded takes new files as parts of loaded ones, and reports whether they are such parts.
func (l *loader) joinLoaded() (joined bool, err error) {
	for _, field := range []string{"demand", "supply"} {
		if parts := withParts(l.slot(field).Loaded, l.Files); parts != nil {
			return true, l.trySide(field, parts, l.OnLine)
		}
	}
	if parts := withParts(l.Trips.Loaded, l.Files); parts != nil {
		return true, l.tryTrips(parts)
	}
	if withParts(l.Zones.Loaded, l.Files) != nil {
		l.takeUnread("zones", l.Zones, l.Files)
		return true, nil
	}
	loaded := l.Streets.Loaded
	if parts := withParts(loaded, l.Files); parts != nil {
		return true, l.takeStreets(parts)
	}
	// A node file may come after its links, and may replace another node file.
	for omit := len(loaded); omit > 0; omit-- { // the first round omits none
		files := slices.Concat(loaded[:omit], loaded[min(omit+1, len(loaded)):], l.Files)
		groups, err := l.group(files)
		if err != nil {
			return false, err
		}
		if len(groups) == 1 && groups[0].role == netfile.RoleStreets && l.takeStreets(files) == nil {
			l.notice("%s has no streets of its own, so it was read as part of %s. To undo that, load %[2]s again.", l.Files[0].Name, files[0].Name)
			return true, nil
		}
	}
	return false, nil
}

// withParts returns a loaded shapefile with further parts, which replace their namesakes, or nil if some are no parts of it.
func withParts(loaded, parts []param.File) []param.File {
	if loaded == nil {
		return nil
	}
	stem, isShapefile := strings.CutSuffix(strings.ToLower(loaded[0].Name), ".shp")
	files := slices.Clone(loaded)
	for _, part := range parts {
		extension, sameStem := strings.CutPrefix(strings.ToLower(part.Name), stem+".")
		if !isShapefile || !sameStem || !slices.Contains([]string{"dbf", "prj", "cpg", "shx"}, extension) {
			return nil
		}
		files = slices.DeleteFunc(files, func(old param.File) bool { return strings.EqualFold(old.Name, part.Name) })
		files = append(files, part)
	}
	return files
}
