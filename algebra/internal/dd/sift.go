package dd

import (
	"cmp"
	"slices"
)

// siftEffort bounds the nodes that one search for an order visits, to about a second.
const siftEffort = 40_000_000

// A sifter improves the order by moving each variable in turn to its best level
// (Rudell, "Dynamic Variable Ordering for Ordered Binary Decision Diagrams").
// While it works, a node's rank holds the level at which its variable started,
// called its label, and the unique table is invalid.
type sifter struct {
	m      *Manager
	refs   []uint32   // by node
	lists  [][]uint32 // the nodes of each rank
	order  []int      // the labels that have nodes, from the top down
	effort int        // what is left of it

	moved []uint32 // scratch of exchange
	table []uint32 // the unique table of the one rank that exchange adds to
}

// sift needs a manager without garbage, and its counts of references.
func (m *Manager) sift(refs []uint32) {
	s := &sifter{m: m, refs: refs, lists: make([][]uint32, 4*len(m.atoms))}
	s.effort = min(siftEffort>>min(m.futile, 3), 4*min(m.giveUpAt-m.steps, m.pauseAt, siftEffort))
	for i, n := range m.nodes {
		m.b.Tick()
		if n.rank < terminalRank {
			s.lists[n.rank] = append(s.lists[n.rank], uint32(i))
		}
	}
	for label := range m.atoms {
		if s.width(label) > 0 {
			s.order = append(s.order, label)
		}
	}
	levels, widest := slices.Clone(s.order), slices.Clone(s.order)
	slices.SortStableFunc(widest, func(x, y int) int { return cmp.Compare(s.width(y), s.width(x)) })
	before := s.effort
	for _, label := range widest {
		if s.effort > 0 {
			s.place(slices.Index(s.order, label))
		}
	}
	s.relabel(levels)
	m.steps += (before - s.effort) / 4
	m.sifts++
}

func (s *sifter) width(label int) int {
	r := rankAt(label, 0)
	return len(s.lists[r|positive]) + len(s.lists[r|negative]) + len(s.lists[r|decision])
}

// place moves the variable at position at towards the nearer end, then towards
// the other, each time until the diagram has grown by a fifth, and leaves it
// where the diagram was smallest.
func (s *sifter) place(at int) {
	start, best, least := at, at, s.m.used
	moveTo := func(goal int, searching bool) {
		for at != goal && (!searching || s.effort > 0 && 5*s.m.used <= 6*least) {
			if at < goal {
				s.swap(at)
				at++
			} else {
				at--
				s.swap(at)
			}
			if searching && s.m.used < least {
				best, least = at, s.m.used
			}
		}
	}
	near, far := 0, len(s.order)-1
	if 2*at > far {
		near, far = far, near
	}
	moveTo(near, true)
	moveTo(start, false)
	moveTo(far, true)
	moveTo(best, false)
}

// swap exchanges the variables at a position and the next.
func (s *sifter) swap(at int) {
	x, y := rankAt(s.order[at], 0), rankAt(s.order[at+1], 0)
	s.exchange(x|decision, y|decision)
	s.exchange(x|negative, y|positive)
	s.exchange(x|positive, y|positive)
	s.exchange(x|negative, y|negative)
	s.exchange(x|positive, y|negative)
	s.order[at], s.order[at+1] = s.order[at+1], s.order[at]
	s.effort -= 4
}

// exchange moves rank x below rank y, which is next. Each node keeps its meaning.
func (s *sifter) exchange(x, y rank) {
	if len(s.lists[x]) == 0 || len(s.lists[y]) == 0 {
		return
	}
	m := s.m
	m.b.Tick()
	s.effort -= len(s.lists[x])
	stay, moved := s.lists[x][:0], s.moved[:0]
	for _, i := range s.lists[x] {
		if n := m.nodes[i]; m.rank(n.lo) == y || m.rank(n.hi) == y {
			moved = append(moved, i)
		} else {
			stay = append(stay, i)
		}
	}
	s.lists[x], s.moved = stay, moved
	if len(moved) == 0 {
		return
	}
	s.effort -= len(s.lists[y]) + 2*len(moved)
	s.index(stay, len(stay)+2*len(moved))
	for _, i := range moved {
		m.b.Tick()
		n := m.nodes[i]
		f00, f01 := s.split(n.lo, y)
		f10, f11 := s.split(n.hi, y)
		lo, hi := s.refer(x, f00, f10), s.refer(x, f01, f11)
		s.refs[n.lo>>1]--
		s.refs[n.hi>>1]--
		m.nodes[i] = node{y, lo, hi}
	}
	s.lists[y] = append(s.sweep(s.lists[y]), moved...)
}

func (s *sifter) split(f Node, r rank) (lo, hi Node) {
	if r.kind() == decision {
		return s.m.branches(f, r)
	}
	return s.m.parts(f, r)
}

// sweep frees the nodes of a list that have lost their last reference. Their
// children live on, below the nodes that replaced them.
func (s *sifter) sweep(list []uint32) []uint32 {
	live := list[:0]
	for _, i := range list {
		if s.refs[i] > 0 {
			live = append(live, i)
			continue
		}
		n := s.m.nodes[i]
		s.refs[n.lo>>1]--
		s.refs[n.hi>>1]--
		s.m.release(i)
	}
	return live
}

// index fills the table with a list, leaving room for that many nodes in all.
func (s *sifter) index(list []uint32, room int) {
	size := 8
	for size < 2*room {
		size *= 2
	}
	s.table = slices.Grow(s.table[:0], size)[:size]
	clear(s.table)
	for _, i := range list {
		*s.slot(s.m.nodes[i]) = i
	}
}

// slot returns where the table has n, or would have it.
func (s *sifter) slot(n node) *uint32 {
	mask := uint64(len(s.table) - 1)
	at := n.hash() & mask
	for s.table[at] != 0 && s.m.nodes[s.table[at]] != n {
		at = (at + 1) & mask
	}
	return &s.table[at]
}

// refer returns the reduced node with that rank and children, with one more reference.
func (s *sifter) refer(r rank, lo, hi Node) Node {
	var flip Node
	switch bdd := r.kind() == decision; {
	case bdd && lo == hi, !bdd && hi == Empty:
		s.refs[lo>>1]++
		return lo
	case bdd:
		flip = lo & 1
	}
	n := node{r, lo ^ flip, hi ^ flip}
	slot := s.slot(n)
	if *slot == 0 {
		*slot = s.add(n)
	}
	s.refs[*slot]++
	return Node(*slot<<1) | flip
}

func (s *sifter) add(n node) uint32 {
	m := s.m
	if m.free == 0 && len(m.nodes) == cap(m.nodes) {
		m.growNodes()
	}
	i := m.allocate(n)
	if int(i) == len(s.refs) {
		s.refs = append(s.refs, 0)
	}
	s.refs[n.lo>>1]++
	s.refs[n.hi>>1]++
	s.lists[n.rank] = append(s.lists[n.rank], i)
	return i
}

// relabel gives the sifted variables the levels that they had between them.
func (s *sifter) relabel(levels []int) {
	m := s.m
	vars := slices.Clone(m.varAt)
	for at, label := range s.order {
		m.b.Tick()
		level := levels[at]
		m.varAt[level], m.levelOf[vars[label]] = vars[label], int32(level)
		for kind := range decision + 1 {
			for _, i := range s.lists[rankAt(label, kind)] {
				m.nodes[i].rank = rankAt(level, kind)
			}
		}
	}
}
