package eval

import (
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/cover"
	"dyadic/algebra/prime"
	"dyadic/algebra/trace"
	"dyadic/internal/value"
)

func init() {
	formRules = append(formRules, combineCovers)
	define(sectionLogic, builtin{
		signature: `mdnf(f, dontcare=0, by="terms", exact=true)`,
		doc: "A minimum DNF of `f`, with a proof that none is smaller: the fewest terms, and among those the fewest literals. " +
			"`by=\"literals\"` puts the literals first. Where `dontcare` is true, the result may have either value. " +
			"If a limit ends the search, the error gives the best size so far and a lower bound. " +
			"`exact=false` is quick and gives a cover by primes from which nothing can be left out, but which may not be the smallest.",
		examples: []example{
			{"mdnf(a & b | ~b & c | a & c)", "a & b | ~b & c"},
			{"mdnf(b & c, dontcare=~b & c)", "c"},
		},
		explains: true,
		run:      func(c *call) value.Value { return c.minimumForm(boolean.DNF) },
	}, builtin{
		signature: `mcnf(f, dontcare=0, by="terms", exact=true)`,
		doc: "A minimum CNF of `f`, with a proof that none is smaller: the fewest clauses, and among those the fewest literals. " +
			"The options are those of `mdnf`; `by=\"clauses\"` is another way to write `by=\"terms\"`.",
		examples: []example{{"mcnf(a & b | ~b & c)", "(a | ~b) & (b | c)"}},
		explains: true,
		run:      func(c *call) value.Value { return c.minimumForm(boolean.CNF) },
	}, builtin{
		signature: "essential(f, dontcare=0, form=…)",
		doc: "The essential primes of `f`: those that every cover by primes needs. " +
			"They are prime implicates if `f` has the form of a CNF, as `pcnf(f)` has, and otherwise prime implicants; " +
			"`form=\"dnf\"` or `form=\"cnf\"` decides it for any `f`. The other primes are never listed, so they may be very many.",
		examples: []example{
			{"essential(a & b | ~b & c | a & c)", "a & b | ~b & c"},
			{`essential(a & b | ~b & c, form="cnf")`, "(a | ~b) & (b | c)"},
		},
		run: essentialPrimes,
	})
}

func (c *call) minimumForm(j boolean.Junction) value.Value {
	f, measures := c.boolean("f"), []string{"terms", "literals"}
	if j == boolean.CNF {
		measures = append(measures, "clauses")
	}
	return cover.Minimum(c.b, f, j, cover.Options{
		DontCare:   c.boolean("dontcare"),
		ByLiterals: c.choice("by", measures...) == "literals",
		Quick:      !c.flag("exact"),
	}, c.steps)
}

func essentialPrimes(c *call) value.Value {
	f, j := c.boolean("f"), boolean.DNF
	if c.has("form") {
		j = c.choice("form", "dnf", "cnf") == "cnf"
	} else if d, ok := f.(boolean.TwoLevel); ok {
		j = d.Junction()
	}
	return cover.Essential(c.b, f, c.boolean("dontcare"), j)
}

// combineCovers treats a minimum form as a plain DNF or CNF. An operator starts no
// search, and its result claims no minimum.
func combineCovers(b *budget.Budget, steps *trace.Trace, op boolean.Op, args ...boolean.Value) boolean.Value {
	at := slices.IndexFunc(args, func(v boolean.Value) bool { return isA[*cover.Form](v) })
	if at < 0 {
		return nil
	}
	j := args[at].(*cover.Form).Junction()
	for _, v := range args {
		if d, ok := v.(boolean.TwoLevel); isForm(v) && (!ok || d.Junction() != j) {
			return nil
		}
	}
	return prime.Combine(b, connect(op, args...), j, steps)
}
