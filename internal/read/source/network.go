package source

import (
	"errors"
	"fmt"
	"strings"

	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// maxPathVertices bounds the geometry of links that have nodes. It only draws
// them, so it may be more than the limit on segments.
const maxPathVertices = 4 * limit.Segments

// ErrTooManySegments refuses a network past the limit.
var ErrTooManySegments = fmt.Errorf("the network has more segments than the limit of %s; cut out the district that you need",
	number.Count(limit.Segments))

// ErrPolygons refuses a file of polygons that is offered as streets.
var ErrPolygons = errors.New("the file has polygons and no lines, and streets must be centre lines, not polygons; " +
	"for a fleet, polygons can be the zones that trips run between, or the boundary of the service")

// Direction is what a format's structure says of the way that a link is driven.
type Direction uint8

const (
	// Unstated links are two-way streets, which may be listed once each way.
	Unstated Direction = iota
	// Directed links run from their first node to their second.
	Directed
	// Undirected links are two-way streets that are listed once.
	Undirected
)

// Link is a stretch of street, as its file gives it.
type Link struct {
	// From and To index Network.Nodes, if there are any.
	From, To int32
	// Record is the row, feature or way that the link comes from. It may give several.
	Record    int32
	Direction Direction
	// Omitted links are not used, though their nodes may be named.
	Omitted bool
	// Length is 0 unless Network.NoLengths is nil.
	Length float64
	// Path may be nil if there are nodes, and may then run either way.
	Path []graph.XY
}

// Network is a file's links, before they are joined.
type Network struct {
	File, Format string
	// Credit is the attribution that the data needs, or "".
	Credit string
	Links  []Link
	// Nodes is nil where links have no named ends, and join at the vertices that they share.
	Nodes *Nodes
	// SameVertex, if set, says which vertices are shared in place of their
	// coordinates. Counting through the paths, it gives each vertex's first occurrence.
	SameVertex []int32
	System     geo.System
	// Unit is that of the lengths, if the file states it.
	Unit string
	// NoLengths is set where the links have nodes but no lengths. It is the
	// error to give if there are no coordinates to measure either.
	NoLengths error
	// Unmeasured lists the links whose length is blank, among others that have one. Their geometry is to give it.
	Unmeasured []int
	// ShapeIDs, if set, names each link's path among the Shapes of another file.
	ShapeIDs []string
	// RecordLines gives the line on which each record starts.
	RecordLines []int
	// Columns are the records' numeric attributes.
	Columns []Column
	Tags    Tags
	// Timings are the attributes that hold travel times or speeds, the best first.
	Timings []Timing
	// Barriers are vertices of the paths that no vehicle can pass, such as bollards.
	Barriers []graph.XY
	// Vertices counts those of all the paths.
	Vertices int
}

// Nodes are the named ends of links.
type Nodes struct {
	IDs IDs
	// Coordinates may be geo.Unknown. File and Lines say where they were read.
	Coordinates []graph.XY
	File        string
	Lines       []int
	// ZoneOf gives the id of the zone of each node that the files put in one.
	ZoneOf map[int]string
}

// NewNodes returns no nodes, for a network in the named file.
func NewNodes(file string) *Nodes { return &Nodes{IDs: IDs{}, File: file, ZoneOf: map[int]string{}} }

// Add returns the index of a node, which is new unless its id has been seen.
func (n *Nodes) Add(id string) int {
	i := n.IDs.number(id)
	if i == len(n.Coordinates) {
		n.Coordinates = append(n.Coordinates, geo.Unknown)
		n.Lines = append(n.Lines, 0)
	}
	return i
}

// Direct marks as Directed the links whose direction is Unstated.
func (n *Network) Direct() {
	for i, link := range n.Links {
		if link.Direction == Unstated {
			n.Links[i].Direction = Directed
		}
	}
}

// Line returns the line on which a link was read.
func (n *Network) Line(link Link) int { return n.RecordLines[link.Record] }

// Row is a link between named nodes, as a table or a graph lists it.
type Row struct {
	Line      int
	From, To  string
	Length    float64
	Direction Direction
	// WKT is its geometry as well-known text, if it has any.
	WKT string
}

// AddRow adds a record with one link. The network must have Nodes.
func (n *Network) AddRow(row Row) error {
	if len(n.Links) == limit.Segments {
		return ErrTooManySegments
	}
	if err := CheckID(row.Line, "link's first node", row.From); err != nil {
		return err
	}
	if err := CheckID(row.Line, "link's second node", row.To); err != nil {
		return err
	}
	if row.Length < 0 {
		return text.Errorf(row.Line, "the length %s is negative", number.Exact(row.Length))
	}
	path, err := ReadPath(row.WKT, &n.System)
	if err == nil {
		err = CountVertices(&n.Vertices, path)
	}
	if err != nil {
		return text.Errorf(row.Line, "%w", err)
	}
	n.Links = append(n.Links, Link{
		From: int32(n.Nodes.Add(row.From)), To: int32(n.Nodes.Add(row.To)),
		Record: int32(len(n.RecordLines)), Direction: row.Direction, Length: row.Length, Path: path,
	})
	n.EndRecord(row.Line)
	return nil
}

// AddLine adds a link with no named ends to the next record, which EndRecord then closes.
func (n *Network) AddLine(path []graph.XY) error {
	if len(path) < 2 {
		return nil
	}
	n.Vertices += len(path)
	if segments := n.Vertices - len(n.Links) - 1; segments > limit.Segments {
		return ErrTooManySegments
	}
	n.Links = append(n.Links, Link{Record: int32(len(n.RecordLines)), Path: path})
	return nil
}

// AddShape is AddLine for each of a shape's lines. It reports whether there
// were any. With rings set, a polygon's outline is a line too.
func (n *Network) AddShape(shape geo.Shape, rings bool) (added bool, err error) {
	before := len(n.Links)
	for _, part := range shape {
		if part.Role != geo.Line && (part.Role != geo.Ring || !rings) {
			continue
		}
		if err := n.AddLine(part.Vertices); err != nil {
			return false, err
		}
	}
	return len(n.Links) > before, nil
}

// EndRecord closes a record that starts on the given line.
func (n *Network) EndRecord(line int) { n.RecordLines = append(n.RecordLines, line) }

// ReadShape reads a cell of well-known text or GeoJSON, which may be blank. If the cell
// names a coordinate system, that is put in system.
func ReadShape(wkt string, system *geo.System) (geo.Shape, error) {
	if table.Missing(wkt) {
		return nil, nil
	}
	if strings.HasPrefix(wkt, "{") {
		return geo.ParseGeoJSON(wkt)
	}
	shape, named, err := geo.ParseWKT(wkt)
	if named.Kind != geo.Unstated {
		*system = named
	}
	return shape, err
}

// ReadPath is ReadShape for a link's geometry. It returns nil for a cell that holds no line.
func ReadPath(wkt string, system *geo.System) ([]graph.XY, error) {
	if isWKB(wkt) {
		return nil, nil
	}
	shape, err := ReadShape(wkt, system)
	if path := stringParts(shape); len(path) >= 2 {
		return path, nil
	}
	return nil, err
}

// isWKB spots the hexadecimal geometry of a PostGIS export, which is not read.
func isWKB(cell string) bool {
	return len(cell) >= 42 && (cell[:4] == "0102" || cell[:4] == "0105")
}

// CountVertices adds a path's vertices to a total, and refuses too many.
func CountVertices(total *int, path []graph.XY) error {
	*total += len(path)
	if *total > maxPathVertices {
		return fmt.Errorf("the geometry has more vertices than the limit of %s", number.Count(maxPathVertices))
	}
	return nil
}
