package eval

import (
	"errors"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/cover"
	"dyadic/internal/value"
)

func init() {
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
			"`form=\"dnf\"` or `form=\"cnf\"` decides it for any `f`. Only one cover is listed, so the primes may be very many.",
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
	options := cover.Options{
		DontCare:   c.boolean("dontcare"),
		ByLiterals: c.choice("by", measures...) == "literals",
		Quick:      !c.flag("exact"),
	}
	var form *cover.Form
	if err := budget.Try(func() { form = cover.Minimum(c.b, f, j, options, c.steps) }); err != nil {
		// A LimitError says how far the search has come, but an interrupt does not.
		if status := c.b.Status(); status != "" && !errors.As(err, new(*budget.LimitError)) {
			c.notice("stopped; " + status)
		}
		budget.Resume(err)
	}
	return form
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
