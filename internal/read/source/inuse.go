package source

import (
	"slices"
	"strings"

	"rbmp/internal/read/table"
)

// tripWords are in the names of the columns that may say where, when or for how long a trip runs.
var tripWords = []string{"node", "zone", "location", "point", "time", "date", "duration", "second", "minute", "flow", "volume"}

// InUse marks the columns that may bear on the points or trips of a table, for a format that can pass over the others.
// Only a table of timed trips has others, such as its fares.
func (w Wanted) InUse(h table.Header) []bool {
	used := pairedEnds(h)
	times := TimeColumns(h)
	if len(times) == 0 || !slices.Contains(used, true) {
		return slices.Repeat([]bool{true}, len(h))
	}
	for _, c := range TripColumns(h) {
		used[c.Index] = true
	}
	for _, pair := range CoordinatePairs(h) {
		used[pair.X], used[pair.Y] = true, true
	}
	keys := slices.Concat(TripIDKeys, LabelKeys, ShapeKeys, LengthKeys, []string{table.NewName(w.Count).Key, table.NewName(w.Party).Key})
	for i, name := range h {
		hasWord := slices.ContainsFunc(tripWords, func(word string) bool { return strings.Contains(name.Key, word) })
		used[i] = used[i] || hasWord || IsCount(name) || isPartyName(name) || slices.Contains(keys, name.Key)
	}
	return used
}

// pairedEnds marks the columns that say one thing of a trip's origin and of its destination.
func pairedEnds(h table.Header) []bool {
	const mostPairs = 32 // each is a pass over the names
	paired := make([]bool, len(h))
	keys := make([]string, len(h))
	for i, name := range h {
		keys[i] = name.Key
	}
	for range mostPairs {
		from, to, ok := TripEnds(keys, func(string) bool { return true })
		if !ok {
			break
		}
		paired[from], paired[to] = true, true
		keys[from], keys[to] = "", ""
	}
	return paired
}
