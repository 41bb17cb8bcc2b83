package truth_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"dyadic/algebra/boolean"
	"dyadic/algebra/internal/booltest"
	"dyadic/algebra/internal/truth"
)

func drawValue(t *rapid.T, atoms []boolean.Atom) boolean.Value {
	normal := booltest.Normal(t, boolean.Junction(rapid.Bool().Draw(t, "cnf")), atoms, 8)
	formula := booltest.Formula(t, atoms)
	return rapid.SampledFrom([]boolean.Value{
		formula, normal, normal.Formula(nil), boolean.Lift(normal), boolean.Xor(formula, boolean.Lift(normal)),
	}).Draw(t, "value")
}

func TestTableAgreesWithEvaluation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		atoms := booltest.Atoms(rapid.IntRange(0, 8).Draw(t, "atoms"))
		v := drawValue(t, atoms)
		order := rapid.Permutation(atoms).Draw(t, "order")
		table, count := truth.Of(nil, v, order), uint64(0)
		if !slices.Equal(table.Words, truth.Compile(nil, v, order).Run(nil).Words) {
			t.Fatal("the program gives another table")
		}
		for row, want := range booltest.Table(v, order) {
			if table.At(uint64(row)) != want {
				t.Fatalf("row %d is not %v", row, want)
			}
			if want {
				count++
			}
		}
		if table.Count() != count {
			t.Fatalf("counted %d rows, want %d", table.Count(), count)
		}
		if table.Negate(); table.Count() != 1<<len(atoms)-count {
			t.Fatalf("the negation has %d rows", table.Count())
		}
	})
}

func TestRepeatedOperands(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		atoms := booltest.Atoms(7)
		cubes := make([]*boolean.Formula, 40)
		for i := range cubes {
			n := rapid.IntRange(0, 15).Draw(t, "cube")
			cubes[i] = boolean.And(boolean.Var(atoms[n%4]), boolean.Not(boolean.Var(atoms[3+n/4])))
		}
		for _, f := range []*boolean.Formula{boolean.Xor(cubes...), boolean.Or(cubes...)} {
			table := truth.Of(nil, f, atoms)
			for row, want := range booltest.Table(f, atoms) {
				if table.At(uint64(row)) != want {
					t.Fatalf("row %d is not %v", row, want)
				}
			}
		}
	})
}

func TestTableOfManyBlocks(t *testing.T) {
	all := booltest.Atoms(22)
	rapid.Check(t, func(t *rapid.T) {
		order := rapid.Permutation(all).Draw(t, "order")
		v := drawValue(t, all[:6])
		table := truth.Of(nil, v, order)
		for i := range uint64(50) {
			row := i * 0x9e3779b97f4a7c15 >> (64 - len(all))
			at := map[boolean.Atom]bool{}
			for k, a := range order {
				at[a] = row>>(len(all)-1-k)&1 == 1
			}
			if want := boolean.Eval(nil, v, func(a boolean.Atom) bool { return at[a] }); table.At(row) != want {
				t.Fatalf("row %d is not %v", row, want)
			}
		}
	})
}

func ExampleOf() {
	atoms := booltest.Atoms(2)
	table := truth.Of(nil, boolean.Implies(boolean.Var(atoms[0]), boolean.Var(atoms[1])), atoms)
	fmt.Printf("%04b\n", table.Words[0])
	// Output: 1011
}
