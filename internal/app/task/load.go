package task

import (
	"slices"

	"rbmp/internal/app/param"
)

// Load finds the role of each new file, and checks that it can be read in that role.
var Load = declare[Delivery, Sorted]("load", OnReader)

// Delivery is files that a user has just given the page, and what the page holds already.
type Delivery struct {
	Files []param.File
	// Field is the one that they were given for, such as "file" or "trips", or "" if they were dropped elsewhere.
	Field string
	// OnLine is set if the page is matching positions on a line.
	OnLine bool
	// TakesTrips is set if the view has a use for trips as such, and for zones and depots. Elsewhere their two ends are the sides of a match.
	TakesTrips                                              bool
	Streets, Demand, Supply, Trips, Zones, Depots, Boundary Slot
}

// Slot is the state of one role in the page.
type Slot struct {
	Loaded []param.File
	// Wanted names the files that a link is waiting for.
	Wanted []string
	Layer  string
}

func (d Delivery) reads() []param.File {
	return slices.Concat(d.Files, d.Streets.Loaded, d.Demand.Loaded, d.Supply.Loaded, d.Trips.Loaded, d.Zones.Loaded, d.Depots.Loaded, d.Boundary.Loaded)
}

// Sorted is what a delivery changes.
type Sorted struct {
	// Roles lists the fields that get new files, the streets first.
	Roles []Role
	// Notice tells the user what was assumed or turned on.
	Notice string
}

// Role is the files for a field, and what they mean for other fields.
type Role struct {
	Field string
	Files []param.File
	Menus []Menu
	// Settings are the values that suit streets.
	Settings []param.Pair
	// OnLine is set for points that are positions on a line.
	OnLine bool
}

// Menu is the values that files offer for a field.
type Menu struct {
	Field   string
	Options []string
}

// Menus returns what the streets' files offer.
func (s *Summary) Menus() []Menu {
	return []Menu{layerMenu("layer", s.Layers), {"demand-weight", s.Columns}, {"supply-weight", s.Columns}}
}

// Menus returns what the files offer for the fields of "demand", "supply", "trips" or "depots".
func (c Choices) Menus(side string) []Menu {
	return []Menu{layerMenu(side+"-layer", c.Layers), {side + "-count", c.CountColumns}, {side + "-party", c.PartyColumns}}
}

func layerMenu(field string, layers []string) Menu {
	if len(layers) < 2 {
		return Menu{Field: field}
	}
	// The readers put the one in use first, but a menu must keep its order.
	layers = slices.Clone(layers)
	slices.Sort(layers)
	return Menu{field, layers}
}
