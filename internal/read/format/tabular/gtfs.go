package tabular

import (
	"errors"
	"slices"

	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// omitStationParts takes out of GTFS's stops.txt the entrances, pathway nodes and boarding areas, and returns a note if there were any.
func omitStationParts(file string, t *table.Table) (notes []string, err error) {
	kind := t.Header.Index("locationtype")
	if kind < 0 || t.Header.Index("stopid") < 0 {
		return nil, nil
	}
	parts := t.Omit(func(row table.Row) bool {
		return slices.Contains([]string{"2", "3", "4"}, source.CanonicalID(row.Cell(kind)))
	})
	switch {
	case t.Rows == 0:
		return nil, errors.New("every row is an entrance, a pathway's node or a boarding area, and none is a stop")
	case parts > 0:
		notes = []string{"In " + text.FileName(file) + ", " + text.CountWithVerb(parts, "row") +
			" skipped for being an entrance, a pathway's node or a boarding area, and no stop."}
	}
	return notes, nil
}
