package eval

import (
	"html"
	"maps"
	"slices"
	"strings"

	"dyadic/algebra/budget"
	"dyadic/algebra/source"
	"dyadic/eval/syntax"
	"dyadic/internal/cell"
	"dyadic/internal/value"
)

func init() {
	define(sectionGeneral, builtin{
		signature: "help(name?)",
		doc:       "Describes a function or a variable; `?name` and `name?` do the same. Without a name it lists the functions.",
		examples:  []example{{"help(abs)", "abs(n)\nThe absolute value of an integer.\n\nabs(-7)\n  ⇒ 7"}},
		lazy:      true,
		run: func(c *call) value.Value {
			switch n := c.node("name"); {
			case n == nil:
				c.help("")
			case n.Kind == syntax.Name || n.Kind == syntax.String:
				c.help(n.Text)
			default:
				c.show(summary(c.b, "", c.eval(n)))
			}
			return nothing
		},
	})
}

func (t *thread) help(name string) {
	if name == "" {
		t.show(overview())
		return
	}
	bound, _ := t.find(name)
	page := helpOn(t.b, name, bound, true)
	if page == nil {
		fail(nameError, "there is no function or variable %s (help() lists the functions)%s", name, suggest(name, t.session.callable()))
	}
	t.show(page)
}

// helpOn describes a name that is bound to v, or to nothing if v is nil. In a
// call, a built-in wins over a variable.
func helpOn(b *budget.Budget, name string, v value.Value, called bool) cell.Bundle {
	if f, ok := v.(*function); ok {
		return preformatted(f.script.text[f.def.Start:f.def.End])
	}
	if f := findBuiltin(name); f != nil && (v == nil || called && !isDeclaredSymbol(name, v)) {
		return f.page()
	}
	if v != nil {
		return summary(b, name+": ", v)
	}
	if text := keywordHelp[name]; text != "" {
		return preformatted(text)
	}
	return nil
}

var keywordHelp = map[string]string{
	"def":      "def maj(a, b, c) = a & b | a & c | b & c\ndef half(n) { return n >> 1 }\nDefines a function. Its parameters and the names that it assigns are local.",
	"return":   "return value\nLeaves a function with its result.",
	"if":       "if n > 0 { … } else if n < 0 { … } else { … }\nThe conditions must be true or false.",
	"for":      "for i in 1..10 { print(i) }\n[i^2 for i in 1..10 if i % 2 == 0]\nVisits a range, a list, a map's keys or a normal form's components.",
	"while":    "while n > 1 { n = n >> 1 }\nRepeats while the condition is true.",
	"break":    "break\nLeaves the innermost loop.",
	"continue": "continue\nGoes on to the next round of the innermost loop.",
	"del":      "del x, y\nRemoves bindings, so that the names are atoms again.",
	"assert":   "assert f == g, \"optional message\"\nStops with an AssertionError unless the condition is true.",
	"int":      "int m, n\nDeclares integer unknowns, for terms such as m + 3*2^n.",
	"symbol":   "symbol p, f, a\nDeclares first-order predicate, function and constant symbols.",
	"zeta":     "zeta\nThe constant ζ of a Boolean differential ring, with delta(zeta) == 1.",
}

// summary gives the kind and the beginning of a value.
func summary(b *budget.Budget, prefix string, v value.Value) cell.Bundle {
	v = value.Plain(v)
	k := kindOf(v)
	heading := prefix + k.name
	if k.length != nil {
		heading += " of length " + source.Brief(b, bigInteger(b, k.length(b, v)))
	}
	text, whole := source.Clip(b, v, 600)
	if !whole {
		text += " …"
	}
	return preformatted(heading + "\n" + text)
}

func preformatted(text string) cell.Bundle {
	return cell.Bundle{"text/plain": text, "text/html": `<pre style="white-space: pre-wrap">` + html.EscapeString(text) + "</pre>"}
}

func (f *builtin) page() cell.Bundle {
	var rich strings.Builder
	rich.WriteString("<p><strong><code>" + html.EscapeString(f.signature) + "</code></strong></p><p>")
	for i, part := range strings.Split(html.EscapeString(f.description()), "`") {
		if i%2 == 1 {
			part = "<code>" + part + "</code>"
		}
		rich.WriteString(part)
	}
	rich.WriteString("</p>" + preformatted(f.exampleText())["text/html"])
	return cell.Bundle{"text/plain": f.signature + "\n" + f.description() + "\n\n" + f.exampleText(), "text/html": rich.String()}
}

func (f *builtin) description() string {
	if f.explains && f.section != sectionGeneral && !strings.Contains(f.doc, "`explain") {
		return f.doc + " `explain` shows its steps."
	}
	return f.doc
}

func (f *builtin) exampleText() string {
	var lines []string
	for _, e := range f.examples {
		lines = append(lines, e.code)
		if e.result != "" {
			lines = append(lines, "  ⇒ "+strings.ReplaceAll(e.result, "\n", "\n    "))
		}
	}
	return strings.Join(lines, "\n")
}

// inSection returns the built-ins of a section by name.
func inSection(section string) (list []*builtin) {
	for _, name := range slices.Sorted(maps.Keys(builtins)) {
		if builtins[name].section == section {
			list = append(list, builtins[name])
		}
	}
	return list
}

func overview() cell.Bundle {
	text := "A name without a binding is a Boolean atom: ~ is not, & and, | or, + exclusive or.\n" +
		"Integers are exact at any size. ?pdnf describes a function, and ?for a statement."
	for _, section := range sections {
		text += "\n\n" + section + "\n "
		for _, f := range inSection(section) {
			if len(text)-strings.LastIndexByte(text, '\n')+len(f.name) > 88 {
				text += "\n "
			}
			text += " " + f.name
		}
	}
	return preformatted(text)
}
