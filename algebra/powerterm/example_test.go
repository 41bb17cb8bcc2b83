package powerterm_test

import (
	"fmt"

	"dyadic/algebra/boolean"
	"dyadic/algebra/powerterm"
	"dyadic/algebra/source"
)

func Example() {
	a, b, c := boolean.Var(boolean.NewAtom("a")), boolean.Var(boolean.NewAtom("b")), boolean.Var(boolean.NewAtom("c"))
	p, q := powerterm.Of(nil, boolean.Or(a, b), nil), powerterm.Of(nil, boolean.Or(boolean.Not(a), b, c), nil)
	product := p.Mul(nil, q, nil)
	fmt.Println(source.Text(nil, q))
	fmt.Println(source.Text(nil, product))
	fmt.Println(product.Shortest(nil, nil).Len())
	// Output:
	// 1 + pt([a], []) + pt([a], [b, c])
	// pt([], [a, b]) + pt([a], []) + pt([a], [b, c])
	// 3
}
