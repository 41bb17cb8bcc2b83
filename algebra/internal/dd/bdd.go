package dd

import (
	"slices"

	"dyadic/algebra/boolean"
)

// decide returns the BDD that is lo or hi as the variable of rank r is false or true.
func (m *Manager) decide(r rank, lo, hi Node) Node {
	if lo == hi {
		return lo
	}
	flip := lo & 1
	return m.intern(node{r, lo ^ flip, hi ^ flip}) | flip
}

// branches is the inverse of decide. The top of f is not above r.
func (m *Manager) branches(f Node, r rank) (lo, hi Node) {
	if n := &m.nodes[f>>1]; n.rank == r {
		return n.lo ^ f&1, n.hi ^ f&1
	}
	return f, f
}

// Decide returns the BDD that is lo or hi as the variable at a level is false or
// true. Both lie below that level.
func (m *Manager) Decide(level int, lo, hi Node) Node {
	return m.decide(rankAt(level, decision), lo, hi)
}

// Branches is the inverse of [Manager.Decide]. The top of f is not above level.
func (m *Manager) Branches(f Node, level int) (lo, hi Node) {
	return m.branches(f, rankAt(level, decision))
}

// Atom returns the BDD of an atom.
func (m *Manager) Atom(a boolean.Atom) Node { return m.Decide(m.LevelOf(m.Var(a)), False, True) }

// Cube returns the conjunction of literals.
func (m *Manager) Cube(lits []boolean.Lit) Node {
	ranks := m.ranks(make([]rank, 0, 64), lits)
	cube := True
	for i, r := range slices.Backward(ranks) {
		switch {
		case i > 0 && ranks[i-1].level() == r.level():
			return False
		case r.kind() == negative:
			cube = m.Decide(r.level(), cube, False)
		default:
			cube = m.Decide(r.level(), False, cube)
		}
	}
	return cube
}

// ranks fills an empty buffer with the distinct ranks of literals, in order.
func (m *Manager) ranks(buffer []rank, lits []boolean.Lit) []rank {
	m.b.Tick()
	for _, l := range lits {
		buffer = append(buffer, m.litRank(l))
	}
	slices.Sort(buffer)
	return slices.Compact(buffer)
}

// CubeOf returns the conjunction of atoms, which names them to a quantifier.
func (m *Manager) CubeOf(atoms ...boolean.Atom) Node {
	lits := make([]boolean.Lit, len(atoms))
	for i, a := range atoms {
		lits[i] = boolean.NewLit(m.Var(a), false)
	}
	return m.Cube(lits)
}

// And returns the conjunction.
func (m *Manager) And(f, g Node) Node {
	if f > g {
		f, g = g, f
	}
	switch {
	case f == False || f == g.Not():
		return False
	case f == True || f == g:
		return g
	}
	if result, ok := m.Cached(opAnd, f, g); ok {
		return result
	}
	r := min(m.rank(f), m.rank(g))
	f0, f1 := m.branches(f, r)
	g0, g1 := m.branches(g, r)
	return m.Remember(opAnd, f, g, m.decide(r, m.And(f0, g0), m.And(f1, g1)))
}

// Or returns the disjunction.
func (m *Manager) Or(f, g Node) Node { return m.And(f.Not(), g.Not()).Not() }

// Xor returns the exclusive or.
func (m *Manager) Xor(f, g Node) Node {
	flip := (f ^ g) & 1
	f, g = min(f, g)&^1, max(f, g)&^1
	switch f {
	case g:
		return flip
	case False:
		return g ^ flip
	}
	if result, ok := m.Cached(opXor, f, g); ok {
		return result ^ flip
	}
	r := min(m.rank(f), m.rank(g))
	f0, f1 := m.branches(f, r)
	g0, g1 := m.branches(g, r)
	return m.Remember(opXor, f, g, m.decide(r, m.Xor(f0, g0), m.Xor(f1, g1))) ^ flip
}

