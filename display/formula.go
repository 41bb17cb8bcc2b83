package display

import (
	"math/big"
	"strconv"

	"dyadic/algebra/boolean"
	"dyadic/algebra/firstorder"
)

func (p *pen) atom(a boolean.Atom) {
	switch a.Kind() {
	case boolean.Plain:
		p.name(a.Name())
	case boolean.Derived:
		p.put(italic, "δ")
		p.enclosed("(", ")", func() { p.name(a.Name()) })
	case boolean.Constant:
		p.put(italic, "ζ")
	default:
		p.firstOrder(a)
	}
}

func (c *composer) atomList(room int, atoms []boolean.Atom) phrase {
	return c.write(room, func(p *pen) { p.each(len(atoms), comma, func(i int) { p.atom(atoms[i]) }) })
}

func (p *pen) firstOrder(a boolean.Atom) {
	if name, args, ok := firstorder.Application(a); ok {
		if n := firstorder.SkolemNumber(a); n > 0 {
			p.put(upright, "sk")
			p.sub(func() { p.put(upright, strconv.Itoa(n)) })
		} else {
			p.name(name)
		}
		if len(args) > 0 {
			p.enclosed("(", ")", func() { p.each(len(args), comma, func(i int) { p.atom(args[i]) }) })
		}
	} else if q, x, body, ok := firstorder.Quantified(p.b, a); ok {
		p.put(upright, map[firstorder.Quantifier]string{firstorder.ForAll: "∀", firstorder.Exists: "∃"}[q])
		p.atom(x)
		p.put(upright, thinSpace)
		p.operand(body, body.Top() > boolean.OpNot)
	} else {
		p.put(code, a.Name())
	}
}

// operand writes v, in brackets if it needs them.
func (p *pen) operand(v boolean.Value, bracket bool) {
	if bracket {
		p.enclosed("(", ")", func() { p.value(v) })
	} else {
		p.value(v)
	}
}

// signs gives the sign of each connective.
var signs = map[boolean.Op]string{
	boolean.OpFalse: "0", boolean.OpTrue: "1", boolean.OpIte: "ite", boolean.OpNot: "¬", boolean.OpAnd: "∧",
	boolean.OpXor: "⊕", boolean.OpOr: "∨", boolean.OpImplies: "→", boolean.OpIff: "↔",
}

// connectives writes a formula as a tree, without recursion.
func (p *pen) connectives(f *boolean.Formula) {
	type frame struct {
		node    *boolean.Formula
		next    int
		bracket bool
	}
	for stack := []frame{{node: f}}; len(stack) > 0 && !p.full; {
		p.b.Tick()
		top := &stack[len(stack)-1]
		g, i := top.node, top.next
		if i == 0 {
			p.open(g, top.bracket)
		}
		if i == len(g.Args()) {
			if top.bracket || g.Op() == boolean.OpIte {
				p.put(upright, ")")
			}
			stack = stack[:len(stack)-1]
			continue
		}
		if i > 0 && g.Op() == boolean.OpIte {
			p.put(separator, ",")
		} else if i > 0 {
			p.put(infix, signs[g.Op()])
		}
		top.next++
		stack = append(stack, frame{node: g.Args()[i], bracket: bracketed(g, i)})
	}
}

// bracketed is true more often than in source text: print has no agreed order
// among ∧, ∨ and ⊕.
func bracketed(f *boolean.Formula, i int) bool {
	inner := f.Args()[i].Top()
	return f.Bracketed(i) || f.Op() != boolean.OpIte && inner > boolean.OpNot && inner != f.Op()
}

// open writes what comes before the first operand of f.
func (p *pen) open(f *boolean.Formula, bracket bool) {
	if bracket {
		p.put(upright, "(")
	}
	switch op := f.Op(); op {
	case boolean.OpAtom:
		p.atom(f.Atom())
	case boolean.OpForm:
		p.value(f.Form())
	case boolean.OpIte:
		p.put(upright, signs[op])
		p.put(upright, "(")
	case boolean.OpFalse, boolean.OpTrue, boolean.OpNot:
		p.put(upright, signs[op])
	default:
	}
}

// junctions returns the connectives within and between components.
func junctions(j boolean.Junction) (inner, outer boolean.Op) {
	if j == boolean.CNF {
		return boolean.OpOr, boolean.OpAnd
	}
	return boolean.OpAnd, boolean.OpOr
}

// empty writes the value of a connective without operands.
func (p *pen) empty(op boolean.Op) { p.put(upright, signs[boolean.Const(op == boolean.OpAnd).Op()]) }

func (p *pen) twoLevel(d boolean.TwoLevel) {
	_, outer := junctions(d.Junction())
	n, atoms, first := d.Len(p.b), d.Atoms(p.b), true
	if n.Sign() == 0 {
		p.empty(outer)
	}
	for lits := range d.Components(p.b, new(big.Int)) {
		if !first {
			p.put(infix, signs[outer])
		}
		first = false
		if n.BitLen() > 1 && len(lits) > 1 {
			p.enclosed("(", ")", func() { p.component(d.Junction(), atoms, lits) })
		} else {
			p.component(d.Junction(), atoms, lits)
		}
		if p.full {
			return
		}
	}
}

// component writes a conjunction or a clause.
func (p *pen) component(j boolean.Junction, atoms []boolean.Atom, lits []boolean.Lit) {
	inner, _ := junctions(j)
	if len(lits) == 0 {
		p.empty(inner)
	}
	p.each(len(lits), token{infix, signs[inner]}, func(i int) {
		if lits[i].Negated() {
			p.put(upright, "¬")
		}
		p.atom(atoms[lits[i].Index()])
	})
}
