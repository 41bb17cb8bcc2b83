package eval

import (
	"math/big"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/circuit"
	"dyadic/algebra/logic"
	"dyadic/algebra/prime"
	"dyadic/algebra/source"
	"dyadic/internal/value"
)

// quantifierRules are asked first by exists and forall, whose arguments are named
// x and f. A rule returns nil to leave the call to the propositional quantifier.
var quantifierRules []func(c *call, universal bool) value.Value

// decisionGuards see each argument of a propositional decision, model, count or
// derivative. A guard refuses one whose atoms are not independent of each other.
var decisionGuards []func(c *call, name string, f boolean.Value)

func init() {
	define(sectionLogic, builtin{
		signature: "nand(values…)",
		doc:       "The negated conjunction of Boolean values, or of the members of one list.",
		examples:  []example{{"nand(a, b)", "~(a & b)"}},
		run:       func(c *call) value.Value { return boolean.Not(boolean.And(gateInputs(c)...)) },
	}, builtin{
		signature: "nor(values…)",
		doc:       "The negated disjunction of Boolean values, or of the members of one list.",
		examples:  []example{{"nor(a, b, c)", "~(a | b | c)"}},
		run:       func(c *call) value.Value { return boolean.Not(boolean.Or(gateInputs(c)...)) },
	}, builtin{
		signature: "ite(c, t, e)",
		doc:       "The formula \"if `c` then `t` else `e`\" of three Boolean values.",
		examples:  []example{{"pdnf(ite(a, b, c))", "a & b | ~a & c | b & c"}},
		run: func(c *call) value.Value {
			return boolean.Ite(boolean.Lift(c.boolean("c")), boolean.Lift(c.boolean("t")), boolean.Lift(c.boolean("e")))
		},
	}, builtin{
		signature: "minterms(atoms, rows)",
		doc:       "The DNF that is true on those rows of the truth table, counted from 0. The first atom is the highest bit.",
		examples:  []example{{"minterms([a, b], [1, 2])", "a & ~b | ~a & b"}},
		run:       minterms,
	})
}

func init() {
	define(sectionLogic, builtin{
		signature: "implies(f, g)",
		doc:       "Whether `g` is true wherever `f` is. The operator `->` builds the formula instead.",
		examples:  []example{{"implies(a & b, a | c)", "true"}},
		run:       func(c *call) value.Value { return boolean.Const(logic.Implies(c.b, c.decided("f"), c.decided("g"))) },
	}, builtin{
		signature: "valid(f)",
		doc:       "Whether `f` is true under every assignment.",
		examples:  []example{{"valid((a -> b) | (b -> a))", "true"}},
		run:       func(c *call) value.Value { return boolean.Const(logic.Valid(c.b, c.decided("f"))) },
	}, builtin{
		signature: "satisfiable(f)",
		doc:       "Whether `f` is true under some assignment.",
		examples:  []example{{"satisfiable(a & (a -> b) & ~b)", "false"}},
		run:       func(c *call) value.Value { return boolean.Const(logic.Satisfiable(c.b, c.decided("f"))) },
	}, builtin{
		signature: "model(f)",
		doc: "An assignment that makes `f` true, as a map from its atoms to 0 and 1, or `none`. " +
			"It is the first true row of the truth table, unless `f` has more than 30 atoms and that row is hard to find.",
		examples: []example{{"model((a | b) & (b -> c))", "{a: 0, b: 1, c: 1}"}, {"model(a & ~a) == none", "true"}},
		run:      leastModel,
	}, builtin{
		signature: "count(f, over=…)",
		doc: "The number of assignments that make `f` true. They assign the atoms in `over`, by default `atoms(f)`, " +
			"which must include all on which `f` depends.",
		examples: []example{{"count(a | b)", "3"}, {"count(a | b, over=[a, b, c])", "6"}},
		run:      countModels,
	}, builtin{
		signature: "exists(x, f)",
		doc: "The function that is true where some value of `x`, an atom or a list of atoms, makes `f` true. " +
			"In a first-order formula it binds the term variable `x`.",
		examples: []example{{"exists(b, a & b | ~b & c)", "a | c"}},
		run:      func(c *call) value.Value { return quantifyAtoms(c, false) },
	}, builtin{
		signature: "forall(x, f)",
		doc: "The function that is true where every value of `x`, an atom or a list of atoms, makes `f` true. " +
			"In a first-order formula it binds the term variable `x`.",
		examples: []example{{"forall(b, a & b | ~b & c)", "a & c"}},
		run:      func(c *call) value.Value { return quantifyAtoms(c, true) },
	}, builtin{
		signature: "derivative(f, x)",
		doc:       "The function that is true where negating the atom `x` changes `f`. A list of atoms is negated all at once, which gives the vectorial derivative.",
		examples:  []example{{"derivative(a & b | c, a)", "b & ~c"}, {"derivative(a & b, [a, b])", "a + b + 1"}},
		run: func(c *call) value.Value {
			f := c.decided("f")
			return primeLike(c.b, f, logic.Derivative(c.b, f, c.atoms("x")))
		},
	})
}

