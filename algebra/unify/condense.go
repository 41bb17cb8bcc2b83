package unify

import (
	"dyadic/algebra/boolean"
	"dyadic/algebra/internal/dd"
	"dyadic/algebra/internal/sat"
)

// The equations of a puzzle have few solutions, but any part of them has very many,
// so the terms swell in the middle of an elimination. When that begins, a SAT solver
// gets one chance to list all solutions, which then replace the equations.
const (
	mostSolutions = 1 << 13
	mostLiterals  = 1 << 21 // in all solutions together
	mostConflicts = 200_000
)

// swollen is the size of a term that calls for this. Tests lower it.
var swollen = 4000

// condense replaces the factors that are left by one, if the system has few solutions.
func (e *elimination) condense() {
	e.searched = true
	cubes, ok := e.listSolutions()
	if !ok {
		return
	}
	m, eliminated := e.m, make([]boolean.Atom, len(e.steps))
	for i, s := range e.steps {
		eliminated[i] = s.x
	}
	solutions := m.Reduce(m.Or, dd.False, cubes)
	m.Keep(solutions)
	rest := e.do(func() dd.Node { return m.Forall(solutions.Not(), m.CubeOf(eliminated...)) })
	for i := range e.factors {
		e.factors[i] = factor{used: true}
	}
	e.add(rest)
	e.record(e.stage, nil, "all equations that are left, from a search for their solutions", nil, nil, rest)
}

// listSolutions returns the values of the atoms that satisfy the system, unless they are too many.
func (e *elimination) listSolutions() (cubes []dd.Node, ok bool) {
	atoms := boolean.Or(e.terms...).Atoms(e.b)
	solver := sat.NewEncoder(e.b, atoms)
	for _, f := range e.terms {
		solver.Assert(f, false)
	}
	e.b.Progress("searching for all solutions")
	cube, differs := make([]boolean.Lit, len(atoms)), make([]sat.Lit, len(atoms))
	for len(cubes) <= min(mostSolutions, mostLiterals/(1+len(atoms))) && solver.Conflicts() < mostConflicts {
		if found, decided := solver.SolveWithin(mostConflicts - solver.Conflicts()); !found || !decided {
			return cubes, decided
		}
		for i, a := range atoms {
			value := solver.Value(boolean.NewLit(i, false))
			cube[i], differs[i] = boolean.NewLit(e.m.Var(a), !value), boolean.NewLit(i, value)
		}
		cubes = append(cubes, e.m.Cube(cube))
		solver.Add(differs...)
	}
	return nil, false
}
