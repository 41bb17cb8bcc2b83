package value

import (
	"dyadic/algebra/boolean"
	"dyadic/algebra/source"
)

// An Equation asks for two Boolean values to be equal.
type Equation struct{ Left, Right boolean.Value }

// Source writes the equation with =?.
func (e Equation) Source(w *source.Writer) {
	side := func(v boolean.Value) {
		if v.Top() < boolean.OpImplies {
			w.Value(v)
			return
		}
		w.Put("(")
		w.Value(v)
		w.Put(")")
	}
	side(e.Left)
	w.Put(" =? ")
	side(e.Right)
}
