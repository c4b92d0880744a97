//go:build !lightreaders

package geopackage

import (
	"rbmp/internal/read/format/layer"
	"rbmp/internal/read/geo"
)

// readGeometry reads a header, which may hold a bounding box, and then well-known binary. A feature may have none.
func readGeometry(blob []byte) (geo.Shape, error) {
	const headerBytes, emptyFlag = 8, 1 << 4
	if len(blob) == 0 {
		return nil, nil
	}
	if len(blob) < headerBytes || string(blob[:2]) != "GP" {
		return nil, layer.ErrDamaged
	}
	flags := blob[3]
	if flags&emptyFlag != 0 {
		return nil, nil
	}
	boxBytes := [8]int{0, 32, 48, 48, 64}
	start := headerBytes + boxBytes[flags>>1&7]
	return layer.ReadWKB(blob[min(start, len(blob)):])
}
