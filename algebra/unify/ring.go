package unify

import (
	"fmt"
	"maps"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/source"
)

// A ring says what the atoms of a problem are.
type ring struct {
	b            *budget.Budget
	problem      Problem
	proposed     map[boolean.Atom]boolean.Value // a solution that the caller gives
	variables    []boolean.Atom
	constants    []boolean.Atom
	isVariable   map[boolean.Atom]bool
	ordered      bool // variables is the order of elimination
	differential bool
}

// sums returns for each equation the value that must be 0.
func sums(equations []Equation) []*boolean.Formula {
	terms := make([]*boolean.Formula, len(equations))
	for i, e := range equations {
		terms[i] = boolean.Xor(boolean.Lift(e.Left), boolean.Lift(e.Right))
	}
	return terms
}

// generators returns the atoms of some terms, with x for δ(x) and without ζ.
func generators(b *budget.Budget, terms ...*boolean.Formula) (atoms []boolean.Atom, differential bool) {
	for _, a := range boolean.Or(terms...).Atoms(b) {
		b.Tick()
		switch a.Kind() {
		case boolean.Constant:
			differential = true
		case boolean.Derived:
			atoms, differential = append(atoms, boolean.NewAtom(a.Name())), true
		default:
			atoms = append(atoms, a)
		}
	}
	return slices.Compact(atoms), differential
}

func newRing(b *budget.Budget, p Problem, solution map[boolean.Atom]boolean.Value) (*ring, error) {
	r := &ring{b: b, problem: p, proposed: solution, variables: p.Variables, ordered: p.Variables != nil, isVariable: map[boolean.Atom]bool{}}
	written, _ := generators(b, sums(p.Equations)...)
	related, _ := generators(b, sums(p.Given)...)
	if !r.ordered {
		r.variables = slices.DeleteFunc(written, func(a boolean.Atom) bool { return a.Kind() != boolean.Plain || contains(related, a) })
	}
	for _, x := range r.variables {
		b.Tick()
		switch {
		case x.Kind() != boolean.Plain:
			return nil, fmt.Errorf("%s cannot be a variable; only a plain atom can", source.Brief(b, x))
		case r.isVariable[x]:
			return nil, fmt.Errorf("the variable %v is listed twice", x)
		case contains(related, x):
			return nil, fmt.Errorf("%v is a variable, and the given relations are about constants only; move that relation to the equations", x)
		}
		r.isVariable[x] = true
	}
	terms := slices.Concat(sums(p.Equations), sums(p.Given))
	for _, x := range r.proposedAtoms() {
		if !r.isVariable[x] {
			return nil, fmt.Errorf("the solution gives a value to %s, which is not one of the variables", source.Brief(b, x))
		}
		terms = append(terms, boolean.Lift(solution[x]))
	}
	r.constants, r.differential = generators(b, terms...)
	r.constants = slices.DeleteFunc(r.constants, func(a boolean.Atom) bool { return r.isVariable[a] })
	if r.differential {
		return r, checkDifferential(b, r.constants)
	}
	return r, nil
}

func contains(sorted []boolean.Atom, a boolean.Atom) bool {
	_, found := slices.BinarySearchFunc(sorted, a, boolean.Atom.Compare)
	return found
}

func (r *ring) proposedAtoms() []boolean.Atom {
	return boolean.SortAtoms(r.b, slices.Collect(maps.Keys(r.proposed)))
}

// unknownsOf returns the Boolean unknowns that stand for some variables.
func (r *ring) unknownsOf(variables ...boolean.Atom) []boolean.Atom {
	if !r.differential {
		return variables
	}
	var unknowns []boolean.Atom
	for _, x := range variables {
		r.b.Tick()
		unknowns = append(unknowns, slope(x), intercept(x))
	}
	return unknowns
}

func (r *ring) unknownCount() int {
	if r.differential {
		return 2 * len(r.variables)
	}
	return len(r.variables)
}
