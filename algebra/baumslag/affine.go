package baumslag

import (
	"dyadic/algebra/budget"
	"dyadic/algebra/circuit"
)

// An affine is an element a^r t^m of the subgroup BS(1,2) = ⟨a, t | t⁻¹at = a²⟩,
// where r = odd·2^twos may be a fraction: a^(1/2) is t a t⁻¹. If r is 0, so are
// odd and twos. The zero affine is the identity.
type affine struct{ odd, twos, m circuit.Int }

// sure returns the result of an operation whose operands are known to be fit.
func sure(x circuit.Int, err error) circuit.Int {
	if err != nil {
		panic("baumslag: " + err.Error())
	}
	return x
}

// newAffine returns a^(u·2^twos) t^m.
func newAffine(b *budget.Budget, u, twos, m circuit.Int) affine {
	if u.Sign() == 0 {
		return affine{m: m}
	}
	if more := sure(u.Valuation(b)); more.Sign() != 0 {
		u, twos = sure(u.Shr(b, more)), twos.Add(b, more)
	}
	return affine{u, twos, m}
}

// powerOfA returns a^n.
func powerOfA(b *budget.Budget, n circuit.Int) affine {
	return newAffine(b, n, circuit.Int{}, circuit.Int{})
}

func (g affine) isIdentity() bool { return g.odd.Sign() == 0 && g.m.Sign() == 0 }

// mul uses a^r t^m a^s t^n = a^(r + s·2^-m) t^(m+n).
func (g affine) mul(b *budget.Budget, h affine) affine {
	m := g.m.Add(b, h.m)
	if h.odd.Sign() == 0 {
		return affine{g.odd, g.twos, m}
	}
	if h.twos = h.twos.Sub(b, g.m); g.odd.Sign() == 0 {
		return affine{h.odd, h.twos, m}
	}
	switch g.twos.Cmp(b, h.twos) {
	case 0:
		return newAffine(b, g.odd.Add(b, h.odd), g.twos, m)
	case 1:
		g, h = h, g
	}
	return affine{g.odd.Add(b, sure(h.odd.Shl(b, h.twos.Sub(b, g.twos)))), g.twos, m}
}

func (g affine) inverse(b *budget.Budget) affine {
	if g.odd.Sign() == 0 {
		return affine{m: g.m.Neg(b)}
	}
	return affine{g.odd.Neg(b), g.twos.Add(b, g.m), g.m.Neg(b)}
}

// pow returns g^n for n > 0. The exponent of a is a geometric series.
func (g affine) pow(b *budget.Budget, n circuit.Int) affine {
	switch {
	case g.odd.Sign() == 0:
		return affine{m: g.m.Mul(b, n)}
	case g.m.Sign() == 0:
		return newAffine(b, g.odd.Mul(b, n), g.twos, g.m)
	case g.m.Sign() > 0:
		return g.inverse(b).pow(b, n).inverse(b)
	}
	one, m := circuit.FromInt64(1), g.m.Mul(b, n)
	belowPower := func(e circuit.Int) circuit.Int { return sure(one.Shl(b, e.Neg(b))).Sub(b, one) }
	return affine{sure(g.odd.Mul(b, belowPower(m)).Quo(b, belowPower(g.m))), g.twos, m}
}

// conjugate returns b^-e g b^e for e = ±1, if that lies in BS(1,2): b⁻¹ a^n b is
// t^n, and b t^n b⁻¹ is a^n.
func (g affine) conjugate(b *budget.Budget, e int8) (affine, bool) {
	switch {
	case e < 0 && g.odd.Sign() == 0:
		return powerOfA(b, g.m), true
	case e > 0 && g.m.Sign() == 0 && g.twos.Sign() >= 0:
		return affine{m: sure(g.odd.Shl(b, g.twos))}, true
	}
	return affine{}, false
}
