package eval

import (
	"slices"
	"strings"

	"dyadic/algebra/trace"
	"dyadic/eval/syntax"
	"dyadic/internal/value"
)

// The sections of the reference page.
const (
	sectionGeneral     = "General"
	sectionLogic       = "Logic and prime normal forms"
	sectionIntegers    = "Integers and power circuits"
	sectionPolynomials = "Polynomials and power terms"
	sectionUnification = "Unification"
)

var sections = []string{sectionGeneral, sectionLogic, sectionIntegers, sectionPolynomials, sectionUnification}

// A builtin is a row of the table of built-in functions.
type builtin struct {
	// signature is as help shows it, and drives the checking of arguments:
	//
	//	mdnf(f, dontcare=0, by="terms")   f by position; the others only by name
	//	count(f, over=…)                  no default value: ask call.has
	//	print(values…)                    any number, as a list
	//	circuit(n, marks?)                by position, and may be left out
	signature string
	// doc is a few sentences, with code in backquotes. The first is a summary.
	doc string
	// examples are shown in help, and each runs as a test.
	examples []example
	// explains is set if run records steps in call.steps.
	explains bool
	// lazy is set if run evaluates its arguments itself, through call.node.
	lazy bool
	run  func(c *call) value.Value

	name, section string
	params        []param
}

// An example is a cell and the text of what it prints and gives.
type example struct{ code, result string }

type param struct {
	name      string
	byDefault string // source text, or "" or "…" if there is none
	named     bool
	optional  bool
	variadic  bool
}

var builtins = map[string]*builtin{}

// define adds built-ins to a section of the table.
func define(section string, list ...builtin) {
	for _, f := range list {
		name, params, _ := strings.Cut(strings.TrimSuffix(f.signature, ")"), "(")
		f.name, f.section = name, section
		for text := range strings.FieldsFuncSeq(params, func(r rune) bool { return r == ',' }) {
			f.params = append(f.params, parseParam(strings.TrimSpace(text)))
		}
		if builtins[name] != nil {
			panic("eval: two built-ins are named " + name)
		}
		builtins[name] = &f
	}
}

func parseParam(text string) (p param) {
	p.name, p.byDefault, p.named = strings.Cut(text, "=")
	p.name, p.optional = strings.CutSuffix(p.name, "?")
	p.name, p.variadic = strings.CutSuffix(p.name, "…")
	return p
}

func findBuiltin(name string) *builtin {
	if name == "δ" {
		name = "delta"
	}
	return builtins[name]
}

// options returns the names of the named parameters.
func (f *builtin) options() (names []string) {
	for _, p := range f.params {
		if p.named {
			names = append(names, p.name)
		}
	}
	return names
}

func (f *builtin) param(name string) int {
	return slices.IndexFunc(f.params, func(p param) bool { return p.name == name })
}

func (t *thread) callBuiltin(f *builtin, n *syntax.Node, steps *trace.Trace) value.Value {
	if steps != nil && !f.explains {
		failUnexplained()
	}
	c := &call{thread: t, steps: steps, builtin: f, site: n, args: make([]argument, len(f.params))}
	for i, arg := range n.Args {
		c.pass(i, arg)
	}
	t.at(n)
	for i, p := range f.params {
		if p.variadic && c.args[i].value == nil {
			c.args[i].value = value.List{}
		} else if c.args[i].node == nil && !p.named && !p.optional {
			fail(typeError, "%s needs the argument %s; call it as %s", f.name, p.name, f.signature)
		}
	}
	result := f.run(c)
	if t.b.Status() != "" {
		t.b.Progress("")
	}
	return result
}

// pass evaluates the argument at position i into its parameter.
func (c *call) pass(i int, arg *syntax.Node) {
	c.at(arg)
	i = c.slot(i, arg)
	if arg.Kind == syntax.Named {
		arg = arg.Args[0]
	}
	to := &c.args[i]
	to.node = arg
	switch {
	case c.builtin.lazy:
	case c.builtin.params[i].variadic:
		list, _ := to.value.(value.List)
		to.value, to.node = append(list, c.eval(arg)), c.site
	default:
		to.value = c.eval(arg)
	}
}

// slot returns the parameter that takes the argument at position i.
func (c *call) slot(i int, arg *syntax.Node) int {
	f := c.builtin
	if arg.Kind == syntax.Named {
		i = f.param(arg.Text)
		if i < 0 || !f.params[i].named {
			fail(typeError, "%s has no option %s; call it as %s%s", f.name, arg.Text, f.signature, suggest(arg.Text, f.options()))
		}
		if c.args[i].node != nil {
			fail(typeError, "%s is given twice", arg.Text)
		}
		return i
	}
	if rest := slices.IndexFunc(f.params, func(p param) bool { return p.variadic }); rest >= 0 && i >= rest {
		return rest
	}
	if i >= len(f.params) {
		fail(typeError, "%s has too many arguments; call it as %s", f.name, f.signature)
	}
	if f.params[i].named {
		fail(typeError, "%s has too many arguments; an option needs its name, as in %s", f.name, f.signature)
	}
	return i
}
