package netfile

import (
	"rbmp/internal/geo"
	"rbmp/internal/table"
	"rbmp/internal/text"
)

// gmnsConfig is what matters here of GMNS's config.csv.
type gmnsConfig struct {
	unit   string
	system geo.System
}

func isConfig(h table.Header) bool { return h.Index("longlength", "datasetname") >= 0 }

func readConfig(h table.Header, row table.Row) *gmnsConfig {
	return &gmnsConfig{unit: table.Unit(row.Cell(h.Index("longlength"))), system: geo.ParseSystem(canonicalID(row.Cell(h.Index("crs"))))}
}

func (l *linkList) configure(c *gmnsConfig) {
	if l.unit == "" {
		l.unit = c.unit
	}
	if c.system.Kind != geo.Unstated {
		l.system = c.system
	}
}

// attachShapes gives links the geometry that they refer to in geometry.csv.
func (l *linkList) attachShapes(t *table.Table) error {
	type entry struct {
		line int
		wkt  string
	}
	id, shape := t.Header.Index("geometryid"), t.Header.Index(shapeKeys...)
	entries := make(map[string]entry, t.Rows)
	for _, row := range t.All() {
		entries[canonicalID(row.Cell(id))] = entry{row.Line, row.Cell(shape)}
	}
	for i, id := range l.shapeIDs {
		if e, ok := entries[canonicalID(id)]; ok && l.links[i].path == nil {
			if err := l.setPath(&l.links[i], e.wkt); err != nil {
				return text.Errorf(e.line, "%v", err)
			}
		}
	}
	return nil
}
