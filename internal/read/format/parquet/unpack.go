//go:build !lightreaders

package parquet

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"sync"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"

	"rbmp/internal/read/source"
)

// zstandard writes no more than its target has room for.
var zstandard = sync.OnceValues(func() (*zstd.Decoder, error) {
	return zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecodeAllCapLimit(true))
})

// unpack returns the content of a page, which must be of the stated size.
func (p *file) unpack(codec format.CompressionCodec, packed []byte, size int) (data []byte, err error) {
	if err := p.spend(size); err != nil || size == 0 {
		return nil, err
	}
	switch codec {
	case format.Uncompressed:
		data = packed
	case format.Snappy:
		if stated, _ := snappy.DecodedLen(packed); stated == size {
			data, err = snappy.Decode(nil, packed)
		}
	case format.Zstd:
		var decoder *zstd.Decoder
		if decoder, err = zstandard(); err == nil {
			data, err = decoder.DecodeAll(packed, make([]byte, 0, size))
		}
	case format.Gzip:
		var stream io.Reader
		if stream, err = gzip.NewReader(bytes.NewReader(packed)); err == nil {
			data, err = source.ReadExactly(stream, uint64(size))
		}
	case format.Brotli:
		data, err = source.ReadExactly(brotli.NewReader(bytes.NewReader(packed)), uint64(size))
	case format.Lz4Raw:
		data = make([]byte, size)
		size, err = lz4.UncompressBlock(packed, data)
	default:
		return nil, fmt.Errorf("the file is compressed with %v, which is not read; save it with Snappy, Zstandard or gzip", codec)
	}
	if err != nil || len(data) != size {
		return nil, errDamaged
	}
	return data, nil
}
