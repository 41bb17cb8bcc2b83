package eval

import (
	"slices"
	"strings"

	"dyadic/algebra/boolean"
	"dyadic/algebra/circuit"
	"dyadic/algebra/source"
	"dyadic/algebra/trace"
	"dyadic/eval/syntax"
	"dyadic/internal/value"
)

// A call is one use of a built-in. Its methods give an argument by its
// parameter's name, and stop the cell with the argument marked if it is unfit.
type call struct {
	*thread
	steps   *trace.Trace // not nil under explain
	builtin *builtin
	site    *syntax.Node
	args    []argument
}

type argument struct {
	node  *syntax.Node // nil if it was left out
	value value.Value
}

// has reports whether the argument was written in the call.
func (c *call) has(name string) bool { return c.node(name) != nil }

// node returns the argument as it was written, or nil.
func (c *call) node(name string) *syntax.Node { return c.args[c.builtin.param(name)].node }

// shown returns the argument with what its display needs, or else its default.
func (c *call) shown(name string) value.Value {
	i := c.builtin.param(name)
	if c.args[i].value == nil {
		text := c.builtin.params[i].byDefault
		block, err := syntax.Parse(c.b, text)
		if err != nil || text == "" {
			panic("eval: " + c.builtin.name + " has no default for " + name)
		}
		c.args[i].value = c.eval(block.Args[0])
		c.at(c.site)
	}
	return c.args[i].value
}

// get returns the argument, or else its default.
func (c *call) get(name string) value.Value { return value.Plain(c.shown(name)) }

// refuse stops the cell with the argument marked.
func (c *call) refuse(name, kind, format string, args ...any) {
	if c.has(name) {
		c.at(c.node(name))
	}
	fail(kind, format, args...)
}

// wrong stops the cell because v, the argument or a member of it, is not what
// is wanted, such as "a list of atoms".
func (c *call) wrong(name, wanted string, v value.Value) {
	c.refuse(name, typeError, "%s needs %s for %s, but got %s", c.builtin.name, wanted, name, c.describeValue(v))
}

// arg returns an argument that must have the type T, which wanted describes.
func arg[T any](c *call, name, wanted string) T {
	v, ok := c.get(name).(T)
	if !ok {
		c.wrong(name, wanted, c.get(name))
	}
	return v
}

// each converts the members of a list argument.
func each[T any](c *call, name, wanted string, convert func(value.Value) (T, bool)) []T {
	return convertAll(c, name, wanted, arg[value.List](c, name, wanted), convert)
}

// convertAll converts the members of a list that is part of an argument.
func convertAll[T any](c *call, name, wanted string, list value.List, convert func(value.Value) (T, bool)) []T {
	converted := make([]T, len(list))
	for i, v := range list {
		c.b.Tick()
		var ok bool
		if converted[i], ok = convert(value.Plain(v)); !ok {
			c.wrong(name, wanted, v)
		}
	}
	return converted
}

func (c *call) boolean(name string) boolean.Value {
	f, ok := asBoolean(c.get(name))
	if !ok {
		c.wrong(name, "a Boolean value", c.get(name))
	}
	return f
}

func (c *call) booleans(name string) []boolean.Value {
	return each(c, name, "a list of Boolean values", asBoolean)
}

// atoms returns an atom or a list of distinct atoms, in the order given.
func (c *call) atoms(name string) []boolean.Atom {
	if a, ok := asAtom(c.b, c.get(name)); ok {
		return []boolean.Atom{a}
	}
	atoms := each(c, name, "atoms (names without a binding)", func(v value.Value) (boolean.Atom, bool) { return asAtom(c.b, v) })
	seen := make(map[boolean.Atom]bool, len(atoms))
	for _, a := range atoms {
		c.b.Tick()
		if seen[a] {
			c.refuse(name, valueError, "the atom %v is listed twice in %s", a, name)
		}
		seen[a] = true
	}
	return atoms
}

func (c *call) integer(name string) circuit.Int { return arg[circuit.Int](c, name, "an integer") }

// bounded returns an integer from least to most.
func (c *call) bounded(name string, least, most int64) int64 {
	n, ok := c.integer(name).Int64()
	if !ok || n < least || n > most {
		c.refuse(name, valueError, "%s must be from %d to %d, not %s", name, least, most, source.Brief(c.b, c.get(name)))
	}
	return n
}

func (c *call) flag(name string) bool {
	truth, ok := writtenTruth(c.get(name))
	if !ok {
		c.wrong(name, "true or false", c.get(name))
	}
	return truth
}

func (c *call) text(name string) string { return string(arg[value.String](c, name, "a string")) }

// choice returns a string that is one of the choices.
func (c *call) choice(name string, choices ...string) string {
	text, ok := c.get(name).(value.String)
	if !ok || !slices.Contains(choices, string(text)) {
		c.refuse(name, valueError, `%s must be "%s", not %s`, name, strings.Join(choices, `" or "`), source.Brief(c.b, c.get(name)))
	}
	return string(text)
}

func (c *call) list(name string) value.List { return arg[value.List](c, name, "a list") }

func (c *call) mapping(name string) *value.Map { return arg[*value.Map](c, name, "a map") }
