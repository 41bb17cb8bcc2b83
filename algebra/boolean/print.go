package boolean

import "dyadic/algebra/source"

var separators = map[Op]string{
	OpIte: ", ", OpAnd: " & ", OpXor: " + ", OpOr: " | ", OpImplies: " -> ", OpIff: " <-> ",
}

// Bracketed reports whether operand i of f is written in brackets.
func (f *Formula) Bracketed(i int) bool {
	inner := f.args[i].Top()
	switch {
	case f.op == OpIte || inner <= OpNot:
		return false
	case inner == f.op:
		return f.op == OpIff || f.op == OpImplies && i == 0
	}
	// a + b | c parses as it should, but few readers know that it does.
	return inner > f.op || inner == OpXor && f.op == OpOr
}

// Source writes f as a tree: a shared subformula is repeated.
func (f *Formula) Source(w *source.Writer) {
	type frame struct {
		node    *Formula
		next    int
		bracket bool
	}
	w.Expect(4*float64(f.leaves) - 3)
	stack := []frame{{node: f}}
	for len(stack) > 0 {
		top := &stack[len(stack)-1]
		g, i := top.node, top.next
		if i == 0 {
			if top.bracket {
				w.Put("(")
			}
			g.open(w, len(stack) > 1 && stack[len(stack)-2].node.op == OpXor)
		}
		if i < len(g.args) {
			if i > 0 {
				w.Put(separators[g.op])
			}
			top.next++
			stack = append(stack, frame{node: g.args[i], bracket: g.Bracketed(i)})
			continue
		}
		if top.bracket || g.op == OpIte {
			w.Put(")")
		}
		stack = stack[:len(stack)-1]
	}
}

// open writes what comes before the first operand.
func (f *Formula) open(w *source.Writer, inSum bool) {
	switch {
	case f.op == OpTrue && inSum:
		w.Put("1")
	case f.op == OpTrue:
		w.Put("true")
	case f.op == OpFalse:
		w.Put("false")
	case f.op == OpAtom:
		f.atom.Source(w)
	case f.op == OpForm:
		w.Value(f.form)
	case f.op == OpNot:
		w.Put("~")
	case f.op == OpIte:
		w.Put("ite(")
	}
}
