package poly_test

import (
	"fmt"

	"dyadic/algebra/boolean"
	"dyadic/algebra/poly"
	"dyadic/algebra/source"
)

func Example() {
	a, b := boolean.Var(boolean.NewAtom("a")), boolean.Var(boolean.NewAtom("b"))
	either, notBoth := poly.Of(nil, boolean.Or(a, b)), poly.Of(nil, boolean.Not(boolean.And(a, b)))
	fmt.Println(source.Text(nil, either))
	fmt.Println(source.Text(nil, either.Mul(nil, notBoth)))
	// Output:
	// a*b + a + b
	// a + b
}
