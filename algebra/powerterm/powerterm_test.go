package powerterm

import (
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/internal/booltest"
	"dyadic/algebra/logic"
	"dyadic/algebra/poly"
	"dyadic/algebra/source"
	"dyadic/algebra/trace"
)

func force[T any](t *testing.T, variable *T, value T) {
	old := *variable
	*variable = value
	t.Cleanup(func() { *variable = old })
}

func setOf(mask uint8) (members set) {
	for ; mask != 0; mask &= mask - 1 {
		members = append(members, int32(bits.TrailingZeros8(mask)))
	}
	return members
}

func maskOf(members set) (mask int) {
	for _, v := range members {
		mask |= 1 << v
	}
	return mask
}

// allTerms returns the constant 1 and every power term over some atoms.
func allTerms(atoms int) (terms []*term) {
	for _, t := range maskTerms(atoms) {
		terms = append(terms, newTerm(setOf(t.s), setOf(t.u)))
	}
	return terms
}

// monomials expands terms over six atoms by Definition 3.4, to a bit for each monomial.
func monomials(terms ...*term) (sum uint64) {
	for _, t := range terms {
		if t == nil {
			continue
		}
		s, u := maskOf(t.s), maskOf(t.u)
		if u == 0 {
			sum ^= 1 << s
		}
		for part := u; part != 0; part = (part - 1) & u {
			sum ^= 1 << (s | part)
		}
	}
	return sum
}

func multiplied(x, y uint64) (product uint64) {
	for ; x != 0; x &= x - 1 {
		for rest := y; rest != 0; rest &= rest - 1 {
			product ^= 1 << (bits.TrailingZeros64(x) | bits.TrailingZeros64(rest))
		}
	}
	return product
}

func wellFormed(t *term) bool {
	ascends := func(x set) bool { return slices.IsSorted(x) && len(slices.Compact(slices.Clone(x))) == len(x) }
	return ascends(t.s) && ascends(t.u) && t.s.common(t.u) == 0 && len(t.u) != 1 && t.hs == t.s.hash() && t.hu == t.u.hash()
}

// firstRule tries the conditions of Figure 3 in order.
func firstRule(x, y *term) int {
	if x == nil || y == nil {
		return 1
	}
	s, u, t, v := maskOf(x.s), maskOf(x.u), maskOf(y.s), maskOf(y.u)
	size := func(mask int) int { return bits.OnesCount(uint(mask)) }
	sv, tu, uv := s&v != 0, t&u != 0, u&v != 0
	shared, left, right, free := size(u&v), size(u&^v), size(v&^u), !sv && !tu
	return 2 + slices.Index([]bool{
		s|u == 0, t|v == 0, u|v == 0, u == 0 && !sv, v == 0 && !tu, u == 0 && sv, v == 0 && tu,
		!uv && free, !uv && sv && !tu, !uv && !sv && tu, !uv && sv && tu, uv && sv && !tu, uv && !sv && tu, uv && sv && tu,
		shared == 1 && left > 1 && right > 1 && free, shared == 1 && left > 1 && right == 1 && free,
		shared == 1 && left == 1 && right > 1 && free, shared == 1 && left == 1 && right == 1 && free,
		shared > 1 && (left == 0 || right == 0),
		shared > 1 && left > 1 && right > 1 && free, shared > 1 && left > 1 && right == 1 && free,
		shared > 1 && left == 1 && right > 1 && free, shared > 1 && left == 1 && right == 1 && free,
	}, true)
}

func TestEveryRuleOnSixAtoms(t *testing.T) {
	terms, reached := append(allTerms(6), nil), map[int]bool{}
	for _, x := range terms {
		for _, y := range terms {
			r := times(x, y)
			reached[r.rule] = true
			malformed := slices.ContainsFunc(r.terms[:], func(t *term) bool { return t != nil && !wellFormed(t) })
			if malformed || r.rule != firstRule(x, y) || monomials(r.terms[:]...) != multiplied(monomials(x), monomials(y)) {
				t.Fatalf("%v times %v: rule %d gives %v; want rule %d", x, y, r.rule, r.terms, firstRule(x, y))
			}
		}
	}
	for rule := 1; rule <= 24; rule++ {
		if !reached[rule] {
			t.Errorf("rule %d is never reached", rule)
		}
	}
}

