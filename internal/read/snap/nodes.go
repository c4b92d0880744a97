package snap

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// atNodes puts points at the nodes that they name.
func (s *snapper) atNodes() error {
	g := s.streets.Network
	if s.streets.Nodes.IDs == nil {
		return fmt.Errorf("the points are given by node, but the junctions of %s have no ids; give columns lon and lat, or x and y",
			text.FileName(s.streets.File))
	}
	onEdge := nodePoints(g)
	var firstStray error
	dotsGroup := slices.ContainsFunc(s.points.AtNodes, source.IsGrouped)
	for i, id := range s.points.AtNodes {
		if s.fates[i] != used {
			continue
		}
		id = s.ungrouped(id, dotsGroup)
		if _, known := s.streets.Nodes.IDs.Find(id); !known && table.Missing(id) {
			s.fates[i] = blank
			continue
		}
		if err := source.CheckID(s.lines[i], "node", id); err != nil {
			return err
		}
		node, err := s.findNode(id)
		if err != nil {
			s.fates[i] = noNode
			firstStray = cmp.Or(firstStray, text.Errorf(s.lines[i], "%w", err))
		} else if err := s.atNode(i, node, onEdge); err != nil {
			return err
		}
	}
	if firstStray != nil && (!s.forgivesStrays() || !slices.Contains(s.fates, used)) {
		return firstStray
	}
	if s.searches > 0 {
		s.points.Note("In %s, %s moved to the nearest street from a node that was left out of the network.",
			text.FileName(s.points.File), text.CountWithVerb(s.searches, "point"))
	}
	return nil
}

// nodePoints returns each node as a point on the first edge that has it.
func nodePoints(g *graph.Network) []graph.Point {
	points := make([]graph.Point, len(g.Nodes))
	for i, e := range slices.Backward(g.Edges) {
		points[e.To] = graph.Point{Edge: i, Offset: e.Length}
		points[e.From] = graph.Point{Edge: i}
	}
	return points
}

// groupedID is a whole number to which a spreadsheet has given marks of thousands.
var groupedID = regexp.MustCompile(`^[1-9]\d{0,2}([,.' \x{a0}\x{202f}]\d{3})+$`)

// ungrouped returns 1004 for 1,004, unless a node is so named. 5.000 may be 5, unless dots are known to mark thousands.
func (s *snapper) ungrouped(id string, dotsGroup bool) string {
	ids := s.streets.Nodes.IDs
	if _, known := ids[id]; known || !groupedID.MatchString(id) {
		return id
	}
	if _, known := ids.Find(id); known && !dotsGroup {
		return id
	}
	return strings.Join(strings.FieldsFunc(id, func(r rune) bool { return !unicode.IsDigit(r) }), "")
}

// findNode returns a node that is in the network, or has coordinates by which to reach it.
func (s *snapper) findNode(id string) (int, error) {
	nodes := &s.streets.Nodes
	node, ok := nodes.IDs.Find(id)
	switch {
	case !ok:
		return 0, fmt.Errorf("there is no node %s in %s", text.Quote(id), text.FileName(s.streets.File))
	case nodes.Kept[node] < 0 && (s.streets.Diagram || !geo.Known(nodes.Drawn[node])):
		return 0, fmt.Errorf("node %s was left out of the network, as a zone or as cut off from the rest, "+
			"and has no coordinates to place it by", text.Quote(id))
	}
	return node, nil
}

func (s *snapper) atNode(i, node int, onEdge []graph.Point) error {
	kept := s.streets.Nodes.Kept[node]
	if kept < 0 {
		return s.nearest(i, s.streets.Nodes.Drawn[node])
	}
	s.snapped[i].Point = onEdge[kept]
	s.snapped[i].At = s.streets.Network.Nodes[kept]
	return nil
}
