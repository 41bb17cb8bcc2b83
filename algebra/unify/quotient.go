package unify

import (
	"fmt"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/internal/dd"
	"dyadic/algebra/poly"
	"dyadic/algebra/source"
	"dyadic/algebra/trace"
)

// maxBasis bounds the elements of a basis, each of which is a formula of its own.
const maxBasis = 1 << 22

// reduce returns the normal form of f in the ring that the relations present. Of
// all polynomials that agree with f where the relations hold, it is the least in
// the lexical order in which the first atom counts most: the remainder by the
// Gröbner basis, found by interpolation instead of division.
func (s *system) reduce(f dd.Node) dd.Node { return s.reduceBy(f, s.care, s.related) }

// reduceBy is reduce for the relations that hold on care, whose support is related.
func (s *system) reduceBy(f, care dd.Node, related []boolean.Atom) dd.Node {
	if care == dd.True || !slices.ContainsFunc(s.m.Support(f), func(a boolean.Atom) bool { return contains(related, a) }) {
		return f
	}
	return s.do(func() dd.Node { return s.interpolate(f, care, related, 0, map[[2]dd.Node]dd.Node{}) })
}

// interpolate returns g + x·h for the first atom x of care, which is not before the
// index next. The slope h is needed only where care allows both values of x.
func (s *system) interpolate(f, care dd.Node, related []boolean.Atom, next int, known map[[2]dd.Node]dd.Node) dd.Node {
	m := s.m
	s.b.Depth(next)
	if f = m.And(f, care); f == dd.False || care == dd.True {
		return f
	}
	if f == care {
		return dd.True
	}
	key := [2]dd.Node{f, care}
	if result, ok := known[key]; ok {
		return result
	}
	var x boolean.Atom
	var c0, c1 dd.Node
	for ; c0 == c1; next++ {
		x = related[next]
		c0, c1 = cofactors(m, care, x)
	}
	f0, f1 := cofactors(m, f, x)
	h := s.interpolate(m.Xor(f0, f1), m.And(c0, c1), related, next, known)
	g := s.interpolate(m.Ite(c0, f0, m.Xor(f1, h)), m.Or(c0, c1), related, next, known)
	known[key] = m.Xor(g, m.And(m.Atom(x), h))
	return known[key]
}

// Basis returns the orthogonal basis of the ring with those generators and
// relations: the products of one literal of each generator that are not 0 in it,
// in the order of the components of a DNF.
func Basis(b *budget.Budget, generators []boolean.Atom, given []Equation, t *trace.Trace) ([]*boolean.Formula, error) {
	t.Name("The orthogonal basis")
	basis, _, err := Coordinates(b, nil, generators, given, t)
	return basis, err
}

// Coordinates returns the [Basis], and which of its elements sum to v.
func Coordinates(b *budget.Budget, v boolean.Value, generators []boolean.Atom, given []Equation, t *trace.Trace) (basis []*boolean.Formula, coordinates []bool, err error) {
	t.Name("Coordinates in the orthogonal basis")
	w := walk{m: dd.New(b), generators: boolean.SortAtoms(b, slices.Clone(generators)), hasTerm: v != nil}
	if v == nil {
		v = boolean.Const(false)
	}
	relations := boolean.Or(sums(given)...)
	for _, a := range slices.Concat(v.Atoms(b), relations.Atoms(b)) {
		if !contains(w.generators, a) {
			return nil, nil, fmt.Errorf("%s is not one of the generators; add it to their list", source.Brief(b, a))
		}
	}
	nodes := w.m.Compile(boolean.Not(relations), v)
	count := w.m.Count(nodes[0], len(w.generators))
	if !count.IsInt64() || count.Int64() > maxBasis {
		budget.Refuse("the basis has more than %d elements, too many to list; use fewer generators or more relations", maxBasis)
	}
	b.Reserve(int(count.Int64()), 100+8*len(w.generators))
	for _, a := range w.generators {
		w.literals = append(w.literals, [2]*boolean.Formula{boolean.Not(boolean.Var(a)), boolean.Var(a)})
	}
	if t != nil {
		t.Begin("p is 0 in the ring when p·W = 0, for the product W of w + 1 over the relations w = 0", "W").Step(poly.Of(b, boolean.Not(relations)))
		w.stage = t.Begin("The products of literals", "product", "in the ring")
	}
	w.descend(nodes[0], nodes[1])
	return w.basis, w.coordinates, nil
}

// A walk lists the products of literals on which the relations hold.
type walk struct {
	m           *dd.Manager
	generators  []boolean.Atom
	literals    [][2]*boolean.Formula
	product     []*boolean.Formula
	hasTerm     bool
	basis       []*boolean.Formula
	coordinates []bool
	stage       *trace.Stage
}

// descend extends the product so far, under which W and the term are care and f.
func (w *walk) descend(care, f dd.Node) {
	i := len(w.product)
	w.m.Budget().Depth(i)
	if care == dd.False || i == len(w.generators) {
		w.arrive(care == dd.True, f == dd.True)
		return
	}
	c0, c1 := cofactors(w.m, care, w.generators[i])
	f0, f1 := cofactors(w.m, f, w.generators[i])
	w.product = append(w.product[:i], w.literals[i][1])
	w.descend(c1, f1)
	w.product = append(w.product[:i], w.literals[i][0])
	w.descend(c0, f0)
}

func (w *walk) arrive(inBasis, inTerm bool) {
	verdict := "0"
	if inBasis {
		w.basis, w.coordinates = append(w.basis, boolean.And(w.product...)), append(w.coordinates, inTerm)
		verdict = "a basis element"
	}
	if w.stage == nil {
		return
	}
	if inBasis && w.hasTerm {
		verdict += map[bool]string{false: " with coordinate 0", true: " with coordinate 1"}[inTerm]
	}
	w.stage.Step(boolean.And(w.product...), verdict)
}
