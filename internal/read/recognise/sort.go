package recognise

import (
	"cmp"
	"errors"
	"slices"

	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
)

// Group is files that are read together.
type Group struct {
	// Holds is HoldsStreets, HoldsPoints or HoldsTrips, or else HoldsUnknown with Err set.
	Holds source.Holds
	// Files are indices of the files that were sorted, the main one first.
	Files []int
	Err   error
	// Polygons is set for points that are the centres of polygons.
	Polygons bool
}

// sorted is a bundle on its way into a Group.
type sorted struct {
	Group
	// main is the item that stands for the bundle.
	main *item
	// absorbed is set once its files have joined another group.
	absorbed bool
}

// Sort groups files by what they hold, in the order in which each group's main file was given.
func (t Table) Sort(files []source.File) []Group {
	var all []*sorted
	for _, b := range t.unpackEach(files) {
		s := &sorted{Group: Group{Files: b.files, Err: b.err}}
		if b.err == nil {
			s.main = t.mainItem(b)
			s.Holds = t.holds(s.main)
		}
		all = append(all, s)
	}
	for _, s := range all {
		if s.Holds == source.HoldsStreets {
			t.gatherCompanions(s, all)
		}
	}
	// A table without a header is a list of links, unless it was taken for the nodes of one.
	for _, s := range slices.SortedStableFunc(slices.Values(all), t.linksFirst) {
		if s.Holds == source.HoldsBare && !s.absorbed {
			s.Holds = source.HoldsStreets
			t.gatherCompanions(s, all)
		}
	}
	var groups []Group
	for _, s := range all {
		if !s.absorbed {
			groups = append(groups, t.settle(s))
		}
	}
	return groups
}

func (t Table) mainItem(b bundle) *item {
	for _, want := range []purpose{forStreets, forAnything} {
		if items := t.ranked(b, want); len(items) > 0 {
			return items[0]
		}
	}
	return t.fallback(b)
}

// linksFirst puts last the tables without a header whose first column never repeats, since those may be nodes.
func (t Table) linksFirst(x, y *sorted) int {
	rank := func(s *sorted) int {
		if s.Holds != source.HoldsBare {
			return 0
		}
		content, err := t.content(s.main, new(source.Report))
		switch {
		case err != nil || content.Bare == nil || !hasUniqueIDs(content.Bare.Table):
			return 0
		case looksLikeNodes(bareFile{s.main.name, content.Bare}):
			return 2
		}
		return 1
	}
	return rank(x) - rank(y)
}

// gatherCompanions adds a node file and GMNS's tables to a group of streets. It reads the streets only if there are any to judge.
func (t Table) gatherCompanions(streets *sorted, all []*sorted) {
	var details, points []*sorted
	var items []*item
	for _, s := range all {
		switch {
		case s.absorbed:
		case s.Holds == source.HoldsDetails:
			details = append(details, s)
		case s.Holds == source.HoldsPoints, s.Holds == source.HoldsBare:
			points = append(points, s)
			items = append(items, s.main)
		}
	}
	if len(details)+len(points) == 0 {
		return
	}
	content, err := t.content(streets.main, new(source.Report))
	if err == nil && content.Bare != nil {
		content.Network, err = content.Bare.AsLinks()
	}
	n := content.Network
	if err != nil || n == nil {
		return // reading the group reports the fault
	}
	var companions []*sorted
	if n.Nodes == nil {
		// Lines need no node file, but a program that exports one with them does not mean it as riders.
		if i := slices.IndexFunc(items, func(it *item) bool { return namedWith(it.name, nodeWords) }); i >= 0 {
			companions = append(companions, points[i])
		}
	} else {
		if i := t.bestNodeFile(n, items); i >= 0 {
			companions = append(companions, points[i])
		}
		companions = append(companions, details...)
	}
	for _, s := range companions {
		s.absorbed = true
		streets.Files = append(streets.Files, s.Files...)
	}
}

// settle gives a group one of the roles that callers know.
func (t Table) settle(s *sorted) Group {
	g := s.Group
	switch g.Holds {
	case source.HoldsPoints, source.HoldsPolygons:
		g.Holds, g.Polygons = source.HoldsPoints, g.Holds == source.HoldsPolygons
		if t.hasTripAttributes(s.main) {
			g.Holds = source.HoldsTrips
		}
	case source.HoldsPositions:
		g.Holds = source.HoldsPoints
	case source.HoldsDetails:
		g.Holds = source.HoldsUnknown
		g.Err = text.InFile(s.main.name, errOneTable)
	case source.HoldsUnknown:
		if g.Err == nil {
			g.Holds, g.Err = t.lookCloser(s.main)
		}
	}
	return g
}

// hasTripAttributes reports a layer of points whose attributes give both ends of a trip.
func (t Table) hasTripAttributes(it *item) bool {
	format, f, err := t.load(it)
	// A table of trips shows in its header.
	if err != nil || format.Points == nil || format.Positions != nil {
		return false
	}
	points, err := format.Points(f, source.Wanted{})
	return err == nil && points.HoldsTrips
}

// lookCloser reads an item that a glance did not know, for its role or its fault.
func (t Table) lookCloser(it *item) (source.Holds, error) {
	content, err := t.content(it, new(source.Report))
	switch {
	case err == nil && content.Network != nil:
		return source.HoldsStreets, nil
	case err == nil && content.Nodes != nil:
		return source.HoldsPoints, nil
	}
	return source.HoldsUnknown, cmp.Or(err, text.InFile(it.name, errors.New("the file holds no streets, points or trips")))
}
