package poly

import (
	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/internal/dd"
)

// Of returns the polynomial of f.
func Of(b *budget.Budget, f boolean.Value) *Poly {
	if p, ok := f.(*Poly); ok {
		return p
	}
	if d := dd.StoredIn(f); d != nil && d.Reading() == dd.Monomials {
		return fromDiagram(d)
	}
	byBDD, byZDD := dd.New(b), dd.New(b)
	for steps := 1 << 14; ; steps *= 4 {
		var z dd.Node
		if m := byBDD; m.Try(steps, func() { root := m.Compile(f)[0]; z = m.Do(func() dd.Node { return m.ToANF(root) }) }) {
			return freeze(m, z)
		}
		if m := byZDD; m.Try(steps, func() { z = m.CompileANF(f) }) {
			return freeze(m, z)
		}
	}
}

// Add returns p + q.
func (p *Poly) Add(b *budget.Budget, q *Poly) *Poly {
	m := dd.New(b)
	return freeze(m, m.CompileANF(boolean.Xor(boolean.Lift(p), boolean.Lift(q))))
}

// Mul returns p·q.
func (p *Poly) Mul(b *budget.Budget, q *Poly) *Poly {
	m := dd.New(b)
	return freeze(m, m.CompileANF(boolean.And(boolean.Lift(p), boolean.Lift(q))))
}

// Substitute replaces atoms in p, all at once.
func (p *Poly) Substitute(b *budget.Budget, with map[boolean.Atom]*boolean.Formula) *Poly {
	return Of(b, boolean.Substitute(b, p.Formula(b), with))
}
