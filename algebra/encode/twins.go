package encode

import (
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/poly"
	"dyadic/algebra/prime"
	"dyadic/algebra/trace"
)

// Twins returns polynomials that must all be 1 for f to hold, none with more than
// two monomials. Each positive literal x in the CNF of f is written as the
// negation of a twin atom x', which makes a clause 1 plus a monomial. After the
// clauses comes x + x' for each twin.
func Twins(b *budget.Budget, f boolean.Value, steps *trace.Trace) (system []*poly.Poly) {
	cnf, ok := prime.Written(b, f, boolean.CNF)
	if !ok {
		cnf = prime.Distribute(b, f, boolean.CNF, nil)
	}
	atoms := cnf.Atoms(b)
	rows := boolean.Rows(b, cnf, atoms)
	twins := twinsOf(b, atoms, rows, f.Atoms(b))
	steps.Name("Polynomials with twin atoms")
	stage := steps.Begin("Each clause is 1 plus a monomial", "clause", "polynomial")
	for _, row := range rows {
		literals, factors := make([]*boolean.Formula, len(row)), make([]*boolean.Formula, len(row))
		for i, l := range row {
			if literals[i], factors[i] = spell(atoms, l), twins[l.Index()]; l.Negated() {
				factors[i] = spell(atoms, l.Not())
			}
		}
		p := poly.Of(b, boolean.Xor(boolean.And(factors...), boolean.Const(true)))
		stage.Step(boolean.Or(literals...), p)
		system = append(system, p)
	}
	stage = steps.Begin("Each twin is the negation of its atom", "atom", "twin", "polynomial")
	for i, twin := range twins {
		if x := boolean.Var(atoms[i]); twin != nil {
			p := poly.Of(b, boolean.Xor(x, twin))
			stage.Step(x, twin, p)
			system = append(system, p)
		}
	}
	return system
}

// twinsOf returns the twin of each atom that is positive in a row, and nil for
// the others. A twin gets more primes for as long as its name is taken.
func twinsOf(b *budget.Budget, atoms []boolean.Atom, rows [][]boolean.Lit, declared []boolean.Atom) []*boolean.Formula {
	taken, twins := map[boolean.Atom]bool{}, make([]*boolean.Formula, len(atoms))
	for _, a := range slices.Concat(atoms, declared) {
		b.Tick()
		taken[a] = true
	}
	for _, row := range rows {
		for _, l := range row {
			if b.Tick(); l.Negated() || twins[l.Index()] != nil {
				continue
			}
			twin := atoms[l.Index()]
			if twin.Kind() != boolean.Plain {
				twin = boolean.NewAtom(twin.String() + "'")
			}
			for taken[twin] {
				twin = boolean.NewAtom(twin.Name() + "'")
			}
			taken[twin], twins[l.Index()] = true, boolean.Var(twin)
		}
	}
	return twins
}
