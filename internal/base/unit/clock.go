package unit

import (
	"strconv"
	"strings"
)

// ParseClock reads a time of day, as in "7", "07:30" or "07:30:15", into seconds from midnight. The latest is 24:00.
func ParseClock(text string) (seconds float64, ok bool) {
	const hour = 3600.0
	size := hour
	for part := range strings.SplitSeq(text, ":") {
		value, err := strconv.ParseUint(part, 10, 8)
		if err != nil || size < 1 || value >= 60 {
			return 0, false
		}
		seconds += float64(value) * size
		size /= 60
	}
	return seconds, seconds <= 24*hour
}
