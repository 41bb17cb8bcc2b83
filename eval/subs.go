package eval

import (
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/firstorder"
	"dyadic/algebra/unify"
	"dyadic/internal/value"
)

// A substitution is the second argument of subs.
type substitution struct {
	*value.Map
	atoms map[boolean.Atom]*boolean.Formula
}

// replacements returns what with puts in the place of the atoms of f. That
// includes the atoms that depend on its keys, as p(x) and δ(x) do on x.
func (t *thread) replacements(f boolean.Value, with *substitution) map[boolean.Atom]*boolean.Formula {
	own, inside := f.Atoms(t.b), []boolean.Atom(nil)
	if slices.ContainsFunc(own, isFirstOrder) {
		inside = firstorder.Parts(t.b, f)
	}
	atoms := map[boolean.Atom]*boolean.Formula{}
	for _, a := range slices.Concat(own, inside) {
		t.b.Tick()
		if image := t.image(a, with); image != nil {
			atoms[a] = image
		}
	}
	if len(inside) > 0 && len(atoms) > 0 {
		return typed(firstorder.Images(t.b, f, atoms))
	}
	return atoms
}

// image returns what with puts in the place of a, or nil.
func (t *thread) image(a boolean.Atom, with *substitution) *boolean.Formula {
	if with.atoms[a] != nil {
		return with.atoms[a]
	}
	if v := with.Get(a); v != nil {
		g, ok := asBoolean(v)
		if !ok {
			fail(typeError, "the atom %v can only be replaced by a Boolean value, not by %s", a, t.describeValue(v))
		}
		with.atoms[a] = boolean.Lift(g)
	} else if a.Kind() == boolean.Derived {
		if f := t.image(boolean.NewAtom(a.Name()), with); f != nil {
			with.atoms[a] = boolean.Lift(typed(unify.Delta(t.b, f, nil)))
		}
	}
	return with.atoms[a]
}

func (t *thread) substitute(v value.Value, with *substitution) value.Value {
	t.depth++
	t.b.Depth(t.depth)
	v = t.substitutePlain(value.Plain(v), with)
	t.depth--
	return v
}

func (t *thread) substitutePlain(v value.Value, with *substitution) value.Value {
	if k := kindOf(v); k.subs != nil {
		return k.subs(t, v, with)
	}
	switch v := v.(type) {
	case boolean.Value:
		if atoms := t.replacements(v, with); len(atoms) > 0 {
			return boolean.Substitute(t.b, v, atoms)
		}
	case value.List:
		reserveList(t.b, int64(len(v)))
		return listFrom(v, func(member value.Value) value.Value { return t.substitute(member, with) })
	case *value.Map:
		m := new(value.Map)
		for key, member := range v.All() {
			t.put(m, key, t.substitute(member, with))
		}
		return m
	case value.Equation:
		return t.binary("=?", t.substitute(v.Left, with), t.substitute(v.Right, with), nil)
	}
	return v
}

func init() {
	define(sectionGeneral, builtin{
		signature: "subs(v, substitution)",
		doc: "Replaces atoms or unknowns in `v` by values, all at once. " +
			"It reaches into lists, equations, the values of maps and first-order terms. " +
			"Where `x` becomes `t`, `delta(x)` becomes `delta(t)`, unless it is a key itself.",
		examples: []example{{"subs(a & ~b, {a: b, b: a})", "b & ~a"}, {"subs(a & b | c, {a: 1, c: 0})", "b"}, {"subs(delta(x), {x: y + zeta})", "delta(y) + 1"}},
		run:      subs,
	})
}

func subs(c *call) value.Value {
	with := c.mapping("substitution")
	for key := range with.All() {
		switch c.keyOf(key).(type) {
		case int64, hugeKey, value.String, listKey, value.None:
			c.refuse("substitution", typeError,
				"the keys of a substitution are atoms or unknowns, but one is %s; if its name has a binding, write the atom in backquotes", c.describeValue(key))
		}
	}
	return c.substitute(c.get("v"), &substitution{with, map[boolean.Atom]*boolean.Formula{}})
}
