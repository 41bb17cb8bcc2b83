package display

import (
	"errors"
	"math/big"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/cover"
	"dyadic/internal/view"
)

const (
	// chartAtoms is the most atoms for which the primes are sought unasked.
	chartAtoms = 16
	// chartSide bounds the primes and the columns of a chart that is asked for.
	chartSide = 4096
)

// minimumBlocks shows a minimum form with its chart if that fits, and else as a table.
func (c *composer) minimumBlocks(m *cover.Form) []block {
	if len(view.Atoms(c.b, view.Problem(m))) <= chartAtoms {
		if h := m.Chart(c.b, c.rows, c.columns); h != nil {
			p := c.chartPage(h, m.Junction())
			return []block{c.formCaption(m), c.formula(m), fold{p.blocks[0].(*caption), p.blocks[1:], true}}
		}
	}
	return append(c.componentPage(m).blocks, note(`The chart of all primes is large; show(…, as="chart") gives it.`))
}

// requestedChart shows the chart of f if it is a minimum form, and else that of
// a minimum form of f.
func (c *composer) requestedChart(f boolean.Value) (page, error) {
	m, ok := f.(*cover.Form)
	if !ok {
		m = cover.Minimum(c.b, f, view.Junction(f), cover.Options{}, nil)
	}
	h := m.Chart(c.b, chartSide, chartSide)
	if h == nil {
		return page{}, errors.New("the chart has more than 4,096 primes or columns; fix some atoms with subs, or show the form as a table")
	}
	return told(c.chartPage(h, m.Junction())), nil
}

// chartPage has a row for each prime, and a column for each row of the truth
// table that must be covered.
func (c *composer) chartPage(h *cover.Chart, j boolean.Junction) page {
	title, noun := "Prime implicant chart", "minterm"
	if j == boolean.CNF {
		title, noun = "Prime implicate chart", "maxterm"
	}
	if !h.Minterms {
		noun = "deciding " + noun
	}
	t, shown := &table{}, c.shownColumns(len(h.Columns), c.columns)
	t.column(words("prime"), left)
	t.addColumns(shown, func(i int) phrase { return words(clipped(rowNumber(h.Columns[i].Values).String(), c.label)) })
	t.column(nil, left)
	t.rule(len(t.columns) - 1)
	c.fill(t, len(h.Primes), "prime", func(r int) []cell {
		return chartRow(h, r, c.componentCell(j, h.Atoms, h.Primes[r].Lits), shown)
	})
	key := slices.Concat(words("Columns are rows of the truth table over "), c.atomList(c.cell, h.Atoms),
		words(". Covered by ★ this prime alone, ● a chosen prime, ○ a prime that is left out."))
	return objectPage(titled(title, count(len(h.Primes), "prime"), count(len(h.Columns), noun)), t, small{key})
}

// rowNumber reads values as bits, the highest first.
func rowNumber(values []bool) *big.Int {
	n := new(big.Int)
	for i, truth := range values {
		if truth {
			n.SetBit(n, len(values)-1-i, 1)
		}
	}
	return n
}

func chartRow(h *cover.Chart, r int, term phrase, shown []int) []cell {
	sign, verdict, stress := "○", "", normal
	if h.Primes[r].Chosen {
		sign, verdict, stress = "●", "chosen", strong
	}
	if h.Primes[r].Essential {
		verdict = "essential"
	}
	cells := appendCells([]cell{{content: term}}, shown, func(i int) cell {
		switch primes := h.Columns[i].Primes; {
		case !slices.Contains(primes, r):
			return cell{}
		case len(primes) == 1:
			return cell{content: words("★")}
		}
		return cell{content: words(sign)}
	})
	cells = append(cells, cell{content: words(verdict)})
	for i := range cells {
		cells[i].tone = stress
	}
	return cells
}
