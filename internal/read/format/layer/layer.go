// Package layer reads streets or points from a list of features, whichever GIS format holds it.
package layer

import (
	"iter"

	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
)

// Feature is one geometry with what is known about it.
type Feature struct {
	// Line is where it starts in a text file, or 0.
	Line int
	ID   string
	// Shape is empty for a feature without geometry.
	Shape geo.Shape
	// Properties yields each attribute's name and text, in the file's order.
	Properties iter.Seq2[string, string]
}

func (f Feature) property(key string) string { return source.Attribute(f.Properties, key) }

// Layer is a list of features.
type Layer struct {
	File, Format string
	// LonLatByDefault is set if the format has longitude and latitude unless the file names a system.
	LonLatByDefault bool
	// Each passes every feature to visit, and returns the system that the file
	// names. It stops at the first error, and may be called more than once.
	Each func(visit func(Feature) error) (geo.System, error)
}

// Holds takes a layer with any line in it for streets.
func (l Layer) Holds() (source.Holds, error) {
	holds := source.HoldsPoints
	_, err := l.Each(func(f Feature) error {
		switch {
		case f.Shape.Has(geo.Line):
			holds = source.HoldsStreets
		case f.Shape.Has(geo.Ring) && holds != source.HoldsStreets:
			holds = source.HoldsPolygons
		}
		return nil
	})
	return holds, err
}
