package eval

import (
	"cmp"
	"slices"
	"strings"

	"dyadic/algebra/boolean"
	"dyadic/algebra/circuit"
	"dyadic/algebra/logic"
	"dyadic/internal/value"
)

// equal is the language's ==. Values of unrelated kinds are unequal.
func (t *thread) equal(x, y value.Value) bool {
	t.depth++
	t.b.Depth(t.depth)
	same := t.equalPlain(value.Plain(x), value.Plain(y))
	t.depth--
	return same
}

func (t *thread) equalPlain(x, y value.Value) bool {
	switch x := x.(type) {
	case circuit.Int:
		if y, ok := y.(circuit.Int); ok {
			return t.decide(t.integerOperation("==", x, y))
		}
	case value.String, *function:
		return x == y
	case value.None:
		return isNone(y)
	case value.List:
		y, ok := y.(value.List)
		return ok && slices.EqualFunc(x, y, t.equal)
	case *value.Map:
		y, ok := y.(*value.Map)
		return ok && t.equalMaps(x, y)
	case value.Equation:
		y, ok := y.(value.Equation)
		return ok && t.equal(x.Left, y.Left) && t.equal(x.Right, y.Right)
	}
	if v := t.byRule(operation{op: "==", x: x, y: y}); v != nil {
		return t.decide(v)
	}
	f, fOK := asBoolean(x)
	g, gOK := asBoolean(y)
	return fOK && gOK && t.sameFunction(f, g)
}

// sameFunction settles constants and atoms without starting an engine.
func (t *thread) sameFunction(f, g boolean.Value) bool {
	if !isForm(f) && !isForm(g) && boolean.Lift(f).Op() <= boolean.OpAtom && boolean.Lift(g).Op() <= boolean.OpAtom {
		return booleanKey(t.b, f) == booleanKey(t.b, g) || t.equivalentByQuantifiers(f, g)
	}
	return f == g || logic.Equal(t.b, f, g) || t.equivalentByQuantifiers(f, g)
}

func (t *thread) equalMaps(x, y *value.Map) bool {
	if x.Len() != y.Len() {
		return false
	}
	for key, v := range x.All() {
		if w := y.Get(t.keyOf(key)); w == nil || !t.equal(v, w) {
			return false
		}
	}
	return true
}

// refuseMixedEquality catches n == 5 where n has lost its binding.
func (t *thread) refuseMixedEquality(o operation) {
	for _, pair := range [][2]value.Value{{o.x, o.y}, {o.y, o.x}} {
		_, isBoolean := pair[0].(boolean.Value)
		_, isInteger := pair[1].(circuit.Int)
		if _, isBit := writtenTruth(pair[1]); isBoolean && isInteger && !isBit {
			t.refuseOperands(o)
		}
	}
}

func (t *thread) contains(in, x value.Value) bool {
	switch in := in.(type) {
	case *value.Map:
		return in.Get(t.keyOf(x)) != nil
	case value.String:
		part, ok := x.(value.String)
		if !ok {
			fail(typeError, "only a string can be in a string, not %s", t.describeValue(x))
		}
		return strings.Contains(string(in), string(part))
	}
	for item := range t.items(in) {
		if t.equal(x, item) {
			return true
		}
	}
	return false
}

// compare orders integers, strings, atoms, and lists of these.
func (t *thread) compare(x, y value.Value) int {
	t.b.Tick()
	x, y = value.Plain(x), value.Plain(y)
	switch x := x.(type) {
	case circuit.Int:
		if y, ok := y.(circuit.Int); ok {
			return x.Cmp(t.b, y)
		}
	case value.String:
		if y, ok := y.(value.String); ok {
			return cmp.Compare(x, y)
		}
	case value.List:
		if y, ok := y.(value.List); ok {
			t.depth++
			t.b.Depth(t.depth)
			sign := slices.CompareFunc(x, y, t.compare)
			t.depth--
			return sign
		}
	}
	a, aOK := asAtom(t.b, x)
	b, bOK := asAtom(t.b, y)
	if !aOK || !bOK {
		fail(typeError, "%s and %s have no order; integers, strings, atoms and lists have one among their own kind", t.describeValue(x), t.describeValue(y))
	}
	return a.Compare(b)
}
