//go:build !lightreaders

package parquet

import (
	"hash/crc32"

	"github.com/parquet-go/parquet-go/format"
)

// cursor steps through the entries of one leaf. An entry is a value or a null, and a row has one unless the leaf is in a list.
// After the first fault, which err keeps, it has no more.
type cursor struct {
	file *file
	leaf *node
	err  error

	// groups are those not yet begun. rest is the pages that are left in the current one, and unread counts their entries.
	groups     []format.RowGroup
	codec      format.CompressionCodec
	rest       []byte
	unread     int
	dictionary values

	page page
	// entry and value are places in the page.
	entry, value int
}

// page is a decoded page. Its values are those of the dictionary if it has indexes.
type page struct {
	entries int
	// The levels are nil where they can only be 0.
	repetition, definition []byte
	values                 values
	indexes                []int32
}

// more reports that there is an entry at the cursor.
func (c *cursor) more() bool {
	for c.entry == c.page.entries && c.err == nil && (c.unread > 0 || len(c.groups) > 0) {
		c.turnPage(0)
	}
	return c.entry < c.page.entries
}

// level returns the definition level of the entry at the cursor, which must be there.
func (c *cursor) level() byte {
	if !c.more() && c.err == nil {
		c.err = errDamaged
	}
	if c.err != nil || c.page.definition == nil {
		return 0
	}
	return c.page.definition[c.entry]
}

// continues reports that the entry at the cursor belongs to the current list at a repetition level.
func (c *cursor) continues(level byte) bool {
	return c.leaf.repeated > 0 && c.more() && c.page.repetition[c.entry] >= level
}

// next returns the value at the cursor, or false for a null, and moves on.
func (c *cursor) next() ([]byte, bool) {
	level := c.level()
	if c.err != nil {
		return nil, false
	}
	c.entry++
	if level < c.leaf.defined {
		return nil, false
	}
	i := c.value
	c.value++
	if c.page.indexes != nil {
		i = int(c.page.indexes[i])
	}
	if i < 0 || i >= c.page.values.count() {
		c.err = errDamaged
		return nil, false
	}
	return c.page.values.at(i), true
}

// skip passes over rows. A page that holds only those is not unpacked.
func (c *cursor) skip(rows int) {
	for rows > 0 && c.err == nil {
		if c.entry == c.page.entries && c.leaf.repeated == 0 {
			rows -= c.turnPage(rows)
			continue
		}
		c.next()
		for c.err == nil && c.continues(1) {
			c.next()
		}
		rows--
	}
}

// turnPage decodes the next page, unless its entries are no more than unwanted. It then returns how many it passed over.
func (c *cursor) turnPage(unwanted int) (passed int) {
	c.page, c.entry, c.value = page{}, 0, 0
	if c.unread == 0 {
		c.err = c.beginGroup()
		return 0
	}
	header, body, err := c.cutPage()
	entries := int(header.DataPageHeader.V.NumValues) + int(header.DataPageHeaderV2.V.NumValues)
	switch {
	case err != nil:
		c.err = err
	case header.Type == format.DictionaryPage:
		c.err = c.readDictionary(header, body)
	case entries < 0 || entries > c.unread:
		c.err = errDamaged
	case entries <= unwanted:
		c.unread -= entries
		return entries
	default:
		c.unread -= entries
		c.page, c.err = c.decodePage(header, body, entries)
	}
	return 0
}

func (c *cursor) beginGroup() error {
	if len(c.groups) == 0 || c.leaf.chunk >= len(c.groups[0].Columns) {
		return errDamaged
	}
	chunk, rows := &c.groups[0].Columns[c.leaf.chunk].MetaData, c.groups[0].NumRows
	c.groups = c.groups[1:]
	start := chunk.DataPageOffset
	if at := chunk.DictionaryPageOffset; at > 0 && (at < start || start == 0) {
		start = at
	}
	if start < 0 || start > int64(len(c.file.data)) || chunk.NumValues < rows || (c.leaf.repeated == 0 && chunk.NumValues != rows) {
		return errDamaged
	}
	c.codec, c.rest, c.unread, c.dictionary = chunk.Codec, c.file.data[start:], int(chunk.NumValues), values{}
	return nil
}

func (c *cursor) cutPage() (header *format.PageHeader, body []byte, err error) {
	header = new(format.PageHeader)
	rest, err := decodeThrift(c.rest, header)
	size := int(header.CompressedPageSize)
	if err != nil || size < 0 || size > len(rest) {
		return header, nil, errDamaged
	}
	const leastWork = 1 << 10 // so that a great many empty pages count too
	if err := c.file.spend(max(len(c.rest)-len(rest), leastWork)); err != nil {
		return header, nil, err
	}
	body, c.rest = rest[:size:size], rest[size:]
	if header.CRC != 0 && uint32(header.CRC) != crc32.ChecksumIEEE(body) {
		return header, nil, errDamaged
	}
	return header, body, nil
}
