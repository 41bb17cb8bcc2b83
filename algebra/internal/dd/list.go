package dd

import (
	"cmp"
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
)

// The printing order is not the diagram's. A family with few literals for each
// vertex is listed as it lies and then sorted. A larger one is first split by
// its least literal, which takes one pass over the vertices.
var (
	literalsPerVertex uint64 = 64
	shortListing      uint64 = 1 << 18
)

// Lexical yields the sets of a ZDD from index from on, in the order of the
// components of a DNF. A set is an ascending slice of literals over Atoms; it
// must not be changed, and is valid until the next is yielded.
func (d *Frozen) Lexical(b *budget.Budget, from *big.Int) iter.Seq[[]boolean.Lit] {
	return func(yield func([]boolean.Lit) bool) {
		l := lister{b: b, skip: new(big.Int).Set(from), yield: yield}
		if c := d.counted(b); c.short(d.root, shortListing) {
			l.emitAll(d.listing(b, false))
		} else {
			l.list(c, d.root)
		}
	}
}

// Graded is [Frozen.Lexical] with larger sets first: the order of monomials.
func (d *Frozen) Graded(b *budget.Budget, from *big.Int) iter.Seq[[]boolean.Lit] {
	return func(yield func([]boolean.Lit) bool) {
		l := lister{b: b, skip: new(big.Int).Set(from), yield: yield}
		c := d.counted(b)
		if c.short(d.root, shortListing) {
			l.emitAll(d.listing(b, true))
			return
		}
		t := c.tallies[d.root]
		for size := t.longest; size >= t.shortest; size-- {
			if !l.list(c.ofSize(b, d.root, size)) {
				return
			}
		}
	}
}

// short reports whether the sets below z are better sorted than split.
func (c *census) short(z Node, atLeast uint64) bool {
	return c.tallies[z].volume <= max(atLeast, literalsPerVertex*uint64(z))
}

// listing returns all sets in order, and keeps them for the next index asked for.
func (d *Frozen) listing(b *budget.Budget, graded bool) [][]boolean.Lit {
	kept := &d.sorted[0]
	if graded {
		kept = &d.sorted[1]
	}
	if kept.Load() == nil {
		sets := d.counted(b).sortedSets(b, d.root, graded)
		kept.Store(&sets)
	}
	return *kept.Load()
}

// sortedSets returns the sets below z in lexical or graded order.
func (c *census) sortedSets(b *budget.Budget, z Node, graded bool) [][]boolean.Lit {
	t := c.tallies[z]
	b.Reserve(int(t.volume+16*t.count), 4)
	lits, sets := make([]boolean.Lit, 0, t.volume), make([][]boolean.Lit, 0, t.count)
	path := make([]boolean.Lit, max(0, t.longest))
	var visit func(z Node, depth int)
	visit = func(z Node, depth int) {
		for ; !z.Terminal(); z = c.vertices[z].lo {
			path[depth] = c.vertices[z].lit
			visit(c.vertices[z].hi, depth+1)
		}
		if z == Unit {
			b.Tick()
			lits = append(lits, path[:depth]...)
			set := lits[len(lits)-depth : len(lits) : len(lits)]
			slices.Sort(set)
			sets = append(sets, set)
		}
	}
	visit(z, 0)
	return sortSets(b, sets, graded)
}

