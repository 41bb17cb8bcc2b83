package eval

import (
	"math/big"
	"strings"

	"dyadic/algebra/boolean"
	"dyadic/algebra/circuit"
	"dyadic/algebra/source"
	"dyadic/eval/syntax"
	"dyadic/internal/value"
)

func (t *thread) index(n *syntax.Node) value.Value {
	of, indices := value.Plain(t.eval(n.Args[0])), t.evalAll(n.Args[1:])
	t.at(n)
	if f, ok := of.(*boolean.Formula); ok && f.Op() == boolean.OpAtom && f.Atom().Kind() == boolean.Plain {
		name := f.Atom().Name()
		if n.Args[0].Kind == syntax.Index && strings.ContainsAny(name[len(name)-1:], "0123456789") {
			fail(valueError, "a second subscript would run into the first, as x[1][2] into x12; write x[1, 2]")
		}
		return t.subscripted(name, indices)
	}
	if len(indices) > 1 {
		fail(typeError, "%s takes one index; for a list of lists write m[i][j]", kindOf(of).name)
	}
	if m, ok := of.(*value.Map); ok {
		return t.entry(m, indices[0])
	}
	if several, ok := value.Plain(indices[0]).(value.List); ok {
		return t.slice(of, several)
	}
	return t.element(of, indices[0])
}

// subscripted returns the atom name1_2 for name[1, 2].
func (t *thread) subscripted(name string, indices value.List) value.Value {
	parts := make([]string, len(indices))
	for i, index := range indices {
		n, ok := value.Plain(index).(circuit.Int)
		if !ok {
			fail(typeError, "%s is an atom, since it has no binding, and its subscript must be an integer, not %s", name, t.describeValue(index))
		}
		if _, small := n.Int64(); !small || n.Sign() < 0 {
			fail(valueError, "the subscript of the atom %s must be from 0 to 2^63 - 1, not %s", name, source.Brief(t.b, n))
		}
		parts[i] = source.Text(t.b, n)
	}
	return boolean.Var(boolean.NewAtom(name + strings.Join(parts, "_")))
}

// slice returns the elements at several indices, as in xs[1..3].
func (t *thread) slice(of value.Value, indices value.List) value.Value {
	text, isString := of.(value.String)
	if !isString {
		elements := make(value.List, len(indices))
		for i, index := range indices {
			elements[i] = t.element(of, index)
		}
		return elements
	}
	t.b.Reserve(len(text), 4)
	from, runes := []rune(text), make([]rune, len(indices))
	for i, index := range indices {
		runes[i] = from[t.position(index, big.NewInt(int64(len(from)))).Int64()]
	}
	return value.String(runes)
}

func (t *thread) element(of, index value.Value) value.Value {
	k := kindOf(of)
	if k.element == nil {
		fail(typeError, "%s cannot be indexed; if you meant a subscripted atom, free the name with del", t.describeValue(of))
	}
	return k.element(t.b, of, t.position(index, k.length(t.b, of)))
}

// position checks an index. A negative one counts from the end.
func (t *thread) position(index value.Value, length *big.Int) *big.Int {
	t.b.Tick()
	n, ok := value.Plain(index).(circuit.Int)
	if !ok {
		fail(typeError, "an index must be an integer, not %s", t.describeValue(index))
	}
	i, ok := n.Big(t.b)
	if ok && i.Sign() < 0 {
		i = new(big.Int).Add(i, length)
	}
	if !ok || i.Sign() < 0 || i.Cmp(length) >= 0 {
		fail(valueError, "the index %s is out of range: the length is %s, and indices start at 0",
			source.Brief(t.b, n), source.Brief(t.b, circuit.FromBig(t.b, length)))
	}
	return i
}

func (t *thread) field(n *syntax.Node) value.Value {
	of := value.Plain(t.eval(n.Args[0]))
	t.at(n)
	m, ok := of.(*value.Map)
	if !ok {
		fail(typeError, "only a map has keys such as .%s, and this is %s; a function is called as %[1]s(…)", n.Text, t.describeValue(of))
	}
	return t.entry(m, value.String(n.Text))
}

func (t *thread) entry(m *value.Map, key value.Value) value.Value {
	v := m.Get(t.keyOf(key))
	if v == nil {
		fail(valueError, "the map has no key %s; its keys are %s", source.Brief(t.b, key), source.Brief(t.b, t.listOf(m)))
	}
	return v
}
