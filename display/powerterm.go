package display

import (
	"math/big"
	"strings"

	"dyadic/algebra/boolean"
	"dyadic/algebra/powerterm"
)

// Power terms are set as by Sansone and Solar-Lezama: S.P with the two sets as
// subscripts, in which an atom x3 is just 3.
var (
	termSum     = token{infix, "⊎"}
	termProduct = token{infix, "⊙"}
)

func (c *composer) powerTermPage(v *powerterm.Poly) page {
	head := titled("Power term polynomial", count(v.Len(), "term"))
	last := func(p *pen) { p.powerTerms(v, v.Len()-lastTerms) }
	return objectPage(head, c.endsOf(c.formula(v), termSum, last, big.NewInt(int64(v.Len()))))
}

func (c *composer) productPage(v *powerterm.Product) page {
	p := c.mathPage(v)
	p.blocks = append([]block{titled("Product of power term polynomials", count(len(v.Factors()), "factor"))}, p.blocks...)
	return p
}

// powerTerms writes a polynomial from one of its terms on.
func (p *pen) powerTerms(v *powerterm.Poly, from int) {
	if v.Len() == 0 {
		p.powerTerm(func() { p.atomSet(nil) }, nil)
	}
	p.each(v.Len()-from, termSum, func(i int) {
		s, u := v.Term(from + i)
		if len(s)+len(u) == 0 {
			p.powerTerm(func() { p.put(italic, "I") }, nil)
		} else {
			p.powerTerm(func() { p.atomSet(s) }, u)
		}
	})
}

func (p *pen) powerTerm(base func(), u []boolean.Atom) {
	p.put(italic, "S")
	p.sub(base)
	p.put(upright, ".")
	p.put(bold, "P")
	p.sub(func() { p.atomSet(u) })
}

func (p *pen) atomSet(atoms []boolean.Atom) {
	if len(atoms) == 0 {
		p.put(upright, "∅")
	}
	p.each(len(atoms), token{upright, ","}, func(i int) {
		a := atoms[i]
		number, isX := strings.CutPrefix(a.Name(), "x")
		switch {
		case a.Kind() == boolean.Plain && isX && number != "" && strings.Trim(number, "0123456789") == "":
			p.put(upright, number)
		case a.Kind() == boolean.Plain && a.Name() == "I": // S with the subscript I is the constant 1
			p.enclosed("{", "}", func() { p.atom(a) })
		default:
			p.atom(a)
		}
	})
}

func (p *pen) product(v *powerterm.Product) {
	factors := v.Factors()
	if len(factors) == 0 {
		p.put(upright, "1")
	}
	p.each(len(factors), termProduct, func(i int) { p.operand(factors[i], factors[i].Len() > 1 && len(factors) > 1) })
}
