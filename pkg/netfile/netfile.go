// Package netfile reads street networks, and points to match, from the files
// that GIS programs, transport models and spreadsheets write.
//
// Formats are recognised by content. A [FileError] names the file, the line and the
// cause in words fit to show to the file's owner, and whatever is merged, left
// out or guessed is said in a note. Memory grows linearly with the size of a
// file, as does time, but for a few sorts.
//
// The build tag "lightreaders" makes a program some megabytes smaller. It then
// refuses GeoPackages, Parquet, and text in East Asian code pages.
package netfile

import (
	"slices"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
	"rbmp/internal/read/build"
	"rbmp/internal/read/format"
	"rbmp/internal/read/source"
	"rbmp/pkg/graph"
)

// File is a file's content. Name serves messages, and may be empty.
type File struct {
	Name string
	Data []byte
}

func sources(files []File) []source.File {
	all := make([]source.File, len(files))
	for i, f := range files {
		all[i] = source.File{Name: f.Name, Data: f.Data}
	}
	return all
}

// Companions returns the names of the files that are read with the named one if they are
// given too: the .shx, .dbf, .prj and .cpg of a shapefile. None has to exist. The name may be a path.
func Companions(name string) []string { return format.Table.Companions(name) }

// Streets is a network read from files. Its methods are safe to call at the
// same time, as long as Network is not changed.
type Streets struct {
	// Network is connected, and can always be drawn: its coordinates are planar
	// and in true aspect, or are a layout if the files give none.
	Network *graph.Network
	// Format is "TNTP", "CSV", "GMNS", "GraphML", "GeoJSON", "Shapefile", "GeoPackage", "KML", "MATSim",
	// "OSM XML", "OSM PBF" or "Overpass JSON". A workbook's sheet counts as "CSV".
	Format string
	// Layers lists what Options.Layer could choose, the one used first. It is nil for a file with no such choice.
	Layers []string
	// Credit is the attribution that must be shown with the data, or "".
	Credit string
	// Unit is that of the lengths: "m", "ft", "km", "mi", or "" if unknown.
	Unit string
	// Scale is the length that one unit of the drawing stands for. It is 0 if
	// the drawing is a layout or is not to scale.
	Scale float64
	// OneWayShare is the share of the length that the file marks one-way, whether or not that is followed.
	OneWayShare float64
	// MinorShare is the share of the length that Options.DrivableOnly would leave out for its class.
	MinorShare float64
	// HasSpeeds is set if the file gives some street a travel time or a speed, for [Streets.Times].
	HasSpeeds bool
	// Notes are sentences that say what was used, merged and left out.
	Notes []string
	// Warnings are sentences about what may make an answer wrong. They are not
	// repeated in Notes.
	Warnings []string

	built build.Streets
}

// ReadNetwork reads one network, in any format that [Streets] names, which may be in a zip
// or gzip archive. A shapefile comes with its parts, and a list of links may come with a node
// file and with GMNS's config.csv and geometry.csv, in any order. It uses the zero [Options]: every way is a two-way
// street. Only the longest connected part is kept.
func ReadNetwork(files ...File) (*Streets, error) { return Options{}.ReadNetwork(files...) }

// Options choose what counts as a street. Railways, rivers, roads closed to
// motor vehicles and the connectors of zones never do.
type Options struct {
	// FollowOneWay makes an edge OneWay where the file says so. The part that is
	// kept is then the longest in which every street can be driven to from every other.
	FollowOneWay bool
	// DrivableOnly leaves out footways, cycleways, tracks, and service and private roads.
	DrivableOnly bool
	// KeepNearMisses leaves a loose end loose, even within half a metre of another line.
	KeepNearMisses bool
	// Layer names a layer of a GeoPackage, a sheet of a workbook or a file of an archive. If it is "", the likeliest is used.
	Layer string
	// DirectedLinks says that each link of a list runs from its first node to its second, unless its own row says otherwise.
	// A link with no opposite is then one-way, which matters with FollowOneWay.
	DirectedLinks bool
}

