// Package source holds what every format's parser yields: plain lists of links
// and of points, in the file's own coordinates. A parser knows nothing of how
// they are joined or snapped, and the later stages know nothing of formats.
package source

import (
	"fmt"

	"rbmp/internal/read/geo"
	"rbmp/internal/read/table"
	"rbmp/pkg/graph"
)

// File is one file, as a parser gets it.
type File struct {
	Name string
	// Data is UTF-8 with "\n" line ends, unless the format is binary.
	Data []byte
	// CodePage is set if the text was not Unicode before it was decoded.
	CodePage bool
	// Parts are the other files of a format that comes in several, by extension, as in ".dbf".
	Parts map[string]File
	// Layer names the Member to read, in a format that has layers.
	Layer string
	// Warnings say what unpacking showed, and a parser cannot see.
	Warnings []string
}

// Set is the files of one network, by role. Any but the Network may be nil.
type Set struct {
	Network  *Network
	Nodes    *Points
	Settings *Settings
	Shapes   *Shapes
	// Layers lists the layers, sheets or files that the network could be, the one used first.
	Layers []string
}

// Content is what a file that is offered as part of a network turns out to hold. One field is set.
type Content struct {
	Network  *Network
	Nodes    *Points
	Settings *Settings
	Shapes   *Shapes
	Bare     *Bare
}

// Settings apply to a list of links in another file, as GMNS's config.csv does.
type Settings struct {
	File string
	Unit string
	// SpeedUnit is in metres a second, or 0.
	SpeedUnit float64
	System    geo.System
}

// Shapes are paths that links in another file refer to, as in GMNS's geometry.csv.
type Shapes struct {
	File   string
	System geo.System
	// Paths go by canonical id.
	Paths map[string][]graph.XY
}

// Bare is a table of three columns with no header. Only the files beside it can
// show whether they are from, to and length, or id, x and y.
type Bare struct {
	Table   *table.Table
	AsLinks func() (*Network, error)
	AsNodes func() (*Points, error)
}

// Report collects sentences for the file's owner.
type Report struct {
	// Notes say what was used, merged and left out.
	Notes []string
	// Warnings say what may make an answer wrong.
	Warnings []string
}

// Note adds a note.
func (r *Report) Note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

// Warn adds a warning.
func (r *Report) Warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

// Add adds all that another report says.
func (r *Report) Add(other Report) {
	r.Notes = append(r.Notes, other.Notes...)
	r.Warnings = append(r.Warnings, other.Warnings...)
}
