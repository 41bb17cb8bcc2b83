package dd

import (
	"cmp"
	"math"
	"slices"
)

const (
	// firstSift is the size below which a better order cannot repay its search.
	firstSift = 4096
	// lastSift is the size above which the search takes too long to be of use.
	lastSift = 1 << 21
	// A diagram with so few nodes for each level is as good as linear.
	thinLevel = 8
)

// Keep makes nodes valid for as long as the manager lives.
func (m *Manager) Keep(nodes ...Node) { m.kept = append(m.kept, nodes...) }

// Hold makes valid whatever the slice holds when the manager tidies, until
// release is called. Releases nest: defer m.Hold(nodes)().
func (m *Manager) Hold(nodes []Node) (release func()) {
	depth := len(m.held)
	m.held = append(m.held, nodes)
	return func() { m.held = m.held[:depth] }
}

// Tidy frees unused nodes and improves the order, if the diagrams have grown
// enough for that to pay; otherwise it costs nothing. It tidies.
func (m *Manager) Tidy(live ...Node) {
	if m.used > m.collectAt {
		m.tidy(live, false)
	}
}

// Sift improves the order now, unless it is fixed. It tidies.
func (m *Manager) Sift(live ...Node) { m.tidy(live, true) }

// Do returns op(). If the diagrams swell meanwhile, it stops op, looks for a
// better order and calls op again, so op must be fit to repeat and must use only
// plain operations, on nodes that stay valid. It tidies.
func (m *Manager) Do(op func() Node, live ...Node) (result Node) {
	m.Tidy(live...)
	defer func() { m.restartAt = math.MaxInt }()
	for allowance := 2 * max(m.siftAt, thinLevel*len(m.atoms)); ; allowance *= 4 {
		m.restartAt = math.MaxInt
		if !m.fixed && allowance < lastSift {
			m.restartAt = m.used + allowance
		}
		if catch(abort{m, swollen}, func() { result = op() }) {
			return result
		}
		m.tidy(live, true)
	}
}

func (m *Manager) tidy(live []Node, force bool) {
	refs, roots := m.collect(live)
	grown := m.used > max(m.siftAt/2, thinLevel*len(m.atoms))
	if !m.fixed && m.used < lastSift && (force || grown) {
		before := m.used
		m.sift(refs)
		if 4*m.used < 3*before {
			m.siftAt, m.futile = max(firstSift, 4*m.used), 0
		} else { // the order has little more to give
			m.siftAt, m.futile = max(m.siftAt, 12*m.used), m.futile+1
		}
	}
	m.rehash()
	wipe(m.b, m.cache)
	// Tidying again must wait until it has been paid for.
	m.collectAt = m.used + max(firstSift, m.used, roots/2, cap(m.nodes)/4, len(m.cache)/8)
}

// collect frees the nodes that no root reaches. It returns the number of
// references to each node, and the number of roots.
func (m *Manager) collect(live []Node) (refs []uint32, roots int) {
	m.b.Reserve(len(m.nodes), 4)
	refs = make([]uint32, len(m.nodes))
	refs[0] = 1
	var stack []Node
	refer := func(f Node) {
		if refs[f>>1]++; refs[f>>1] == 1 {
			stack = append(stack, f)
		}
	}
	for _, nodes := range append([][]Node{live, m.kept}, m.held...) {
		roots += len(nodes)
		for _, f := range nodes {
			refer(f)
		}
	}
	for len(stack) > 0 {
		m.b.Tick()
		n := m.nodes[stack[len(stack)-1]>>1]
		stack = stack[:len(stack)-1]
		refer(n.lo)
		refer(n.hi)
	}
	m.free, m.used = 0, len(m.nodes)-1
	for i := len(m.nodes) - 1; i > 0; i-- {
		m.b.Tick()
		if refs[i] == 0 {
			m.release(uint32(i))
		}
	}
	return refs, roots
}

// Reduce combines BDDs or ZDDs by an associative and commutative plain
// operation, such as m.And or m.Union, whose neutral element is unit; with unit
// 1 it stops at the first 0. It works from the lowest levels up, so that a long
// chain takes linear time. It tidies.
func (m *Manager) Reduce(op func(f, g Node) Node, unit Node, operands []Node) Node {
	work := append([]Node{unit}, operands...)
	defer m.Hold(work)()
	merge := func(into, from *Node) {
		*into = m.Do(func() Node { return op(*into, *from) })
		*from = unit
	}
	result, rest := &work[0], work[1:]
	for sorted := -1; len(rest) > 0; {
		if unit == True && *result == False { // zero absorbs in every product
			break
		}
		if sorted != m.sifts {
			sorted = m.sifts
			slices.SortFunc(rest, func(f, g Node) int {
				m.b.Tick()
				return cmp.Compare(m.rank(f), m.rank(g))
			})
		}
		first := len(rest) - 1
		for first > 0 && m.rank(rest[first-1]) == m.rank(rest[first]) {
			first--
		}
		group := rest[first:]
		for width := 1; width < len(group); width *= 2 {
			for i := 0; i+width < len(group); i += 2 * width {
				merge(&group[i], &group[i+width])
			}
		}
		merge(result, &group[0])
		rest = rest[:first]
	}
	return *result
}
