package unify

import (
	"cmp"
	"container/heap"
	"math"
	"math/big"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/internal/dd"
)

// A variable that its equations determine leaves no parameter behind. So the
// greedy order takes such variables first, and among them those whose elimination
// leaves the least. For a tiny problem every order is tried as well.

const (
	tinyVariables = 4
	tinyAtoms     = 10
	// A trial elimination is given up beyond so many factors, or so many steps in
	// all and for each node of these.
	trialFactors = 32
	trialSteps   = 2000
	trialGrowth  = 6
	// An elimination that changes the equations of more variables than this only
	// marks their costs as stale.
	freshNeighbours = 32
	// The variables of a factor with more atoms than this are tried only until one
	// is found that solves it outright.
	wideFactor = 64
)

// A cost is compared lexically.
type cost struct {
	parameters int // the unknowns that the equations leave open
	left       int // the size of the equation that is left
	implicit   int // 0 if the variable is one side of an equation
	size       int // of the equation that is solved
}

type candidate struct {
	cost
	variable int // an index into variables
	version  int
}

type queue []candidate

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(c any)   { *q = append(*q, c.(candidate)) }

func (q queue) Less(i, j int) bool {
	x, y := q[i], q[j]
	return cmp.Or(x.parameters-y.parameters, x.left-y.left, x.implicit-y.implicit, x.size-y.size, x.variable-y.variable) < 0
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// A chooser keeps the variables that are left in the order of their costs.
type chooser struct {
	*elimination
	queue    queue
	owner    map[boolean.Atom]int // the variable of each unknown that is left
	explicit map[boolean.Atom]bool
	versions []int
	stale    []bool
}

// greedyOrder yields the unknowns of the variables in a good order.
func (e *elimination) greedyOrder(yield func(boolean.Atom) bool) {
	for variable := range e.greedyVariables {
		e.chosen = append(e.chosen, variable)
		for _, x := range e.unknownsOf(variable) {
			if !yield(x) {
				return
			}
		}
	}
}

// greedyVariables yields the variables, choosing each after the one before is eliminated.
func (e *elimination) greedyVariables(yield func(boolean.Atom) bool) {
	c := e.newChooser()
	for len(c.queue) > 0 {
		e.b.Tick()
		next := heap.Pop(&c.queue).(candidate)
		switch i := next.variable; {
		case next.version != c.versions[i]:
		case c.stale[i]:
			c.assess(i)
		default:
			neighbours := c.retire(i)
			if !yield(e.variables[i]) {
				return
			}
			c.refresh(neighbours)
		}
	}
}

func (e *elimination) newChooser() *chooser {
	n := len(e.variables)
	c := &chooser{elimination: e, owner: map[boolean.Atom]int{}, explicit: map[boolean.Atom]bool{}, versions: make([]int, n), stale: make([]bool, n)}
	for _, equation := range e.problem.Equations {
		for _, side := range []boolean.Value{equation.Left, equation.Right} {
			if f := boolean.Lift(side); f.Op() == boolean.OpAtom {
				c.explicit[f.Atom()] = true
				break
			}
		}
	}
	for i, variable := range e.variables {
		for _, x := range e.unknownsOf(variable) {
			c.owner[x] = i
		}
		if slices.ContainsFunc(e.bucket(e.unknownsOf(variable)...), func(f int) bool { return len(e.factors[f].support) > wideFactor }) {
			c.enqueue(i, cost{size: math.MaxInt32})
			c.stale[i] = true
		} else {
			c.assess(i)
		}
	}
	return c
}

// retire drops a variable and returns those that share a factor with it.
func (c *chooser) retire(i int) []int {
	unknowns := c.unknownsOf(c.variables[i])
	for _, x := range unknowns {
		delete(c.owner, x)
	}
	var neighbours []int
	for _, f := range c.bucket(unknowns...) {
		c.b.Tick()
		for _, a := range c.factors[f].support {
			if j, ok := c.owner[a]; ok {
				neighbours = append(neighbours, j)
			}
		}
	}
	slices.Sort(neighbours)
	return slices.Compact(neighbours)
}

func (c *chooser) refresh(variables []int) {
	for _, i := range variables {
		if c.stale[i] = true; len(variables) <= freshNeighbours {
			c.assess(i)
		}
	}
}

func (c *chooser) assess(i int) { c.enqueue(i, c.trial(c.unknownsOf(c.variables[i]))) }

func (c *chooser) enqueue(i int, cost cost) {
	if !c.explicit[c.variables[i]] {
		cost.implicit = 1
	}
	c.versions[i]++
	c.stale[i] = false
	heap.Push(&c.queue, candidate{cost, i, c.versions[i]})
}

// trial returns the cost of eliminating some unknowns, without eliminating them.
func (c *chooser) trial(unknowns []boolean.Atom) (result cost) {
	m, bucket := c.m, c.bucket(unknowns...)
	size := 0
	for _, i := range bucket {
		size += c.factors[i].size
	}
	m.Tidy()
	if len(bucket) > trialFactors || !m.Try(len(unknowns)*(trialSteps+trialGrowth*size), func() {
		f := dd.False
		for _, i := range bucket {
			f = m.Or(f, c.factors[i].node)
		}
		result.size = m.Size(f)
		for _, x := range unknowns {
			f0, f1 := cofactors(m, f, x)
			if f = m.And(f0, f1); !m.Implies(f0.Not(), f1) {
				result.parameters++
			}
		}
		result.left = m.Size(f)
	}) {
		return cost{parameters: len(unknowns), left: math.MaxInt32, size: size}
	}
	return result
}

func (s *system) isTiny() bool {
	return len(s.variables) <= tinyVariables && len(s.unknownsOf(slices.Concat(s.variables, s.constants)...)) <= tinyAtoms
}

// bestOrder returns the order with the fewest parameters, and then the shortest
// answer. Among equals it prefers the greedy one.
func (s *system) bestOrder() []boolean.Atom {
	greedy := s.newElimination(nil)
	greedy.run(greedy.greedyOrder)
	best := greedy.chosen
	if !s.m.Implies(s.care, greedy.residue.Not()) {
		return append(best, slices.DeleteFunc(slices.Clone(s.variables), func(x boolean.Atom) bool { return slices.Contains(best, x) })...)
	}
	least := greedy.measure()
	for _, order := range permutations(s.variables) {
		e := s.newElimination(nil)
		e.runIn(order)
		if measure := e.measure(); slices.Compare(measure, least) < 0 {
			best, least = order, measure
		}
	}
	return best
}

// measure returns the number of parameters of the unifier, and its length.
func (e *elimination) measure() []int64 {
	sigma, parameters, length := e.substituteBack(reproductive, nil), map[string]bool{}, new(big.Int)
	for _, x := range e.variables {
		value := e.valueOf(x, sigma)
		for _, a := range e.m.Support(value) {
			if e.isVariable[boolean.NewAtom(a.Name())] {
				parameters[a.Name()] = true
			}
		}
		if value != e.m.Atom(x) {
			d := e.m.Freeze(e.m.ToANF(value), dd.Monomials, nil)
			length.Add(length, d.Len(e.b)).Add(length, d.Volume(e.b))
		}
	}
	return []int64{int64(len(parameters)), length.Int64()}
}

func permutations(atoms []boolean.Atom) [][]boolean.Atom {
	if len(atoms) == 0 {
		return [][]boolean.Atom{nil}
	}
	var all [][]boolean.Atom
	for i, first := range atoms {
		for _, rest := range permutations(slices.Concat(atoms[:i], atoms[i+1:])) {
			all = append(all, append([]boolean.Atom{first}, rest...))
		}
	}
	return all
}
