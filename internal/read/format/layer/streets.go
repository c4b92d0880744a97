package layer

import (
	"cmp"
	"errors"

	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/street"
	"rbmp/internal/read/text"
)

// Streets reads the lines as a network or, if there are none, the points as its nodes.
func (l Layer) Streets(report *source.Report) (c source.Content, err error) {
	n := &source.Network{File: l.File, Format: l.Format}
	var values source.Properties
	skipped, points, polygons := 0, 0, 0
	n.System, err = l.Each(func(f Feature) error {
		added, err := n.AddShape(f.Shape, isRing(f))
		switch {
		case added:
			for name, value := range f.Properties {
				values.Add(len(n.RecordLines), name, value)
			}
			n.EndRecord(f.Line)
			return nil
		case f.Shape.Has(geo.Points):
			points++
			if street.IsBarrier(f.property) {
				n.Barriers = append(n.Barriers, f.Shape[0].Vertices[0])
			}
		case f.Shape.Has(geo.Ring):
			polygons++
		}
		skipped++
		return err
	})
	switch {
	case err != nil:
		return c, err
	case len(n.Links) == 0 && polygons > points:
		return c, source.ErrPolygons
	case len(n.Links) == 0 && points > 0:
		c.Nodes, err = l.points(geo.MaxVertices)
		return c, err
	case len(n.Links) == 0:
		return c, errors.New("the file has no LineString or MultiLineString features, and streets must be lines")
	}
	values.Describe(n)
	n.Credit = values.Credit()
	if n.System.Kind == geo.Unstated && l.LonLatByDefault {
		n.System.Kind = geo.LonLat
	}
	if skipped > 0 {
		report.Note("%s skipped for not being a line.", text.CountWithVerb(skipped, "feature"))
	}
	return source.Content{Network: n}, nil
}

// isRing reports a polygon that is tagged as a road.
func isRing(f Feature) bool {
	return f.Shape.Has(geo.Ring) && street.MarksRing(cmp.Or(f.property("highway"), f.property("fclass")))
}
