package source

import (
	"slices"
	"strings"

	"rbmp/internal/read/table"
)

// Tag is an attribute that says what kind of street a record is, or how it is driven.
type Tag int

// The tags. The package street gives their values a meaning.
const (
	OneWay Tag = iota
	TrafficDirection
	PlainDirection
	ShortDirection
	Cost
	ReverseCost
	Junction
	Highway
	FeatureClass
	FeatureType
	Facility
	// Subtype, Class and Restrictions are those of Overture Maps.
	Subtype
	Class
	Restrictions
	Uses
	Motorcar
	MotorVehicle
	Vehicle
	Access
	Area
	// OtherFeature holds OpenStreetMap's keys for lines that are no roads, such as railway.
	OtherFeature
	Connector
	Layer
	Bridge
	Tunnel
	// StreetName only labels the map.
	StreetName
	tagCount
)

// tagKeys gives each tag's names as table.Name keys. A database may keep the names that a shapefile cut, in another spelling.
var tagKeys = [tagCount][]string{
	OneWay: {"oneway", "isoneway"},
	TrafficDirection: {
		"trafdir", "trafficdir", "trafficdirection", "dirtravel", "traveldir", "traveldirection",
		"onewaydir", "onewaydircode", "directionality",
	},
	PlainDirection: {"direction"},
	ShortDirection: {"dir"},
	Cost:           {"cost"},
	ReverseCost:    {"reversecost", "reverseco"},
	Junction:       {"junction"},
	Highway:        {"highway"},
	FeatureClass:   {"fclass"},
	FeatureType:    {"type"},
	Facility:       {"facilitytype", "facilityt", "linktypename", "linktype"},
	Subtype:        {"subtype"},
	Class:          {"class"},
	Restrictions:   {"accessrestrictions"},
	Uses:           {"alloweduses", "allowedus", "modes"},
	Motorcar:       {"motorcar"},
	MotorVehicle:   {"motorvehicle", "motorvehi"},
	Vehicle:        {"vehicle"},
	Access:         {"access"},
	Area:           {"area"},
	OtherFeature:   {"railway", "waterway", "boundary", "aerialway", "aeroway", "power", "barrier", "natural", "building", "manmade"},
	Connector:      {"isconnector", "isconnect", "centroidconnector", "centroidc"},
	Layer:          {"layer"},
	Bridge:         {"bridge"},
	Tunnel:         {"tunnel"},
	StreetName:     {"name", "street", "streetname", "streetnam", "stname", "roadname", "fullname", "fullstreet"},
}

const noTag Tag = -1

// tagCalled takes a whole name before one that a shapefile has cut short.
func tagCalled(name table.Name) Tag {
	tag := slices.IndexFunc(tagKeys[:], func(keys []string) bool { return slices.Contains(keys, name.Key) })
	if tag < 0 {
		tag = slices.IndexFunc(tagKeys[:], func(keys []string) bool { return table.Header{name}.Index(keys...) == 0 })
	}
	return Tag(tag)
}

// DescribesStreet reports an attribute that may say what kind of street a record is.
func DescribesStreet(name table.Name) bool { return tagCalled(name) != noTag || isPacked(name.Text) }

// Tags holds the records' values of each Tag.
type Tags struct {
	columns [tagCount]tagColumn
	// Packed names the attribute that held many tags in one cell, if any did. Cut counts the cells that stopped within a tag.
	Packed string
	Cut    int
	// Others are the attributes that are no Tag.
	Others []Sample
}

// tagColumn stores each distinct value once, since a million records have only a few.
type tagColumn struct {
	name   string
	values []string
	// codes gives each record's index in values plus 1, or 0 for a blank.
	codes  []uint32
	codeOf map[string]uint32
}

// set keeps a record's first value that is not blank. Records come in order.
func (t *Tags) set(tag Tag, name string, record int, value string) {
	c := &t.columns[tag]
	if table.Missing(value) || record < len(c.codes) {
		return
	}
	if tag == Cost || tag == ReverseCost {
		value = costSign(value)
	}
	if c.codeOf == nil {
		c.name = name
		c.codeOf = map[string]uint32{}
	}
	code := c.codeOf[value]
	if code == 0 {
		value = strings.Clone(value) // a substring would keep the whole file in memory
		c.values = append(c.values, value)
		code = uint32(len(c.values))
		c.codeOf[value] = code
	}
	c.codes = append(c.codes, make([]uint32, record-len(c.codes))...)
	c.codes = append(c.codes, code)
}

// Barred is the value of Cost or ReverseCost for a direction that may not be driven.
const Barred = "barred"

// costSign reduces a cost to what matters of it. pgRouting bars a direction
// with a negative cost, and osm2po with one of a million.
func costSign(cell string) string {
	if cost, _ := table.Number(cell); cost < 0 || cost == 1e6 {
		return Barred
	}
	return "open"
}

// Get returns a record's value of a tag, or "".
func (t *Tags) Get(tag Tag, record int) string {
	c := &t.columns[tag]
	if record >= len(c.codes) || c.codes[record] == 0 {
		return ""
	}
	return c.values[c.codes[record]-1]
}

// Values returns a tag's distinct values, and nil if no record has one.
func (t *Tags) Values(tag Tag) []string { return t.columns[tag].values }

// Name returns a tag's name as the file writes it.
func (t *Tags) Name(tag Tag) string { return t.columns[tag].name }
