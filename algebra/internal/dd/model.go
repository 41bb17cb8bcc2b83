package dd

import "dyadic/algebra/boolean"

// LeastModel returns the atoms that are true in the least model of a BDD: each
// atom in turn, in sorted order, is false if it can be. The BDD is not False.
func (m *Manager) LeastModel(f Node) []boolean.Atom {
	_, list := m.walk(f)
	p := newPaths(list, len(m.atoms))
	levels := m.levels(list)
	var atoms []boolean.Atom
	for _, a := range boolean.SortAtoms(m.b, m.atomsAt(levels)) {
		m.b.Tick()
		level := m.LevelOf(m.vars[a])
		if !p.allowFalse(level) {
			atoms = append(atoms, a)
			continue
		}
		for i := p.first[level]; i != 0; i = p.vertices[i].next {
			p.doomed = append(p.doomed, 2*i+1)
		}
		for len(p.doomed) > 0 {
			m.b.Tick()
			p.cut()
		}
	}
	return atoms
}

// paths holds the edges that still lie on a path from the root to True. Each edge
// is cut once, so all choices together take nearly linear time in any order.
// Edge 2i is the low edge of vertex i, and 2i+1 its high edge.
type paths struct {
	list     []node
	vertices []struct{ in, firstIn, next int32 } // live edges into it, all of them, next of its level
	first    []int32                             // vertex of each level
	nextIn   []int32                             // edge into the same vertex
	live     []bool
	doomed   []int32
	// allowing is a Fenwick tree whose sum up to a level is the number of live
	// edges on which the atom at that level is false or not tested.
	allowing []int32
}

func newPaths(list []node, levels int) *paths {
	p := &paths{
		list: list, vertices: make([]struct{ in, firstIn, next int32 }, len(list)),
		first: make([]int32, levels), allowing: make([]int32, levels+1),
		nextIn: make([]int32, 2*len(list)), live: make([]bool, 2*len(list)),
	}
	for e := int32(4); int(e) < len(p.live); e++ {
		if level := list[e/2].rank.level(); e%2 == 0 {
			p.vertices[e/2].next, p.first[level] = p.first[level], e/2
		}
		if p.target(e) != False {
			v := &p.vertices[p.target(e)]
			p.nextIn[e], v.firstIn = v.firstIn, e
			p.set(e, 1)
		}
	}
	return p
}

func (p *paths) target(e int32) Node {
	if e%2 == 0 {
		return p.list[e/2].lo
	}
	return p.list[e/2].hi
}

// set makes an edge live, for a change of 1, or dead, for -1.
func (p *paths) set(e, change int32) {
	p.live[e] = change > 0
	p.vertices[p.target(e)].in += change
	for i := p.list[e/2].rank.level() + int(e%2) + 1; i < len(p.allowing); i += i & -i {
		p.allowing[i] += change
	}
	for i := p.list[p.target(e)].rank.level() + 1; i < len(p.allowing); i += i & -i {
		p.allowing[i] -= change
	}
}

func (p *paths) allowFalse(level int) bool {
	var sum int32
	for i := level + 1; i > 0; i -= i & -i {
		sum += p.allowing[i]
	}
	return sum > 0
}

// cut cuts one doomed edge, and dooms those that it leaves on no path.
func (p *paths) cut() {
	e := p.doomed[len(p.doomed)-1]
	p.doomed = p.doomed[:len(p.doomed)-1]
	if !p.live[e] {
		return
	}
	p.set(e, -1)
	if to := int32(p.target(e)); p.vertices[to].in == 0 {
		p.doomed = append(p.doomed, 2*to, 2*to+1)
	}
	if !p.live[e^1] {
		for in := p.vertices[e/2].firstIn; in != 0; in = p.nextIn[in] {
			p.doomed = append(p.doomed, in)
		}
	}
}