// decided returns a Boolean argument whose atoms may be taken as independent.
func (c *call) decided(name string) boolean.Value {
	f := c.boolean(name)
	for _, guard := range decisionGuards {
		guard(c, name, f)
	}
	return f
}

func gateInputs(c *call) []*boolean.Formula {
	list := c.list("values")
	if len(list) == 1 && isA[value.List](list[0]) {
		list = value.Plain(list[0]).(value.List)
	}
	return convertAll(c, "values", "Boolean values", list, func(v value.Value) (*boolean.Formula, bool) {
		f, ok := asBoolean(v)
		if !ok {
			return nil, false
		}
		return boolean.Lift(f), true
	})
}

func minterms(c *call) value.Value {
	atoms := c.atoms("atoms")
	numbers := each(c, "rows", "a list of integers", func(v value.Value) (circuit.Int, bool) {
		n, ok := v.(circuit.Int)
		return n, ok
	})
	c.b.Reserve(len(numbers), 4*len(atoms)+24)
	rows, lits := make([][]boolean.Lit, len(numbers)), make([]boolean.Lit, len(numbers)*len(atoms))
	bits := new(big.Int)
	for i, n := range numbers {
		c.b.Tick()
		if !rowBits(c.b, n, bits) || bits.Sign() < 0 || bits.BitLen() > len(atoms) {
			c.refuse("rows", valueError, "a table of %s has the rows 0 to 2^%d - 1, and no row %s", plural(len(atoms), "atom"), len(atoms), source.Brief(c.b, n))
		}
		rows[i], lits = lits[:len(atoms):len(atoms)], lits[len(atoms):]
		for k := range atoms {
			rows[i][k] = boolean.NewLit(k, bits.Bit(len(atoms)-1-k) == 0)
		}
	}
	return boolean.NewNormal(c.b, boolean.DNF, atoms, rows)
}

// rowBits sets bits to n, and reports whether n can be written out.
func rowBits(b *budget.Budget, n circuit.Int, bits *big.Int) bool {
	if small, ok := n.Int64(); ok {
		bits.SetInt64(small)
		return true
	}
	large, ok := n.Big(b)
	if ok {
		bits.Set(large)
	}
	return ok
}

func leastModel(c *call) value.Value {
	model, ok := logic.Model(c.b, c.decided("f"))
	if !ok {
		return value.None{Why: "no assignment makes it true"}
	}
	return assignment(c.b, model)
}

func countModels(c *call) value.Value {
	f := c.decided("f")
	var over []boolean.Atom
	if c.has("over") {
		over = c.atoms("over")
	}
	n, err := logic.Count(c.b, f, over)
	if err != nil {
		c.refuse("over", valueError, "%v", err)
	}
	return bigInteger(c.b, n)
}

func quantifyAtoms(c *call, universal bool) value.Value {
	for _, rule := range quantifierRules {
		if v := rule(c, universal); v != nil {
			return v
		}
	}
	xs, f := c.atoms("x"), c.boolean("f")
	if universal {
		return primeLike(c.b, f, logic.Forall(c.b, xs, f))
	}
	return primeLike(c.b, f, logic.Exists(c.b, xs, f))
}

// primeLike returns result as a prime form if operand is one.
func primeLike(b *budget.Budget, operand, result boolean.Value) boolean.Value {
	if form, ok := operand.(*prime.Form); ok {
		return prime.Of(b, result, form.Junction())
	}
	return result
}
