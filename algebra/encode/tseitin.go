package encode

import (
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/trace"
)

// Tseitin returns a CNF of a size linear in f, with a new atom for each
// connective. A conjunct of f that is a clause stays as it is.
func Tseitin(b *budget.Budget, f boolean.Value, steps *trace.Trace) *boolean.Normal {
	steps.Name("A CNF by Tseitin's method")
	t := &tseitin{newEncoder(b, f, steps != nil), map[*boolean.Formula]int{}, map[*boolean.Formula]boolean.Lit{}}
	root := plain(b, f)
	boolean.Fold(b, root, func(g *boolean.Formula, _ []struct{}) struct{} {
		for _, arg := range g.Args() {
			t.uses[arg]++
		}
		return struct{}{}
	})
	for _, conjunct := range t.flatten(root, boolean.OpAnd) {
		t.require(conjunct)
	}
	return t.finish(steps)
}

// mostSpelled is the most atoms written in a polynomial that is encoded as it
// prints. A longer one is encoded as it is stored, which can be far shorter.
const mostSpelled = 1 << 12

// plain returns f without forms, and without constants unless it is one.
func plain(b *budget.Budget, f boolean.Value) *boolean.Formula {
	type speller interface {
		Spell(*budget.Budget, int) *boolean.Formula
	}
	if s, ok := f.(speller); ok {
		if spelled := s.Spell(b, mostSpelled); spelled != nil {
			f = spelled
		}
	}
	return boolean.Fold(b, f.Formula(b), func(g *boolean.Formula, args []*boolean.Formula) *boolean.Formula {
		if len(args) == 0 {
			return g
		}
		// A sum keeps its constant, as its last operand.
		g = boolean.Simplified(g.Op(), args...)
		if rest := g.Args(); g.Op() == boolean.OpXor && rest[len(rest)-1].Op() == boolean.OpTrue {
			return boolean.Not(boolean.Xor(rest[:len(rest)-1]...))
		}
		return g
	})
}

type tseitin struct {
	*encoder
	uses  map[*boolean.Formula]int
	named map[*boolean.Formula]boolean.Lit
}

// flatten returns the operands of f as one wide connective op, or f alone if it
// is another. A shared formula stays whole, since it is named once for all uses.
func (t *tseitin) flatten(f *boolean.Formula, op boolean.Op) (operands []*boolean.Formula) {
	for stack := []*boolean.Formula{f}; len(stack) > 0; {
		t.b.Tick()
		g := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; g.Op() != op || g != f && t.uses[g] > 1 {
			operands = append(operands, g)
			continue
		}
		for _, arg := range slices.Backward(g.Args()) {
			stack = append(stack, arg)
		}
	}
	return operands
}

// operands returns those of f, flattened if its connective is associative.
func (t *tseitin) operands(f *boolean.Formula) []*boolean.Formula {
	if op := f.Op(); op == boolean.OpAnd || op == boolean.OpOr || op == boolean.OpXor {
		return t.flatten(f, op)
	}
	return f.Args()
}

// require says that f is true. Its outermost connective mostly needs no name.
func (t *tseitin) require(f *boolean.Formula) {
	var lits []boolean.Lit
	switch op := f.Op(); {
	case op == boolean.OpTrue:
		return
	case op == boolean.OpFalse:
	case t.uses[f] <= 1 && (op == boolean.OpXor || op == boolean.OpIff):
		t.requireSum(t.shortSum(t.nameAll(t.operands(f)), MinChunk, MinChunk), op == boolean.OpXor)
		return
	case t.uses[f] <= 1 && (op == boolean.OpOr || op == boolean.OpImplies):
		if lits = t.nameAll(t.operands(f)); op == boolean.OpImplies {
			lits[0] = lits[0].Not()
		}
	default:
		lits = t.nameAll([]*boolean.Formula{f})
	}
	t.clause(lits...)
	t.note(required, boolean.OpOr, lits)
}

// nameAll returns a literal equal to each formula, and names their parts first.
func (t *tseitin) nameAll(formulas []*boolean.Formula) []boolean.Lit {
	type frame struct {
		f        *boolean.Formula
		operands []*boolean.Formula
		lits     []boolean.Lit
	}
	for stack := []frame{{operands: formulas}}; ; {
		t.b.Tick()
		top := &stack[len(stack)-1]
		if len(top.lits) < len(top.operands) {
			next := top.operands[len(top.lits)]
			if l, ok := t.named[next]; ok {
				top.lits = append(top.lits, l)
			} else {
				stack = append(stack, frame{f: next, operands: t.operands(next)})
			}
			continue
		}
		if top.f == nil {
			return top.lits
		}
		t.named[top.f] = t.gate(top.f, top.lits)
		stack = stack[:len(stack)-1]
	}
}

func (t *tseitin) gate(f *boolean.Formula, operands []boolean.Lit) boolean.Lit {
	switch f.Op() {
	case boolean.OpAtom:
		return t.literals[f.Atom()]
	case boolean.OpNot:
		return operands[0].Not()
	case boolean.OpAnd:
		return t.and(operands)
	case boolean.OpOr:
		return t.or(operands)
	case boolean.OpImplies:
		return t.or([]boolean.Lit{operands[0].Not(), operands[1]})
	case boolean.OpXor:
		return t.shortSum(operands, MinChunk, 1)[0]
	case boolean.OpIff:
		return t.xor(operands).Not()
	}
	return t.ite(operands)
}

func (e *encoder) or(operands []boolean.Lit) boolean.Lit {
	t := e.fresh()
	for _, l := range operands {
		e.clause(t, l.Not())
	}
	e.clause(append(slices.Clone(operands), t.Not())...)
	e.note(t, boolean.OpOr, operands)
	return t
}

func (e *encoder) ite(operands []boolean.Lit) boolean.Lit {
	t := e.fresh()
	for i, unless := range []boolean.Lit{operands[0].Not(), operands[0]} {
		e.clause(unless, operands[1+i].Not(), t)
		e.clause(unless, operands[1+i], t.Not())
	}
	e.note(t, boolean.OpIte, operands)
	return t
}
