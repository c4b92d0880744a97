//go:build lightreaders

package geopackage

import (
	"rbmp/internal/base/fault"
	"rbmp/internal/read/source"
)

var errLeftOut = fault.New(fault.ErrNeedsHeavyReaders, "this is a GeoPackage, whose reader this build leaves out; export the layer as GeoJSON")

// Layers refuses the file.
func Layers(source.File, *source.Unpacked) ([]source.Member, error) { return nil, errLeftOut }

// Streets refuses the file.
func Streets(source.File, *source.Report) (source.Content, error) {
	return source.Content{}, errLeftOut
}

// Points refuses the file.
func Points(source.File, source.Wanted) (*source.Points, error) { return nil, errLeftOut }

// Trips refuses the file.
func Trips(source.File, source.Wanted) (*source.Trips, error) { return nil, errLeftOut }