func sumOver(atoms []boolean.Atom, terms ...*term) *Poly {
	c := newCalculus(nil, atoms, nil)
	return c.poly(c.sum(terms...).terms())
}

func drawPoly(t *rapid.T, atoms []boolean.Atom) *Poly {
	return sumOver(atoms, rapid.SliceOfN(rapid.SampledFrom(allTerms(len(atoms))), 0, 12).Draw(t, "terms")...)
}

// check holds p to the function f, and to the invariants of a Poly.
func check(t rapid.TB, what string, p *Poly, f boolean.Value) {
	t.Helper()
	if !logic.Equal(nil, p, f) {
		t.Fatalf("%s is %s, want a form of %s", what, source.Brief(nil, p), source.Brief(nil, f))
	}
	for i, x := range p.terms {
		if !wellFormed(x) || i > 0 && p.terms[i-1].compare(x) >= 0 {
			t.Fatalf("%s is malformed at term %d: %s", what, i, source.Brief(nil, p))
		}
	}
	if !slices.Equal(p.atoms, p.Formula(nil).Atoms(nil)) {
		t.Fatalf("%s has the atoms %v: %s", what, p.atoms, source.Brief(nil, p))
	}
}

func TestArithmetic(t *testing.T) {
	atoms := booltest.Atoms(7)
	rapid.Check(t, func(t *rapid.T) {
		p, q := drawPoly(t, atoms[:5]), drawPoly(t, atoms[2:])
		check(t, "the sum", p.Add(nil, q, new(trace.Trace)), boolean.Xor(boolean.Lift(p), boolean.Lift(q)))
		check(t, "the product", p.Mul(nil, q, new(trace.Trace)), boolean.And(boolean.Lift(p), boolean.Lift(q)))
		if back := p.Add(nil, q, nil).Add(nil, p, nil); source.Text(nil, back) != source.Text(nil, q) {
			t.Fatalf("p + q + p is %s", source.Text(nil, back))
		}
		with := map[boolean.Atom]*boolean.Formula{atoms[0]: boolean.Var(atoms[6]), atoms[3]: booltest.Formula(t, atoms[:2])}
		check(t, "the substitution", p.Substitute(nil, with), boolean.Substitute(nil, p, with))
	})
}

func drawValue(t *rapid.T, atoms []boolean.Atom) boolean.Value {
	switch f := booltest.Formula(t, atoms); rapid.IntRange(0, 4).Draw(t, "form") {
	case 0:
		return booltest.Normal(t, boolean.Junction(rapid.Bool().Draw(t, "CNF")), atoms, 8)
	case 1:
		return poly.Of(nil, f)
	case 2:
		return boolean.And(f, boolean.Lift(drawPoly(t, atoms[1:])), boolean.Lift(booltest.Normal(t, boolean.CNF, atoms, 3)))
	default:
		return f
	}
}

func TestConversions(t *testing.T) {
	atoms := booltest.Atoms(6)
	force(t, &finalEffort, 1<<13)
	force(t, &passingEffort, 1<<11)
	test := func(t *rapid.T) {
		f := drawValue(t, atoms)
		p, factored := Of(nil, f, nil), Factored(nil, f, new(trace.Trace))
		check(t, "the conversion", p, f)
		check(t, "the factors multiplied", Of(nil, factored, nil), f)
		if told := Of(nil, f, new(trace.Trace)); source.Text(nil, told) != source.Text(nil, p) {
			t.Fatalf("with a trace it is %s, and without %s", source.Text(nil, told), source.Text(nil, p))
		}
		if !logic.Equal(nil, factored, f) {
			t.Fatalf("the factors are %s", source.Text(nil, factored))
		}
	}
	t.Run("by the rules", func(t *testing.T) { rapid.Check(t, test) })
	t.Run("by diagram", func(t *testing.T) {
		force(t, &firstWork, 1)
		force(t, &workPerAtom, 0)
		force(t, &workPerStep, 1)
		rapid.Check(t, test)
	})
}

