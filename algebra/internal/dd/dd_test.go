package dd

import (
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"dyadic/algebra/boolean"
	"dyadic/algebra/internal/booltest"
)

var atoms = booltest.Atoms(6)

// shuffled returns a manager with the atoms in a random order.
func shuffled(t *rapid.T) *Manager {
	m := New(nil)
	for _, a := range rapid.Permutation(atoms).Draw(t, "order") {
		m.Var(a)
	}
	return m
}

// rich draws a function that tends to depend on all atoms.
func rich(t *rapid.T) *boolean.Formula {
	return boolean.Xor(booltest.Formula(t, atoms), boolean.Lift(booltest.Normal(t, boolean.Junction(rapid.Bool().Draw(t, "cnf")), atoms, 6)))
}

func same(t *rapid.T, what string, got, want boolean.Value) {
	t.Helper()
	if !slices.Equal(booltest.Table(got, atoms), booltest.Table(want, atoms)) {
		t.Fatalf("%s is the wrong function", what)
	}
}

func TestOperations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, g, h := rich(t), rich(t), booltest.Formula(t, atoms)
		m := New(nil)
		if rapid.Bool().Draw(t, "shuffle") {
			m = shuffled(t)
		}
		n := m.Compile(f, g, h)
		if rapid.Bool().Draw(t, "sift") {
			m.Sift()
		}
		x, y := atoms[1], atoms[4]
		at := func(f boolean.Value, a boolean.Atom, truth bool) *boolean.Formula {
			return boolean.Substitute(nil, f, map[boolean.Atom]*boolean.Formula{a: boolean.Const(truth)})
		}
		some := boolean.Or(at(f, x, false), at(f, x, true))
		cube := m.And(m.Atom(x), m.Atom(y).Not())
		same(t, "compile", m.Formula(n[2]), h)
		same(t, "ite", m.Formula(m.Ite(n[0], n[1], n[2])), boolean.Ite(f, g, h))
		same(t, "exists", m.Formula(m.Exists(n[0], m.CubeOf(x, y))), boolean.Or(at(some, y, false), at(some, y, true)))
		same(t, "forall", m.Formula(m.Forall(n[0], m.CubeOf(x))), boolean.And(at(f, x, false), at(f, x, true)))
		same(t, "cofactor", m.Formula(m.Cofactor(n[0], cube)), at(at(f, x, true), y, false))
		same(t, "compose", m.Formula(m.Compose(n[0], map[boolean.Atom]Node{x: n[1], y: n[2]})),
			boolean.Substitute(nil, f, map[boolean.Atom]*boolean.Formula{x: g, y: h}))
		if m.Implies(n[0], n[2]) != (m.And(n[0], n[2]) == n[0]) {
			t.Fatal("Implies disagrees with And")
		}
		if m.Product(m.ToANF(n[0]), m.ToANF(n[1])) != m.ToANF(m.And(n[0], n[1])) {
			t.Fatal("the product of polynomials is not that of the conjunction")
		}
		lower, upper := m.And(n[0], n[1]), m.Or(n[0], n[2])
		cubes, cover := m.ISOP(lower, upper)
		if m.FromCubes(cubes) != cover || !m.Implies(lower, cover) || m.Diff(cubes, m.Primes(upper)) != Empty {
			t.Fatal("ISOP is no cover by primes")
		}
	})
}

func TestCountAndLeastModel(t *testing.T) {
	defer func(layers int32) { stretchLayers = layers }(stretchLayers)
	rapid.Check(t, func(t *rapid.T) {
		stretchLayers = rapid.Int32Range(1, 7).Draw(t, "stretch")
		f, m := boolean.And(rich(t), rich(t)), shuffled(t)
		node, table := m.Compile(f)[0], booltest.Table(f, atoms)
		models := len(slices.DeleteFunc(slices.Clone(table), func(truth bool) bool { return !truth }))
		if got := m.Count(node, len(atoms)); got.Int64() != int64(models) {
			t.Fatalf("%v models, want %d", got, models)
		}
		if models == 0 {
			return
		}
		row := 0
		for _, a := range m.LeastModel(node) {
			row |= 1 << (len(atoms) - 1 - slices.Index(atoms, a))
		}
		if want := slices.Index(table, true); row != want {
			t.Fatalf("least model %06b, want %06b", row, want)
		}
	})
}

type storedValue struct {
	boolean.Value
	Stored
}

func TestFrozenDiagramsSurviveAnyOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, m, other := rich(t), shuffled(t), shuffled(t)
		forms := func(m *Manager) []Node {
			n := m.Compile(f)[0]
			return []Node{Function: n, Cubes: m.Primes(n), Clauses: m.PrimeClauses(n), Monomials: m.ToANF(n)}
		}
		nodes, want := forms(m), forms(other)
		other.Keep(want...)
		m.Sift(nodes...)
		if !slices.Equal(nodes, forms(m)) {
			t.Fatal("sifting changed a node's meaning")
		}
		for reading, n := range nodes {
			d := m.Freeze(n, Reading(reading), nil)
			same(t, "frozen", d.Formula(nil), f)
			if other.Load(d) != want[reading] || other.Compile(&storedValue{Stored: Store(d)})[0] != want[Function] {
				t.Fatalf("reading %d does not load", reading)
			}
		}
	})
}

// litsOf reads bit l of a mask as literal l.
func litsOf(mask uint) (set []boolean.Lit) {
	for ; mask != 0; mask &= mask - 1 {
		set = append(set, boolean.Lit(bits.TrailingZeros(mask)))
	}
	return set
}

func familyOf(m *Manager, masks []uint) Node {
	sets := make([][]boolean.Lit, len(masks))
	for i, mask := range masks {
		for _, l := range litsOf(mask) {
			sets[i] = append(sets[i], boolean.NewLit(m.Var(atoms[l.Index()]), l.Negated()))
		}
	}
	return m.Sets(sets...)
}

func TestSetOperations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, masks := shuffled(t), rapid.SliceOf(rapid.UintRange(0, 63))
		ys, zs := masks.Draw(t, "y"), masks.Draw(t, "z")
		y, z, l := familyOf(m, ys), familyOf(m, zs), boolean.NewLit(m.Var(atoms[1]), false)
		in := slices.Contains[[]uint]
		for i, c := range []struct {
			got Node
			has func(s uint) bool
		}{
			{m.Union(y, z), func(s uint) bool { return in(ys, s) || in(zs, s) }},
			{m.Intersect(y, z), func(s uint) bool { return in(ys, s) && in(zs, s) }},
			{m.Diff(y, z), func(s uint) bool { return in(ys, s) && !in(zs, s) }},
			{m.SymDiff(y, z), func(s uint) bool { return in(ys, s) != in(zs, s) }},
			{m.With(y, l), func(s uint) bool { return s&4 == 0 && in(ys, s|4) }},
			{m.Without(y, l), func(s uint) bool { return s&4 == 0 && in(ys, s) }},
			{m.Attach(y, l), func(s uint) bool { return s&4 != 0 && (in(ys, s) || in(ys, s&^4)) }},
		} {
			var want []uint
			for s := range uint(64) {
				if c.has(s) {
					want = append(want, s)
				}
			}
			if c.got != familyOf(m, want) {
				t.Fatalf("operation %d is wrong", i)
			}
		}
	})
}

func TestListing(t *testing.T) {
	defer func(per, short uint64) { literalsPerVertex, shortListing = per, short }(literalsPerVertex, shortListing)
	rapid.Check(t, func(t *rapid.T) {
		literalsPerVertex, shortListing = rapid.SampledFrom([]uint64{0, 1, 64}).Draw(t, "threshold"), 0
		m, masks := shuffled(t), rapid.SliceOfNDistinct(rapid.UintRange(0, 1023), 0, 60, rapid.ID).Draw(t, "sets")
		d := m.Freeze(familyOf(m, masks), Cubes, atoms)
		var want [][]boolean.Lit
		for _, mask := range masks {
			want = append(want, litsOf(mask))
		}
		if d.Len(nil).Int64() != int64(len(want)) || d.Volume(nil).Int64() != int64(len(slices.Concat(want...))) {
			t.Fatalf("%v sets with %v literals", d.Len(nil), d.Volume(nil))
		}
		from := rapid.IntRange(0, len(want)).Draw(t, "from")
		check := func(sets func(func([]boolean.Lit) bool)) {
			var got [][]boolean.Lit
			for set := range sets {
				got = append(got, slices.Clone(set))
			}
			if !slices.EqualFunc(got, want[from:], slices.Equal) {
				t.Fatalf("got %v, want %v", got, want[from:])
			}
		}
		slices.SortFunc(want, slices.Compare)
		check(d.Lexical(nil, big.NewInt(int64(from))))
		slices.SortStableFunc(want, func(x, y []boolean.Lit) int { return len(y) - len(x) })
		check(d.Graded(nil, big.NewInt(int64(from))))
	})
}

// pairs returns x1 & x(n+1) | x2 & x(n+2) | …, exponential in the sorted order.
func pairs(n int) ([]boolean.Atom, *boolean.Formula) {
	xs := booltest.Atoms(2 * n)
	terms := make([]*boolean.Formula, n)
	for i := range terms {
		terms[i] = boolean.And(boolean.Var(xs[i]), boolean.Var(xs[n+i]))
	}
	return xs, boolean.Or(terms...)
}

