package picture

import (
	"regexp"
	"strings"
	"testing"

	"rbmp/pkg/graph"
)

func TestShortStreetsGetTheirArrowsAtACloserZoom(t *testing.T) {
	// A one-way loop round a block, with one corner cut off by a stub.
	g := &graph.Network{Nodes: []graph.XY{{X: 0, Y: 0}, {X: 100, Y: 0}, {X: 100, Y: 100}, {X: 1, Y: 100}, {X: 0, Y: 99}}}
	for from, at := range g.Nodes {
		to := (from + 1) % len(g.Nodes)
		g.Edges = append(g.Edges, graph.Edge{From: from, To: to, Length: Apart(at, g.Nodes[to]), OneWay: true})
	}
	arrows := map[string]int{}
	drawn := string(Fit(g, 100, 100).arrows())
	for _, group := range regexp.MustCompile(`display="(\w+)">(.*?)</g>`).FindAllStringSubmatch(drawn, -1) {
		arrows[group[1]] += strings.Count(group[2], "<polyline")
	}
	if arrows["inline"] != 4 || arrows["none"] != 1 {
		t.Errorf("by their display, the arrows are %v", arrows)
	}
}