func clause(atoms []boolean.Atom, negative int) *boolean.Formula {
	literals := make([]*boolean.Formula, len(atoms))
	for i, a := range atoms {
		if literals[i] = boolean.Var(a); i < negative {
			literals[i] = boolean.Not(literals[i])
		}
	}
	return boolean.Or(literals...)
}

func TestAClauseHasItsLeastForm(t *testing.T) {
	for _, n := range []int{1, 2, 3, 5, 300} {
		for _, negative := range []int{0, 1, n - 1, n} {
			f := clause(booltest.Atoms(n), negative)
			p, want := Of(nil, f, nil), 3
			switch negative {
			case 0:
				want = 1
			case n:
				want = 2
			}
			check(t, "a clause", p, f)
			if p.Len() != want || p.Shortest(nil, nil).Len() != want {
				t.Errorf("a clause of %d literals, %d negative, is %s; want %d terms", n, negative, source.Brief(nil, p), want)
			}
		}
	}
}

func TestWideClausesStayInTheCalculus(t *testing.T) {
	atoms := booltest.Atoms(2500)
	f := boolean.And(clause(atoms[:1000], 0), clause(atoms[500:1500], 0), clause(atoms[1500:], 0))
	force(t, &finalEffort, 1<<16)
	steps := new(trace.Trace)
	p := Of(nil, f, steps)
	check(t, "the product", p, f)
	if p.Len() != 7 || slices.ContainsFunc(steps.Stages, func(s *trace.Stage) bool { return strings.Contains(s.Title, "diagram") }) {
		t.Errorf("it has %d terms, after %d stages", p.Len(), len(steps.Stages))
	}
	if back := Of(nil, poly.Of(nil, f), nil); back.Len() != 7 {
		t.Errorf("from its polynomial it has %d terms", back.Len())
	}
}

func TestExpansionsShortenBack(t *testing.T) {
	atoms := booltest.Atoms(8)
	rapid.Check(t, func(t *rapid.T) {
		shuffled := rapid.Permutation(atoms).Draw(t, "atoms")
		base := rapid.IntRange(0, 6).Draw(t, "base")
		u := shuffled[base:]
		v := u[:rapid.IntRange(1, len(u)-1).Draw(t, "along")]
		p, _ := New(nil, shuffled[:base], u)
		expanded, err := p.Expand(nil, v, nil)
		if err != nil {
			t.Fatal(err)
		}
		check(t, "the expansion", expanded, p)
		if want := 1<<len(v) + 1; expanded.Len() != want && (len(u)-len(v) > 1 || expanded.Len() != 3) {
			t.Fatalf("the expansion has %d terms", expanded.Len())
		}
		c := newCalculus(nil, atoms, nil)
		if back := c.shorten(c.sum(expanded.terms...), finalEffort); len(back) != 1 {
			t.Fatalf("the rules shorten it to %s", source.Text(nil, c.poly(back)))
		}
	})
}

// The steps of a shortening, added to the sum one by one, must give the result.
func TestShorteningTellsItsSteps(t *testing.T) {
	atoms := booltest.Atoms(5)
	rapid.Check(t, func(t *rapid.T) {
		p, steps := drawPoly(t, atoms), new(trace.Trace)
		c := newCalculus(nil, p.atoms, steps)
		short := c.poly(c.shorten(c.sum(p.terms...), passingEffort))
		check(t, "the shortening", short, p)
		for _, stage := range steps.Stages {
			for _, row := range stage.Rows {
				out, in := row[0].(*Poly), row[2].(*Poly)
				check(t, "a step", in, out)
				if p = p.Add(nil, out, nil).Add(nil, in, nil); p.Len() != row[3] {
					t.Fatalf("a step leaves %d terms, and says %d", p.Len(), row[3])
				}
			}
		}
		if source.Text(nil, p) != source.Text(nil, short) {
			t.Fatalf("the steps lead to %s, not to %s", source.Text(nil, p), source.Text(nil, short))
		}
	})
}

