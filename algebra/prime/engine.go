package prime

import (
	"math"
	"math/big"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/internal/dd"
	"dyadic/algebra/internal/truth"
)

const (
	// With so few atoms the sieve takes at most some milliseconds.
	fewAtoms = 14
	// With more atoms than this, the sieve's tables alone take hundreds of megabytes.
	sieveAtoms = 28
	// firstSteps is what the diagram gets before consensus has its first turn.
	firstSteps = 1 << 20
)

// Of returns the PDNF or the PCNF of f.
func Of(b *budget.Budget, f boolean.Value, j boolean.Junction) *Form {
	if g, ok := f.(*boolean.Formula); ok && g.Op() == boolean.OpForm {
		f = g.Form()
	}
	if form, ok := f.(*Form); ok && form.junction == j {
		return form
	}
	atoms := f.Atoms(b)
	diagram := formulaEngine(b, f, j)
	if len(atoms) <= sieveAtoms {
		if form := ofFewAtoms(b, f, atoms, diagram); form != nil {
			return form
		}
	}
	// The engines take turns, counted in steps and not by the clock, so that a form
	// is stored alike on every run. The diagram is the likelier to succeed.
	consensus := &consensusEngine{b: b, f: f, junction: j}
	for steps := firstSteps + 32*len(atoms); ; steps = 4 * min(steps, math.MaxInt/8) {
		if form := diagram.run(steps); form != nil {
			return form
		}
		if form := consensus.run(steps / 4); form != nil {
			return form
		}
	}
}

// ofFewAtoms lets the diagram take a fraction of the time that the sieve would,
// and then sieves. It returns nil if the primes are too many to list.
func ofFewAtoms(b *budget.Budget, f boolean.Value, atoms []boolean.Atom, diagram *diagramEngine) *Form {
	j := diagram.junction
	steps := 1 << len(atoms) / 8
	many, bulky := len(atoms) > fewAtoms, isBulky(b, f, steps)
	if many && !bulky {
		if form := diagram.run(steps); form != nil {
			return form
		}
	}
	table := truth.Of(b, f, atoms)
	if many && bulky {
		if form := tableEngine(b, table, atoms, j).run(steps); form != nil {
			return form
		}
	}
	if masks, ok := sievePrimes(b, table, j); ok {
		return listedForm(b, j, atoms, masks)
	}
	return nil
}

// isBulky reports whether f is so long a list that its table is the quicker way
// to its diagram.
func isBulky(b *budget.Budget, f boolean.Value, steps int) bool {
	switch f := f.(type) {
	case *boolean.Formula:
		for _, arg := range f.Args() {
			if arg.Op() == boolean.OpForm && isBulky(b, arg.Form(), steps) {
				return true
			}
		}
		return 8*len(f.Args()) > steps
	case boolean.TwoLevel:
		return dd.StoredIn(f) == nil && f.Volume(b).Cmp(big.NewInt(int64(steps))) > 0
	}
	return false
}

// A diagramEngine finds the primes from the function's BDD.
type diagramEngine struct {
	m        *dd.Manager
	junction boolean.Junction
	compile  func() dd.Node // nil once it has given root
	root     dd.Node
}

func formulaEngine(b *budget.Budget, f boolean.Value, j boolean.Junction) *diagramEngine {
	m := dd.New(b)
	return &diagramEngine{m: m, junction: j, compile: func() dd.Node { return m.Compile(f)[0] }}
}

// run returns the form, or nil if that takes more steps. What is done is kept for the next run.
func (e *diagramEngine) run(steps int) *Form {
	m := e.m
	primes, reading := m.Primes, dd.Cubes
	if e.junction == boolean.CNF {
		primes, reading = m.PrimeClauses, dd.Clauses
	}
	var all dd.Node
	finished := m.Try(steps, func() {
		if e.compile != nil {
			e.root, e.compile = e.compile(), nil
			m.Keep(e.root)
		}
		all = m.Do(func() dd.Node { return primes(e.root) })
	})
	if !finished {
		return nil
	}
	function := m.Freeze(e.root, dd.Function, nil)
	return &Form{dd.Store(function), e.junction, function.Atoms(), m.Freeze(all, reading, function.Atoms())}
}

// tableEngine returns a diagramEngine for a table of at least six atoms.
func tableEngine(b *budget.Budget, t truth.Table, atoms []boolean.Atom, j boolean.Junction) *diagramEngine {
	m := dd.New(b)
	return &diagramEngine{m: m, junction: j, compile: func() dd.Node { return m.FromTable(t.Words, atoms) }}
}
