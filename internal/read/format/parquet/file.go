//go:build !lightreaders

package parquet

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/parquet-go/parquet-go/format"

	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
)

const (
	// maxUnpacked bounds the bytes that come out of the pages that are read, and so the time that a file can take.
	maxUnpacked = 1000 << 20
	// maxRows leaves room for the line that each row takes in a table, even if it is passed over.
	maxRows = 50_000_000
	// maxPage bounds one page, unpacked or decoded.
	maxPage = limit.FileBytes
)

var (
	errDamaged  = errors.New("the Parquet file is damaged or cut short; download or export it again")
	errTooLarge = fmt.Errorf("the columns in use unpack to more than the limit of %s MB, or %d MB in one page; cut out the part that you need",
		number.Count(maxUnpacked>>20), maxPage>>20)
)

// file is a Parquet file whose description has been read.
type file struct {
	data   []byte
	groups []format.RowGroup
	rows   int
	// columns are those that can be read as cells. geometry is not among them, and is nil in a plain table.
	columns  []*node
	geometry *node
	system   geo.System
	unpacked int
}

// with opens a file for use. No decoder starts a goroutine, so this catches any panic of theirs.
func with[T any](f source.File, use func(*file) (T, error)) (result T, err error) {
	defer func() {
		if recover() != nil {
			err = errDamaged
		}
	}()
	p, err := open(f.Data)
	if err != nil {
		return result, err
	}
	return use(p)
}

func open(data []byte) (*file, error) {
	// The file ends with its description, the length of that, and the mark.
	end := len(data) - 4 - len(magic)
	if end < len(magic) || !bytes.HasSuffix(data, []byte(magic)) {
		return nil, errDamaged
	}
	start := end - int(binary.LittleEndian.Uint32(data[end:]))
	if start < len(magic) {
		return nil, errDamaged
	}
	var described format.FileMetaData
	if _, err := decodeThrift(data[start:end], &described); err != nil {
		return nil, err
	}
	p := &file{data: data[:start], groups: described.RowGroups}
	for _, group := range p.groups {
		if group.NumRows < 0 {
			return nil, errDamaged
		}
		if group.NumRows > int64(maxRows-p.rows) {
			return nil, fmt.Errorf("the file has more rows than the limit of %s", number.Count(maxRows))
		}
		p.rows += int(group.NumRows)
	}
	if p.rows == 0 {
		return nil, errors.New("the table has a header but no rows")
	}
	var err error
	if p.columns, err = readSchema(described.Schema); err != nil {
		return nil, err
	}
	return p, p.findGeometry(described.KeyValueMetadata)
}

// spend counts the bytes that a page is about to take.
func (p *file) spend(bytes int) error {
	p.unpacked += bytes
	switch {
	case bytes < 0:
		return errDamaged
	case bytes > maxPage, p.unpacked > maxUnpacked:
		return errTooLarge
	}
	return nil
}
