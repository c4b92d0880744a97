//go:build !lightreaders

package parquet

import (
	"encoding/binary"
	"encoding/hex"
	"math"
	"math/big"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/format"

	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
)

// clock says how a leaf counts time.
type clock struct {
	// perSecond is 0 if the leaf holds no times.
	perSecond  int64
	dated, utc bool
}

func (n *node) clock() clock {
	perSecond := func(unit format.TimeUnit) int64 {
		switch unit.Value.(type) {
		case *format.MilliSeconds:
			return 1e3
		case *format.MicroSeconds:
			return 1e6
		}
		return 1e9
	}
	switch logical := n.LogicalType.Value.(type) {
	case *format.TimestampType:
		return clock{perSecond(logical.Unit), true, logical.IsAdjustedToUTC}
	case *format.TimeType:
		return clock{perSecond: perSecond(logical.Unit)}
	}
	dated := n.isConverted(deprecated.TimestampMillis, deprecated.TimestampMicros)
	switch {
	case n.isConverted(deprecated.TimestampMillis, deprecated.TimeMillis):
		return clock{1e3, dated, dated}
	case n.isConverted(deprecated.TimestampMicros, deprecated.TimeMicros):
		return clock{1e6, dated, dated}
	case n.Type.V == format.Int96:
		return clock{perSecond: 1e9, dated: true}
	}
	return clock{}
}

func (c clock) read(value []byte) time.Time {
	if len(value) == 12 { // the nanoseconds of a day, and its Julian number
		const julian1970 = 2_440_588
		return time.Unix((integer(value[8:])-julian1970)*source.Day, integer(value[:8])).UTC()
	}
	ticks := integer(value)
	return time.Unix(ticks/c.perSecond, ticks%c.perSecond*(1e9/c.perSecond)).UTC()
}

func (c clock) write(value []byte) string {
	switch at := c.read(value); {
	case !c.dated:
		return at.Format("15:04:05.999")
	case c.utc:
		return at.Format("2006-01-02T15:04:05.999Z")
	default:
		return at.Format("2006-01-02T15:04:05.999")
	}
}

func integer(value []byte) int64 {
	if len(value) == 4 {
		return int64(int32(binary.LittleEndian.Uint32(value)))
	}
	return int64(binary.LittleEndian.Uint64(value))
}

// writer returns the function that spells a leaf's values as a table would.
func (n *node) writer() func(value []byte) string {
	_, isDate := n.LogicalType.Value.(*format.DateType)
	decimal, isDecimal := n.LogicalType.Value.(*format.DecimalType)
	whole, isWhole := n.LogicalType.Value.(*format.IntType)
	isInteger := n.Type.V == format.Int32 || n.Type.V == format.Int64
	switch c := n.clock(); {
	case c.perSecond > 0:
		return c.write
	case isDate, n.isConverted(deprecated.Date):
		return func(value []byte) string { return time.Unix(integer(value)*source.Day, 0).UTC().Format(time.DateOnly) }
	case isDecimal:
		return func(value []byte) string { return writeDecimal(value, isInteger, int(decimal.Scale)) }
	case n.isConverted(deprecated.Decimal):
		return func(value []byte) string { return writeDecimal(value, isInteger, int(n.Scale.V)) }
	case isWhole && !whole.IsSigned, n.isConverted(deprecated.Uint32, deprecated.Uint64):
		return func(value []byte) string {
			return strconv.FormatUint(uint64(integer(value))&(math.MaxUint64>>(64-8*len(value))), 10)
		}
	case isInteger:
		return func(value []byte) string { return strconv.FormatInt(integer(value), 10) }
	case n.Type.V == format.Boolean:
		return func(value []byte) string { return strconv.FormatBool(value[0] != 0) }
	case n.Type.V == format.Float, n.Type.V == format.Double:
		return writeFloat
	}
	return writeBytes
}

func writeFloat(value []byte) string {
	number := math.Float64frombits(uint64(integer(value)))
	if len(value) == 4 {
		number = float64(math.Float32frombits(uint32(integer(value))))
	}
	if math.IsNaN(number) {
		return ""
	}
	return table.NumberCell(strconv.FormatFloat(number, 'f', -1, 8*len(value)))
}

// writeDecimal reads a count of tenths, hundredths or the like. Unless it is stored as an integer, its highest byte comes first.
func writeDecimal(value []byte, isInteger bool, scale int) string {
	const mostBytes, mostDigits = 32, 76
	if len(value) == 0 || len(value) > mostBytes || scale < 0 || scale > mostDigits {
		return ""
	}
	count := new(big.Int).SetBytes(value)
	if isInteger {
		count.SetInt64(integer(value))
	} else if value[0] >= 0x80 {
		count.Sub(count, new(big.Int).Lsh(big.NewInt(1), uint(8*len(value))))
	}
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)
	exact := new(big.Rat).SetFrac(count, unit)
	digits, _ := exact.FloatPrec()
	return table.NumberCell(exact.FloatString(digits))
}

// writeBytes gives what is no text, such as a binary id, in hexadecimal.
func writeBytes(value []byte) string {
	if !utf8.Valid(value) {
		return hex.EncodeToString(value)
	}
	return string(value)
}
