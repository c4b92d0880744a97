package recognise

import (
	"fmt"
	"slices"

	"rbmp/internal/base/number"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
)

var (
	// nodeWords are parts of the names of files.
	nodeWords = []string{"node", "junction", "intersection", "vertex", "vertices"}
	// nodeKeys are the names of columns that hold nothing but the ids of nodes.
	nodeKeys = []string{"nodeid", "node", "osmid", "n"}
)

// overlap is how a file of points meets the ends of links.
type overlap struct {
	// covered counts the nodes that the points name, under the label with the key.
	covered, nodes int
	key            string
}

func overlapOf(n *source.Network, points *source.Points) overlap {
	best := overlap{nodes: len(n.Nodes.IDs)}
	for _, label := range points.Labels {
		named := make([]bool, len(n.Nodes.Coordinates))
		covered := 0
		for _, id := range label.Values {
			if node, ok := n.Nodes.IDs.Find(id); ok && !named[node] {
				named[node] = true
				covered++
			}
		}
		if covered > best.covered {
			best.covered = covered
			best.key = label.Key
		}
	}
	return best
}

// isNodeFile tells the nodes of a network from riders whose ids, such as 1, 2 and 3, happen to be those of nodes.
// The less that the file's name and columns say, the more of the nodes it must cover.
func (o overlap) isNodeFile(n *source.Network, points *source.Points) bool {
	share := float64(o.covered) / float64(o.nodes)
	keyedByNode := slices.Contains(nodeKeys, o.key)
	switch {
	case o.covered == 0:
		return false
	case namedWith(points.File, nodeWords):
		return true
	case namedWith(points.File, demandWords), namedWith(points.File, supplyWords), namedWith(points.File, zoneWords[:2]):
		return keyedByNode && share >= 0.9
	case hasCoordinates(n):
		return share >= 0.9
	}
	return keyedByNode || share >= 0.5
}

func hasCoordinates(n *source.Network) bool {
	return n.Vertices > 0 || slices.ContainsFunc(n.Nodes.Coordinates, geo.Known)
}

// checkNodeFile refuses riders or vehicles that were given as the nodes of a network.
func checkNodeFile(n *source.Network, points *source.Points) error {
	if n.Nodes == nil || points == nil {
		return nil
	}
	// A file that names no node at all gets its own message when the network is built.
	o := overlapOf(n, points)
	if o.covered == 0 || o.isNodeFile(n, points) {
		return nil
	}
	const advice = "this looks like riders or vehicles, not the nodes of %s, though its ids match %s of the %s; " +
		"load it as riders or vehicles or, if it does hold the nodes, put \"nodes\" in the file's name"
	return text.InFile(points.File, fmt.Errorf(advice, text.FileName(n.File), number.Count(o.covered), number.Counted(o.nodes, "node")))
}

// bestNodeFile returns the index of the item that best serves as a network's node file, or -1.
func (t Table) bestNodeFile(n *source.Network, items []*item) int {
	best, bestScore := -1, 0
	for i, it := range items {
		content, err := t.content(it, new(source.Report))
		if err == nil && content.Bare != nil && hasUniqueIDs(content.Bare.Table) {
			content.Nodes, err = content.Bare.AsNodes()
		}
		// A broken node file is taken, so that its fault is reported.
		score := 0
		if namedWith(it.name, nodeWords) {
			score = 1
		}
		if err == nil && content.Nodes != nil {
			o := overlapOf(n, content.Nodes)
			if o.isNodeFile(n, content.Nodes) {
				score += 2 * o.covered
			}
		}
		if score > bestScore {
			best = i
			bestScore = score
		}
	}
	return best
}
