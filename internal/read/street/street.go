// Package street says what a street is. From the tags that any format gives
// its records, it finds which are streets, for whom, and which way they run.
package street

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"rbmp/internal/base/number"
	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
)

// Use is what a record is for.
type Use uint8

const (
	// Unclassed records say nothing of their use, and count as roads.
	Unclassed Use = iota
	// Road is a street that a car may use.
	Road
	// Minor is a footway, cycleway, track, service road or private road.
	Minor
	// NoStreet is a railway, river, boundary or the like. It and the rest are never used.
	NoStreet
	// Outline is the edge of an area, such as a square.
	Outline
	// Closed is a road that is closed to motor vehicles.
	Closed
	// Connector joins a zone of a transport model to its streets.
	Connector
)

// Flow is the way in which a record may be driven.
type Flow uint8

// The flows. Forward is the order of a line's vertices, or from a link's first node to its second.
const (
	Unsaid Flow = iota
	TwoWay
	Forward
	Backward
)

// OneWay reports a flow in one direction only.
func (f Flow) OneWay() bool { return f == Forward || f == Backward }

// Reversed returns the flow as seen from the other end.
func (f Flow) Reversed() Flow {
	if f.OneWay() {
		return Forward + Backward - f
	}
	return f
}

// Traits describe one record.
type Traits struct {
	Use  Use
	Flow Flow
	// Implied is set if the record is one-way only for being a roundabout or a motorway.
	Implied bool
	// Layer is 0 on the ground, above it on a bridge, and below it in a tunnel.
	Layer int8
	// NoStopping is set in a tunnel and on a motorway, where nobody is picked up.
	NoStopping bool
}

// Classify returns each record's traits, and reports the directions that it does not understand.
func Classify(n *source.Network, report *source.Report) []Traits {
	all := make([]Traits, len(n.RecordLines))
	flows := newFlowReader(&n.Tags, len(all))
	overture, restrictions := isOverture(&n.Tags), readRestrictions(&n.Tags, report)
	for i := range all {
		r := record{&n.Tags, i}
		t := &all[i]
		t.Use = r.use()
		t.Layer = r.layer()
		t.NoStopping = r.inTunnel() || r.hasClass("motorway", "motorway_link", "freeway")
		restricted := restrictions[n.Tags.Get(source.Restrictions, i)]
		if overture {
			t.narrow(r.overtureUse())
			t.narrow(restricted.use)
			t.NoStopping = t.NoStopping || r.get(source.Class) == "motorway"
		}
		if t.Use >= NoStreet {
			continue
		}
		flow, use := flows.read(r)
		t.Flow = cmp.Or(flow, restricted.flow)
		t.narrow(use)
		if t.Flow == Unsaid && r.impliesOneWay() {
			t.Flow, t.Implied = Forward, true
		}
	}
	flows.describe(report)
	if !overture && !flows.understood() {
		warnOfUnreadDirections(n.Tags.Others, report)
	}
	if n.Tags.Cut > 0 {
		report.Warn("In %s, the tags of %s were cut short, as a shapefile does to long values, so one-way and closed streets may be missed. "+
			"Export the streets as a GeoPackage or GeoJSON, or load the OpenStreetMap file itself.",
			text.Quote(n.Tags.Packed), number.Counted(n.Tags.Cut, "line"))
	}
	return all
}

// narrow takes the less usable of two uses. Cars are not expected on a minor way, so closing one says nothing new.
func (t *Traits) narrow(use Use) {
	if t.Use != Minor || use != Closed {
		t.Use = max(t.Use, use)
	}
}

// record looks up the tags of one record.
type record struct {
	tags  *source.Tags
	index int
}

// get returns a tag's value in lower case, or "".
func (r record) get(tag source.Tag) string { return strings.ToLower(r.tags.Get(tag, r.index)) }

// items splits a value that lists several, as OSMnx writes for ways that it has merged.
func items(value string) []string {
	if value == "" {
		return nil
	}
	var all []string
	for item := range strings.FieldsFuncSeq(value, func(r rune) bool { return strings.ContainsRune(`[]'",;|`, r) }) {
		if item = strings.TrimSpace(item); item != "" {
			all = append(all, strings.Map(underscore, item))
		}
	}
	return all
}

func underscore(r rune) rune {
	if r == ' ' || r == '-' {
		return '_'
	}
	return r
}

func oneOf(value string, choices ...string) bool { return slices.Contains(choices, value) }

// isSet reports a value of bridge or tunnel that means yes.
func isSet(value string) bool {
	return value != "" && !source.IsNo(value) && !oneOf(value, "f", "n")
}

// A passage through a building is at street level, and a culvert carries only water.
func (r record) inTunnel() bool {
	value := r.get(source.Tunnel)
	return isSet(value) && !oneOf(value, "building_passage", "culvert")
}

func (r record) layer() int8 {
	// OpenStreetMap's layers run from −5 to 5. Other numbers are a drawing's layers.
	if value := r.get(source.Layer); value != "" {
		if layer, err := strconv.Atoi(source.CanonicalID(value)); err == nil && layer != 0 && layer >= -5 && layer <= 5 {
			return int8(layer)
		}
	}
	switch {
	case isSet(r.get(source.Bridge)):
		return 1
	case r.inTunnel():
		return -1
	}
	return 0
}
