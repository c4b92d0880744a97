// Package kml reads the placemarks of a KML file. A KMZ file is one in a zip archive.
package kml

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"strings"

	"rbmp/internal/read/format/layer"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
	"rbmp/internal/read/xmlwalk"
)

// Is reports KML.
func Is(data []byte) bool { return xmlwalk.HasRoot(data, "kml") }

// Holds takes a file with any line in it for streets.
func Holds(data []byte) source.Holds {
	if bytes.Contains(data, []byte("LineString")) {
		return source.HoldsStreets
	}
	return source.HoldsPoints
}

// Streets reads the lines of every folder as one network or, if there are none, the points as its nodes.
func Streets(f source.File, report *source.Report) (source.Content, error) {
	used := folders{counts: func(shape geo.Shape) bool { return shape.Has(geo.Line) }}
	content, err := open(f, &used).Streets(report)
	used.describe(f.Name, report)
	return content, err
}

// Points reads each point, and the centre of each polygon.
func Points(f source.File, wanted source.Wanted) (*source.Points, error) {
	used := folders{counts: func(shape geo.Shape) bool { return shape.Has(geo.Points) || shape.Has(geo.Ring) }}
	points, err := open(f, &used).Points(wanted)
	if err == nil {
		used.describe(f.Name, &points.Report)
	}
	return points, err
}

// Trips reads a layer of trips.
func Trips(f source.File, wanted source.Wanted) (*source.Trips, error) {
	used := folders{counts: func(geo.Shape) bool { return true }}
	trips, err := open(f, &used).Trips(wanted)
	if err == nil {
		used.describe(f.Name, &trips.Report)
	}
	return trips, err
}

func open(f source.File, used *folders) layer.Layer {
	each := func(visit func(layer.Feature) error) (geo.System, error) {
		r := reader{visit: visit, used: used}
		err := xmlwalk.Walk(f.Data, &r)
		if err == nil && r.feature.Line == 0 && r.hasLink {
			err = errors.New("this KML file only links to data elsewhere; export the data itself, and not a network link")
		}
		return geo.System{Kind: geo.LonLat}, err
	}
	return layer.Layer{File: f.Name, Format: "KML", Each: each}
}

type reader struct {
	visit   func(layer.Feature) error
	hasLink bool
	used    *folders
	// open has the names of the folders that the reader is in, the innermost last.
	open []string

	// The current placemark, if inside is set.
	inside     bool
	feature    layer.Feature
	properties [][2]string
	vertices   int
	// role is that of the next coordinates, and dataName the name of the next value.
	role     geo.Role
	dataName string
}

var roles = map[string]geo.Role{"Point": geo.Points, "LineString": geo.Line, "outerBoundaryIs": geo.Ring, "innerBoundaryIs": geo.Hole}

func (r *reader) Start(e xml.StartElement, line int) error {
	switch name := e.Name.Local; name {
	case "NetworkLink":
		r.hasLink = true
	case "Folder":
		r.open = append(r.open, "")
	case "Placemark":
		r.inside = true
		r.feature = layer.Feature{Line: line, ID: xmlwalk.Attribute(e, "id"), Properties: r.eachProperty}
		r.properties = r.properties[:0]
		r.vertices = 0
		r.role = geo.Line // for a LinearRing outside any polygon
	case "Data", "SimpleData":
		r.dataName = xmlwalk.Attribute(e, "name")
	default:
		if role, ok := roles[name]; ok {
			r.role = role
		}
	}
	return nil
}

func (r *reader) End(name string, content []byte) error {
	if !r.inside {
		r.endOutside(name, content)
		return nil
	}
	switch name {
	case "name":
		r.add(name, string(content))
		// The id of a placemark is made up by the program, and the name is its owner's.
		r.feature.ID = cmp.Or(string(content), r.feature.ID)
	case "value", "SimpleData":
		r.add(r.dataName, string(content))
	case "description":
		r.addTable(string(content))
	case "coordinates":
		vertices, err := readCoordinates(content, geo.MaxVertices-r.vertices)
		if err != nil {
			return text.Errorf(r.feature.Line, "%w", err)
		}
		r.vertices += len(vertices)
		r.feature.Shape = layer.WithPart(r.feature.Shape, r.role, vertices)
	case "Placemark":
		r.inside = false
		if len(r.open) > 0 {
			r.used.add(r.open[len(r.open)-1], r.feature.Shape)
		}
		return r.visit(r.feature)
	}
	return nil
}

// endOutside follows the folders. The first name in one is its own.
func (r *reader) endOutside(name string, content []byte) {
	last := len(r.open) - 1
	switch {
	case last < 0:
	case name == "Folder":
		r.open = r.open[:last]
	case name == "name" && r.open[last] == "":
		r.open[last] = string(content)
	}
}

func (r *reader) add(name, value string) {
	if len(r.properties) < source.MaxProperties {
		r.properties = append(r.properties, [2]string{name, value})
	}
}

// addTable reads the attributes that ArcGIS writes into a description, as rows of HTML with two cells each.
func (r *reader) addTable(html string) {
	for row := range strings.SplitSeq(html, "<tr") {
		_, rest, _ := strings.Cut(row, "<td>")
		name, rest, _ := strings.Cut(rest, "</td>")
		_, rest, _ = strings.Cut(rest, "<td>")
		if value, _, ok := strings.Cut(rest, "</td>"); ok && value != "&lt;Null&gt;" {
			r.add(strings.TrimSpace(name), strings.TrimSpace(value))
		}
	}
}

func (r *reader) eachProperty(yield func(name, value string) bool) {
	for _, p := range r.properties {
		if !yield(p[0], p[1]) {
			return
		}
	}
}
