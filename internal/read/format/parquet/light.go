//go:build lightreaders

package parquet

import (
	"rbmp/internal/base/fault"
	"rbmp/internal/read/source"
)

var errLeftOut = fault.New(fault.ErrNeedsHeavyReaders, "this is a Parquet file, whose reader this build leaves out; save the data as CSV or GeoJSON")

// Content refuses the file.
func Content(source.File, *source.Unpacked) ([]source.Member, error) { return nil, errLeftOut }

// Streets refuses the file.
func Streets(source.File, *source.Report) (source.Content, error) {
	return source.Content{}, errLeftOut
}

// Points refuses the file.
func Points(source.File, source.Wanted) (*source.Points, error) { return nil, errLeftOut }

// Positions refuses the file.
func Positions(source.File, source.Wanted) (*source.Positions, error) { return nil, errLeftOut }

// Trips refuses the file.
func Trips(source.File, source.Wanted) (*source.Trips, error) { return nil, errLeftOut }

// Columns finds none.
func Columns([]byte) []string { return nil }
