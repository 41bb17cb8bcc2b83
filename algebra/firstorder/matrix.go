package firstorder

import (
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
)

// A gate is a node of a formula in negation normal form: a literal, or the
// conjunction or disjunction of earlier gates.
type gate struct {
	op       boolean.Op // OpAtom, OpAnd or OpOr
	negated  bool
	atom     int32
	operands []int32
}

// A part is a conjunction that shares no variable with the rest of the matrix.
// Its copies can therefore be permuted independently of the other parts' copies.
type part struct {
	gates     []gate // the last is the root
	atoms     []boolean.Atom
	variables []boolean.Atom
}

// A matrix is a formula without quantifiers in negation normal form.
type matrix struct {
	b     *budget.Budget
	gates []gate
	atoms []boolean.Atom
	root  int32
}

// signs holds the gates of a formula and of its negation.
type signs struct{ holds, fails int32 }

func (s signs) not() signs { return signs{s.fails, s.holds} }

func newMatrix(b *budget.Budget, f *boolean.Formula) *matrix {
	m := &matrix{b: b, atoms: f.Atoms(b)}
	index := indexOf(m.atoms)
	for i := range m.atoms {
		m.gates = append(m.gates, gate{op: boolean.OpAtom, atom: int32(i)}, gate{op: boolean.OpAtom, atom: int32(i), negated: true})
	}
	m.root = boolean.Fold(b, f, func(g *boolean.Formula, args []signs) signs {
		if g.Op() == boolean.OpAtom {
			i := int32(index[g.Atom()])
			return signs{2 * i, 2*i + 1}
		}
		return m.connective(g.Op(), args)
	}).holds
	return m
}

func (m *matrix) connective(op boolean.Op, args []signs) signs {
	switch op {
	case boolean.OpTrue, boolean.OpAnd:
		return m.and(args...)
	case boolean.OpNot:
		return args[0].not()
	case boolean.OpImplies:
		return m.and(args[0], args[1].not()).not()
	case boolean.OpIff:
		return m.ite(args[0], args[1], args[1].not())
	case boolean.OpIte:
		return m.ite(args[0], args[1], args[2])
	case boolean.OpXor:
		if len(args) == 1 {
			return args[0]
		}
		left, right := m.connective(op, args[:len(args)/2]), m.connective(op, args[len(args)/2:])
		return m.ite(left, right.not(), right)
	}
	negations := make([]signs, len(args))
	for i, arg := range args {
		negations[i] = arg.not()
	}
	return m.and(negations...).not()
}

func (m *matrix) and(args ...signs) signs {
	var holds, fails []int32
	for _, arg := range args {
		holds, fails = append(holds, arg.holds), append(fails, arg.fails)
	}
	return signs{m.add(boolean.OpAnd, holds...), m.add(boolean.OpOr, fails...)}
}

func (m *matrix) ite(c, t, e signs) signs {
	either := func(x, y int32) int32 {
		return m.add(boolean.OpOr, m.add(boolean.OpAnd, c.holds, x), m.add(boolean.OpAnd, c.fails, y))
	}
	return signs{either(t.holds, e.holds), either(t.fails, e.fails)}
}

// add makes a gate. It merges a short operand of the same kind into it.
func (m *matrix) add(op boolean.Op, operands ...int32) int32 {
	const short = 8
	m.b.Tick()
	var merged []int32
	for _, i := range operands {
		if g := m.gates[i]; g.op == op && len(g.operands) <= short {
			merged = append(merged, g.operands...)
		} else {
			merged = append(merged, i)
		}
	}
	m.gates = append(m.gates, gate{op: op, operands: merged})
	return int32(len(m.gates) - 1)
}

// below returns, in ascending order, the gates that are reached from the roots
// through gates for which descend holds.
func (m *matrix) below(roots []int32, descend func(gate) bool) []int32 {
	seen := map[int32]bool{}
	var found []int32
	for pending := slices.Clone(roots); len(pending) > 0; {
		m.b.Tick()
		i := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !seen[i] {
			seen[i], found = true, append(found, i)
			if descend(m.gates[i]) {
				pending = append(pending, m.gates[i].operands...)
			}
		}
	}
	slices.Sort(found)
	return found
}

func always(gate) bool { return true }

// whole returns the matrix as one part.
func (m *matrix) whole() *part { return m.part([]int32{m.root}) }

// parts splits the matrix as far as it can. The conjuncts without variables are one part.
func (m *matrix) parts() []*part {
	isAnd := func(g gate) bool { return g.op == boolean.OpAnd }
	conjuncts := slices.DeleteFunc(m.below([]int32{m.root}, isAnd), func(i int32) bool { return isAnd(m.gates[i]) })
	linked := m.link(m.below(conjuncts, always))
	var groups [][]int32
	place := map[int32]int{}
	for _, i := range conjuncts {
		leader := linked.leader(i)
		if _, ok := place[leader]; !ok {
			place[leader], groups = len(groups), append(groups, nil)
		}
		groups[place[leader]] = append(groups[place[leader]], i)
	}
	parts := make([]*part, len(groups))
	for i, group := range groups {
		parts[i] = m.part(group)
	}
	return parts
}

// A partition is a union-find structure over the gates that have variables.
type partition map[int32]int32

// leader returns -1 for a gate without variables.
func (p partition) leader(i int32) int32 {
	if _, ok := p[i]; !ok {
		return -1
	}
	for p[i] != i {
		p[i], i = p[p[i]], p[p[i]]
	}
	return i
}

func (p partition) join(i, j int32) {
	if _, ok := p[i]; !ok {
		p[i] = i
	}
	p[p.leader(i)] = p.leader(j)
}

// link joins the gates, given in ascending order, that share a variable.
func (m *matrix) link(gates []int32) partition {
	p := partition{}
	first := map[boolean.Atom]int32{}
	for _, i := range gates {
		m.b.Tick()
		g := m.gates[i]
		for _, j := range g.operands {
			if p.leader(j) >= 0 {
				p.join(i, j)
			}
		}
		if g.op != boolean.OpAtom {
			continue
		}
		for _, x := range freeVariables(m.b, m.atoms[g.atom]) {
			if _, ok := first[x]; !ok {
				first[x] = i
			}
			p.join(i, first[x])
		}
	}
	return p
}

// part returns the conjunction of some gates, numbered on its own.
func (m *matrix) part(conjuncts []int32) *part {
	p := new(part)
	gates, atoms := map[int32]int32{}, map[int32]int32{}
	renumber := func(old []int32) []int32 {
		operands := make([]int32, len(old))
		for i, j := range old {
			operands[i] = gates[j]
		}
		return operands
	}
	for _, i := range m.below(conjuncts, always) {
		m.b.Tick()
		g := m.gates[i]
		if g.op == boolean.OpAtom {
			if _, ok := atoms[g.atom]; !ok {
				atoms[g.atom], p.atoms = int32(len(p.atoms)), append(p.atoms, m.atoms[g.atom])
			}
			g.atom = atoms[g.atom]
		}
		g.operands = renumber(g.operands)
		gates[i], p.gates = int32(len(p.gates)), append(p.gates, g)
	}
	p.gates = append(p.gates, gate{op: boolean.OpAnd, operands: renumber(conjuncts)})
	p.variables = freeVariables(m.b, p.atoms...)
	return p
}
