package baumslag_test

import (
	"fmt"

	"dyadic/algebra/baumslag"
	"dyadic/algebra/source"
)

func Example() {
	a, _ := baumslag.Parse(nil, "a")
	b, _ := baumslag.Parse(nil, "b")
	w := a
	for range 100 {
		u := b.Inverse(nil).Mul(nil, w).Mul(nil, b)
		w = u.Inverse(nil).Mul(nil, a).Mul(nil, u)
	}
	fmt.Println(source.Text(nil, w))
	// Output: baumslag("a")^(tower(100))
}
