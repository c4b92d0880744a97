package main

import (
	"cmp"
	_ "embed"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"sync"

	"rbmp/pkg/graph"
)

var (
	//go:embed peers/assignment.py
	scipySource string
	//go:embed peers/simplex.cpp
	lemonSource []byte
)

// scipy solves a line job's instances. Each side goes on one line of input.
func (b *bench) scipy(j job) timing {
	_, instances := j.draw()
	var input []byte
	for _, in := range instances {
		for _, side := range [][]graph.Point{in.demand, in.supply} {
			// The line draws its points in order, on which SciPy is slower.
			random := rand.New(rand.NewPCG(seed, uint64(len(input))))
			for _, i := range random.Perm(len(side)) {
				input = fmt.Appendf(input, "%v ", side[i].Offset)
			}
			input = append(input, '\n')
		}
	}
	return timed(input, b.python, "-c", scipySource, strconv.Itoa(b.repeats))
}

// lemonProgram compiles the peer, the first time, and returns its path.
var lemonProgram = sync.OnceValue(func() string {
	program := filepath.Join(scratch, "simplex")
	output(lemonSource, nil, "g++", "-O2", "-DNDEBUG", "-x", "c++", "-o", program, "-")
	return program
})

// lemon solves a network job's instances.
func (b *bench) lemon(j job) timing {
	g, instances := j.draw()
	// NetworkSimplex needs whole costs. This unit keeps its sums within 63 bits.
	unit := g.Length() / float64(len(g.Edges)) * 1e-10
	var input []byte
	for _, in := range instances {
		input = appendCutGraph(input, g, in, unit)
	}
	t := timed(input, lemonProgram(), strconv.Itoa(b.repeats))
	for i := range t.Costs {
		t.Costs[i] *= unit
	}
	return t
}

// appendCutGraph writes the network cut at the points, as simplex.cpp reads it.
func appendCutGraph(text []byte, g *graph.Network, in instance, unit float64) []byte {
	fewer, more := in.demand, in.supply
	// The flow runs from the smaller side, so against the arrows if that is demand.
	backwards := len(fewer) <= len(more)
	if !backwards {
		fewer, more = more, fewer
	}
	type cut struct {
		offset float64
		supply int
	}
	cuts := make([][]cut, len(g.Edges))
	for _, p := range fewer {
		cuts[p.Edge] = append(cuts[p.Edge], cut{p.Offset, 1})
	}
	for _, p := range more {
		cuts[p.Edge] = append(cuts[p.Edge], cut{p.Offset, -1})
	}
	supplies := make([]int, len(g.Nodes))
	var arcs []byte
	count := 0
	for i, e := range g.Edges {
		slices.SortFunc(cuts[i], func(a, b cut) int { return cmp.Compare(a.offset, b.offset) })
		from, at := e.From, 0.0
		join := func(to int, offset float64) {
			length := int64(math.Round((offset - at) / unit))
			if !e.OneWay || !backwards {
				arcs = fmt.Appendln(arcs, from, to, length)
				count++
			}
			if !e.OneWay || backwards {
				arcs = fmt.Appendln(arcs, to, from, length)
				count++
			}
			from, at = to, offset
		}
		for _, c := range cuts[i] {
			join(len(supplies), c.offset)
			supplies = append(supplies, c.supply)
		}
		join(e.To, e.Length)
	}
	text = fmt.Appendln(text, len(supplies), count)
	for _, supply := range supplies {
		text = fmt.Appendln(text, supply)
	}
	return append(text, arcs...)
}
