package build

import (
	"rbmp/internal/base/number"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/layout"
	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// fromNodes builds a network whose links name their two ends.
func fromNodes(set source.Set, options Options, s *Streets, report *source.Report) error {
	n := set.Network
	zones, err := attach(set, report)
	if err != nil {
		return err
	}
	if locateByPaths(n) && endsAreNoNodes(n) {
		report.Note("Those ends do not name the points where the lines meet, so the lines were joined where they share a vertex, and measured.")
		n.Nodes = nil
		return fromLines(source.Set{Network: n}, options, s, report)
	}
	if options.DirectedLinks {
		n.Direct()
	}
	traits, err := chooseLinks(n, zones, options, report)
	if err != nil {
		return err
	}
	// A length in degrees would otherwise pass for proof that the coordinates are planar.
	if n.NoLengths == nil && looksLikeTown(n) {
		chooseLengths(n, geo.System{Kind: geo.LonLat}, report)
	}
	if s.Plane, s.Diagram, err = choosePlane(n, report); err != nil {
		return err
	}
	orientPaths(n, report)
	if n.Unmeasured != nil {
		if err := measureBlanks(n, s.Plane.System, report); err != nil {
			return err
		}
	}
	if n.NoLengths != nil {
		if s.Diagram {
			return n.NoLengths
		}
		if err := measureLinks(n, s.Plane.System, report); err != nil {
			return err
		}
		if s.Plane.Projected() {
			describeSystem(s.Plane.System, geo.BoxOf(knownCoordinates(n)...), report)
		}
	} else if !s.Diagram {
		chooseLengths(n, s.Plane.System, report)
		warnOfUnlikeLengths(n, s.Plane.System, report)
	}
	if len(n.Timings) > 0 {
		s.Weights.recordLengths = make([]float64, len(n.RecordLines))
		for _, link := range n.Links {
			s.Weights.recordLengths[link.Record] = link.Length
		}
	}
	s.Nodes = Directory{IDs: n.Nodes.IDs, Drawn: project(s.Plane, n.Nodes.Coordinates)}
	s.Network = &graph.Network{Nodes: s.Nodes.Drawn}
	addStreets(s, n.Links, traits, options.FollowOneWay, report)
	for _, link := range n.Links {
		if link.Omitted {
			s.Omitted = appendDrawing(s.Omitted, s.Network, edgeOf(link, s.Plane))
		}
	}
	if s.Nodes.Kept, err = keepLongestPart(s, report); err != nil {
		return err
	}
	s.Nodes.Zones, s.Nodes.ZonesAreNodes = ownZones(n, zones, s.Nodes.Kept)
	completeDrawing(s, set.Nodes != nil, report)
	s.Measure = settleUnit(n, s, report)
	return nil
}

func project(plane geo.Plane, coordinates []graph.XY) []graph.XY {
	drawn := make([]graph.XY, len(coordinates))
	for i, at := range coordinates {
		drawn[i] = plane.Project(at)
	}
	return drawn
}

// measureLinks takes the lengths from the coordinates.
func measureLinks(n *source.Network, system geo.System, report *source.Report) error {
	for i, link := range n.Links {
		path := link.Path
		if path == nil {
			path = []graph.XY{n.Nodes.Coordinates[link.From], n.Nodes.Coordinates[link.To]}
		}
		if !geo.Known(path[0]) || !geo.Known(path[1]) {
			return text.Errorf(n.Line(link), "the link has no length, and one of its nodes has no coordinates to measure it by")
		}
		n.Links[i].Length = system.PathLength(path)
	}
	report.Note("No lengths are given, so they were measured from the coordinates.")
	return nil
}

// completeDrawing finds coordinates for every node that has none.
func completeDrawing(s *Streets, hasNodeFile bool, report *source.Report) {
	missing := 0
	for _, p := range s.Network.Nodes {
		if !geo.Known(p) {
			missing++
		}
	}
	switch nodes := len(s.Network.Nodes); {
	case missing == 0:
	case 2*missing <= nodes:
		report.Warn("For want of coordinates, %s drawn among their neighbours. "+
			"Lengths are not affected, but points near them may snap to the wrong street.", text.CountWithVerb(missing, "junction"))
		layout.Fill(s.Network)
	default:
		if missing < nodes || hasNodeFile {
			report.Warn("Only %s of the %s junctions have coordinates, so none were used.", number.Count(nodes-missing), number.Count(nodes))
		}
		report.Note("Without coordinates, the map is a diagram of how the streets connect. Distances are not affected.")
		s.Diagram = true
		s.Plane = geo.Plane{}
		s.CutOff, s.Omitted = nil, nil
		for i := range s.Network.Edges {
			s.Network.Edges[i].Bends = nil
		}
		layout.Draw(s.Network)
	}
}
