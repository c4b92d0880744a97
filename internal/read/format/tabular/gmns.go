package tabular

import (
	"strings"

	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// isSettings spots the header of GMNS's config.csv.
func isSettings(h table.Header) bool { return h.Index("longlength", "datasetname") >= 0 }

func readSettings(file string, h table.Header, row table.Row) *source.Settings {
	return &source.Settings{
		File:      file,
		Unit:      table.Unit(row.Cell(h.Index("longlength"))),
		SpeedUnit: source.SpeedUnit(row.Cell(h.Index("speed"))),
		System:    geo.ParseSystem(source.CanonicalID(row.Cell(h.Index("crs")))),
	}
}

// readShapes reads GMNS's geometry.csv.
func readShapes(file string, t *table.Table) (*source.Shapes, error) {
	id, shape := t.Header.Index("geometryid"), t.Header.Index(source.ShapeKeys...)
	shapes := &source.Shapes{File: file, Paths: make(map[string][]graph.XY, t.Rows)}
	vertices := 0
	for _, row := range t.All() {
		path, err := source.ReadPath(row.Cell(shape), &shapes.System)
		if err == nil {
			err = source.CountVertices(&vertices, path)
		}
		if err != nil {
			return nil, text.Errorf(row.Line, "%w", err)
		}
		shapes.Paths[source.CanonicalID(row.Cell(id))] = path
	}
	return shapes, nil
}

// readNodes reads a node file, which may mark the centroids of zones.
func readNodes(file string, t *table.Table) (*source.Points, error) {
	nodes, err := readCoordinates(file, t, false)
	if err != nil {
		return nil, err
	}
	nodes.OfDirectedLinks = t.Header.Index("isstoponly") >= 0 // FleetPy's
	if zone := t.Header.Index("zoneid", "taz", "tazid"); zone >= 0 {
		nodes.ZoneIDs = cellsOf(t, zone)
	}
	kind, flag := t.Header.Index("nodetype"), t.Header.Index("iscentroid")
	if max(kind, flag) < 0 {
		return nodes, nil
	}
	for _, row := range t.All() {
		nodes.Zones = append(nodes.Zones, strings.Contains(strings.ToLower(row.Cell(kind)), "centroid") || source.IsYes(row.Cell(flag)))
	}
	return nodes, nil
}

// direction reads GMNS's directed. Where that is blank, a dir_flag of 1 or -1 also marks a directed link.
func direction(directed, flag string) source.Direction {
	switch flag = source.CanonicalID(flag); {
	case source.IsNo(directed):
		return source.Undirected
	case source.IsYes(directed), flag == "1", flag == "-1":
		return source.Directed
	}
	return source.Unstated
}
