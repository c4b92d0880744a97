package netfile

import (
	"rbmp/internal/read/format"
	"rbmp/internal/read/source"
)

// Role is what a group of files is for.
type Role string

// The roles. Points may be on a network or on a line.
const (
	RoleStreets    Role = "streets"
	RolePoints     Role = "points"
	RoleTrips      Role = "trips"
	RoleUnreadable Role = "unreadable"
)

// Group is files that are read together, in one call.
type Group struct {
	Role Role
	// Files has the main file first, and then any parts of a shapefile, node file and tables of GMNS.
	Files []File
	// Err is a [*FileError] that says why the group is unreadable, or else nil.
	Err error
	// Polygons is set for a layer of polygons. It can be read as points, at their centres, or as zones.
	Polygons bool
}

var roles = map[source.Holds]Role{
	source.HoldsStreets: RoleStreets, source.HoldsPoints: RolePoints, source.HoldsTrips: RoleTrips, source.HoldsUnknown: RoleUnreadable,
}

// Sort groups files by what they hold, in the order of their main files. Each file is in one
// group, and each network and each set of points or trips has its own. An archive or a workbook
// with streets in it counts as streets. Sort reads no more than it must, so reading a group may still find a fault.
func Sort(files ...File) []Group {
	var groups []Group
	for _, sorted := range format.Table.Sort(sources(files)) {
		g := Group{Role: roles[sorted.Holds], Polygons: sorted.Polygons}
		for _, i := range sorted.Files {
			g.Files = append(g.Files, files[i])
		}
		if sorted.Err != nil {
			g.Err = fileError(g.Files[0].Name, sorted.Err)
		}
		groups = append(groups, g)
	}
	return groups
}
