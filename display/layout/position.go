package layout

import (
	"math"
	"slices"
)

// The least room between two neighbours in a layer.
const (
	vertexGap = 22.0 // between two vertices
	mixedGap  = 14.0 // between a vertex and an edge
	edgeGap   = 9.0  // between two edges
)

const (
	maxRounds    = 400
	positionWork = 1_500_000 // vertices moved in all rounds
	unbendRounds = 24
	settled      = 0.02 // a move too small to go on for
)

// coordinates returns the abscissa of each vertex. It treats the edges as
// springs and relaxes one layer at a time, each exactly, which converges to the
// least energy that the order and the gaps allow. So a vertex is centred among
// its neighbours, and an edge is straight where nothing is in its way.
func (l *layering) coordinates() []float64 {
	x, offset := make([]float64, len(l.rank)), make([]float64, len(l.rank))
	for _, layer := range l.layers {
		for i, v := range layer[1:] {
			offset[v] = offset[layer[i]] + l.separation(layer[i], v)
		}
		for _, v := range layer {
			x[v] = offset[v] - offset[layer[len(layer)-1]]/2
		}
	}
	var pools []pool
	moved := math.Inf(1)
	for round := 0; round < min(maxRounds, 4+positionWork/len(x)) && moved > settled; round++ {
		moved = 0
		for r := range l.layers {
			if round%2 == 1 {
				r = len(l.layers) - 1 - r
			}
			pools = l.pools(pools[:0], l.layers[r], x, offset)
			moved = max(moved, settle(pools, l.layers[r], x, offset))
		}
	}
	l.unbend(x)
	l.flushLeft(x)
	return x
}

// separation is the least distance between the centres of two neighbours.
func (l *layering) separation(v, w int) float64 {
	gap := mixedGap
	if l.dummy(v) && l.dummy(w) {
		gap = edgeGap
	} else if !l.dummy(v) && !l.dummy(w) {
		gap = vertexGap
	}
	return (l.width[v]+l.width[w])/2 + gap
}

// A pool is a run of neighbours that press on each other and move as one.
type pool struct {
	size           int
	moment, weight float64
}

func (p pool) at() float64 { return p.moment / p.weight }

// pools solves one layer by pooling adjacent violators: less its offset in a
// tightly packed layer, the abscissa must not fall from left to right.
func (l *layering) pools(pools []pool, layer []int, x, offset []float64) []pool {
	l.b.Tick()
	for _, v := range layer {
		p := l.pull(v, x)
		p.moment -= float64(p.weight * offset[v])
		for len(pools) > 0 && pools[len(pools)-1].at() > p.at() {
			last := pools[len(pools)-1]
			p, pools = pool{last.size + p.size, last.moment + p.moment, last.weight + p.weight}, pools[:len(pools)-1]
		}
		pools = append(pools, p)
	}
	return pools
}

// pull returns where the edges of v draw it, and how hard. A faint pull to the
// middle keeps the components of the graph together.
func (l *layering) pull(v int, x []float64) pool {
	p := pool{size: 1, weight: 0.001}
	for _, side := range [2][]int{l.up[v], l.down[v]} {
		for _, w := range side {
			stiffness := 1.0
			if l.dummy(v) && l.dummy(w) {
				stiffness = 2
			}
			p.moment += stiffness * x[w]
			p.weight += stiffness
		}
	}
	return p
}

// settle moves a layer to where its pools are, and returns the longest move.
func settle(pools []pool, layer []int, x, offset []float64) float64 {
	moved := 0.0
	for _, p := range pools {
		at := p.at()
		for _, v := range layer[:p.size] {
			moved = max(moved, math.Abs(at+offset[v]-x[v]))
			x[v] = at + offset[v]
		}
		layer = layer[p.size:]
	}
	return moved
}

// unbend rounds the corners that a taut edge has where it passes a vertex. Each
// dummy moves, as far as its neighbours in the layer allow, to where its edge
// bends least: where the squares of the second differences have the least sum.
func (l *layering) unbend(x []float64) {
	for range min(unbendRounds, positionWork/len(x)) {
		for _, chain := range l.chains {
			l.b.Tick()
			for i := 1; i < len(chain)-1; i++ {
				moment, weight := 2*(x[chain[i-1]]+x[chain[i+1]]), 4.0
				for _, step := range [2]int{-1, 1} {
					if far := i + 2*step; far >= 0 && far < len(chain) {
						moment, weight = moment+2*x[chain[i+step]]-x[chain[far]], weight+1
					}
				}
				x[chain[i]] = l.between(chain[i], moment/weight, x)
			}
		}
	}
}

// between returns the place nearest to the one wanted that the neighbours of v leave it.
func (l *layering) between(v int, wanted float64, x []float64) float64 {
	layer, i := l.layers[l.rank[v]], l.place[v]
	if i > 0 {
		wanted = max(wanted, x[layer[i-1]]+l.separation(layer[i-1], v))
	}
	if i+1 < len(layer) {
		wanted = min(wanted, x[layer[i+1]]-l.separation(v, layer[i+1]))
	}
	return wanted
}

func (l *layering) flushLeft(x []float64) {
	edges := make([]float64, len(l.layers))
	for r, layer := range l.layers {
		edges[r] = x[layer[0]] - l.width[layer[0]]/2
	}
	shift := margin - slices.Min(edges)
	for v := range x {
		x[v] += shift
	}
}
