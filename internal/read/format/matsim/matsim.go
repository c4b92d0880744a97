// Package matsim reads the network file of the MATSim traffic simulator.
package matsim

import (
	"cmp"
	"encoding/xml"
	"errors"
	"slices"
	"strings"

	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
	"rbmp/internal/read/xmlwalk"
	"rbmp/pkg/graph"
)

// Is reports XML that opens as a MATSim network does.
func Is(data []byte) bool { return xmlwalk.HasRoot(data, "network") }

// Streets reads the links, each of which runs one way and has its length in metres.
func Streets(f source.File, _ *source.Report) (source.Content, error) {
	n := &source.Network{File: f.Name, Format: "MATSim", Nodes: source.NewNodes(f.Name), Unit: "m"}
	r := reader{network: n}
	if err := xmlwalk.Walk(f.Data, &r); err != nil {
		return source.Content{}, err
	}
	if len(n.Links) == 0 {
		return source.Content{}, errors.New("the file opens as a MATSim network does, but has no links")
	}
	r.values.Describe(n)
	if r.fromOSM {
		n.Credit = source.OSMCredit
	}
	return source.Content{Network: n}, nil
}

type reader struct {
	network *source.Network
	values  source.Properties
	fromOSM bool
	// inLink is set while a link is being read, and attribute is the name of the next value.
	inLink    bool
	attribute string
}

// unusedAttributes are no properties of a link. Its "oneway" is a relic, and is always 1.
var unusedAttributes = []string{"id", "from", "to", "origid", "oneway"}

func (r *reader) Start(e xml.StartElement, line int) error {
	switch e.Name.Local {
	case "node":
		return r.node(e, line)
	case "link":
		r.inLink = true
		return r.link(e, line)
	case "attribute":
		r.attribute = xmlwalk.Attribute(e, "name")
	}
	return nil
}

func (r *reader) End(name string, content []byte) error {
	switch {
	case name == "link":
		r.inLink = false
	case name == "attribute" && r.inLink:
		key, fromOSM := strings.CutPrefix(r.attribute, "osm:way:")
		r.fromOSM = r.fromOSM || fromOSM
		r.addValue(key, string(content))
	case name == "attribute" && r.attribute == "coordinateReferenceSystem":
		// Atlantis is the name for a made-up plane.
		if system := string(content); system != "Atlantis" {
			r.network.System = geo.ParseSystem(system)
		}
	}
	return nil
}

func (r *reader) node(e xml.StartElement, line int) error {
	nodes := r.network.Nodes
	if len(nodes.Coordinates) == geo.MaxVertices {
		return source.ErrTooManySegments
	}
	id := xmlwalk.Attribute(e, "id")
	if err := source.CheckID(line, "node's id", id); err != nil {
		return err
	}
	node := nodes.Add(id)
	if geo.Known(nodes.Coordinates[node]) {
		return text.Errorf(line, "node %s is also on line %d", text.Quote(id), nodes.Lines[node])
	}
	x, errX := table.ReadNumber(line, "x coordinate", xmlwalk.Attribute(e, "x"))
	y, errY := table.ReadNumber(line, "y coordinate", xmlwalk.Attribute(e, "y"))
	nodes.Coordinates[node] = graph.XY{X: x, Y: y}
	nodes.Lines[node] = line
	return cmp.Or(errX, errY)
}

func (r *reader) link(e xml.StartElement, line int) error {
	length, err := table.ReadNumber(line, "length", xmlwalk.Attribute(e, "length"))
	if err != nil {
		return err
	}
	row := source.Row{Line: line, From: xmlwalk.Attribute(e, "from"), To: xmlwalk.Attribute(e, "to"), Length: length, Direction: source.Directed}
	if err := r.network.AddRow(row); err != nil {
		return err
	}
	for _, a := range e.Attr {
		r.addValue(a.Name.Local, strings.TrimSpace(a.Value))
	}
	return nil
}

// addValue gives the latest link a property.
func (r *reader) addValue(name, value string) {
	if slices.Contains(unusedAttributes, name) {
		return
	}
	if name == "type" { // as converted from OpenStreetMap, by way of SUMO
		value = strings.TrimPrefix(value, "highway.")
	}
	r.values.Add(len(r.network.RecordLines)-1, name, value)
}
