package firstorder

import (
	"maps"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
)

// A Binding gives a variable a term.
type Binding struct{ Variable, Term boolean.Atom }

// A Substitution binds some variables, which are in order.
type Substitution []Binding

func (s Substitution) formulas() map[boolean.Atom]*boolean.Formula {
	with := make(map[boolean.Atom]*boolean.Formula, len(s))
	for _, binding := range s {
		with[binding.Variable] = boolean.Var(binding.Term)
	}
	return with
}

// Substitute replaces atoms in v, all at once: propositions and atomic formulas
// by formulas, and free variables and constants by terms. It goes under
// quantifiers, and renames a bound variable that would capture a free one.
func Substitute(b *budget.Budget, v boolean.Value, with map[boolean.Atom]*boolean.Formula) (*boolean.Formula, error) {
	s := newSubstitution(b, with)
	f := s.formula(v)
	return f, *s.err
}

// A substitution is one run of [Substitute], within the scope of one quantifier.
type substitution struct {
	b     *budget.Budget
	with  map[boolean.Atom]*boolean.Formula
	terms map[boolean.Atom]boolean.Atom // done so far
	err   *error                        // the first formula that was put for a term
}

func newSubstitution(b *budget.Budget, with map[boolean.Atom]*boolean.Formula) *substitution {
	return &substitution{b, with, map[boolean.Atom]boolean.Atom{}, new(error)}
}

func (s *substitution) formula(v boolean.Value) *boolean.Formula {
	images := map[boolean.Atom]*boolean.Formula{}
	for _, a := range v.Atoms(s.b) {
		switch {
		case s.with[a] != nil:
			images[a] = s.with[a]
		case isQuantified(a):
			images[a] = s.quantified(a)
		default:
			images[a] = boolean.Var(s.term(a))
		}
	}
	return boolean.Substitute(s.b, v, images)
}

func (s *substitution) term(t boolean.Atom) boolean.Atom {
	s.b.Tick()
	image, ok := s.terms[t]
	if ok {
		return image
	}
	image = t
	if f := s.with[t]; f != nil {
		if u, err := Term(s.b, f); err == nil {
			image = u
		} else if *s.err == nil {
			*s.err = err
		}
	} else if app, ok := t.Data().(application); ok {
		args := app.args.atoms()
		for i, arg := range args {
			args[i] = s.term(arg)
		}
		image = app.symbol.apply(s.b, args)
	}
	s.terms[t] = image
	return image
}

func (s *substitution) quantified(a boolean.Atom) *boolean.Formula {
	q, x, body, _ := Quantified(s.b, a)
	inside := parts(s.b, body.Atoms(s.b))
	with := map[boolean.Atom]*boolean.Formula{}
	var incoming []boolean.Atom
	for _, part := range inside {
		if f := s.with[part]; f != nil && part != x && !slices.Contains(freeVariables(s.b, part), x) {
			with[part] = f
			incoming = append(incoming, f.Atoms(s.b)...)
		}
	}
	if len(with) == 0 {
		return boolean.Var(a)
	}
	if incoming = parts(s.b, incoming); slices.Contains(incoming, x) {
		y := s.unused(x, append(inside, incoming...))
		with[x], x = boolean.Var(y), y
	}
	inner := newSubstitution(s.b, with)
	inner.err = s.err
	return q.bind(s.b, x, inner.formula(body))
}

// unused returns a variable named after x that is none of those atoms.
func (s *substitution) unused(x boolean.Atom, taken []boolean.Atom) boolean.Atom {
	names := &vocabulary{b: s.b, variables: map[boolean.Atom]bool{}}
	for _, a := range taken {
		names.variables[boolean.NewAtom(a.Name())] = true
	}
	return names.fresh(x)
}

// parts returns the atoms with every term and atom inside them, in order.
func parts(b *budget.Budget, atoms []boolean.Atom) []boolean.Atom {
	seen := map[boolean.Atom]bool{}
	for pending := slices.Clone(atoms); len(pending) > 0; {
		b.Tick()
		a := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if seen[a] {
			continue
		}
		seen[a] = true
		switch data := a.Data().(type) {
		case application:
			pending = append(pending, data.args.atoms()...)
		case binder:
			pending = append(pending, data.atoms.atoms()...)
		}
	}
	return boolean.SortAtoms(b, slices.Collect(maps.Keys(seen)))
}
