package street

import (
	"cmp"
	"slices"
	"strings"

	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
)

// classTags may each name a record's class, in OpenStreetMap's words or a transport model's.
var classTags = []source.Tag{source.Highway, source.FeatureClass, source.FeatureType, source.Facility}

// classes lists only words that leave no doubt. Any other class counts as a road.
var classes = byWord(map[Use]string{
	Road: "arterial collector local freeway highway ramp",
	Minor: "footway footpath path sidewalk crosswalk walkway pedestrian steps stairs corridor elevator platform " +
		"cycleway cycle_path bike_path bikeway bridleway track track_grade1 track_grade2 track_grade3 track_grade4 track_grade5 " +
		"service driveway parking_aisle private busway bus_guideway raceway construction proposed",
	NoStreet: "rail railway railroad light_rail subway tram monorail funicular narrow_gauge " +
		"river stream canal drain ditch waterway boundary",
	Connector: "centroid_connector centroidconnector centroid zone_connector",
})

// modes are the words of GMNS's allowed_uses and MATSim's modes that leave out cars.
var modes = byWord(map[Use]string{
	Minor:    "walk walking foot ped pedestrian bike bicycle bus pt transit artificial stopfacilitylink",
	NoStreet: "rail train tram subway light_rail ferry",
})

func byWord(words map[Use]string) map[string]Use {
	uses := map[string]Use{}
	for use, list := range words {
		for word := range strings.FieldsSeq(list) {
			uses[word] = use
		}
	}
	return uses
}

// IsRoad reports a value of OpenStreetMap's highway tag that is a public road.
func IsRoad(highway string) bool {
	return oneOf(strings.TrimSuffix(highway, "_link"), "motorway", "trunk", "primary", "secondary", "tertiary") ||
		oneOf(highway, "unclassified", "residential", "living_street")
}

// MarksRing reports a value of highway or fclass by which a polygon is a street that closes on
// itself, as some programs export a roundabout.
func MarksRing(class string) bool { return IsRoad(class) || class == "service" }

// barsTaxis reports a value of access that keeps a taxi out. In "agricultural;destination" either reason will do,
// whereas OSMnx's brackets list the values of ways that must all be driven.
func barsTaxis(access string) bool {
	words := items(access)
	isReserved := func(word string) bool { return oneOf(word, "agricultural", "forestry", "emergency", "military") }
	admits := func(word string) bool { return !isReserved(word) && !oneOf(word, "private", "delivery") }
	isOpen := slices.ContainsFunc(words, admits) && !strings.HasPrefix(access, "[")
	return slices.Contains(words, "no") || (slices.ContainsFunc(words, isReserved) && !isOpen)
}

// IsBarrier reports that a node with these tags stops cars. A gate is taken to
// be open, unless the node is closed to them.
func IsBarrier(tag func(key string) string) bool {
	barrier := tag("barrier")
	if barrier == "" {
		return false
	}
	if access := cmp.Or(tag("motorcar"), tag("motor_vehicle"), tag("vehicle"), tag("access")); access != "" && access != "private" {
		return barsTaxis(access)
	}
	return oneOf(barrier, "bollard", "block", "jersey_barrier", "planter", "bus_trap", "sump_buster",
		"cycle_barrier", "motorcycle_barrier", "kissing_gate", "stile", "turnstile")
}

func (r record) use() Use {
	use := max(r.class(), r.allowed())
	access := r.access()
	switch {
	case source.IsYes(r.get(source.Connector)):
		return Connector
	case use >= NoStreet:
		return use
	case r.get(source.Area) == "yes":
		return Outline
	case use == Unclassed && r.get(source.Highway) == "" && (isWord(r.get(source.OtherFeature)) || r.isFromOSM()):
		return NoStreet
	case barsTaxis(access) && use != Minor:
		// Cars are not expected on a minor way, so closing one says nothing new.
		return Closed
	case slices.Contains(items(access), "private"):
		return Minor
	}
	return use
}

// isFromOSM reports an export with OpenStreetMap's packed tags, in which every street has a highway.
func (r record) isFromOSM() bool { return r.tags.Packed != "" && r.tags.Values(source.Highway) != nil }

// overtureUse reads the subtype and class of Overture Maps.
func (r record) overtureUse() Use {
	if oneOf(r.get(source.Subtype), "rail", "water") {
		return NoStreet
	}
	return classes[r.get(source.Class)]
}

// class returns the least usable of the record's classes, since a vehicle must drive all of it.
func (r record) class() (use Use) {
	for _, tag := range classTags {
		for _, word := range items(r.get(tag)) {
			switch {
			case IsRoad(word):
				use = max(use, Road)
			case word == "connector" && tag == source.Facility: // elsewhere it is a slip road
				return Connector
			default:
				use = max(use, classes[word])
			}
		}
		if tag == source.Highway && use != Unclassed {
			break // a road may run along a boundary, and then be of that type too
		}
	}
	return use
}

func (r record) hasClass(words ...string) bool {
	return slices.ContainsFunc(classTags, func(tag source.Tag) bool { return oneOf(r.get(tag), words...) })
}

// allowed returns the most usable of the record's modes. One that is not known may be a car.
func (r record) allowed() Use {
	words := items(r.get(source.Uses))
	if words == nil {
		return Unclassed
	}
	use := NoStreet
	for _, word := range words {
		if strings.Trim(word, "btw") == "" { // AequilibraE's letters for bicycle, transit and walk
			use = min(use, Minor)
		} else {
			use = min(use, modes[word])
		}
	}
	return use
}

// access returns the value of the most specific tag that covers cars.
func (r record) access() string {
	return cmp.Or(r.get(source.Motorcar), r.get(source.MotorVehicle), r.get(source.Vehicle), r.get(source.Access))
}

// isWord tells "rail" from the flag or the number that a city's column of the same name may hold.
func isWord(value string) bool {
	_, isNumber := table.Number(value)
	return len(value) > len("yes") && !isNumber && !oneOf(value, "true", "false")
}
