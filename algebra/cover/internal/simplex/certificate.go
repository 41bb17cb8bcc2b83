package simplex

import (
	"iter"
	"slices"
)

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

const (
	ascentSteps    = 400
	ascentPatience = 8 // steps without a better bound, after which they get shorter
)

// Ascend fills c with a bound from subgradient steps, which need no basis. It is
// quick even for a large program, and falls a little short of [Program.Solve]. It
// aims at the cost of a known solution, and stops when that is proven least.
func (p *Program) Ascend(c *Certificate, known int64) {
	y, shortfall, direction := make([]float64, len(p.rows)), make([]float64, len(p.rows)), make([]float64, len(p.rows))
	best, bestY, pace, idle := 0.0, slices.Clone(y), 1.0, 0
	for step := 0; step < ascentSteps && pace > 1e-3 && best < float64(known)-0.9; step++ {
		bound := p.lagrangian(y, shortfall)
		if idle++; bound > best {
			best, idle = bound, 0
			copy(bestY, y)
		} else if idle%ascentPatience == 0 {
			pace /= 2
		}
		// Averaging with earlier directions damps the zigzag.
		for i, gap := range shortfall {
			if direction[i] = float64(0.7*direction[i]) + gap; y[i] == 0 {
				direction[i] = max(direction[i], 0)
			}
		}
		length := pace * (float64(known) - bound) / (1 + dot(direction, direction))
		for i, d := range direction {
			y[i] = max(y[i]+float64(length*d), 0)
		}
	}
	p.certify(c, slices.All(bestY))
}

// lagrangian returns the bound that y gives, and by how much the columns that
// attain it fall short of each row.
func (p *Program) lagrangian(y, shortfall []float64) (bound float64) {
	for i, row := range p.rows {
		shortfall[i] = float64(row.Min)
		bound += float64(y[i] * shortfall[i])
	}
	for j, column := range p.columns {
		p.budget.Tick()
		d := p.perturbed[j]
		for _, e := range column {
			d -= float64(y[e.At] * float64(e.Coef))
		}
		if p.lower[j] == 1 || d < 0 && p.upper[j] == 1 {
			bound += d
			addRow(shortfall, column, -1)
		}
	}
	return bound
}
