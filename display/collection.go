package display

import (
	"slices"
	"strconv"

	"dyadic/algebra/boolean"
	"dyadic/algebra/source"
	"dyadic/internal/value"
	"dyadic/internal/view"
)

// sampled is how many members decide the look of a long list or map.
const sampled = 100_000

// content shows a value in a cell: as a picture if it is a circuit and pictures
// are left, and otherwise as a formula.
func (c *composer) content(v source.Printer) cell {
	if p := c.smallPicture(v); p != nil {
		return cell{content: p}
	}
	if f, ok := v.(*boolean.Formula); ok && isTruth(f) {
		return cell{content: words(source.Text(c.b, f))}
	}
	if text, ok := value.Plain(v).(value.String); ok {
		return cell{content: c.write(c.cell, func(p *pen) { p.put(prose, string(text)) })}
	}
	return cell{content: c.inline(v)}
}

// alignmentOf sets a column of numbers to the right.
func alignmentOf(first source.Printer) alignment {
	if isNumber(first) {
		return right
	}
	return left
}

// atomOf returns the atom that v is, if it is one.
func atomOf(v source.Printer) (boolean.Atom, bool) {
	if f, ok := v.(*boolean.Formula); ok {
		return f.Atom(), f.Op() == boolean.OpAtom
	}
	a, ok := v.(boolean.Atom)
	return a, ok
}

// truthOf returns the constant that v is written as: true, false, 0 or 1.
func truthOf(v source.Printer) (truth, ok bool) {
	if f, ok := view.Boolean(v); ok {
		return boolean.Lift(f).Truth()
	}
	return false, false
}

func isTruth(v source.Printer) bool {
	_, ok := truthOf(v)
	return ok
}

// isSimple reports whether the source text of v is as good as any display.
func isSimple(v source.Printer) bool {
	switch v := value.Plain(v).(type) {
	case value.String, value.None:
		return true
	case value.List:
		return len(v) == 0
	case *value.Map:
		return v.Len() == 0
	default:
		return isTruth(v) || isNumber(v)
	}
}

func (c *composer) every(values []source.Printer, is func(source.Printer) bool) bool {
	return !slices.ContainsFunc(values[:min(len(values), sampled)], func(v source.Printer) bool {
		c.b.Tick()
		return !is(v)
	})
}

func index(i int) cell { return cell{words(strconv.Itoa(i)), faint} }

// listPage shows a list as a table, unless it is a row of numbers, strings or atoms.
func (c *composer) listPage(list value.List) page {
	if c.every(list, isSimple) {
		return page{}
	}
	if c.every(list, func(v source.Printer) bool { _, ok := atomOf(v); return ok }) {
		return formulaPage(c.formula(list))
	}
	return c.listTable(list)
}

// listTable has a row for each member, and columns if all have the same parts.
func (c *composer) listTable(list value.List) page {
	t, head := &table{}, titled("List", count(len(list), "member"))
	t.column(nil, right)
	heads, parts := c.records(list)
	shown := c.shownColumns(len(heads), c.columns)
	t.addColumns(shown, func(i int) phrase { return heads[i] })
	for k, i := range shown {
		if i >= 0 && len(list) > 0 {
			t.columns[k+1].align = alignmentOf(parts(0)[i])
		}
	}
	c.fill(t, len(list), "member", func(r int) []cell {
		row := parts(r)
		return appendCells([]cell{index(r)}, shown, func(i int) cell { return c.content(row[i]) })
	})
	return objectPage(head, t)
}

// records takes the members of a list apart: lists of one length by index, maps
// with the same keys by key, and anything else not at all.
func (c *composer) records(list value.List) (heads []phrase, parts func(i int) []source.Printer) {
	whole := func(i int) []source.Printer { return list[i : i+1] }
	if len(list) < 2 || len(list) > sampled {
		return []phrase{nil}, whole
	}
	switch first := value.Plain(list[0]).(type) {
	case value.List:
		parts = func(i int) []source.Printer { row, _ := value.Plain(list[i]).(value.List); return row }
		alike := func(v source.Printer) bool { row, _ := value.Plain(v).(value.List); return len(row) == len(first) }
		if len(first) > 0 && c.every(list, alike) {
			return make([]phrase, len(first)), parts
		}
	case *value.Map:
		parts = func(i int) []source.Printer { _, values := c.entries(value.Plain(list[i]).(*value.Map)); return values }
		if heads = c.sharedKeys(first, list); heads != nil {
			return heads, parts
		}
	}
	return []phrase{nil}, whole
}