// sortSets sorts by a word that holds a set's first literals, and looks at the
// set itself only where those are equal.
func sortSets(b *budget.Budget, sets [][]boolean.Lit, graded bool) [][]boolean.Lit {
	type keyed struct {
		key         uint64
		size, index uint32
	}
	var largest boolean.Lit
	for _, set := range sets {
		if len(set) > 0 {
			largest = max(largest, set[len(set)-1])
		}
	}
	width := bits.Len32(uint32(largest + 1))
	keys := make([]keyed, len(sets))
	for i, set := range sets {
		b.Tick()
		keys[i].index = uint32(i)
		if graded {
			keys[i].size = uint32(len(set))
		}
		for j, l := range set[:min(len(set), 64/width)] {
			keys[i].key |= uint64(l+1) << (64 - width*(j+1))
		}
	}
	slices.SortFunc(keys, func(x, y keyed) int {
		b.Tick()
		switch {
		case x.size != y.size:
			return cmp.Compare(y.size, x.size)
		case x.key != y.key:
			return cmp.Compare(x.key, y.key)
		}
		return slices.Compare(sets[x.index], sets[y.index])
	})
	sorted := make([][]boolean.Lit, len(sets))
	for i, k := range keys {
		sorted[i] = sets[k.index]
	}
	return sorted
}

// A lister yields sets, each after a prefix, once it has skipped enough.
// Its methods report whether more are wanted.
type lister struct {
	b      *budget.Budget
	skip   *big.Int
	prefix []boolean.Lit
	yield  func([]boolean.Lit) bool
}

// skips passes over n sets if all of them are to be skipped.
func (l *lister) skips(n *big.Int) bool {
	if l.skip.Cmp(n) < 0 {
		return false
	}
	l.skip.Sub(l.skip, n)
	return true
}

func (l *lister) emitAll(sets [][]boolean.Lit) bool {
	if l.skip.Sign() > 0 {
		if l.skips(big.NewInt(int64(len(sets)))) {
			return true
		}
		sets = sets[l.skip.Int64():]
		l.skip.SetInt64(0)
	}
	depth := len(l.prefix)
	for _, set := range sets {
		l.b.Tick()
		if depth > 0 {
			set = append(l.prefix, set...)
			l.prefix = set[:depth]
		}
		if !l.yield(set) {
			return false
		}
	}
	return true
}

// A remainder is what is left of a family once the sets with its least literal,
// and the empty set, have been listed.
type remainder struct {
	c     *census
	z     Node
	depth int
}

// list yields the sets below z in lexical order.
func (l *lister) list(c *census, z Node) bool {
	var stack []remainder
	l.prefix = l.prefix[:0]
	for fresh := true; ; {
		l.b.Tick()
		open, more := l.enter(c, z, fresh)
		switch {
		case !more:
			return false
		case open:
			stack = append(stack, remainder{c, z, len(l.prefix)})
			l.prefix = append(l.prefix, c.tallies[z].least)
			c, z = c.split(l.b, z, true)
			fresh = true
		case len(stack) == 0:
			return true
		default:
			r := stack[len(stack)-1]
			stack, l.prefix = stack[:len(stack)-1], l.prefix[:r.depth]
			c, z = r.c.split(l.b, r.z, false)
			fresh = false
		}
	}
}

// enter deals with as much of a family as needs no split, and reports whether
// some is left. Unless the family is fresh, its empty set has been dealt with.
func (l *lister) enter(c *census, z Node, fresh bool) (open, more bool) {
	t := &c.tallies[z]
	empty := 0
	if t.shortest == 0 {
		if empty = 1; fresh && !l.emitAll([][]boolean.Lit{nil}) {
			return false, false
		}
	}
	if z.Terminal() {
		return false, true
	}
	mayPass := l.skip.Sign() > 0 && (t.count < many || l.skip.BitLen() > 60)
	if mayPass && l.skips(new(big.Int).Sub(c.count(l.b, z), big.NewInt(int64(empty)))) {
		return false, true
	}
	if c.vertices[z].lit != t.least && c.short(z, 0) {
		return false, l.emitAll(c.sortedSets(l.b, z, false)[empty:])
	}
	return true, true
}

// split returns the sets below z with its least literal, taken out, or the others.
func (c *census) split(b *budget.Budget, z Node, with bool) (*census, Node) {
	switch v, least := c.vertices[z], c.tallies[z].least; {
	case v.lit != least:
		return c.filter(b, z, least, with)
	case with:
		return c, v.hi
	default:
		return c, v.lo
	}
}
