package unify

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dyadic/algebra/boolean"
	"dyadic/algebra/internal/booltest"
	"dyadic/algebra/logic"
	"dyadic/algebra/source"
	"dyadic/algebra/trace"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func atoms(names string) []boolean.Atom {
	list := []boolean.Atom{}
	for name := range strings.FieldsSeq(names) {
		list = append(list, boolean.NewAtom(name))
	}
	return list
}

// read parses a polynomial such as "x*y + 1", in which dx is δ(x) and Z is ζ.
func read(text string) *boolean.Formula {
	var sum []*boolean.Formula
	for monomial := range strings.SplitSeq(text, " + ") {
		var product []*boolean.Formula
		for name := range strings.SplitSeq(monomial, "*") {
			switch {
			case name == "0" || name == "1":
				product = append(product, boolean.Const(name == "1"))
			case name == "Z":
				product = append(product, boolean.Var(boolean.Zeta()))
			case name[0] == 'd':
				product = append(product, boolean.Var(boolean.NewAtom(name[1:]).Delta()))
			default:
				product = append(product, boolean.Var(boolean.NewAtom(name)))
			}
		}
		sum = append(sum, boolean.And(product...))
	}
	return boolean.Xor(sum...)
}

func zeros(texts ...string) []Equation {
	var equations []Equation
	for _, text := range texts {
		equations = append(equations, Equation{read(text), boolean.Const(false)})
	}
	return equations
}

func show(a *Answer) string {
	if a.Bindings == nil {
		return "only if " + source.Text(nil, a.Condition)
	}
	var bindings []string
	for _, x := range boolean.SortAtoms(nil, slices.Collect(maps.Keys(a.Bindings))) {
		bindings = append(bindings, x.String()+": "+source.Text(nil, a.Bindings[x]))
	}
	return strings.Join(bindings, ", ")
}

// substitute replaces each x by a term, and δ(x) by its derivative.
func substitute(v boolean.Value, with map[boolean.Atom]*boolean.Formula) *boolean.Formula {
	all := maps.Clone(with)
	for x, f := range with {
		all[x.Delta()] = boolean.Lift(must(Delta(nil, f, nil)))
	}
	return boolean.Substitute(nil, v, all)
}

var example2 = zeros("a*b + a*c + b*c")

