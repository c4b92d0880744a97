package build

import (
	"slices"

	"rbmp/internal/base/number"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/street"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// addStreets makes the edges of links with named ends. A link and its opposite
// become one street of their mean length, listed where the first of them was.
func addStreets(s *Streets, links []source.Link, traits []street.Traits, follow bool, report *source.Report) {
	opposite := findOpposites(links, func(link source.Link) bool {
		t := traits[link.Record]
		staysApart := follow && t.Flow.OneWay()
		return !link.Omitted && link.Direction != source.Undirected && !staysApart
	})
	var count merging
	for i, link := range links {
		j := opposite[i]
		if link.Omitted || (j >= 0 && j < i) {
			continue
		}
		t := traits[link.Record]
		// Where the file has only directed links, opposites of unlike length are two one-way streets.
		if j >= 0 && follow && isLoneDirected(link, t) && areUnequal(link, links[j]) {
			opposite[j] = -1
			j = -1
		}
		edge, at := edgeOf(link, s.Plane), len(s.Network.Edges)
		if j < 0 {
			if isLoneDirected(link, t) {
				t.Flow = street.Forward
			} else if link.Direction == source.Unstated && t.Flow == street.Unsaid {
				count.addUnstated(link)
			}
			s.Weights.shares = append(s.Weights.shares, share{at, int(link.Record), 1})
		} else {
			other := links[j]
			if link.Path == nil && other.Path != nil {
				edge = edgeOf(other, s.Plane)
			}
			edge.Length = (link.Length + other.Length) / 2
			t = overlay(t, traits[other.Record])
			count.add(link, other)
			s.Weights.shares = append(s.Weights.shares, share{at, int(link.Record), 0.5}, share{at, int(other.Record), 0.5})
		}
		s.addEdge(edge, t, follow)
	}
	count.describe(len(s.Network.Edges), report)
}

// isLoneDirected reports a link that is one-way unless it has an opposite.
func isLoneDirected(link source.Link, t street.Traits) bool {
	return link.Direction == source.Directed && (t.Flow == street.Unsaid || t.Implied)
}

func areUnequal(a, b source.Link) bool { return min(a.Length, b.Length) < 0.9*max(a.Length, b.Length) }

// overlay returns the traits of one street that two records describe. It allows what either allows.
func overlay(a, b street.Traits) street.Traits {
	a.Use = min(a.Use, b.Use)
	a.NoStopping = a.NoStopping && b.NoStopping
	if !b.Flow.OneWay() {
		a.Flow = b.Flow
	}
	return a
}

// addEdge adds an edge. If it is one-way and that is followed, it is turned to run the way that it is driven.
func (s *Streets) addEdge(edge graph.Edge, t street.Traits, follow bool) {
	edge.OneWay = follow && t.Flow.OneWay()
	if edge.OneWay && t.Flow == street.Backward {
		edge.From, edge.To = edge.To, edge.From
		slices.Reverse(edge.Bends)
	}
	s.Network.Edges = append(s.Network.Edges, edge)
	s.Traits = append(s.Traits, t)
}

func edgeOf(link source.Link, plane geo.Plane) graph.Edge {
	edge := graph.Edge{From: int(link.From), To: int(link.To), Length: link.Length}
	if len(link.Path) > 2 {
		edge.Bends = project(plane, link.Path[1:len(link.Path)-1])
	}
	return edge
}

// merging counts what became of the links.
type merging struct {
	pairs, unequal int
	// unstated counts the links with no opposite in a file that says nothing of direction.
	// loops counts those of them that end where they start, and so need none.
	unstated, loops int
}

func (m *merging) addUnstated(link source.Link) {
	m.unstated++
	if link.From == link.To {
		m.loops++
	}
}

func (m *merging) add(link, opposite source.Link) {
	m.pairs++
	if areUnequal(link, opposite) {
		m.unequal++
	}
}

func (m *merging) describe(edges int, report *source.Report) {
	if m.pairs > 0 {
		report.Note("Links in opposite directions were merged into %s, each with the mean of its two lengths.", number.Counted(m.pairs, "street"))
	}
	if m.unequal > 0 {
		report.Note("In %s of those, the two lengths differ by more than a tenth.", number.Count(m.unequal))
	}
	const advice = "If each link runs only from its first node to its second, set links to directed (--links directed)."
	switch lone := m.unstated - m.loops; {
	case m.unstated > 1 && m.unstated == edges:
		report.Note("No link is listed in both directions. All %s were treated as two-way streets, one-way or not.", number.Count(edges))
	case lone == 0 || m.pairs == 0:
	case 2*m.pairs > lone:
		report.Warn("The list looks directed: most links have an opposite, but %s listed in one direction only, and treated as two-way. "+advice,
			text.CountWithVerb(lone, "link"))
	default:
		report.Note("%s listed in one direction only, and treated as two-way. "+advice, text.CountWithVerb(lone, "link"))
	}
}
