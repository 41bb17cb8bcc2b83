package powerterm

import (
	"cmp"
	"math/bits"
	"slices"
)

// A set holds indices into a sorted list of atoms, ascending. Sets never change,
// so terms may share them.
type set []int32

// The parts of two sets, for [set.pick].
const (
	onlyFirst = 1 << iota
	onlySecond
	both
)

// pick returns the members of some parts of x and y.
func (x set) pick(y set, parts int) set {
	room := len(x)
	if parts&onlySecond != 0 {
		room += len(y)
	}
	picked := make(set, 0, room)
	for len(x) > 0 || len(y) > 0 {
		var member int32
		var part int
		switch {
		case len(y) == 0 || len(x) > 0 && x[0] < y[0]:
			member, part, x = x[0], onlyFirst, x[1:]
		case len(x) == 0 || y[0] < x[0]:
			member, part, y = y[0], onlySecond, y[1:]
		default:
			member, part, x, y = x[0], both, x[1:], y[1:]
		}
		if parts&part != 0 {
			picked = append(picked, member)
		}
	}
	return picked
}

func (x set) union(y set) set {
	switch {
	case len(x) == 0:
		return y
	case len(y) == 0:
		return x
	}
	return x.pick(y, onlyFirst|onlySecond|both)
}

func (x set) minus(y set) set { return x.pick(y, onlyFirst) }

// common returns the number of members that x and y share.
func (x set) common(y set) (n int) {
	for len(x) > 0 && len(y) > 0 {
		switch {
		case x[0] < y[0]:
			x = x[1:]
		case y[0] < x[0]:
			y = y[1:]
		default:
			n, x, y = n+1, x[1:], y[1:]
		}
	}
	return n
}

func (x set) has(v int32) bool {
	_, found := slices.BinarySearch(x, v)
	return found
}

// without returns x less a member, or x itself if v is none.
func (x set) without(v int32) set {
	if i, found := slices.BinarySearch(x, v); found {
		return slices.Concat(x[:i], x[i+1:])
	}
	return x
}

// A hash of a set is the exclusive or of its members' hashes, so that of a set
// with one member more or less is known without making the set.
type hash uint64

func hashOf(v int32) hash {
	high, low := bits.Mul64(uint64(v+1)*0x9e3779b97f4a7c15, uint64(v)*0xd6e8feb86659fd93^0x2545f4914f6cdd1d)
	return hash(high ^ low)
}

func (x set) hash() (h hash) {
	for _, v := range x {
		h ^= hashOf(v)
	}
	return h
}

// pair returns the hash of the term whose sets have the hashes s and u.
func pair(s, u hash) hash { return s ^ hash(bits.RotateLeft64(uint64(u), 29)) }

// A term is a power term S.P_U, or, with both sets empty, the constant 1. The
// nil *term is the constant 0.
type term struct {
	s, u   set
	hs, hu hash
}

var one = new(term)

// newTerm returns S.P_U for disjoint sets. A lone member of U moves into S.
func newTerm(s, u set) *term {
	if len(u) == 1 {
		s, u = s.union(u), nil
	}
	return &term{s, u, s.hash(), u.hash()}
}

func (t *term) hash() hash { return pair(t.hs, t.hu) }

// wide reports whether t stands for more than one monomial.
func (t *term) wide() bool { return len(t.u) > 0 }

// volume returns the number of atoms written in t.
func (t *term) volume() int { return len(t.s) + len(t.u) }

// compare is the printing order.
func (t *term) compare(other *term) int {
	return cmp.Or(slices.Compare(t.s, other.s), slices.Compare(t.u, other.u))
}

// renumber returns t with each index replaced. Unless index keeps their order,
// the caller must sort the new sets.
func (t *term) renumber(index func(int32) int32) *term {
	members := slices.Concat(t.s, t.u)
	for i, v := range members {
		members[i] = index(v)
	}
	return newTerm(members[:len(t.s):len(t.s)], members[len(t.s):])
}

// cube returns the terms of the conjunction of the atoms in ones and the
// negations of those in zeros, which are disjoint: S ∧ ¬⋁U is S + S.P_U.
func cube(ones, zeros set) []*term {
	if len(zeros) == 0 {
		return []*term{newTerm(ones, nil)}
	}
	return []*term{newTerm(ones, nil), newTerm(ones, zeros)}
}
