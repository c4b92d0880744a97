// Package osm reads OpenStreetMap's data. Each of its encodings fills a Map,
// which picks the roads.
package osm

import (
	"errors"
	"fmt"
	"slices"

	"rbmp/internal/base/number"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/street"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// Node is a node, or a way's reference to one. Overpass may give a reference
// its coordinates, and leave out its id.
type Node struct {
	ID    int64
	HasID bool
	// At may be geo.Unknown.
	At graph.XY
}

// Tag is one attribute.
type Tag struct{ Key, Value string }

// Way is a list of nodes, which starts on a line of the file.
type Way struct {
	Line  int
	Nodes []Node
	Tags  Tags
}

// Tags are the attributes of a node or a way.
type Tags []Tag

func (tags Tags) get(key string) string {
	for _, tag := range tags {
		if tag.Key == key {
			return tag.Value
		}
	}
	return ""
}

// Map collects nodes and ways, which may come in any order.
type Map struct {
	// Remark is what a server wrote in the file, if anything.
	Remark string

	coordinates   map[int64]graph.XY
	roads         []Way
	references    int
	values        source.Properties
	otherHighways int
	barriers      []graph.XY
	// onlyKnown is set once coordinates has a key for each node that matters.
	onlyKnown bool
}

// AddNode takes note of where a node is, and of whether it stops cars.
func (m *Map) AddNode(node Node, tags Tags) {
	if m.coordinates == nil {
		m.coordinates = map[int64]graph.XY{}
	}
	if m.onlyKnown {
		if _, matters := m.coordinates[node.ID]; !matters {
			return
		}
	}
	if node.HasID && geo.Known(node.At) {
		m.coordinates[node.ID] = node.At
		if street.IsBarrier(tags.get) {
			m.barriers = append(m.barriers, node.At)
		}
	}
}

// keepOnlyNodesOfRoads saves memory where all the ways have been added before any node.
func (m *Map) keepOnlyNodesOfRoads() {
	m.onlyKnown = true
	m.coordinates = make(map[int64]graph.XY, len(m.roads))
	for _, road := range m.roads {
		for _, node := range road.Nodes {
			m.coordinates[node.ID] = node.At
		}
	}
}

// AddWay keeps a copy of a way, if it is a road.
func (m *Map) AddWay(way Way) error {
	highway := way.Tags.get("highway")
	if !street.IsRoad(highway) {
		if highway != "" {
			m.otherHighways++
		}
		return nil
	}
	m.references += len(way.Nodes) + 1
	if m.references > 2*geo.MaxVertices {
		return source.ErrTooManySegments
	}
	for _, tag := range way.Tags {
		if tag.Key != "direction" { // here it is the way that a sign or a slope faces
			m.values.Add(len(m.roads), tag.Key, tag.Value)
		}
	}
	m.roads = append(m.roads, Way{Line: way.Line, Nodes: slices.Clone(way.Nodes)})
	return nil
}

// Streets returns the roads. They join by node id, since a bridge may have a node right above another.
func (m *Map) Streets(file, format string, report *source.Report) (source.Content, error) {
	if m.Remark != "" && len(m.roads) == 0 {
		return source.Content{}, fmt.Errorf("the server sent no streets, and left the remark \"%s\"", text.Plain(m.Remark))
	}
	if len(m.roads) == 0 {
		return source.Content{}, errors.New("the file has no roads: no way has highway = motorway, trunk, primary, secondary, tertiary, " +
			"one of their links, unclassified, residential or living_street; to use paths or service roads, export them as GeoJSON")
	}
	n := &source.Network{File: file, Format: format, Credit: source.OSMCredit, System: geo.System{Kind: geo.LonLat}, Barriers: m.barriers}
	m.values.Describe(n)
	missing, err := m.addRoads(n)
	if err != nil {
		return source.Content{}, err
	}
	if len(n.Links) == 0 {
		return source.Content{}, errors.New("the roads' nodes are not in the file; in Overpass, end the query with \"(._;>;); out;\" or \"out geom;\"")
	}
	report.Note("%s read as streets.", text.CountWithVerb(len(m.roads), "way"))
	if m.otherHighways > 0 {
		report.Note("%s skipped: paths, service roads and the like.", text.CountWithVerb(m.otherHighways, "other highway"))
	}
	if missing > 0 {
		report.Note("Ways were broken at %s that the file lacks.", number.Counted(missing, "node"))
	}
	if m.Remark != "" {
		report.Warn("The server left a remark in the file, which may be incomplete: \"%s\".", text.Plain(m.Remark))
	}
	return source.Content{Network: n}, nil
}

// addRoads breaks each road at the nodes that the file lacks, and counts those.
func (m *Map) addRoads(n *source.Network) (missing int, err error) {
	firstVertex := make(map[Node]int32, len(m.roads))
	for _, road := range m.roads {
		for i, node := range road.Nodes {
			if at, ok := m.coordinates[node.ID]; ok && node.HasID {
				road.Nodes[i].At = at
			}
		}
		for rest := road.Nodes; len(rest) > 0; {
			run := slices.IndexFunc(rest, func(node Node) bool { return !geo.Known(node.At) })
			if run < 0 {
				run = len(rest)
			} else {
				missing++
			}
			if err := addRun(n, rest[:run], firstVertex); err != nil {
				return 0, err
			}
			rest = rest[min(run+1, len(rest)):]
		}
		n.EndRecord(road.Line)
	}
	return missing, nil
}

func addRun(n *source.Network, run []Node, firstVertex map[Node]int32) error {
	if len(run) < 2 {
		return nil
	}
	path := make([]graph.XY, len(run))
	for i, node := range run {
		first, seen := firstVertex[node]
		if !seen {
			first = int32(len(n.SameVertex))
			firstVertex[node] = first
		}
		path[i] = node.At
		n.SameVertex = append(n.SameVertex, first)
	}
	return n.AddLine(path)
}
