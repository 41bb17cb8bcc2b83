package eval

import (
	"math"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/firstorder"
	"dyadic/algebra/logic"
	"dyadic/algebra/source"
	"dyadic/algebra/trace"
	"dyadic/internal/value"
)

func init() {
	declarations["symbol"] = func(name string) value.Value { return boolean.Var(firstorder.Symbol(name)) }
	quantifierRules = append(quantifierRules, quantifyDependents)
	decisionGuards = append(decisionGuards, guardFirstOrder)
	define(sectionUnification, builtin{
		signature: "unifiers(eqs)",
		doc: "A minimal complete list of the substitutions of terms for variables that solve first-order equations. " +
			"Predicates, functions and constants are declared with `symbol`, and every other name inside `p(…)` is a variable.",
		examples: []example{
			{"symbol p, a, b; unifiers(p(x) & ~p(a) & ~p(b) =? 0)", "[{x: a}, {x: b}]"},
			{"symbol p, f; unifiers(p(x) =? p(f(x)))", "[]"},
		},
		explains: true,
		run:      unifiers,
	}, builtin{
		signature: "skolemize(f)",
		doc: "A formula without quantifiers that is satisfiable exactly when `f` is. " +
			"The free variables of both are universal, and the new functions are written with `skolem`.",
		examples: []example{{"symbol q; skolemize(forall(x, exists(y, q(x, y))))", "q(x, skolem(1, x))"}},
		explains: true,
		run:      func(c *call) value.Value { return typed(firstorder.Skolemize(c.b, c.boolean("f"), c.steps)) },
	}, builtin{
		signature: "skolem(n, terms…)",
		doc:       "The `n`-th Skolem function applied to terms, as `skolemize` and `refute` write it. It differs from every declared symbol.",
		examples:  []example{{"symbol p; subs(p(x), {x: skolem(1, y)})", "p(skolem(1, y))"}},
		run: func(c *call) value.Value {
			return c.applySymbol(firstorder.Skolem(int(c.bounded("n", 1, math.MaxInt32/2))), c.list("terms"))
		},
	}, builtin{
		signature: "refute(f, copies=…)",
		doc: "Shows that a first-order formula is unsatisfiable, by unifying a product of the fewest copies of its Skolem form with 0. " +
			"Free variables are universal, and `x_2` is `x` in the second copy. The result is `none` if `copies` copies do not suffice, " +
			"which does not show that `f` is satisfiable. Without `copies` the search may go on until it is interrupted.",
		examples: []example{{"symbol p, a; refute(forall(x, p(x) & ~p(a)))", `{"copies": 1, "substitution": {x_1: a}}`}},
		explains: true,
		run:      func(c *call) value.Value { return searchCopies(c, "refutation", firstorder.Refute) },
	}, builtin{
		signature: "prove(f, copies=…)",
		doc: "Shows that a first-order formula is valid, by refuting its negation as `refute` does. Free variables are universal. " +
			"The result is `none` if `copies` copies do not suffice, which does not show that `f` can be false.",
		examples: []example{{"symbol p; prove(exists(x, p(x) -> forall(y, p(y)))).copies", "1"}},
		explains: true,
		run:      func(c *call) value.Value { return searchCopies(c, "proof", firstorder.Prove) },
	})
}

// typed turns an algebra function's error into a TypeError.
func typed[T any](v T, err error) T {
	if err != nil {
		fail(typeError, "%v", err)
	}
	return v
}

func isFirstOrder(a boolean.Atom) bool { return a.Kind() == boolean.FirstOrder }

// asSymbol takes what the statement "symbol" binds.
func asSymbol(v value.Value) (boolean.Atom, bool) {
	if f, ok := v.(*boolean.Formula); ok && f.Op() == boolean.OpAtom && firstorder.IsSymbol(f.Atom()) {
		return f.Atom(), true
	}
	return boolean.Atom{}, false
}

func (t *thread) applySymbol(symbol boolean.Atom, args value.List) value.Value {
	terms := make([]boolean.Atom, len(args))
	for i, arg := range args {
		f, ok := value.Plain(arg).(boolean.Value)
		if !ok {
			fail(typeError, "the symbol %v takes terms, not %s; a term is a variable, or a symbol with terms as its arguments", symbol, t.describeValue(arg))
		}
		terms[i] = typed(firstorder.Term(t.b, f))
	}
	return boolean.Var(typed(firstorder.Apply(t.b, symbol, terms...)))
}

// quantifyDependents quantifies x where other atoms depend on it: δ(x), which is
// quantified with it, and first-order atoms that hold it.
func quantifyDependents(c *call, universal bool) value.Value {
	listed, f := c.atoms("x"), c.boolean("f")
	atoms := f.Atoms(c.b)
	if !slices.ContainsFunc(atoms, func(a boolean.Atom) bool { return a.Kind() != boolean.Plain }) {
		return nil
	}
	c.checkRoles("f", f)
	inside := firstorder.Parts(c.b, f)
	xs := withDerivatives(c.b, listed, slices.Concat(atoms, inside))
	switch {
	case firstorder.HasQuantifier(c.b, f) || len(common(c.b, xs, inside)) > 0:
		return bindAll(c, universal, xs, f)
	case len(xs) == len(listed):
		return nil
	case universal:
		return logic.Forall(c.b, xs, f)
	}
	return logic.Exists(c.b, xs, f)
}

func bindAll(c *call, universal bool, xs []boolean.Atom, f boolean.Value) value.Value {
	quantifier := firstorder.Exists
	if universal {
		quantifier = firstorder.ForAll
	}
	for _, x := range slices.Backward(xs) {
		f = typed(firstorder.Quantify(c.b, quantifier, x, f))
	}
	return f
}

