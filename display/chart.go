package display

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"dyadic/algebra/boolean"
	"dyadic/algebra/cover"
	"dyadic/algebra/prime"
	"dyadic/internal/view"
)

// The most atoms for a chart that is shown unasked, and for any chart. A chart
// lists the rows of the truth table, and holds each prime against each.
const (
	automaticChartAtoms = 8
	mostChartAtoms      = 12
)

// A chart has a row for each prime, and a column for each row of the truth table
// that must be covered: those that are true for a DNF, and false for a CNF.
type chart struct {
	junction boolean.Junction
	atoms    []boolean.Atom
	primes   []group
	chosen   map[[2]int]bool // by mask and bits; nil if there is no cover to show
	points   []int
	covering []int // for each point, the number of primes that have it
}

// newChart returns the chart of f, with its components chosen if it is a minimum form.
func (c *composer) newChart(f boolean.Value, atoms []boolean.Atom) *chart {
	problem, h := view.Problem(f), &chart{atoms: atoms}
	if d, ok := f.(boolean.TwoLevel); ok {
		h.junction = d.Junction()
	}
	wanted, widest := on, boolean.Lift(problem.Function)
	if h.junction == boolean.CNF {
		wanted = off
	}
	if open := problem.DontCare; open != nil && wanted == on {
		widest = boolean.Or(widest, boolean.Lift(open))
	} else if open != nil {
		widest = boolean.And(widest, boolean.Not(boolean.Lift(open)))
	}
	h.primes = c.groupsOf(prime.Of(c.b, widest, h.junction), atoms)
	for point, l := range c.levels(problem, atoms, new(big.Int), 1<<len(atoms)) {
		if c.b.Tick(); l == wanted {
			h.add(point)
		}
	}
	if m, ok := f.(*cover.Form); ok {
		h.chosen = map[[2]int]bool{}
		for _, g := range c.groupsOf(m, atoms) {
			h.chosen[[2]int{g.mask, g.bits}] = true
		}
	}
	return h
}

func (h *chart) add(point int) {
	n := 0
	for _, g := range h.primes {
		if g.has(point) {
			n++
		}
	}
	h.points, h.covering = append(h.points, point), append(h.covering, n)
}

func (h *chart) essential(g group) bool {
	for i, point := range h.points {
		if h.covering[i] == 1 && g.has(point) {
			return true
		}
	}
	return false
}

func (h *chart) caption() *caption {
	if h.junction == boolean.CNF {
		return titled("Prime implicate chart", count(len(h.primes), "prime"), count(len(h.points), "maxterm"))
	}
	return titled("Prime implicant chart", count(len(h.primes), "prime"), count(len(h.points), "minterm"))
}

func (c *composer) chartTable(h *chart) *table {
	t, shown := &table{}, c.shownColumns(len(h.points), c.columns)
	t.column(words("prime"), left)
	t.addColumns(shown, func(i int) phrase { return words(strconv.Itoa(h.points[i])) })
	t.column(nil, left)
	t.rule(len(t.columns) - 1)
	c.fill(t, len(h.primes), "prime", func(r int) []cell { return h.row(h.primes[r], shown) })
	return t
}

func (h *chart) row(g group, shown []int) []cell {
	chosen, verdict := h.chosen[[2]int{g.mask, g.bits}], ""
	cells := appendCells([]cell{{content: g.term}}, shown, func(i int) cell {
		switch {
		case !g.has(h.points[i]):
			return cell{}
		case h.covering[i] == 1:
			return cell{content: words("★")}
		case chosen || h.chosen == nil:
			return cell{content: words("●")}
		}
		return cell{content: words("○")}
	})
	if h.essential(g) {
		verdict = "essential"
	} else if chosen {
		verdict = "chosen"
	}
	cells = append(cells, cell{content: words(verdict)})
	for i := range cells {
		if chosen {
			cells[i].tone = strong
		}
	}
	return cells
}

// chartKey says how to read the columns and the signs.
func (c *composer) chartKey(h *chart) block {
	key := slices.Concat(words("Columns are rows of the truth table over "), c.write(c.line, func(p *pen) {
		p.each(len(h.atoms), comma, func(i int) { p.atom(h.atoms[i]) })
	}), words(". ★ no other prime covers it"))
	if h.chosen != nil {
		key = append(key, token{prose, "; ● a chosen prime does; ○ a prime that is left out does"})
	}
	return small{append(key, token{prose, "."})}
}

// minimumBlocks shows a minimum form with its chart if that fits, and else as a table.
func (c *composer) minimumBlocks(m *cover.Form) []block {
	atoms := view.Atoms(c.b, view.Problem(m))
	if len(atoms) <= automaticChartAtoms {
		if h := c.newChart(m, atoms); len(h.primes) <= c.rows && len(h.points) <= c.columns {
			return []block{c.formCaption(m), c.formula(m), fold{h.caption(), []block{c.chartTable(h), c.chartKey(h)}, true}}
		}
	}
	blocks := c.componentPage(m).blocks
	if len(atoms) <= mostChartAtoms {
		blocks = append(blocks, note(`The chart is large; show(…, as="chart") gives it.`))
	}
	return blocks
}

func (c *composer) requestedChart(f boolean.Value) (page, error) {
	atoms := view.Atoms(c.b, view.Problem(f))
	if len(atoms) > mostChartAtoms {
		return page{}, fmt.Errorf("a chart has at most %d atoms, and this has %d; explain(mdnf(…)) lists the conditions on a cover instead", mostChartAtoms, len(atoms))
	}
	h := c.newChart(f, atoms)
	return told(objectPage(h.caption(), c.chartTable(h), c.chartKey(h))), nil
}
