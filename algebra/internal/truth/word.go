package truth

import (
	"math/big"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
)

// shortNodes is the size, as a tree, up to which evaluating beats compiling.
const shortNodes = 256

// A wordTable evaluates a short value of at most six atoms on all rows at once.
type wordTable struct {
	b     *budget.Budget
	atoms []boolean.Atom
	fuel  int // nodes that may still be visited; negative if the result is void
}

// OfShort is [Of] for a short value whose table is one word, which it makes
// without a program. It reports whether v is such a value.
func OfShort(b *budget.Budget, v boolean.Value, atoms []boolean.Atom) (Table, bool) {
	if len(atoms) > wordAtoms {
		return Table{}, false
	}
	w := wordTable{b, atoms, shortNodes}
	t := Table{len(atoms), []uint64{w.value(v)}}
	t.trim()
	return t, w.fuel >= 0
}

func (w *wordTable) atom(a boolean.Atom) uint64 {
	bit := 1 << (len(w.atoms) - 1 - slices.Index(w.atoms, a)) & 63
	return inWord[bit][bit]
}

func (w *wordTable) value(v boolean.Value) uint64 {
	d, ok := v.(boolean.TwoLevel)
	if !ok {
		if f, ok := v.(*boolean.Formula); ok {
			return w.formula(f)
		}
		return w.formula(v.Formula(w.b))
	}
	var dual, rows uint64
	if d.Junction() == boolean.CNF {
		dual = ^dual
	}
	atoms := d.Atoms(w.b)
	for component := range d.Components(w.b, new(big.Int)) {
		cube := ^uint64(0)
		for _, l := range component {
			cube &= w.atom(atoms[l.Index()]) ^ -uint64(l&1) ^ dual
		}
		rows |= cube
	}
	return rows ^ dual
}

func (w *wordTable) formula(f *boolean.Formula) (rows uint64) {
	args := f.Args()
	if w.fuel -= len(args); w.fuel < 0 {
		return 0
	}
	switch f.Op() {
	case boolean.OpTrue:
		return ^rows
	case boolean.OpAtom:
		return w.atom(f.Atom())
	case boolean.OpForm:
		return w.value(f.Form())
	case boolean.OpNot:
		return ^w.formula(args[0])
	case boolean.OpImplies:
		return ^w.formula(args[0]) | w.formula(args[1])
	case boolean.OpIte:
		condition := w.formula(args[0])
		return condition&w.formula(args[1]) | w.formula(args[2])&^condition
	case boolean.OpAnd, boolean.OpIff:
		rows = ^rows
	}
	for _, arg := range args {
		switch f.Op() {
		case boolean.OpAnd:
			rows &= w.formula(arg)
		case boolean.OpOr:
			rows |= w.formula(arg)
		default:
			rows ^= w.formula(arg)
		}
	}
	return rows
}
