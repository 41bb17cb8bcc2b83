package eval

import (
	"dyadic/algebra/circuit"
	"dyadic/internal/value"
)

// integerOperation returns x op y, or nil if op is not arithmetic or order.
func (t *thread) integerOperation(op string, x, y circuit.Int) value.Value {
	switch op {
	case "+":
		return x.Add(t.b, y)
	case "-":
		return x.Sub(t.b, y)
	case "*":
		return x.Mul(t.b, y)
	case "/":
		return must(x.Quo(t.b, y))
	case "//":
		return must(x.Div(t.b, y))
	case "%":
		return must(x.Mod(t.b, y))
	case "<<":
		return must(x.Shl(t.b, y))
	case ">>":
		return must(x.Shr(t.b, y))
	case "^":
		return must(x.Pow(t.b, y))
	case "==", "!=", "<", "<=", ">", ">=":
		return ordered(op, x.Cmp(t.b, y))
	}
	return nil
}
