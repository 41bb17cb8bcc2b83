package firstorder

import (
	"slices"
	"strconv"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/internal/sat"
)

// Satisfiability is undecidable, so Decide makes a fixed effort. It is counted in
// steps, not in time, so that the verdict is the same on every run.
const (
	decideCopies = 8
	decideEffort = 1000 * pathEffort
	decideSize   = 6       // of a model
	decideGates  = 200_000 // to describe the models of one size
)

// A Verdict is what [Decide] has found out.
type Verdict uint8

// The verdicts.
const (
	Unknown Verdict = iota
	Satisfiable
	Unsatisfiable
)

// Decide looks for a small model of v and for a short refutation. Unlike [Refute]
// it reads a free variable as one fixed element, as a propositional algorithm does.
func Decide(b *budget.Budget, v boolean.Value) (Verdict, error) {
	s, err := newSkolemizer(b, v, nil)
	if err != nil {
		return Unknown, err
	}
	if !sat.Satisfiable(b, renameBound(b, v, map[boolean.Atom]*boolean.Formula{})) {
		return Unsatisfiable, nil
	}
	for size := 1; size <= decideSize; size++ {
		if hasModel(b, v, size) {
			return Satisfiable, nil
		}
		if size == 2 && hasShortRefutation(b, s.negation(boolean.Not(boolean.Lift(v)))) {
			return Unsatisfiable, nil
		}
	}
	return Unknown, nil
}

// renameBound names each bound variable after the nesting of its quantifier, so that
// formulas which differ only in those names become the same atom.
func renameBound(b *budget.Budget, v boolean.Value, known map[boolean.Atom]*boolean.Formula) *boolean.Formula {
	for _, a := range v.Atoms(b) {
		data, ok := a.Data().(binder)
		if !ok || known[a] != nil {
			continue
		}
		x := boolean.NewAtom("#" + strconv.Itoa(data.nesting))
		if !slices.Contains(parts(b, []boolean.Atom{a}), x) {
			body := newSubstitution(b, Substitution{{data.variable, x}}.formulas()).formula(data.body(b))
			known[a] = data.quantifier.bind(b, x, renameBound(b, body, known))
		}
	}
	return boolean.Substitute(b, v, known)
}

func hasShortRefutation(b *budget.Budget, matrix *boolean.Formula) bool {
	s := newSearch(b, newMatrix(b, matrix).parts(), false)
	s.found, s.mostEffort = func() bool { return true }, decideEffort
	result := deferred
	for copies := 1; copies <= decideCopies && result == deferred; copies++ {
		result = s.round(copies)
	}
	if result == stopped {
		s.refutation(matrix) // checks it
	}
	return result == stopped
}

// hasModel reports whether it finds a model of v with that many elements.
func hasModel(b *budget.Budget, v boolean.Value, size int) bool {
	d := &domain{
		scope: scope{b, map[boolean.Atom][]boolean.Atom{}}, size: size, values: map[boolean.Atom]int{},
		bits: map[entry]*boolean.Formula{}, atoms: map[entry]*boolean.Formula{}, terms: map[entry]element{},
	}
	f := d.formula(v)
	return !d.exhausted() && sat.Satisfiable(b, f)
}

// A domain rewrites first-order formulas, read over a finite set, as propositional
// ones in the bits of the tables of their symbols.
type domain struct {
	scope
	size   int
	gates  int
	values map[boolean.Atom]int // of the bound variables, from 1
	bits   map[entry]*boolean.Formula
	atoms  map[entry]*boolean.Formula
	terms  map[entry]element
}

// An entry is a symbol at some arguments, or an atom at some values of its variables.
type entry struct {
	atom boolean.Atom
	at   string
}

// An element says, for each member of the domain, when a term has that value.
type element []*boolean.Formula

// exhausted reports that the effort is spent, after which results mean nothing.
func (d *domain) exhausted() bool { return d.gates > decideGates }

