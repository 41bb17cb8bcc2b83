package eval

import (
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/firstorder"
	"dyadic/algebra/poly"
	"dyadic/algebra/source"
	"dyadic/algebra/unify"
	"dyadic/internal/value"
	"dyadic/internal/view"
)

func init() {
	define(sectionUnification, builtin{
		signature: `unify(eqs, vars=…, given=[], method="boole", solution=…)`,
		doc: "A reproductive most general unifier of an equation or a list of equations, or `none`. " +
			"Its values are polynomials in the same atoms, and a variable that maps to itself is left out. " +
			"`vars` lists the variables in the order of elimination, and the other atoms are constants. " +
			"Without it every atom outside `given` is a variable, and the order is chosen for a small answer. " +
			"`given` lists equations that the constants satisfy. " +
			"`method=\"lowenheim\"` builds the unifier from one `solution`, which is found if it is left out.",
		examples: []example{
			{"unify(x*y + z =? 0)", "{z: x*y}"},
			{"unify(x | y =? a, vars=[x, y])", "{x: a*x*y + a*y + a, y: a*y}"},
			{`unify(x =? y, method="lowenheim", solution={x: 0, y: 0})`, "{x: x*y, y: x*y}"},
			{"unify(delta(x) =? y)", "{y: delta(x)}"},
		},
		explains: true,
		run:      mostGeneralUnifier,
	}, builtin{
		signature: "solve(eqs, vars=…, given=[])",
		doc:       "One solution of the equations, which gives each variable a polynomial in the constants, or `none`. The options are those of `unify`.",
		examples:  []example{{"solve(x | y =? a, vars=[x, y])", "{x: a, y: 0}"}},
		explains:  true,
		run:       func(c *call) value.Value { return c.unifier(must(unify.Solve(c.b, c.problem(), c.steps))) },
	}, builtin{
		signature: "condition(eqs, vars=…)",
		doc:       "The formula in the constants that is true exactly when the equations can be solved for `vars`.",
		examples:  []example{{"condition(a*x =? b, vars=[x])", "a | ~b"}},
		explains:  true,
		run:       func(c *call) value.Value { return must(unify.Condition(c.b, c.problem(), c.steps)) },
	}, builtin{
		signature: "basis(generators, given=[])",
		doc: "The orthogonal basis of the Boolean ring with those generators and the relations in `given`: " +
			"the products of one literal of each generator that are not 0 in it, in the order of the components of a DNF.",
		examples: []example{{"basis([a, b], given=[a*b =? 0])", "[a & ~b, ~a & b, ~a & ~b]"}},
		explains: true,
		run:      orthogonalBasis,
	}, builtin{
		signature: "coordinates(t, generators, given=[])",
		doc:       "The vector of 0s and 1s that says which elements of `basis(generators, given=given)` sum to `t`.",
		examples:  []example{{"coordinates(a + b, [a, b], given=[a*b =? 0])", "[1, 1, 0]"}},
		explains:  true,
		run:       basisCoordinates,
	})
}

func init() {
	define(sectionUnification, builtin{
		signature: "delta(t)",
		doc: "The derivative δ of a term of a Boolean differential ring, in flat normal form. " +
			"`zeta` is the constant with `delta(zeta) == 1`. `δ` and `ζ` are accepted too.",
		examples: []example{{"delta(x*y)", "x*delta(y) + delta(x)*y + delta(x)*delta(y)"}, {"delta(zeta)", "1"}},
		explains: true,
		run:      func(c *call) value.Value { return typed(unify.Delta(c.b, c.boolean("t"), c.steps)) },
	}, builtin{
		signature: "flat(t)",
		doc:       "The flat normal form of a differential term: its polynomial in the atoms `x`, `delta(x)` and `zeta`. Equal terms have the same one.",
		examples:  []example{{"flat(delta(x*zeta) + delta(x)*zeta + delta(x))", "x"}},
		explains:  true,
		run:       func(c *call) value.Value { return unify.Flat(c.b, c.boolean("t"), c.steps) },
	}, builtin{
		signature: "split(t)",
		doc:       "The one pair `[A, B]` with `t == A*zeta + B` in which the derivatives of `A` and `B` are 0.",
		examples:  []example{{"split(x)", "[delta(x), delta(x)*zeta + x]"}},
		explains:  true,
		run: func(c *call) value.Value {
			slope, intercept, err := unify.Split(c.b, c.boolean("t"), c.steps)
			return typed(value.List{slope, intercept}, err)
		},
	})
}