// withDerivatives returns xs and those of their derivatives that are among the atoms.
func withDerivatives(b *budget.Budget, xs, atoms []boolean.Atom) []boolean.Atom {
	derived := slices.DeleteFunc(atoms, func(a boolean.Atom) bool { return a.Kind() != boolean.Derived })
	if len(derived) == 0 {
		return xs
	}
	var wanted []boolean.Atom
	for _, x := range xs {
		b.Tick()
		if x.Kind() == boolean.Plain {
			wanted = append(wanted, x.Delta())
		}
	}
	return boolean.SortAtoms(b, append(common(b, wanted, boolean.SortAtoms(b, derived)), xs...))
}

// common returns those of xs that are among some sorted atoms.
func common(b *budget.Budget, xs, sorted []boolean.Atom) (both []boolean.Atom) {
	for _, x := range xs {
		b.Tick()
		if _, found := slices.BinarySearchFunc(sorted, x, boolean.Atom.Compare); found {
			both = append(both, x)
		}
	}
	return both
}

// guardFirstOrder refuses the propositional questions whose answer would be wrong
// for a first-order formula.
func guardFirstOrder(c *call, name string, f boolean.Value) {
	if !slices.ContainsFunc(f.Atoms(c.b), isFirstOrder) {
		return
	}
	c.checkRoles(name, f)
	c.refuseQuantifier(name, f)
	if c.builtin.name != "derivative" {
		return
	}
	if terms := common(c.b, c.atoms("x"), firstorder.Parts(c.b, f)); len(terms) > 0 {
		c.refuse("x", typeError, "%s stands inside a predicate, so it has no negation; name a Boolean atom of f", source.Brief(c.b, terms[0]))
	}
}

// checkRoles refuses clashes of arity, and Boolean atoms that are used as terms.
func (c *call) checkRoles(name string, f boolean.Value) {
	if err := firstorder.Check(c.b, f); err != nil {
		c.refuse(name, typeError, "%v", err)
	}
}

func (c *call) refuseQuantifier(name string, f boolean.Value) {
	if firstorder.HasQuantifier(c.b, f) {
		c.refuse(name, typeError, "%s is propositional, and %s has a quantifier over terms; use prove(…), refute(…) or ==, or remove the quantifiers with skolemize(…)",
			c.builtin.name, source.Brief(c.b, f))
	}
}

// equivalentByQuantifiers decides == for two values that differ as functions of
// their atoms, which settles it unless an atom is a quantified formula.
func (t *thread) equivalentByQuantifiers(f, g boolean.Value) bool {
	if !firstorder.HasQuantifier(t.b, f) && !firstorder.HasQuantifier(t.b, g) {
		return false
	}
	verdict := typed(firstorder.Decide(t.b, boolean.Xor(boolean.Lift(f), boolean.Lift(g))))
	if verdict == firstorder.Unknown {
		budget.Refuse("== has found neither a short proof that %s and %s are equivalent nor a small model in which they differ; search further with prove(f <-> g)",
			source.Brief(t.b, f), source.Brief(t.b, g))
	}
	return verdict == firstorder.Unsatisfiable
}

// equations returns an argument that is one equation or a list of them.
func (c *call) equations(name string) []value.Equation {
	const wanted = "an equation, written with =?, or a list of equations"
	if e, ok := c.get(name).(value.Equation); ok {
		return []value.Equation{e}
	}
	return each(c, name, wanted, func(v value.Value) (value.Equation, bool) {
		e, ok := v.(value.Equation)
		return e, ok
	})
}

// failing returns the formula that is true where one of the equations fails.
func failing(equations []value.Equation) *boolean.Formula {
	sums := make([]*boolean.Formula, len(equations))
	for i, e := range equations {
		sums[i] = boolean.Xor(boolean.Lift(e.Left), boolean.Lift(e.Right))
	}
	return boolean.Or(sums...)
}

func unifiers(c *call) value.Value {
	equations := c.equations("eqs")
	for _, e := range equations {
		for _, side := range []boolean.Value{e.Left, e.Right} {
			if x, ok := asAtom(c.b, side); ok && x.Kind() == boolean.Plain {
				c.refuse("eqs", typeError, "%v stands outside every predicate, so it is a Boolean atom and no term; "+
					"to unify terms write p(%[1]v) =? p(…), to solve for it use unify, and to keep it fixed declare it with symbol", x)
			}
		}
	}
	return listFrom(typed(firstorder.Unifiers(c.b, failing(equations), c.steps)), func(s firstorder.Substitution) value.Value { return termMap(c.b, s) })
}

func termMap(b *budget.Budget, s firstorder.Substitution) *value.Map {
	m := new(value.Map)
	for _, binding := range s {
		b.Tick()
		m.Put(binding.Variable, boolean.Var(binding.Variable), boolean.Var(binding.Term))
	}
	return m
}

func searchCopies(c *call, sought string, search func(*budget.Budget, boolean.Value, int, *trace.Trace) (*firstorder.Refutation, error)) value.Value {
	copies, why := 0, "no "+sought+" is found, and the Skolem form has no variables, so further copies are all the same"
	if c.has("copies") {
		copies = int(c.bounded("copies", 1, math.MaxInt32))
		why = "there is no " + sought + " within copies=" + source.Text(c.b, integer(copies)) + ", which leaves open whether more copies give one"
	}
	r := typed(search(c.b, c.boolean("f"), copies, c.steps))
	if r == nil {
		return value.None{Why: why}
	}
	return value.Shown{Value: record("copies", integer(len(r.Copies)), "substitution", termMap(c.b, r.Substitution)), View: r}
}
