// Package boolean holds Boolean values as they are written: atoms, formulas and
// two-level forms.
//
// A Boolean function has many descriptions. A formula is a graph of connectives
// over atoms, in which a subformula may be shared. A disjunctive normal form
// (DNF) is a disjunction of conjunctions of literals, and a conjunctive normal
// form (CNF) is its dual. Other packages add polynomials, power terms and
// implicit sets of primes. All are a [Value], and every algorithm takes any
// Value. This package only builds, walks and prints; package logic decides
// whether two values are the same function.
package boolean

import (
	"math"

	"dyadic/algebra/budget"
	"dyadic/algebra/source"
)

// A Value is a Boolean function in some form. Values never change, and their
// types are pointers.
type Value interface {
	source.Printer
	// Atoms returns the atoms that are written in the value or declared with it,
	// in order. The caller must not change the slice.
	Atoms(b *budget.Budget) []Atom
	// Formula returns an equal formula without OpForm nodes, of a size linear in
	// the value's memory. It is input for algorithms: its shape may show how the
	// value is stored. Use [Lift] for a formula that users will see.
	Formula(b *budget.Budget) *Formula
	// Top returns the outermost connective of the value's text, which decides
	// whether it needs brackets as an operand.
	Top() Op
}

// An Op is the kind of a formula's node.
type Op uint8

// The kinds of node. Those from OpAnd on bind ever more loosely in print.
const (
	OpFalse   Op = iota
	OpTrue       // the constants
	OpAtom       // see [Formula.Atom]
	OpForm       // a value of another form as an operand; see [Formula.Form]
	OpIte        // if, then, else
	OpNot        // one operand
	OpAnd        // two or more operands
	OpXor        // two or more operands
	OpOr         // two or more operands
	OpImplies    // two operands
	OpIff        // two operands
)

// A Formula is a node in a graph of connectives. It can be millions of nodes
// deep, so traverse it with [Fold], never by recursion.
type Formula struct {
	op      Op
	hasForm bool   // an OpForm node is reachable
	leaves  uint32 // of the formula as a tree, saturating
	atom    Atom
	args    []*Formula
	form    Value
}

var constants = [2]*Formula{{op: OpFalse, leaves: 1}, {op: OpTrue, leaves: 1}}

// Const returns the formula true or false.
func Const(truth bool) *Formula {
	if truth {
		return constants[1]
	}
	return constants[0]
}

// Var returns the formula that is one atom.
func Var(a Atom) *Formula { return &Formula{op: OpAtom, leaves: 1, atom: a} }

// Lift returns v as a formula that prints as v does, in constant time.
func Lift(v Value) *Formula {
	if f, ok := v.(*Formula); ok {
		return f
	}
	return &Formula{op: OpForm, hasForm: true, leaves: 1, form: v}
}

func node(op Op, args ...*Formula) *Formula {
	f := &Formula{op: op, args: args}
	for _, arg := range args {
		f.hasForm = f.hasForm || arg.hasForm
		f.leaves = uint32(min(uint64(f.leaves)+uint64(arg.leaves), math.MaxUint32))
	}
	return f
}

// Not returns the negation of f.
func Not(f *Formula) *Formula {
	if truth, ok := f.Truth(); ok {
		return Const(!truth)
	}
	if f.op == OpNot {
		return f.args[0]
	}
	return node(OpNot, f)
}

// And returns the conjunction. Like the other constructors it works out what
// has only constants, and never drops an atom that was written.
func And(args ...*Formula) *Formula { return junction(OpAnd, args) }

// Or returns the disjunction.
func Or(args ...*Formula) *Formula { return junction(OpOr, args) }

// Xor returns the exclusive or.
func Xor(args ...*Formula) *Formula { return junction(OpXor, args) }

func junction(op Op, args []*Formula) *Formula {
	neutral := op == OpAnd
	constant := neutral
	kept := make([]*Formula, 0, len(args))
	for _, arg := range args {
		switch truth, ok := arg.Truth(); {
		case !ok:
			kept = append(kept, arg)
		case op == OpXor:
			constant = constant != truth
		case truth != neutral:
			constant = truth
		}
	}
	if constant != neutral || len(kept) == 0 {
		kept = append(kept, Const(constant))
	}
	if len(kept) == 1 {
		return kept[0]
	}
	return node(op, kept...)
}

// Implies returns f → g.
func Implies(f, g *Formula) *Formula { return connect(OpImplies, f, g) }

// Iff returns f ↔ g.
func Iff(f, g *Formula) *Formula { return connect(OpIff, f, g) }

// Ite returns "if c then t else e".
func Ite(c, t, e *Formula) *Formula { return connect(OpIte, c, t, e) }

func connect(op Op, args ...*Formula) *Formula {
	for _, arg := range args {
		if _, ok := arg.Truth(); !ok {
			return node(op, args...)
		}
	}
	return Simplified(op, args...)
}

// Op returns the kind of the node.
func (f *Formula) Op() Op { return f.op }

// Args returns the operands. The caller must not change the slice.
func (f *Formula) Args() []*Formula { return f.args }

// Atom returns the atom of an OpAtom node.
func (f *Formula) Atom() Atom { return f.atom }

// Form returns the value in an OpForm node.
func (f *Formula) Form() Value { return f.form }

// Truth reports whether f is written as a constant, and which.
func (f *Formula) Truth() (truth, ok bool) { return f.op == OpTrue, f.op <= OpTrue }

// Top implements [Value].
func (f *Formula) Top() Op {
	if f.op == OpForm {
		return f.form.Top()
	}
	return f.op
}

// Atoms implements [Value].
func (f *Formula) Atoms(b *budget.Budget) []Atom {
	var atoms []Atom
	seen := map[Atom]bool{}
	add := func(a Atom) {
		if !seen[a] {
			seen[a] = true
			atoms = append(atoms, a)
		}
	}
	Fold(b, f, func(g *Formula, _ []struct{}) struct{} {
		switch g.op {
		case OpAtom:
			add(g.atom)
		case OpForm:
			for _, a := range g.form.Atoms(b) {
				add(a)
			}
		}
		return struct{}{}
	})
	return SortAtoms(b, atoms)
}

// Formula implements [Value].
func (f *Formula) Formula(b *budget.Budget) *Formula {
	return replaceForms(b, f, func(form Value) *Formula { return form.Formula(b) })
}
