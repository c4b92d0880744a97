package snap

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rbmp/internal/base/fault"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// This file finds the zone that each end of a trip names.

// naming is one way to tell zones by their ids.
type naming struct {
	source.Label
	// key is the form in which ids are compared.
	key func(string) string
	// zoneOf has each spot's feature, or -1. ends counts the trips' ends that have one.
	zoneOf []int32
	ends   int
}

// newNaming gives a spot the first of the features with its id. uses counts the ends at each spot.
func newNaming(label source.Label, key func(string) string, spots []source.Spot, uses []int) naming {
	n := naming{Label: label, key: key, zoneOf: make([]int32, len(spots))}
	first := map[string]int32{}
	for i, id := range slices.Backward(label.Values) {
		first[key(id)] = int32(i)
	}
	for i, spot := range spots {
		feature, ok := first[key(spot.Name)]
		if !ok || spot.Name == "" {
			n.zoneOf[i] = -1
			continue
		}
		n.zoneOf[i] = feature
		n.ends += uses[i]
	}
	return n
}

func usesOf(trips *source.Trips) []int {
	uses := make([]int, len(trips.Spots))
	for _, row := range trips.Rows {
		uses[row.Origin]++
		uses[row.Destination]++
	}
	return uses
}

// rank is lowest for the column that the trips' own is named after, and highest for one that only numbers the rows.
func (n naming) rank(trips *source.Trips) int {
	key := table.NewName(n.Key).Key
	switch {
	case len(key) > 2 && slices.ContainsFunc(trips.EndNames, func(name string) bool { return strings.Contains(table.NewName(name).Key, key) }):
		return 0
	case source.IsAreaName(key):
		return 1
	case slices.Contains([]string{"fid", "objectid", "gid", "featureid", "index", ""}, key):
		return 3
	}
	return 2
}

// chooseNaming takes the column whose values the trips use. Row numbers may fit by chance, so among those that fit about as well, the name decides.
func chooseNaming(file *source.Points, trips *source.Trips) (naming, error) {
	var all []naming
	uses, most := usesOf(trips), 0
	for _, key := range []func(string) string{source.CanonicalID, source.LooseID} {
		for _, label := range file.Attributes {
			n := newNaming(label, key, trips.Spots, uses)
			if most = max(most, n.ends); n.ends > 0 && 10*n.ends >= 9*most {
				all = append(all, n)
			}
		}
	}
	all = slices.DeleteFunc(all, func(n naming) bool { return 10*n.ends < 9*most })
	if len(all) == 0 {
		return naming{}, fault.In("zones", fmt.Errorf("no column of %s has the ids that the trips use, such as %s",
			text.FileName(file.File), text.Quote(trips.Spots[0].Name)))
	}
	return slices.MinFunc(all, func(a, b naming) int { return cmp.Or(a.rank(trips)-b.rank(trips), b.ends-a.ends) }), nil
}

// apply gives the zones their ids, and adds to the first feature with an id the others that have it.
func (n naming) apply(zones []Zone) {
	first := map[string]int{}
	for i, id := range n.Values {
		zones[i].ID = strings.Clone(id)
		j, seen := first[n.key(id)]
		if !seen || id == "" {
			first[n.key(id)] = i
			continue
		}
		zones[j].Streets, zones[j].Rings = append(zones[j].Streets, zones[i].Streets...), append(zones[j].Rings, zones[i].Rings...)
		zones[j].IsPoint = false
		zones[i] = Zone{}
	}
}

// nameZones gives zones the names that people know them by: those of a column so called, or else of one of words such as "zone".
func nameZones(zones []Zone, file *source.Points) {
	i := slices.IndexFunc(file.Attributes, func(l source.Label) bool {
		_, isNumber := table.Number(l.Values[0])
		return !isNumber && source.IsAreaName(table.NewName(l.Key).Key)
	})
	for feature := range zones {
		zones[feature].Name = file.Name(feature)
		if file.Names == nil && i >= 0 {
			zones[feature].Name = strings.Clone(file.Attributes[i].Values[feature])
		}
	}
}
