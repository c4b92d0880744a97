package heap

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestEveryItemComesOutOnceAndLeastFirst(t *testing.T) {
	for name, pop := range map[string]func(*Heap[int]) Entry[int]{"Pop": (*Heap[int]).Pop, "PopByLeaf": (*Heap[int]).PopByLeaf} {
		r := rand.New(rand.NewPCG(1, 2))
		var h Heap[int]
		var held []Entry[int]
		for item := 0; item < 2000 || len(held) > 0; item++ {
			if item < 2000 && (len(held) == 0 || r.IntN(5) < 3) {
				key := float64(r.IntN(30)) // so that many tie
				h.Push(key, item)
				held = append(held, Entry[int]{key, item})
				continue
			}
			top := pop(&h)
			at := slices.Index(held, top)
			if at < 0 || slices.ContainsFunc(held, func(e Entry[int]) bool { return e.Key < top.Key }) {
				t.Fatalf("%s gave %v of %v", name, top, held)
			}
			held = slices.Delete(held, at, at+1)
		}
		if len(h) > 0 {
			t.Errorf("%s left %v", name, h)
		}
	}
}
