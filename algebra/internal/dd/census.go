package dd

import (
	"math"
	"math/big"
	"sync/atomic"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
)

// many stands for every count that is at least as large.
const many = 1 << 61

// A tally describes the family below one vertex.
type tally struct {
	count, volume     uint64      // of sets and of literals, at most many
	least             boolean.Lit // in any set
	shortest, longest int32       // sizes of sets
}

// A census is a frozen ZDD with a tally for each vertex.
type census struct {
	vertices []vertex
	tallies  []tally
	exact    atomic.Pointer[[]big.Int] // the counts, where many is not enough
}

func newCensus(b *budget.Budget, vertices []vertex) *census {
	b.Reserve(len(vertices), 32)
	tallies := make([]tally, len(vertices))
	tallies[Empty] = tally{least: math.MaxInt32, shortest: math.MaxInt32, longest: -1}
	tallies[Unit] = tally{count: 1, least: math.MaxInt32}
	for i := 2; i < len(vertices); i++ {
		b.Tick()
		v := vertices[i]
		lo, hi := &tallies[v.lo], &tallies[v.hi]
		tallies[i] = tally{
			count:    min(many, lo.count+hi.count),
			volume:   min(many, lo.volume+hi.volume+hi.count),
			least:    min(v.lit, lo.least, hi.least),
			shortest: min(lo.shortest, hi.shortest+1),
			longest:  max(lo.longest, hi.longest+1),
		}
	}
	return &census{vertices: vertices, tallies: tallies}
}

func (d *Frozen) counted(b *budget.Budget) *census {
	if d.census.Load() == nil {
		d.census.Store(newCensus(b, d.vertices))
	}
	return d.census.Load()
}

// count returns the number of sets below z. The caller must not change it.
func (c *census) count(b *budget.Budget, z Node) *big.Int {
	if n := c.tallies[z].count; n < many {
		return new(big.Int).SetUint64(n)
	}
	if c.exact.Load() == nil {
		b.Reserve(len(c.vertices), 64)
		counts := make([]big.Int, len(c.vertices))
		counts[Unit].SetInt64(1)
		for i := 2; i < len(counts); i++ {
			b.Tick()
			counts[i].Add(&counts[c.vertices[i].lo], &counts[c.vertices[i].hi])
		}
		c.exact.Store(&counts)
	}
	return &(*c.exact.Load())[z]
}

// totals returns the numbers of sets and literals below z.
func (c *census) totals(b *budget.Budget, z Node) (count, volume *big.Int) {
	if t := c.tallies[z]; t.count < many && t.volume < many {
		return new(big.Int).SetUint64(t.count), new(big.Int).SetUint64(t.volume)
	}
	// Vertex i has its volume in sum 2i and its count in sum 2i+1, but for the terminals.
	b.Reserve(int(z), 24)
	sums := make([]sum, 2*z+2)
	countOf := func(z Node) Node {
		if z.Terminal() {
			return z
		}
		return 2*z + 1
	}
	for i := Node(2); i <= z; i++ {
		v := c.vertices[i]
		sums[2*i] = sum{countOf(v.lo) &^ 1, countOf(v.hi) &^ 1, countOf(v.hi)}
		sums[2*i+1] = sum{countOf(v.lo), countOf(v.hi)}
	}
	both := addUp(b, sums, 0, 2*z+1, 2*z)
	return &both[0].factors[0], &both[1].factors[0]
}

// Len returns the number of sets of a ZDD.
func (d *Frozen) Len(b *budget.Budget) *big.Int { return new(big.Int).Set(d.totalled(b)[0]) }

// Volume returns the number of literals in all sets of a ZDD.
func (d *Frozen) Volume(b *budget.Budget) *big.Int { return new(big.Int).Set(d.totalled(b)[1]) }

func (d *Frozen) totalled(b *budget.Budget) *[2]*big.Int {
	if d.totals.Load() == nil {
		count, volume := d.counted(b).totals(b, d.root)
		d.totals.Store(&[2]*big.Int{count, volume})
	}
	return d.totals.Load()
}

// Fits reports whether a ZDD has at most that many literals in all, without counting a huge number.
func (d *Frozen) Fits(b *budget.Budget, literals int) bool {
	return d.counted(b).tallies[d.root].volume <= uint64(literals)
}

// Degree returns the size of the largest set of a ZDD, or -1 if it has none.
func (d *Frozen) Degree(b *budget.Budget) int { return int(d.counted(b).tallies[d.root].longest) }

// A builder collects the vertices of a new diagram. It does not merge equal ones.
type builder []vertex

func (vs *builder) add(l boolean.Lit, lo, hi Node) Node {
	if hi == Empty {
		return lo
	}
	*vs = append(*vs, vertex{l, lo, hi})
	return Node(len(*vs) - 1)
}

// filter returns the sets below z that lack l, or those that have it, with l
// taken out. No set has a literal before l.
func (c *census) filter(b *budget.Budget, z Node, l boolean.Lit, with bool) (*census, Node) {
	vs := make(builder, 2, 64)
	// A result for each vertex, plus one: before l is met, and after.
	done := make([][2]Node, z+1)
	var visit func(z Node, met int) Node
	visit = func(z Node, met int) Node {
		switch {
		case with && met == 0 && c.tallies[z].least != l:
			return Empty
		case z.Terminal():
			return z
		case done[z][met] != 0:
		case c.vertices[z].lit != l:
			b.Tick()
			v := c.vertices[z]
			done[z][met] = vs.add(v.lit, visit(v.lo, met), visit(v.hi, met)) + 1
		case with:
			done[z][met] = visit(c.vertices[z].hi, 1) + 1
		default:
			done[z][met] = visit(c.vertices[z].lo, 0) + 1
		}
		return done[z][met] - 1
	}
	root := visit(z, 0)
	return newCensus(b, vs), root
}

// ofSize returns the sets below z that have that size.
func (c *census) ofSize(b *budget.Budget, z Node, size int32) (*census, Node) {
	type key struct {
		z    Node
		size int32
	}
	vs := make(builder, 2, 64)
	done := map[key]Node{}
	var visit func(k key) Node
	visit = func(k key) Node {
		switch t := &c.tallies[k.z]; {
		case k.size < t.shortest || k.size > t.longest:
			return Empty
		case k.size == 0:
			return Unit
		}
		result, ok := done[k]
		if !ok {
			b.Tick()
			v := c.vertices[k.z]
			result = vs.add(v.lit, visit(key{v.lo, k.size}), visit(key{v.hi, k.size - 1}))
			done[k] = result
		}
		return result
	}
	root := visit(key{z, size})
	return newCensus(b, vs), root
}
