package eval

import (
	"dyadic/algebra/budget"
	"dyadic/algebra/circuit"
	"dyadic/algebra/source"
	"dyadic/internal/value"
)

// smallIntegers spares the commonest results an allocation.
var smallIntegers = func() (all [256]value.Value) {
	for n := range all {
		all[n] = circuit.FromInt64(int64(n))
	}
	return all
}()

func boxed(x circuit.Int) value.Value {
	if n, ok := x.Int64(); ok && uint64(n) < uint64(len(smallIntegers)) {
		return smallIntegers[n]
	}
	return x
}

// integerOperation returns x op y, or nil if op is not arithmetic or order.
func (t *thread) integerOperation(op string, x, y circuit.Int) value.Value {
	switch op {
	case "+":
		return boxed(x.Add(t.b, y))
	case "-":
		return boxed(x.Sub(t.b, y))
	case "*":
		return boxed(x.Mul(t.b, y))
	case "/":
		return boxed(must(x.Quo(t.b, y)))
	case "//":
		return boxed(must(x.Div(t.b, y)))
	case "%":
		return boxed(must(x.Mod(t.b, y)))
	case "<<":
		return boxed(must(x.Shl(t.b, y)))
	case ">>":
		return boxed(must(x.Shr(t.b, y)))
	case "^":
		return boxed(must(x.Pow(t.b, y)))
	case "==", "!=", "<", "<=", ">", ">=":
		return ordered(op, x.Cmp(t.b, y))
	}
	return nil
}

// A hugeKey stands for an integer beyond a word in a map's index.
type hugeKey string

// integerKey writes an integer out if it can, since equal ones may be held in
// different bases. Any other has one base, and so one text.
func integerKey(b *budget.Budget, n circuit.Int) any {
	if small, ok := n.Int64(); ok {
		return small
	}
	if plain, ok := n.Big(b); ok {
		return hugeKey(append(plain.Bytes(), byte(plain.Sign())))
	}
	return hugeKey(source.Text(b, n))
}
