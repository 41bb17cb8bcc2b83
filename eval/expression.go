package eval

import (
	"iter"
	"math/big"
	"strconv"
	"strings"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/circuit"
	"dyadic/algebra/trace"
	"dyadic/eval/syntax"
	"dyadic/internal/value"
)

func (t *thread) eval(n *syntax.Node) value.Value { return t.evalTraced(n, nil) }

// evalTraced evaluates n, and has its outermost call or operators record steps.
func (t *thread) evalTraced(n *syntax.Node, steps *trace.Trace) (v value.Value) {
	t.depth++
	if t.depth > budget.MaxDepth {
		budget.Refuse("calls and brackets are nested more than %d levels deep; use a loop instead of recursion", budget.MaxDepth)
	}
	t.at(n)
	t.b.Tick()
	switch n.Kind {
	case syntax.Name:
		v = t.lookup(n)
	case syntax.Chain:
		v = t.chain(n, steps)
	case syntax.Call:
		v = t.call(n, steps)
	case syntax.Prefix:
		v = t.eval(n.Args[0])
		t.at(n)
		v = t.prefix(n.Text, v, steps)
	case syntax.Index:
		v = t.index(n)
	case syntax.Field:
		v = t.field(n)
	case syntax.List, syntax.Map, syntax.Comprehension:
		v = t.collection(n)
	default:
		v = literal(t.b, n)
	}
	t.depth--
	return v
}

func (t *thread) evalAll(nodes []*syntax.Node) value.List {
	values := make(value.List, len(nodes))
	for i, n := range nodes {
		values[i] = t.eval(n)
	}
	return values
}

func literal(b *budget.Budget, n *syntax.Node) value.Value {
	switch {
	case n.Kind == syntax.Integer:
		if small, err := strconv.ParseInt(n.Text[:min(len(n.Text), 70)], 0, 64); err == nil && len(n.Text) <= 70 {
			return integer(small)
		}
		return circuit.FromBig(b, parseInteger(b, n.Text))
	case n.Kind == syntax.String:
		return value.String(n.Text)
	case n.Kind == syntax.Atom:
		return boolean.Var(boolean.NewAtom(n.Text))
	case n.Text == "none":
		return value.None{}
	case n.Text == "zeta":
		return boolean.Var(boolean.Zeta())
	}
	return boolean.Const(n.Text == "true")
}

// parseInteger reads a literal by halves, since math/big takes quadratic time
// and cannot be interrupted.
func parseInteger(b *budget.Budget, text string) *big.Int {
	const maxDigits = 2_000_000 // one multiplication of halves takes about 0.2 s
	if len(text) > maxDigits {
		budget.Refuse("a number is written with at most %d digits; write it as an expression, such as 2^n + 1", maxDigits)
	}
	base := 10
	if digits, ok := strings.CutPrefix(text, "0x"); ok {
		base, text = 16, digits
	} else if digits, ok := strings.CutPrefix(text, "0b"); ok {
		base, text = 2, digits
	}
	powers := map[int]*big.Int{}
	var parse func(digits string) *big.Int
	parse = func(digits string) *big.Int {
		b.Tick()
		if len(digits) <= 2000 {
			n, _ := new(big.Int).SetString(digits, base)
			return n
		}
		half := len(digits) / 2
		high, low := parse(digits[:len(digits)-half]), parse(digits[len(digits)-half:])
		if powers[half] == nil {
			powers[half] = new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(half)), nil)
		}
		b.Tick()
		return high.Add(high.Mul(high, powers[half]), low)
	}
	return parse(text)
}

func (t *thread) chain(n *syntax.Node, steps *trace.Trace) value.Value {
	x := t.eval(n.Args[0])
	for _, operand := range n.Args[1:] {
		op := operand.Text
		if op == "and" || op == "or" {
			if truth, ok := writtenTruth(x); ok && truth == (op == "or") {
				return boolean.Const(truth)
			}
		}
		y := t.eval(operand.Args[0])
		t.at(operand)
		x = t.binary(op, x, y, steps)
	}
	return x
}

// visit evaluates what a loop runs over. It never lists a range.
func (t *thread) visit(n *syntax.Node) iter.Seq[value.Value] {
	if n.Kind == syntax.Chain && len(n.Args) == 2 && n.Args[1].Text == ".." {
		from, to := t.eval(n.Args[0]), t.eval(n.Args[1].Args[0])
		t.at(n.Args[1])
		first, last := t.bounds(from, to)
		return counting(t.b, first, last)
	}
	v := t.eval(n)
	t.at(n)
	return t.items(v)
}

// collection evaluates a list or a map, written out or as a comprehension.
func (t *thread) collection(n *syntax.Node) value.Value {
	var clauses []*syntax.Node
	if n.Kind == syntax.Comprehension {
		n, clauses = n.Args[0], n.Args[1:]
	}
	if n.Kind == syntax.Map {
		m := new(value.Map)
		t.comprehend(clauses, func() { t.putEntries(m, n.Args) })
		return m
	}
	list := make(value.List, 0, len(n.Args))
	t.comprehend(clauses, func() {
		for _, item := range n.Args {
			list = appendItem(t.b, list, t.eval(item))
		}
	})
	return list
}

func (t *thread) putEntries(m *value.Map, entries []*syntax.Node) {
	for ; len(entries) > 0; entries = entries[2:] {
		key, v := t.eval(entries[0]), t.eval(entries[1])
		t.at(entries[0])
		t.put(m, key, v)
	}
}

// comprehend calls emit for each choice of the clauses' variables.
func (t *thread) comprehend(clauses []*syntax.Node, emit func()) {
	if len(clauses) == 0 {
		emit()
		return
	}
	t.depth++
	clause := clauses[0]
	if clause.Kind == syntax.ForClause {
		items := t.visit(clause.Args[0])
		own := &scope{names: []string{clause.Text}, values: make([]value.Value, 1), outer: t.scope}
		t.scope = own
		for item := range items {
			own.values[0] = item
			t.comprehend(clauses[1:], emit)
		}
		t.scope = own.outer
	} else if t.condition(clause.Args[0]) {
		t.comprehend(clauses[1:], emit)
	}
	t.depth--
}
