package cover

import (
	"cmp"
	"math/big"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/internal/dd"
	"dyadic/algebra/internal/sat"
)

// This file finds an irredundant cover by primes, and the essential primes,
// without listing all primes. Every such cover has all essential primes, and they
// can be told by their neighbours: a minterm of a prime lies in no other prime
// exactly if it leaves upper whichever literal of the prime is flipped.

func (p *problem) essentials() []cube {
	_, essential := p.coverWithoutChart(p.tryCompile())
	return essential
}

// coverWithoutChart returns an irredundant cover and its essential primes. It
// works on the diagrams if there are any, and otherwise with a SAT solver. That
// also takes over if the function is written shorter than the diagrams' cover.
func (p *problem) coverWithoutChart(compiled bool) (cubes, essential []cube) {
	if compiled {
		frozen := p.m.Freeze(p.isop(), dd.Cubes, nil)
		if own := p.ownComponents(); own == nil || frozen.Len(p.budget).Cmp(big.NewInt(2*int64(len(own)))) <= 0 {
			cubes = p.thaw(frozen)
			return cubes, p.filter(cubes, p.essentialInDiagram)
		}
	}
	o := p.newOracle()
	cubes = o.irredundant(o.cover(p.ownComponents()))
	return cubes, p.filter(cubes, o.essential)
}

func (p *problem) isop() dd.Node {
	return p.m.Do(func() dd.Node {
		cubes, _ := p.m.ISOP(p.lower, p.upper)
		return cubes
	})
}

// filter returns the essential cubes. A quick cover has no use for them.
func (p *problem) filter(cubes []cube, essential func(cube) bool) (kept []cube) {
	if p.options.Quick {
		return nil
	}
	for i, c := range cubes {
		if i%1024 == 1023 {
			p.budget.Progress("testing for essential primes: %d of %d", i, len(cubes))
		}
		if essential(c) {
			kept = append(kept, c)
		}
	}
	return kept
}

func (p *problem) essentialInDiagram(prime cube) bool {
	p.m.Tidy()
	alone, flipped := p.restrict(p.lower, prime), slices.Clone(prime)
	for i := 0; i < len(prime) && alone != dd.False; i++ {
		flipped[i] = prime[i].Not()
		alone = p.m.And(alone, p.restrict(p.upper, flipped).Not())
		flipped[i] = prime[i]
	}
	return alone != dd.False
}

func (p *problem) restrict(f dd.Node, c cube) dd.Node { return p.m.Cofactor(f, p.m.Cube(c)) }

// ownComponents returns the cubes of the function if it is written in the form
// that is wanted, and otherwise nil.
func (p *problem) ownComponents() (cubes []cube) {
	if d, ok := p.function.(boolean.TwoLevel); ok && d.Len(p.budget).Cmp(big.NewInt(attempt.primes)) > 0 {
		return nil
	}
	inner, outer := boolean.OpAnd, boolean.OpOr
	if p.junction == boolean.CNF {
		inner, outer = outer, inner
	}
	components := p.operands(p.function.Formula(p.budget), outer)
	for _, component := range components {
		var c cube
		for _, leaf := range p.operands(component, inner) {
			negated := leaf.Op() == boolean.OpNot
			if negated {
				leaf = leaf.Args()[0]
			}
			if leaf.Op() != boolean.OpAtom {
				return nil
			}
			c = append(c, boolean.NewLit(p.m.Var(leaf.Atom()), negated != (p.junction == boolean.CNF)))
		}
		slices.Sort(c)
		cubes = append(cubes, slices.Compact(c))
	}
	return cubes
}

// operands returns the operands of nested connectives of one kind, each once.
func (p *problem) operands(f *boolean.Formula, op boolean.Op) (list []*boolean.Formula) {
	seen := map[*boolean.Formula]bool{}
	for stack := []*boolean.Formula{f}; len(stack) > 0; {
		p.budget.Tick()
		g := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; g.Op() != op {
			list = append(list, g)
		} else if !seen[g] {
			seen[g], stack = true, append(stack, g.Args()...)
		}
	}
	return list
}

