// Package nearest pairs points on a network by the rule that people try first: the closest
// rider and vehicle, then the closest of the rest, and so on.
package nearest

import (
	"slices"

	"rbmp/internal/base/heap"
	"rbmp/pkg/graph"
)

// Total returns the rule's total drive from vehicles to riders. Each point of the smaller side runs
// its own Dijkstra search, and all share one queue, so the pairs are met in order of distance.
//
// steps measures the work. Once it passes maxSteps, the total is incomplete.
func Total(g *graph.Network, demand, supply []graph.Point, maxSteps int) (total float64, steps int) {
	seekers, targets, backwards := demand, supply, true
	if len(supply) < len(demand) {
		seekers, targets, backwards = supply, demand, false
	}
	// The vertices are the seekers, the targets and then the network's nodes.
	points := slices.Concat(seekers, targets)
	arcs := cut(g, points, backwards)
	steps = len(arcs)

	var pending heap.Heap[visit]
	for seeker := range seekers {
		pending.Push(0, visit{seeker: seeker, vertex: seeker})
	}
	paired := make([]bool, len(points))
	seen := map[int]bool{}
	for left := len(seekers); left > 0 && len(pending) > 0 && steps <= maxSteps; steps++ {
		top := pending.Pop()
		distance, v := top.Key, top.Item
		key := v.seeker*len(arcs) + v.vertex
		switch {
		case paired[v.seeker] || seen[key]:
		case v.vertex >= len(seekers) && v.vertex < len(points) && !paired[v.vertex]:
			paired[v.seeker], paired[v.vertex] = true, true
			total += distance
			left--
		default:
			seen[key] = true
			for _, a := range arcs[v.vertex] {
				if !seen[key-v.vertex+a.to] {
					pending.Push(distance+a.length, visit{v.seeker, a.to})
				}
			}
		}
	}
	return total, steps
}

type arc struct {
	to     int
	length float64
}

// cut splits the edges at the points, and lists the arcs that leave each vertex.
func cut(g *graph.Network, points []graph.Point, backwards bool) [][]arc {
	order := make([]int, len(points))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int {
		switch a, b := points[i], points[j]; {
		case a.Edge != b.Edge:
			return a.Edge - b.Edge
		case a.Offset < b.Offset:
			return -1
		case a.Offset > b.Offset:
			return 1
		}
		return 0
	})
	arcs := make([][]arc, len(points)+len(g.Nodes))
	for index, e := range g.Edges {
		from, reached := len(points)+e.From, 0.0
		extend := func(to int, offset float64) {
			if !e.OneWay || !backwards {
				arcs[from] = append(arcs[from], arc{to, offset - reached})
			}
			if !e.OneWay || backwards {
				arcs[to] = append(arcs[to], arc{from, offset - reached})
			}
			from, reached = to, offset
		}
		for ; len(order) > 0 && points[order[0]].Edge == index; order = order[1:] {
			extend(order[0], points[order[0]].Offset)
		}
		extend(len(points)+e.To, e.Length)
	}
	return arcs
}

// visit is a seeker's search arriving at a vertex.
type visit struct{ seeker, vertex int }
