package poly

import (
	"math"
	"math/big"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/internal/dd"
	"dyadic/algebra/internal/truth"
)

// Tests move these thresholds to force each method.
var (
	// A table that costs less is made at once: a diagram takes as long to start.
	cheapTable = float64(1 << 18)
	// A diagram first gets this many steps, and then at least some for each node of the formula.
	firstSteps, stepsPerNode = 1 << 17, 16
)

const (
	// stepCost is the time of a diagram's step, in the units of a table's cost.
	stepCost = 200
	// Before a table is made, diagrams get this fraction of its time.
	tableShare = 8
	// A less likely way gets this fraction of the likeliest one's steps.
	longShot = 8
)

// Of returns the polynomial of f.
func Of(b *budget.Budget, f boolean.Value) *Poly {
	if g, ok := f.(*boolean.Formula); ok && g.Op() == boolean.OpForm {
		f = g.Form()
	}
	if p, ok := f.(*Poly); ok {
		return p
	}
	if d := dd.StoredIn(f); d != nil && d.Reading() == dd.Monomials {
		return fromDiagram(d)
	}
	if e := readExpression(b, boolean.Lift(f)); e != nil {
		return e.value(b)
	}
	return convert(b, f, func(*dd.Manager) {})
}

// convert finds the polynomial by whichever way ends first, as they take turns
// with ever more steps: through the BDD, by arithmetic on ZDDs, or through the
// truth table. The BDD of a sparse polynomial can be huge, and so can the
// polynomials on the way to that of a CNF. Prepare may give a new manager an order.
func convert(b *budget.Budget, f boolean.Value, prepare func(*dd.Manager)) *Poly {
	arithmetical, manyAtoms := survey(b, f)
	table := tabulation{cost: math.Inf(1)}
	if !manyAtoms {
		table = tabulate(b, f)
	}
	if table.cost <= cheapTable {
		return table.run()
	}
	attempts := attemptsFor(b, f, arithmetical, prepare)
	steps := firstSteps
	if table.program != nil {
		steps = min(steps, int(table.cost/stepCost/tableShare))
	} else if len(attempts) == 1 {
		steps = math.MaxInt
	}
	for ; ; steps = max(4*steps, stepsPerNode*size(b, f), 1) {
		if p := attempts[0].try(b, f, steps); p != nil {
			return p
		}
		if table.cost <= 2*tableShare*stepCost*float64(steps) {
			return table.run()
		}
		for i := 1; i < len(attempts); i++ {
			if p := attempts[i].try(b, f, steps/longShot); p != nil {
				return p
			}
		}
	}
}

// A tabulation is a truth table that is ready to be made, unless it has no program.
type tabulation struct {
	ring
	program *truth.Program
	cost    float64
}

func tabulate(b *budget.Budget, f boolean.Value) tabulation {
	t := tabulation{ring: ring{b, f.Atoms(b)}, cost: math.Inf(1)}
	if len(t.atoms) <= tableAtoms {
		t.program = truth.Compile(b, f, t.atoms)
		t.cost = t.program.Cost() + t.tableCost()
	}
	return t
}

func (t tabulation) run() *Poly { return t.poly(t.interpolate(t.program.Run(t.b).Words), firstProbe) }

// An attempt keeps its manager, and so the order found, from turn to turn.
type attempt struct {
	prepare func(*dd.Manager)
	convert func(*dd.Manager, boolean.Value) dd.Node
	m       *dd.Manager
}

// narrowClause is the mean width up to which the order chosen for a DNF or CNF is trusted.
const narrowClause = 8

// attemptsFor returns the ways to f's diagram, the likeliest first. One starts from
// the order of the atoms' names, which often tells more than a few wide clauses do.
func attemptsFor(b *budget.Budget, f boolean.Value, arithmetical bool, prepare func(*dd.Manager)) []attempt {
	bdd, zdd := attempt{prepare: prepare, convert: throughBDD}, attempt{prepare: prepare, convert: (*dd.Manager).CompileANF}
	named := attempt{convert: throughBDD, prepare: func(m *dd.Manager) {
		for _, a := range f.Atoms(b) {
			m.Var(a)
		}
	}}
	switch d, twoLevel := f.(boolean.TwoLevel); {
	case twoLevel && new(big.Int).Mul(d.Len(b), big.NewInt(narrowClause)).Cmp(d.Volume(b)) >= 0:
		return []attempt{bdd}
	case twoLevel:
		return []attempt{bdd, named}
	case arithmetical:
		return []attempt{zdd, bdd}
	}
	return []attempt{bdd, named, zdd}
}

func (a *attempt) try(b *budget.Budget, f boolean.Value, steps int) *Poly {
	if a.m == nil {
		a.m = dd.New(b)
		a.prepare(a.m)
	}
	var z dd.Node
	if !a.m.Try(steps, func() { z = a.convert(a.m, f) }) {
		return nil
	}
	return freeze(a.m, z)
}

func throughBDD(m *dd.Manager, f boolean.Value) dd.Node {
	root := m.Compile(f)[0]
	return m.Do(func() dd.Node { return m.ToANF(root) })
}

// surveyed is how many nodes of a formula decide how to convert it.
const surveyed = 256

// survey looks at the top of f. It reports whether that has more sums than
// disjunctions and negations, each of which can double a polynomial, and whether
// it already has too many atoms for a table.
func survey(b *budget.Budget, f boolean.Value) (arithmetical, manyAtoms bool) {
	balance, atoms := 0, map[boolean.Atom]bool{}
	queue := append(make([]*boolean.Formula, 0, surveyed), boolean.Lift(f))
	for i := 0; i < len(queue); i++ {
		b.Tick()
		g := queue[i]
		switch g.Op() {
		case boolean.OpAtom:
			if len(atoms) <= tableAtoms {
				atoms[g.Atom()] = true
			}
		case boolean.OpXor, boolean.OpIff:
			balance += len(g.Args())
		case boolean.OpOr, boolean.OpImplies, boolean.OpNot, boolean.OpIte:
			balance -= len(g.Args())
		case boolean.OpForm:
			if g.Top() == boolean.OpXor {
				balance += 2
			}
		}
		queue = append(queue, g.Args()[:min(len(g.Args()), surveyed-len(queue))]...)
	}
	return balance > 0, len(atoms) > tableAtoms
}

// size returns the number of operands in f, which each attempt has to read anew.
func size(b *budget.Budget, f boolean.Value) (operands int) {
	boolean.Fold(b, boolean.Lift(f), func(g *boolean.Formula, _ []struct{}) struct{} {
		operands += len(g.Args())
		return struct{}{}
	})
	return operands
}
