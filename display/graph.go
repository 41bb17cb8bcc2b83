package display

import (
	"slices"
)

// A digraph is a graph to be drawn. Every arc points to a lower index.
type digraph struct {
	arcs [][]arc
	// vertex is asked only for the vertices that are shown.
	vertex func(v int) vertex
	// notable tells the vertices that are not folded into a chain. It may be nil.
	notable func(v int) bool
	// marked tells the vertices that are counted apart when left out. It may be nil.
	marked func(v int) bool
	// hidden counts, for a vertex that stands for many, those that it stands for.
	hidden map[int]tally
}

type tally struct{ vertices, marked int }

// standsFor counts the vertices of the whole graph that v is drawn for.
func (g *digraph) standsFor(v int) tally {
	if t, ok := g.hidden[v]; ok {
		return t
	}
	if g.marked != nil && g.marked(v) {
		return tally{1, 1}
	}
	return tally{1, 0}
}

func (t tally) vertex() vertex {
	text := count(t.vertices, "vertex")
	if t.marked > 0 {
		text += ", " + count(t.marked, "mark")
	}
	return vertex{label: words("… " + text + " …"), look: elided}
}

type arc struct {
	to     int
	stroke stroke
	label  string
}

// A stroke is the style of an arc.
type stroke uint8

const (
	solid  stroke = iota
	dashed        // a negative edge
	dotted        // edges to or from vertices that are left out
)

type vertex struct {
	label   phrase
	look    look
	changed bool
}

// A look is the style of a vertex.
type look uint8

const (
	hollow look = iota
	added       // marked, with a positive sign
	taken       // marked, with a negative sign
	leaf        // an atom or an unknown
	elided      // stands for vertices that are left out
)

func (g *digraph) edges() int {
	n := 0
	for _, arcs := range g.arcs {
		n += len(arcs)
	}
	return n
}

// depthOf is the number of vertices on a longest path.
func (c *composer) depthOf(g *digraph) int {
	depths, deepest := make([]int32, len(g.arcs)), int32(0)
	for v, arcs := range g.arcs {
		c.b.Tick()
		for _, a := range arcs {
			depths[v] = max(depths[v], depths[a.to])
		}
		depths[v]++
		deepest = max(deepest, depths[v])
	}
	return int(deepest)
}

func (c *composer) fits(g *digraph) bool {
	return len(g.arcs) <= c.vertices && g.edges() <= 4*c.vertices && c.depthOf(g) <= c.depth
}

// abridged returns g if it fits the scale. Otherwise it folds the long chains
// and, if that is not enough, the middle of the graph.
func (c *composer) abridged(g *digraph) *digraph {
	if c.fits(g) {
		return g
	}
	c.cut()
	if g = c.merged(g, c.chains(g)); c.fits(g) || len(g.arcs) <= c.kept+2 {
		return g
	}
	return c.merged(g, c.middle(g))
}

// middle keeps the highest and the lowest vertices, and the notable ones between
// if they are few. It maps each run of the others to its first vertex.
func (c *composer) middle(g *digraph) []int {
	into, first, end := identity(len(g.arcs)), c.kept/2, len(g.arcs)-c.kept/2
	var notable []int
	for v := first; v < end && len(notable) <= c.kept/4; v++ {
		if c.b.Tick(); g.isNotable(v) {
			notable = append(notable, v)
		}
	}
	if len(notable) > c.kept/4 {
		notable = nil
	}
	for _, stop := range append(notable, end) {
		for v := first; v < stop; v++ {
			into[v] = first
		}
		first = stop + 1
	}
	return into
}

func (g *digraph) isNotable(v int) bool { return g.notable != nil && g.notable(v) }

func identity(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// chains maps the middle of each long chain to one of its vertices, and every
// other vertex to itself. A chain keeps more of its foot if the lowest vertices
// are there, whose values are small enough to read.
func (c *composer) chains(g *digraph) []int {
	entries := make([]int32, len(g.arcs))
	for _, arcs := range g.arcs {
		for _, a := range arcs {
			entries[a.to]++
		}
	}
	inner := func(v int) bool {
		return entries[v] == 1 && len(g.arcs[v]) == 1 && !g.isNotable(v)
	}
	into, above := identity(len(g.arcs)), c.kept/16
	for top := len(g.arcs) - 1; top >= 0; top-- {
		var chain []int
		for v := top; inner(v); v = g.arcs[v][0].to {
			c.b.Tick()
			chain, entries[v] = append(chain, v), 0
		}
		below := above
		if len(chain) > 0 && chain[len(chain)-1] < c.kept/4 {
			below = c.kept*3/8 + 1 - chain[len(chain)-1]
		}
		if len(chain) > above+below+1 {
			for _, v := range chain[above : len(chain)-below] {
				into[v] = chain[above]
			}
		}
	}
	return into
}

// merged returns g with each vertex v merged into into[v].
func (c *composer) merged(g *digraph, into []int) *digraph {
	index, members, old := make([]int, len(into)), make([]int32, len(into)), []int(nil)
	for v, w := range into {
		if members[w]++; w == v {
			index[v], old = len(old), append(old, v)
		}
	}
	m := &digraph{arcs: make([][]arc, len(old)), hidden: map[int]tally{}}
	seen := map[[2]int]bool{}
	for v, w := range into {
		c.b.Tick()
		from := index[w]
		if own := g.standsFor(v); members[w] > 1 || own.vertices > 1 {
			m.hidden[from] = tally{m.hidden[from].vertices + own.vertices, m.hidden[from].marked + own.marked}
		}
		for _, a := range g.arcs[v] {
			if to := index[into[a.to]]; members[w] == 1 && members[into[a.to]] == 1 {
				m.arcs[from] = append(m.arcs[from], arc{to, a.stroke, a.label})
			} else if to != from && !seen[[2]int{from, to}] {
				seen[[2]int{from, to}] = true
				m.arcs[from] = append(m.arcs[from], arc{to: to, stroke: dotted})
			}
		}
	}
	m.notable = func(v int) bool { return g.isNotable(old[v]) }
	m.marked = func(v int) bool { return g.standsFor(old[v]).marked > 0 }
	m.vertex = func(v int) vertex {
		if t, ok := m.hidden[v]; ok {
			return t.vertex()
		}
		return g.vertex(old[v])
	}
	return m
}

// joined returns arcs with those to one vertex made one, which has all their
// labels, or else their number.
func joined(arcs []arc) []arc {
	slices.SortStableFunc(arcs, func(a, b arc) int { return a.to - b.to })
	out := arcs[:0]
	for len(arcs) > 0 {
		a, n := arcs[0], 1
		for ; n < len(arcs) && arcs[n].to == a.to; n++ {
			if a.label != "" {
				a.label += ", " + arcs[n].label
			}
		}
		if n > 1 && a.label == "" {
			a.label = count(n, "time")
		}
		out, arcs = append(out, a), arcs[n:]
	}
	return out
}
