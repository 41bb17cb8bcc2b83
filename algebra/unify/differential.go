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

// checkDifferential refuses the atoms that have no derivative.
func checkDifferential(b *budget.Budget, atoms []boolean.Atom) error {
	if i := slices.IndexFunc(atoms, func(a boolean.Atom) bool { return a.Kind() == boolean.FirstOrder }); i >= 0 {
		return fmt.Errorf("%s is first-order and has no derivative; a differential term is built from plain atoms, delta and zeta", source.Brief(b, atoms[i]))
	}
	return nil
}

// conjugate returns σ(v) = v + δ(v). As σ is a homomorphism of rings, that is v
// with x + δ(x) for each x and ζ + 1 for ζ.
func conjugate(b *budget.Budget, v boolean.Value) *boolean.Formula {
	with := map[boolean.Atom]*boolean.Formula{boolean.Zeta(): boolean.Xor(boolean.Var(boolean.Zeta()), boolean.Const(true))}
	for _, x := range v.Atoms(b) {
		b.Tick()
		if x.Kind() == boolean.Plain {
			with[x] = boolean.Xor(boolean.Var(x), boolean.Var(x.Delta()))
		}
	}
	return boolean.Substitute(b, v, with)
}

// Delta returns δ(v) in flat normal form. A substitution that puts v for x must put
// this for δ(x).
func Delta(b *budget.Budget, v boolean.Value, t *trace.Trace) (*poly.Poly, error) {
	t.Name("The derivative")
	if err := checkDifferential(b, v.Atoms(b)); err != nil {
		return nil, err
	}
	f := v.Formula(b)
	delta := poly.Of(b, boolean.Xor(f, conjugate(b, f)))
	if t != nil {
		t.Begin("δ(t) = t + σ(t), where σ puts x + δ(x) for each x and ζ + 1 for ζ", "t", "σ(t)", "δ(t)").Step(v, conjugate(b, v), delta)
	}
	return delta, nil
}

// Flat returns the flat normal form of v: its polynomial in the atoms x, δ(x) and
// ζ. Two terms are equal in all differential rings exactly when these agree.
func Flat(b *budget.Budget, v boolean.Value, t *trace.Trace) *poly.Poly {
	t.Name("The flat normal form")
	if t == nil {
		return poly.Of(b, v)
	}
	stage := t.Begin("Each subterm is multiplied out; δ has already been moved onto the variables", "subterm", "flat form")
	return boolean.Fold(b, boolean.Lift(v), func(f *boolean.Formula, args []*poly.Poly) *poly.Poly {
		if len(args) == 0 && f != boolean.Lift(v) && f.Op() != boolean.OpForm {
			return poly.Of(b, f)
		}
		whole := f
		if len(args) > 0 {
			operands := make([]*boolean.Formula, len(args))
			for i, arg := range args {
				operands[i] = boolean.Lift(arg)
			}
			whole = boolean.Simplified(f.Op(), operands...)
		}
		p := poly.Of(b, whole)
		stage.Step(f, p)
		return p
	})
}

// Split returns the A and B with v = Aζ + B and δ(A) = δ(B) = 0.
func Split(b *budget.Budget, v boolean.Value, t *trace.Trace) (slope, intercept *poly.Poly, err error) {
	t.Name("The split into Aζ + B")
	if slope, err = Delta(b, v, t); err != nil {
		return nil, nil, err
	}
	intercept = poly.Of(b, boolean.Xor(boolean.Lift(v), boolean.And(boolean.Lift(slope), boolean.Var(boolean.Zeta()))))
	t.Begin("A = δ(t) and B = t + δ(t)·ζ", "A", "B").Step(slope, intercept)
	return slope, intercept, nil
}

// Algorithm 79 writes each atom x as a_x·ζ + b_x, where δ(a_x) = δ(b_x) = 0. Every
// atom is renamed so, the constants too, and so no name can clash.

func slope(x boolean.Atom) boolean.Atom     { return boolean.NewAtom("a_" + x.Name()) }
func intercept(x boolean.Atom) boolean.Atom { return boolean.NewAtom("b_" + x.Name()) }

// halves returns B and A + B for each term Aζ + B, as terms in the a_x and b_x.
// These are its values at ζ = 0 and ζ = 1, and it is 0 exactly when both are.
func (r *ring) halves(terms []*boolean.Formula) []*boolean.Formula {
	at := [2]map[boolean.Atom]*boolean.Formula{{boolean.Zeta(): boolean.Const(false)}, {boolean.Zeta(): boolean.Const(true)}}
	for _, x := range slices.Concat(r.variables, r.constants) {
		r.b.Tick()
		a, b := boolean.Var(slope(x)), boolean.Var(intercept(x))
		at[0][x], at[1][x], at[0][x.Delta()], at[1][x.Delta()] = b, boolean.Xor(a, b), a, a
	}
	var halves []*boolean.Formula
	for _, f := range terms {
		f = f.Formula(r.b)
		halves = append(halves, boolean.Substitute(r.b, f, at[0]), boolean.Substitute(r.b, f, at[1]))
	}
	return halves
}

// coordinates returns A and B for each term Aζ + B.
func (r *ring) coordinates(terms []*boolean.Formula) []*boolean.Formula {
	var coordinates []*boolean.Formula
	for pair := range slices.Chunk(r.halves(terms), 2) {
		coordinates = append(coordinates, boolean.Xor(pair...), pair[0])
	}
	return coordinates
}

func (r *ring) recordSplit(t *trace.Trace, terms []*boolean.Formula) {
	if t == nil {
		return
	}
	stage := t.Begin("Algorithm 79: with aₓ·ζ + bₓ for each x, T = Aζ + B is 0 when A and B are", "T", "A", "B")
	coordinates := r.coordinates(terms)
	for i, f := range terms {
		stage.Step(f, poly.Of(r.b, coordinates[2*i]), poly.Of(r.b, coordinates[2*i+1]))
	}
}

// declare gives a new manager some unknowns, from the top down. In a differential
// ring a_x, b_x, δ(x) and x are neighbours, which keeps the change of coordinates linear.
func (r *ring) declare(m *dd.Manager, unknowns []boolean.Atom) {
	if r.differential {
		m.Var(boolean.Zeta())
	}
	for _, a := range unknowns {
		r.b.Tick()
		neighbours := []boolean.Atom{a}
		if r.differential {
			x := boolean.NewAtom(a.Name()[len("a_"):])
			neighbours = []boolean.Atom{slope(x), intercept(x), x.Delta(), x}
		}
		for _, neighbour := range neighbours {
			m.Var(neighbour)
		}
	}
}

// back returns a kept function of the unknowns as one of the user's atoms.
func (s *system) back(f dd.Node) dd.Node {
	if !s.differential {
		return f
	}
	if m := s.m; s.inverse == nil {
		s.inverse = substitution{}
		for _, x := range slices.Concat(s.variables, s.constants) {
			s.inverse[slope(x)] = s.do(func() dd.Node { return m.Atom(x.Delta()) })
			s.inverse[intercept(x)] = s.do(func() dd.Node { return m.Xor(m.Atom(x), m.And(m.Atom(x.Delta()), m.Atom(boolean.Zeta()))) })
		}
	}
	return s.do(func() dd.Node { return s.m.Compose(f, s.inverse) })
}
