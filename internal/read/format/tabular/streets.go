// Package tabular reads delimited text: lists of links, GMNS's tables, lines
// as well-known text, points, and positions on a line.
package tabular

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"rbmp/internal/base/limit"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/street"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// Streets reads a table that is a network or a part of one, as its header shows.
func Streets(f source.File, report *source.Report) (c source.Content, err error) {
	start, err := findStreets(string(f.Data))
	if err != nil {
		return c, err
	}
	h := start.Header
	maxRows := geo.MaxVertices
	if HasEnds(h) {
		maxRows = limit.Segments
	}
	t, err := start.Read(maxRows)
	if err != nil {
		return c, err
	}
	report.Notes = append(report.Notes, t.SkippedNotes(f.Name)...)
	switch shape := h.Index(source.ShapeKeys...); {
	case h == nil:
		c.Bare = bare(f.Name, t, report)
	case listsTrips(h):
		err = errors.New("this is a table of trips, with their times; load it as trips, riders or vehicles")
	case HasEnds(h) && !lacksEnds(t):
		c.Network, err = Links(f.Name, t, report)
	case isSettings(h):
		c.Settings = readSettings(f.Name, h, start.First)
	case shape >= 0 && h.Index("geometryid") >= 0:
		c.Shapes, err = readShapes(f.Name, t)
	case shape >= 0 && holdsLines(t, shape):
		c.Network, err = readLines(f.Name, t, shape, report)
	case shape >= 0 && namesType(t.FirstCell(shape), "POLYGON") && len(source.CoordinatePairs(h)) == 0:
		err = source.ErrPolygons
	default:
		c.Nodes, err = readNodes(f.Name, t)
	}
	return c, err
}

func findStreets(content string) (table.Start, error) {
	start, found := table.Find(content, func(h table.Header) bool { return HasEnds(h) || isSettings(h) || hasCoordinates(h) })
	if !found {
		start, found = table.FindBare(content, 3)
	}
	switch h := start.Header; {
	case !found:
		return start, unknownTable(content)
	case HasEnds(h) && h.Index("volume", "flow") >= 0 && len(h) <= 4 && h.Index("cost") >= 0:
		return start, errors.New("this is a TNTP flow file, which has no lengths; load the file whose name ends in _net.tntp")
	}
	return start, nil
}

func unknownTable(content string) error {
	const need = "a list of streets needs columns called from, to and length (or source and target, u and v, and the like)"
	if start, ok := table.FindAny(content); ok {
		return fmt.Errorf("%s, and a node file needs id with x and y or lon and lat, but the columns are %s", need, text.List(start.Header.Texts()))
	}
	first, _, _ := strings.Cut(strings.TrimSpace(content), "\n")
	return fmt.Errorf("no format that is read fits this file, and %s; the file begins %s", need, text.Quote(first))
}

func bare(file string, t *table.Table, report *source.Report) *source.Bare {
	asLinks := func() (*source.Network, error) {
		return readLinks(file, t, linkColumns{from: 0, to: 1, length: 2, shape: -1, shapeID: -1, directed: -1, dirFlag: -1, reverseCost: -1}, report)
	}
	asNodes := func() (*source.Points, error) {
		named := *t
		named.Header = table.NewHeader([]string{"node", "x", "y"})
		nodes, err := readCoordinates(file, &named, false)
		if err == nil {
			nodes.Note("With no header, the three columns of %s were read as node, x and y.", text.FileName(file))
		}
		return nodes, err
	}
	return &source.Bare{Table: t, AsLinks: asLinks, AsNodes: asNodes}
}

// namesType reports a cell that may be a geometry of a type. Well-known text opens with that, and GeoJSON may have it anywhere.
func namesType(cell, upperCase string) bool {
	if !strings.HasPrefix(cell, "{") {
		cell = cell[:min(len(cell), 40)]
	}
	return strings.Contains(strings.ToUpper(cell), upperCase)
}

func holdsLines(t *table.Table, shape int) bool {
	for _, row := range t.All() {
		if namesType(row.Cell(shape), "LINESTRING") {
			return true
		}
	}
	return false
}

// readLines reads a table that has geometry but no node ids, as QGIS exports a layer.
func readLines(file string, t *table.Table, column int, report *source.Report) (*source.Network, error) {
	n := &source.Network{File: file, Format: "CSV"}
	source.DescribeTable(n, t)
	skipped := 0
	for i, row := range t.All() {
		shape, err := source.ReadShape(row.Cell(column), &n.System)
		if err != nil {
			return nil, text.Errorf(row.Line, "%w", err)
		}
		isRing := street.MarksRing(cmp.Or(n.Tags.Get(source.Highway, i), n.Tags.Get(source.FeatureClass, i)))
		added, err := n.AddShape(shape, isRing)
		if err != nil {
			return nil, err
		}
		if !added {
			skipped++
		}
		if shape.Has(geo.Points) && street.IsBarrier(func(key string) string { return source.Attribute(t.Named(row), key) }) {
			n.Barriers = append(n.Barriers, shape[0].Vertices[0])
		}
		n.EndRecord(row.Line)
	}
	if len(n.Links) == 0 {
		return nil, errors.New("no row has a line of two or more vertices")
	}
	report.Note("The streets are the lines in %s, joined where they share a vertex.", t.ColumnName(column))
	if skipped > 0 {
		report.Note("%s skipped for having no line.", text.CountWithVerb(skipped, "row"))
	}
	return n, nil
}
