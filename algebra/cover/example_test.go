package cover_test

import (
	"fmt"

	"dyadic/algebra/boolean"
	"dyadic/algebra/cover"
	"dyadic/algebra/source"
)

func ExampleMinimum() {
	a, b, c := boolean.Var(boolean.NewAtom("a")), boolean.Var(boolean.NewAtom("b")), boolean.Var(boolean.NewAtom("c"))
	f := boolean.Or(boolean.And(a, b), boolean.And(a, c), boolean.And(boolean.Not(b), c))
	fmt.Println(source.Text(nil, cover.Minimum(nil, f, boolean.DNF, cover.Options{}, nil)))
	fmt.Println(source.Text(nil, cover.Minimum(nil, f, boolean.CNF, cover.Options{}, nil)))
	fmt.Println(source.Text(nil, cover.Minimum(nil, f, boolean.DNF, cover.Options{DontCare: boolean.Not(b)}, nil)))
	// Output:
	// a & b | ~b & c
	// (a | ~b) & (b | c)
	// a
}
