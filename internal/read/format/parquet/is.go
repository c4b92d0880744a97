// Package parquet reads a Parquet file as a table of text, so that it can be whatever a CSV file can, and GeoParquet as a layer.
// Its decoders are large, so under the build tag "lightreaders" the package only recognises the files.
//
// The package walks a file's pages itself, and hands the decoders of parquet-go only what it has checked. That library's
// own reader allocates whatever size a file states, and a program cannot recover when its memory runs out.
package parquet

import "bytes"

const magic = "PAR1"

// Is goes by the start of a file, where the header of a page, or of the file if it has no rows, follows the mark.
func Is(data []byte) bool {
	rest, ok := bytes.CutPrefix(data, []byte(magic))
	return ok && len(rest) > 0 && (rest[0] == 0x15 || bytes.HasSuffix(rest, []byte(magic)))
}
