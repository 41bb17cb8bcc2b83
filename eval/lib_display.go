package eval

import (
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/display"
	"dyadic/internal/value"
	"dyadic/internal/view"
)

func init() {
	define(sectionGeneral, builtin{
		signature: "show(v, rows=…, as=…)",
		doc: "Shows `v` as a cell's result is shown, at any point of a cell. `rows` is how many rows of a table or vertices of a picture " +
			"are shown before the middle is cut. `as` picks another view: `\"formula\"`, `\"table\"`, `\"truth\"`, `\"kmap\"`, `\"chart\"`, " +
			"`\"graph\"`, `\"latex\"` or `\"text\"`.",
		examples: []example{{`show(a & b | a & c, as="graph")`, "a & b | a & c"}},
		run:      showValue,
	}, builtin{
		signature: "latex(v, as=…)",
		doc:       "The whole of `v` as LaTeX for math mode; it needs only amsmath. `as` picks a view as it does for `show`, such as `\"table\"`.",
		examples:  []example{{"print(latex(~x1 | x2))", `\lnot x_{1} \lor x_{2}`}},
		run: func(c *call) value.Value {
			v := c.shown("v")
			if c.has("as") {
				v = value.Shown{Value: v, View: view.Named(c.text("as"))}
			}
			return verbatim(must(display.LaTeX(c.b, v)))
		},
	}, builtin{
		signature: "dot(v)",
		doc:       "The whole graph of an integer, a circuit or a formula, in the DOT language of Graphviz.",
		examples:  []example{{"len(dot(a & b)) < len(dot(a & b | c))", "true"}},
		run:       func(c *call) value.Value { return verbatim(must(display.DOT(c.b, c.shown("v")))) },
	})
	define(sectionLogic, builtin{
		signature: "table(f, dontcare=…, over=…)",
		doc: "Shows the truth table of `f`, which may also be a list of functions, a map from names to functions, or a loaded table. " +
			"`over` lists the inputs, the highest bit first. Its value is `f`.",
		examples: []example{{`show(table({"y": a -> b}))`, "# Truth table · 2 atoms · 4 rows\n# a  b  | y\n# 0  0  | 1\n# 0  1  | 1\n# 1  0  | 0\n# 1  1  | 1\n{\"y\": a -> b}"}},
		run:      truthTable,
	}, builtin{
		signature: "kmap(f, dontcare=…, over=…, groups=…)",
		doc: "Shows the Karnaugh map of a function of at most six atoms. The groups are those of `f` if it is a prime or minimum form, " +
			"and otherwise those of a minimum form; `groups` gives a DNF or CNF to draw instead. `over` lists the atoms, rows first. Its value is `f`.",
		examples: []example{{"show(kmap(a | b))", "# Karnaugh map · 2 atoms · Minimum DNF in 2 groups\n# a \\ b  |  0      1\n#     0  |  0     1(2)\n" +
			"#     1  | 1(1)  1(1,2)\n# (1) a\n# (2) b\na | b"}},
		run: karnaughMap,
	})
}

func verbatim(text string) value.Value {
	return value.Shown{Value: value.String(text), View: view.Verbatim{}}
}

func showValue(c *call) value.Value {
	var options display.Options
	if c.has("rows") {
		options.Rows = int(c.bounded("rows", 1, 100_000))
	}
	if c.has("as") {
		options.As = c.text("as")
	}
	bundle, err := display.Show(c.b, c.shown("v"), options)
	if err != nil {
		c.refuse("as", valueError, "%v", err)
	}
	c.show(bundle)
	return nothing
}

func truthTable(c *call) value.Value {
	t, err := view.NewTruth(c.b, c.shown("f"))
	if err != nil {
		c.wrong("f", "a Boolean value, a list or map of them, or a loaded table", c.get("f"))
	}
	if c.has("dontcare") {
		open := c.boolean("dontcare")
		for i := range t.Outputs {
			t.Outputs[i].DontCare = open
		}
		t.Atoms = boolean.SortAtoms(c.b, slices.Concat(t.Atoms, open.Atoms(c.b)))
	}
	t.Atoms = c.shownInputs(t.Atoms)
	return value.Shown{Value: c.get("f"), View: t}
}

func karnaughMap(c *call) value.Value {
	form := c.boolean("f")
	problem := view.Problem(form)
	if c.has("dontcare") {
		problem.DontCare = c.boolean("dontcare")
	}
	var groups boolean.TwoLevel
	atoms := view.Atoms(c.b, problem)
	if c.has("groups") {
		groups = arg[boolean.TwoLevel](c, "groups", "a DNF or CNF, as dnf(…) gives")
		atoms = view.Atoms(c.b, problem, view.Output{Function: groups})
	}
	k, err := view.NewKarnaugh(c.b, problem, c.shownInputs(atoms), form)
	if err != nil {
		c.refuse("f", valueError, "%v", err)
	}
	if groups != nil {
		k.Groups = groups
	}
	return value.Shown{Value: form, View: k}
}

// shownInputs returns the argument over, which must list all the atoms that are
// used, or else those.
func (c *call) shownInputs(used []boolean.Atom) []boolean.Atom {
	if !c.has("over") {
		return used
	}
	over := c.atoms("over")
	sorted := boolean.SortAtoms(c.b, slices.Clone(over))
	for _, a := range used {
		c.b.Tick()
		if _, listed := slices.BinarySearchFunc(sorted, a, boolean.Atom.Compare); !listed {
			c.refuse("over", valueError, "over must list every atom of the function, and %v is missing", a)
		}
	}
	return over
}
