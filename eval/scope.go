package eval

import (
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/eval/syntax"
	"dyadic/internal/value"
)

// A scope holds the local names of one call or comprehension.
type scope struct {
	names  []string
	values []value.Value // nil until assigned
	outer  *scope
}

// find returns what name is bound to, or nil, and whether it is local.
func (t *thread) find(name string) (v value.Value, local bool) {
	for s := t.scope; s != nil; s = s.outer {
		if i := slices.Index(s.names, name); i >= 0 {
			return s.values[i], true
		}
	}
	return t.session.globals[name], false
}

// lookup returns the value of a name, which is an atom if it has no binding.
func (t *thread) lookup(n *syntax.Node) value.Value {
	v, local := t.find(n.Text)
	if v != nil {
		return v
	}
	t.at(n)
	if local {
		fail(nameError, "%s is assigned in this function, so it is local, and it has no value yet; pass the outer value as a parameter", n.Text)
	}
	if n.Text == "_" {
		fail(nameError, "_ is the last result, and there is none yet")
	}
	return boolean.Var(boolean.NewAtom(n.Text))
}

// bind gives name a value in the current function or at the top; nil unbinds it.
func (t *thread) bind(name string, v value.Value) {
	if s := t.scope; s != nil {
		s.values[slices.Index(s.names, name)] = v
		return
	}
	if _, ok := t.journal[name]; !ok {
		t.journal[name] = t.session.globals[name]
	}
	t.session.set(name, v)
}

func (s *Session) set(name string, v value.Value) {
	if v == nil {
		delete(s.globals, name)
	} else {
		s.globals[name] = v
	}
}

// rollBack undoes the bindings of a top-level statement that did not finish.
func (t *thread) rollBack() {
	for name, old := range t.journal {
		t.session.set(name, old)
	}
}

// assigned appends the names that the statement n binds, if they are new.
func assigned(names []string, n *syntax.Node) []string {
	add := func(name string) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	switch n.Kind {
	case syntax.Assign, syntax.For:
		add(n.Text)
	case syntax.Def:
		add(n.Text)
		return names
	case syntax.Declare:
		for _, name := range n.Args {
			add(name.Text)
		}
	}
	for _, part := range n.Args {
		if part.Kind >= syntax.Block {
			names = assigned(names, part)
		}
	}
	return names
}
