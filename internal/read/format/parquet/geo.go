//go:build !lightreaders

package parquet

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/format"

	"rbmp/internal/read/format/layer"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/jsonwalk"
	"rbmp/internal/read/source"
)

// findGeometry takes the geometry out of the columns. GeoParquet names it under the key "geo". Failing that, its type or its name shows it.
func (p *file) findGeometry(notes []format.KeyValue) error {
	var described jsonwalk.Value
	if i := slices.IndexFunc(notes, func(note format.KeyValue) bool { return note.Key == "geo" }); i >= 0 {
		if described = jsonwalk.Value(strings.TrimSpace(notes[i].Value)); !json.Valid(described) {
			return errDamaged
		}
	}
	name := described.Member("primary_column").Text()
	columns := described.Member("columns")
	at := slices.IndexFunc(p.columns, func(n *node) bool { return n.name == name && n.isBytes() })
	switch {
	case at >= 0:
		p.system = readSystem(columns.Member(name).Member("crs"))
	case name != "" && !strings.EqualFold(columns.Member(name).Member("encoding").Text(), "WKB"):
		return errors.New("the geometry is stored in GeoArrow's way, which is not read; save the file with its geometry as WKB")
	default:
		if at = slices.IndexFunc(p.columns, (*node).isGeometry); at < 0 {
			return nil
		}
		p.system = p.columns[at].system()
	}
	p.geometry = p.columns[at]
	p.columns = slices.DeleteFunc(p.columns, func(n *node) bool { return n == p.geometry || n.isGeometry() || columns.Member(n.name) != nil })
	return nil
}

func (n *node) isBytes() bool { return n.isLeaf() && n.repeated == 0 && n.Type.V == format.ByteArray }

func (n *node) isGeometry() bool {
	switch n.LogicalType.Value.(type) {
	case *format.GeometryType, *format.GeographyType:
		return n.isBytes()
	case nil:
		return n.isBytes() && !n.isConverted(deprecated.UTF8, deprecated.Json) && header([]*node{n}).Index(source.ShapeKeys...) == 0
	}
	return false
}

// system reads the coordinate system in a geometry's type.
func (n *node) system() geo.System {
	var named string
	switch logical := n.LogicalType.Value.(type) {
	case *format.GeometryType:
		named = logical.CRS
	case *format.GeographyType:
		named = logical.CRS
	default:
		return geo.System{}
	}
	if named == "" || json.Valid([]byte(named)) {
		return readSystem(jsonwalk.Value(strings.TrimSpace(named)))
	}
	return geo.ParseSystem(strings.TrimPrefix(named, "srid:"))
}

// readSystem goes by the code in a definition in PROJJSON. With no definition, the standard has longitude and latitude.
func readSystem(definition jsonwalk.Value) geo.System {
	id := definition.Member("id")
	switch {
	case len(definition) == 0, definition.Member("type").Text() == "GeographicCRS":
		return geo.System{Kind: geo.LonLat}
	case definition.Is('"'):
		return geo.ParseSystem(definition.Text())
	}
	return geo.ParseSystem(id.Member("authority").Text() + ":" + id.Member("code").Text())
}

// layer gives a feature for each row that keep accepts, with the columns as its attributes.
func (p *file) layer(name string, columns []*node, keep func(row int) bool) layer.Layer {
	each := func(visit func(layer.Feature) error) (geo.System, error) {
		geometry := p.read(p.geometry)
		return p.system, p.eachRow(columns, p.rows, keep, func(row int, cells []string) error {
			shape, err := p.shape(geometry, row)
			if err != nil {
				return err
			}
			properties := func(yield func(string, string) bool) {
				for i, n := range columns {
					if !yield(n.name, strings.TrimSpace(cells[i])) {
						return
					}
				}
			}
			return visit(layer.Feature{Shape: shape, Properties: properties})
		})
	}
	return layer.Layer{File: name, Format: "GeoParquet", Each: each}
}

func (p *file) shape(geometry *column, row int) (geo.Shape, error) {
	value, err := geometry.value(row)
	if err == nil {
		err = p.spend(len(value)) // a dictionary may give every row one large shape
	}
	if err != nil || len(value) == 0 {
		return nil, err
	}
	shape, err := layer.ReadWKB(value)
	if err != nil {
		return nil, fmt.Errorf("in feature %d, %w", row+1, err)
	}
	return shape, nil
}
