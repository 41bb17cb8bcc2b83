package eval

import (
	"iter"
	"math/big"
	"reflect"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/circuit"
	"dyadic/algebra/source"
	"dyadic/internal/value"
)

// A kind says how the language treats the values of type T. Only name is needed.
type kind[T value.Value] struct {
	// name has its article, as in "a raw circuit".
	name string
	// length serves len.
	length func(b *budget.Budget, v T) *big.Int
	// element serves v[i], and needs length. i is in range.
	element func(b *budget.Budget, v T, i *big.Int) value.Value
	// items serves loops and the operator in.
	items func(b *budget.Budget, v T) iter.Seq[value.Value]
	// subs serves subs. A Boolean value without it gives a formula.
	subs func(t *thread, v T, with *substitution) value.Value
	// key lets v be a map's key. It is comparable, of a type of its own, and the
	// same for equal values. nil says that this v cannot be a key.
	key func(b *budget.Budget, v T) any
}

var kinds = map[reflect.Type]*kind[value.Value]{}

// defineKind enters a type in the table. A Boolean form with no entry is still a
// Boolean value, and a DNF or CNF needs none.
func defineKind[T value.Value](k kind[T]) { kinds[reflect.TypeFor[T]()] = k.general() }

func (k kind[T]) general() *kind[value.Value] {
	g := &kind[value.Value]{name: k.name}
	if k.length != nil {
		g.length = func(b *budget.Budget, v value.Value) *big.Int { return k.length(b, v.(T)) }
	}
	if k.element != nil {
		g.element = func(b *budget.Budget, v value.Value, i *big.Int) value.Value { return k.element(b, v.(T), i) }
	}
	if k.items != nil {
		g.items = func(b *budget.Budget, v value.Value) iter.Seq[value.Value] { return k.items(b, v.(T)) }
	}
	if k.subs != nil {
		g.subs = func(t *thread, v value.Value, with *substitution) value.Value { return k.subs(t, v.(T), with) }
	}
	if k.key != nil {
		g.key = func(b *budget.Budget, v value.Value) any { return k.key(b, v.(T)) }
	}
	return g
}

var (
	twoLevelKinds = map[boolean.Junction]*kind[value.Value]{}
	booleanKind   = &kind[value.Value]{name: "a Boolean value"}
	otherKind     = &kind[value.Value]{name: "a value"}
)

func kindOf(v value.Value) *kind[value.Value] {
	if k := kinds[reflect.TypeOf(v)]; k != nil {
		return k
	}
	switch v := v.(type) {
	case boolean.TwoLevel:
		return twoLevelKinds[v.Junction()]
	case boolean.Value:
		return booleanKind
	}
	return otherKind
}

// describeValue names a value in a message, as in "a list, [1, 2]".
func (t *thread) describeValue(v value.Value) string {
	v = value.Plain(v)
	if isNone(v) {
		return "none"
	}
	if a, ok := v.(*boolean.Formula); ok && a.Op() == boolean.OpAtom {
		return "the atom " + source.Brief(t.b, v)
	}
	return kindOf(v).name + ", " + source.Brief(t.b, v)
}

func init() {
	defineKind(kind[value.None]{name: "none", key: func(*budget.Budget, value.None) any { return value.None{} }})
	defineKind(kind[*function]{name: "a function"})
	defineKind(kind[*boolean.Formula]{name: "a formula"})
	defineKind(kind[circuit.Int]{name: "an integer", key: integerKey})
	for _, j := range []boolean.Junction{boolean.DNF, boolean.CNF} {
		twoLevelKinds[j] = kind[boolean.TwoLevel]{
			name:   "a " + j.String(),
			length: func(b *budget.Budget, d boolean.TwoLevel) *big.Int { return d.Len(b) },
			items: func(b *budget.Budget, d boolean.TwoLevel) iter.Seq[value.Value] {
				return components(b, d, new(big.Int))
			},
			element: func(b *budget.Budget, d boolean.TwoLevel, i *big.Int) value.Value {
				for component := range components(b, d, i) {
					return component
				}
				panic("eval: a form has fewer components than its length")
			},
		}.general()
	}
}

// components yields each component of d as a form of its own.
func components(b *budget.Budget, d boolean.TwoLevel, from *big.Int) iter.Seq[value.Value] {
	return func(yield func(value.Value) bool) {
		all := d.Atoms(b)
		for row := range d.Components(b, from) {
			atoms, own := make([]boolean.Atom, len(row)), make([]boolean.Lit, len(row))
			for i, l := range row {
				atoms[i], own[i] = all[l.Index()], boolean.NewLit(i, l.Negated())
			}
			if !yield(boolean.NewNormal(b, d.Junction(), atoms, [][]boolean.Lit{own})) {
				return
			}
		}
	}
}
