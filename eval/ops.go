package eval

import (
	"slices"
	"strings"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/circuit"
	"dyadic/algebra/trace"
	"dyadic/internal/value"
)

// An operation is an operator with its operands. x is nil for the prefix minus.
type operation struct {
	op    string
	x, y  value.Value
	steps *trace.Trace // not nil under explain
}

// operatorRules give the operators + - * / // % ^ << >> < <= > >= and == to
// other types than integers, Boolean values, strings, lists and maps. A rule
// returns nil for operands that are not its own. The rule for == also serves !=,
// in, and the members of lists and maps.
var operatorRules []func(t *thread, o operation) value.Value

func (t *thread) byRule(o operation) value.Value {
	for _, rule := range operatorRules {
		if v := rule(t, o); v != nil {
			return v
		}
	}
	return nil
}

func isComparison(op string) bool {
	return slices.Contains([]string{"==", "!=", "<", "<=", ">", ">=", "in", "not in"}, op)
}

func (t *thread) binary(op string, x, y value.Value, steps *trace.Trace) value.Value {
	o := operation{op, value.Plain(x), value.Plain(y), steps}
	if m, ok := o.x.(circuit.Int); ok {
		if n, ok := o.y.(circuit.Int); ok {
			if v := t.integerOperation(op, m, n); v != nil {
				return v
			}
		}
	}
	switch op {
	case "==", "!=":
		t.refuseMixedEquality(o)
		return boolean.Const(t.equal(o.x, o.y) == (op == "=="))
	case "in", "not in":
		return boolean.Const(t.contains(o.y, o.x) == (op == "in"))
	case "..":
		return t.rangeList(o.x, o.y)
	}
	if v := t.booleanOperation(o); v != nil {
		return v
	}
	if v := t.sequenceOperation(o); v != nil {
		return v
	}
	v := t.byRule(o)
	if v == nil {
		t.refuseOperands(o)
	}
	return v
}

func (t *thread) prefix(op string, y value.Value, steps *trace.Trace) value.Value {
	y = value.Plain(y)
	f, isBoolean := asBoolean(y)
	if op != "-" {
		if !isBoolean {
			fail(typeError, "%s needs a Boolean value, not %s", op, t.describeValue(y))
		}
		return t.connective(steps, boolean.OpNot, f)
	}
	if n, ok := y.(circuit.Int); ok {
		return n.Neg(t.b)
	}
	if isBoolean {
		fail(typeError, "- is the minus of integers, and this is %s; write ~ for negation", t.describeValue(y))
	}
	v := t.byRule(operation{op: op, y: y, steps: steps})
	if v == nil {
		fail(typeError, "%s has no negative", t.describeValue(y))
	}
	return v
}

// sequenceOperation joins strings and lists, and orders them.
func (t *thread) sequenceOperation(o operation) value.Value {
	switch x := o.x.(type) {
	case value.String:
		if y, ok := o.y.(value.String); ok && o.op == "+" {
			if len(x)+len(y) > maxString {
				budget.Refuse("a string holds at most %d MB; keep the parts in a list", maxString>>20)
			}
			t.b.Reserve(len(x)+len(y), 1)
			return x + y
		} else if ok && isComparison(o.op) {
			return ordered(o.op, strings.Compare(string(x), string(y)))
		}
	case value.List:
		if y, ok := o.y.(value.List); ok && o.op == "+" {
			reserveList(t.b, int64(len(x)+len(y)))
			return slices.Concat(x, y)
		} else if ok && isComparison(o.op) {
			return ordered(o.op, t.compare(x, y))
		}
	}
	return nil
}

// ordered turns the sign of a comparison into the result of its operator, or
// nil if op is none.
func ordered(op string, sign int) value.Value {
	switch op {
	case "==":
		return boolean.Const(sign == 0)
	case "!=":
		return boolean.Const(sign != 0)
	case "<":
		return boolean.Const(sign < 0)
	case "<=":
		return boolean.Const(sign <= 0)
	case ">":
		return boolean.Const(sign > 0)
	case ">=":
		return boolean.Const(sign >= 0)
	}
	return nil
}

func (t *thread) refuseOperands(o operation) {
	_, xBoolean := o.x.(boolean.Value)
	_, yBoolean := o.y.(boolean.Value)
	_, xInteger := o.x.(circuit.Int)
	_, yInteger := o.y.(circuit.Int)
	_, connects := connectives[o.op]
	hint := ""
	switch {
	case o.op == "^" && xBoolean:
		fail(typeError, "^ is the power of integers, and this is %s; for exclusive or write a + b or a xor b", t.describeValue(o.x))
	case isComparison(o.op) && xBoolean && yBoolean:
		hint = "; for Boolean values ask implies(f, g)"
	case connects && xInteger && yInteger, o.op == "=?":
		hint = "; it takes Boolean values, and among the integers only 0 and 1"
	case xBoolean && yInteger || xInteger && yBoolean:
		hint = "; a name without a binding is a Boolean atom, and only 0 and 1 serve as Boolean values. Declare an integer unknown with int"
	}
	fail(typeError, "%s cannot combine %s and %s%s", o.op, t.describeValue(o.x), t.describeValue(o.y), hint)
}
