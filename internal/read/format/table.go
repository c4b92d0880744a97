// Package format lists the formats that are read. Each has a package or a file
// of its own below this one, and one row here.
package format

import (
	"rbmp/internal/read/format/archive"
	"rbmp/internal/read/format/foreign"
	"rbmp/internal/read/format/gbfs"
	"rbmp/internal/read/format/geojson"
	"rbmp/internal/read/format/geopackage"
	"rbmp/internal/read/format/graphml"
	"rbmp/internal/read/format/kml"
	"rbmp/internal/read/format/matrix"
	"rbmp/internal/read/format/matsim"
	"rbmp/internal/read/format/osm"
	"rbmp/internal/read/format/parquet"
	"rbmp/internal/read/format/shapefile"
	"rbmp/internal/read/format/tabular"
	"rbmp/internal/read/format/tntp"
	"rbmp/internal/read/format/workbook"
	"rbmp/internal/read/jsonwalk"
	"rbmp/internal/read/recognise"
	"rbmp/internal/read/source"
)

// Table is tried from the top. Nothing else imports a format's parser, so a
// program links only the formats in the table that it uses.
var Table = recognise.Table{
	{Encoding: recognise.Binary, Refuse: foreign.Binary},
	{Encoding: recognise.Binary, Is: archive.IsGzip, Members: archive.Gzip},
	{Encoding: recognise.Binary, Is: workbook.Is, Members: workbook.Sheets},
	{Encoding: recognise.Binary, Is: archive.IsZip, Members: archive.Zip, Archive: true},
	{
		Encoding: recognise.Binary, Is: geopackage.Is, Members: geopackage.Layers, Extension: ".gpkg", Extras: geopackage.Extras,
		Streets: geopackage.Streets, Points: geopackage.Points, Trips: geopackage.Trips,
	},
	{
		Encoding: recognise.Binary, Is: parquet.Is, Members: parquet.Content,
		Streets: parquet.Streets, Points: parquet.Points, Positions: parquet.Positions, Trips: parquet.Trips, Columns: parquet.Columns,
	},
	{
		Encoding: recognise.Binary, Is: shapefile.Is, Holds: shapefile.Holds, Streets: shapefile.Streets, Points: shapefile.Points, Trips: shapefile.Trips,
		Extension: ".shp", Parts: shapefile.Parts, Extras: shapefile.Extras,
	},
	{Encoding: recognise.Binary, Is: osm.IsPBF, Holds: onlyStreets, Streets: osm.PBF},
	{Refuse: foreign.Text},
	{Is: osm.IsJSON, Holds: onlyStreets, Streets: osm.JSON},
	{Is: gbfs.Is, Holds: gbfs.Holds, Streets: gbfs.Streets, Points: gbfs.Points},
	{Is: jsonwalk.Is, Holds: geojson.Holds, Streets: geojson.Streets, Points: geojson.Points, Trips: geojson.Trips},
	{Is: tntp.Is, Holds: tntp.Holds, Streets: tntp.Streets, Trips: tntp.Trips},
	{Encoding: recognise.XML, Is: graphml.Is, Holds: onlyStreets, Streets: graphml.Streets},
	{Encoding: recognise.XML, Is: osm.IsXML, Holds: onlyStreets, Streets: osm.XML},
	{Encoding: recognise.XML, Is: kml.Is, Holds: kml.Holds, Streets: kml.Streets, Points: kml.Points, Trips: kml.Trips},
	{Encoding: recognise.XML, Is: matsim.Is, Holds: onlyStreets, Streets: matsim.Streets},
	{Refuse: foreign.XML},
	{Is: matrix.Is, Holds: matrix.Holds, Streets: matrix.Streets, Points: matrix.Points, Trips: matrix.Trips},
	{Refuse: foreign.Matrix},
	{
		Is: anyText, Holds: tabular.Holds, Streets: tabular.Streets, Points: tabular.Points, Positions: tabular.Positions,
		Trips: tabular.Trips, Columns: tabular.Columns,
	},
}

func anyText([]byte) bool { return true }

func onlyStreets([]byte) source.Holds { return source.HoldsStreets }
