package circuit

import (
	"container/heap"
	"iter"
)

// releaseBatch nodes release their parents together, so that the reads overlap.
const releaseBatch = 32

// ascending yields the nodes of a reduction, each after its children. The caller
// takes a node into C or removes it before it asks for the next.
//
// Any such order would do. In this one the least nodes of C release their parents
// first. The nodes then come nearly in the order of their values, and the search
// for each one's place stays within the processor's cache.
func (r *reduction) ascending() iter.Seq[*node] {
	return func(yield func(*node) bool) {
		// The nodes' own lists of parents change as edges are handed over.
		parents, waiting := make([]int32, 0, len(r.spare)), make([]int32, len(r.nodes))
		starts := make([]int32, len(r.nodes)+1)
		var ready []int32
		for v, n := range r.nodes {
			r.b.Tick()
			parents = append(parents, n.parents...)
			starts[v+1] = int32(len(parents))
			if waiting[v] = int32(len(n.pending)); v > 0 && waiting[v] == 0 {
				ready = append(ready, int32(v))
			}
		}
		var taken lowestFirst
		var batch []*node
		var released []int32
		for len(ready) > 0 || len(taken) > 0 {
			batch, released = batch[:0], released[:0]
			for _, v := range ready {
				batch = append(batch, r.nodes[v])
			}
			for _, n := range batch {
				if !yield(n) {
					return
				}
				taken.push(takenNode{n.label, n.index}) // a removed node has the label 0
			}
			for i := 0; i < releaseBatch && len(taken) > 0; i++ {
				released = append(released, taken.pop())
			}
			ready = ready[:0]
			for _, v := range released {
				for _, p := range parents[starts[v]:starts[v+1]] {
					if waiting[p]--; waiting[p] == 0 && p > 0 {
						ready = append(ready, p)
					}
				}
			}
		}
	}
}

// A takenNode has the label that a node got at first. A later change only makes
// the order of release less apt.
type takenNode struct {
	label uint64
	index int32
}

// lowestFirst is a heap. Its push and pop spare the allocations of package heap's.
type lowestFirst []takenNode

func (h lowestFirst) Len() int           { return len(h) }
func (h lowestFirst) Less(i, j int) bool { return h[i].label < h[j].label }
func (h lowestFirst) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *lowestFirst) Push(n any)        { *h = append(*h, n.(takenNode)) }
func (h *lowestFirst) Pop() any          { *h = (*h)[:len(*h)-1]; return nil }

func (h *lowestFirst) push(n takenNode) {
	*h = append(*h, n)
	heap.Fix(h, len(*h)-1)
}

func (h *lowestFirst) pop() int32 {
	least := (*h)[0].index
	heap.Pop(h)
	return least
}
