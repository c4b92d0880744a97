package layer

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// Points reads each point, and the centre of each polygon. Where the attributes give both ends of a trip, it reads one of those.
func (l Layer) Points(wanted source.Wanted) (*source.Points, error) {
	if wanted.Zones {
		return l.zones()
	}
	if names := l.attributeNames(); hasTripEnds(names, wanted) {
		return l.tripEnd(names, wanted)
	}
	counts := countGatherer{chosen: table.NewName(wanted.Count).Key, isCount: map[string]bool{}}
	points, err := l.pointsWith(limit.NetworkPoints, counts.add)
	if err != nil {
		return nil, err
	}
	counter := source.Counter{File: l.File, Columns: counts.values.Columns(), Lines: points.Lines, Most: limit.NetworkPoints}
	points.Counts, err = counter.Read(wanted, &points.Report)
	return points, err
}

// zones reads points with their polygons, and every attribute, since any may hold the ids that trips use.
func (l Layer) zones() (*source.Points, error) {
	var shapes []geo.Shape
	var labels []source.Label
	columns := map[string]int{}
	set := func(point int, name, value string) {
		column, known := columns[name]
		if !known && len(labels) < source.MaxAttributes {
			column, known, columns[name] = len(labels), true, len(labels)
			labels = append(labels, source.Label{Key: name})
		}
		if known && len(labels[column].Values) <= point {
			labels[column].Values = append(padded(labels[column].Values, point), value)
		}
	}
	points, err := l.pointsWith(limit.NetworkPoints, func(point int, f Feature) {
		shapes = append(shapes, slices.Clone(f.Shape))
		for name, value := range f.Properties {
			set(point, name, value)
		}
		set(point, source.FeatureID, f.ID)
	})
	if err != nil {
		return nil, err
	}
	for i := range labels {
		labels[i].Values = padded(labels[i].Values, len(shapes))
	}
	// No polygon is replaced by its centre after all.
	points.Notes = slices.DeleteFunc(points.Notes, func(note string) bool { return strings.HasSuffix(note, replacedByCentre) })
	points.Shapes, points.Attributes = shapes, labels
	return points, nil
}

const replacedByCentre = "replaced by the centre."

func padded(values []string, length int) []string {
	return append(values, make([]string, length-len(values))...)
}

// countGatherer keeps the attributes that look like counts, and the chosen one.
type countGatherer struct {
	chosen  string
	isCount map[string]bool
	values  source.Properties
}

func (g *countGatherer) add(point int, f Feature) {
	for name, value := range f.Properties {
		isCount, seen := g.isCount[name]
		if !seen && len(g.isCount) < source.MaxProperties {
			folded := table.NewName(name)
			isCount = source.IsCount(folded) || folded.Key == g.chosen
			g.isCount[name] = isCount
		}
		if isCount {
			g.values.Add(point, name, value)
		}
	}
}

// points reads a network's nodes.
func (l Layer) points(most int) (*source.Points, error) {
	return l.pointsWith(most, func(int, Feature) {})
}

// pointsWith shows each feature that gives a point to visit.
func (l Layer) pointsWith(most int, visit func(point int, f Feature)) (*source.Points, error) {
	points := &source.Points{File: l.File}
	ids := idGatherer{values: make([][]string, len(source.LabelKeys)), keys: map[string]int{}}
	skipped, centres, polygons := 0, 0, 0
	var blank source.Rows
	system, err := l.Each(func(f Feature) error {
		if len(f.Shape) == 0 {
			blank.Add(f.Line)
			return nil
		}
		centre, ok := f.Shape.Centre()
		if !ok {
			skipped++
			return nil
		}
		if len(points.Coordinates) == most {
			return fmt.Errorf("the file has more points than the limit of %s", number.Count(most))
		}
		if f.Shape.Has(geo.Ring) {
			polygons++
		} else if len(f.Shape) > 1 || len(f.Shape[0].Vertices) > 1 {
			centres++
		}
		ids.add(len(points.Coordinates), f)
		visit(len(points.Coordinates), f)
		points.Coordinates = append(points.Coordinates, centre)
		points.Lines = append(points.Lines, f.Line)
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(points.Coordinates) == 0 {
		return nil, errors.New("the file has no points or polygons; a file of streets is loaded as the network")
	}
	points.System = system
	points.Labels = ids.labels(len(points.Coordinates))
	points.Names = ids.names
	onGlobe := 0
	for _, p := range points.Coordinates {
		if geo.OnGlobe(p) || geo.OnGlobe(geo.Swap(p)) {
			onGlobe++
		}
	}
	if system.Kind == geo.Unstated && l.LonLatByDefault && 2*onGlobe > len(points.Coordinates) {
		points.System.Kind = geo.LonLat
	}
	blank.Warn(&points.Report, l.File, "feature", "left out for having no coordinates", "")
	if skipped > 0 {
		points.Note("In %s, %s skipped for not being a point or a polygon.", text.FileName(l.File), text.CountWithVerb(skipped, "feature"))
	}
	if polygons > 0 {
		points.Note("In %s, %s replaced by the centre.", text.FileName(l.File), text.CountWithVerb(polygons, "polygon"))
	}
	if centres > 0 {
		points.Note("In %s, %s "+replacedByCentre, text.FileName(l.File), text.CountWithVerb(centres, "shape"))
	}
	return points, nil
}

// idGatherer collects the features' values under each of labelKeys.
type idGatherer struct {
	values [][]string
	keys   map[string]int // from a property's name to its index in source.LabelKeys, or -1
	// names holds the values of nameKey, the first property that says what a point is called.
	names   []string
	nameKey string
}

func (g *idGatherer) add(point int, f Feature) {
	set := func(key int, value string) {
		if key >= 0 && value != "" && len(g.values[key]) <= point {
			g.values[key] = append(padded(g.values[key], point), value)
		}
	}
	set(slices.Index(source.LabelKeys, source.FeatureID), f.ID)
	for name, value := range f.Properties {
		key, seen := g.keys[name]
		if !seen {
			folded := table.NewName(name)
			if g.nameKey == "" && source.IsName(folded) {
				g.nameKey = name
			}
			if source.IsOtherID(folded) {
				folded.Key = source.OtherID
			}
			key = slices.Index(source.LabelKeys, folded.Key)
			if len(g.keys) < source.MaxProperties {
				g.keys[name] = key
			}
		}
		set(key, value)
		if name == g.nameKey && name != "" && len(g.names) <= point {
			g.names = append(padded(g.names, point), value)
		}
	}
}

func (g *idGatherer) labels(points int) []source.Label {
	var labels []source.Label
	for key, values := range g.values {
		if values != nil {
			labels = append(labels, source.Label{Key: source.LabelKeys[key], Values: padded(values, points)})
		}
	}
	return labels
}
