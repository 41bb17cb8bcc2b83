package eval

import (
	"dyadic/algebra/baumslag"
	"dyadic/algebra/boolean"
	"dyadic/algebra/circuit"
	"dyadic/internal/value"
)

func init() {
	define(sectionIntegers, builtin{
		signature: "baumslag(word)",
		doc: "An element of the Baumslag–Gersten group ⟨a, b | (b⁻¹ab)⁻¹ a (b⁻¹ab) = a²⟩. " +
			"The word has the letters `a` and `b`, their inverses `A` and `B`, exponents and brackets; the empty word is the identity. " +
			"Elements have `*`, `^` with any integer, and `==`, which solves the word problem.",
		examples: []example{
			{`baumslag("(b^-1 a b)^-1 a (b^-1 a b)")`, `baumslag("a^2")`},
			{`baumslag("BAbaBab") == baumslag("a")^2`, "true"},
		},
		run: func(c *call) value.Value {
			x, err := baumslag.Parse(c.b, c.text("word"))
			if err != nil {
				c.refuse("word", valueError, "%v", err)
			}
			return x
		},
	})
	defineKind(kind[*baumslag.Element]{name: "a group element"})
	operatorRules = append(operatorRules, groupOperation)
}

func groupOperation(t *thread, o operation) value.Value {
	x, ok := o.x.(*baumslag.Element)
	if !ok {
		return nil
	}
	if n, ok := o.y.(circuit.Int); ok && o.op == "^" {
		return x.Pow(t.b, n)
	}
	y, ok := o.y.(*baumslag.Element)
	switch {
	case ok && o.op == "*":
		return x.Mul(t.b, y)
	case ok && o.op == "==":
		return boolean.Const(x.Equal(t.b, y))
	case ok && o.op == "^":
		fail(typeError, "the exponent of a group element is an integer; for a conjugate write h^-1 * g * h")
	case ok && o.op == "/":
		fail(typeError, "group elements have no /, since it could divide on either side; write g * h^-1 or h^-1 * g")
	}
	return nil
}
