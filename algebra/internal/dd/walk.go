package dd

import (
	"math/big"
	"slices"

	"dyadic/algebra/boolean"
)

// walk lists the two terminals and then the nodes of a BDD or ZDD, children
// first. The second list describes the same nodes with children as places in
// the list, and so without complements.
func (m *Manager) walk(f Node) (nodes []Node, list []node) {
	if size := max(2*cap(m.nodes), cap(m.atoms)); len(m.numbers) < size {
		m.b.Reserve(size, 4)
		m.numbers = make([]uint32, size)
	}
	nodes, list = []Node{False, True}, []node{{rank: terminalRank}, {rank: terminalRank}}
	var visit func(f Node) Node
	visit = func(f Node) Node {
		if f.Terminal() {
			return f
		}
		if m.numbers[f] == 0 {
			m.b.Tick()
			n := m.nodes[f>>1]
			n.lo, n.hi = visit(n.lo^f&1), visit(n.hi^f&1)
			m.numbers[f] = uint32(len(list))
			nodes, list = append(nodes, f), append(list, n)
		}
		return Node(m.numbers[f])
	}
	visit(f)
	for _, g := range nodes {
		m.numbers[g] = 0
	}
	return nodes, list
}

// rootOf returns the place of f in the list that walk made of it.
func rootOf(f Node, list []node) Node {
	if f.Terminal() {
		return f
	}
	return Node(len(list) - 1)
}

// fold rebuilds a diagram from the terminals up.
func (m *Manager) fold(f Node, build func(r rank, lo, hi Node) Node) Node {
	results, list := m.walk(f)
	for i := 2; i < len(list); i++ {
		m.step()
		results[i] = build(list[i].rank, results[list[i].lo], results[list[i].hi])
	}
	return results[rootOf(f, list)]
}

// Size returns the number of inner nodes of a ZDD, or of a BDD drawn without
// complemented edges.
func (m *Manager) Size(f Node) int {
	nodes, _ := m.walk(f)
	return len(nodes) - 2
}

// Support returns the atoms on which a BDD or ZDD depends, sorted.
func (m *Manager) Support(f Node) []boolean.Atom {
	_, list := m.walk(f)
	return boolean.SortAtoms(m.b, m.atomsAt(m.levels(list)))
}

// levels returns the levels that occur in a list from walk, from the top down.
func (m *Manager) levels(list []node) []int {
	var levels []int
	for _, n := range list[2:] {
		if level := n.rank.level(); m.numbers[level] == 0 {
			m.numbers[level] = 1
			levels = append(levels, level)
		}
	}
	for _, level := range levels {
		m.numbers[level] = 0
	}
	slices.Sort(levels)
	return levels
}

func (m *Manager) atomsAt(levels []int) []boolean.Atom {
	atoms := make([]boolean.Atom, len(levels))
	for i, level := range levels {
		atoms[i] = m.atoms[m.VarAt(level)]
	}
	return atoms
}

// Count returns the number of models of a BDD over that many atoms, among which
// is its support.
func (m *Manager) Count(f Node, atoms int) *big.Int {
	_, list := m.walk(f)
	lastUse := make([]int32, len(list))
	for i, n := range list {
		lastUse[n.lo], lastUse[n.hi] = int32(i), int32(i)
	}
	shares := make([]share, len(list))
	shares[False], shares[True] = share{new(big.Int), 0, false}, share{new(big.Int), 0, true}
	for i := 2; i < len(list); i++ {
		m.b.Tick()
		n := list[i]
		shares[i] = mean(shares[n.lo], shares[n.hi])
		for _, child := range [2]Node{n.lo, n.hi} {
			if int(lastUse[child]) == i {
				shares[child] = share{}
			}
		}
	}
	s := shares[rootOf(f, list)]
	return s.scaled(uint(atoms), false)
}

// A share is the part of all assignments that are models: num/2^exp, or one less
// that. Long conjunctions, disjunctions and parities all keep num at one word.
type share struct {
	num      *big.Int
	exp      uint
	inverted bool
}

// scaled returns 2^exp times the share, or times one less the share.
func (s share) scaled(exp uint, inverted bool) *big.Int {
	n := new(big.Int)
	if s.num.Sign() != 0 {
		n.Lsh(s.num, exp-s.exp)
	}
	if s.inverted != inverted {
		whole := new(big.Int).SetBit(new(big.Int), int(exp), 1)
		n.Sub(whole, n)
	}
	return n
}

func mean(s, t share) share {
	if s.exp < t.exp {
		s, t = t, s
	}
	exp := s.exp
	sum := s.scaled(exp, s.inverted)
	sum.Add(sum, t.scaled(exp, s.inverted))
	result := share{sum, exp + 1, s.inverted}
	if bits := uint(sum.BitLen()); bits > exp { // at least a half
		result = share{result.scaled(exp+1, !s.inverted), exp + 1, !s.inverted}
	}
	zeros := result.num.TrailingZeroBits()
	result.num.Rsh(result.num, zeros)
	result.exp -= zeros
	return result
}
