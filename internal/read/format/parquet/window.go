//go:build !lightreaders

package parquet

import (
	"math"
	"slices"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go/format"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/read/source"
)

// inWindow finds the rows that may be in the window of time, and counts the others.
// The earliest and the latest stay too, since the file's first day and its span come from them.
func (p *file) inWindow(wanted source.Wanted) (keep func(row int) bool, passed int, err error) {
	h := header(p.columns)
	candidates := slices.DeleteFunc(slices.Concat(source.TimeColumns(h), source.BookedColumns(h)), func(c source.TimeColumn) bool {
		return c.Vague && p.columns[c.Index].momentReader() == nil
	})
	// A period may begin before the window, and reach into it.
	if wanted.Count != "" || len(candidates) == 0 || p.columns[candidates[0].Index].momentReader() == nil {
		return everyRow, 0, nil
	}
	if !wanted.Window.IsSet() {
		return everyRow, 0, checkTrips(p.rows)
	}
	kept := make([]bool, p.rows)
	for i, c := range candidates {
		if err := p.markWindow(kept, p.columns[c.Index], wanted, i == 0); err != nil {
			return nil, 0, err
		}
	}
	for _, isKept := range kept {
		if !isKept {
			passed++
		}
	}
	return func(row int) bool { return kept[row] }, passed, checkTrips(p.rows - passed)
}

// checkTrips blames the window for too many trips, so that the page keeps the file and asks for a shorter one.
func checkTrips(count int) error {
	if count <= limit.NetworkPoints {
		return nil
	}
	return fault.In("from", fault.Invalid("there are %s trips to read, and the limit is %s; set from and to (--from, --to) to a shorter time, such as one day",
		number.Count(count), number.Count(limit.NetworkPoints)))
}

// markWindow marks the rows whose time in one column may be in the window. In the best column, it also marks those with no time to judge by.
func (p *file) markWindow(kept []bool, n *node, wanted source.Wanted, isBest bool) error {
	read := n.momentReader()
	if read == nil {
		return nil
	}
	c := p.read(n)
	least, most := math.Inf(1), math.Inf(-1)
	earliest, latest := 0, 0
	for row := range kept {
		value, err := c.value(row)
		if err != nil {
			return err
		}
		m, ok := read(value)
		if !ok {
			kept[row] = kept[row] || isBest
			continue
		}
		kept[row] = kept[row] || wanted.MayKeep(m.seconds, m.utc)
		if m.seconds < least {
			least, earliest = m.seconds, row
		}
		if m.seconds > most {
			most, latest = m.seconds, row
		}
	}
	kept[earliest], kept[latest] = true, true
	return nil
}

// moment is a date with a time of day, in seconds since 1970.
type moment struct {
	seconds float64
	utc     bool
}

// momentReader returns nil for a column that cannot hold moments.
func (n *node) momentReader() func(value []byte) (moment, bool) {
	switch c := n.clock(); {
	case !n.isLeaf() || n.repeats():
	case c.dated:
		return func(value []byte) (moment, bool) {
			if value == nil {
				return moment{}, false
			}
			return moment{float64(c.read(value).UnixMilli()) / 1000, c.utc}, true
		}
	case n.Type.V == format.ByteArray:
		return readISO
	}
	return nil
}

// readISO reads text such as 2024-01-31T08:30:00, by its own clock. Other dates depend on the rest of their column, which the table judges.
func readISO(value []byte) (moment, bool) {
	const layout = "2006-01-02T15:04:05"
	if len(value) < len(layout) || len(value) > 2*len(layout) {
		return moment{}, false
	}
	at, err := time.Parse(layout, strings.Replace(string(value[:len(layout)]), " ", "T", 1))
	zone := strings.TrimLeft(string(value[len(layout):]), ".0123456789 ")
	isUTC := slices.Contains([]string{"Z", "UTC", "+00", "+0000", "+00:00"}, zone)
	return moment{float64(at.Unix()), isUTC}, err == nil && (zone == "" || isUTC)
}
