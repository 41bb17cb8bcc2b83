package circuit_test

import (
	"fmt"

	"dyadic/algebra/circuit"
	"dyadic/algebra/source"
)

func Example() {
	n := circuit.FromInt64
	t, _ := circuit.Tower(nil, n(1000), n(2))
	x := t.Mul(nil, n(4)).Add(nil, n(35))
	lastDigits, _ := x.Mod(nil, n(1_000_000))
	fmt.Println(source.Text(nil, x))
	fmt.Println(x.Cmp(nil, t), x.Vertices(nil), source.Text(nil, lastDigits))
	// Output:
	// 2^(tower(999) + 2) + 35
	// 1 1003 794979
}

func ExampleCircuit_Reduce() {
	three := circuit.FromInt64(3).Circuit(nil)
	nine, _ := three.Mul(nil, three)
	reduced, _ := nine.Reduce(nil, nil)
	value, _ := reduced.Value(nil)
	fmt.Println(nine.Len(), reduced.Len(), source.Text(nil, value))
	// Output: 10 6 9
}
