package eval

import (
	"dyadic/algebra/encode"
	"dyadic/algebra/poly"
	"dyadic/internal/value"
)

func init() {
	define(sectionPolynomials, builtin{
		signature: "twins(f)",
		doc: "The CNF of `f` as a list of polynomials that must all be 1, none with more than two monomials. " +
			"Each positive literal is written as the negation of a twin atom, whose name has a prime.",
		examples: []example{{"twins(a | ~b)", "[`a'`*b + 1, a + `a'`]"}},
		explains: true,
		run: func(c *call) value.Value {
			return listFrom(encode.Twins(c.b, c.conjunction("f"), c.steps), func(p *poly.Poly) value.Value { return p })
		},
	}, builtin{
		signature: `encode(f, method="tseitin", chunk=4)`,
		doc: "A CNF with auxiliary atoms that has one model for each model of `f`, or of the conjunction of a list. " +
			"`\"tseitin\"` names each connective. `\"split\"` names each monomial and cuts their sum into pieces of `chunk` atoms. " +
			"`\"table\"` names nothing, and gives a clause for each false row.",
		examples: []example{
			{`encode(a + b, method="table")`, "(a | b) & (~a | ~b)"},
			{`c = encode(a*b + b*d + d + 1, method="split", chunk=3); [len(c), count(c)]`, "[10, 4]"},
		},
		explains: true,
		run:      encodeCNF,
	})
}

func encodeCNF(c *call) value.Value {
	f, method := c.conjunction("f"), c.choice("method", "tseitin", "split", "table")
	switch {
	case method == "split":
		return encode.Split(c.b, f, int(c.bounded("chunk", encode.MinChunk, encode.MaxChunk)), c.steps)
	case c.has("chunk"):
		c.refuse("chunk", valueError, `chunk belongs to method="split"; add that, or leave chunk out`)
	case method == "table":
		return encode.Maxterms(c.b, f, c.steps)
	}
	return encode.Tseitin(c.b, f, c.steps)
}
