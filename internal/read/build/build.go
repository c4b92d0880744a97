// Package build turns a file's links into a network. It settles what their
// coordinates and units mean, joins them, and chooses the part to use.
package build

import (
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/street"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// Options choose how streets are built. netfile.Options documents the fields.
type Options struct{ FollowOneWay, DrivableOnly, KeepNearMisses, DirectedLinks bool }

// Streets is a network, with what ties it to its files.
type Streets struct {
	Network      *graph.Network
	File, Format string
	// Plane takes the files' coordinates to the drawing.
	Plane geo.Plane
	// Diagram is set if the files gave no coordinates, so that the drawing is made up.
	Diagram bool
	// Generated is set if there were no files, so that the drawing is nowhere on earth.
	Generated bool
	Measure
	Nodes   Directory
	Weights Weights
	// Traits describe each edge. Its Flow is what the file says, whether or not that is followed.
	Traits []street.Traits
	// CutOff and Omitted are the drawings of the streets that are not in the network:
	// those that it does not reach, and those that were left out for what they are.
	CutOff, Omitted [][]graph.XY
	// OneWayShare and MinorShare are the shares of the length that the file marks so.
	OneWayShare, MinorShare float64
}

// Directory finds a node by the id that it has in the files. It is empty for a network of lines.
type Directory struct {
	IDs source.IDs
	// Drawn gives each node's coordinates in the drawing, or geo.Unknown.
	Drawn []graph.XY
	// Kept gives its index in the network, or -1.
	Kept []int
	// Zones are those that the files name. ZonesAreNodes is set if most have a centroid with the same id.
	Zones         []Zone
	ZonesAreNodes bool
}

// Network builds the network of a set of files, whose content it uses up.
func Network(set source.Set, options Options, report *source.Report) (*Streets, error) {
	n := set.Network
	s := &Streets{File: n.File, Format: n.Format, Weights: Weights{columns: n.Columns, recordLines: n.RecordLines, tags: n.Tags}}
	from := fromNodes
	if n.Nodes == nil {
		from = fromLines
	}
	if err := from(set, options, s, report); err != nil {
		return nil, text.InFile(n.File, err)
	}
	s.Weights.timings = n.Timings
	describeTraits(s, options, report)
	return s, text.InFile(n.File, s.Network.Validate())
}
