package powerterm

import (
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/internal/dd"
)

const (
	// mostCubes bounds what is read off a diagram; that many take some hundred megabytes.
	mostCubes = 1 << 20
	// Above hopelessCubes the rules get no second try.
	hopelessCubes = 1 << 32
)

// An expansion writes f by its top atom x, with f0 and f1 for its two cases.
type expansion uint8

const (
	negativeDavio expansion = iota // f1 + ¬x·(f0 + f1)
	positiveDavio                  // f0 + x·(f0 + f1)
	shannon                        // x·f1 + ¬x·f0
)

// A plan gives the best expansion of a function and its cost, in a cube that has
// no negated atom so far, and in one that has.
type plan struct {
	cost [2]float64
	how  [2]expansion
}

// A grouping writes a BDD as a sum of cubes, each of which is at most two terms.
// At every node it takes the cheapest expansion, which makes the sum a
// pseudo-Kronecker expression.
type grouping struct {
	c     *calculus
	m     *dd.Manager
	root  dd.Node
	plans map[dd.Node]plan
	// Unless thorough, f0 + f1 is looked at only where it needs no new node.
	thorough bool
}

// group returns the better grouping of f under two orders of the atoms, that of
// their names and one chosen from f, or nil if both take too many steps.
func (c *calculus) group(f boolean.Value, steps int) *grouping {
	if len(c.atoms) > dd.MaxAtoms {
		return nil
	}
	named, chosen := c.groupIn(dd.NewFixed(c.b, c.atoms), f, steps/8), c.groupIn(dd.New(c.b), f, steps)
	if named == nil || chosen != nil && chosen.cubes() < named.cubes() {
		return chosen
	}
	return named
}

func (c *calculus) groupIn(m *dd.Manager, f boolean.Value, steps int) *grouping {
	g := &grouping{c: c, m: m}
	if !g.m.Try(steps, func() { g.root = g.m.Compile(f)[0] }) {
		return nil
	}
	search := func(thorough bool) {
		// A cube with negations is two terms, of which one often cancels.
		g.plans, g.thorough = map[dd.Node]plan{dd.False: {}, dd.True: {cost: [2]float64{1, 1.5}}}, thorough
		g.plan(g.root)
	}
	if !g.m.Try(steps/4, func() { search(true) }) {
		search(false)
	}
	return g
}

func (g *grouping) plan(f dd.Node) plan {
	p, ok := g.plans[f]
	if ok {
		return p
	}
	g.c.b.Tick()
	f0, f1 := g.m.Branches(f, g.m.Level(f))
	low, high := g.plan(f0).cost, g.plan(f1).cost
	p = plan{[2]float64{high[0] + low[1], high[1] + low[1]}, [2]expansion{shannon, shannon}}
	if g.thorough || f0.Terminal() || f1.Terminal() || f0 == f1.Not() {
		change := g.plan(g.m.Xor(f0, f1)).cost
		for i := range 2 {
			if cost := low[i] + change[i]; cost <= p.cost[i] {
				p.cost[i], p.how[i] = cost, positiveDavio
			}
			if cost := high[i] + change[1]; cost <= p.cost[i] {
				p.cost[i], p.how[i] = cost, negativeDavio
			}
		}
	}
	g.plans[f] = p
	return p
}

// cubes is at least the number of cubes, and at most half as much again.
func (g *grouping) cubes() float64 { return g.plans[g.root].cost[0] }

// terms returns the terms of all cubes, in order.
func (g *grouping) terms() []*term {
	s, index := g.c.sum(), g.c.indices(g.m.Atoms())
	var visit func(f dd.Node, ones, zeros set)
	visit = func(f dd.Node, ones, zeros set) {
		if f == dd.True {
			for _, t := range cube(sorted(ones), sorted(zeros)) {
				s.add(t)
			}
		}
		if f.Terminal() {
			return
		}
		level := g.m.Level(f)
		f0, f1 := g.m.Branches(f, level)
		rest, pos, neg := dd.False, f1, f0
		switch g.plans[f].how[min(1, len(zeros))] {
		case negativeDavio:
			rest, pos, neg = f1, dd.False, g.m.Xor(f0, f1)
		case positiveDavio:
			rest, pos, neg = f0, g.m.Xor(f0, f1), dd.False
		}
		x := index[g.m.VarAt(level)]
		visit(rest, ones, zeros)
		visit(pos, append(ones, x), zeros)
		visit(neg, ones, append(zeros, x))
	}
	visit(g.root, make(set, 0, len(index)), make(set, 0, len(index)))
	return s.terms()
}

func sorted(members set) set {
	members = slices.Clone(members)
	slices.Sort(members)
	return members
}

// regrouped returns the terms of p's grouping, if that is quickly found and has
// at most that many cubes.
func (c *calculus) regrouped(p *Poly, most int) ([]*term, bool) {
	if g := c.group(p, 1<<18+16*volume(p.terms)); g != nil && g.cubes() <= float64(most) {
		return g.terms(), true
	}
	return nil, false
}

func (c *calculus) recordRegrouped(title string, terms []*term) {
	if c.steps != nil {
		c.steps.Begin(title, "terms", "size").Step(c.poly(terms), len(terms))
	}
}
