// Package layout draws a connected network whose coordinates are not known.
package layout

import (
	"math"
	"slices"

	"rbmp/internal/base/heap"
	"rbmp/internal/base/rng"
	"rbmp/pkg/graph"
)

// arc is one direction of an edge, with the length that it is drawn towards.
type arc struct {
	to     int
	length float64
}

// adjacency lists node v's arcs at arcs[start[v]:start[v+1]].
type adjacency struct {
	start []int
	arcs  []arc
}

func (a adjacency) from(v int) []arc { return a.arcs[a.start[v]:a.start[v+1]] }

// newAdjacency measures in median edges, and bounds the extremes so that zero
// lengths stay visible and one long link does not shrink the rest to a dot.
func newAdjacency(g *graph.Network) adjacency {
	a := adjacency{start: make([]int, len(g.Nodes)+2), arcs: make([]arc, 2*len(g.Edges))}
	lengths := make([]float64, len(g.Edges))
	for i, e := range g.Edges {
		a.start[e.From+2]++
		a.start[e.To+2]++
		lengths[i] = e.Length
	}
	slices.Sort(lengths)
	zeros, _ := slices.BinarySearch(lengths, math.SmallestNonzeroFloat64)
	median := max(lengths[(zeros+len(lengths)-1)/2], math.SmallestNonzeroFloat64)
	for v := range g.Nodes {
		a.start[v+2] += a.start[v+1]
	}
	for _, e := range g.Edges {
		length := min(max(e.Length/median, 0.1), 30)
		for _, ends := range [][2]int{{e.From, e.To}, {e.To, e.From}} {
			a.arcs[a.start[ends[0]+1]] = arc{ends[1], length}
			a.start[ends[0]+1]++
		}
	}
	return a
}

// Draw sets every node's coordinates so that straight distances follow the
// distances along the streets: pivot MDS (Brandes and Pich, 2006), then a few
// rounds of stress reduction. Loops and parallel edges get bends, to be seen.
// It takes a bounded number of shortest-path searches.
func Draw(g *graph.Network) {
	a := newAdjacency(g)
	effort := 2_000_000 / (len(g.Nodes) + len(g.Edges))
	pivots, distances := spreadPivots(a, len(g.Nodes), min(max(effort, 4), 50, len(g.Nodes)))
	project(distances, g.Nodes)
	random := rng.New(1, 0)
	for v := range g.Nodes {
		// Twin nodes, such as the leaves of one junction, start at the same coordinates.
		g.Nodes[v].X += 0.2 * (random.Float64() - 0.5)
		g.Nodes[v].Y += 0.2 * (random.Float64() - 0.5)
	}
	for range min(max(effort/2, 3), 100) {
		relax(a, pivots, distances, g.Nodes)
	}
	bend(g)
}

// spreadPivots picks each pivot as far as possible from the earlier ones, and
// returns every node's distance from each.
func spreadPivots(a adjacency, nodes, count int) (pivots []int, distances [][]float64) {
	nearest := slices.Repeat([]float64{math.Inf(1)}, nodes)
	for pivot := 0; len(pivots) < count; pivot = slices.Index(nearest, slices.Max(nearest)) {
		from := shortestPaths(a, nodes, pivot)
		pivots, distances = append(pivots, pivot), append(distances, from)
		for v, d := range from {
			nearest[v] = min(nearest[v], d)
		}
	}
	return pivots, distances
}

func shortestPaths(a adjacency, nodes, source int) []float64 {
	distance := slices.Repeat([]float64{math.Inf(1)}, nodes)
	distance[source] = 0
	var open heap.Heap[int]
	open.Push(0, source)
	for len(open) > 0 {
		at := open.Pop()
		if at.Key > distance[at.Item] {
			continue
		}
		for _, next := range a.from(at.Item) {
			if d := at.Key + next.length; d < distance[next.to] {
				distance[next.to] = d
				open.Push(d, next.to)
			}
		}
	}
	return distance
}

// relax moves each node to the weighted mean of where its neighbours and the
// pivots would have it.
func relax(a adjacency, pivots []int, distances [][]float64, nodes []graph.XY) {
	// A pivot speaks for the nodes around it, but too loudly would crush the streets.
	pivotWeight := math.Sqrt(float64(len(nodes)) / float64(len(pivots)))
	for v, at := range nodes {
		var sum graph.XY
		total := 0.0
		pull := func(other graph.XY, length, weight float64) {
			dx, dy := at.X-other.X, at.Y-other.Y
			if gap := math.Sqrt(dx*dx + dy*dy); gap > 0 && length > 0 {
				weight /= length * length
				sum.X += weight * (other.X + dx*length/gap)
				sum.Y += weight * (other.Y + dy*length/gap)
				total += weight
			}
		}
		for _, next := range a.from(v) {
			pull(nodes[next.to], next.length, 1)
		}
		for i, pivot := range pivots {
			pull(nodes[pivot], distances[i][v], pivotWeight)
		}
		if total > 0 {
			nodes[v] = graph.XY{X: sum.X / total, Y: sum.Y / total}
		}
	}
}

func bend(g *graph.Network) {
	drawn := make(map[[2]int]int, len(g.Edges))
	for i, e := range g.Edges {
		ends := [2]int{min(e.From, e.To), max(e.From, e.To)}
		earlier := drawn[ends]
		drawn[ends]++
		a, b := g.Nodes[ends[0]], g.Nodes[ends[1]]
		switch {
		case e.From == e.To:
			size := 0.6 - 0.6/float64(earlier+2)
			g.Edges[i].Bends = []graph.XY{{X: a.X + size, Y: a.Y}, {X: a.X + size, Y: a.Y + size}, {X: a.X, Y: a.Y + size}}
		case earlier > 0:
			side := (0.4 - 0.4/float64((earlier+3)/2)) * float64(1-2*(earlier%2))
			g.Edges[i].Bends = []graph.XY{{X: (a.X+b.X)/2 - side*(b.Y-a.Y), Y: (a.Y+b.Y)/2 + side*(b.X-a.X)}}
		}
	}
}

// Fill puts the nodes whose X is NaN among their neighbours, working outwards
// from those that have coordinates, of which there must be one.
func Fill(g *graph.Network) {
	a := newAdjacency(g)
	queued := make([]bool, len(g.Nodes))
	var queue []int
	for v, at := range g.Nodes {
		queued[v] = !math.IsNaN(at.X)
		if queued[v] {
			queue = append(queue, v)
		}
	}
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		var sum graph.XY
		drawn := 0.0
		for _, next := range a.from(v) {
			if at := g.Nodes[next.to]; !math.IsNaN(at.X) {
				sum.X, sum.Y, drawn = sum.X+at.X, sum.Y+at.Y, drawn+1
			} else if !queued[next.to] {
				queued[next.to], queue = true, append(queue, next.to)
			}
		}
		if math.IsNaN(g.Nodes[v].X) {
			g.Nodes[v] = graph.XY{X: sum.X / drawn, Y: sum.Y / drawn}
		}
	}
}
