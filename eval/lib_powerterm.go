package eval

import (
	"iter"
	"math/big"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/powerterm"
	"dyadic/algebra/trace"
	"dyadic/internal/value"
)

func init() {
	define(sectionPolynomials, builtin{
		signature: "pt(S, U)",
		doc: "The power term S.P_U: the conjunction of the atoms in `S` and the disjunction of those in `U`. " +
			"The lists must be disjoint and not both empty, and `U` must not have exactly one atom. " +
			"On power terms `+` cancels equal terms and `*` applies the 24 multiplication rules.",
		examples: []example{{"anf(pt([c], [a, b]))", "a*b*c + a*c + b*c"}, {"pt([a, d], []) * pt([], [a, b])", "pt([a, d], [])"}},
		run:      newPowerTerm,
	}, builtin{
		signature: "ptp(f, multiply=true)",
		doc: "A power term polynomial equal to `f`, or to the conjunction of a list. " +
			"A clause takes at most three terms; clauses are multiplied in a good order, and each product is shortened. " +
			"With `multiply=false` it is a product with one factor for each clause or other conjunct.",
		examples: []example{
			{"ptp(~a | b | c)", "1 + pt([a], []) + pt([a], [b, c])"},
			{"ptp((a | b) & (~b | ~c), multiply=false)", "pt([], [a, b]) * (1 + pt([b, c], []))"},
		},
		explains: true,
		run:      powerTermPolynomial,
	}, builtin{
		signature: "shorten(p, exact=false)",
		doc: "An equal power term polynomial with fewer terms, if one is found. With `exact=true` it has the fewest. " +
			"That is always proved for up to 5 atoms, and beyond them where the result is small; otherwise it is a LimitError.",
		examples: []example{{"shorten(pt([a], []) + pt([b], []) + pt([a, b], []))", "pt([], [a, b])"}},
		explains: true,
		run:      shorten,
	}, builtin{
		signature: "expand(t, V)",
		doc:       "The power term `t` split along the atoms `V`, which are some but not all of its U.",
		examples:  []example{{"expand(pt([], [a, b, c]), [c])", "pt([], [a, b]) + pt([c], []) + pt([c], [a, b])"}},
		explains:  true,
		run:       expandTerm,
	})
}

func init() {
	defineKind(kind[*powerterm.Poly]{
		name:    "a power term polynomial",
		length:  func(_ *budget.Budget, p *powerterm.Poly) *big.Int { return big.NewInt(int64(p.Len())) },
		element: func(_ *budget.Budget, p *powerterm.Poly, i *big.Int) value.Value { return p.At(int(i.Int64())) },
		items:   func(_ *budget.Budget, p *powerterm.Poly) iter.Seq[value.Value] { return powerTermParts(p.Len(), p.At) },
		subs: func(t *thread, p *powerterm.Poly, with *substitution) value.Value {
			return p.Substitute(t.b, t.replacements(p, with))
		},
	})
	defineKind(kind[*powerterm.Product]{
		name:    "a product of power term polynomials",
		length:  func(_ *budget.Budget, p *powerterm.Product) *big.Int { return big.NewInt(int64(len(p.Factors()))) },
		element: func(_ *budget.Budget, p *powerterm.Product, i *big.Int) value.Value { return p.Factors()[i.Int64()] },
		items: func(_ *budget.Budget, p *powerterm.Product) iter.Seq[value.Value] {
			return powerTermParts(len(p.Factors()), func(i int) *powerterm.Poly { return p.Factors()[i] })
		},
		subs: func(t *thread, p *powerterm.Product, with *substitution) value.Value {
			factors := slices.Clone(p.Factors())
			for i, factor := range factors {
				factors[i] = factor.Substitute(t.b, t.replacements(factor, with))
			}
			return powerterm.NewProduct(factors...)
		},
	})
	formRules = append(formRules, powerTermRule)
}

func powerTermParts(n int, at func(int) *powerterm.Poly) iter.Seq[value.Value] {
	return func(yield func(value.Value) bool) {
		for i := 0; i < n && yield(at(i)); i++ {
		}
	}
}

func newPowerTerm(c *call) value.Value {
	p, err := powerterm.New(c.b, c.atoms("S"), c.atoms("U"))
	if err != nil {
		fail(valueError, "%v", err)
	}
	return p
}

// conjunction returns a Boolean argument, or the conjunction of a list of them.
func (c *call) conjunction(name string) boolean.Value {
	if !isA[value.List](c.get(name)) {
		return c.boolean(name)
	}
	var members []*boolean.Formula
	for _, f := range c.booleans(name) {
		members = append(members, boolean.Lift(f))
	}
	return boolean.And(members...)
}

func powerTermPolynomial(c *call) value.Value {
	if c.flag("multiply") {
		return powerterm.Of(c.b, c.conjunction("f"), c.steps)
	}
	return powerterm.Factored(c.b, c.conjunction("f"), c.steps)
}

func shorten(c *call) value.Value {
	exact, p := c.flag("exact"), powerterm.Of(c.b, c.boolean("p"), nil)
	if exact {
		return p.Shortest(c.b, c.steps)
	}
	return p.Shorten(c.b, c.steps)
}

func expandTerm(c *call) value.Value {
	along := c.atoms("V")
	p, err := powerterm.Of(c.b, c.boolean("t"), nil).Expand(c.b, along, c.steps)
	if err != nil {
		fail(valueError, "%v", err)
	}
	return p
}

// powerTermRule keeps a factored product factored under *, and multiplies it out
// for any other connective.
func powerTermRule(b *budget.Budget, steps *trace.Trace, op boolean.Op, args ...boolean.Value) boolean.Value {
	factored := false
	for _, f := range args {
		if isA[*powerterm.Product](f) {
			factored = true
		} else if isForm(f) && !isA[*powerterm.Poly](f) {
			return nil
		}
	}
	if factored && op == boolean.OpAnd {
		return powerterm.Factored(b, connect(op, args...), steps)
	}
	steps.Name("Power term arithmetic")
	operands := make([]*powerterm.Poly, len(args))
	for i, f := range args {
		operands[i] = powerterm.Of(b, f, steps)
	}
	return booleanRing[*powerterm.Poly]{
		one: powerterm.Of(b, boolean.Const(true), nil),
		add: func(p, q *powerterm.Poly) *powerterm.Poly { return p.Add(b, q, steps) },
		mul: func(p, q *powerterm.Poly) *powerterm.Poly { return p.Mul(b, q, steps) },
	}.connect(op, operands)
}
