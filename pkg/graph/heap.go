package graph

type entry struct {
	key      float64
	junction int32
}

// heap is a binary heap with its least key first.
type heap []entry

func (h heap) push(e entry) heap {
	i := len(h)
	h = append(h, e)
	for i > 0 && h[(i-1)>>1].key > e.key {
		h[i] = h[(i-1)>>1]
		i = (i - 1) >> 1
	}
	h[i] = e
	return h
}

// pop removes the first entry.
func (h heap) pop() heap {
	last := len(h) - 1
	e, i := h[last], 0
	for child := 1; child < last; child = 2*i + 1 {
		child += oneIf(h[child+1].key < h[child].key)
		if h[child].key >= e.key {
			break
		}
		h[i], i = h[child], child
	}
	h[i] = e
	return h[:last]
}

// oneIf compiles without a branch, for choices that no processor can predict.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
