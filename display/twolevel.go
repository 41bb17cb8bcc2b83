package display

import (
	"math/big"

	"dyadic/algebra/boolean"
)

func (c *composer) twoLevelPage(d boolean.TwoLevel) page {
	head := titled(d.Junction().String(), bigCount(d.Len(c.b), "component"), bigCount(d.Volume(c.b), "literal"))
	return page{[]block{head, c.componentTable(d)}, c.formula(d)}
}

// componentTable has a row for each component and a column for each atom.
func (c *composer) componentTable(d boolean.TwoLevel) *table {
	atoms, t := d.Atoms(c.b), &table{}
	columns := len(atoms)
	if columns > c.columns {
		columns = 0
	}
	for _, a := range atoms[:columns] {
		t.column(c.inline(a), centre)
	}
	t.column(words("component"), left)
	t.rule(columns)
	add := func(from *big.Int, n int) {
		for lits := range d.Components(c.b, from) {
			if n--; n < 0 {
				return
			}
			term := c.write(c.cell, func(p *pen) { p.component(d.Junction(), atoms, lits) })
			t.add(append(cubeCells(lits, columns), cell{content: term})...)
		}
	}
	s := c.span(d.Len(c.b), c.rows)
	add(new(big.Int), s.head)
	t.skip(s.omitted, "component")
	add(new(big.Int).Add(s.omitted, big.NewInt(int64(s.head))), s.tail)
	return t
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
