package simplex

import "iter"

// Unit is the integer that stands for 1 in a [Certificate].
const Unit = 1 << 24

// A Certificate is an exact lower bound on the cost, in Units.
type Certificate struct {
	Bound int64
	// Reduced[j] is added to Bound if it is positive and the free column j is 1,
	// and subtracted if it is negative and the column is 0.
	Reduced []int64
}

// Certify fills c with what the multipliers of the last [Program.Solve] prove.
func (p *Program) Certify(c *Certificate) {
	p.certify(c, func(yield func(int, float64) bool) {
		n := len(p.costs)
		for t, i := range p.tight {
			y := p.reduced[n+int(i)]
			if p.lastStep != 0 {
				y -= float64(p.lastStep * p.rho[t])
			}
			if !yield(int(i), y) {
				return
			}
		}
		if p.lastStep != 0 && int(p.lastLeaving) >= n {
			yield(int(p.lastLeaving)-n, p.lastStep)
		}
	})
}

// certify takes any numbers at all as multipliers, one for each of some rows.
func (p *Program) certify(c *Certificate, multipliers iter.Seq2[int, float64]) {
	c.Bound, c.Reduced = 0, c.Reduced[:0]
	for _, cost := range p.costs {
		c.Reduced = append(c.Reduced, cost*Unit)
	}
	most := (1 << 60) / p.mass // keeps every sum below from overflowing
	for i, y := range multipliers {
		if p.budget.Tick(); y > 0 {
			c.charge(p.rows[i], int64(min(y*Unit, most)))
		}
	}
	for j, d := range c.Reduced {
		if p.lower[j] == 1 || d < 0 && p.upper[j] == 1 {
			c.Bound += d
		}
	}
}

func (c *Certificate) charge(row Row, multiplier int64) {
	c.Bound += multiplier * row.Min
	for _, e := range row.Entries {
		c.Reduced[e.At] -= multiplier * int64(e.Coef)
	}
}