// ringEquations returns equations between terms of a ring, which have no quantifier.
func (c *call) ringEquations(name string) []unify.Equation {
	equations := c.equations(name)
	converted := make([]unify.Equation, len(equations))
	for i, e := range equations {
		converted[i] = unify.Equation(e)
	}
	guardFirstOrder(c, name, failing(equations))
	return converted
}

// problem gathers the arguments eqs, vars and, if the built-in has it, given.
func (c *call) problem() unify.Problem {
	p := unify.Problem{Equations: c.ringEquations("eqs")}
	if c.builtin.param("given") >= 0 {
		p.Given = c.ringEquations("given")
	}
	inTerms := slices.DeleteFunc(firstorder.Parts(c.b, failing(c.equations("eqs"))), isFirstOrder)
	if c.has("vars") {
		p.Variables = c.atoms("vars")
		inTerms = common(c.b, p.Variables, inTerms)
	}
	if len(inTerms) > 0 {
		c.refuse("eqs", typeError, "%v is a term variable, and %s solves for Boolean atoms; use unifiers(…), or leave %[1]v out of vars", inTerms[0], c.builtin.name)
	}
	return p
}

func mostGeneralUnifier(c *call) value.Value {
	p := c.problem()
	if c.choice("method", "boole", "lowenheim") == "lowenheim" {
		return c.unifier(must(unify.Lowenheim(c.b, p, c.proposedSolution(), c.steps)))
	}
	if c.has("solution") {
		c.refuse("solution", valueError, `only Löwenheim's formula starts from a solution; add method="lowenheim"`)
	}
	return c.unifier(must(unify.Boole(c.b, p, c.steps)))
}

// proposedSolution returns nil if the argument is left out.
func (c *call) proposedSolution() map[boolean.Atom]boolean.Value {
	if !c.has("solution") {
		return nil
	}
	solution := map[boolean.Atom]boolean.Value{}
	for key, v := range c.mapping("solution").All() {
		x, isAtom := asAtom(c.b, key)
		f, isBoolean := asBoolean(v)
		if !isAtom || !isBoolean {
			c.wrong("solution", "a map from atoms to Boolean values", c.get("solution"))
		}
		c.refuseQuantifier("solution", f)
		solution[x] = f
	}
	return solution
}

// unifier returns the substitution of an answer, or a none that says why there is none.
func (c *call) unifier(a *unify.Answer) value.Value {
	if a.Bindings != nil {
		return atomMap(c.b, a.Bindings, func(p *poly.Poly) value.Value { return p })
	}
	if len(a.Condition.Atoms(c.b)) == 0 {
		return value.None{Why: "no values of the variables satisfy the equations"}
	}
	why := "the equations can be solved only where " + c.clipped(a.Condition)
	if len(a.Counterexample) > 0 {
		why += "; they fail for the constants " + c.clipped(assignment(c.b, a.Counterexample))
	}
	return value.None{Why: why}
}

// clipped returns as much of the text of v as suits a sentence.
func (t *thread) clipped(v value.Value) string {
	const longest = 400
	text, whole := source.Clip(t.b, v, longest)
	if !whole {
		text += "…"
	}
	return text
}

func (c *call) generators() []boolean.Atom {
	generators := boolean.SortAtoms(c.b, c.atoms("generators"))
	for _, a := range generators {
		if a.Kind() == boolean.Derived || a.Kind() == boolean.Constant {
			c.refuse("generators", typeError, "%v belongs to a differential ring, where a relation also binds its derivative; the generators must be free of delta and zeta", a)
		}
		if isFirstOrder(a) {
			c.refuseQuantifier("generators", boolean.Var(a))
		}
	}
	return generators
}

func orthogonalBasis(c *call) value.Value {
	generators := c.generators()
	elements := must(unify.Basis(c.b, generators, c.ringEquations("given"), c.steps))
	list := listFrom(elements, func(f *boolean.Formula) value.Value { return f })
	return value.Shown{Value: list, View: view.Basis{Generators: generators, Elements: elements}}
}

func basisCoordinates(c *call) value.Value {
	generators := c.generators()
	elements, coordinates, err := unify.Coordinates(c.b, c.boolean("t"), generators, c.ringEquations("given"), c.steps)
	bits := map[bool]value.Value{false: integer(0), true: integer(1)}
	list := listFrom(must(coordinates, err), func(bit bool) value.Value { return bits[bit] })
	return value.Shown{Value: list, View: view.Basis{Generators: generators, Elements: elements, Coordinates: coordinates}}
}
