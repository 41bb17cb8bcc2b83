package simplex

import (
	"math"
	"slices"
)

// invert works out the inverse and the multipliers afresh, which clears the
// rounding errors of all pivots so far. It reports whether the basis is regular.
func (p *Program) invert() bool {
	n, k := len(p.costs), len(p.basic)
	for t, i := range p.tight {
		clear(p.line(t))
		for _, e := range p.rows[i].Entries {
			if at := p.position[e.At]; at != outside {
				p.line(t)[at] = float64(e.Coef)
			}
		}
	}
	// Swapping two rows only renumbers the tight rows.
	for c := range k {
		best := c
		for t := c; t < k; t++ {
			if math.Abs(p.line(t)[c]) > math.Abs(p.line(best)[c]) {
				best = t
			}
		}
		if math.Abs(p.line(best)[c]) < feasible {
			return false
		}
		p.tight[c], p.tight[best] = p.tight[best], p.tight[c]
		p.clearColumn(c, best)
	}
	y := make([]float64, k)
	for i, j := range p.basic {
		addScaled(y, p.line(i), p.perturbed[j])
	}
	for t, i := range p.tight {
		p.position[n+int(i)], p.reduced[n+int(i)] = int32(t), y[t]
	}
	return true
}

// clearColumn is a step of Gauss–Jordan elimination in place, with row best as the
// pivot of column c.
func (p *Program) clearColumn(c, best int) {
	pivot := slices.Clone(p.line(best))
	copy(p.line(best), p.line(c))
	scale := 1 / pivot[c]
	pivot[c] = 1
	clear(p.line(c))
	addScaled(p.line(c), pivot, scale)
	for t := range p.basic {
		p.budget.Tick()
		if factor := p.line(t)[c]; t != c && factor != 0 {
			p.line(t)[c] = 0
			addScaled(p.line(t), p.line(c), -factor)
		}
	}
}