func TestBooleOnThePapersExamples(t *testing.T) {
	for name, c := range map[string]struct {
		Problem
		want string
	}{
		"Example 1":           {Problem{zeros("x + y + x*y + a"), atoms("x y"), nil}, "x: a*x*y + a*y + a, y: a*y"},
		"(5), z first":        {Problem{zeros("x*y + z"), atoms("z x y"), nil}, "z: x*y"},
		"(5), x first":        {Problem{zeros("x*y + z"), atoms("x y z"), nil}, "x: x*y*z + x*y + x*z + x + z, y: y*z + y + z"},
		"(5), order chosen":   {Problem{zeros("x*y + z"), nil, nil}, "z: x*y"},
		"3.2, x first":        {Problem{zeros("x + y"), atoms("x y"), nil}, "x: y"},
		"3.2, y first":        {Problem{zeros("x + y"), atoms("y x"), nil}, "y: x"},
		"Example 5, free":     {Problem{zeros("a*x + b*x + b"), atoms("x"), nil}, "only if ~a | ~b"},
		"Example 5":           {Problem{zeros("a*x + b*x + b"), nil, example2}, "x: a*x + b*x + b + x"},
		"thesis, Example 31":  {Problem{zeros("x + y + 1"), atoms("x y"), nil}, "x: y + 1"},
		"thesis, Example 32":  {Problem{zeros("x*y*x*y + x*y*x + 1"), nil, nil}, "only if false"},
		"thesis, Example 33":  {Problem{zeros("x + y + 1", "a + x"), atoms("a x y"), nil}, "a: y + 1, x: y + 1"},
		"thesis, Example 34":  {Problem{zeros("x + y + 1", "x*y + 1"), nil, nil}, "only if false"},
		"thesis, section 2.5": {Problem{zeros("dx + y"), nil, nil}, "y: delta(x)"},
		"no antiderivative":   {Problem{zeros("dx + c"), atoms("x"), nil}, "only if ~delta(c)"},
		"relations have δ":    {Problem{zeros("x + da"), nil, zeros("a + Z")}, "x: 1"},
	} {
		if got := show(must(Boole(nil, c.Problem, new(trace.Trace)))); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestLowenheimOnThePapersExamples(t *testing.T) {
	for _, c := range [][4]string{
		{"a*x + b*y + a", "1", "0", "x: b*x*y + a*x + b*y + a + x, y: a*x*y + a*y + b*y + y"},
		{"x + y", "0", "0", "x: x*y, y: x*y"},
		{"x + y", "1", "1", "x: x*y + x + y, y: x*y + x + y"},
	} {
		xy := atoms("x y")
		solution := map[boolean.Atom]boolean.Value{xy[0]: read(c[1]), xy[1]: read(c[2])}
		if got := show(must(Lowenheim(nil, Problem{zeros(c[0]), xy, nil}, solution, new(trace.Trace)))); got != c[3] {
			t.Errorf("%s: got %s, want %s", c[0], got, c[3])
		}
	}
}

func TestTheRingOfExample2(t *testing.T) {
	var texts []string
	for _, f := range must(Basis(nil, atoms("c a b"), example2, new(trace.Trace))) {
		texts = append(texts, source.Text(nil, f))
	}
	if got := strings.Join(texts, ", "); got != "a & ~b & ~c, ~a & b & ~c, ~a & ~b & c, ~a & ~b & ~c" {
		t.Errorf("the basis is %s", got)
	}
	for text, want := range map[string]string{"a": "1000", "b": "0100", "c": "0010", "a*b*c": "0000", "a + b": "1100"} { // Examples 3 and 4
		_, vector, err := Coordinates(nil, read(text), atoms("a b c"), example2, new(trace.Trace))
		if got := strings.NewReplacer("true", "1", "false", "0", " ", "").Replace(fmt.Sprint(vector)); err != nil || got != "["+want+"]" {
			t.Errorf("%s has the coordinates %s, %v", text, got, err)
		}
	}
	if got := show(must(Solve(nil, Problem{zeros("a*x + b*x + b"), nil, example2}, nil))); got != "x: b" { // Example 5
		t.Errorf("the solution is %s", got)
	}
}

func TestBadProblems(t *testing.T) {
	x := boolean.NewAtom("x")
	for want, c := range map[string]struct {
		Problem
		solution map[boolean.Atom]boolean.Value
	}{
		"listed twice":                 {Problem: Problem{zeros("x"), atoms("x x"), nil}},
		"cannot be a variable":         {Problem: Problem{zeros("dx"), []boolean.Atom{x.Delta()}, nil}},
		"about constants only":         {Problem: Problem{zeros("x"), atoms("x"), zeros("dx")}},
		"contradict each other":        {Problem: Problem{zeros("x"), nil, zeros("a", "a + 1")}},
		"not one of the variables":     {Problem{zeros("y"), nil, nil}, map[boolean.Atom]boolean.Value{x: read("0")}},
		"solve the equations where ~a": {Problem{zeros("x + a"), atoms("x"), nil}, map[boolean.Atom]boolean.Value{x: read("1")}},
	} {
		if _, err := Lowenheim(nil, c.Problem, c.solution, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := Basis(nil, atoms("a b"), example2, nil); err == nil {
		t.Error("c passes for a generator")
	}
}

// A model is a finite ring in which to try every value of every atom: the
// two-element ring, or the functions of ζ as pairs of bits, where δ adds the two.
type model struct{ differential bool }

type point map[boolean.Atom]int

func (m model) eval(v boolean.Value, p point) int {
	value := 0
	for zeta := range 2 {
		if zeta == 1 && !m.differential {
			return 3 * value
		}
		if boolean.Eval(nil, v, func(a boolean.Atom) bool {
			switch a.Kind() {
			case boolean.Constant:
				return zeta == 1
			case boolean.Derived:
				bits := p[boolean.NewAtom(a.Name())]
				return bits == 1 || bits == 2
			}
			return p[a]>>zeta&1 == 1
		}) {
			value |= 1 << zeta
		}
	}
	return value
}

func (m model) solves(equations []Equation, p point) bool {
	return !slices.ContainsFunc(equations, func(e Equation) bool { return m.eval(e.Left, p) != m.eval(e.Right, p) })
}

// points returns every way to extend a point to some more atoms.
func (m model) points(p point, atoms []boolean.Atom) []point {
	if len(atoms) == 0 {
		return []point{maps.Clone(p)}
	}
	var all []point
	for value := range 4 {
		if p[atoms[0]] = value; m.differential || value == 0 || value == 3 {
			all = append(all, m.points(p, atoms[1:])...)
		}
	}
	return all
}

func (m model) apply(a *Answer, p point) point {
	image := maps.Clone(p)
	for x, value := range a.Bindings {
		image[x] = m.eval(value, p)
	}
	return image
}

// check holds all methods to brute force on one problem.
func (m model) check(t *rapid.T, p Problem, variables, constants []boolean.Atom) {
	boole, lowenheim, solved := must(Boole(nil, p, nil)), must(Lowenheim(nil, p, nil, nil)), must(Solve(nil, p, nil))
	condition, solvable := must(Condition(nil, p, nil)), true
	for _, base := range m.points(point{}, constants) {
		points := m.points(base, variables)
		some := slices.ContainsFunc(points, func(q point) bool { return m.solves(p.Equations, q) })
		if got := m.eval(condition, base); got != map[bool]int{false: 0, true: 3}[some] {
			t.Fatalf("the condition %s is %d at %v", source.Text(nil, condition), got, base)
		}
		if !m.solves(p.Given, base) {
			continue
		}
		solvable = solvable && some
		for _, a := range []*Answer{boole, lowenheim, solved} {
			m.checkAnswer(t, p, a, points, a != solved)
		}
	}
	for _, a := range []*Answer{boole, lowenheim, solved} {
		if solvable != (a.Bindings != nil) {
			t.Fatalf("got %s, but solvable is %v", show(a), solvable)
		}
		if !solvable && boolean.Eval(nil, a.Condition, func(c boolean.Atom) bool { return a.Counterexample[c] }) && len(p.Given) == 0 {
			t.Fatalf("%v is no counterexample to %s", a.Counterexample, show(a))
		}
	}
	if again := must(Boole(nil, p, new(trace.Trace))); show(again) != show(boole) {
		t.Fatalf("tracing changes %s to %s", show(boole), show(again))
	}
}

func (m model) checkAnswer(t *rapid.T, p Problem, a *Answer, points []point, reproductive bool) {
	if a.Bindings == nil {
		return
	}
	for _, q := range points {
		switch image := m.apply(a, q); {
		case !m.solves(p.Equations, image):
			t.Fatalf("%s is no solution at %v", show(a), q)
		case reproductive && m.solves(p.Equations, q) && !maps.Equal(image, q):
			t.Fatalf("%s moves the solution %v", show(a), q)
		}
	}
}

// drawProblem draws equations, half of which have a solution planted in them.
func drawProblem(t *rapid.T, variables, constants []boolean.Atom, differential bool) Problem {
	over := func(atoms []boolean.Atom) *boolean.Formula {
		all := slices.Clone(atoms)
		if differential {
			for _, a := range atoms {
				all = append(all, a.Delta())
			}
			all = append(all, boolean.Zeta())
		}
		return booltest.Formula(t, rapid.Permutation(all).Draw(t, "atoms"))
	}
	p := Problem{Variables: rapid.Permutation(variables).Draw(t, "order")}
	planted := map[boolean.Atom]*boolean.Formula{}
	for _, x := range variables {
		planted[x] = over(constants)
	}
	for range rapid.IntRange(1, 3).Draw(t, "equations") {
		e := Equation{over(slices.Concat(constants, variables)), over(slices.Concat(constants, variables))}
		if rapid.IntRange(0, 3).Draw(t, "planted") < 3 {
			e.Right = boolean.Xor(e.Right.Formula(nil), substitute(sums([]Equation{e})[0], planted))
		}
		p.Equations = append(p.Equations, e)
	}
	if relation := over(constants); rapid.Bool().Draw(t, "given") {
		p.Given = []Equation{{relation, boolean.Const(false)}}
		if _, err := Condition(nil, p, nil); err != nil {
			p.Given = nil // it contradicts itself
		}
	}
	return p
}

func TestRingsAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		variables, constants := atoms("x y z"), atoms("a b c")[:rapid.IntRange(0, 3).Draw(t, "constants")]
		model{}.check(t, drawProblem(t, variables, constants, false), variables, constants)
	})
}

func TestDifferentialRingsAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		variables, constants := atoms("x y"), atoms("a")[:rapid.IntRange(0, 1).Draw(t, "constants")]
		p := drawProblem(t, variables, constants, true)
		p.Equations = append(p.Equations, zeros("Z + Z")...) // differential whatever was drawn
		model{true}.check(t, p, variables, constants)
	})
}

func TestChosenOrdersAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		variables := atoms("v w x y z")[:rapid.IntRange(3, 5).Draw(t, "variables")]
		p := drawProblem(t, variables, nil, false)
		p.Variables = nil
		model{}.check(t, p, variables, nil)
	})
}

func TestCondensingAgainstBruteForce(t *testing.T) {
	defer func(size int) { swollen = size }(swollen)
	swollen = 0
	rapid.Check(t, func(t *rapid.T) {
		variables, constants := atoms("x y z"), atoms("a")
		model{}.check(t, drawProblem(t, variables, constants, false), variables, constants)
	})
}

// Terms that are equal in the ring must reduce to the same polynomial.
func TestReductionIsCanonical(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		constants, x := booltest.Atoms(4), boolean.NewAtom("y")
		f, g, relation := booltest.Formula(t, constants), booltest.Formula(t, constants), booltest.Formula(t, constants)
		if logic.Valid(nil, relation) {
			return
		}
		reduced := func(v boolean.Value) string {
			return show(must(Boole(nil, Problem{[]Equation{{boolean.Var(x), v}}, []boolean.Atom{x}, []Equation{{relation, boolean.Const(false)}}}, nil)))
		}
		if first, second := reduced(f), reduced(boolean.Ite(relation, g, f)); first != second {
			t.Fatalf("%s and %s", first, second)
		}
	})
}