func (d *domain) formula(v boolean.Value) *boolean.Formula {
	images := map[boolean.Atom]*boolean.Formula{}
	for _, a := range v.Atoms(d.b) {
		images[a] = d.atom(a)
	}
	return boolean.Substitute(d.b, v, images)
}

func (d *domain) entry(a boolean.Atom) entry {
	var at []byte
	for _, x := range d.inside(a) {
		at = append(at, byte(d.values[x]))
	}
	d.gates += 1 + len(at)
	return entry{a, string(at)}
}

func (d *domain) bit(symbol boolean.Atom, at string, index int) *boolean.Formula {
	key := entry{symbol, at + string(rune(index))}
	if d.bits[key] == nil {
		d.bits[key] = boolean.Var(boolean.NewAtom("t" + strconv.Itoa(len(d.bits))))
	}
	return d.bits[key]
}

func (d *domain) atom(a boolean.Atom) *boolean.Formula {
	key := d.entry(a)
	if d.exhausted() {
		return boolean.Const(false)
	}
	if d.atoms[key] == nil {
		if data, ok := a.Data().(binder); ok {
			d.atoms[key] = d.quantified(data)
		} else {
			d.atoms[key] = d.lookUp(a, 1, func(head boolean.Atom, at string) element { return element{d.bit(head, at, 0)} })[0]
		}
	}
	return d.atoms[key]
}

func (d *domain) quantified(q binder) *boolean.Formula {
	outer, body := d.values[q.variable], q.body(d.b)
	cases := make([]*boolean.Formula, d.size)
	for i := range cases {
		d.values[q.variable] = i + 1
		d.gates += len(q.code) / 2
		cases[i] = d.formula(body)
	}
	d.values[q.variable] = outer
	if q.quantifier == Exists {
		return boolean.Or(cases...)
	}
	return boolean.And(cases...)
}

func (d *domain) term(t boolean.Atom) element {
	if value := d.values[t]; value > 0 || d.exhausted() {
		return d.firstTrue(func(i int) *boolean.Formula { return boolean.Const(i+1 == value) })
	}
	key := d.entry(t)
	if d.terms[key] == nil {
		d.terms[key] = d.lookUp(t, d.size, func(head boolean.Atom, at string) element {
			return d.firstTrue(func(i int) *boolean.Formula { return d.bit(head, at, i) })
		})
	}
	return d.terms[key]
}

// firstTrue returns the first member whose bit is true, or else the last. So any
// bits give exactly one.
func (d *domain) firstTrue(bit func(i int) *boolean.Formula) element {
	e, noneYet := make(element, d.size), boolean.Const(true)
	for i := range d.size - 1 {
		e[i] = boolean.Simplified(boolean.OpAnd, noneYet, bit(i))
		noneYet = boolean.Simplified(boolean.OpAnd, noneYet, boolean.Not(bit(i)))
	}
	e[d.size-1] = noneYet
	return e
}

// lookUp returns the row of the table of a's symbol that a's arguments select.
func (d *domain) lookUp(a boolean.Atom, width int, row func(head boolean.Atom, at string) element) element {
	head, args := a, []boolean.Atom(nil)
	if app, ok := a.Data().(application); ok {
		head, args = app.head(), app.args.atoms()
	}
	result := make(element, width)
	for i := range result {
		result[i] = boolean.Const(false)
	}
	d.tuples(args, "", boolean.Const(true), func(at string, selected *boolean.Formula) {
		for i, f := range row(head, at) {
			result[i] = boolean.Or(result[i], boolean.And(selected, f))
		}
		d.gates += 4 * width
	})
	return result
}

// tuples visits the values that some terms can have, each with the condition for it.
func (d *domain) tuples(terms []boolean.Atom, at string, when *boolean.Formula, visit func(string, *boolean.Formula)) {
	d.b.Tick()
	if d.gates += len(at); d.exhausted() || when == boolean.Const(false) {
		return
	}
	if len(terms) == 0 {
		visit(at, when)
		return
	}
	for i, has := range d.term(terms[0]) {
		d.tuples(terms[1:], at+string(rune(i)), boolean.Simplified(boolean.OpAnd, when, has), visit)
	}
}
