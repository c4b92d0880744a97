// Package shapefile reads Esri's shapefiles: shapes from the .shp in the order of the .shx, attributes
// from the .dbf, the coordinate system from the .prj and the code page from the .cpg.
package shapefile

import (
	"bytes"
	"fmt"

	"rbmp/internal/base/number"
	"rbmp/internal/read/format/layer"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
)

// Parts are the extensions of the files that are read with a .shp, and Extras those of its other indexes, styles and metadata.
var (
	Parts  = []string{".shx", ".dbf", ".prj", ".cpg"}
	Extras = []string{
		".sbn", ".sbx", ".fbn", ".fbx", ".ain", ".aih", ".ixs", ".mxs", ".qix", ".fix", ".qpj", ".qmd", ".qml", ".cst", ".lyr", ".shp.xml",
	}
)

// Is reports a .shp file, or the .shx that indexes one.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte("\x00\x00\x27\x0a")) }

// Holds goes by the type of shape that the header states.
func Holds(data []byte) source.Holds {
	if len(data) < headerBytes || isIndex(data) {
		return source.HoldsUnknown
	}
	switch flatType(data[32:]) {
	case polyline:
		return source.HoldsStreets
	case point, multipoint:
		return source.HoldsPoints
	case polygon:
		return source.HoldsPolygons
	}
	return source.HoldsUnknown
}

// Streets reads the lines as a network or, if there are none, the points as its nodes.
func Streets(f source.File, report *source.Report) (source.Content, error) {
	noteMissingParts(f, "directions and classes of road", report)
	return open(f).Streets(report)
}

// Points reads each point, and the centre of each polygon.
func Points(f source.File, wanted source.Wanted) (*source.Points, error) {
	points, err := open(f).Points(wanted)
	if err == nil {
		noteMissingParts(f, "ids", &points.Report)
	}
	return points, err
}

// Trips reads a layer of trips.
func Trips(f source.File, wanted source.Wanted) (*source.Trips, error) {
	trips, err := open(f).Trips(wanted)
	if err == nil {
		noteMissingParts(f, "times", &trips.Report)
	}
	return trips, err
}

func noteMissingParts(f source.File, attributes string, report *source.Report) {
	if _, ok := f.Parts[".dbf"]; !ok {
		report.Note("No .dbf file came with %s, so it has no attributes, such as %s.", text.FileName(f.Name), attributes)
	}
	if _, ok := f.Parts[".prj"]; !ok {
		report.Note("No .prj file came with %s, so its coordinate system is not stated.", text.FileName(f.Name))
	}
}

func open(f source.File) layer.Layer {
	each := func(visit func(layer.Feature) error) (geo.System, error) {
		// A .prj that is blank or not text names no system.
		definition, _, _ := text.Decode(f.Parts[".prj"].Data)
		return geo.ParseSystem(string(definition)), eachFeature(f, visit)
	}
	return layer.Layer{File: f.Name, Format: "Shapefile", Each: each}
}

func eachFeature(f source.File, visit func(layer.Feature) error) error {
	rest, err := records(f)
	if err != nil {
		return err
	}
	dbf, hasTable := f.Parts[".dbf"]
	attributes := &table{}
	if hasTable {
		attributes, err = readTable(dbf.Data, string(f.Parts[".cpg"].Data))
		if err != nil {
			return text.InFile(dbf.Name, err)
		}
	}
	count := 0
	for ; len(rest) > 0; count++ {
		var shape geo.Shape
		shape, rest, err = nextShape(rest)
		if err != nil {
			return fmt.Errorf("in feature %d, %w", count+1, err)
		}
		if attributes.isDeleted(count) {
			continue
		}
		if err := visit(layer.Feature{Shape: shape, Properties: attributes.properties(count)}); err != nil {
			return err
		}
	}
	if hasTable && attributes.rows != count {
		return text.InFile(dbf.Name, fmt.Errorf("the table has %s, but %s has %s; are they parts of the same shapefile?",
			number.Counted(attributes.rows, "row"), text.FileName(f.Name), number.Counted(count, "shape")))
	}
	return nil
}
