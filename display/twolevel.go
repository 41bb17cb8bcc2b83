package display

import (
	"math/big"
	"slices"
	"strconv"

	"dyadic/algebra/boolean"
	"dyadic/algebra/cover"
	"dyadic/algebra/prime"
)

// formName returns the kind of a form, and the word for one of its components.
func formName(d boolean.TwoLevel) (kind, noun string) {
	kind, noun = d.Junction().String(), "term"
	if d.Junction() == boolean.CNF {
		noun = "clause"
	}
	switch d := d.(type) {
	case *prime.Form:
		return "P" + kind, "prime"
	case *cover.Form:
		if d.Proven() {
			return "Minimum " + kind, noun
		}
		return "Irredundant " + kind, noun
	}
	return kind, noun
}

func (c *composer) formCaption(d boolean.TwoLevel) *caption {
	kind, noun := formName(d)
	head := titled(kind, bigCount(d.Len(c.b), noun), bigCount(d.Volume(c.b), "literal"))
	if m, ok := d.(*cover.Form); ok && !m.Proven() {
		head.facts = append(head.facts, "not proven minimum")
	}
	return head
}

// twoLevelPage shows a form as a table, and gives LaTeX its formula.
func (c *composer) twoLevelPage(d boolean.TwoLevel) page {
	p := page{paper: []block{c.formula(d)}}
	m, isMinimum := d.(*cover.Form)
	switch n := d.Len(c.b); {
	case n.Sign() == 0 || d.Volume(c.b).Sign() == 0:
		p.blocks = []block{c.formCaption(d), c.formula(d)}
	case isMinimum:
		p.blocks = c.minimumBlocks(m)
	default:
		p.blocks = c.componentPage(d).blocks
	}
	return p
}

// A componentRow is a component that is shown, with its index if that is small.
type componentRow struct {
	lits  []boolean.Lit
	index int
}

// componentPage has a row for each component and a column for each atom.
func (c *composer) componentPage(d boolean.TwoLevel) page {
	atoms, t, head := d.Atoms(c.b), &table{}, c.formCaption(d)
	_, noun := formName(d)
	columns := len(atoms)
	if columns > c.columns {
		columns = 0
	}
	t.addColumns(identity(columns), func(i int) phrase { return c.write(c.label, func(p *pen) { p.atom(atoms[i]) }) })
	t.column(words(noun), left)
	t.rule(columns)
	var shown []componentRow
	c.fillBig(t, d.Len(c.b), c.rows, noun, func(from *big.Int, n int) {
		first := len(shown)
		for lits := range d.Components(c.b, from) {
			shown = append(shown, componentRow{slices.Clone(lits), int(from.Int64()) + len(shown) - first})
			term := c.componentCell(d.Junction(), atoms, lits)
			if t.add(append(cubeCells(lits, columns), cell{content: term})...); len(shown)-first == n {
				return
			}
		}
	})
	if _, ok := d.(*prime.Form); ok && len(shown) > 0 {
		return objectPage(head, t, c.markEssential(t, head, d, shown)...)
	}
	return objectPage(head, t)
}

// componentCell cuts a long component in the middle, since neighbours in a form
// differ at their ends.
func (c *composer) componentCell(j boolean.Junction, atoms []boolean.Atom, lits []boolean.Lit) phrase {
	end := max(c.cell/20, 1)
	return c.write(c.cell, func(p *pen) {
		if len(lits) > 3*end && !c.whole {
			inner, _ := junctions(j)
			p.component(j, atoms, lits[:end])
			p.put(infix, signs[inner])
			p.put(upright, "⋯")
			p.put(infix, signs[inner])
			lits = lits[len(lits)-end:]
		}
		p.component(j, atoms, lits)
	})
}

// markEssential adds a column with a star for each essential prime, or returns a
// note if they are too costly to find.
func (c *composer) markEssential(t *table, head *caption, d boolean.TwoLevel, shown []componentRow) []block {
	essential := c.essentials(d, shown)
	if essential == nil {
		return []block{note("The essential primes are not marked at this size; essential(…) finds them.")}
	}
	t.column(words("essential"), centre)
	total, k := 0, 0
	for i := range t.rows {
		r := &t.rows[i]
		if r.omitted != "" {
			continue
		}
		if r.cells = append(r.cells, cell{}); essential[k] {
			r.cells[len(r.cells)-1].content = words("★")
			total++
		}
		k++
	}
	if k == len(t.rows) {
		head.facts = append(head.facts, strconv.Itoa(total)+" essential")
	}
	return nil
}

// cubeCells gives 1 for an atom, 0 for a negated one and a dash for none.
func cubeCells(lits []boolean.Lit, columns int) []cell {
	cells := make([]cell, columns)
	for i := range cells {
		cells[i] = cell{words("–"), faint}
	}
	for _, l := range lits {
		if l.Index() < columns {
			cells[l.Index()] = bit(!l.Negated())
		}
	}
	return cells
}

func bit(truth bool) cell {
	if truth {
		return cell{content: words("1")}
	}
	return cell{content: words("0")}
}
