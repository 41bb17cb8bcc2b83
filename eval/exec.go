package eval

import (
	"fmt"

	"dyadic/algebra/boolean"
	"dyadic/algebra/firstorder"
	"dyadic/algebra/logic"
	"dyadic/algebra/source"
	"dyadic/eval/syntax"
	"dyadic/internal/value"
)

// A flow says how a statement ended.
type flow int

const (
	flowOn flow = iota
	flowBreak
	flowContinue
	flowReturn
)

// declarations makes the value that the statement "int" or "symbol" binds to a name.
var declarations = map[string]func(name string) value.Value{}

// exec runs a statement. The value is that of an expression or a return.
func (t *thread) exec(n *syntax.Node) (flow, value.Value) {
	switch n.Kind {
	case syntax.Assign:
		t.bind(n.Text, t.eval(n.Args[0]))
	case syntax.Declare:
		t.declare(n)
	case syntax.Assert:
		t.assert(n)
	case syntax.Def:
		t.bind(n.Text, t.newFunction(n))
	case syntax.Help:
		t.at(n)
		t.help(n.Text)
	case syntax.Block:
		return t.block(n)
	case syntax.If:
		return t.conditional(n)
	case syntax.While:
		return t.while(n)
	case syntax.For:
		return t.loop(n)
	case syntax.Break:
		return flowBreak, nil
	case syntax.Continue:
		return flowContinue, nil
	case syntax.Return:
		if len(n.Args) == 0 {
			return flowReturn, nothing
		}
		return flowReturn, t.eval(n.Args[0])
	default:
		return flowOn, t.eval(n)
	}
	return flowOn, nil
}

func (t *thread) block(n *syntax.Node) (how flow, result value.Value) {
	t.depth++
	t.b.Depth(t.depth)
	for _, statement := range n.Args {
		if how, result = t.exec(statement); how != flowOn {
			break
		}
		result = nil
	}
	t.depth--
	return how, result
}

func (t *thread) conditional(n *syntax.Node) (flow, value.Value) {
	for parts := n.Args; len(parts) > 0; parts = parts[2:] {
		if len(parts) == 1 {
			return t.block(parts[0])
		}
		if t.condition(parts[0]) {
			return t.block(parts[1])
		}
	}
	return flowOn, nil
}

func (t *thread) while(n *syntax.Node) (flow, value.Value) {
	for t.condition(n.Args[0]) {
		if how, result := t.block(n.Args[1]); how == flowReturn {
			return how, result
		} else if how == flowBreak {
			break
		}
	}
	return flowOn, nil
}

func (t *thread) loop(n *syntax.Node) (flow, value.Value) {
	for item := range t.visit(n.Args[0]) {
		t.bind(n.Text, item)
		if how, result := t.block(n.Args[1]); how == flowReturn {
			return how, result
		} else if how == flowBreak {
			break
		}
		t.at(n.Args[0])
	}
	return flowOn, nil
}

func (t *thread) declare(n *syntax.Node) {
	for _, name := range n.Args {
		t.at(name)
		if n.Text != "del" {
			t.bind(name.Text, declarations[n.Text](name.Text))
			continue
		}
		if v, _ := t.find(name.Text); v == nil {
			fail(nameError, "%s has no binding to delete", name.Text)
		}
		t.bind(name.Text, nil)
	}
}

// condition evaluates n, which must be always true or always false.
func (t *thread) condition(n *syntax.Node) bool {
	v := t.eval(n)
	t.at(n)
	return t.decide(v)
}

func (t *thread) decide(v value.Value) bool {
	if truth, ok := writtenTruth(v); ok {
		return truth
	}
	f, ok := asBoolean(v)
	if !ok {
		fail(typeError, "a condition must be true or false, not %s; compare it with something, as in n != 0", t.describeValue(v))
	}
	truth := t.sameFunction(f, boolean.Const(true))
	if !truth && !t.sameFunction(f, boolean.Const(false)) {
		fail(typeError, "a condition must be true or false, but %s depends on its atoms; ask valid(…) or satisfiable(…), or compare with ==", source.Brief(t.b, f))
	}
	return truth
}

func (t *thread) assert(n *syntax.Node) {
	test, evidence := n.Args[0], "the condition is false"
	if test.Kind == syntax.Chain && isComparison(test.Args[1].Text) {
		op := test.Args[1].Text
		x, y := t.eval(test.Args[0]), t.eval(test.Args[1].Args[0])
		t.at(test.Args[1])
		if t.decide(t.binary(op, x, y, nil)) {
			return
		}
		evidence = t.evidence(op, x, y)
	} else if t.condition(test) {
		return
	}
	if len(n.Args) > 1 {
		evidence = t.words(t.eval(n.Args[1])) + " (" + evidence + ")"
	}
	t.at(test)
	fail(assertionError, "%s", evidence)
}

// evidence shows why the comparison x op y is false.
func (t *thread) evidence(op string, x, y value.Value) string {
	f, fOK := asBoolean(x)
	g, gOK := asBoolean(y)
	// Quantified formulas are not free to take the values of an assignment.
	if op == "==" && fOK && gOK && !firstorder.HasQuantifier(t.b, f) && !firstorder.HasQuantifier(t.b, g) {
		if model, _ := logic.Model(t.b, boolean.Xor(boolean.Lift(f), boolean.Lift(g))); len(model) > 0 {
			left := boolean.Eval(t.b, f, func(a boolean.Atom) bool { return model[a] })
			where, whole := source.Clip(t.b, assignment(t.b, model), 2000)
			if !whole {
				where += "…"
			}
			return fmt.Sprintf("the two sides differ at %s, where the left is %t and the right is %t", where, left, !left)
		}
	}
	return fmt.Sprintf("the left side is %s and the right side is %s", source.Brief(t.b, x), source.Brief(t.b, y))
}
