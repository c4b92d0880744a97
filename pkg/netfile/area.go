package netfile

import (
	"math"
	"slices"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/slice"
	"rbmp/internal/read/format"
	"rbmp/internal/read/snap"
	"rbmp/pkg/graph"
)

// ReadOutline returns the rings of a file's polygons, in the network's drawing.
func (s *Streets) ReadOutline(files ...File) ([][]graph.XY, error) {
	streets, wanted, err := PointOptions{}.wantedOn(s)
	if err != nil {
		return nil, err
	}
	wanted.Zones = true
	read, _, err := format.Table.Points(sources(files), "", wanted)
	if err != nil {
		return nil, fileError(onlyName(files), err)
	}
	rings, err := snap.Outline(streets, read)
	if err != nil {
		return nil, fileError(read.File, err)
	}
	return rings, nil
}

// Within returns the stretches of street that an odd number of rings surround. The rings are in the network's drawing.
func (s *Streets) Within(rings [][]graph.XY) ([]graph.Leg, error) {
	streets, err := s.current()
	if err != nil {
		return nil, err
	}
	isBad := func(ring []graph.XY) bool { return len(ring) == 0 || slices.ContainsFunc(ring, isWild) }
	if len(rings) == 0 || slices.ContainsFunc(rings, isBad) {
		return nil, fault.Invalid("an area needs rings, with corners at finite coordinates")
	}
	return snap.Within(streets.Network, rings)
}

// Nearest moves points of the network's drawing to the nearest streets.
func (s *Streets) Nearest(points ...graph.XY) ([]Place, error) {
	streets, err := s.current()
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(points, isWild) {
		return nil, fault.Invalid("a point's coordinates are not finite")
	}
	snapped, err := snap.Drawn(streets, points)
	return slice.Map(snapped, func(p snap.Snapped) Place { return Place(p) }), err
}

func isWild(at graph.XY) bool { return !(math.Abs(at.X)+math.Abs(at.Y) < 1e100) }
