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

// located is a point on its way to being sorted.
type located struct {
	at     float64
	bucket int
}

// crowded is the size from which a bucket is too slow to sort by insertion.
const crowded = 24

// sortStops orders the points by chain and then by place, in linear time
// unless they cluster. Each chain has its own buckets, about one to a point.
func (p *problem) sortStops(places []place, demand, supply []Point) {
	points := len(demand) + len(supply)
	density := min(float64(points)/max(p.length, 1e-300), 1e300)
	p.stops, p.unsorted = resize(p.stops, points), resize(p.unsorted, points)
	p.buckets = resize(p.buckets, points+p.occupied+1)
	stops, unsorted, buckets := p.stops, p.unsorted, p.buckets
	clear(buckets)
	p.locate(unsorted, demand, places, density)
	p.locate(unsorted[len(demand):], supply, places, density)
	var start, fullest int32
	for b, size := range buckets {
		buckets[b] = start
		start += size
		fullest = max(fullest, size)
	}
	demandFlow := int32(source)
	if len(demand) > len(supply) {
		demandFlow = sink
	}
	// This moves each bucket's marker from its start to its end.
	for i, s := range unsorted {
		flow := demandFlow
		if i >= len(demand) {
			flow = -demandFlow
		}
		slot := buckets[s.bucket]
		buckets[s.bucket] = slot + 1
		stops[slot] = stop{s.at, int32(i), flow}
	}
	if fullest >= crowded {
		p.sortCrowded()
	}
	start = 0
	for i := range p.occupied {
		c := &p.chains[i]
		c.stopsEnd = buckets[i+int((c.origin+c.length)*density)]
		insertionSort(stops[start:c.stopsEnd])
		start = c.stopsEnd
	}
}

// locate finds each point's place along its chain, and counts it in its bucket.
func (p *problem) locate(found []located, points []Point, places []place, density float64) {
	slots, chains, buckets := p.slots, p.chains, p.buckets
	for i, point := range points {
		on, offset := &places[point.Edge], point.Offset
		if on.backwards() {
			offset = on.length - offset
		}
		at, slot := on.start+offset, slots[on.chain]
		bucket := int(slot) + int((chains[slot].origin+at)*density)
		buckets[bucket]++
		found[i] = located{at, bucket}
	}
}

func (p *problem) sortCrowded() {
	var start int32
	for _, end := range p.buckets {
		if end-start >= crowded {
			slices.SortFunc(p.stops[start:end], func(a, b stop) int {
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
