package layout

import (
	"cmp"
	"math"
	"slices"
)

// The search for an order is bounded by counts, so that it ends alike each time.
const (
	maxStarts   = 8
	sweepsAtEnd = 3          // sweeps without gain after which a start is given up
	sweepWork   = 150_000    // vertices moved by all sweeps
	siftWork    = 12_000_000 // pairs of edges compared by all sifting
)

// An orderer keeps the best order of the layers that it has seen.
type orderer struct {
	*layering
	best   [][]int
	fewest int
	keys   []float64
	counts []int
}

// order arranges each layer for few crossings: sweeps by barycentres from
// several starts find a good order, and sifting improves the best of them.
func (l *layering) order() {
	o := orderer{layering: l, fewest: math.MaxInt, keys: make([]float64, len(l.rank))}
	for start, work := 0, 0; start < maxStarts && o.fewest > 0 && (start == 0 || work < sweepWork); start++ {
		l.depthFirst(start)
		work += o.sweeps(start%2 == 0) * len(l.rank)
	}
	o.restore()
	for work, idle := 0, 0; work < siftWork && idle < 2 && o.fewest > 0; {
		work += l.siftBlocks(siftWork - work)
		if idle++; o.keep(o.crossings()) {
			idle = 0
		}
	}
	o.restore()
}

// keep notes the present order if it is the best so far.
func (o *orderer) keep(crossings int) bool {
	if crossings >= o.fewest {
		return false
	}
	o.fewest, o.best = crossings, o.best[:0]
	for _, layer := range o.layers {
		o.best = append(o.best, slices.Clone(layer))
	}
	return true
}

func (o *orderer) restore() {
	for r, layer := range o.best {
		copy(o.layers[r], layer)
		o.number(layer)
	}
}

func (l *layering) number(layer []int) {
	for i, v := range layer {
		l.place[v] = i
	}
}

// depthFirst fills the layers in the order of a search, which draws a tree
// without crossings. Even starts search downwards, and each has its own roots.
func (l *layering) depthFirst(start int) {
	next, back := l.down, l.up
	if start%2 == 1 {
		next, back = back, next
	}
	for r := range l.layers {
		l.layers[r] = l.layers[r][:0]
	}
	var stack []int
	for k := l.real - 1; k >= 0; k-- {
		if v := (k + start/2*l.real*2/maxStarts) % l.real; len(back[v]) == 0 {
			stack = append(stack, v)
		}
	}
	seen := make([]bool, len(l.rank))
	for len(stack) > 0 {
		l.b.Tick()
		v := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; seen[v] {
			continue
		}
		seen[v], l.place[v] = true, len(l.layers[l.rank[v]])
		l.layers[l.rank[v]] = append(l.layers[l.rank[v]], v)
		first := len(stack)
		if stack = append(stack, next[v]...); start/2%2 == 0 {
			slices.Reverse(stack[first:])
		}
	}
}

// sweeps goes down and up by turns while that gains, and returns how often.
func (o *orderer) sweeps(downwards bool) int {
	fewest := o.crossings()
	o.keep(fewest)
	n := 0
	for idle := 0; idle < sweepsAtEnd && fewest > 0 && (n < 2 || n*len(o.rank) < sweepWork); n++ {
		o.sweep(downwards == (n%2 == 0))
		crossings := o.crossings()
		o.keep(crossings)
		if idle++; crossings < fewest {
			fewest, idle = crossings, 0
		}
	}
	return n
}

func (o *orderer) sweep(downwards bool) {
	for r := range o.layers {
		if downwards {
			o.sortLayer(o.layers[r], o.up)
		} else {
			o.sortLayer(o.layers[len(o.layers)-1-r], o.down)
		}
	}
}

// sortLayer orders a layer by the mean place of each vertex's neighbours. A
// vertex without any stays beside the one before it.
func (o *orderer) sortLayer(layer []int, neighbours [][]int) {
	o.b.Tick()
	key := -1.0
	for _, v := range layer {
		if len(neighbours[v]) > 0 {
			sum := 0
			for _, w := range neighbours[v] {
				sum += o.place[w]
			}
			key = float64(sum) / float64(len(neighbours[v]))
		}
		o.keys[v] = key
	}
	slices.SortFunc(layer, func(v, w int) int {
		if o.keys[v] != o.keys[w] {
			return cmp.Compare(o.keys[v], o.keys[w])
		}
		return o.place[v] - o.place[w]
	})
	o.number(layer)
}

// crossings counts inversions among the edges between each two layers, with a
// Fenwick tree over the places in the lower one, from the right.
func (o *orderer) crossings() int {
	total := 0
	for r, lower := range o.layers[1:] {
		o.b.Tick()
		n := len(lower)
		o.counts = append(o.counts[:0], make([]int, n+1)...)
		for _, v := range o.layers[r] {
			for _, w := range o.down[v] {
				for i := n - o.place[w] - 1; i > 0; i &= i - 1 {
					total += o.counts[i]
				}
			}
			for _, w := range o.down[v] {
				for i := n - o.place[w]; i <= n; i += i & -i {
					o.counts[i]++
				}
			}
		}
	}
	return total
}
