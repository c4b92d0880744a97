package tabular

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// endKeys name the columns of a link's two ends, with the more specific first: a file with "start" and
// "end" may also have a speed called "u".
var endKeys = [][2]string{
	{"fromnodeid", "tonodeid"}, {"fromnode", "tonode"}, {"initnode", "termnode"}, {"startnodeid", "endnodeid"},
	{"startnode", "endnode"}, {"sourcenode", "targetnode"}, {"fromid", "toid"}, {"sourceid", "targetid"},
	{"startid", "endid"}, {"nodefrom", "nodeto"}, {"anode", "bnode"}, {"nodea", "nodeb"}, {"fnode", "tnode"},
	{"node1", "node2"}, {"from", "to"}, {"source", "target"}, {"start", "end"}, {"u", "v"}, {"tail", "head"},
	{"src", "dst"}, {"origin", "destination"},
}

// linkColumns are the columns of a table of links, with -1 for those it lacks.
type linkColumns struct {
	from, to, length, shape, shapeID int
	directed, dirFlag, reverseCost   int
	unit                             string
	// padded is set if an id such as 5.000 is 5.
	padded bool
}

// HasEnds reports a header that names a link's two ends.
func HasEnds(h table.Header) bool {
	_, _, ok := h.Pair(endKeys)
	return ok
}

func findLinkColumns(t *table.Table) linkColumns {
	h := t.Header
	c := linkColumns{shape: h.Index(source.ShapeKeys...), shapeID: h.Index("geometryid")}
	c.directed, c.dirFlag, c.reverseCost = h.Index("directed"), h.Index("dirflag"), h.Index("reversecost")
	c.from, c.to, _ = h.Pair(endKeys)
	c.length, c.unit = findLength(t)
	return c
}

// findLength returns the best column of lengths that is filled, or -1.
func findLength(t *table.Table) (column int, unit string) {
	// GMNS files carry every optional column, filled or not.
	candidates := slices.DeleteFunc(source.LengthCandidates(t.Header), func(c source.Length) bool { return t.Columns[c.Column].Blank() })
	if len(candidates) == 0 {
		return -1, ""
	}
	// If none is full, the best is read, so that the error names its gap.
	best := candidates[max(0, slices.IndexFunc(candidates, func(c source.Length) bool { return t.Columns[c.Column].Numbers == t.Rows }))]
	return best.Column, cmp.Or(best.Unit, table.Unit(t.Units.Cell(best.Column)))
}

// hasPaddedIDs reports that the ends are whole numbers written with three decimals, and not with a dot for thousands.
func hasPaddedIDs(t *table.Table, c linkColumns) bool {
	if !t.Columns[c.from].HasUnsurePoint() && !t.Columns[c.to].HasUnsurePoint() {
		return false
	}
	for _, row := range t.All() {
		if source.IsGrouped(row.Cell(c.from)) || source.IsGrouped(row.Cell(c.to)) {
			return false
		}
	}
	return true
}

// lacksEnds reports a table in which every row has a line, and some have no from or to, as where those name cross streets.
func lacksEnds(t *table.Table) bool {
	c := findLinkColumns(t)
	if c.shape < 0 || t.Columns[c.shape].Words < t.Rows || !holdsLines(t, c.shape) {
		return false
	}
	for _, row := range t.All() {
		if row.Cell(c.from) == "" || row.Cell(c.to) == "" {
			return !t.Columns[c.from].Numeric()
		}
	}
	return false
}

// Links reads a table with one link a row, whose header names the two ends.
func Links(file string, t *table.Table, report *source.Report) (*source.Network, error) {
	return readLinks(file, t, findLinkColumns(t), report)
}

func readLinks(file string, t *table.Table, c linkColumns, report *source.Report) (*source.Network, error) {
	n := &source.Network{File: file, Format: "CSV", Nodes: source.NewNodes(file), Unit: c.unit}
	source.DescribeTable(n, t, c.from, c.to)
	if t.Header.Index("initnode") >= 0 {
		UseTNTPTimes(n)
	}
	n.Links = make([]source.Link, 0, t.Rows)
	n.RecordLines = make([]int, 0, t.Rows)
	if t.Header.Index("fromnodeid") >= 0 && t.Header.Index("linkid") >= 0 {
		n.Format = "GMNS"
	}
	if c.length < 0 {
		n.NoLengths = fmt.Errorf("no column holds lengths, and there are no coordinates to measure; "+
			"add a column called length, or load a node file too (the columns are %s)", text.List(t.Header.Texts()))
	}
	c.padded = hasPaddedIDs(t, c)
	for _, row := range t.All() {
		if err := addLink(n, t, row, c); err != nil {
			return nil, err
		}
	}
	describeColumns(file, t, c, report)
	if isFleetPy(t.Header) {
		n.Direct()
	}
	return n, nil
}

// isFleetPy spots FleetPy's edges.csv. Anyone might choose the names of its four required columns, so it takes an optional one too.
func isFleetPy(h table.Header) bool {
	return h.Index("fromnode") >= 0 && h.Index("traveltime") >= 0 && h.Index("sourceedgeid", "shortcutdef") >= 0
}

// UseTNTPTimes takes a network's times to be in minutes. It forgets speeds with no unit, which mean something else in each TNTP file.
func UseTNTPTimes(n *source.Network) {
	n.AssumeUnits(60, 0)
	n.Timings = slices.DeleteFunc(n.Timings, func(t source.Timing) bool { return t.Unit == 0 })
}

func addLink(n *source.Network, t *table.Table, row table.Row, c linkColumns) error {
	link := source.Row{Line: row.Line, From: row.Cell(c.from), To: row.Cell(c.to), WKT: row.Cell(c.shape)}
	if c.padded {
		link.From, link.To = source.WithoutZeros(link.From), source.WithoutZeros(link.To)
	}
	link.Direction = direction(row.Cell(c.directed), row.Cell(c.dirFlag))
	switch hasGeometry := !table.Missing(link.WKT) || row.Cell(c.shapeID) != ""; {
	case c.length < 0:
	case row.Cell(c.length) == "" && hasGeometry:
		n.Unmeasured = append(n.Unmeasured, len(n.Links))
	default:
		var err error
		if link.Length, err = t.Number(row, c.length, "length"); err != nil {
			return err
		}
	}
	if link.Length < 0 && c.reverseCost >= 0 && t.Header[c.length].Key == "cost" {
		// To pgRouting, a negative cost bars that direction and is no length.
		reverse, _ := t.Columns[c.reverseCost].Number(row.Cell(c.reverseCost))
		link.Length = math.Abs(reverse)
	}
	if c.shapeID >= 0 {
		n.ShapeIDs = append(n.ShapeIDs, row.Cell(c.shapeID))
	}
	return n.AddRow(link)
}

func describeColumns(file string, t *table.Table, c linkColumns, report *source.Report) {
	report.Warnings = append(report.Warnings, t.NamesakeNotes(file, c.from, c.to, c.length)...)
	if c.length >= 0 {
		report.Warnings = append(report.Warnings, t.DoubtNotes(file, c.length)...)
	}
	switch {
	case t.Header == nil:
		report.Note("With no header, the three columns of %s were read as from, to and length.", text.FileName(file))
	case c.length < 0:
		report.Note("Links run from %s to %s.", t.ColumnName(c.from), t.ColumnName(c.to))
	default:
		report.Note("Links run from %s to %s, with their lengths in %s.", t.ColumnName(c.from), t.ColumnName(c.to), t.ColumnName(c.length))
		source.WarnOfCost(t.Header[c.length], report)
	}
}
