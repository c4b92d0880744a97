package source

import (
	"slices"
	"strings"

	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// The names of columns and attributes that several formats share, as table.Name keys, the best first.
var (
	LengthKeys = []string{"length", "linklength", "edgelength", "len", "distance", "dist", "shapelength", "shapeleng"}
	// costKeys stand for a length only where nothing else does.
	costKeys  = []string{"weight", "cost"}
	ShapeKeys = []string{"wkt", "geometry", "geom", "thegeom", "wktgeom", "geometrywkt", "geojson", "geoshape"}
)

// Length is a column or attribute that may hold lengths.
type Length struct {
	Column int
	// Unit is the one that its name gives, or "".
	Unit string
}

// LengthCandidates returns the few columns that could hold lengths, best first. One whose name has a unit comes before one whose name has none.
func LengthCandidates(h table.Header) []Length {
	var withUnit, plain []Length
	add := func(keys []string) {
		for _, key := range keys {
			for i := range h {
				switch found, unit := h[i : i+1].Measure(key); {
				case found < 0:
				case unit != "":
					withUnit = append(withUnit, Length{i, unit})
				default:
					plain = append(plain, Length{i, ""})
				}
			}
		}
	}
	add(LengthKeys)
	for i, name := range h {
		// A column called only km may be a position along a road, so it is the last resort.
		if unit := table.Unit(name.Key); unit != "" && name.Key != "m" && name.Key != "ft" {
			plain = append(plain, Length{i, unit})
		}
	}
	if len(withUnit)+len(plain) == 0 {
		add(costKeys)
	}
	const most = 8
	all := append(withUnit, plain...)
	return all[:min(len(all), most)]
}

// FindLength returns the column or attribute that is likeliest to hold lengths, or -1.
func FindLength(h table.Header) (column int, unit string) {
	candidates := LengthCandidates(h)
	if len(candidates) == 0 {
		return -1, ""
	}
	return candidates[0].Column, candidates[0].Unit
}

// WarnOfCost speaks up where the column taken for lengths may hold something else.
func WarnOfCost(name table.Name, report *Report) {
	if strings.HasPrefix(name.Key, "cost") {
		report.Warn("Nothing is called length, so %s was taken for it. If it holds times or prices, so will the answer.", text.Quote(name.Text))
	}
}

// IsNo reports a cell that says no, false or 0.
func IsNo(cell string) bool {
	cell = CanonicalID(cell)
	return cell == "0" || strings.EqualFold(cell, "false") || strings.EqualFold(cell, "no")
}

// CoordinatePair is two columns that hold coordinates.
type CoordinatePair struct {
	X, Y   int
	LonLat bool
	// stem is what the two names have in common, as "stop" in stop_lon and stop_lat.
	stem string
}

var coordinateNames = []struct {
	lonLat bool
	xs, ys []string
}{
	{true, []string{"longitude", "long", "lon", "lng"}, []string{"latitude", "lat"}},
	{false, []string{"easting", "east"}, []string{"northing", "north"}},
	{false, []string{"x"}, []string{"y"}},
}

// CoordinatePairs finds columns by name, never by order.
func CoordinatePairs(h table.Header) []CoordinatePair {
	var pairs []CoordinatePair
	columns := map[string]int{}
	for i, name := range slices.Backward(h) {
		columns[name.Key] = i
	}
	find := func(i int, lonLat bool, xs, ys []string) bool {
		for _, x := range xs {
			before, isSuffix := strings.CutSuffix(h[i].Key, x)
			after, isPrefix := strings.CutPrefix(h[i].Key, x)
			for _, y := range ys {
				if j, ok := columns[before+y]; ok && isSuffix {
					pairs = append(pairs, CoordinatePair{i, j, lonLat, before})
					return true
				}
				if j, ok := columns[y+after]; ok && isPrefix {
					pairs = append(pairs, CoordinatePair{i, j, lonLat, after})
					return true
				}
			}
		}
		return false
	}
	for i, name := range h {
		if columns[name.Key] != i {
			continue // an earlier column has this name
		}
		// A shapefile keeps ten letters, and so cuts dropoff_lon to dropoff_lo.
		if len(name.Text) == len("dropoff_lo") && find(i, true, []string{"lo"}, []string{"la"}) {
			continue
		}
		for _, kind := range coordinateNames {
			if find(i, kind.lonLat, kind.xs, kind.ys) {
				break
			}
		}
	}
	return pairs
}

// PreferPair takes the kind of coordinates asked for if there is one, and the plainest names.
func PreferPair(pairs []CoordinatePair, lonLat bool) CoordinatePair {
	best := pairs[0]
	for _, p := range pairs[1:] {
		if (p.LonLat == lonLat && best.LonLat != lonLat) || (p.LonLat == best.LonLat && p.stem == "" && best.stem != "") {
			best = p
		}
	}
	return best
}

// IsYes reports a cell that says yes, true or 1.
func IsYes(cell string) bool {
	cell = CanonicalID(cell)
	return cell == "1" || strings.EqualFold(cell, "true") || strings.EqualFold(cell, "yes")
}
