package eval

import (
	"maps"
	"slices"

	"dyadic/algebra/budget"
	"dyadic/algebra/source"
	"dyadic/algebra/trace"
	"dyadic/eval/syntax"
	"dyadic/internal/value"
)

// A function is what a def binds.
type function struct {
	script   *script
	def      *syntax.Node
	locals   []string      // the parameters, then the other local names
	defaults []value.Value // of each parameter, or nil
	outer    *scope
}

// Source writes the function's name.
func (f *function) Source(w *source.Writer) { w.Put(f.def.Text) }

func (t *thread) newFunction(def *syntax.Node) *function {
	f := &function{script: t.here.script, def: def, outer: t.scope}
	for _, param := range def.Args[1:] {
		var byDefault value.Value
		if param.Kind == syntax.Named {
			byDefault = t.eval(param.Args[0])
		}
		f.locals, f.defaults = append(f.locals, param.Text), append(f.defaults, byDefault)
	}
	f.locals = assigned(f.locals, def.Args[0])
	return f
}

// call runs the user's function or symbol of that name, or else the built-in.
func (t *thread) call(n *syntax.Node, steps *trace.Trace) value.Value {
	bound, _ := t.find(n.Text)
	if f, ok := bound.(*function); ok {
		return t.callFunction(f, n, steps)
	}
	if f := findBuiltin(n.Text); f != nil && !isDeclaredSymbol(n.Text, bound) {
		return t.callBuiltin(f, n, steps)
	}
	if symbol, ok := asSymbol(bound); ok {
		return t.applySymbol(symbol, t.symbolArguments(n))
	}
	if bound != nil {
		fail(typeError, "%s is %s, not a function; to multiply, write %[1]s * (…) or %[1]s & (…)", n.Text, kindOf(bound).name)
	}
	hint := suggest(n.Text, t.session.callable())
	if hint == "" {
		hint = "; define it with def, declare it with symbol, or write " + n.Text + " & (…) for a conjunction"
	}
	fail(nameError, "there is no function %s%s", n.Text, hint)
	return nil
}

// isDeclaredSymbol tells a symbol's own name, which hides a built-in, from a
// variable that merely holds the symbol.
func isDeclaredSymbol(name string, bound value.Value) bool {
	symbol, ok := asSymbol(bound)
	return ok && symbol.Name() == name
}

// callable returns the names of the built-ins and of the user's functions.
func (s *Session) callable() []string {
	names := slices.Collect(maps.Keys(builtins))
	for name, v := range s.globals {
		if _, isSymbol := asSymbol(v); isSymbol || isA[*function](v) {
			names = append(names, name)
		}
	}
	return names
}

func (t *thread) symbolArguments(n *syntax.Node) value.List {
	args := make(value.List, len(n.Args))
	for i, arg := range n.Args {
		if arg.Kind == syntax.Named {
			t.at(arg)
			fail(typeError, "a symbol takes no named arguments")
		}
		args[i] = value.Plain(t.eval(arg))
	}
	t.at(n)
	return args
}

func (t *thread) callFunction(f *function, n *syntax.Node, steps *trace.Trace) value.Value {
	own := &scope{names: f.locals, values: make([]value.Value, len(f.locals)), outer: f.outer}
	t.passArguments(f, n, own.values)
	outer := t.scope
	t.enter(place{script: f.script, node: f.def, function: f.def.Text})
	t.scope = own
	var result value.Value
	if body := f.def.Args[0]; body.Kind == syntax.Return {
		result = t.evalTraced(body.Args[0], steps)
	} else if _, result = t.block(body); result == nil {
		result = nothing
	}
	t.scope = outer
	t.leave()
	return result
}

func (t *thread) passArguments(f *function, n *syntax.Node, values []value.Value) {
	params := f.locals[:len(f.defaults)]
	if len(n.Args) > len(params) {
		fail(typeError, "%s takes %s, but has %d here", f.def.Text, plural(len(params), "argument"), len(n.Args))
	}
	for i, arg := range n.Args {
		if arg.Kind == syntax.Named {
			t.at(arg)
			if i = slices.Index(params, arg.Text); i < 0 {
				fail(typeError, "%s has no parameter %s%s", f.def.Text, arg.Text, suggest(arg.Text, params))
			} else if values[i] != nil {
				fail(typeError, "%s is given twice", arg.Text)
			}
			arg = arg.Args[0]
		}
		values[i] = t.eval(arg)
	}
	t.at(n)
	for i, byDefault := range f.defaults {
		if values[i] == nil && byDefault == nil {
			fail(typeError, "%s needs a value for its parameter %s", f.def.Text, params[i])
		} else if values[i] == nil {
			values[i] = byDefault
		}
	}
}

// enter notes a call of a function or a script. An error skips the matching
// leave, and so finds the calls that led to it.
func (t *thread) enter(callee place) {
	if len(t.callers) >= maxCalls {
		budget.Refuse("calls are nested more than %d deep; check that the recursion ends, or use a loop", maxCalls)
	}
	t.callers = append(t.callers, t.here)
	t.here = callee
}

func (t *thread) leave() {
	last := len(t.callers) - 1
	t.here, t.callers = t.callers[last], t.callers[:last]
}
