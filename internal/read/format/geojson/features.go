// Package geojson reads the features of a GeoJSON file.
package geojson

import (
	"bytes"
	"errors"

	"rbmp/internal/read/format/layer"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/jsonwalk"
	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
)

// Holds takes a file with any line in it for streets.
func Holds(data []byte) source.Holds {
	has := func(part string) bool { return bytes.Contains(data, []byte(part)) }
	switch {
	case !has(`"coordinates"`), has(`"arcs"`):
		return source.HoldsUnknown
	case has(`LineString"`):
		return source.HoldsStreets
	case has(`Point"`):
		return source.HoldsPoints
	case has(`Polygon"`):
		return source.HoldsPolygons
	}
	return source.HoldsUnknown
}

// Streets reads the lines as a network or, if there are none, the points as its nodes.
func Streets(f source.File, report *source.Report) (source.Content, error) {
	return open(f).Streets(report)
}

// Points reads each point, and the centre of each polygon.
func Points(f source.File, wanted source.Wanted) (*source.Points, error) {
	return open(f).Points(wanted)
}

// Trips reads a layer of trips.
func Trips(f source.File, wanted source.Wanted) (*source.Trips, error) {
	return open(f).Trips(wanted)
}

func open(f source.File) layer.Layer {
	each := func(visit func(layer.Feature) error) (geo.System, error) { return eachFeature(f, visit) }
	// The standard has longitude and latitude, but older files may name another system.
	return layer.Layer{File: f.Name, Format: "GeoJSON", LonLatByDefault: true, Each: each}
}

// eachFeature calls visit for each feature of a collection, a lone feature or
// geometry, or a sequence of them. It returns the coordinate system that the
// file declares.
func eachFeature(f source.File, visit func(layer.Feature) error) (geo.System, error) {
	r := reader{Document: jsonwalk.Open(f.Data, f.CodePage), visit: visit}
	err := r.Each(r.object)
	return r.system, err
}

type reader struct {
	*jsonwalk.Document
	features int
	system   geo.System
	visit    func(layer.Feature) error
}

// fields holds the members of any GeoJSON object, which come in any order.
type fields struct {
	kind                                                        string
	id, crs, features, geometry, geometries, coordinates, props jsonwalk.Value
	foreign                                                     string
}

func fieldsOf(v jsonwalk.Value) (f fields) {
	for key, member := range v.Members() {
		switch key {
		case "type":
			f.kind = member.Text()
		case "id":
			f.id = member
		case "crs":
			f.crs = member
		case "features":
			f.features = member
		case "geometry":
			f.geometry = member
		case "geometries":
			f.geometries = member
		case "coordinates":
			f.coordinates = member
		case "properties":
			f.props = member
		case "arcs":
			f.foreign = "this is TopoJSON; convert it to GeoJSON"
		case "attributes", "spatialReference":
			f.foreign = "this is Esri JSON; export the layer as GeoJSON (f=geojson)"
		}
	}
	return f
}

func (r *reader) object(v jsonwalk.Value) error {
	f := fieldsOf(v)
	if f.crs != nil {
		properties := f.crs.Member("properties")
		r.system = geo.ParseSystem(properties.Member("name").Text() + properties.Member("code").Text())
	}
	switch {
	case f.foreign != "" && (f.kind == "" || f.kind == "Topology"):
		return errors.New(f.foreign)
	case f.features.Is('['):
		v = f.features
	case f.geometry != nil:
		return r.feature(v, f, f.geometry)
	case f.coordinates != nil, f.geometries != nil, f.kind == "Feature":
		return r.feature(v, f, v)
	case !v.Is('['):
		return text.Errorf(r.LineOf(v), "this JSON is not GeoJSON: an object has no \"features\", \"geometry\" or \"coordinates\"")
	}
	for item := range v.Items() {
		if err := r.object(item); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) feature(v jsonwalk.Value, f fields, geometry jsonwalk.Value) error {
	r.features++
	line := r.LineOf(v)
	shape, err := geo.ShapeOfJSON(geometry)
	if err != nil {
		return text.Errorf(line, "in feature %d, %w", r.features, err)
	}
	return r.visit(layer.Feature{Line: line, ID: f.id.Text(), Shape: shape, Properties: f.props.Texts()})
}
