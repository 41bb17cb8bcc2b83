package firstorder

import (
	"slices"

	"dyadic/algebra/boolean"
)

// What a connection adds to the cost of a path.
const (
	costNow   = 64 // one that this round must follow
	costLater = 4  // one that needs more copies
)

// A class is an atom under the present substitution, which may have made several
// occurrences equal. Literals are over the classes.
type class struct {
	occurrence       // the first
	next       int32 // with the same hash, or -1
	linked     bool  // partners has been filled in
	partners   []partner
}

// A partner is a class with which another can be unified.
type partner struct {
	class int32
	cost  int32
}

// A graph knows which atoms the present substitution makes equal, and which
// others it still allows to be unified.
type graph struct {
	s        *search
	terms    *store
	classes  []class
	byHash   map[uint64]int32
	bySymbol [][]int32   // the classes of each predicate
	open     [][]int32   // those among them that have variables
	watches  [][][2]term // for a variable, the forbidden pairs that binding it may make equal
	watched  []term
}

// prepare builds the graph, or reports that the substitution breaks a ban.
func (g *graph) prepare() bool {
	for _, p := range g.s.piles {
		if g.s.onPath(p); !p.single {
			g.s.instance(p, p.touched+1)
		}
	}
	if !g.watchBans() {
		return false
	}
	g.classifyAll()
	return true
}

func (g *graph) classifyAll() {
	g.classes = g.classes[:0]
	clear(g.byHash)
	g.bySymbol, g.open = emptied(g.bySymbol, len(g.terms.heads)), emptied(g.open, len(g.terms.heads))
	for _, p := range g.s.piles {
		for _, in := range g.s.onPath(p) {
			for i := range in.atoms {
				g.s.b.Tick()
				in.classes[i] = g.classify(occurrence{in, int32(i)})
			}
		}
	}
}

// emptied returns n empty lists that reuse the room of the old ones.
func emptied(lists [][]int32, n int) [][]int32 {
	lists = append(lists, make([][]int32, n-len(lists))...)
	for i := range lists {
		lists[i] = lists[i][:0]
	}
	return lists
}

// watchBans files each forbidden pair under one binding that it lacks to be equal.
func (g *graph) watchBans() bool {
	for _, x := range g.watched {
		g.watches[x] = g.watches[x][:0]
	}
	g.watched = g.watched[:0]
	g.watches = append(g.watches, make([][][2]term, len(g.terms.cells)-len(g.watches))...)
	mark := len(g.terms.trail)
	for t, u := range g.s.forbidden {
		g.s.b.Tick()
		if g.terms.unify(t, u) {
			if len(g.terms.trail) == mark {
				return false
			}
			x := g.terms.trail[mark]
			g.watch(x, t, u)
			if y := g.terms.cells[x].value; g.terms.cells[y].symbol < 0 {
				g.watch(y, t, u)
			}
		}
		g.terms.undo(mark)
	}
	return true
}

func (g *graph) watch(x, t, u term) {
	g.watches[x], g.watched = append(g.watches[x], [2]term{t, u}), append(g.watched, x)
}

func (g *graph) classify(o occurrence) int32 {
	hash := g.terms.hash(o.term(), 0)
	first, ok := g.byHash[hash]
	if !ok {
		first = -1
	}
	for i := first; i >= 0; i = g.classes[i].next {
		if g.terms.identical(g.classes[i].term(), o.term(), 0) {
			return i
		}
	}
	i := int32(len(g.classes))
	g.classes = slices.Grow(g.classes, 1)[:i+1]
	g.classes[i] = class{occurrence: o, next: first, partners: g.classes[i].partners[:0]}
	g.byHash[hash] = i
	c := &g.terms.cells[o.term()]
	g.bySymbol[c.symbol] = append(g.bySymbol[c.symbol], i)
	if !c.ground {
		g.open[c.symbol] = append(g.open[c.symbol], i)
	}
	return i
}

// allowed reports whether the sides of c can be unified without breaking a ban.
func (g *graph) allowed(c connection) bool {
	g.s.b.Tick()
	mark := len(g.terms.trail)
	ok := g.terms.unify(c[0].term(), c[1].term()) && !g.broken(g.terms.trail[mark:])
	g.terms.undo(mark)
	return ok
}

func (g *graph) broken(bound []term) bool {
	for _, x := range bound {
		for _, pair := range g.watches[x] {
			if g.terms.identical(pair[0], pair[1], 0) {
				return true
			}
		}
	}
	return false
}

// between appends the allowed connections from class i to class j. An untouched
// copy can also be connected to the next one, which takes the same path.
func (g *graph) between(connections []connection, i, j int32) []connection {
	u, v := g.classes[i].occurrence, g.classes[j].occurrence
	if c := (connection{u, v}); g.allowed(c) {
		connections = append(connections, c)
	}
	if u.in == v.in && g.s.untouched(u) && g.s.untouched(v) {
		if c := (connection{u, {v.in.pile.instances[v.in.copy+1], v.atom}}); g.allowed(c) {
			connections = append(connections, c)
		}
	}
	return connections
}

// partners returns the classes that can be connected with class i.
func (g *graph) partners(i int32) []partner {
	c := &g.classes[i]
	if c.linked {
		return c.partners
	}
	cell := &g.terms.cells[c.term()]
	candidates := g.bySymbol[cell.symbol]
	if cell.ground {
		candidates = g.open[cell.symbol]
	}
	// A class that is linked has already entered itself here.
	for _, j := range candidates {
		if other := &g.classes[j]; j != i && !other.linked {
			if cost := g.cost(i, j); cost > 0 {
				c.partners, other.partners = append(c.partners, partner{j, cost}), append(other.partners, partner{i, cost})
			}
		}
	}
	c.linked = true
	return c.partners
}

func (g *graph) cost(i, j int32) int32 {
	var room [2]connection
	cost := 0
	for _, c := range g.between(room[:0], i, j) {
		if g.s.affordable(c) {
			cost += costNow
		} else {
			cost += costLater
		}
	}
	return int32(cost)
}

// connections returns those on a path, the ones that need the fewest copies first.
func (g *graph) connections(path []boolean.Lit, on []bool) []connection {
	var connections []connection
	for _, l := range path {
		if l.Negated() {
			continue
		}
		for _, p := range g.partners(int32(l.Index())) {
			if on[boolean.NewLit(int(p.class), true)] {
				connections = g.between(connections, int32(l.Index()), p.class)
			}
		}
	}
	slices.SortStableFunc(connections, func(c, d connection) int { return g.needs(c) - g.needs(d) })
	return connections
}

// needs returns the number of the last copy that c brings in, or 0.
func (g *graph) needs(c connection) int {
	n := 0
	for _, o := range c {
		if g.s.untouched(o) {
			n = max(n, o.in.copy+1)
		}
	}
	return n
}
