package boolean_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"dyadic/algebra/boolean"
	"dyadic/algebra/internal/booltest"
	"dyadic/algebra/source"
)

func Example() {
	a, b := boolean.NewAtom("a"), boolean.NewAtom("door open")
	f := boolean.And(boolean.Or(boolean.Var(a), boolean.Var(b)), boolean.Not(boolean.Var(a)))
	fmt.Println(source.Text(nil, f))
	fmt.Println(source.Text(nil, boolean.Substitute(nil, f, map[boolean.Atom]*boolean.Formula{a: boolean.Const(false)})))
	// Output:
	// (a | `door open`) & ~a
	// `door open`
}

func TestAtomOrderIsTotal(t *testing.T) {
	atom := rapid.Map(rapid.StringMatching(`[aA_019]{1,4}`), boolean.NewAtom)
	rapid.Check(t, func(t *rapid.T) {
		sorted := boolean.SortAtoms(nil, rapid.SliceOfN(atom, 2, 12).Draw(t, "atoms"))
		for i, x := range sorted {
			for _, y := range sorted[i+1:] {
				if x.Compare(y) >= 0 || y.Compare(x) <= 0 {
					t.Fatalf("%v and %v are out of order in %v", x, y, sorted)
				}
			}
		}
	})
	x2 := boolean.NewAtom("x2")
	want := []boolean.Atom{boolean.NewAtom("A"), boolean.NewAtom("a"), x2, x2.Delta(), boolean.NewAtom("x10"), boolean.NewAtom("zz"), boolean.Zeta()}
	if !slices.IsSortedFunc(want, boolean.Atom.Compare) {
		t.Errorf("%v is not in order", want)
	}
}

func TestSubstituteAgainstEvaluation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		atoms := booltest.Atoms(4)
		f := boolean.Xor(booltest.Formula(t, atoms), boolean.Lift(booltest.Normal(t, boolean.CNF, atoms, 3)))
		with := map[boolean.Atom]*boolean.Formula{
			atoms[0]: booltest.Formula(t, atoms),
			atoms[1]: boolean.Const(rapid.Bool().Draw(t, "constant")),
		}
		before, first, second := booltest.Table(f, atoms), booltest.Table(with[atoms[0]], atoms), booltest.Table(with[atoms[1]], atoms)
		for row, got := range booltest.Table(boolean.Substitute(nil, f, with), atoms) {
			from := row & 3
			if first[row] {
				from |= 8
			}
			if second[row] {
				from |= 4
			}
			if got != before[from] {
				t.Fatalf("row %d of %s", row, source.Text(nil, f))
			}
		}
	})
}

func TestDeepFormulaNeedsNoStack(t *testing.T) {
	atoms := booltest.Atoms(2)
	f := boolean.Var(atoms[0])
	for range 100_000 {
		f = boolean.Implies(boolean.Var(atoms[1]), f)
	}
	if got := len(source.Text(nil, f)); got != 600_002 || !slices.Equal(f.Atoms(nil), atoms) {
		t.Errorf("the text has %d bytes, and the atoms are %v", got, f.Atoms(nil))
	}
}
