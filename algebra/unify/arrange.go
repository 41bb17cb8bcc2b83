package unify

import (
	"cmp"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/internal/dd"
)

// Two rearrangements make Boole's method quick on long systems, such as those of a
// circuit. Neither changes the unifier.

// A propagation lists the unknowns in an order in which to give them their values.
//
// Back substitution goes through the unknowns from the last to the first, and lets
// each keep its value if the equations allow that. An unknown that is determined by
// those before it has no such choice, and restricts no other. So it may take its
// turn as soon as it is determined, and is then eliminated by a mere substitution.
type propagation struct {
	*elimination
	waiting map[boolean.Atom]bool
	open    []int // how many unknowns of each factor are waiting
	ready   []int // the factors in which one is
	order   []boolean.Atom
}

// equivalentOrder returns an order of elimination that gives the same answer as the
// one asked for, with less work.
func (e *elimination) equivalentOrder(unknowns []boolean.Atom) []boolean.Atom {
	p := &propagation{elimination: e, waiting: map[boolean.Atom]bool{}, open: make([]int, len(e.factors))}
	for _, x := range unknowns {
		e.b.Tick()
		p.waiting[x] = true
		for _, i := range e.holding[x] {
			p.open[i]++
		}
	}
	for i, open := range p.open {
		if open == 1 {
			p.ready = append(p.ready, i)
		}
	}
	for _, x := range slices.Backward(unknowns) {
		if p.propagate(); p.waiting[x] {
			p.settle(x)
		}
	}
	slices.Reverse(p.order)
	return p.order
}

func (p *propagation) settle(x boolean.Atom) {
	p.b.Tick()
	p.waiting[x], p.order = false, append(p.order, x)
	for _, i := range p.holding[x] {
		if p.open[i]--; p.open[i] == 1 {
			p.ready = append(p.ready, i)
		}
	}
}

// propagate settles the unknowns that a single factor determines.
func (p *propagation) propagate() {
	for ; len(p.ready) > 0; p.ready = p.ready[1:] {
		f := p.factors[p.ready[0]]
		i := slices.IndexFunc(f.support, func(a boolean.Atom) bool { return p.waiting[a] })
		if i < 0 {
			continue
		}
		if f0, f1 := cofactors(p.m, f.node, f.support[i]); p.m.Implies(f0.Not(), f1) {
			p.settle(f.support[i])
		}
	}
}

const (
	// With fewer steps than this, back substitution is quick in any order of the atoms.
	longElimination = 16
	// Steps with more nodes than this on average have an order that must not be lost.
	localStep = 200
)

// relayer moves an elimination of many small steps to diagrams in which the atoms
// of each step lie above the values that are substituted into it. Each value then
// shares these, and costs only its own few nodes.
func (e *elimination) relayer() {
	if len(e.steps) < longElimination {
		return
	}
	nodes := []*dd.Node{&e.care, &e.residue}
	for i := range e.steps {
		nodes = append(nodes, &e.steps[i].f0, &e.steps[i].f1)
	}
	for i := range e.system.factors {
		nodes = append(nodes, &e.system.factors[i])
	}
	size := 0
	for _, f := range nodes {
		if size += e.m.Size(*f); size > localStep*len(e.steps) {
			return
		}
	}
	m, moved := dd.New(e.b), make([]dd.Node, len(nodes))
	e.declare(m, e.layers())
	if !m.Try(20*(size+len(nodes)), func() {
		for i, f := range nodes {
			moved[i] = m.Load(e.m.Freeze(*f, dd.Function, nil))
		}
	}) {
		return
	}
	for i, f := range nodes {
		*f = moved[i]
	}
	m.Keep(moved...)
	e.m, e.inverse = m, nil
}

// layers returns the atoms from the top down, each where back substitution first needs it.
func (e *elimination) layers() []boolean.Atom {
	var atoms []boolean.Atom
	placed := map[boolean.Atom]bool{}
	for _, s := range slices.Backward(e.steps) {
		first := len(atoms)
		for _, a := range slices.Concat(e.m.Support(s.f0), e.m.Support(s.f1), []boolean.Atom{s.x}) {
			if !placed[a] {
				placed[a], atoms = true, append(atoms, a)
			}
		}
		slices.SortFunc(atoms[first:], func(x, y boolean.Atom) int {
			return cmp.Compare(e.m.LevelOf(e.m.Var(y)), e.m.LevelOf(e.m.Var(x)))
		})
	}
	slices.Reverse(atoms)
	return atoms
}
