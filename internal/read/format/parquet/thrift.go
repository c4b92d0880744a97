//go:build !lightreaders

package parquet

import "github.com/parquet-go/parquet-go/encoding/thrift"

// decodeThrift reads the description of a file or of a page, and returns what follows it.
// The decoder allocates a list by its stated length, so a first pass sees that the items are there.
func decodeThrift(data []byte, into any) (rest []byte, err error) {
	var protocol thrift.CompactProtocol
	check := thriftCheck{Reader: protocol.NewReaderFromBytes(data)}
	if !check.value(thrift.STRUCT, 0) {
		return nil, errDamaged
	}
	end := check.BytesRead()
	if thrift.NewDecoder(protocol.NewReaderFromBytes(data[:end])).Decode(into) != nil {
		return nil, errDamaged
	}
	return data[end:], nil
}

type thriftCheck struct {
	thrift.Reader
	items int
}

// value passes over one value, and reports whether it is whole.
func (c *thriftCheck) value(kind thrift.Type, depth int) bool {
	const deepest = 16
	var err error
	switch {
	case depth > deepest:
		return false
	case kind == thrift.STRUCT:
		return c.fields(depth)
	case kind == thrift.LIST:
		return c.list(depth)
	case kind == thrift.BINARY:
		_, err = c.ReadBytes()
	case kind == thrift.DOUBLE:
		_, err = c.ReadFloat64()
	case kind == thrift.I16, kind == thrift.I32, kind == thrift.I64:
		_, err = c.ReadInt64()
	case kind == thrift.I8, kind == thrift.TRUE, kind == thrift.FALSE:
		_, err = c.ReadInt8()
	default: // Parquet has no sets or maps
		return false
	}
	return err == nil
}

func (c *thriftCheck) fields(depth int) bool {
	for {
		field, err := c.ReadField()
		if err != nil || field.Type == thrift.STOP {
			return err == nil
		}
		// A field's type also says whether it is true or false.
		if field.Type != thrift.TRUE && field.Type != thrift.FALSE && !c.value(field.Type, depth+1) {
			return false
		}
	}
}

func (c *thriftCheck) list(depth int) bool {
	const mostItems = 500_000 // an item of one byte may take 500 in memory
	list, err := c.ReadList()
	c.items += int(list.Size)
	if err != nil || c.items > mostItems {
		return false
	}
	for range list.Size {
		if !c.value(list.Type, depth+1) {
			return false
		}
	}
	return true
}
