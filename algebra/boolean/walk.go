package boolean

import (
	"slices"

	"dyadic/algebra/budget"
	"dyadic/algebra/internal/pages"
)

// Fold computes a result for f from the results for its operands, without
// recursion. It visits a shared connective once and a leaf at each use, operands
// from left to right. The slice given to visit is valid only during that call.
func Fold[T any](b *budget.Budget, f *Formula, visit func(node *Formula, args []T) T) T {
	type frame struct {
		node *Formula
		next int
	}
	done := map[*Formula]T{}
	stack := []frame{{node: f}}
	var results []T
	for len(stack) > 0 {
		b.Tick()
		top := &stack[len(stack)-1]
		if top.next == len(top.node.args) {
			first := len(results) - top.next
			result := visit(top.node, results[first:])
			done[top.node] = result
			results = append(results[:first], result)
			stack = stack[:len(stack)-1]
			continue
		}
		arg := top.node.args[top.next]
		top.next++
		if len(arg.args) == 0 {
			results = append(withRoom(b, results), visit(arg, nil))
		} else if result, ok := done[arg]; ok {
			results = append(withRoom(b, results), result)
		} else {
			stack = append(withRoom(b, stack), frame{node: arg})
		}
	}
	return results[0]
}

// withRoom doubles a long list that is full, which append would do without a poll.
func withRoom[T any](b *budget.Budget, list []T) []T {
	const long = 1 << 16
	if len(list) < max(cap(list), long) {
		return list
	}
	return pages.Append(b, make([]T, 0, 2*len(list)), list)
}

// Substitute replaces atoms in v, all at once, and works out the constants. It
// knows no laws between atoms: x and δ(x) are replaced independently.
func Substitute(b *budget.Budget, v Value, with map[Atom]*Formula) *Formula {
	return Fold(b, Spelled(b, v), func(g *Formula, args []*Formula) *Formula {
		if g.op == OpAtom && with[g.atom] != nil {
			return with[g.atom]
		}
		if slices.Equal(args, g.args) && !slices.ContainsFunc(args, isConstant) {
			return g
		}
		return Simplified(g.op, args...)
	})
}

// Eval returns the value of v when each atom has the given truth.
func Eval(b *budget.Budget, v Value, truth func(Atom) bool) bool {
	return Fold(b, v.Formula(b), func(g *Formula, args []bool) bool {
		switch g.op {
		case OpAtom:
			return truth(g.atom)
		case OpNot:
			return !args[0]
		case OpAnd:
			return !slices.Contains(args, false)
		case OpOr:
			return slices.Contains(args, true)
		case OpXor:
			odd := false
			for _, arg := range args {
				odd = odd != arg
			}
			return odd
		case OpImplies:
			return !args[0] || args[1]
		case OpIff:
			return args[0] == args[1]
		case OpIte:
			return args[0] && args[1] || !args[0] && args[2]
		}
		return g.op == OpTrue
	})
}

func isConstant(f *Formula) bool { return f.op <= OpTrue }

// Simplified applies a connective and works out its constant operands, even
// where atoms vanish by that: a & false gives false.
func Simplified(op Op, args ...*Formula) *Formula {
	switch {
	case op == OpNot:
		return Not(args[0])
	case op == OpAnd || op == OpOr:
		if absorbing := Const(op == OpOr); slices.Contains(args, absorbing) {
			return absorbing
		}
		return junction(op, args)
	case op == OpXor:
		return junction(op, args)
	case !slices.ContainsFunc(args, isConstant):
		return node(op, slices.Clone(args)...)
	case op == OpImplies:
		return Simplified(OpOr, Not(args[0]), args[1])
	case op == OpIff && isConstant(args[0]):
		return Simplified(OpIte, args[0], args[1], Not(args[1]))
	case op == OpIff:
		return Simplified(OpIte, args[1], args[0], Not(args[0]))
	}
	return simplifiedIte(args[0], args[1], args[2])
}

// simplifiedIte needs one of its operands to be a constant.
func simplifiedIte(c, t, e *Formula) *Formula {
	switch {
	case c.op == OpTrue:
		return t
	case c.op == OpFalse:
		return e
	case t.op == OpTrue:
		return Simplified(OpOr, c, e)
	case t.op == OpFalse:
		return Simplified(OpAnd, Not(c), e)
	case e.op == OpTrue:
		return Simplified(OpOr, Not(c), t)
	}
	return Simplified(OpAnd, c, t)
}
