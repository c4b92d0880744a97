package build

import (
	"rbmp/internal/base/number"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/street"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// lineSet is a file's lines, ready to be joined.
type lineSet struct {
	*source.Network
	// vertices are those of all the paths, in order, and barriers the indices of those that stop cars.
	vertices []graph.XY
	traits   []street.Traits // by record
	barriers []int32
}

// piece is a straight segment, counted once however many lines run along it.
type piece struct {
	ends   [2]int32
	length float64
	// records counts the records that use the piece, of which last is the latest.
	records, last int32
	edge          int32 // -1 until it is part of an edge
	// traits has a Flow that is Forward if it runs from the first end to the second.
	traits street.Traits
}

// use says that a record runs along a piece.
type use struct{ piece, record int32 }

// vertex is where pieces meet.
type vertex struct {
	degree int32
	pieces [2]int32 // the first two
	// lineEnd keeps a node where one street gives way to the next, since
	// their weights may differ.
	lineEnd bool
	barrier bool
	node    int32 // index in the network plus one, or 0
}

func (v *vertex) isNode() bool { return v.degree != 2 || v.lineEnd }

// joiner cuts lines at their shared vertices.
type joiner struct {
	streets *Streets
	follow  bool
	// drawn and vertices go by a vertex's index.
	drawn    []graph.XY
	vertices []vertex
	pieces   []piece
	uses     []use
	// sealed marks the nodes that are dead ends on purpose.
	sealed []bool
}

// join makes the network from lines. It returns which nodes are the sides of a barrier.
func join(s *Streets, lines lineSet, follow bool, report *source.Report) (sealed []bool) {
	s.Network = &graph.Network{}
	j := joiner{streets: s, follow: follow, drawn: project(s.Plane, lines.vertices), vertices: make([]vertex, len(lines.vertices))}
	same := lines.SameVertex
	if same == nil {
		same = geo.Weld(j.drawn, tolerance(lines.Network, s.Plane.System, weldMetres))
		separateLayers(lines, same, report)
	}
	collectBetweenStages(len(j.vertices))
	barriers := 0
	for _, i := range lines.barriers {
		if v := &j.vertices[same[i]]; !v.barrier {
			v.barrier = true
			barriers++
		}
	}
	if barriers > 0 {
		report.Note("Streets were cut at %s, such as bollards, that cars cannot pass.", number.Counted(barriers, "barrier"))
	}
	if repeats := j.cut(lines, same); repeats > 0 {
		report.Note("%s counted only once.", text.CountWithVerb(repeats, "repeated segment"))
	}
	collectBetweenStages(len(j.vertices))
	for i, p := range j.pieces {
		for _, end := range p.ends {
			if j.pieces[i].edge < 0 && j.vertices[end].isNode() {
				j.trace(end, int32(i))
			}
		}
	}
	lengths := make([]float64, len(lines.RecordLines))
	for _, u := range j.uses {
		lengths[u.record] += j.pieces[u.piece].length
	}
	s.Weights.shares = j.shares(lengths)
	if len(lines.Timings) > 0 {
		s.Weights.recordLengths = lengths
	}
	return j.sealed
}

// pieceKey tells pieces apart. It has the lower vertex first, unless the piece is one-way.
type pieceKey struct {
	from, to int32
}

// keyOf keeps opposite one-way streets apart, where directions are followed.
func (j *joiner) keyOf(a, b int32, flow street.Flow) pieceKey {
	switch {
	case !j.follow || !flow.OneWay():
		return pieceKey{min(a, b), max(a, b)}
	case flow == street.Backward:
		a, b = b, a
	}
	return pieceKey{a, ^b} // negative, and so unlike any two-way key
}

// cut finds the distinct pieces, and returns how many segments repeated one.
func (j *joiner) cut(lines lineSet, same []int32) (repeats int) {
	segments := len(same) - len(lines.Links)
	index := make(map[pieceKey]int32, segments)
	j.pieces, j.uses = make([]piece, 0, segments), make([]use, 0, segments)
	for _, line := range lines.Links {
		path, traits := same[:len(line.Path)], lines.traits[line.Record]
		same = same[len(path):]
		j.vertices[path[0]].lineEnd = true
		j.vertices[path[len(path)-1]].lineEnd = true
		for k, b := range path[1:] {
			a := path[k]
			if a == b {
				continue
			}
			key := j.keyOf(a, b, traits.Flow)
			i, seen := index[key]
			if seen {
				j.pieces[i].traits = overlay(j.pieces[i].traits, traits)
				repeats++
			} else {
				i = j.addPiece([2]int32{a, b}, j.streets.Plane.Length(lines.vertices[a], lines.vertices[b]), traits)
				index[key] = i
			}
			if p := &j.pieces[i]; p.last != line.Record {
				p.records++
				p.last = line.Record
				j.uses = append(j.uses, use{i, line.Record})
			}
		}
	}
	return repeats
}

func (j *joiner) addPiece(ends [2]int32, length float64, traits street.Traits) int32 {
	i := int32(len(j.pieces))
	for side, end := range ends {
		if j.vertices[end].barrier { // each piece ends at a copy of its own
			ends[side] = int32(len(j.vertices))
			j.vertices = append(j.vertices, vertex{barrier: true})
			j.drawn = append(j.drawn, j.drawn[end])
		}
		v := &j.vertices[ends[side]]
		if v.degree < 2 {
			v.pieces[v.degree] = i
		}
		v.degree++
	}
	j.pieces = append(j.pieces, piece{ends: ends, length: length, last: -1, edge: -1, traits: traits})
	return i
}

// trace follows pieces from a node to the next one, and adds the edge.
func (j *joiner) trace(at, next int32) {
	edge := graph.Edge{From: j.node(at)}
	// The same lines run along all of an edge, so its first piece speaks for it.
	traits := j.pieces[next].traits
	if at != j.pieces[next].ends[0] {
		traits.Flow = traits.Flow.Reversed()
	}
	for {
		p := &j.pieces[next]
		p.edge = int32(len(j.streets.Network.Edges))
		edge.Length += p.length
		at = p.ends[0] + p.ends[1] - at
		v := &j.vertices[at]
		if v.isNode() {
			break
		}
		edge.Bends = append(edge.Bends, j.drawn[at])
		next = v.pieces[0] + v.pieces[1] - next
	}
	edge.To = j.node(at)
	j.streets.addEdge(edge, traits, j.follow)
}

func (j *joiner) node(at int32) int {
	g, v := j.streets.Network, &j.vertices[at]
	if v.node == 0 {
		g.Nodes = append(g.Nodes, j.drawn[at])
		j.sealed = append(j.sealed, v.barrier)
		v.node = int32(len(g.Nodes))
	}
	return int(v.node) - 1
}

// shares spreads each record over its pieces, given the records' lengths. A piece that several
// records use takes their mean.
func (j *joiner) shares(lengths []float64) []share {
	var shares []share
	for _, u := range j.uses {
		p := j.pieces[u.piece]
		if p.length == 0 {
			continue
		}
		next := share{int(p.edge), int(u.record), p.length / lengths[u.record] / float64(p.records)}
		if last := len(shares) - 1; last >= 0 && shares[last].edge == next.edge && shares[last].record == next.record {
			shares[last].fraction += next.fraction
		} else {
			shares = append(shares, next)
		}
	}
	return shares
}
