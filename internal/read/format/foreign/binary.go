// Package foreign names the files that people try and that are not read, and
// says what to do with each.
package foreign

import (
	"bytes"
	"errors"
	"path"
	"strings"

	"rbmp/internal/read/format/archive"
	"rbmp/internal/read/source"
)

const (
	saveAsXLSX    = "; save it as .xlsx, or save the sheet as CSV"
	saveAsGeoJSON = "; open it in a GIS program such as QGIS and export the layer as GeoJSON"
	needsData     = "; the data is needed as CSV or GeoJSON"
	unpack        = "; unpack it and load the files inside"
	loadWithShape = "; load it together with the .shp file of the same name"
	geodatabase   = "this is part of a File Geodatabase" + saveAsGeoJSON
	databaseLog   = "this file holds a GeoPackage's latest changes, and is not read; close the program that has it open, and load the .gpkg file"
	sidePart      = "this is part of a shapefile" + loadWithShape
)

// signatures lists the binary files that people try, by the bytes at an offset.
var signatures = []struct {
	offset        int
	magic, advice string
}{
	{0, "\xd0\xcf\x11\xe0", "this is an old .xls workbook, or one with a password" + saveAsXLSX},
	{0, "\x00\x00\x27\x0d", sidePart},
	{0, "\x37\x7f\x06\x82", databaseLog},
	{0, "\x37\x7f\x06\x83", databaseLog},
	{0, "fgb\x03", "this is a FlatGeobuf file" + saveAsGeoJSON},
	{0, "ARROW1\x00", "this is an Arrow or Feather file; save the data as CSV or GeoJSON"},
	{0, "\x89HDF", "this is an HDF5 file, such as an OMX matrix; the streets are needed as a list of links in CSV, or as GeoJSON"},
	{4, "Standard Jet DB", "this is an Access database or a personal geodatabase" + saveAsGeoJSON},
	{4, "Standard ACE DB", "this is an Access database; export the table as CSV"},
	{0, "\xff\xe0\x04o5m", "this is an o5m file; convert it to PBF, as with \"osmium cat in.o5m -o out.osm.pbf\""},
	{0, "PMTiles\x03", "this is a file of map tiles, whose streets are cut and simplified; use an OpenStreetMap PBF extract instead"},
	{4, "1AY&SY", "this is a bzip2 archive" + unpack},
	{0, "\xfd7zXZ", "this is an xz archive" + unpack},
	{0, "\x28\xb5\x2f\xfd", "this is a Zstandard archive" + unpack},
	{0, "7z\xbc\xaf", "this is a 7-Zip archive" + unpack},
	{0, "Rar!\x1a", "this is a RAR archive" + unpack},
	{257, "ustar\x00", "this is a tar archive" + unpack},
	{257, "ustar  \x00", "this is a tar archive" + unpack},
	{0, "%PDF-", "this is a PDF document" + needsData},
	{0, "\x89PNG", "this is a picture" + needsData},
	{0, "\xff\xd8\xff", "this is a picture" + needsData},
	{0, "II*\x00", "this is a picture" + needsData},
	{0, "\xff\xfe\x00\x00", "this text is in UTF-32; save it as UTF-8"},
}

// extensions lists the files that have no mark of their own.
var extensions = map[string]string{
	".gdbtable": geodatabase, ".gdbtablx": geodatabase, ".gdbindexes": geodatabase, ".spx": geodatabase,
	".cpg": sidePart, ".qix": sidePart, ".qmd": sidePart,
	".dwg": "this is a CAD drawing" + saveAsGeoJSON, ".dxf": "this is a CAD drawing" + saveAsGeoJSON,
	".gpkg-wal": databaseLog, ".gpkg-shm": databaseLog,
	".mif": "this is a MapInfo file" + saveAsGeoJSON,
	".qgz": "this is a QGIS project, which only refers to its data; export the layer as GeoJSON",
}

// zipped lists the documents that are zip files, by a member that each has.
var zipped = map[string]string{
	"xl/workbook.bin":       "this is a binary .xlsb workbook" + saveAsXLSX,
	"META-INF/manifest.xml": "this is an OpenDocument file, such as an .ods workbook" + saveAsXLSX,
	"Index/Document.iwa":    "this is a Numbers workbook" + saveAsXLSX,
	"word/document.xml":     "this is a Word document" + needsData,
}

// Binary says what to do with a file in a format that is not read.
func Binary(f source.File) error {
	data := f.Data
	if advice, ok := extensions[strings.ToLower(path.Ext(f.Name))]; ok {
		return errors.New(advice)
	}
	if archive.IsZip(data) {
		members, _ := archive.Zip(f, nil)
		for _, member := range members {
			if advice, ok := zipped[member.Name]; ok {
				return errors.New(advice)
			}
		}
		return nil // a member that is stored as it is could show any signature
	}
	// A dBase table opens with its version, then a year, a month and a day.
	if len(data) > 32 && data[0] == 3 && data[2] <= 12 && data[3] <= 31 {
		return errors.New("this is the attribute table of a shapefile" + loadWithShape)
	}
	for _, s := range signatures {
		if bytes.HasPrefix(data[min(s.offset, len(data)):], []byte(s.magic)) {
			return errors.New(s.advice)
		}
	}
	return nil
}
