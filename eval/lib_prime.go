package eval

import (
	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/prime"
	"dyadic/algebra/trace"
	"dyadic/internal/value"
)

func init() {
	formRules = append(formRules, keepPrime)
	define(sectionLogic, builtin{
		signature: "pdnf(f)",
		doc: "The prime disjunctive normal form of `f`: all its prime implicants. Every operator on PDNFs gives a PDNF again. " +
			"`len`, `volume`, indexing and `==` work even when the primes are too many to list.",
		examples: []example{{"pdnf(a & b | ~b & c)", "a & b | a & c | ~b & c"}, {"len(pdnf(sum([x[i] for i in 1..60])))", "576460752303423488"}},
		explains: true,
		run:      func(c *call) value.Value { return primeForm(c.b, c.steps, c.boolean("f"), boolean.DNF) },
	}, builtin{
		signature: "pcnf(f)",
		doc:       "The prime conjunctive normal form of `f`: all its prime implicates, the shortest clauses that follow from it. It is the dual of `pdnf`.",
		examples:  []example{{"pcnf((a -> b) & (b -> c))", "(~a | b) & (~a | c) & (~b | c)"}},
		explains:  true,
		run:       func(c *call) value.Value { return primeForm(c.b, c.steps, c.boolean("f"), boolean.CNF) },
	}, builtin{
		signature: "volume(d)",
		doc:       "The number of literals in a DNF or CNF. It is exact even when the components are too many to list.",
		examples:  []example{{"volume(pdnf(a & b | ~b & c))", "6"}},
		run:       formVolume,
	})
}

// primeForm takes the paper's road if there are steps to record.
func primeForm(b *budget.Budget, steps *trace.Trace, f boolean.Value, j boolean.Junction) *prime.Form {
	if steps != nil {
		f = prime.PProcedure(b, f, j, steps)
	}
	return prime.Of(b, f, j)
}

func formVolume(c *call) value.Value {
	for _, j := range []boolean.Junction{boolean.DNF, boolean.CNF} {
		if d, ok := prime.Written(c.b, c.boolean("d"), j); ok {
			return bigInteger(c.b, d.Volume(c.b))
		}
	}
	c.wrong("d", "a DNF or CNF (dnf, pdnf and their duals make one)", c.get("d"))
	return nil
}

// keepPrime makes a PDNF of PDNFs and a PCNF of PCNFs. OpAnd, OpOr and OpXor may
// have any number of operands.
func keepPrime(b *budget.Budget, steps *trace.Trace, op boolean.Op, args ...boolean.Value) boolean.Value {
	var first *prime.Form
	for _, v := range args {
		form, ok := v.(*prime.Form)
		switch {
		case !isForm(v):
		case !ok, first != nil && form.Junction() != first.Junction():
			return nil
		default:
			first = form
		}
	}
	if len(args) <= 2 {
		return primeForm(b, steps, connect(op, args...), first.Junction())
	}
	whole := byHalves(b, args, func(f, g boolean.Value) boolean.Value { return connect(op, f, g) })
	return primeForm(b, steps, whole, first.Junction())
}