// Ite returns "if f then g else h".
func (m *Manager) Ite(f, g, h Node) Node {
	if f&1 == 1 {
		f, g, h = f.Not(), h, g
	}
	switch {
	case f == False || g == h:
		return h
	case g == True || g == f:
		return m.Or(f, h)
	case g == False || g == f.Not():
		return m.And(f.Not(), h)
	case h == False || h == f:
		return m.And(f, g)
	case h == True || h == f.Not():
		return m.Or(f.Not(), g)
	case g == h.Not():
		return m.Xor(f, h)
	}
	if result, ok := m.Cached(Op(h), f, g); ok {
		return result
	}
	r := min(m.rank(f), m.rank(g), m.rank(h))
	f0, f1 := m.branches(f, r)
	g0, g1 := m.branches(g, r)
	h0, h1 := m.branches(h, r)
	return m.Remember(Op(h), f, g, m.decide(r, m.Ite(f0, g0, h0), m.Ite(f1, g1, h1)))
}

// Implies reports whether g is true wherever f is. It makes no nodes.
func (m *Manager) Implies(f, g Node) bool {
	switch {
	case f == False || g == True || f == g:
		return true
	case f == True || g == False || f == g.Not():
		return false
	}
	if result, ok := m.Cached(opLeq, f, g); ok {
		return result == True
	}
	r := min(m.rank(f), m.rank(g))
	f0, f1 := m.branches(f, r)
	g0, g1 := m.branches(g, r)
	result := False
	if m.Implies(f0, g0) && m.Implies(f1, g1) {
		result = True
	}
	return m.Remember(opLeq, f, g, result) == True
}

// skip drops the literals of a cube that lie above rank r.
func (m *Manager) skip(cube Node, r rank) Node {
	for m.rank(cube) < r {
		m.step()
		lo, hi := m.branches(cube, m.rank(cube))
		cube = lo | hi // one of them is False
	}
	return cube
}

// Exists quantifies the atoms of a cube away.
func (m *Manager) Exists(f, cube Node) Node {
	if f.Terminal() {
		return f
	}
	r := m.rank(f)
	if cube = m.skip(cube, r); cube == True {
		return f
	}
	if result, ok := m.Cached(opExists, f, cube); ok {
		return result
	}
	f0, f1 := m.branches(f, r)
	result := m.Exists(f0, cube)
	if m.rank(cube) != r {
		result = m.decide(r, result, m.Exists(f1, cube))
	} else if result != True {
		result = m.Or(result, m.Exists(f1, cube))
	}
	return m.Remember(opExists, f, cube, result)
}

// Forall is the dual of [Manager.Exists].
func (m *Manager) Forall(f, cube Node) Node { return m.Exists(f.Not(), cube).Not() }

// Cofactor returns f with the literals of a cube made true. The cube is not False.
func (m *Manager) Cofactor(f, cube Node) Node {
	if f.Terminal() {
		return f
	}
	r := m.rank(f)
	if cube = m.skip(cube, r); cube == True {
		return f
	}
	result, ok := m.Cached(opCofactor, f, cube)
	if ok {
		return result
	}
	f0, f1 := m.branches(f, r)
	switch c0, c1 := m.branches(cube, r); {
	case c0 == False:
		result = m.Cofactor(f1, c1)
	case c1 == False:
		result = m.Cofactor(f0, c0)
	default:
		result = m.decide(r, m.Cofactor(f0, cube), m.Cofactor(f1, cube))
	}
	return m.Remember(opCofactor, f, cube, result)
}

// Compose replaces atoms in f by BDDs, all at once.
func (m *Manager) Compose(f Node, with map[boolean.Atom]Node) Node {
	return m.fold(f, func(r rank, lo, hi Node) Node {
		g, ok := with[m.atoms[m.VarAt(r.level())]]
		if !ok {
			g = m.decide(r, False, True)
		}
		return m.Ite(g, hi, lo)
	})
}
