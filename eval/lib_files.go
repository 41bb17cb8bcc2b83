package eval

import (
	"errors"
	"path/filepath"
	"strconv"
	"strings"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/format"
	"dyadic/display"
	"dyadic/internal/decode"
	"dyadic/internal/value"
)

func init() {
	define(sectionGeneral, builtin{
		signature: "load(path, outputs=…)",
		doc: "Reads a file. DIMACS (`.cnf`, `.dimacs`) gives a CNF in `x1`, `x2`, …. A PLA (`.pla`) or a truth table (`.csv`, `.tsv`) gives " +
			"a map with the keys `inputs`, `names`, `on` and `dontcare`; `outputs` names a table's output columns, by default the last. " +
			"A script (`.dy`) is run, and its definitions stay.",
		examples: []example{{`save(a & b | c, "f.pla"); load("f.pla").on`, "[a & b | c]"}},
		run:      load,
	}, builtin{
		signature: "save(v, path)",
		doc: "Writes a file, replacing it in one step. `.pla`, `.csv` and `.tsv` take a Boolean value, a list of them, or a map as `load` gives; " +
			"`.cnf` and `.dimacs` take a Boolean value; `.svg`, `.dot` and `.tex` take what can be drawn or typeset.",
		examples: []example{{`save(x1 -> x2, "f.cnf"); load("f.cnf")`, "~x1 | x2"}},
		run:      save,
	})
}

func load(c *call) value.Value {
	path := c.text("path")
	extension := strings.ToLower(filepath.Ext(path))
	isTable := extension == ".csv" || extension == ".tsv"
	if c.has("outputs") && !isTable {
		c.refuse("outputs", valueError, "outputs applies to truth tables, in .csv or .tsv files")
	}
	switch {
	case extension == ".dy":
		c.runScript(path, c.readText(path))
		return nothing
	case extension == ".cnf" || extension == ".dimacs":
		cnf, notices, err := format.ReadDIMACS(c.b, c.readText(path))
		c.report(path, notices, err)
		return cnf
	case extension == ".pla":
		table, notices, err := format.ReadPLA(c.b, c.readText(path))
		c.report(path, notices, err)
		return tableValue(table)
	case isTable:
		table, notices, err := format.ReadTruthTable(c.b, c.readText(path), c.outputColumns())
		c.report(path, notices, err)
		return tableValue(table)
	}
	c.refuse("path", fileError, "cannot tell the format of %s from its ending; load reads .cnf, .dimacs, .pla, .csv, .tsv and .dy", path)
	return nil
}

func (c *call) outputColumns() []string {
	if !c.has("outputs") {
		return nil
	}
	if name, ok := asName(c.get("outputs")); ok {
		return []string{name}
	}
	return each(c, "outputs", "a list of column names, as strings", asName)
}

func asName(v value.Value) (string, bool) {
	name, ok := v.(value.String)
	return string(name), ok
}

func (t *thread) readText(path string) string {
	text, guessed, err := decode.Text(t.readFile(path))
	checkFile("read", path, err)
	if guessed {
		t.report(path, []string{decode.Guessed}, nil)
	}
	return text
}

// report passes on what a reader or writer says of a file.
func (t *thread) report(path string, notices []string, err error) {
	var fault *format.Error
	if errors.As(err, &fault) && fault.Line > 0 {
		fail(fileError, "%s, %v", path, err)
	} else if fault != nil {
		fail(fileError, "%s: %v", path, err)
	} else if err != nil {
		budget.Resume(err)
	}
	for _, notice := range notices {
		t.notice(path + ": " + notice)
	}
}

// runScript runs a file's statements at the top level, as part of the current one.
func (t *thread) runScript(path, code string) {
	const maxLoads = 100
	if t.loads++; t.loads > maxLoads {
		budget.Refuse("scripts load one another more than %d deep; does %s load itself?", maxLoads, path)
	}
	outer := t.scope
	t.enter(place{})
	t.scope = nil
	t.block(t.parse(path, code))
	t.scope = outer
	t.leave()
	t.loads--
}

