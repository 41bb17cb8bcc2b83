package poly

import (
	"iter"
	"math/big"
	"math/bits"
	"slices"
	"sort"
	"sync/atomic"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/internal/dd"
)

// listAtoms is the most atoms of a list. A mask of many atoms is mostly zeros, so
// a long list of them takes more room than a diagram: hence also listWords.
var listAtoms = 1 << 13

const listWords = 1 << 25

// A list holds a polynomial's monomials as masks over its atoms.
type list struct {
	masks
	degree, volume int
	// From this length on, a product looks for a small diagram of the list first.
	// It is 0 unless the list grew from products, which is how structure arises.
	probeAt int
	graded  atomic.Pointer[[]uint32] // the monomials' places, in printing order
}

// A ring computes with masks over one sorted list of atoms.
type ring struct {
	b     *budget.Budget
	atoms []boolean.Atom
}

func (r ring) width() int { return max(1, (len(r.atoms)+63)/64) }

// holds reports whether that many monomials are fit for a list.
func (r ring) holds(monomials float64) bool {
	return len(r.atoms) <= listAtoms && (r.width() <= 4 || monomials*float64(r.width()) <= listWords)
}

// poly takes over masks, and drops the atoms that they lack.
func (r ring) poly(x masks, probeAt int) *Poly {
	l := &list{masks: x, degree: -1, probeAt: probeAt}
	used := make([]uint64, x.width)
	for i := range x.len() {
		r.b.Tick()
		degree := 0
		for k, word := range x.at(i) {
			used[k] |= word
			degree += bits.OnesCount64(word)
		}
		l.degree, l.volume = max(l.degree, degree), l.volume+degree
	}
	if degreeOf(used) < len(r.atoms) {
		index, own := make([]int, len(r.atoms)), ring{b: r.b}
		for i := range members(used) {
			index[i], own.atoms = len(own.atoms), append(own.atoms, r.atoms[i])
		}
		r, l.masks = own, own.renumber(x, index)
	}
	return &Poly{atoms: r.atoms, monomials: l}
}

// load returns masks over some of the ring's atoms as masks over all.
func (r ring) load(x masks, atoms []boolean.Atom) masks {
	if n := len(atoms); x.width == r.width() && (n == 0 || atoms[n-1] == r.atoms[n-1]) {
		return x
	}
	index, at := make([]int, len(atoms)), 0
	for i, a := range atoms {
		at += slices.Index(r.atoms[at:], a)
		index[i] = at
	}
	return r.renumber(x, index)
}

// renumber moves each atom i to index[i], which keeps their order.
func (r ring) renumber(x masks, index []int) masks {
	moved := r.room(x.len())
	moved.words = moved.words[:cap(moved.words)]
	for i := range x.len() {
		r.b.Tick()
		mask := moved.at(i)
		for atom := range members(x.at(i)) {
			include(mask, index[atom])
		}
	}
	return moved
}

// Len implements monomialSet, as do the next five methods.
func (l *list) Len(*budget.Budget) *big.Int { return big.NewInt(int64(l.len())) }

func (l *list) Volume(*budget.Budget) *big.Int { return big.NewInt(int64(l.volume)) }

func (l *list) Fits(_ *budget.Budget, literals int) bool { return l.volume <= literals }

func (l *list) Degree(*budget.Budget) int { return l.degree }

func (l *list) Lone() bool { return l.len() <= 1 }

func (l *list) Graded(b *budget.Budget, from *big.Int) iter.Seq[[]boolean.Lit] {
	return func(yield func([]boolean.Lit) bool) {
		if from.Cmp(l.Len(b)) >= 0 {
			return
		}
		var monomial []boolean.Lit
		for _, i := range l.printingOrder(b)[from.Int64():] {
			b.Tick()
			monomial = monomial[:0]
			for atom := range members(l.at(int(i))) {
				monomial = append(monomial, boolean.NewLit(atom, false))
			}
			if !yield(monomial) {
				return
			}
		}
	}
}

// printingOrder sorts by degree. Within one degree, lexical order is that of
// descending masks.
func (l *list) printingOrder(b *budget.Budget) []uint32 {
	if order := l.graded.Load(); order != nil {
		return *order
	}
	b.Reserve(l.len(), 4)
	order, ends := make([]uint32, l.len()), make([]int, l.degree+2)
	for i := range order {
		b.Tick()
		ends[degreeOf(l.at(i))]++
	}
	for degree := l.degree; degree >= 0; degree-- {
		ends[degree] += ends[degree+1]
	}
	for i := range order {
		b.Tick()
		degree := degreeOf(l.at(i))
		ends[degree]--
		order[ends[degree]] = uint32(i)
	}
	l.graded.Store(&order)
	return order
}

// trie returns the ZDD of masks that agree on the atoms before first, without
// those atoms. The manager has the masks' atoms in their order.
func trie(m *dd.Manager, x masks, first int) dd.Node {
	m.Budget().Tick()
	if x.len() == 0 {
		return dd.Empty
	}
	// The last mask is the greatest, so no other has an earlier atom.
	for atom := range members(x.at(x.len() - 1)) {
		if atom >= first {
			cut := sort.Search(x.len(), func(i int) bool { return has(x.at(i), atom) })
			return m.Assemble(atom, trie(m, x.slice(0, cut), atom+1), trie(m, x.slice(cut, x.len()), atom+1), dd.Empty)
		}
	}
	return dd.Unit
}
