package prime

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"dyadic/algebra/boolean"
	"dyadic/algebra/internal/booltest"
	"dyadic/algebra/source"
	"dyadic/algebra/trace"
)

func drawJunction(t *rapid.T) boolean.Junction {
	return boolean.Junction(rapid.Bool().Draw(t, "CNF"))
}

func sameTable(f, g boolean.Value, atoms []boolean.Atom) bool {
	return slices.Equal(booltest.Table(f, atoms), booltest.Table(g, atoms))
}

func TestProceduresKeepTheFunction(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		atoms, j := booltest.Atoms(rapid.IntRange(1, 5).Draw(t, "atoms")), drawJunction(t)
		f := booltest.Formula(t, atoms)
		for name, d := range map[string]boolean.TwoLevel{
			"Distribute": Distribute(nil, f, j, nil),
			"Combine":    Combine(nil, f, j, nil),
			"MProcedure": MProcedure(nil, f, j, nil),
		} {
			if d.Junction() != j || !sameTable(d, f, atoms) {
				t.Fatalf("%s of %s is %s", name, source.Text(nil, f), source.Text(nil, d))
			}
		}
	})
}

func TestPProcedureAgreesWithTheEngines(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		atoms, j := booltest.Atoms(rapid.IntRange(1, 6).Draw(t, "atoms")), drawJunction(t)
		// A form of the other junction is what makes distribution explode.
		f := boolean.Xor(booltest.Formula(t, atoms), boolean.Lift(booltest.Normal(t, drawJunction(t), atoms, 8)))
		want := source.Text(nil, Of(nil, f, j))
		for _, steps := range []*trace.Trace{nil, {}} {
			if got := source.Text(nil, PProcedure(nil, f, j, steps)); got != want {
				t.Fatalf("%s\n got %s\nwant %s", source.Text(nil, f), got, want)
			}
		}
	})
}

// leastVolume tries all forms of at most two components.
func leastVolume(f boolean.TwoLevel, atoms []boolean.Atom) int64 {
	components := []component{nil}
	for i := range atoms {
		for _, c := range components {
			components = append(components, append(slices.Clone(c), boolean.NewLit(i, false)), append(slices.Clone(c), boolean.NewLit(i, true)))
		}
	}
	least, table := f.Volume(nil).Int64(), booltest.Table(f, atoms)
	for i, x := range components {
		for _, y := range components[i:] {
			g := boolean.NewNormal(nil, f.Junction(), atoms, []component{slices.Clone(x), slices.Clone(y)})
			if volume := g.Volume(nil).Int64(); volume < least && slices.Equal(booltest.Table(g, atoms), table) {
				least = volume
			}
		}
	}
	return least
}

func TestPairIsMinimalAndPrime(t *testing.T) {
	atoms, seen := booltest.Atoms(3), map[string]bool{}
	lone := func(j boolean.Junction, code int) *boolean.Normal {
		var row component
		for i := range atoms {
			if code%3 > 0 {
				row = append(row, boolean.NewLit(i, code%3 == 2))
			}
			code /= 3
		}
		return boolean.NewNormal(nil, j, atoms, []component{row})
	}
	for code := range 27 * 27 {
		j := boolean.Junction(code%2 == 0)
		left, right := lone(j, code%27), lone(j, code/27)
		both := boolean.NewNormal(nil, j, atoms, append(boolean.Rows(nil, left, atoms), boolean.Rows(nil, right, atoms)...))
		symbol, least, prim := Pair(nil, left, right, nil)
		seen[symbol] = true
		if !sameTable(least, both, atoms) || code%7 == 0 && least.Volume(nil).Int64() != leastVolume(both, atoms) {
			t.Errorf("%s, case %s: min is %s", source.Text(nil, both), symbol, source.Text(nil, least))
		}
		if got, want := source.Text(nil, prim), source.Text(nil, Of(nil, both, j)); got != want {
			t.Errorf("%s, case %s: prim is %s, want %s", source.Text(nil, both), symbol, got, want)
		}
	}
	if len(seen) != 9 {
		t.Errorf("reached the cases %v, want nine", seen)
	}
}

func TestMProcedureLeavesMinimalPairs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		atoms, j := booltest.Atoms(5), drawJunction(t)
		rows := boolean.Rows(nil, MProcedure(nil, booltest.Normal(t, j, atoms, 10), j, nil), atoms)
		for i, left := range rows {
			for _, right := range rows[i+1:] {
				if symbol := relate(left, right).symbol(); symbol != "N0PP" && symbol != "N1PP" && symbol != "NMNN" {
					t.Fatalf("%v and %v are in case %s", left, right, symbol)
				}
			}
		}
	})
}

// A pairwise minimal form is prime exactly when it covers its c-prime factors.
func TestCPrimesDecidePrimality(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		atoms, j := booltest.Atoms(4), drawJunction(t)
		d := MProcedure(nil, booltest.Normal(t, j, atoms, 6), j, nil)
		isPrime := source.Text(nil, d) == source.Text(nil, Of(nil, d, j))
		if Covers(nil, d, CPrimes(nil, d, nil), nil) != isPrime {
			t.Fatalf("%s: prime is %t", source.Text(nil, d), isPrime)
		}
	})
}

func TestCoveringDecidesImplicationForPrimeForms(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		atoms, j := booltest.Atoms(4), drawJunction(t)
		d, e := Of(nil, booltest.Normal(t, j, atoms, 6), j), booltest.Normal(t, j, atoms, 2)
		claim := boolean.Implies(boolean.Lift(e), boolean.Lift(d))
		if j == boolean.CNF {
			claim = boolean.Implies(boolean.Lift(d), boolean.Lift(e))
		}
		if want := sameTable(claim, boolean.Const(true), atoms); Covers(nil, d, e, nil) != want {
			t.Fatalf("covers(%s, %s) is not %t", source.Text(nil, d), source.Text(nil, e), want)
		}
	})
}

func TestWrittenReadsAFormBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		atoms, j := booltest.Atoms(4), drawJunction(t)
		d := booltest.Normal(t, j, atoms, 5)
		again, ok := Written(nil, d.Formula(nil), j)
		if !ok || !sameTable(again, d, atoms) {
			t.Fatalf("%s does not read back", source.Text(nil, d))
		}
	})
}

// Some of these forms send prec, as it is printed, round in a circle.
func TestPProcedureEnds(t *testing.T) {
	random, atoms := rand.New(rand.NewPCG(1, 1)), booltest.Atoms(5)
	for range 300 {
		rows := make([]component, 12)
		for i := range rows {
			for _, index := range random.Perm(len(atoms))[:3] {
				rows[i] = append(rows[i], boolean.NewLit(index, random.IntN(2) == 0))
			}
		}
		d := boolean.NewNormal(nil, boolean.DNF, atoms, rows)
		if got, want := source.Text(nil, PProcedure(nil, d, boolean.DNF, nil)), source.Text(nil, Of(nil, d, boolean.DNF)); got != want {
			t.Fatalf("%s\n got %s\nwant %s", source.Text(nil, d), got, want)
		}
	}
}
