package site

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
)

// The parts of the WebAssembly binary format that joinSegments needs.
const (
	headerBytes = 8
	dataSection = 11
	// segmentStart is an active segment of memory 0, and the i32.const of its address.
	segmentStart = "\x00\x41"
	endOpcode    = 0x0b
)

var errUnknownLayout = errors.New("the WebAssembly module is not laid out as Go's linker is known to")

// joinSegments rewrites a module's data as a single segment. Go's linker leaves out every short run
// of zeros, and the addresses of the many segments that result compress far worse than the zeros.
func joinSegments(module []byte) ([]byte, error) {
	in := &cursor{rest: module}
	out := slices.Clone(in.take(headerBytes))
	for len(in.rest) > 0 && !in.failed {
		id := in.take(1)
		body := in.take(in.number())
		if bytes.Equal(id, []byte{dataSection}) {
			memory, err := readData(body)
			if err != nil {
				return nil, err
			}
			const count, address = "\x01", 0
			body = slices.Concat([]byte(count+segmentStart), []byte{address, endOpcode}, binary.AppendUvarint(nil, uint64(len(memory))), memory)
		}
		out = append(binary.AppendUvarint(append(out, id...), uint64(len(body))), body...)
	}
	if in.failed {
		return nil, errUnknownLayout
	}
	return out, nil
}

// readData returns what a data section puts in memory.
func readData(section []byte) (memory []byte, err error) {
	in := &cursor{rest: section}
	for range in.number() {
		// The address is signed, but one that is not negative reads the same.
		opening, address, closing := in.take(len(segmentStart)), in.number(), in.take(1)
		if string(opening) != segmentStart || !bytes.Equal(closing, []byte{endOpcode}) {
			return nil, errUnknownLayout
		}
		content := in.take(in.number())
		memory = append(memory, make([]byte, max(address+len(content)-len(memory), 0))...)
		copy(memory[address:], content)
	}
	if in.failed || len(in.rest) > 0 {
		return nil, errUnknownLayout
	}
	return memory, nil
}

// cursor reads bytes, and remembers if they ran out.
type cursor struct {
	rest   []byte
	failed bool
}

func (c *cursor) take(count int) (taken []byte) {
	if count < 0 || count > len(c.rest) {
		c.failed = true
		return nil
	}
	taken, c.rest = c.rest[:count], c.rest[count:]
	return taken
}

func (c *cursor) number() int {
	value, size := binary.Uvarint(c.rest)
	c.failed = c.failed || size <= 0
	c.take(size)
	return int(value)
}
