package graph

import (
	"cmp"
	"slices"
)

// What a stop adds to the flow along its chain.
const (
	source    = 1
	sink      = -1
	unmatched = 0
)

// stop is a point as the solver sees it.
type stop struct {
	// at is measured from the tail of its chain.
	at float64
	// point counts through demand and then supply.
	point int32
	flow  int32
}

// crowded is the size from which a bucket is too slow to sort by insertion.
const crowded = 24

// sortStops orders the points by chain and then by place, in linear time
// unless they cluster. Each chain has its own buckets, about one to a point.
func (m *Matcher) sortStops(demand, supply []Point) error {
	points := len(demand) + len(supply)
	density := min(float64(points)/max(m.length, 1e-300), 1e300)
	m.stops = resize(m.stops, points)
	m.buckets = resize(m.buckets, points+len(m.chains)+1)
	clear(m.buckets)
	if err := m.count("demand", demand, density); err != nil {
		return err
	}
	if err := m.count("supply", supply, density); err != nil {
		return err
	}
	var start, fullest int32
	for b, size := range m.buckets {
		m.buckets[b] = start
		start += size
		fullest = max(fullest, size)
	}
	flow := int32(source)
	if len(demand) > len(supply) {
		flow = sink
	}
	m.scatter(demand, 0, flow, density)
	m.scatter(supply, len(demand), -flow, density)
	if fullest >= crowded {
		m.sortCrowded()
	}
	start = 0
	for i := range m.chains {
		c := &m.chains[i]
		c.stopsEnd = m.buckets[i+int((c.origin+c.length)*density)]
		if c.stopsEnd-start > 1 {
			insertionSort(m.stops[start:c.stopsEnd])
		}
		start = c.stopsEnd
	}
	return nil
}

// locate returns an offset's place along its chain, and its bucket.
func (p *place) locate(offset, density float64, chains []chain) (at float64, bucket int) {
	if p.backwards() {
		offset = p.length - offset
	}
	at = p.start + offset
	return at, int(p.chain) + int((chains[p.chain].origin+at)*density)
}

func (m *Matcher) count(side string, points []Point, density float64) error {
	places, chains, buckets := m.places, m.chains, m.buckets
	for i, p := range points {
		if uint(p.Edge) >= uint(len(places)) {
			return invalid("%s point %d is on edge %d, but there are %d edges", side, i, p.Edge, len(places))
		}
		on := &places[p.Edge]
		if !(p.Offset >= 0 && p.Offset <= on.length) {
			return invalid("%s point %d is %g along edge %d, which has length %g", side, i, p.Offset, p.Edge, on.length)
		}
		_, bucket := on.locate(p.Offset, density, chains)
		buckets[bucket]++
	}
	return nil
}

// scatter moves each bucket's marker from its start towards its end.
func (m *Matcher) scatter(points []Point, first int, flow int32, density float64) {
	places, chains, buckets, stops := m.places, m.chains, m.buckets, m.stops
	for i, p := range points {
		at, bucket := places[p.Edge].locate(p.Offset, density, chains)
		slot := buckets[bucket]
		buckets[bucket] = slot + 1
		stops[slot] = stop{at, int32(first + i), flow}
	}
}

func (m *Matcher) sortCrowded() {
	var start int32
	for _, end := range m.buckets {
		if end-start >= crowded {
			slices.SortFunc(m.stops[start:end], func(a, b stop) int {
				return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.point, b.point))
			})
		}
		start = end
	}
}

func insertionSort(stops []stop) {
	for i := 1; i < len(stops); i++ {
		if stops[i].at >= stops[i-1].at {
			continue
		}
		s, j := stops[i], i
		for ; j > 0 && stops[j-1].at > s.at; j-- {
			stops[j] = stops[j-1]
		}
		stops[j] = s
	}
}
