package firstorder_test

import (
	"fmt"

	"dyadic/algebra/boolean"
	"dyadic/algebra/firstorder"
)

// No p holds of everything and fails for a or for b; showing it takes two copies.
func Example() {
	p := func(t boolean.Atom) *boolean.Formula {
		atom, _ := firstorder.Apply(nil, firstorder.Symbol("p"), t)
		return boolean.Var(atom)
	}
	x, a, b := boolean.NewAtom("x"), firstorder.Symbol("a"), firstorder.Symbol("b")
	r, _ := firstorder.Refute(nil, boolean.And(p(x), boolean.Not(boolean.And(p(a), p(b)))), 5, nil)
	fmt.Println(len(r.Copies), r.Substitution)
	// Output: 2 [{x_1 a} {x_2 b}]
}