// sumsOf returns the least size of each polynomial that needs at most that many terms.
func sumsOf(atoms, most int) map[uint64]int {
	var terms []uint64
	for _, t := range allTerms(atoms) {
		terms = append(terms, monomials(t))
	}
	sizes, layer := map[uint64]int{0: 0}, []uint64{0}
	for size := 1; size <= most; size++ {
		var next []uint64
		for _, sum := range layer {
			for _, t := range terms {
				if _, ok := sizes[sum^t]; !ok {
					sizes[sum^t], next = size, append(next, sum^t)
				}
			}
		}
		layer = next
	}
	return sizes
}

// The search starts from plain monomials, so that it has to find the least form itself.
func TestLeastSizeMeetsInTheMiddle(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, c := range []struct{ atoms, radius int }{{3, 3}, {4, 3}, {5, 2}} {
		atoms, terms, ball := booltest.Atoms(c.atoms), allTerms(c.atoms), sumsOf(c.atoms, c.radius)
		for range 25 {
			var target uint64
			for range 2 * c.radius {
				target ^= monomials(terms[random.IntN(len(terms))])
			}
			want := 2 * c.radius
			for sum, size := range ball {
				if rest, ok := ball[sum^target]; ok {
					want = min(want, size+rest)
				}
			}
			var plain []*term
			for rest := target; rest != 0; rest &= rest - 1 {
				plain = append(plain, newTerm(setOf(uint8(bits.TrailingZeros64(rest))), nil))
			}
			calculus := newCalculus(nil, atoms, nil)
			least := calculus.poly(calculus.prove(calculus.sort(plain), nil))
			check(t, "the least form", least, sumOver(atoms, plain...))
			if got := sumOver(atoms, plain...).Shortest(nil, new(trace.Trace)); least.Len() != want || got.Len() != want {
				t.Fatalf("%s and %s, want %d terms", source.Text(nil, least), source.Text(nil, got), want)
			}
		}
	}
}

func TestLimitsAreRefused(t *testing.T) {
	atoms := booltest.Atoms(120)
	var singles, pairs []*boolean.Formula
	for i := range 60 {
		singles, pairs = append(singles, boolean.Var(atoms[i])), append(pairs, clause(atoms[2*i:2*i+2], 0))
	}
	force(t, &searchSteps, 100)
	force(t, &firstWork, 1<<18)
	for want, f := range map[string]func(){
		"too many terms":  func() { Of(nil, boolean.And(pairs...), nil) },
		"at most 8 atoms": func() { Of(nil, boolean.Xor(singles[:20]...), nil).Shortest(nil, nil) },
		"lies from":       func() { Of(nil, boolean.Xor(singles[:8]...), nil).Shortest(nil, nil) },
	} {
		var limit *budget.LimitError
		if err := budget.Try(f); !errors.As(err, &limit) || !strings.Contains(limit.Reason, want) {
			t.Errorf("got %v, want a limit with %q", err, want)
		}
	}
}

// A diagram makes exponentially many cubes of these clauses, and the rules few terms.
func TestLongWorkWithSmallProductsIsNotGivenUp(t *testing.T) {
	force(t, &firstWork, 1<<10)
	force(t, &workPerAtom, 0)
	force(t, &workPerStep, 1)
	atoms := booltest.Atoms(80)
	var clauses []*boolean.Formula
	for i := range 40 {
		clauses = append(clauses, clause(atoms[i:i+41], 0))
	}
	f := boolean.And(clauses...)
	if p := Of(nil, f, nil); p.Len() > 3*len(clauses) || !logic.Equal(nil, p, f) {
		t.Errorf("got %d terms, or another function", p.Len())
	}
}