func tableValue(table *format.Table) value.Value {
	function := func(f boolean.Value) value.Value { return f }
	return value.Shown{View: table, Value: record(
		"inputs", atomList(table.Inputs),
		"names", listFrom(table.Names, func(name string) value.Value { return value.String(name) }),
		"on", listFrom(table.On, function),
		"dontcare", listFrom(table.DontCare, function),
	)}
}

func save(c *call) value.Value {
	var data []byte
	var notices []string
	var err error
	path := c.text("path")
	switch strings.ToLower(filepath.Ext(path)) {
	case ".cnf", ".dimacs":
		data, notices = format.WriteDIMACS(c.b, c.boolean("v"))
	case ".pla":
		data, notices, err = format.WritePLA(c.b, c.savedTable())
	case ".csv":
		data, err = format.WriteTruthTable(c.b, c.savedTable(), ',')
	case ".tsv":
		data, err = format.WriteTruthTable(c.b, c.savedTable(), '\t')
	case ".svg":
		data = textFile(must(display.SVG(c.b, c.shown("v"))))
	case ".dot":
		data = textFile(must(display.DOT(c.b, c.shown("v"))))
	case ".tex":
		data = textFile("\\[\n" + must(display.LaTeX(c.b, c.shown("v"))) + "\n\\]")
	default:
		c.refuse("path", fileError, "cannot tell a format from the ending of %s; save writes .cnf, .dimacs, .pla, .csv, .tsv, .svg, .dot and .tex", path)
	}
	c.report(path, notices, err)
	c.writeFile(path, data)
	return nothing
}

func textFile(text string) []byte { return []byte(strings.TrimSuffix(text, "\n") + "\n") }

// savedTable reads the argument of save as a table of functions.
func (c *call) savedTable() *format.Table {
	const wanted = "a Boolean value, a list of them, or a map with the keys inputs, names, on and dontcare"
	parts, ok := c.get("v").(*value.Map)
	if !ok {
		parts = record("on", c.get("v"))
	}
	for key := range parts.All() {
		if name, _ := asName(key); name != "inputs" && name != "names" && name != "on" && name != "dontcare" {
			c.wrong("v", wanted, parts)
		}
	}
	part := func(name string) value.List {
		v := value.Plain(parts.Get(value.String(name)))
		if list, ok := v.(value.List); ok || v == nil {
			return list
		}
		return value.List{v}
	}
	table := &format.Table{
		Inputs:   convertAll(c, "v", wanted, part("inputs"), func(v value.Value) (boolean.Atom, bool) { return asAtom(c.b, v) }),
		Names:    convertAll(c, "v", wanted, part("names"), asName),
		On:       convertAll(c, "v", wanted, part("on"), asBoolean),
		DontCare: convertAll(c, "v", wanted, part("dontcare"), asBoolean),
	}
	if len(table.Inputs) == 0 {
		table.Inputs = boolean.SortAtoms(c.b, c.gatherAtoms(nil, value.List{part("on"), part("dontcare")}, 0))
	}
	if len(table.Names) == 0 {
		table.Names = outputNames(len(table.On), table.Inputs)
	}
	for len(part("dontcare")) == 0 && len(table.DontCare) < len(table.On) {
		table.DontCare = append(table.DontCare, boolean.Const(false))
	}
	return table
}

// outputNames returns the first n of y1, y2, … that name no input.
func outputNames(n int, inputs []boolean.Atom) (names []string) {
	taken := map[string]bool{}
	for _, a := range inputs {
		taken[a.Name()] = true
	}
	for i := 1; len(names) < n; i++ {
		if name := "y" + strconv.Itoa(i); !taken[name] {
			names = append(names, name)
		}
	}
	return names
}
