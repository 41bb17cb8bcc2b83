package encode

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"dyadic/algebra/boolean"
	"dyadic/algebra/internal/booltest"
	"dyadic/algebra/logic"
	"dyadic/algebra/poly"
	"dyadic/algebra/source"
	"dyadic/algebra/trace"
)

func Example() {
	a, b := boolean.Var(boolean.NewAtom("a")), boolean.Var(boolean.NewAtom("b"))
	fmt.Println(source.Text(nil, Split(nil, boolean.Iff(a, b), MinChunk, nil)))
	for _, p := range Twins(nil, boolean.Implies(a, b), nil) {
		fmt.Println(source.Text(nil, p))
	}
	// Output:
	// (a | ~b) & (~a | b)
	// a*`b'` + 1
	// b + `b'`
}

// check holds an encoding to one model in each true row of f, and none in the others.
func check(t *rapid.T, what string, encoding, f boolean.Value) {
	atoms := f.Atoms(nil)
	others := slices.DeleteFunc(slices.Clone(encoding.Atoms(nil)), func(a boolean.Atom) bool { return slices.Contains(atoms, a) })
	for row, truth := range booltest.Table(f, atoms) {
		with := map[boolean.Atom]*boolean.Formula{}
		for i, a := range atoms {
			with[a] = boolean.Const(row>>(len(atoms)-1-i)&1 == 1)
		}
		n, err := logic.Count(nil, boolean.Substitute(nil, encoding, with), others)
		if err != nil || n.BitLen() > 1 || (n.Sign() > 0) != truth {
			t.Fatalf("%s of %s has %v models in row %d (%v): %s", what, source.Text(nil, f), n, row, err, source.Text(nil, encoding))
		}
	}
}

func TestEncodingsAgreeWithTruthTables(t *testing.T) {
	atoms := append(booltest.Atoms(3), boolean.NewAtom("x1'"))
	rapid.Check(t, func(t *rapid.T) {
		var f boolean.Value = booltest.Formula(t, atoms)
		switch rapid.IntRange(0, 3).Draw(t, "form") {
		case 0:
			f = booltest.Normal(t, boolean.Junction(rapid.Bool().Draw(t, "CNF")), slices.Clone(atoms), 5)
		case 1:
			f = poly.Of(nil, f)
		}
		chunk := rapid.IntRange(MinChunk, 5).Draw(t, "chunk")
		split := Split(nil, f, chunk, new(trace.Trace))
		check(t, "Split", split, f)
		for row := range split.Components(nil, new(big.Int)) {
			if len(row) > max(chunk, poly.Of(nil, f).Degree(nil)+1) {
				t.Fatalf("a clause has %d literals", len(row))
			}
		}
		check(t, "Tseitin", Tseitin(nil, f, new(trace.Trace)), f)
		check(t, "Maxterms", Maxterms(nil, f, new(trace.Trace)), f)
		var system []*boolean.Formula
		for _, p := range Twins(nil, f, new(trace.Trace)) {
			if system = append(system, boolean.Lift(p)); p.Len(nil).Int64() > 2 {
				t.Fatalf("a twin polynomial is %s", source.Text(nil, p))
			}
		}
		check(t, "Twins", boolean.And(system...), f)
	})
}

func TestEncodingsCanBeJoinedAndRepeated(t *testing.T) {
	atoms := booltest.Atoms(3)
	rapid.Check(t, func(t *rapid.T) {
		f, g := booltest.Formula(t, atoms), booltest.Formula(t, atoms)
		joined := boolean.And(boolean.Lift(Tseitin(nil, f, nil)), boolean.Lift(Split(nil, g, MinChunk, nil)))
		check(t, "two encodings", joined, boolean.And(f, g))
		check(t, "an encoding of encodings", Tseitin(nil, boolean.Or(joined, boolean.Const(false)), nil), boolean.And(f, g))
	})
}

func TestTseitinIsLinearInASharedFormula(t *testing.T) {
	atoms := booltest.Atoms(2)
	f := boolean.Var(atoms[0])
	const levels = 5000
	for range levels {
		f = boolean.Xor(boolean.And(f, boolean.Var(atoms[1])), f)
	}
	if n := Tseitin(nil, f, nil).Len(nil).Int64(); n > 8*levels {
		t.Errorf("%d levels take %d clauses", levels, n)
	}
}
