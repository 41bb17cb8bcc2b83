package firstorder

import (
	"encoding/binary"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
)

// A term is an index into a store.
type term int32

const unbound term = -1

// A cell is a variable or an application. Applications are shared: two terms
// without variables are equal only if they are the same cell.
type cell struct {
	args     []term
	symbol   int32 // an index into store.heads, or -1 for a variable
	value    term  // of a variable
	ground   bool
	visited  uint64 // when the last traversal came by
	hashedAt uint64
	hash     uint64
}

// A store holds terms under a substitution that grows and shrinks as a search
// goes on. Binding a variable copies nothing.
type store struct {
	b       *budget.Budget
	cells   []cell
	trail   []term // the bound variables, oldest first
	heads   []boolean.Atom
	symbols map[boolean.Atom]int32
	shared  map[string]term
	names   map[term]boolean.Atom
	clock   uint64
	version uint64 // changes with the substitution
}

func newStore(b *budget.Budget) *store {
	return &store{b: b, symbols: map[boolean.Atom]int32{}, shared: map[string]term{}, names: map[term]boolean.Atom{}, version: 1}
}

func (s *store) variable(name boolean.Atom) term {
	s.cells = append(s.cells, cell{symbol: -1, value: unbound})
	s.names[term(len(s.cells)-1)] = name
	return term(len(s.cells) - 1)
}

// build returns head applied to args. A head is a symbol or a proposition.
func (s *store) build(head boolean.Atom, args []term) term {
	symbol, ok := s.symbols[head]
	if !ok {
		symbol = int32(len(s.heads))
		s.symbols[head], s.heads = symbol, append(s.heads, head)
	}
	key := binary.AppendUvarint(nil, uint64(symbol))
	ground := true
	for _, arg := range args {
		key = binary.AppendUvarint(key, uint64(arg))
		ground = ground && s.cells[arg].ground
	}
	t, ok := s.shared[string(key)]
	if !ok {
		t = term(len(s.cells))
		s.cells = append(s.cells, cell{args: args, symbol: symbol, value: unbound, ground: ground})
		s.shared[string(key)] = t
	}
	return t
}

// load returns the term for a. known holds the variables, and gains the subterms.
func (s *store) load(a boolean.Atom, known map[boolean.Atom]term) term {
	s.b.Tick()
	if t, ok := known[a]; ok {
		return t
	}
	head, args := a, []term(nil)
	if app, ok := a.Data().(application); ok {
		head = app.head()
		for _, arg := range app.args.atoms() {
			args = append(args, s.load(arg, known))
		}
	}
	known[a] = s.build(head, args)
	return known[a]
}

// atom is the inverse of load, under the present substitution.
func (s *store) atom(t term, known map[term]boolean.Atom) boolean.Atom {
	s.b.Tick()
	t = s.resolve(t)
	if a, ok := known[t]; ok {
		return a
	}
	c := s.cells[t]
	switch {
	case c.symbol < 0:
		return s.names[t]
	case len(c.args) == 0:
		return s.heads[c.symbol]
	}
	args := make([]boolean.Atom, len(c.args))
	for i, arg := range c.args {
		args[i] = s.atom(arg, known)
	}
	head, _ := s.heads[c.symbol].Data().(application)
	known[t] = head.symbol.apply(s.b, args)
	return known[t]
}

// resolve follows bindings to an application or an unbound variable.
func (s *store) resolve(t term) term {
	for s.cells[t].value != unbound {
		t = s.cells[t].value
	}
	return t
}

// undo takes back the bindings from the trail's index mark on.
func (s *store) undo(mark int) {
	for _, x := range s.trail[mark:] {
		s.cells[x].value = unbound
	}
	s.trail = s.trail[:mark]
	s.version++
}

// unify extends the substitution by a most general unifier of t and u. Of two
// variables it binds the younger. After a failure the caller must undo.
func (s *store) unify(t, u term) bool { return s.unifyAt(t, u, 0) }

func (s *store) unifyAt(t, u term, depth int) bool {
	t, u = s.resolve(t), s.resolve(u)
	x, y := &s.cells[t], &s.cells[u]
	switch {
	case t == u:
		return true
	case x.symbol < 0 && (y.symbol >= 0 || t > u):
		return s.bind(t, u)
	case y.symbol < 0:
		return s.bind(u, t)
	case x.symbol != y.symbol || x.ground && y.ground:
		return false
	}
	s.b.Depth(depth)
	for i, arg := range x.args {
		if !s.unifyAt(arg, y.args[i], depth+1) {
			return false
		}
	}
	return true
}

func (s *store) bind(x, t term) bool {
	s.clock++
	if s.occurs(x, t, 0) {
		return false
	}
	s.cells[x].value = t
	s.trail = append(s.trail, x)
	s.version++
	return true
}

func (s *store) occurs(x, t term, depth int) bool {
	t = s.resolve(t)
	c := &s.cells[t]
	if c.symbol < 0 || c.ground || c.visited == s.clock {
		return t == x
	}
	c.visited = s.clock
	s.b.Depth(depth)
	for _, arg := range c.args {
		if s.occurs(x, arg, depth+1) {
			return true
		}
	}
	return false
}

// identical reports whether the substitution makes t and u the same term.
func (s *store) identical(t, u term, depth int) bool {
	t, u = s.resolve(t), s.resolve(u)
	x, y := &s.cells[t], &s.cells[u]
	if t == u || x.symbol < 0 || x.symbol != y.symbol || x.ground && y.ground {
		return t == u
	}
	s.b.Depth(depth)
	for i, arg := range x.args {
		if !s.identical(arg, y.args[i], depth+1) {
			return false
		}
	}
	return true
}

// hash is the same for identical terms.
func (s *store) hash(t term, depth int) uint64 {
	const multiplier = 0x9e3779b97f4a7c15
	t = s.resolve(t)
	c := &s.cells[t]
	if c.symbol < 0 {
		return ^uint64(t) * multiplier
	}
	if c.hashedAt != s.version && (c.hashedAt == 0 || !c.ground) {
		s.b.Depth(depth)
		h := uint64(c.symbol) * multiplier
		for _, arg := range c.args {
			h = (h ^ h>>29 + s.hash(arg, depth+1)) * multiplier
		}
		c.hash, c.hashedAt = h, s.version
	}
	return c.hash
}
