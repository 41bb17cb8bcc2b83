package eval

import (
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/trace"
	"dyadic/internal/value"
)

var connectives = map[string]boolean.Op{
	"&": boolean.OpAnd, "*": boolean.OpAnd, "and": boolean.OpAnd,
	"|": boolean.OpOr, "or": boolean.OpOr,
	"+": boolean.OpXor, "-": boolean.OpXor, "xor": boolean.OpXor,
	"->": boolean.OpImplies, "<->": boolean.OpIff,
}

// formRules let a connective keep a normal form. op is OpNot with one operand,
// or OpAnd, OpOr, OpXor, OpImplies or OpIff with two. At least one operand is a
// form, and none is a formula other than boolean.Const. A rule returns nil
// unless all the forms are its own; if no rule applies, the result is a formula.
var formRules []func(b *budget.Budget, steps *trace.Trace, op boolean.Op, args ...boolean.Value) boolean.Value

func (t *thread) booleanOperation(o operation) value.Value {
	f, fOK := asBoolean(o.x)
	g, gOK := asBoolean(o.y)
	op, connects := connectives[o.op]
	switch {
	case fOK && gOK && o.op == "=?":
		return value.Equation{Left: f, Right: g}
	case fOK && gOK && connects:
		return t.connective(o.steps, op, f, g)
	}
	return nil
}

func (t *thread) connective(steps *trace.Trace, op boolean.Op, args ...boolean.Value) boolean.Value {
	if slices.ContainsFunc(args, isForm) && !slices.ContainsFunc(args, isProperFormula) {
		for _, rule := range formRules {
			if v := rule(t.b, steps, op, args...); v != nil {
				return v
			}
		}
	}
	return connect(op, args...)
}

// connect applies a connective and gives a formula.
func connect(op boolean.Op, args ...boolean.Value) *boolean.Formula {
	f := boolean.Lift(args[0])
	if op == boolean.OpNot {
		return boolean.Not(f)
	}
	switch g := boolean.Lift(args[1]); op {
	case boolean.OpAnd:
		return boolean.And(f, g)
	case boolean.OpOr:
		return boolean.Or(f, g)
	case boolean.OpXor:
		return boolean.Xor(f, g)
	case boolean.OpImplies:
		return boolean.Implies(f, g)
	default:
		return boolean.Iff(f, g)
	}
}

func isForm(v boolean.Value) bool {
	_, ok := v.(*boolean.Formula)
	return !ok
}

// isProperFormula reports whether v is a formula and not just a constant.
func isProperFormula(v boolean.Value) bool {
	_, constant := writtenTruth(v)
	return !constant && !isForm(v)
}

// junction applies OpAnd, OpOr or OpXor to any number of operands.
func (t *thread) junction(steps *trace.Trace, op boolean.Op, args []boolean.Value) boolean.Value {
	if slices.ContainsFunc(args, isForm) && !slices.ContainsFunc(args, isProperFormula) {
		combine := func(f, g boolean.Value) boolean.Value { return t.connective(steps, op, f, g) }
		if op == boolean.OpXor {
			return byHalves(t.b, args, combine)
		}
		return inTurn(t.b, args, combine)
	}
	formulas := make([]*boolean.Formula, len(args))
	for i, f := range args {
		formulas[i] = boolean.Lift(f)
	}
	switch op {
	case boolean.OpAnd:
		return boolean.And(formulas...)
	case boolean.OpOr:
		return boolean.Or(formulas...)
	}
	return boolean.Xor(formulas...)
}

// inTurn combines one or more items from left to right.
func inTurn[T any](b *budget.Budget, items []T, combine func(x, y T) T) T {
	result := items[0]
	for _, item := range items[1:] {
		b.Tick()
		result = combine(result, item)
	}
	return result
}

// byHalves combines one or more items as a balanced tree, which spares a
// growing result from being copied once for each item.
func byHalves[T any](b *budget.Budget, items []T, combine func(x, y T) T) T {
	b.Tick()
	if len(items) == 1 {
		return items[0]
	}
	half := len(items) / 2
	return combine(byHalves(b, items[:half], combine), byHalves(b, items[half:], combine))
}
