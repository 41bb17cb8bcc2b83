package eval

import (
	"iter"
	"math/big"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/poly"
	"dyadic/algebra/trace"
	"dyadic/internal/value"
)

func init() {
	define(sectionPolynomials, builtin{
		signature: `anf(f, method="auto")`,
		doc: "The algebraic normal form of `f`: its polynomial over GF(2), in which `+` is exclusive or. " +
			"`len`, `degree`, indexing and `==` work even when the monomials are too many to list. " +
			"The methods `\"direct\"` (multiplying out) and `\"table\"` (the Möbius transform) give the same result, and are there for `explain`.",
		examples: []example{{"anf(a | b)", "a*b + a + b"}, {"len(anf(any([x[i] for i in 1..200]))) == 2^200 - 1", "true"}},
		explains: true,
		run:      algebraicNormalForm,
	}, builtin{
		signature: "degree(p)",
		doc:       "The most atoms in a monomial of the polynomial of `p`. It is -1 for 0.",
		examples:  []example{{"degree(a*b + c)", "2"}, {"degree(a & ~a)", "-1"}},
		run:       func(c *call) value.Value { return integer(poly.Of(c.b, c.boolean("p")).Degree(c.b)) },
	})
	defineKind(kind[*poly.Poly]{
		name:   "a polynomial",
		length: func(b *budget.Budget, p *poly.Poly) *big.Int { return p.Len(b) },
		items: func(b *budget.Budget, p *poly.Poly) iter.Seq[value.Value] {
			return monomials(b, p, new(big.Int))
		},
		element: func(b *budget.Budget, p *poly.Poly, i *big.Int) value.Value {
			for monomial := range monomials(b, p, i) {
				return monomial
			}
			panic("eval: a polynomial has fewer monomials than its length")
		},
		subs: func(t *thread, p *poly.Poly, with *substitution) value.Value {
			return p.Substitute(t.b, t.replacements(p, with))
		},
	})
	formRules = append(formRules, polynomialRule)
	operatorRules = append(operatorRules, polynomialEquality)
}

func algebraicNormalForm(c *call) value.Value {
	f, method := c.boolean("f"), c.choice("method", "auto", "direct", "table")
	switch {
	case method == "table":
		return poly.ByTable(c.b, f, c.steps)
	case method == "direct" || c.steps != nil:
		return poly.Direct(c.b, f, c.steps)
	}
	return poly.Of(c.b, f)
}

func polynomialEquality(t *thread, o operation) value.Value {
	if o.op != "==" {
		return nil
	}
	for _, pair := range [][2]value.Value{{o.x, o.y}, {o.y, o.x}} {
		p, isPoly := pair[0].(*poly.Poly)
		if f, ok := asBoolean(pair[1]); ok && isPoly {
			return boolean.Const(p.Equal(t.b, f))
		}
	}
	return nil
}

// monomials yields each monomial of p as a polynomial of its own.
func monomials(b *budget.Budget, p *poly.Poly, from *big.Int) iter.Seq[value.Value] {
	return func(yield func(value.Value) bool) {
		atoms := p.Atoms(b)
		for monomial := range p.Monomials(b, from) {
			factors := make([]*boolean.Formula, len(monomial))
			for i, l := range monomial {
				factors[i] = boolean.Var(atoms[l.Index()])
			}
			if !yield(poly.Of(b, boolean.And(factors...))) {
				return
			}
		}
	}
}

func polynomialRule(b *budget.Budget, _ *trace.Trace, op boolean.Op, args ...boolean.Value) boolean.Value {
	operands := make([]*poly.Poly, len(args))
	for i, f := range args {
		if isForm(f) && !isA[*poly.Poly](f) {
			return nil
		}
		operands[i] = poly.Of(b, f)
	}
	return booleanRing[*poly.Poly]{
		one: poly.Of(b, boolean.Const(true)),
		add: func(p, q *poly.Poly) *poly.Poly { return p.Add(b, q) },
		mul: func(p, q *poly.Poly) *poly.Poly { return p.Mul(b, q) },
	}.connect(op, operands)
}

// A booleanRing has the sum and product of one form, and gets every connective from them.
type booleanRing[T any] struct {
	one      T
	add, mul func(x, y T) T
}

func (r booleanRing[T]) connect(op boolean.Op, args []T) T {
	x, y := args[0], args[len(args)-1]
	switch op {
	case boolean.OpNot:
		return r.add(x, r.one)
	case boolean.OpAnd:
		return r.mul(x, y)
	case boolean.OpXor:
		return r.add(x, y)
	case boolean.OpOr:
		return r.add(r.add(x, y), r.mul(x, y))
	case boolean.OpImplies:
		return r.add(r.add(x, r.one), r.mul(x, y))
	default:
		return r.add(r.add(x, r.one), y)
	}
}
