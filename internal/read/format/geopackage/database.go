//go:build !lightreaders

package geopackage

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"

	"github.com/ncruces/go-sqlite3"
	"github.com/ncruces/go-sqlite3/util/ioutil"
	"github.com/ncruces/go-sqlite3/vfs/readervfs"

	"rbmp/internal/read/text"
)

// database is a file that is open for reading.
type database struct {
	conn *sqlite3.Conn
	// rowsLeft ends the scan of a damaged table whose pages lead back to each other.
	rowsLeft int
}

// opened numbers the files, since SQLite finds each by a name that the whole program shares.
var opened atomic.Int64

var (
	errDamaged    = errors.New("the GeoPackage is damaged or cut short; download or export it again")
	errNoFeatures = errors.New("this SQLite database is not a GeoPackage of features; export the layer from a GIS program such as QGIS as one")
	errNoLayer    = errors.New("the GeoPackage has no layer of lines or points")
)

const logAdvice = "the latest changes may be in a -wal file, which is not read; " +
	"if there is one beside the GeoPackage, close the program that has it open, or export the layer"

// keepsLog reports a database whose changes go first to a write-ahead log.
func keepsLog(data []byte) bool {
	const versionAt = 18
	return len(data) > versionAt && data[versionAt] == 2
}

// withDatabase calls use while the file is open.
func withDatabase(data []byte, use func(*database) error) (err error) {
	defer func() {
		// The driver panics when SQLite reaches the end of its memory, which is 256 MB.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w (%s)", errDamaged, text.Quote(fmt.Sprint(cause)))
		}
		if err != nil && keepsLog(data) && (errors.Is(err, errDamaged) || errors.Is(err, errNoFeatures) || errors.Is(err, errNoLayer)) {
			err = fmt.Errorf("%w (%s)", err, logAdvice)
		}
	}()
	if !hasWholePages(data) {
		return errDamaged
	}
	name := fmt.Sprint("geopackage", opened.Add(1))
	readervfs.Create(name, ioutil.NewSizeReaderAt(bytes.NewReader(data)))
	defer readervfs.Delete(name)
	conn, err := sqlite3.OpenFlags("file:"+name+"?vfs=reader", sqlite3.OPEN_READONLY|sqlite3.OPEN_URI)
	if err != nil {
		return explain(err)
	}
	defer func() { _ = conn.Close() }()
	// A view is a query of the file's own, which could run for ever.
	if _, err := conn.Config(sqlite3.DBCONFIG_ENABLE_VIEW, false); err != nil {
		return explain(err)
	}
	conn.Limit(sqlite3.LIMIT_LENGTH, len(data))
	return use(&database{conn: conn, rowsLeft: len(data)})
}

// hasWholePages spots a file that stops inside a page, which SQLite would fill with zeros.
func hasWholePages(data []byte) bool {
	const sizeAt, smallest, largest = 16, 512, 1 << 16
	if len(data) < smallest {
		return false
	}
	size := int(binary.BigEndian.Uint16(data[sizeAt:]))
	if size == 1 { // the largest size does not fit in the header's two bytes
		size = largest
	}
	return size >= smallest && len(data)%size == 0
}

// each calls visit for each row of a query. It stops at the first error.
func (d *database) each(query string, visit func(*sqlite3.Stmt) error) error {
	row, _, err := d.conn.Prepare(query)
	if err != nil {
		return explain(err)
	}
	defer func() { _ = row.Close() }()
	for row.Step() {
		d.rowsLeft--
		if d.rowsLeft < 0 {
			return errDamaged
		}
		if err := visit(row); err != nil {
			return err
		}
	}
	return explain(row.Err())
}

func explain(err error) error {
	switch {
	case err == nil:
		return nil
	case strings.Contains(err.Error(), "no such table: gpkg_"):
		return errNoFeatures
	case strings.Contains(err.Error(), "access to view"):
		return errors.New("the layer is a view of other tables; export it from a GIS program such as QGIS as a layer of its own")
	}
	return errDamaged
}
