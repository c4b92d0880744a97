//go:build !lightreaders

package parquet

import (
	"bytes"
	"errors"

	"github.com/parquet-go/parquet-go/format"
)

// entryBytes is what each entry counts for, since a few bytes may stand for millions of them.
const entryBytes = 4

func (c *cursor) readDictionary(header *format.PageHeader, body []byte) error {
	count := int(header.DictionaryPageHeader.V.NumValues)
	if err := c.file.spend(count * entryBytes); err != nil {
		return err
	}
	data, err := c.file.unpack(c.codec, body, int(header.UncompressedPageSize))
	if err == nil {
		c.dictionary, err = c.file.decodeValues(c.leaf, format.Plain, data, count)
	}
	return err
}

func (c *cursor) decodePage(header *format.PageHeader, body []byte, entries int) (page, error) {
	if err := c.file.spend(entries * entryBytes); err != nil {
		return page{}, err
	}
	p := page{entries: entries}
	readLevels, encoding := c.readLevelsV1, header.DataPageHeader.V.Encoding
	if header.Type == format.DataPageV2 {
		readLevels, encoding = c.readLevelsV2, header.DataPageHeaderV2.V.Encoding
	}
	data, err := readLevels(&p, header, body)
	if err != nil {
		return page{}, err
	}
	count := entries
	if p.definition != nil {
		count = bytes.Count(p.definition, []byte{c.leaf.defined})
	}
	if encoding == format.RLEDictionary || encoding == format.PlainDictionary { //nolint:staticcheck // older files have it
		p.values = c.dictionary
		p.indexes, err = decodeIndexes(data, count)
	} else {
		p.values, err = c.file.decodeValues(c.leaf, encoding, data, count)
	}
	if err != nil {
		return page{}, err
	}
	return p, nil
}

// readLevelsV1 reads levels that are packed with the values, and returns the values' bytes.
func (c *cursor) readLevelsV1(p *page, header *format.PageHeader, body []byte) (data []byte, err error) {
	h := header.DataPageHeader.V
	if (c.leaf.repeated > 0 && h.RepetitionLevelEncoding != format.RLE) || (c.leaf.defined > 0 && h.DefinitionLevelEncoding != format.RLE) {
		return nil, errors.New("the file marks its blanks in a way that is not read; save it again with a recent program")
	}
	data, err = c.file.unpack(c.codec, body, int(header.UncompressedPageSize))
	if err == nil && c.leaf.repeated > 0 {
		p.repetition, data, err = decodeSizedLevels(data, c.leaf.repeated, p.entries)
	}
	if err == nil && c.leaf.defined > 0 {
		p.definition, data, err = decodeSizedLevels(data, c.leaf.defined, p.entries)
	}
	return data, err
}

// readLevelsV2 reads levels that stand unpacked before the values, and returns the values' bytes.
func (c *cursor) readLevelsV2(p *page, header *format.PageHeader, body []byte) (data []byte, err error) {
	h := header.DataPageHeaderV2.V
	middle := int(h.RepetitionLevelsByteLength)
	end := middle + int(h.DefinitionLevelsByteLength)
	if middle < 0 || end < middle || end > len(body) {
		return nil, errDamaged
	}
	if c.leaf.repeated > 0 {
		p.repetition, err = decodeLevels(body[:middle], c.leaf.repeated, p.entries)
	}
	if err == nil && c.leaf.defined > 0 {
		p.definition, err = decodeLevels(body[middle:end], c.leaf.defined, p.entries)
	}
	if err != nil {
		return nil, err
	}
	codec := c.codec
	if h.IsCompressed.Valid && !h.IsCompressed.V {
		codec = format.Uncompressed
	}
	return c.file.unpack(codec, body[end:], int(header.UncompressedPageSize)-end)
}
