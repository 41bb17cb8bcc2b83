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
	room := min(m.used, 2*len(m.atoms), 1<<12) + 2
	nodes, list = append(make([]Node, 0, room), False, True), append(make([]node, 0, room), node{rank: terminalRank}, node{rank: terminalRank})
	m.numbers[True] = 1
	for path := []Node{f}; len(path) > 0 && !f.Terminal(); {
		m.b.Tick()
		g := path[len(path)-1]
		n := m.nodes[g>>1]
		switch lo, hi := n.lo^g&1, n.hi^g&1; {
		case lo != False && m.numbers[lo] == 0:
			path = append(path, lo)
		case hi != False && m.numbers[hi] == 0:
			path = append(path, hi)
		default:
			m.numbers[g], path = uint32(len(list)), path[:len(path)-1]
			nodes, list = append(nodes, g), append(list, node{n.rank, Node(m.numbers[lo]), Node(m.numbers[hi])})
		}
	}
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
	m.b.Reserve(len(list), 12)
	means := make([]sum, len(list))
	for i, n := range list {
		means[i] = sum{n.lo, n.hi}
	}
	share := addUp(m.b, means, 1, rootOf(f, list))[0]
	n := new(big.Int).Lsh(&share.factors[0], uint(atoms))
	return n.Rsh(n, share.exp)
}
