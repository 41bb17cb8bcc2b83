package firstorder

import (
	"slices"
	"time"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/internal/sat"
	"dyadic/algebra/trace"
)

// A Refutation shows that a formula is unsatisfiable: a product of copies of its
// Skolem form is 0 under a substitution. The variable x is x_i in the i-th copy.
type Refutation struct {
	// Matrix is the Skolem form.
	Matrix *boolean.Formula
	// Copies are the copies of Matrix under Substitution. No fewer would do.
	Copies []*boolean.Formula
	// Substitution is the most general unifier of the Connections.
	Substitution Substitution
	// Connections are the pairs that were unified. None of them can be left out.
	Connections []Connection
}

// A Connection is an atom that occurs positively and one that occurs negatively,
// as they read in their copies, with the atom that both become.
type Connection struct{ Positive, Negative, Unified boolean.Atom }

// Refute looks for a refutation of v with the fewest copies; the free variables
// of v are universal. It returns nil if that many copies do not suffice, which
// does not show that v is satisfiable. With copies 0 it goes on until it succeeds
// or the budget ends, unless the Skolem form has no variable to copy.
func Refute(b *budget.Budget, v boolean.Value, copies int, t *trace.Trace) (*Refutation, error) {
	t.Name("Refutation by unifying copies with 0")
	matrix, err := Skolemize(b, v, t)
	if err != nil {
		return nil, err
	}
	return refute(b, matrix, copies, t), nil
}

// Prove is [Refute] for the negation of v, whose free variables are universal.
func Prove(b *budget.Budget, v boolean.Value, copies int, t *trace.Trace) (*Refutation, error) {
	t.Name("Proof by refuting the negation")
	s, err := newSkolemizer(b, v, t)
	if err != nil {
		return nil, err
	}
	return refute(b, s.negation(v), copies, t), nil
}

func refute(b *budget.Budget, matrix *boolean.Formula, limit int, t *trace.Trace) *Refutation {
	const tracedRounds = 20
	t.Begin("The formula to unify with 0", "B").Step(matrix)
	s := newSearch(b, newMatrix(b, matrix).parts(), false)
	s.found = func() bool { return true }
	result, copies := deferred, 0
	for result == deferred && (limit <= 0 || copies < limit) {
		if copies++; copies <= tracedRounds {
			s.begin(t, "With "+counted(copies, "copy", "copies"))
		}
		result = s.round(copies)
	}
	if result == stopped {
		r := s.refutation(matrix)
		r.Record(t)
		return r
	}
	if limit <= 0 && len(freeVariables(b, matrix.Atoms(b)...)) > 0 {
		outlast(b, copies)
	}
	return nil
}

// outlast stands for the rounds after the search tree is exhausted, each of
// which would fail at once. It ends with the budget.
func outlast(b *budget.Budget, copies int) {
	const nap = 5 * time.Millisecond
	b.Progress("no refutation with %s, and no connection is left for more; interrupt, or set copies=", counted(copies, "copy", "copies"))
	for {
		b.Tick()
		time.Sleep(nap)
	}
}

// refutation reads off the answer of a search that has stopped.
func (s *search) refutation(matrix *boolean.Formula) *Refutation {
	needed := s.made
	for i := len(needed) - 1; i >= 0; i-- {
		fewer := slices.Delete(slices.Clone(needed), i, i+1)
		if s.connect(fewer); !s.stillOpen() {
			needed = fewer
		}
	}
	s.connect(nil)
	r := &Refutation{Matrix: matrix, Connections: make([]Connection, len(needed))}
	written := map[term]boolean.Atom{}
	for i, c := range needed {
		r.Connections[i] = Connection{Positive: s.terms.atom(c[0].term(), written), Negative: s.terms.atom(c[1].term(), written)}
	}
	s.connect(needed)
	unified := map[term]boolean.Atom{}
	for i, c := range needed {
		r.Connections[i].Unified = s.terms.atom(c[0].term(), unified)
	}
	r.Substitution = s.substitution()
	r.Copies = instances(s.b, matrix, s.copies, r.Substitution)
	check(s.b, boolean.And(r.Copies...))
	return r
}

// connect replaces the substitution by the most general unifier of some connections.
func (s *search) connect(connections []connection) {
	s.terms.undo(0)
	for _, c := range connections {
		s.terms.unify(c[0].term(), c[1].term())
	}
}

// stillOpen reports whether the copies that the search has touched are satisfiable.
func (s *search) stillOpen() bool {
	s.finder.classifyAll()
	return s.finder.solve() != nil
}

// substitution returns the present bindings.
func (s *search) substitution() Substitution {
	known := map[term]boolean.Atom{}
	bindings := make(Substitution, len(s.terms.trail))
	for i, x := range s.terms.trail {
		bindings[i] = Binding{s.terms.names[x], s.terms.atom(x, known)}
	}
	slices.SortFunc(bindings, func(x, y Binding) int { return x.Variable.Compare(y.Variable) })
	return bindings
}

// instances returns that many copies of the matrix under a substitution.
func instances(b *budget.Budget, matrix *boolean.Formula, copies int, sigma Substitution) []*boolean.Formula {
	variables, apply := freeVariables(b, matrix.Atoms(b)...), newSubstitution(b, sigma.formulas())
	formulas := make([]*boolean.Formula, copies)
	for i := range formulas {
		renaming := make(Substitution, len(variables))
		for j, x := range variables {
			renaming[j] = Binding{x, apply.term(copyOf(x, i+1))}
		}
		formulas[i] = newSubstitution(b, renaming.formulas()).formula(matrix)
	}
	return formulas
}

// check makes sure, by a road that shares nothing with the search, that f is 0.
func check(b *budget.Budget, f *boolean.Formula) {
	if sat.Satisfiable(b, f) {
		panic("firstorder: a substitution that the search found fails its propositional check")
	}
}

// Record adds the connections and the copies to t, as tables.
func (r *Refutation) Record(t *trace.Trace) {
	if len(r.Connections) > 0 {
		pairs := t.Begin("Connected pairs", "positive", "negative", "unified")
		for _, c := range r.Connections {
			pairs.Step(boolean.Var(c.Positive), boolean.Not(boolean.Var(c.Negative)), boolean.Var(c.Unified))
		}
	}
	copies := t.Begin("The copies under the substitution, whose product is 0", "copy", "formula")
	for i, f := range r.Copies {
		copies.Step(i+1, f)
	}
}
