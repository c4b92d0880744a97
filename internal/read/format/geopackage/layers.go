//go:build !lightreaders

package geopackage

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ncruces/go-sqlite3"

	"rbmp/internal/read/format/layer"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
)

// featureTable is what the GeoPackage's own tables say of a layer.
type featureTable struct {
	name, column, geometry string
	system                 int64
}

func (d *database) featureTables() (tables []featureTable, err error) {
	const query = "SELECT table_name, column_name, geometry_type_name, srs_id FROM gpkg_geometry_columns LIMIT 10000"
	err = d.each(query, func(row *sqlite3.Stmt) error {
		tables = append(tables, featureTable{row.ColumnText(0), row.ColumnText(1), strings.ToUpper(row.ColumnText(2)), row.ColumnInt64(3)})
		return nil
	})
	if err == nil && tables == nil {
		err = errNoLayer
	}
	return tables, err
}

// Layers lists the layers of features.
func Layers(f source.File, _ *source.Unpacked) (layers []source.Member, err error) {
	warnings := func(string) []string {
		if !keepsLog(f.Data) {
			return nil
		}
		return []string{"In " + text.FileName(f.Name) + ", " + logAdvice + "."}
	}
	err = withDatabase(f.Data, func(d *database) error {
		tables, err := d.featureTables()
		for _, t := range tables {
			layers = append(layers, source.Member{Name: t.name, Size: d.lastID(t), Holds: d.holds(t), Warnings: warnings})
		}
		return err
	})
	return layers, err
}

// lastID stands for the number of features, without a scan. A fault is reported if the layer is read.
func (d *database) lastID(t featureTable) (id int64) {
	_ = d.each("SELECT max(rowid) FROM "+sqlite3.QuoteIdentifier(t.name), func(row *sqlite3.Stmt) error {
		id = row.ColumnInt64(0)
		return nil
	})
	return id
}

// holds goes by the layer's type of geometry or, if that may be any, by its first features.
func (d *database) holds(t featureTable) source.Holds {
	switch strings.TrimPrefix(t.geometry, "MULTI") {
	case "LINESTRING", "CURVE", "COMPOUNDCURVE", "CIRCULARSTRING":
		return source.HoldsStreets
	case "POINT":
		return source.HoldsPoints
	case "POLYGON", "CURVEPOLYGON", "SURFACE":
		return source.HoldsPolygons
	}
	first := func(visit func(layer.Feature) error) (geo.System, error) {
		return geo.System{}, d.eachFeature(t, " LIMIT 1000", visit)
	}
	holds, _ := layer.Layer{Each: first}.Holds() // a fault is reported if the layer is read
	return holds
}

// Streets reads the layer's lines as a network or, if there are none, its points as the nodes.
func Streets(f source.File, report *source.Report) (source.Content, error) {
	return open(f).Streets(report)
}

// Points reads each point of the layer, and the centre of each polygon.
func Points(f source.File, wanted source.Wanted) (*source.Points, error) {
	return open(f).Points(wanted)
}

// Trips reads a layer of trips.
func Trips(f source.File, wanted source.Wanted) (*source.Trips, error) {
	return open(f).Trips(wanted)
}

func open(f source.File) layer.Layer {
	each := func(visit func(layer.Feature) error) (system geo.System, err error) {
		err = withDatabase(f.Data, func(d *database) error {
			tables, err := d.featureTables()
			if err != nil {
				return err
			}
			i := slices.IndexFunc(tables, func(t featureTable) bool { return t.name == f.Layer })
			if i < 0 {
				return errDamaged
			}
			system, err = d.system(tables[i].system)
			if err != nil {
				return err
			}
			return d.eachFeature(tables[i], "", visit)
		})
		return system, err
	}
	return layer.Layer{File: f.Name, Format: "GeoPackage", Each: each}
}

// system reads a coordinate system's definition or, failing that, its code. The ids 0 and -1 stand for none.
func (d *database) system(id int64) (system geo.System, err error) {
	if id <= 0 {
		return system, nil
	}
	query := "SELECT definition, organization, organization_coordsys_id FROM gpkg_spatial_ref_sys WHERE srs_id = " + strconv.FormatInt(id, 10)
	err = d.each(query, func(row *sqlite3.Stmt) error {
		if definition := row.ColumnText(0); definition != "undefined" {
			system = geo.ParseSystem(definition)
		}
		if authority := strings.ToUpper(row.ColumnText(1)); system.Kind == geo.Unstated && (authority == "EPSG" || authority == "ESRI") {
			system = geo.ParseSystem(authority + ":" + row.ColumnText(2))
		}
		return nil
	})
	return system, err
}

func (d *database) eachFeature(t featureTable, clause string, visit func(layer.Feature) error) error {
	var columns []column
	count := 0
	// The geometry is asked for twice, so that it is the first column and its absence is an error.
	table := sqlite3.QuoteIdentifier(t.name)
	query := fmt.Sprintf("SELECT %s.%s, * FROM %s%s", table, sqlite3.QuoteIdentifier(t.column), table, clause)
	return d.each(query, func(row *sqlite3.Stmt) error {
		count++
		if count == 1 {
			columns = attributeColumns(row, t.column)
		}
		shape, err := readGeometry(row.ColumnRawBlob(0))
		if err != nil {
			return fmt.Errorf("in feature %d, %w", count, err)
		}
		properties := func(yield func(string, string) bool) {
			for _, c := range columns {
				if !yield(c.name, c.text(row)) {
					return
				}
			}
		}
		return visit(layer.Feature{Shape: shape, Properties: properties})
	})
}

type column struct {
	index     int
	name      string
	isBoolean bool
}

func attributeColumns(row *sqlite3.Stmt, geometry string) (columns []column) {
	for i := 1; i < row.ColumnCount(); i++ {
		if name := row.ColumnName(i); !strings.EqualFold(name, geometry) {
			columns = append(columns, column{i, name, strings.EqualFold(row.ColumnDeclType(i), "BOOLEAN")})
		}
	}
	return columns
}

func (c column) text(row *sqlite3.Stmt) string {
	switch kind := row.ColumnType(c.index); {
	case kind == sqlite3.NULL, kind == sqlite3.BLOB:
		return ""
	case kind == sqlite3.FLOAT:
		return strconv.FormatFloat(row.ColumnFloat(c.index), 'f', -1, 64)
	case kind == sqlite3.INTEGER && c.isBoolean:
		return strconv.FormatBool(row.ColumnBool(c.index))
	}
	return strings.ToValidUTF8(strings.TrimSpace(row.ColumnText(c.index)), "\ufffd")
}