func TestCoordinatesSumToTheTerm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		generators := booltest.Atoms(4)
		f, w := booltest.Formula(t, generators), booltest.Formula(t, generators)
		basis, vector, err := Coordinates(nil, f, generators, []Equation{{w, boolean.Const(true)}}, nil)
		var sum []*boolean.Formula
		for i := range basis {
			if vector[i] {
				sum = append(sum, basis[i])
			}
		}
		table := func(v boolean.Value) []bool { return booltest.Table(v, generators) }
		if err != nil || !slices.Equal(table(boolean.Xor(basis...)), table(w)) || !slices.Equal(table(boolean.Xor(sum...)), table(boolean.And(f, w))) {
			t.Fatalf("got %v, %v", vector, err)
		}
	})
}

func TestDifferentialLaws(t *testing.T) {
	xy := atoms("x y")
	over := []boolean.Atom{boolean.Zeta(), xy[0].Delta(), xy[1].Delta(), xy[0], xy[1]}
	delta := func(v boolean.Value) *boolean.Formula { return boolean.Lift(must(Delta(nil, v, nil))) }
	rapid.Check(t, func(t *rapid.T) {
		f, g := booltest.Formula(t, over), booltest.Formula(t, over)
		with := map[boolean.Atom]*boolean.Formula{xy[0]: g}
		a, b, _ := Split(nil, f, new(trace.Trace))
		zero, zeta := boolean.Const(false), boolean.Var(boolean.Zeta())
		for name, sides := range map[string][2]boolean.Value{
			"sum":          {delta(boolean.Xor(f, g)), boolean.Xor(delta(f), delta(g))},
			"product":      {delta(boolean.And(f, g)), boolean.Xor(boolean.And(delta(f), g), boolean.And(f, delta(g)), boolean.And(delta(f), delta(g)))},
			"twice":        {delta(delta(f)), zero},
			"split":        {boolean.Xor(boolean.And(boolean.Lift(a), zeta), boolean.Lift(b)), f},
			"Lemma 41":     {b, delta(boolean.And(f, boolean.Not(zeta)))},
			"substitution": {substitute(delta(f), with), delta(substitute(f, with))},
			"flat":         {Flat(nil, f, new(trace.Trace)), f},
		} {
			if !slices.Equal(booltest.Table(sides[0], over), booltest.Table(sides[1], over)) {
				t.Fatalf("%s fails", name)
			}
		}
	})
}
