package powerterm

import (
	"cmp"
	"math/bits"
	"slices"
	"sync"

	"dyadic/algebra/budget"
)

const (
	// searchAtoms bounds the atoms of a search. Over 8 there are 5,537 terms.
	searchAtoms = 8
	viewAtoms   = 4
	mostViews   = 256
)

// searchSteps bounds the terms that one search tries, to some seconds.
var searchSteps = 1 << 28

// A maskTerm is a term whose sets are bit masks.
type maskTerm struct{ s, u uint8 }

func maskTerms(atoms int) (terms []maskTerm) {
	for s := range 1 << atoms {
		for u := range 1 << atoms {
			if s&u == 0 && bits.OnesCount(uint(u)) != 1 {
				terms = append(terms, maskTerm{uint8(s), uint8(u)})
			}
		}
	}
	return terms
}

// A view is the 16 rows of a truth table that are left when all atoms but four are set.
type view [1 << viewAtoms]uint8

func (v *view) of(t maskTerm) (table uint16) {
	for i, row := range v {
		if row&t.s == t.s && (t.u == 0 || row&t.u != 0) {
			table |= 1 << i
		}
	}
	return table
}

// views returns all views of that many atoms, or an even choice of them.
func views(atoms int) (all []view) {
	for _, t := range maskTerms(atoms) {
		if bits.OnesCount8(t.u) != viewAtoms {
			continue
		}
		var v view
		for i, free := 0, uint8(0); i < len(v); i, free = i+1, (free-t.u)&t.u {
			v[i] = t.s | free
		}
		all = append(all, v)
	}
	// A stride that is prime to their number puts unlike views next to each other.
	chosen := make([]view, min(len(all), mostViews))
	for i := range chosen {
		chosen[i] = all[i*101%len(all)]
	}
	return chosen
}

// leastSizes has the least size of each function of four atoms, by its truth table.
var leastSizes = sync.OnceValue(func() *[1 << 16]uint8 {
	var tables []uint16
	whole := views(viewAtoms)[0]
	for _, t := range maskTerms(viewAtoms) {
		tables = append(tables, whole.of(t))
	}
	sizes, queue := new([1 << 16]uint8), []uint16{0}
	for i := 0; i < len(queue); i++ {
		for _, t := range tables {
			if next := queue[i] ^ t; next != 0 && sizes[next] == 0 {
				sizes[next], queue = sizes[queue[i]]+1, append(queue, next)
			}
		}
	}
	return sizes
})

// A vector is a polynomial: a bit for each monomial, and its table in each view.
type vector struct {
	monomials [1 << searchAtoms / 64]uint64
	tables    []uint16
}

func (v *vector) has(monomial uint8) bool { return v.monomials[monomial/64]>>(monomial%64)&1 == 1 }

func (v *vector) add(other *vector) {
	for i, word := range other.monomials {
		v.monomials[i] ^= word
	}
	for i, table := range other.tables {
		v.tables[i] ^= table
	}
}

// A search looks for terms with a given sum. Each monomial of what is left to
// sum must be in one of the terms still to come, so it tries those in turn. What
// is left needs at least as many terms as it does in any view.
type search struct {
	b       *budget.Budget
	atoms   set
	terms   []maskTerm
	vectors []vector  // by term
	holders [][]int32 // the terms that have each monomial
	order   []uint8   // the monomials, those in the fewest terms first
	sizes   *[1 << 16]uint8

	rest   vector
	barred []bool // by term: chosen, or tried in vain further up
	chosen []int32
	left   int // steps
}

// newSearch prepares to search for the sum of some terms over a few atoms.
func newSearch(b *budget.Budget, atoms set, target []*term) *search {
	n := max(viewAtoms, len(atoms))
	s := &search{b: b, atoms: atoms, terms: maskTerms(len(atoms)), holders: make([][]int32, 1<<n), sizes: leastSizes(), left: searchSteps}
	chosen := views(n)
	s.vectors, s.barred = make([]vector, len(s.terms)), make([]bool, len(s.terms))
	for i, t := range s.terms {
		b.Tick()
		s.describe(int32(i), t, chosen)
	}
	for monomial := range 1 << len(atoms) {
		s.order = append(s.order, uint8(monomial))
	}
	slices.SortStableFunc(s.order, func(x, y uint8) int { return cmp.Compare(len(s.holders[x]), len(s.holders[y])) })
	s.rest.tables = make([]uint16, len(chosen))
	for _, t := range target {
		s.rest.add(&s.vectors[slices.Index(s.terms, maskTerm{s.mask(t.s), s.mask(t.u)})])
	}
	return s
}

func (s *search) describe(i int32, t maskTerm, views []view) {
	v := &s.vectors[i]
	for part := t.u; ; {
		monomial := t.s | part
		v.monomials[monomial/64] |= 1 << (monomial % 64)
		s.holders[monomial] = append(s.holders[monomial], i)
		if part = (part - 1) & t.u; part == 0 {
			break
		}
	}
	v.tables = make([]uint16, len(views))
	for k := range views {
		v.tables[k] = views[k].of(t)
	}
}

func (s *search) mask(members set) (mask uint8) {
	for _, v := range members {
		mask |= 1 << slices.Index(s.atoms, v)
	}
	return mask
}

func (s *search) members(mask uint8) (members set) {
	for ; mask != 0; mask &= mask - 1 {
		members = append(members, s.atoms[bits.TrailingZeros8(mask)])
	}
	return members
}

// find returns at most size terms with the sum, if there are such and the steps suffice.
func (s *search) find(size int) (terms []*term, ok bool) {
	s.b.Progress("least size: looking for %d terms", size)
	if !s.extend(size) {
		return nil, false
	}
	for _, i := range s.chosen {
		terms = append(terms, newTerm(s.members(s.terms[i].s), s.members(s.terms[i].u)))
	}
	return terms, true
}

// extend reports whether at most size more terms make up the rest.
func (s *search) extend(size int) bool {
	s.b.Tick()
	at := slices.IndexFunc(s.order, s.rest.has)
	if at < 0 || size == 0 {
		return at < 0
	}
	holders := s.holders[s.order[at]]
	if s.left -= len(holders); s.left < 0 {
		return false
	}
	tried := make([]int32, 0, 1<<searchAtoms)
	for _, i := range holders {
		if s.barred[i] {
			continue
		}
		if s.barred[i], tried = true, append(tried, i); !s.leaves(&s.vectors[i], size-1) {
			continue
		}
		s.rest.add(&s.vectors[i])
		if s.extend(size - 1) {
			s.chosen = append(s.chosen, i)
			return true
		}
		s.rest.add(&s.vectors[i])
	}
	for _, i := range tried {
		s.barred[i] = false
	}
	return false
}

// leaves reports whether, in every view, size terms suffice for the rest less v.
func (s *search) leaves(v *vector, size int) bool {
	for k, table := range s.rest.tables {
		if int(s.sizes[table^v.tables[k]]) > size {
			return false
		}
	}
	return true
}
