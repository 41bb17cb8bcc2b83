package firstorder

import (
	"cmp"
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

// Images returns what becomes of the atoms of v, as far as they change, when some
// [Parts] are replaced all at once: propositions and atomic formulas by formulas,
// free variables and other terms by terms, and symbols by symbols. It goes under
// quantifiers, and renames a bound variable that would capture a free one. The
// result is for [boolean.Substitute].
func Images(b *budget.Budget, v boolean.Value, with map[boolean.Atom]*boolean.Formula) (map[boolean.Atom]*boolean.Formula, error) {
	s := newSubstitution(b, with)
	images := s.images(v)
	return images, *s.err
}

// A substitution is one run of [Images], within the scope of one quantifier.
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
	return boolean.Substitute(s.b, v, s.images(v))
}

func (s *substitution) images(v boolean.Value) map[boolean.Atom]*boolean.Formula {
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
		if f := images[a]; f.Op() == boolean.OpAtom && f.Atom() == a {
			delete(images, a)
		}
	}
	return images
}

func (s *substitution) term(t boolean.Atom) boolean.Atom {
	s.b.Tick()
	image, ok := s.terms[t]
	if ok {
		return image
	}
	image = t
	if f := s.with[t]; f != nil {
		image = s.checked(t)(Term(s.b, f))
	} else if app, ok := t.Data().(application); ok && !IsSymbol(t) {
		args := app.args.atoms()
		for i, arg := range args {
			args[i] = s.term(arg)
		}
		image = s.checked(t)(Apply(s.b, s.term(app.head()), args...))
	}
	s.terms[t] = image
	return image
}

// checked returns a function that passes on an image of t, or notes its error and gives t.
func (s *substitution) checked(t boolean.Atom) func(boolean.Atom, error) boolean.Atom {
	return func(image boolean.Atom, err error) boolean.Atom {
		if err == nil {
			return image
		}
		*s.err = cmp.Or(*s.err, err)
		return t
	}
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

// Parts returns the symbols, terms and atoms that stand inside the atoms of v, in order.
func Parts(b *budget.Budget, v boolean.Value) []boolean.Atom {
	var inside []boolean.Atom
	for _, a := range v.Atoms(b) {
		b.Tick()
		inside = append(inside, children(a)...)
	}
	return parts(b, inside)
}

func children(a boolean.Atom) []boolean.Atom {
	switch data := a.Data().(type) {
	case application:
		if data.args != (list{}) {
			return append(data.args.atoms(), data.head())
		}
	case binder:
		return data.atoms.atoms()
	}
	return nil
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
		pending = append(pending, children(a)...)
	}
	return boolean.SortAtoms(b, slices.Collect(maps.Keys(seen)))
}
