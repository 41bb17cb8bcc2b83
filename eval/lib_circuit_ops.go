package eval

import (
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/circuit"
	"dyadic/algebra/source"
	"dyadic/internal/value"
)

// This file gives operators to raw circuits and to terms in integer unknowns.

// An unknownKey stands for an integer unknown in a map's index.
type unknownKey string

func init() {
	defineKind(kind[*circuit.Circuit]{name: "a raw circuit"})
	defineKind(kind[*circuit.Term]{
		name: "an integer term",
		subs: substituteUnknowns,
		key: func(_ *budget.Budget, term *circuit.Term) any {
			if term.Name() == "" {
				return nil
			}
			return unknownKey(term.Name())
		},
	})
	declarations["int"] = func(name string) value.Value { return circuit.Unknown(name) }
	operatorRules = append(operatorRules, circuitOperation, termOperation)
}

func circuitOperation(t *thread, o operation) value.Value {
	c, xRaw := o.x.(*circuit.Circuit)
	d, yRaw := o.y.(*circuit.Circuit)
	m, xInteger := o.x.(circuit.Int)
	n, yInteger := o.y.(circuit.Int)
	switch {
	case o.x == nil && yRaw:
		return d.Neg()
	case xRaw && yInteger && o.op == "^":
		return circuitPower(t, c, n)
	case xInteger && yRaw && o.op == "^":
		if base, _ := m.Int64(); base != d.Base() {
			fail(valueError, "a circuit in base %d is an exponent only of %[1]d; for another power, take its value first", d.Base())
		}
		return must(d.Exp(t.b))
	case xRaw && yInteger:
		d = must(n.CircuitIn(t.b, c.Base()))
	case xInteger && yRaw:
		c = must(m.CircuitIn(t.b, d.Base()))
	case !xRaw || !yRaw:
		return nil
	}
	return combineCircuits(t, o.op, c, d)
}

func combineCircuits(t *thread, op string, c, d *circuit.Circuit) value.Value {
	switch op {
	case "+":
		return must(c.Add(t.b, d))
	case "-":
		return must(c.Add(t.b, d.Neg()))
	case "*":
		return must(c.Mul(t.b, d))
	case "<<":
		return must(c.Shl(t.b, d))
	case ">>":
		return must(c.Shr(t.b, d))
	case "==", "<", "<=", ">", ">=":
		if c.Identical(d) {
			return ordered(op, 0)
		}
		return ordered(op, must(c.Value(t.b)).Cmp(t.b, must(d.Value(t.b))))
	case "/", "//", "%", "^":
		fail(typeError, "raw circuits have no construction for %s; take their values first, as in value(c)", op)
	}
	return nil
}

func circuitPower(t *thread, c *circuit.Circuit, exponent circuit.Int) *circuit.Circuit {
	n, small := exponent.Int64()
	switch {
	case exponent.Sign() < 0:
		fail(valueError, "a power of a raw circuit is a repeated product, so its exponent cannot be negative")
	case !small:
		budget.Refuse("a power of a raw circuit is a repeated product, and this one is too large; take its value first")
	case n == 0:
		return must(circuit.FromInt64(1).CircuitIn(t.b, c.Base()))
	case n == 1:
		return c
	}
	half := circuitPower(t, c, circuit.FromInt64(n/2))
	if half = must(half.Mul(t.b, half)); n%2 == 1 {
		return must(half.Mul(t.b, c))
	}
	return half
}

func asTerm(v value.Value) (*circuit.Term, bool) {
	if n, ok := v.(circuit.Int); ok {
		return circuit.Constant(n), true
	}
	term, ok := v.(*circuit.Term)
	return term, ok
}

func termOperation(t *thread, o operation) value.Value {
	x, xOK := asTerm(o.x)
	y, yOK := asTerm(o.y)
	switch {
	case o.x == nil && yOK:
		return y.Neg(t.b)
	case !xOK || !yOK || !isA[*circuit.Term](o.x) && !isA[*circuit.Term](o.y):
		return nil
	case o.op == "==" && x.Identical(t.b, y):
		return boolean.Const(true)
	case isComparison(o.op):
		fail(valueError, "%s and %s cannot be compared while they have unknowns; give those values with subs first", source.Brief(t.b, x), source.Brief(t.b, y))
	case slices.Contains([]string{"+", "-", "*", "/", "//", "%", "^", "<<", ">>"}, o.op):
		return must(x.Apply(t.b, o.op, y))
	}
	return nil
}

func substituteUnknowns(t *thread, term *circuit.Term, with *substitution) value.Value {
	term = must(term.Substitute(t.b, func(name string) *circuit.Term {
		v := with.Get(unknownKey(name))
		if v == nil {
			return nil
		}
		if raw, ok := value.Plain(v).(*circuit.Circuit); ok {
			v = must(raw.Value(t.b))
		}
		replacement, ok := asTerm(value.Plain(v))
		if !ok {
			fail(typeError, "the unknown %s can only be replaced by an integer or an integer term, not by %s", name, t.describeValue(v))
		}
		return replacement
	}))
	if n, ok := term.Int(); ok {
		return n
	}
	return term
}
