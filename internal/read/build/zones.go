package build

import (
	"maps"
	"slices"

	"rbmp/internal/read/source"
)

// Zone is one that the network's own files name.
type Zone struct {
	ID string
	// Nodes index the network. They are where its centroid meets the streets or, if it has none, all that lie in it.
	Nodes []int
	// IsPoint is set if it has a centroid, or only one node.
	IsPoint bool
}

// ownZones lists the zones of a network's nodes. marked, which may be nil, has those that the files call centroids.
func ownZones(n *source.Network, marked []bool, kept []int) (zones []Zone, areNodes bool) {
	members := map[string][]int{}
	for _, node := range slices.Sorted(maps.Keys(n.Nodes.ZoneOf)) {
		id := n.Nodes.ZoneOf[node]
		members[id] = append(members[id], node)
	}
	// A model often gives each centroid the id of its zone.
	namesakes := 0
	for id := range members {
		if node, ok := n.Nodes.IDs.Find(id); ok && n.Nodes.ZoneOf[node] == id {
			namesakes++
		}
	}
	areNodes = 2*namesakes > len(members)
	var neighbours map[int][]int
	if len(members) > 0 {
		neighbours = neighboursOfLeftOut(n.Links, kept)
	}
	for _, id := range slices.Sorted(maps.Keys(members)) {
		nodes := slices.DeleteFunc(slices.Clone(members[id]), func(node int) bool { return node >= len(marked) || !marked[node] })
		if node, ok := n.Nodes.IDs.Find(id); len(nodes) == 0 && ok && areNodes {
			nodes = []int{node}
		}
		zone := Zone{ID: id, IsPoint: len(nodes) > 0 || len(members[id]) == 1}
		if len(nodes) == 0 {
			nodes = members[id]
		}
		if !zone.IsPoint {
			nodes = slices.DeleteFunc(nodes, func(node int) bool { return kept[node] < 0 })
		}
		zone.Nodes = reachNetwork(nodes, neighbours, kept)
		zones = append(zones, zone)
	}
	return zones, areNodes
}

func neighboursOfLeftOut(links []source.Link, kept []int) map[int][]int {
	neighbours := map[int][]int{}
	for _, link := range links {
		for _, ends := range [2][2]int32{{link.From, link.To}, {link.To, link.From}} {
			if from := int(ends[0]); kept[from] < 0 {
				neighbours[from] = append(neighbours[from], int(ends[1]))
			}
		}
	}
	return neighbours
}

// reachNetwork returns the nodes of the network that are the fewest links from some others, which may have been left out of it.
func reachNetwork(ring []int, neighbours map[int][]int, kept []int) (reached []int) {
	const mostVisits = 10_000
	seen := map[int]bool{}
	for len(ring) > 0 && reached == nil && len(seen) < mostVisits {
		var next []int
		for _, node := range ring {
			switch {
			case seen[node]:
			case kept[node] >= 0:
				reached = append(reached, kept[node])
			default:
				next = append(next, neighbours[node]...)
			}
			seen[node] = true
		}
		ring = next
	}
	return reached
}
