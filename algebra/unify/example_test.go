package unify_test

import (
	"fmt"

	"dyadic/algebra/boolean"
	"dyadic/algebra/source"
	"dyadic/algebra/unify"
)

// The most general x with x ∨ y = y.
func Example() {
	x, y := boolean.NewAtom("x"), boolean.Var(boolean.NewAtom("y"))
	answer, _ := unify.Boole(nil, unify.Problem{
		Equations: []unify.Equation{{Left: boolean.Or(boolean.Var(x), y), Right: y}},
		Variables: []boolean.Atom{x},
	}, nil)
	fmt.Println(source.Text(nil, answer.Bindings[x]))
	// Output: x*y
}
