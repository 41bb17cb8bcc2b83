package eval

import (
	"iter"
	"math/big"
	"slices"
	"unicode/utf8"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/circuit"
	"dyadic/algebra/source"
	"dyadic/internal/value"
)

func init() {
	defineKind(kind[value.List]{
		name:    "a list",
		length:  func(_ *budget.Budget, l value.List) *big.Int { return big.NewInt(int64(len(l))) },
		element: func(_ *budget.Budget, l value.List, i *big.Int) value.Value { return l[i.Int64()] },
		items:   func(_ *budget.Budget, l value.List) iter.Seq[value.Value] { return slices.Values(l) },
	})
	defineKind(kind[*value.Map]{
		name:   "a map",
		length: func(_ *budget.Budget, m *value.Map) *big.Int { return big.NewInt(int64(m.Len())) },
		items:  mapKeys,
	})
	defineKind(kind[value.String]{
		name: "a string",
		length: func(_ *budget.Budget, s value.String) *big.Int {
			return big.NewInt(int64(utf8.RuneCountInString(string(s))))
		},
		element: character,
		items:   characters,
		key:     func(_ *budget.Budget, s value.String) any { return s },
	})
	defineKind(kind[value.Equation]{name: "an equation"})
}

func mapKeys(_ *budget.Budget, m *value.Map) iter.Seq[value.Value] {
	return func(yield func(value.Value) bool) {
		for key := range m.All() {
			if !yield(key) {
				return
			}
		}
	}
}

func characters(_ *budget.Budget, s value.String) iter.Seq[value.Value] {
	return func(yield func(value.Value) bool) {
		for _, r := range s {
			if !yield(value.String(r)) {
				return
			}
		}
	}
}

func character(b *budget.Budget, s value.String, i *big.Int) value.Value {
	for range i.Int64() {
		b.Tick()
		_, size := utf8.DecodeRuneInString(string(s))
		s = s[size:]
	}
	r, _ := utf8.DecodeRuneInString(string(s))
	return value.String(r)
}

// items returns what a loop over v visits.
func (t *thread) items(v value.Value) iter.Seq[value.Value] {
	v = value.Plain(v)
	k := kindOf(v)
	if k.items == nil {
		fail(typeError, "%s has no members to visit; use a list, a range such as 1..n, a map or a normal form", t.describeValue(v))
	}
	return k.items(t.b, v)
}

// listOf lists what a loop over v visits.
func (t *thread) listOf(v value.Value) value.List {
	v = value.Plain(v)
	if list, ok := v.(value.List); ok {
		return list
	}
	items := t.items(v)
	if length := kindOf(v).length; length != nil {
		n, _ := length(t.b, v).Float64()
		reserveList(t.b, int64(min(n, maxList+1)))
	}
	list := value.List{}
	for item := range items {
		list = appendItem(t.b, list, item)
	}
	return list
}

func appendItem(b *budget.Budget, list value.List, item value.Value) value.List {
	b.Tick()
	if len(list) == cap(list) {
		reserveList(b, int64(len(list)+len(list)/4))
	}
	return append(list, item)
}

// bounds checks the two ends of a range.
func (t *thread) bounds(from, to value.Value) (first, last circuit.Int) {
	end := func(v value.Value) circuit.Int {
		n, ok := value.Plain(v).(circuit.Int)
		if !ok {
			fail(typeError, "a range runs between integers, but one end is %s", t.describeValue(v))
		}
		return n
	}
	return end(from), end(to)
}

func counting(b *budget.Budget, first, last circuit.Int) iter.Seq[value.Value] {
	return func(yield func(value.Value) bool) {
		for n := first; n.Cmp(b, last) <= 0 && yield(n); n = n.Add(b, circuit.FromInt64(1)) {
			b.Tick()
		}
	}
}

func (t *thread) rangeList(from, to value.Value) value.List {
	first, last := t.bounds(from, to)
	if first.Cmp(t.b, last) > 0 {
		return value.List{}
	}
	span, small := last.Sub(t.b, first).Int64()
	if !small || span > maxList {
		span = maxList
	}
	reserveList(t.b, span+1)
	t.b.Reserve(int(span), 32) // with the integers themselves
	return slices.AppendSeq(make(value.List, 0, span+1), counting(t.b, first, last))
}

// put adds an entry to a map that is being made.
func (t *thread) put(m *value.Map, key, v value.Value) {
	if !m.Put(t.keyOf(key), value.Plain(key), v) {
		fail(valueError, "the key %s is given twice", source.Brief(t.b, key))
	}
}

func (t *thread) keyOf(v value.Value) any {
	room := maxKeyParts
	key := keyOf(t.b, v, &room)
	if key == nil {
		fail(typeError, "a map's key is an atom, an integer, a string or a list of up to %d of these, not %s", maxKeyParts, t.describeValue(v))
	}
	return key
}

// maxKeyParts bounds a list that is a key, which Go hashes by recursion.
const maxKeyParts = 10_000

type listKey struct{ before, last any }

// keyOf returns what stands for v in a map's index, or nil if v cannot be a key.
func keyOf(b *budget.Budget, v value.Value, room *int) any {
	v = value.Plain(v)
	if list, ok := v.(value.List); ok {
		key := listKey{}
		for _, member := range list {
			if *room--; *room < 0 {
				return nil
			}
			if key = (listKey{key, keyOf(b, member, room)}); key.last == nil {
				return nil
			}
		}
		return key
	}
	if f, ok := v.(boolean.Value); ok {
		return booleanKey(b, f)
	}
	if k := kindOf(v); k.key != nil {
		return k.key(b, v)
	}
	return nil
}

// booleanKey gives true the key of 1, since they are equal.
func booleanKey(b *budget.Budget, v boolean.Value) any {
	if v.Top() > boolean.OpForm {
		return nil
	}
	switch f := v.Formula(b); f.Op() {
	case boolean.OpFalse:
		return int64(0)
	case boolean.OpTrue:
		return int64(1)
	case boolean.OpAtom:
		return f.Atom()
	}
	return nil
}
