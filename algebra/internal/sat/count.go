package sat

import (
	"encoding/binary"
	"math"
	"math/big"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
)

const (
	maxCacheBytes = 256 << 20
	entryBytes    = 112 // what an entry of the cache takes beside its key
)

// oracleVars is the size of a component from which the solver is asked whether a
// branch has any model, before it is counted. Tests lower it.
var oracleVars = 60

// Count returns the number of models of v over atoms, which are distinct and
// include those of v.
//
// It branches on a variable and propagates. What is left often falls into
// components without a common variable, whose counts multiply, and a component
// that was met before is looked up (Sang, Bacchus, Beame, Kautz and Pitassi,
// "Combining Component Caching and Clause Learning for Effective Model
// Counting"). A gate on which no open constraint depends is left out.
func Count(b *budget.Budget, v boolean.Value, atoms []boolean.Atom) *big.Int {
	// The negation of a disjunction falls apart into constraints; it does not.
	if top := v.Top(); top == boolean.OpOr || top == boolean.OpImplies {
		all := new(big.Int).Lsh(big.NewInt(1), uint(len(atoms)))
		return all.Sub(all, countRows(b, v, false, atoms))
	}
	return countRows(b, v, true, atoms)
}

// A component is a set of open variables and the open clauses over them, both
// ascending.
type component struct{ vars, clauses []int32 }

// A counter holds the clauses three times: as lists, in a solver that only
// propagates, and in one that learns.
type counter struct {
	budget  *budget.Budget
	atoms   int // the variables below this are atoms, the others gates
	clauses [][]Lit
	gates   []int32 // by clause: the variable that it defines, or noGate

	state, oracle *Solver
	decisions     []Lit

	parent []int32 // by variable: a union-find forest, or unused
	part   []int32 // by root of that forest: the index of its component
	score  []float64

	cache       map[string]*big.Int
	cacheBytes  int
	checkedUpTo int // the cache's size when memory was last found sufficient
	branches    int
}

const unused = -1

// countRows counts the rows in which v has that value.
func countRows(b *budget.Budget, v boolean.Value, value bool, atoms []boolean.Atom) *big.Int {
	e := NewEncoder(b, atoms)
	c := &counter{budget: b, atoms: len(atoms), oracle: e.Solver, state: NewSolver(b), cache: map[string]*big.Int{}}
	e.record = func(gate int, lits []Lit) {
		c.clauses, c.gates = append(c.clauses, slices.Clone(lits)), append(c.gates, int32(gate))
	}
	e.Assert(v, value)
	if !e.Solve() {
		return new(big.Int)
	}
	var all component
	for v := range e.levels {
		c.state.NewVar()
		all.vars = append(all.vars, int32(v))
	}
	c.state.Add(e.truth)
	for i, lits := range c.clauses {
		c.state.Add(lits...)
		all.clauses = append(all.clauses, int32(i))
	}
	n := len(all.vars)
	c.parent, c.part, c.score = make([]int32, n), make([]int32, n), make([]float64, 2*n)
	return c.remainder(all)
}

// remainder counts what the latest assignments have left of a component.
func (c *counter) remainder(whole component) *big.Int {
	parts, free := c.split(whole)
	product := big.NewInt(1)
	for _, part := range parts {
		if product.Mul(product, c.count(part)).Sign() == 0 {
			break
		}
	}
	return product.Lsh(product, free)
}

func (c *counter) count(part component) *big.Int {
	c.budget.Depth(2 * len(c.decisions))
	key := part.key()
	if n, ok := c.cache[key]; ok {
		return n
	}
	if c.branches++; c.branches%progressEvery == 0 {
		c.budget.Progress("counting models: %d components", c.branches)
	}
	sum, level := new(big.Int), c.state.level()
	choice := c.choose(part)
	for _, l := range []Lit{choice, choice.Not()} {
		c.state.decide(l)
		c.decisions = append(c.decisions, l)
		if c.state.propagate() == noClause && (len(part.vars) < oracleVars || c.consistent()) {
			sum.Add(sum, c.remainder(part))
		}
		c.decisions = c.decisions[:level]
		c.state.backtrack(level)
	}
	c.remember(key, sum)
	return sum
}

