package build

import (
	"math"
	"slices"

	"rbmp/internal/base/number"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// fromLines builds a network whose links join where they share a vertex.
func fromLines(set source.Set, options Options, s *Streets, report *source.Report) error {
	n := set.Network
	warnOfUnused(set, report)
	if options.DirectedLinks {
		report.Warn("The streets in %s are lines, and no list of links, so they were not taken as directed. "+
			"To mark the one-way streets, give them an attribute called oneway.", text.FileName(n.File))
	}
	traits, err := chooseLinks(n, nil, options, report)
	if err != nil {
		return err
	}
	vertices, omitted := gatherVertices(n)
	collectBetweenStages(len(vertices))
	// Barriers are found by their coordinates, before those can be swapped.
	barriers := findBarriers(vertices, n.Barriers)
	system, swapped, err := checkSystem(n.System, vertices, func(vertex int) int { return lineOfVertex(n, vertex) }, report)
	if err != nil {
		return err
	}
	if swapped {
		geo.SwapAll(vertices)
	}
	if system.Kind == geo.Unstated {
		system = guessSystem(vertices, report)
	}
	s.Plane = geo.NewPlane(system, vertices)
	s.Measure = measuredIn(system)
	describeSystem(system, geo.BoxOf(vertices...), report)
	for _, path := range omitted {
		if swapped {
			geo.SwapAll(path)
		}
		s.Omitted = append(s.Omitted, project(s.Plane, path))
	}
	sealed := join(s, lineSet{n, vertices, traits, barriers}, options.FollowOneWay, report)
	collectBetweenStages(len(vertices))
	if !options.KeepNearMisses {
		joinNearMisses(s, sealed, tolerance(n, system, nearMissMetres), report)
	}
	collectBetweenStages(len(vertices))
	compareStatedLength(s, report)
	_, err = keepLongestPart(s, report)
	return err
}

func warnOfUnused(set source.Set, report *source.Report) {
	warn := func(file string) {
		report.Warn("The streets in %s have their own coordinates, so %s was not used.", text.FileName(set.Network.File), text.FileName(file))
	}
	if set.Nodes != nil {
		warn(set.Nodes.File)
	}
	if set.Shapes != nil {
		warn(set.Shapes.File)
	}
	if set.Settings != nil {
		warn(set.Settings.File)
	}
}

// gatherVertices takes the omitted links out of the list, and returns their paths.
// It moves all the other paths into one slice, of which each becomes a part.
func gatherVertices(n *source.Network) (vertices []graph.XY, omitted [][]graph.XY) {
	vertices = make([]graph.XY, 0, n.Vertices)
	links, same := n.Links, n.SameVertex
	n.Links, n.SameVertex = links[:0], same[:0]
	for _, link := range links {
		count := len(link.Path)
		if link.Omitted {
			omitted = append(omitted, link.Path)
		} else {
			vertices = append(vertices, link.Path...)
			link.Path = vertices[len(vertices)-count:]
			n.Links = append(n.Links, link)
		}
		if same != nil {
			if !link.Omitted {
				n.SameVertex = append(n.SameVertex, same[:count]...)
			}
			same = same[count:]
		}
	}
	if len(omitted) > 0 {
		pointAtFirst(n.SameVertex, n.Vertices)
	}
	n.Vertices = len(vertices)
	return vertices, omitted
}

// pointAtFirst replaces each key, which is below keys, with the index of its first occurrence.
func pointAtFirst(same []int32, keys int) {
	first := slices.Repeat([]int32{-1}, keys)
	for i, key := range same {
		if first[key] < 0 {
			first[key] = int32(i)
		}
		same[i] = first[key]
	}
}

// findBarriers returns the indices of the vertices that are barriers.
func findBarriers(vertices, barriers []graph.XY) (found []int32) {
	isBarrier := make(map[graph.XY]bool, len(barriers))
	for _, at := range barriers {
		isBarrier[at] = true
	}
	for i, at := range vertices {
		if isBarrier[at] {
			found = append(found, int32(i))
		}
	}
	return found
}

// lineOfVertex returns the line of the file on which a vertex's record starts.
func lineOfVertex(n *source.Network, vertex int) int {
	link := 0
	for vertex >= len(n.Links[link].Path) {
		vertex -= len(n.Links[link].Path)
		link++
	}
	return n.Line(n.Links[link])
}

func describeSystem(system geo.System, box geo.Box, report *source.Report) {
	switch {
	case system.Kind == geo.Mercator:
		report.Note("Lengths are in metres on the ground, corrected for the scale of Web Mercator.")
	case system.Kind == geo.Stretched && system.Projected():
		report.Note("Lengths are in metres on the ground, corrected for the scale of %s, which is %.3g here.", system.Title(), system.Scale(box))
	case system.Kind == geo.LonLat && box.Diagonal() >= 1 && box.Distance(graph.XY{}) <= box.Diagonal()/5:
		report.Warn("The coordinates were read as longitudes and latitudes, so a step of 1 is about 111 km. " +
			"If they are planar, name their coordinate system in the file.")
	case system.Global():
		report.Note("Lengths were measured on the globe, in metres.")
	case system.UnitName() != "":
		report.Note("Lengths were measured in the plane of the coordinates, in %s.", system.UnitName())
	default:
		report.Note("Lengths were measured in the plane of the coordinates, and are in their unit.")
	}
	if system.ScaleUnknown() {
		report.Warn("The scale of %s could not be checked, because %s. If it is a map of the world or of a continent, "+
			"the lengths may be far off; export the streets in longitude and latitude.", system.Title(), system.Obstacle())
	}
}

// compareStatedLength speaks up where the lines carry lengths that differ from the measured ones.
// Where the coordinates have no unit, lengths that have one can show it.
func compareStatedLength(s *Streets, report *source.Report) {
	names := s.Weights.Columns()
	i, statedUnit := table.NewHeader(names).Measure("length")
	if i < 0 {
		return
	}
	values, _ := s.Weights.columns[i].Load(len(s.Weights.recordLines))
	stated := 0.0
	for _, x := range s.Weights.shares {
		stated += x.fraction * values[x.record]
	}
	measured := s.Network.Length()
	if s.Unit == "" && statedUnit != "" {
		for unit, name := range unitNames {
			if math.Abs(stated*geo.Metres(statedUnit)/geo.Metres(unit)-measured) < 0.02*measured {
				s.Unit = unit
				report.Note("The lines agree with their %s values if the coordinates are in %s, so that was taken as their unit.", text.Quote(names[i]), name)
				return
			}
		}
	}
	if math.Abs(stated-measured) > 0.01*measured {
		report.Note("The lines were measured, and add up to %s. Their %s values, which add up to %s, were not used.",
			text.Length(measured, s.Unit), text.Quote(names[i]), number.Short(stated))
	}
}
