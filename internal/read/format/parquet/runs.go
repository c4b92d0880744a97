//go:build !lightreaders

package parquet

import "encoding/binary"

// The encodings below state how many numbers they hold, and their decoders allocate that many. These functions check the claim.

// maxPadding is how many numbers a writer may add to fill its last block.
const maxPadding = 1 << 16

// firstRuns returns the runs of repeated or packed numbers that hold the given count, and false if they hold fewer or far more.
func firstRuns(data []byte, bitWidth, count int) ([]byte, bool) {
	const widest = 32
	end := 0
	for count > 0 {
		header, size := binary.Uvarint(data[min(end, len(data)):])
		length := header >> 1
		if size <= 0 || bitWidth > widest || length > uint64(count+maxPadding) {
			return nil, false
		}
		end += size
		switch isPacked := header&1 == 1; {
		case isPacked: // in groups of eight
			count -= 8 * int(length)
			end += bitWidth * int(length)
		case length > 0:
			count -= int(length)
			end += (bitWidth + 7) / 8
		}
	}
	if count < -maxPadding || end > len(data)+maxPadding {
		return nil, false
	}
	// Some writers leave out the padding of the last group.
	runs := make([]byte, end)
	copy(runs, data)
	return runs, true
}

// afterDeltas returns what follows a list of differences, and false unless it has just the given count.
func afterDeltas(data []byte, count int) (rest []byte, ok bool) {
	next := func() uint64 {
		value, size := binary.Uvarint(data)
		ok = ok && size > 0
		data = data[max(size, 0):]
		return value
	}
	ok = true
	perBlock, parts, total := next(), next(), next()
	next() // the first number stands alone
	if !ok || total != uint64(count) || parts == 0 || parts > perBlock || perBlock > maxPadding {
		return nil, false
	}
	perPart := int(perBlock / parts)
	for left := count - 1; left > 0; {
		next() // the block's least difference
		if !ok || int(parts) > len(data) {
			return nil, false
		}
		widths := data[:parts]
		data = data[parts:]
		for i := 0; i < len(widths) && left > 0; i++ {
			if widths[i] > 64 {
				return nil, false
			}
			data = data[min(perPart*int(widths[i])/8, len(data)):]
			left -= perPart
		}
	}
	return data, true
}