// consistent reports whether the decisions have a model. Those before the last
// have one, since they were taken in components at least as large. So a "no" is
// due to the present component alone, and may go into its count.
func (c *counter) consistent() bool {
	fails := func(l Lit) bool { return !c.oracle.Value(l) }
	return !slices.ContainsFunc(c.decisions, fails) || c.oracle.Solve(c.decisions...)
}

func (part component) key() string {
	key := make([]byte, 0, 4+len(part.vars)+len(part.clauses))
	for _, list := range [][]int32{part.vars, part.clauses} {
		last := int32(-1)
		for _, x := range list {
			key, last = binary.AppendUvarint(key, uint64(x-last)), x
		}
		key = append(key, 0)
	}
	return string(key)
}

// remember starts afresh when the cache is full, which costs time only.
func (c *counter) remember(key string, n *big.Int) {
	c.cacheBytes += len(key) + n.BitLen()/8 + entryBytes
	if c.cacheBytes > 2*c.checkedUpTo {
		c.checkedUpTo = c.cacheBytes
		if c.cacheBytes > maxCacheBytes/2 || !c.budget.Fits(2*int64(c.cacheBytes)) {
			c.cache, c.cacheBytes, c.checkedUpTo = map[string]*big.Int{}, 0, 0
		}
	}
	c.cache[key] = n
}

// choose returns the variable that occurs most, with both signs, in short clauses.
func (c *counter) choose(part component) Lit {
	for _, v := range part.vars {
		c.score[2*v], c.score[2*v+1] = 0, 0
	}
	for _, i := range part.clauses {
		c.budget.Tick()
		open := 0
		for _, l := range c.clauses[i] {
			if c.state.values[l] == 0 {
				open++
			}
		}
		weight := 1 + math.Ldexp(4, -open)
		for _, l := range c.clauses[i] {
			c.score[l] += weight
		}
	}
	// Among equals the middle one is the likeliest to cut a chain in two.
	best, most := 0, 0.0
	for i, v := range part.vars {
		score := float64((1 + c.score[2*v]) * (1 + c.score[2*v+1]))
		if score > most || score == most && 2*i < len(part.vars) {
			best, most = int(v), score
		}
	}
	return boolean.NewLit(best, false)
}

// split returns the components of what is open in whole, and the number of its
// atoms that nothing constrains any more.
func (c *counter) split(whole component) (parts []component, free uint) {
	for _, v := range whole.vars {
		c.parent[v], c.part[v] = unused, unused
	}
	open, members := c.connect(whole.clauses)
	for _, v := range whole.vars {
		if c.parent[v] == unused {
			if int(v) < c.atoms && c.state.values[2*v] == 0 {
				free++
			}
			continue
		}
		root := c.root(v)
		if c.part[root] == unused {
			c.part[root] = int32(len(parts))
			parts = append(parts, component{})
		}
		part := &parts[c.part[root]]
		part.vars = append(part.vars, v)
	}
	for k, i := range slices.Backward(open) {
		part := &parts[c.part[c.root(members[k])]]
		part.clauses = append(part.clauses, i)
	}
	return parts, free
}

// connect joins the open variables of each clause that still matters. It returns
// those clauses, last first, and a variable of each. A gate is defined before it
// is used, so going backwards meets all its uses before its definition.
func (c *counter) connect(clauses []int32) (open, members []int32) {
	values := c.state.values
	for _, i := range slices.Backward(clauses) {
		c.budget.Tick()
		if g := c.gates[i]; g != noGate && values[2*g] == 0 && c.parent[g] == unused {
			continue
		}
		if slices.ContainsFunc(c.clauses[i], func(l Lit) bool { return values[l] > 0 }) {
			continue
		}
		root := int32(unused)
		for _, l := range c.clauses[i] {
			if values[l] == 0 {
				root = c.join(root, int32(l.Index()))
			}
		}
		open, members = append(open, i), append(members, root)
	}
	return open, members
}

// join merges the set of v with that of root, if any, and returns the new root.
func (c *counter) join(root, v int32) int32 {
	if c.parent[v] == unused {
		c.parent[v] = v
	}
	other := c.root(v)
	if root == unused {
		return other
	}
	c.parent[max(root, other)] = min(root, other)
	return min(root, other)
}

func (c *counter) root(v int32) int32 {
	for c.parent[v] != v {
		c.parent[v] = c.parent[c.parent[v]]
		v = c.parent[v]
	}
	return v
}
