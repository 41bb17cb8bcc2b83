package layout

import (
	"math"
	"slices"

	"dyadic/algebra/budget"
)

// A simplex finds ranks of least total edge length by the network simplex method
// (Gansner, Koutsofios, North and Vo, A Technique for Drawing Directed Graphs).
// It keeps a spanning forest of tight links, which span one rank. Cutting a link
// of the forest parts a tree in two; if more links cross the cut backwards than
// forwards, moving the parts apart shortens the whole.
type simplex struct {
	b        *budget.Budget
	links    []link
	incident [][]int // the links at each vertex
	rank     []int
	inForest []bool // by link

	// The forest as last walked: each subtree is a run of preorder.
	preorder    []int
	first, size []int
	parent      []int // a link, or -1 at a root
	outflow     []int // links that leave the subtree, less those that enter it
}

// ranks returns a rank for each vertex, given them in topological order. Every
// component of the graph ends on the last rank.
func ranks(b *budget.Budget, order []int, links []link) []int {
	n := len(order)
	s := simplex{
		b: b, links: links, incident: make([][]int, n), rank: make([]int, n), inForest: make([]bool, len(links)),
		first: make([]int, n), size: make([]int, n), parent: make([]int, n), outflow: make([]int, n),
	}
	for i, e := range links {
		s.incident[e.from] = append(s.incident[e.from], i)
		s.incident[e.to] = append(s.incident[e.to], i)
	}
	s.longestPaths(order)
	s.tightForest()
	s.walk()
	// Pivots that move nothing can go round in a circle, so they are counted.
	for turn := 0; turn < 4*n+100 && s.pivot(turn); turn++ {
		s.walk()
	}
	s.normalise()
	return s.rank
}

func (s *simplex) slack(i int) int { return s.rank[s.links[i].to] - s.rank[s.links[i].from] - 1 }

func (s *simplex) across(i, v int) int { return s.links[i].from + s.links[i].to - v }

// longestPaths puts each vertex just above the highest that it points to.
func (s *simplex) longestPaths(order []int) {
	for _, v := range slices.Backward(order) {
		for _, i := range s.incident[v] {
			if e := s.links[i]; e.from == v {
				s.rank[v] = min(s.rank[v], s.rank[e.to]-1)
			}
		}
	}
}

// tightForest grows each tree by the link of least slack that leaves it, and
// moves the tree to make that link tight.
func (s *simplex) tightForest() {
	reached := make([]bool, len(s.rank))
	for root := range s.rank {
		if reached[root] {
			continue
		}
		reached[root] = true
		tree := s.growTight([]int{root}, reached)
		for i := s.nearest(tree, reached); i >= 0; i = s.nearest(tree, reached) {
			shift := s.slack(i)
			if reached[s.links[i].to] {
				shift = -shift
			}
			s.move(tree, shift)
			tree = s.growTight(tree, reached)
		}
	}
}

func (s *simplex) growTight(tree []int, reached []bool) []int {
	for k := 0; k < len(tree); k++ {
		s.b.Tick()
		for _, i := range s.incident[tree[k]] {
			if w := s.across(i, tree[k]); !reached[w] && s.slack(i) == 0 {
				reached[w], s.inForest[i] = true, true
				tree = append(tree, w)
			}
		}
	}
	return tree
}

// nearest returns the link of least slack that leaves the tree, or -1.
func (s *simplex) nearest(tree []int, reached []bool) int {
	best := -1
	for _, v := range tree {
		for _, i := range s.incident[v] {
			if !reached[s.across(i, v)] && (best < 0 || s.slack(i) < s.slack(best)) {
				best = i
			}
		}
	}
	return best
}

func (s *simplex) move(vertices []int, shift int) {
	for _, v := range vertices {
		s.rank[v] += shift
	}
}

// walk numbers the forest and sums each subtree.
func (s *simplex) walk() {
	s.b.Tick()
	clear(s.size)
	clear(s.outflow)
	s.preorder = s.preorder[:0]
	for root := range s.rank {
		if s.size[root] == 0 {
			s.walkTree(root)
		}
	}
	for _, e := range s.links {
		s.outflow[e.from]++
		s.outflow[e.to]--
	}
	for _, v := range slices.Backward(s.preorder) {
		if s.parent[v] >= 0 {
			p := s.across(s.parent[v], v)
			s.size[p] += s.size[v]
			s.outflow[p] += s.outflow[v]
		}
	}
}

func (s *simplex) walkTree(root int) {
	s.parent[root] = -1
	for stack := []int{root}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		s.first[v], s.size[v] = len(s.preorder), 1
		s.preorder = append(s.preorder, v)
		for _, i := range s.incident[v] {
			if s.inForest[i] && i != s.parent[v] {
				s.parent[s.across(i, v)] = i
				stack = append(stack, s.across(i, v))
			}
		}
	}
}

func (s *simplex) subtree(v int) []int { return s.preorder[s.first[v] : s.first[v]+s.size[v]] }

// pivot exchanges one link of the forest, and reports whether one was worth it.
// The search starts at another vertex on each turn.
func (s *simplex) pivot(turn int) bool {
	for k := range s.rank {
		v := (k + turn) % len(s.rank)
		if s.parent[v] < 0 {
			continue
		}
		away := 1 // the way in which the subtree moves to lengthen its link
		if s.links[s.parent[v]].from == v {
			away = -1
		}
		if away*s.outflow[v] > 0 {
			i := s.firstToTighten(v, away)
			s.move(s.subtree(v), away*s.slack(i))
			s.inForest[s.parent[v]], s.inForest[i] = false, true
			return true
		}
	}
	return false
}

// firstToTighten returns the link that stops the subtree of v as it moves.
func (s *simplex) firstToTighten(v, away int) int {
	best := -1
	for _, u := range s.subtree(v) {
		for _, i := range s.incident[u] {
			at := s.first[s.across(i, u)] - s.first[v]
			if (at < 0 || at >= s.size[v]) && (s.links[i].from == u) == (away > 0) && (best < 0 || s.slack(i) < s.slack(best)) {
				best = i
			}
		}
	}
	return best
}

// normalise stands the trees on one rank, and counts ranks from 0.
func (s *simplex) normalise() {
	for _, root := range s.preorder {
		if s.parent[root] < 0 {
			lowest := math.MinInt
			for _, v := range s.subtree(root) {
				lowest = max(lowest, s.rank[v])
			}
			s.move(s.subtree(root), -lowest)
		}
	}
	s.move(s.preorder, -slices.Min(s.rank))
}
