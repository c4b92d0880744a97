package street

import (
	"slices"
	"strings"

	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// warnOfUnreadDirections names the attributes that seem to hold directions, in a file where no other gave any.
func warnOfUnreadDirections(others []source.Sample, report *source.Report) {
	for _, s := range others {
		if suggestsDirection(s) {
			report.Warn("The attribute %s, with values such as %s, may mark one-way streets, but was not understood. "+
				"To have it read, call it oneway, and use yes, no or -1, or FT, TF or B.", text.Quote(s.Name), text.List(s.Values))
			return
		}
	}
}

func suggestsDirection(s source.Sample) bool {
	key := table.NewName(s.Name).Key
	named := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(key, word) })
	}
	count := func(accept func(value string) bool) (n int) {
		for _, value := range s.Values {
			if accept(table.NewName(value).Key) {
				n++
			}
		}
		return n
	}
	switch {
	case len(s.Values) == 0, s.Varied, key == "dirflag", key == "directed", strings.Contains(s.Name, ":"):
		return false
	case named("bike", "bicycle", "cycle", "bus", "psv", "foot", "moped", "conditional"):
		return false
	case count(func(value string) bool { return value == "ft" || value == "tf" }) > 0 && !named("unit"):
		// Alone, FT is as likely a foot or a fort.
		return count(func(value string) bool { return oneOf(value, "tf", "b", "tw") }) > 0 || named("way", "dir", "flow")
	case count(isDirectionInWords) > 0:
		return true
	case named("oneway", "twoway", "einbahn", "sensunique", "trafficflow"):
		return count(func(value string) bool { return !oneOf(value, "no", "n", "false", "0") }) > 0 || named("twoway")
	}
	// Most names with "dir" in them hold the N of N Main St.
	isNamed := named("direction", "richtung", "richting", "sentido", "senscirc") || key == "sens" || strings.HasSuffix(key, "dir")
	return isNamed && len(s.Values) > 1 && (named("traf", "trav", "flow") || (count(isCompassPoint) == 0 && !named("pre", "suf", "post")))
}

func isDirectionInWords(value string) bool {
	return strings.HasPrefix(value, "oneway") || strings.HasPrefix(value, "twoway") || strings.HasSuffix(value, "oppositedirection")
}

func isCompassPoint(value string) bool {
	return oneOf(strings.TrimSuffix(strings.TrimSuffix(value, "bound"), "b"), "n", "s", "e", "w", "ne", "nw", "se", "sw", "north", "south", "east", "west")
}