func TestSiftingMendsABadOrder(t *testing.T) {
	xs, f := pairs(40)
	m := New(nil)
	for _, a := range xs {
		m.Var(a)
	}
	var n Node
	if !m.Try(20_000_000, func() { n = m.Compile(f)[0] }) {
		t.Fatal("gave up")
	}
	if want := new(big.Int).Exp(big.NewInt(3), big.NewInt(40), nil); m.Count(n.Not(), 80).Cmp(want) != 0 {
		t.Errorf("%v assignments are no models, want %v", m.Count(n.Not(), 80), want)
	}
}

func TestTryGivesUpAndLeavesTheManagerValid(t *testing.T) {
	xs, f := pairs(12)
	m := NewFixed(nil, xs)
	if m.Try(1000, func() { m.Try(1<<40, func() { m.Compile(f) }) }) {
		t.Fatal("1000 steps cannot make 8190 nodes")
	}
	if size := m.Size(m.Compile(f)[0]); size != 8190 {
		t.Errorf("%d nodes, want 8190", size)
	}
}

func TestIndexingHugeFamilies(t *testing.T) {
	xs, f := pairs(65)
	m := New(nil)
	d := m.Freeze(m.Primes(m.Compile(f)[0].Not()), Cubes, xs)
	if d.Len(nil).BitLen() != 66 || d.Volume(nil).Cmp(new(big.Int).Lsh(big.NewInt(65), 65)) != 0 {
		t.Fatalf("%v primes with %v literals", d.Len(nil), d.Volume(nil))
	}
	// Bit i of the index, from the top, picks the second atom of pair i.
	index, _ := new(big.Int).SetString("15a5a5a5a0f0f3c3c", 16)
	var want []boolean.Lit
	for i := range 65 {
		want = append(want, boolean.NewLit(i+65*int(index.Bit(64-i)), true))
	}
	slices.Sort(want)
	var got []boolean.Lit
	for got = range d.Lexical(nil, index) {
		break
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCountingDeepDiagrams(t *testing.T) {
	const n = 1500
	xs := booltest.Atoms(3 * n)
	clauses := make([]*boolean.Formula, n)
	for i := range clauses {
		clauses[i] = boolean.Or(boolean.Var(xs[i]), boolean.Var(xs[n+i]), boolean.Var(xs[2*n+i]))
	}
	power := func(base int64) *big.Int { return new(big.Int).Exp(big.NewInt(base), big.NewInt(n), nil) }
	m := New(nil)
	f := m.Compile(boolean.And(clauses...))[0]
	if m.Count(f, 3*n).Cmp(power(7)) != 0 || m.Count(f.Not(), 3*n).Cmp(new(big.Int).Sub(power(8), power(7))) != 0 {
		t.Error("the number of models is wrong")
	}
	primes := m.Freeze(m.Primes(f), Cubes, nil)
	if primes.Len(nil).Cmp(power(3)) != 0 || primes.Volume(nil).Cmp(new(big.Int).Mul(power(3), big.NewInt(n))) != 0 {
		t.Error("the number of primes or of their literals is wrong")
	}
}

func TestAlternate(t *testing.T) {
	order, f := pairs(12)
	for _, allowed := range []int{2, 1000} {
		m, turns := NewFixed(nil, order), 0
		finished := m.Alternate(1, func() int { turns++; return min(1, allowed-turns) }, func() { m.Compile(f) })
		if finished != (allowed > 2) || turns < 2 {
			t.Errorf("with %d turns allowed the rival took %d, and the diagram finished: %v", allowed, turns, finished)
		}
	}
}

func TestLongChainsTakeLinearWork(t *testing.T) {
	const n = 20_000
	xs := booltest.Atoms(n)
	and, or, xor := boolean.And, boolean.Or, boolean.Xor
	for i, ops := range [][2]func(...*boolean.Formula) *boolean.Formula{{and, and}, {xor, xor}, {and, or}, {or, xor}} {
		left, right := boolean.Var(xs[0]), boolean.Var(xs[0])
		for j, a := range xs[1:] {
			left, right = ops[j%2](left, boolean.Var(a)), ops[j%2](boolean.Var(a), right)
		}
		m := New(nil)
		var nodes []Node
		if !m.Try(30*n, func() { nodes = m.Compile(left, right) }) || nodes[0] != nodes[1] {
			t.Errorf("chain %d took too many steps or went wrong", i)
		}
	}
}
