package unify

import (
	"iter"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/internal/dd"
	"dyadic/algebra/trace"
)

// An elimination is a run of Boole's method.
//
// The paper has one term f. Here f is a disjunction of factors, and eliminating x
// touches only the disjunction g of those that hold x. The answer is the same: if
// f = g ∨ h, then f(0)·f(1) = g(0)·g(1) ∨ h, and the unifier of that makes h zero.
type elimination struct {
	*system
	factors  []factor               // those of the system, and then what each step has left
	holding  map[boolean.Atom][]int // the factors with each atom, used ones included
	steps    []step
	chosen   []boolean.Atom // the variables, as the greedy order took them
	searched bool           // for all solutions
	refuted  bool           // some factor is 1
	residue  dd.Node        // what is left in the end, in the constants
	stage    *trace.Stage
}

type factor struct {
	node    dd.Node
	support []boolean.Atom
	size    int
	used    bool
}

// A step has eliminated x from an equation with those two cofactors.
type step struct {
	x      boolean.Atom
	f0, f1 dd.Node
}

// eliminate removes every variable, in the problem's order or else in a good one.
func (s *system) eliminate(t *trace.Trace) *elimination {
	e := s.newElimination(t)
	switch {
	case s.ordered && t == nil:
		e.run(slices.Values(e.equivalentOrder(s.unknownsOf(s.variables...))))
	case s.ordered:
		e.runIn(s.variables)
	case s.isTiny():
		e.runIn(s.bestOrder())
	default:
		e.run(e.greedyOrder)
	}
	stage := t.Begin("What is left must be 0", "left", "verdict")
	if s.m.Implies(s.care, e.residue.Not()) {
		s.record(stage, e.residue, "it is 0 in the ring: the equations are consistent")
	} else {
		s.record(stage, e.residue, "it is not 0: the equations fail where it is 1")
	}
	return e
}

func (s *system) newElimination(t *trace.Trace) *elimination {
	e := &elimination{system: s, holding: map[boolean.Atom][]int{}}
	e.stage = t.Begin("Elimination, where f = 0 joins the equations that hold x", "x", "f", "f(0)", "f(1)", "f(0)·f(1)")
	for _, f := range s.factors {
		e.add(f)
	}
	return e
}

func (e *elimination) add(f dd.Node) {
	e.refuted = e.refuted || f == dd.True
	support := e.m.Support(f)
	for _, a := range support {
		e.holding[a] = append(e.holding[a], len(e.factors))
	}
	e.factors = append(e.factors, factor{node: f, support: support, size: e.m.Size(f)})
}

// bucket returns the unused factors that hold some of the atoms.
func (e *elimination) bucket(atoms ...boolean.Atom) []int {
	var bucket []int
	for _, a := range atoms {
		e.b.Tick()
		e.holding[a] = slices.DeleteFunc(e.holding[a], func(i int) bool { return e.factors[i].used })
		bucket = append(bucket, e.holding[a]...)
	}
	slices.Sort(bucket)
	return slices.Compact(bucket)
}

func (e *elimination) runIn(variables []boolean.Atom) {
	e.run(slices.Values(e.unknownsOf(variables...)))
}

// run eliminates the unknowns.
func (e *elimination) run(unknowns iter.Seq[boolean.Atom]) {
	for x := range unknowns {
		if e.refuted {
			break
		}
		e.progress("eliminating", len(e.steps), e.unknownCount())
		e.remove(x)
	}
	var left []dd.Node
	for _, f := range e.factors {
		if !f.used {
			left = append(left, f.node)
		}
	}
	e.residue = e.disjunction(left)
}

// remove replaces f = 0 by f(0)·f(1) = 0.
func (e *elimination) remove(x boolean.Atom) {
	var nodes []dd.Node
	for _, i := range e.bucket(x) {
		e.factors[i].used, nodes = true, append(nodes, e.factors[i].node)
		e.factors[i].support = nil
	}
	if len(nodes) == 0 {
		return
	}
	m, f := e.m, e.disjunction(nodes)
	f0 := e.do(func() dd.Node { return m.Cofactor(f, m.Atom(x).Not()) })
	f1 := e.do(func() dd.Node { return m.Cofactor(f, m.Atom(x)) })
	rest := e.do(func() dd.Node { return m.And(f0, f1) })
	e.add(rest)
	e.steps = append(e.steps, step{x, f0, f1})
	e.record(e.stage, boolean.Var(x), f, f0, f1, rest)
	if !e.searched && len(e.terms) > 1 && e.factors[len(e.factors)-1].size > swollen {
		e.condense()
	}
}

// failure returns the answer for equations that cannot be solved, or else nil.
func (e *elimination) failure() *Answer {
	failing := e.back(e.do(func() dd.Node { return e.m.And(e.residue, e.care) }))
	if failing == dd.False {
		return nil
	}
	values := map[boolean.Atom]bool{}
	for _, a := range e.m.Support(failing) {
		values[a] = false
	}
	for _, a := range e.m.LeastModel(failing) {
		values[a] = true
	}
	return &Answer{Condition: e.readable(e.back(e.residue.Not())), Counterexample: values}
}

// A goal says what to make of the freedom that the equations leave.
type goal bool

const (
	reproductive goal = true  // each variable is its own parameter
	particular   goal = false // each parameter is 0
)

// substituteBack solves the eliminated equations, the last one first.
func (e *elimination) substituteBack(g goal, t *trace.Trace) substitution {
	e.relayer()
	m, sigma := e.m, substitution{}
	title := "Back substitution: x ↦ (f(0) + f(1) + 1)·x + f(0)"
	if g == particular {
		title = "Back substitution: x ↦ f(0)"
		for _, x := range e.unknownsOf(e.variables...) {
			sigma[x] = dd.False
		}
	}
	stage := t.Begin(title, "x", "in the later variables", "with their values")
	for i, s := range slices.Backward(e.steps) {
		e.progress("substituting back", len(e.steps)-1-i, len(e.steps))
		value := s.f0
		if g == reproductive {
			value = e.do(func() dd.Node { return m.Ite(m.Atom(s.x), s.f1.Not(), s.f0) })
		}
		sigma[s.x] = e.reduce(e.do(func() dd.Node { return m.Compose(value, sigma) }))
		e.record(stage, boolean.Var(s.x), value, sigma[s.x])
	}
	return sigma
}
