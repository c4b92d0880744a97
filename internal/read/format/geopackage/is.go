// Package geopackage reads the layers of features in a GeoPackage, which is an SQLite database.
// SQLite is large, so under the build tag "lightreaders" the package only recognises the files.
package geopackage

import "bytes"

// Is reports any SQLite database.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte("SQLite format 3\x00")) }

// Extras end the names of the files that SQLite keeps beside a database that is open.
var Extras = []string{".gpkg-wal", ".gpkg-shm"}
