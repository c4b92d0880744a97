//go:build !lightreaders

package parquet

import (
	"encoding/binary"
	"fmt"
	"math/bits"

	"github.com/parquet-go/parquet-go/encoding/bytestreamsplit"
	"github.com/parquet-go/parquet-go/encoding/delta"
	"github.com/parquet-go/parquet-go/encoding/plain"
	"github.com/parquet-go/parquet-go/encoding/rle"
	"github.com/parquet-go/parquet-go/format"
)

// values are those of a page or a dictionary, end to end. Each has the same width, unless there are offsets.
type values struct {
	data    []byte
	width   int
	offsets []uint32
}

func (v values) count() int {
	if v.width == 0 {
		return max(len(v.offsets)-1, 0)
	}
	return len(v.data) / v.width
}

func (v values) at(i int) []byte {
	if v.width == 0 {
		return v.data[v.offsets[i]:v.offsets[i+1]]
	}
	return v.data[i*v.width : (i+1)*v.width]
}

// width returns the bytes in each value, or 0 if that varies. A boolean is given a byte of its own.
func (n *node) width() int {
	switch n.Type.V {
	case format.Boolean:
		return 1
	case format.Int32, format.Float:
		return 4
	case format.Int64, format.Double:
		return 8
	case format.Int96:
		return 12
	case format.FixedLenByteArray:
		return max(int(n.TypeLength.V), 1)
	}
	return 0
}

// decodeValues reads the given number of a leaf's values.
func (p *file) decodeValues(leaf *node, encoding format.Encoding, data []byte, count int) (v values, err error) {
	v.width = leaf.width()
	switch kind := leaf.Type.V; {
	case count == 0:
	case encoding == format.Plain && kind == format.Boolean:
		v.data = spreadBits(data, count)
	case encoding == format.Plain && kind == format.ByteArray:
		v.data, v.offsets, err = new(plain.Encoding).DecodeByteArray(nil, data, nil)
	case encoding == format.Plain:
		v.data = data
	case encoding == format.RLE && kind == format.Boolean:
		v.data, _, err = decodeSizedLevels(data, 1, count)
	case encoding == format.ByteStreamSplit && v.width > 0:
		v.data, err = new(bytestreamsplit.Encoding).DecodeFixedLenByteArray(nil, data, v.width)
	case encoding == format.DeltaBinaryPacked && (kind == format.Int32 || kind == format.Int64):
		v.data, err = decodeDeltas(data, kind, count)
	case encoding == format.DeltaLengthByteArray, encoding == format.DeltaByteArray:
		v, err = p.decodeDeltaTexts(encoding, data, count)
		if err != nil {
			return v, err
		}
	default:
		return v, fmt.Errorf("a column has the encoding %v, which is not read; save the file again with a recent program", encoding)
	}
	if err != nil || v.count() < count {
		return v, errDamaged
	}
	return v, nil
}

func spreadBits(data []byte, count int) []byte {
	spread := make([]byte, min(count, 8*len(data)))
	for i := range spread {
		spread[i] = data[i/8] >> (i % 8) & 1
	}
	return spread
}

func decodeDeltas(data []byte, kind format.Type, count int) ([]byte, error) {
	if _, ok := afterDeltas(data, count); !ok {
		return nil, errDamaged
	}
	var decoder delta.BinaryPackedEncoding
	var numbers any
	var err error
	if kind == format.Int32 {
		numbers, err = decoder.DecodeInt32(nil, data)
	} else {
		numbers, err = decoder.DecodeInt64(nil, data)
	}
	if err != nil {
		return nil, err
	}
	return binary.Append(nil, binary.LittleEndian, numbers)
}

// decodeDeltaTexts reads texts that follow their lengths. With DeltaByteArray, a first list says how much each takes from the one before.
func (p *file) decodeDeltaTexts(encoding format.Encoding, data []byte, count int) (v values, err error) {
	shared := make([]int32, count)
	rest, ok := afterDeltas(data, count)
	if ok && encoding == format.DeltaByteArray {
		shared, err = new(delta.BinaryPackedEncoding).DecodeInt32(nil, data)
		data = rest
		_, ok = afterDeltas(data, count)
	}
	if !ok || err != nil {
		return v, errDamaged
	}
	var ends values
	if ends.data, ends.offsets, err = new(delta.LengthByteArrayEncoding).DecodeByteArray(nil, data, nil); err != nil {
		return v, errDamaged
	}
	v.offsets = make([]uint32, 1, count+1)
	var previous []byte
	for i, length := range shared {
		if length < 0 || int(length) > len(previous) {
			return v, errDamaged
		}
		if len(v.data) > maxPage {
			return v, errTooLarge
		}
		v.data = append(append(v.data, previous[:length]...), ends.at(i)...)
		v.offsets = append(v.offsets, uint32(len(v.data)))
		previous = v.at(i)
	}
	return v, p.spend(len(v.data))
}

// decodeIndexes reads places in a dictionary.
func decodeIndexes(data []byte, count int) ([]int32, error) {
	if count == 0 {
		return nil, nil
	}
	if len(data) == 0 {
		return nil, errDamaged
	}
	runs, ok := firstRuns(data[1:], int(data[0]), count)
	if !ok {
		return nil, errDamaged
	}
	indexes, err := (&rle.Encoding{BitWidth: int(data[0])}).DecodeInt32(make([]int32, 0, count), runs)
	if err != nil {
		return nil, errDamaged
	}
	return indexes[:count], nil
}

// decodeLevels reads small numbers, of which none should be above most.
func decodeLevels(data []byte, most byte, count int) ([]byte, error) {
	runs, ok := firstRuns(data, bits.Len8(most), count)
	if !ok {
		return nil, errDamaged
	}
	levels, err := (&rle.Encoding{BitWidth: bits.Len8(most)}).DecodeLevels(make([]byte, 0, count), runs)
	if err != nil {
		return nil, errDamaged
	}
	return levels[:count], nil
}

// decodeSizedLevels is decodeLevels for those that follow their size in bytes. It returns what comes after them too.
func decodeSizedLevels(data []byte, most byte, count int) (levels, rest []byte, err error) {
	if len(data) < 4 {
		return nil, nil, errDamaged
	}
	end := 4 + int(binary.LittleEndian.Uint32(data))
	if end > len(data) {
		return nil, nil, errDamaged
	}
	levels, err = decodeLevels(data[4:end], most, count)
	return levels, data[end:], err
}
