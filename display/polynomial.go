package display

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"dyadic/algebra/boolean"
	"dyadic/algebra/poly"
)

var plus = token{infix, "+"}

func (c *composer) polynomialPage(v *poly.Poly) page {
	n := v.Len(c.b)
	head := titled("Polynomial", "degree "+strconv.Itoa(v.Degree(c.b)), bigCount(n, "monomial"))
	if n.Sign() == 0 {
		head.facts = head.facts[1:]
	}
	return objectPage(head, c.endsOf(c.formula(v), plus, func(p *pen) {
		p.monomials(v, new(big.Int).Sub(n, big.NewInt(lastTerms)))
	}, n))
}

// lastTerms is how many terms are shown at the end of a sum that is cut.
const lastTerms = 3

// endsOf returns a sum of n terms as it is if it is whole. Otherwise it moves the
// cut to the middle, before what last writes.
func (c *composer) endsOf(sum phrase, between token, last func(*pen), n *big.Int) phrase {
	var ends []int
	for i, t := range sum {
		if t == between {
			ends = append(ends, i)
		}
	}
	omitted := new(big.Int).Sub(n, big.NewInt(int64(len(ends)+lastTerms)))
	if !sum.isCut() || len(ends) == 0 || omitted.Sign() <= 0 {
		return sum
	}
	gap := phrase{between, {prose, "… " + bigCount(omitted, "term") + " …"}, between}
	return slices.Concat(sum[:ends[len(ends)-1]], gap, c.write(c.line/4, last))
}

// monomials writes a polynomial from one of its monomials on. Factors stand side
// by side if each is one letter, and have a dot between them otherwise.
func (p *pen) monomials(v *poly.Poly, from *big.Int) {
	atoms, times, first := v.Atoms(p.b), token{role: joint}, true
	if len(atoms) > sampled || slices.ContainsFunc(atoms, func(a boolean.Atom) bool { return !isLetter(a) }) {
		times = token{upright, "·"}
	}
	for lits := range v.Monomials(p.b, from) {
		if !first {
			p.put(plus.role, plus.text)
		}
		if first = false; len(lits) == 0 {
			p.put(upright, "1")
		}
		if p.each(len(lits), times, func(i int) { p.atom(atoms[lits[i].Index()]) }); p.full {
			return
		}
	}
	if first {
		p.put(upright, "0")
	}
}

// isLetter reports whether a cannot be misread when it stands next to another.
func isLetter(a boolean.Atom) bool {
	if a.Kind() != boolean.Plain {
		return a.Kind() != boolean.FirstOrder
	}
	_, size := utf8.DecodeRuneInString(a.Name())
	return strings.Trim(a.Name()[size:], "0123456789_'") == ""
}
