package sat

import (
	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
)

// orderedConflicts is how long the search may follow the order of the atoms,
// which finds the least model at once but is a poor way to a hard one.
const orderedConflicts = 512

// Satisfiable reports whether v has a model.
func Satisfiable(b *budget.Budget, v boolean.Value) bool {
	e := NewEncoder(b, nil)
	e.Assert(v, true)
	return e.Solve()
}

// LeastModel returns the values of atoms in the first true row of v's truth
// table over them: false comes before true, and the first atom counts most.
func LeastModel(b *budget.Budget, v boolean.Value, atoms []boolean.Atom) (model []bool, ok bool) {
	e := NewEncoder(b, atoms)
	e.Assert(v, true)
	prefer := make([]Lit, len(atoms))
	for i := range prefer {
		prefer[i] = boolean.NewLit(i, true)
	}
	if !e.Prefer(prefer) {
		return nil, false
	}
	return e.model[:len(atoms)], true
}

// Prefer finds the model in which lits[0] holds if it can, then lits[1], and so
// on, and reports whether there is a model. It may add these choices as clauses.
func (s *Solver) Prefer(lits []Lit) bool {
	if satisfiable, decided := s.search(orderedConflicts, nil, lits); decided {
		return satisfiable
	}
	if !s.Solve() {
		return false
	}
	for i, l := range lits {
		if s.backtrack(0); !s.Value(l) && s.values[l] == 0 {
			for _, later := range lits[i:] {
				s.phase[later.Index()] = !later.Negated()
			}
			s.Solve(l) // if this fails, the last model stands
		}
		if !s.Value(l) {
			l = l.Not()
		}
		s.Add(l)
	}
	return true
}
