package eval

import (
	"math/big"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/prime"
	"dyadic/algebra/trace"
	"dyadic/internal/value"
)

func init() {
	formRules = append(formRules, keepTwoLevel)
	define(sectionLogic, builtin{
		signature: "dnf(f)",
		doc:       "A disjunctive normal form of `f`, by distribution. Repeated and contradictory conjunctions are dropped, and nothing else is reduced.",
		examples:  []example{{"dnf((a | b) & (a | c))", "a | a & b | a & c | b & c"}},
		explains:  true,
		run:       byProcedure(prime.Distribute, boolean.DNF),
	}, builtin{
		signature: "cnf(f)",
		doc:       "A conjunctive normal form of `f`, by distribution. Repeated and trivially true clauses are dropped, and nothing else is reduced.",
		examples:  []example{{"cnf(a & b | c)", "(a | c) & (b | c)"}},
		explains:  true,
		run:       byProcedure(prime.Distribute, boolean.CNF),
	}, builtin{
		signature: "m2dnf(f)",
		doc: "A pairwise minimal DNF of `f`, by the M-Procedure: no two of its conjunctions can be written shorter. " +
			"It need not be prime or minimum.",
		examples: []example{{"m2dnf(a & b | a & ~b | ~a & c)", "a | c"}},
		explains: true,
		run:      byProcedure(prime.MProcedure, boolean.DNF),
	}, builtin{
		signature: "m2cnf(f)",
		doc:       "A pairwise minimal CNF of `f`, by the M-Procedure: no two of its clauses can be written shorter.",
		examples:  []example{{"m2cnf((a | b) & (a | ~b) & (~a | c))", "a & c"}},
		explains:  true,
		run:       byProcedure(prime.MProcedure, boolean.CNF),
	}, builtin{
		signature: "pair(c1, c2)",
		doc: "Analyses two conjunctions, or two clauses, of literals. It gives a map: `case` is one of the nine case symbols, " +
			"`min` the pair's minimal form and `prim` its prime form. Two lone literals count as conjunctions.",
		examples: []example{{"pair(a & b, ~b & c)", `{"case": "N1PP", "min": a & b | ~b & c, "prim": a & b | a & c | ~b & c}`}},
		explains: true,
		run:      analysePair,
	}, builtin{
		signature: "cprimes(d)",
		doc: "The c-prime factors of a DNF or CNF as written: the consensus of each pair of components " +
			"that is minimal and clashes in exactly one atom.",
		examples: []example{{"cprimes(a & b | ~b & c)", "a & c"}},
		explains: true,
		run: func(c *call) value.Value {
			return prime.CPrimes(c.b, c.writtenForms("a DNF or CNF as written (dnf and cnf make one)", nil, "d")[0], c.steps)
		},
	}, builtin{
		signature: "covers(d, e)",
		doc: "Whether each component of `e` has all the literals of some component of `d`, both as written. " +
			"Formulas that can be read both ways count as DNFs. If `d` is a PDNF, this decides whether `e` implies `d`.",
		examples: []example{{"covers(a | b & c, a & b)", "true"}, {"covers(a & b | a & ~b, a)", "false"}},
		explains: true,
		run: func(c *call) value.Value {
			forms := c.writtenForms("two DNFs or two CNFs as written (dnf and cnf make them)", nil, "d", "e")
			return boolean.Const(prime.Covers(c.b, forms[0], forms[1], c.steps))
		},
	})
}

func byProcedure(procedure func(*budget.Budget, boolean.Value, boolean.Junction, *trace.Trace) *boolean.Normal, j boolean.Junction) func(*call) value.Value {
	return func(c *call) value.Value { return procedure(c.b, c.boolean("f"), j, c.steps) }
}

func analysePair(c *call) value.Value {
	lone := func(d boolean.TwoLevel) bool { return d.Len(c.b).Cmp(big.NewInt(1)) == 0 }
	forms := c.writtenForms("two conjunctions or two clauses of literals, none with an atom and its negation", lone, "c1", "c2")
	symbol, least, prim := prime.Pair(c.b, forms[0], forms[1], c.steps)
	return record("case", value.String(symbol), "min", least, "prim", prim)
}

// writtenForms reads the arguments as DNFs, or else as CNFs. fit, if it is not
// nil, must accept each of them.
func (c *call) writtenForms(wanted string, fit func(boolean.TwoLevel) bool, names ...string) []boolean.TwoLevel {
	furthest := 0
	for _, j := range []boolean.Junction{boolean.DNF, boolean.CNF} {
		var forms []boolean.TwoLevel
		for _, name := range names {
			d, ok := prime.Written(c.b, c.boolean(name), j)
			if !ok || fit != nil && !fit(d) {
				break
			}
			forms = append(forms, d)
		}
		if len(forms) == len(names) {
			return forms
		}
		furthest = max(furthest, len(forms))
	}
	c.refuse(names[furthest], valueError, "%s needs %s, but %s is %s", c.builtin.name, wanted, names[furthest], c.describeValue(c.get(names[furthest])))
	return nil
}

// keepTwoLevel makes a DNF of two DNFs and a CNF of two CNFs. Prime forms among
// themselves have a rule of their own.
func keepTwoLevel(b *budget.Budget, steps *trace.Trace, op boolean.Op, args ...boolean.Value) boolean.Value {
	forms := slices.DeleteFunc(slices.Clone(args), func(v boolean.Value) bool { return !isForm(v) })
	first, ok := forms[0].(boolean.TwoLevel)
	last, lastOK := forms[len(forms)-1].(boolean.TwoLevel)
	if op == boolean.OpNot || !ok || !lastOK || first.Junction() != last.Junction() || isA[*prime.Form](first) && isA[*prime.Form](last) {
		return nil
	}
	return prime.Combine(b, connect(op, args...), first.Junction(), steps)
}