// ReadNetwork is the function [ReadNetwork], with these options.
func (o Options) ReadNetwork(files ...File) (*Streets, error) {
	var report source.Report
	set, err := format.Table.Network(sources(files), o.Layer, &report)
	if err != nil {
		return nil, fileError("", err)
	}
	options := build.Options{FollowOneWay: o.FollowOneWay, DrivableOnly: o.DrivableOnly, KeepNearMisses: o.KeepNearMisses, DirectedLinks: o.DirectedLinks}
	built, err := build.Network(set, options, &report)
	if err != nil {
		return nil, fileError("", err)
	}
	return &Streets{
		Network: built.Network, Format: built.Format, Unit: built.Unit, Scale: built.Scale,
		Layers: set.Layers, Credit: set.Network.Credit, OneWayShare: built.OneWayShare, MinorShare: built.MinorShare,
		HasSpeeds: built.Weights.HasSpeeds(), Notes: report.Notes, Warnings: report.Warnings, built: *built,
	}, nil
}

// FromNetwork wraps a network that comes from no file, so that points and trips can be put on its edges.
// They are given in the coordinates of its drawing, or by the index of a node, from 0. unit is that of the lengths, as in [Streets].
// The network is not copied. If it is not valid, reading points says why.
func FromNetwork(g *graph.Network, unit string) *Streets {
	s := &Streets{Network: g, Unit: unit}
	if g != nil && g.Validate() == nil {
		s.built = build.Generated(g, unit)
		s.Scale = s.built.Scale
	}
	return s
}

// current returns what was built, with the fields that a caller may have set since.
func (s *Streets) current() (*build.Streets, error) {
	if s == nil || s.Network == nil {
		return nil, fault.Invalid("the streets have no network; get them from ReadNetwork")
	}
	built := s.built
	built.Network = s.Network
	built.Unit = s.Unit
	return &built, s.Network.Validate()
}

// Coordinates takes a point of the drawing back to the file's own coordinates,
// with longitude as x. ok is false if the drawing is a layout.
func (s *Streets) Coordinates(p graph.XY) (x, y float64, ok bool) {
	if s.built.Diagram {
		return 0, 0, false
	}
	p = s.built.Plane.Unproject(p)
	return p.X, p.Y, true
}

// CRS names the system of Coordinates, as in "EPSG:27700", or by its definition if it has no code.
// It is "" for longitude and latitude on WGS 84 or a datum as good as it, and where the files do not say.
func (s *Streets) CRS() string { return s.built.Plane.Identifier() }

// LeftOut returns the drawings of the lines that are in the files but not in
// the network. The caller must not change them.
func (s *Streets) LeftOut() [][]graph.XY { return slices.Concat(s.built.CutOff, s.built.Omitted) }

// Names returns the name of each edge's street, which may be "". It is nil if the files name none.
func (s *Streets) Names() []string { return s.built.Weights.Names(len(s.Network.Edges)) }

// Columns lists the numeric columns or properties that Weights can use, in
// the file's order. Ids are left out.
func (s *Streets) Columns() []string { return s.built.Weights.Columns() }

// Weights returns each edge's relative share of points, from one of Columns.
// A street that is cut at junctions shares its value by length, and opposite
// links that were merged take their mean. A blank counts as 0.
func (s *Streets) Weights(name string) (weights []float64, notes []string, err error) {
	streets, err := s.current()
	if err != nil {
		return nil, nil, err
	}
	weights, notes, err = streets.Weights.Of(name, len(streets.Network.Edges))
	if err != nil {
		return nil, nil, fileError(streets.File, err)
	}
	return weights, notes, nil
}

// Times returns the seconds that each edge takes to drive, either way: from the file's travel times, or else from its speeds.
// An edge with neither takes the mean speed of its class of road, or else of all. A time is 0 only for an edge of no length.
// metresPerUnit is the size of the unit of the lengths. Without HasSpeeds, the error says which columns would do.
func (s *Streets) Times(metresPerUnit float64) (seconds []float64, notes, warnings []string, err error) {
	streets, err := s.current()
	if err != nil {
		return nil, nil, nil, err
	}
	if !(metresPerUnit > 0 && metresPerUnit <= limit.Length) {
		return nil, nil, nil, fault.Invalid("the unit of the lengths must be a positive number of metres, not %g", metresPerUnit)
	}
	var report source.Report
	if seconds, err = streets.Times(metresPerUnit, &report); err != nil {
		return nil, nil, nil, fileError(streets.File, err)
	}
	return seconds, report.Notes, report.Warnings, nil
}
