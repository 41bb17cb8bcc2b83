package value

import (
	"iter"

	"dyadic/algebra/source"
)

// A Map holds keys and values in the order in which they were put. It is never
// changed once it is made. The zero Map is empty.
type Map struct {
	keys, values []Value
	index        map[any]int
}

// Put adds an entry while the map is being made, and reports whether its key is
// new. id is comparable, and the same for equal keys.
func (m *Map) Put(id any, key, v Value) bool {
	if _, ok := m.index[id]; ok {
		return false
	}
	if m.index == nil {
		m.index = map[any]int{}
	}
	m.index[id] = len(m.keys)
	m.keys, m.values = append(m.keys, key), append(m.values, v)
	return true
}

// Get returns the value put under id, or nil.
func (m *Map) Get(id any) Value {
	if i, ok := m.index[id]; ok {
		return m.values[i]
	}
	return nil
}

// Len returns the number of entries.
func (m *Map) Len() int { return len(m.keys) }

// All yields the keys and values.
func (m *Map) All() iter.Seq2[Value, Value] {
	return func(yield func(Value, Value) bool) {
		for i, key := range m.keys {
			if !yield(key, m.values[i]) {
				return
			}
		}
	}
}

// Source writes the map in braces.
func (m *Map) Source(w *source.Writer) {
	w.Put("{")
	for i, key := range m.keys {
		if i > 0 {
			w.Put(", ")
		}
		w.Value(key)
		w.Put(": ")
		w.Value(m.values[i])
	}
	w.Put("}")
}
