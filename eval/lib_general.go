package eval

import (
	"slices"
	"strings"

	"dyadic/algebra/boolean"
	"dyadic/algebra/circuit"
	"dyadic/algebra/source"
	"dyadic/algebra/trace"
	"dyadic/internal/value"
)

func init() {
	define(sectionGeneral, builtin{
		signature: "print(values…)",
		doc:       "Prints the values on one line, joined by a space and never shortened. A string is printed without its quotes.",
		examples:  []example{{`print("two to the tenth:", 2^10)`, "two to the tenth: 1024"}},
		run:       printValues,
	}, builtin{
		signature: "str(v)",
		doc:       "The source text of `v`, which reads back as an equal value.",
		examples:  []example{{"str(¬a ∨ b)", `"~a | b"`}},
		run:       func(c *call) value.Value { return value.String(source.Text(c.b, c.get("v"))) },
	}, builtin{
		signature: "len(v)",
		doc: "The number of members of a list, map or string, or of components, monomials or terms of a normal form. " +
			"It is exact even when they are too many to list.",
		examples: []example{{"len([a, b, c])", "3"}},
		run:      length,
	}, builtin{
		signature: "atoms(f)",
		doc:       "The atoms written in `f`, or declared by its file, in order. `f` may also be an equation or a list.",
		examples:  []example{{"atoms(x10 & x2 | A)", "[A, x2, x10]"}},
		run: func(c *call) value.Value {
			return atomList(boolean.SortAtoms(c.b, c.gatherAtoms(nil, c.get("f"), 0)))
		},
	}, builtin{
		signature: "abs(n)",
		doc:       "The absolute value of an integer.",
		examples:  []example{{"abs(-7)", "7"}},
		run: func(c *call) value.Value {
			if n := c.integer("n"); n.Sign() < 0 {
				return n.Neg(c.b)
			}
			return c.get("n")
		},
	}, builtin{
		signature: "explain(call)",
		doc: "Runs a call, or an operator on normal forms, by the published algorithm and shows each step that it takes. " +
			"Its value is the call's result.",
		examples: []example{{"len(explain(pdnf(a & b | ~b & c)))", "3"}},
		lazy:     true,
		run:      explain,
	})
}

func init() {
	define(sectionGeneral, builtin{
		signature: "sum(list)",
		doc:       "The members of a list joined by `+`: the sum of integers, or the exclusive or of Boolean values. It is 0 for the empty list.",
		examples:  []example{{"sum(1..100)", "5050"}, {"sum([a, b, c])", "a + b + c"}},
		explains:  true,
		run:       func(c *call) value.Value { return fold(c, "+", 0) },
	}, builtin{
		signature: "product(list)",
		doc:       "The members of a list joined by `*`. It is 1 for the empty list.",
		examples:  []example{{"product(1..10)", "3628800"}},
		explains:  true,
		run:       func(c *call) value.Value { return fold(c, "*", 1) },
	}, builtin{
		signature: "all(list)",
		doc:       "The conjunction of a list of Boolean values.",
		examples:  []example{{"all([x[i] for i in 1..3])", "x1 & x2 & x3"}},
		explains:  true,
		run:       func(c *call) value.Value { return c.junction(c.steps, boolean.OpAnd, c.booleans("list")) },
	}, builtin{
		signature: "any(list)",
		doc:       "The disjunction of a list of Boolean values.",
		examples:  []example{{"any([n % 7 == 0 for n in 1..10])", "true"}},
		explains:  true,
		run:       func(c *call) value.Value { return c.junction(c.steps, boolean.OpOr, c.booleans("list")) },
	}, builtin{
		signature: "min(values…)",
		doc:       "The least of several values, or of the members of one list.",
		examples:  []example{{"min(3, 1, 2)", "1"}},
		run:       func(c *call) value.Value { return slices.MinFunc(contenders(c), c.compare) },
	}, builtin{
		signature: "max(values…)",
		doc:       "The greatest of several values, or of the members of one list.",
		examples:  []example{{"max([2^10, 10^3])", "1024"}},
		run:       func(c *call) value.Value { return slices.MaxFunc(contenders(c), c.compare) },
	}, builtin{
		signature: "sorted(list)",
		doc:       "The integers, strings, atoms or lists in `list`, in ascending order. Of a map it sorts the keys.",
		examples:  []example{{"sorted([x10, x2, a])", "[a, x2, x10]"}},
		run: func(c *call) value.Value {
			list := c.listOf(c.get("list"))
			reserveList(c.b, int64(len(list)))
			list = slices.Clone(list)
			slices.SortFunc(list, c.compare)
			return list
		},
	})
}

func printValues(c *call) value.Value {
	var line strings.Builder
	for i, v := range c.list("values") {
		if i > 0 {
			line.WriteByte(' ')
		}
		text := c.words(v)
		c.spend(len(text) + min(i, 1))
		line.WriteString(text)
	}
	line.WriteByte('\n')
	c.spend(1)
	c.out.Stream("stdout", line.String())
	return nothing
}

func length(c *call) value.Value {
	v := c.get("v")
	if _, ok := v.(*boolean.Formula); ok {
		c.refuse("v", typeError, "%s has no length; put it in a normal form first, as with dnf, pdnf or anf", c.describeValue(v))
	}
	k := kindOf(v)
	if k.length == nil {
		c.wrong("v", "a list, map, string or normal form", v)
	}
	return circuit.FromBig(c.b, k.length(c.b, v))
}

func (c *call) gatherAtoms(atoms []boolean.Atom, v value.Value, depth int) []boolean.Atom {
	c.b.Depth(depth)
	switch v := value.Plain(v).(type) {
	case value.Equation:
		return append(append(atoms, v.Left.Atoms(c.b)...), v.Right.Atoms(c.b)...)
	case value.List:
		for _, member := range v {
			atoms = c.gatherAtoms(atoms, member, depth+1)
		}
		return atoms
	}
	f, ok := asBoolean(v)
	if !ok {
		c.wrong("f", "a Boolean value, an equation or a list of these", v)
	}
	return append(atoms, f.Atoms(c.b)...)
}

func fold(c *call, op string, empty int) value.Value {
	list := c.list("list")
	if len(list) == 0 {
		return integer(empty)
	}
	combine := func(x, y value.Value) value.Value { return c.binary(op, x, y, c.steps) }
	switch {
	case slices.ContainsFunc(list, isA[boolean.Value]):
		return c.junction(c.steps, connectives[op], c.booleans("list"))
	case isA[circuit.Int](list[0]) && op == "*", isA[value.List](list[0]), isA[value.String](list[0]):
		return byHalves(c.b, list, combine)
	}
	return inTurn(c.b, list, combine)
}

func contenders(c *call) value.List {
	list := c.list("values")
	if len(list) == 1 {
		list = c.listOf(list[0])
	}
	if len(list) == 0 {
		fail(valueError, "%s needs at least one value", c.builtin.name)
	}
	return list
}

func explain(c *call) value.Value {
	steps := new(trace.Trace)
	result := c.evalTraced(c.node("call"), steps)
	if len(steps.Stages) == 0 && steps.Title == "" {
		c.at(c.node("call"))
		failUnexplained()
	}
	return value.Explanation{Trace: steps, Result: result}
}

func failUnexplained() {
	var names []string
	for name, f := range builtins {
		if f.explains && f.section != sectionGeneral {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	fail(valueError, "this has no steps to explain; explain takes an operator on normal forms, or a call of %s", strings.Join(names, ", "))
}
