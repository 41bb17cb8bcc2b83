package baumslag

import (
	"dyadic/algebra/budget"
	"dyadic/algebra/circuit"
)

// An affine is an element a^r t^m of the subgroup BS(1,2) = ⟨a, t | t⁻¹at = a²⟩,
// where r = u·2^twos may be a fraction: a^(1/2) is t a t⁻¹. If r is 0, so are u
// and twos. The zero affine is the identity.
type affine struct{ u, twos, m circuit.Int }

// sure returns the result of an operation whose operands are known to be fit.
func sure(x circuit.Int, err error) circuit.Int {
	if err != nil {
		panic("baumslag: " + err.Error())
	}
	return x
}

// newAffine returns a^(u·2^twos) t^m. It makes a short u odd, which keeps it short.
func newAffine(b *budget.Budget, u, twos, m circuit.Int) affine {
	if u.Sign() == 0 {
		return affine{m: m}
	}
	if n, _ := u.Int64(); n%2 == 0 && u.Short() {
		more := sure(u.Valuation(b))
		u, twos = sure(u.Shr(b, more)), twos.Add(b, more)
	}
	return affine{u, twos, m}
}

// powerOfA returns a^n.
func powerOfA(b *budget.Budget, n circuit.Int) affine {
	return newAffine(b, n, circuit.Int{}, circuit.Int{})
}

func (g *affine) isIdentity() bool { return g.u == circuit.Int{} && g.m == circuit.Int{} }

// mul uses a^r t^m a^s t^n = a^(r + s·2^-m) t^(m+n).
func (g affine) mul(b *budget.Budget, h affine) affine {
	m := g.m.Add(b, h.m)
	if h.u.Sign() == 0 {
		return affine{g.u, g.twos, m}
	}
	if h.twos = h.twos.Sub(b, g.m); g.u.Sign() == 0 {
		return affine{h.u, h.twos, m}
	}
	switch g.twos.Cmp(b, h.twos) {
	case 0:
		return newAffine(b, g.u.Add(b, h.u), g.twos, m)
	case 1:
		g, h = h, g
	}
	return affine{g.u.Add(b, sure(h.u.Shl(b, h.twos.Sub(b, g.twos)))), g.twos, m}
}

func (g affine) inverse(b *budget.Budget) affine {
	if g.u.Sign() == 0 {
		return affine{m: g.m.Neg(b)}
	}
	return affine{g.u.Neg(b), g.twos.Add(b, g.m), g.m.Neg(b)}
}

// pow returns g^n for n > 0. The exponent of a is a geometric series.
func (g affine) pow(b *budget.Budget, n circuit.Int) affine {
	switch {
	case g.u.Sign() == 0:
		return affine{m: g.m.Mul(b, n)}
	case g.m.Sign() == 0:
		return newAffine(b, g.u.Mul(b, n), g.twos, g.m)
	case g.m.Sign() > 0:
		return g.inverse(b).pow(b, n).inverse(b)
	}
	one, m := circuit.FromInt64(1), g.m.Mul(b, n)
	belowPower := func(e circuit.Int) circuit.Int { return sure(one.Shl(b, e.Neg(b))).Sub(b, one) }
	return affine{sure(g.u.Mul(b, belowPower(m)).Quo(b, belowPower(g.m))), g.twos, m}
}

// conjugate returns b^-e g b^e for e = ±1, if that lies in BS(1,2): b⁻¹ a^n b is
// t^n, and b t^n b⁻¹ is a^n.
func (g affine) conjugate(b *budget.Budget, e int8) (affine, bool) {
	switch {
	case e < 0 && g.u.Sign() == 0:
		return powerOfA(b, g.m), true
	case e > 0 && g.m.Sign() == 0 && g.isWhole(b):
		return affine{m: sure(g.u.Shl(b, g.twos))}, true
	}
	return affine{}, false
}

// isWhole reports whether the exponent of a is an integer.
func (g affine) isWhole(b *budget.Budget) bool {
	return g.twos.Sign() >= 0 || sure(g.u.Valuation(b)).Cmp(b, g.twos.Neg(b)) >= 0
}