// An oracle answers questions about a problem with SAT solvers, whose first
// variables are those of the manager.
type oracle struct {
	*problem
	names         []boolean.Atom
	needed, wrong *boolean.Formula // lower, and the negation of upper
	outside       *sat.Encoder     // of wrong
	inside        *sat.Encoder     // of needed
}

func (p *problem) newOracle() *oracle {
	p.variables(p.atoms())
	on, care := boolean.Lift(p.function), boolean.Not(boolean.Lift(p.options.DontCare))
	if p.junction == boolean.CNF {
		on = boolean.Not(on)
	}
	o := &oracle{problem: p, names: p.m.Atoms(), needed: boolean.And(on, care), wrong: boolean.And(boolean.Not(on), care)}
	o.outside, o.inside = o.solver(o.wrong), o.solver(o.needed)
	return o
}

func (o *oracle) solver(f *boolean.Formula) *sat.Encoder {
	e := sat.NewEncoder(o.budget, o.names)
	e.Assert(f, true)
	return e
}

// cover returns primes that cover lower: first those that the seeds grow into, and
// then one for each minterm that is still left.
func (o *oracle) cover(seeds []cube) (primes []cube) {
	left := o.solver(o.needed)
	grow := func(c cube) {
		primes = append(primes, o.expand(c))
		left.Add(negations(primes[len(primes)-1])...)
		o.budget.Progress("covering the function: %s", amount(int64(len(primes)), o.noun()))
	}
	for _, seed := range seeds {
		if left.Solve(seed...) {
			grow(seed)
		}
	}
	for left.Solve() {
		grow(o.model(left))
	}
	return primes
}

func (o *oracle) model(e *sat.Encoder) cube {
	minterm := make(cube, len(o.names))
	for v := range minterm {
		minterm[v] = boolean.NewLit(v, !e.Value(boolean.NewLit(v, false)))
	}
	return minterm
}

func negations(c cube) []boolean.Lit {
	lits := make([]boolean.Lit, len(c))
	for i, l := range c {
		lits[i] = l.Not()
	}
	return lits
}

// expand drops literals from an implicant until it is prime. It tries ever longer
// runs while it succeeds, since a minterm of many atoms loses most of them.
func (o *oracle) expand(c cube) cube {
	for kept, run := 0, 1; kept < len(c); {
		shorter := slices.Concat(c[:kept], c[min(kept+run, len(c)):])
		switch {
		case !o.outside.Solve(shorter...):
			c, run = shorter, 2*run
		case run > 1:
			run = 1
		default:
			kept++
		}
	}
	return c
}

// irredundant drops the cubes that the others cover, the longest first.
func (o *oracle) irredundant(cubes []cube) (kept []cube) {
	slices.SortStableFunc(cubes, func(c, d cube) int { return cmp.Compare(len(d), len(c)) })
	e := o.solver(o.needed)
	later := make([]boolean.Lit, len(cubes)+1) // later[i] switches on cubes[i:]
	for i := range later {
		later[i] = e.NewVar()
	}
	for i, c := range cubes {
		e.Add(later[i].Not(), later[i+1])
		e.Add(append(negations(c), later[i].Not())...)
	}
	for i, c := range cubes {
		if e.Solve(append(slices.Clone(c), later[i+1])...) {
			kept = append(kept, c)
			e.Add(negations(c)...)
		}
	}
	return kept
}

// essential looks for a minterm of lower in the prime whose neighbours across the
// prime's literals all lie outside upper. A candidate with a neighbour inside
// yields another prime, in which no later candidate lies.
func (o *oracle) essential(prime cube) bool {
	round := o.inside.NewVar() // switches on the clauses that are added here
	for o.inside.Solve(append(slices.Clone(prime), round)...) {
		minterm := o.model(o.inside)
		across := slices.IndexFunc(prime, func(l boolean.Lit) bool {
			neighbour := slices.Clone(minterm)
			neighbour[l.Index()] = l.Not()
			return !o.outside.Solve(neighbour...)
		})
		if across < 0 {
			o.inside.Add(round.Not())
			return true
		}
		v := prime[across].Index()
		o.inside.Add(append(negations(o.expand(slices.Delete(minterm, v, v+1))), round.Not())...)
	}
	o.inside.Add(round.Not())
	return false
}
