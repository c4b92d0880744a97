package source

import (
	"errors"
	"fmt"
	"io"

	"rbmp/internal/base/limit"
)

// Holds is what a file seems to hold, at a glance.
type Holds int

const (
	HoldsUnknown Holds = iota
	// HoldsStreets is lines, or a list of links.
	HoldsStreets
	// HoldsBare is a table without a header, which may list links or nodes.
	HoldsBare
	// HoldsDetails is a table that only adds to a list of links, as GMNS's config.csv does.
	HoldsDetails
	// HoldsPoints is riders, vehicles or nodes.
	HoldsPoints
	HoldsTrips
	HoldsPolygons
	// HoldsPositions is points on a line.
	HoldsPositions
)

// Member is a file in an archive, a sheet of a workbook or a layer of a database.
// It is unpacked only when asked for, since an archive may hold much that is of no use.
type Member struct {
	// Name is "" for the one content of a compressed file.
	Name string
	// Size helps to choose among members. It is in any unit, and may be 0.
	Size int64
	// Hidden is set for a sheet that its owner does not see. It is chosen last.
	Hidden bool
	// Head returns the first bytes, or as many of them as can be had.
	Head func() []byte
	// Open returns all the bytes. It and Head are nil for a layer, which the
	// format's own parsers read when they get the file with its Layer set.
	Open func() ([]byte, error)
	// Holds is set only for a layer.
	Holds Holds
	// Warnings, unless it is nil, gives those of the File, under its name. It is called after Open.
	Warnings func(name string) []string
}

// HeadBytes is the length of a Member's Head.
const HeadBytes = 64 << 10

// ErrUnpacksTooLarge refuses an archive whose content is past the limit for a file.
var ErrUnpacksTooLarge = fmt.Errorf("the file unpacks to more than the limit of %d MB; cut out the part that you need", limit.FileBytes>>20)

// Unpacked counts the bytes that come out of one file, however deep its archives nest.
type Unpacked struct{ bytes uint64 }

// Room returns how many more bytes may be unpacked.
func (u *Unpacked) Room() uint64 { return limit.FileBytes - u.bytes }

// Add counts bytes that are about to be unpacked, unless they are too many.
func (u *Unpacked) Add(bytes uint64) error {
	if bytes > u.Room() {
		return ErrUnpacksTooLarge
	}
	u.bytes += bytes
	return nil
}

// ReadExactly reads a compressed stream that must be of the given size, to its end, where its checksum is tested.
func ReadExactly(r io.Reader, size uint64) ([]byte, error) {
	data := make([]byte, size)
	if _, err := io.ReadFull(r, data); err != nil {
		return nil, err
	}
	extra, err := io.Copy(io.Discard, io.LimitReader(r, 1))
	if extra > 0 {
		return nil, errors.New("the stream is longer than stated")
	}
	return data, err
}
