// Package heap is a priority queue. Unlike container/heap, it neither boxes its items nor compares through an interface.
//
// Released results depend on the order in which equal keys come out: it picks among equally good matchings, and orders sums.
package heap

// Entry is an item and its key.
type Entry[Item any] struct {
	Key  float64
	Item Item
}

// Heap is a binary heap, with its least key at index 0.
type Heap[Item any] []Entry[Item]

// Push adds an item.
func (h *Heap[Item]) Push(key float64, item Item) {
	*h = append(*h, Entry[Item]{})
	h.raise(len(*h)-1, Entry[Item]{key, item})
}

// Pop removes and returns the entry with the least key.
func (h *Heap[Item]) Pop() Entry[Item] {
	entries, last := *h, len(*h)-1
	top, moved := entries[0], entries[last]
	hole := 0
	for child := 1; child < last; child = 2*hole + 1 {
		child = entries.lesser(child)
		if entries[child].Key >= moved.Key {
			break
		}
		entries[hole], hole = entries[child], child
	}
	entries[hole] = moved
	*h = entries[:last]
	return top
}

// PopByLeaf is Pop for a heap whose last entry nearly always belongs at the bottom, so that the
// hole may sink all the way first. It leaves equal keys in another order than Pop does.
func (h *Heap[Item]) PopByLeaf() Entry[Item] {
	entries, last := *h, len(*h)-1
	top, hole := entries[0], 0
	for child := 1; child < last; child = 2*hole + 1 {
		child = entries.lesser(child)
		entries[hole], hole = entries[child], child
	}
	entries.raise(hole, entries[last])
	*h = entries[:last]
	return top
}

// raise stores an entry in a hole, or as far above it as it belongs.
func (h Heap[Item]) raise(hole int, e Entry[Item]) {
	for hole > 0 && h[(hole-1)>>1].Key > e.Key {
		h[hole] = h[(hole-1)>>1]
		hole = (hole - 1) >> 1
	}
	h[hole] = e
}

// lesser chooses between a left child and its sibling. Written so, it compiles without a branch.
func (h Heap[Item]) lesser(left int) int {
	step := 0
	if h[left+1].Key < h[left].Key {
		step = 1
	}
	return left + step
}