// sharedKeys returns the keys of first if all of list are maps with those keys.
func (c *composer) sharedKeys(first *value.Map, list value.List) []phrase {
	const keyRoom = 200
	if first.Len() > c.columns || first.Len()*len(list) > sampled {
		return nil
	}
	keys, _ := c.entries(first)
	same := func(u, v source.Printer) bool {
		s, whole := source.Clip(c.b, u, keyRoom)
		t, _ := source.Clip(c.b, v, keyRoom)
		return whole && s == t
	}
	alike := func(v source.Printer) bool {
		m, ok := value.Plain(v).(*value.Map)
		if !ok || m.Len() != len(keys) {
			return false
		}
		own, _ := c.entries(m)
		return slices.EqualFunc(keys, own, same)
	}
	if !c.every(list, alike) {
		return nil
	}
	var heads []phrase
	for _, key := range keys {
		heads = append(heads, c.heading(key))
	}
	return heads
}

// heading is a key as the name of a row or column: a string loses its quotes.
func (c *composer) heading(key source.Printer) phrase {
	if text, ok := key.(value.String); ok {
		return words(clipped(string(text), c.cell))
	}
	return c.inline(key)
}

func (c *composer) entries(m *value.Map) (keys, values []source.Printer) {
	for key, v := range m.All() {
		c.b.Tick()
		keys, values = append(keys, key), append(values, v)
	}
	return keys, values
}

func (c *composer) isSubstitution(m *value.Map) bool {
	seen := 0
	for key := range m.All() {
		if _, ok := atomOf(key); !ok {
			return false
		}
		if seen++; seen == sampled {
			break
		}
	}
	return seen > 0
}

func (c *composer) mapPage(m *value.Map) page {
	keys, values := c.entries(m)
	substitution := c.isSubstitution(m)
	if substitution && len(keys) <= c.columns && c.every(values, isTruth) {
		return c.assignmentPage(keys, values)
	}
	t, head := &table{}, titled("Map", count(len(keys), "entry"))
	if substitution {
		head, t.columns = titled("Substitution", count(len(keys), "binding")), []column{{align: right}, {align: centre}, {align: left}}
	} else {
		t.columns = []column{{align: right}, {align: left, ruled: true}}
	}
	wide := c.wide()
	c.fill(t, len(keys), "entry", func(i int) []cell {
		if substitution {
			return []cell{{content: c.inline(keys[i])}, {content: symbol("↦")}, {content: wide.inline(values[i])}}
		}
		return []cell{{content: c.heading(keys[i])}, wide.content(values[i])}
	})
	return objectPage(head, t)
}

// assignmentPage shows a model as one row of a truth table.
func (c *composer) assignmentPage(keys, values []source.Printer) page {
	t, all := &table{}, identity(len(keys))
	t.addColumns(all, func(i int) phrase { return c.inline(keys[i]) })
	t.add(appendCells(nil, all, func(i int) cell {
		truth, _ := truthOf(values[i])
		return levelOf(truth).cell()
	})...)
	return objectPage(titled("Assignment", count(len(keys), "atom")), t)
}

func (p *pen) list(list value.List) {
	p.enclosed("[", "]", func() { p.each(len(list), comma, func(i int) { p.value(list[i]) }) })
}

func (p *pen) mapping(m *value.Map) {
	arrow, first := token{separator, ":"}, true
	if p.isSubstitution(m) {
		arrow = token{infix, "↦"}
	}
	p.enclosed("{", "}", func() {
		for key, v := range m.All() {
			if !first {
				p.put(comma.role, comma.text)
			}
			if first = false; p.full {
				return
			}
			p.value(key)
			p.put(arrow.role, arrow.text)
			p.value(v)
		}
	})
}
