package simplex

import (
	"iter"
	"math"
	"slices"
)

const (
	maxEpochs  = 40
	epochSteps = 25
	leastGain  = 0.05 // in the bound, without which an epoch counts as idle
	maxIdle    = 2
)

// An estimate is a pair of solutions on their way to the optimum, by the
// primal–dual hybrid gradient method with a step size for each variable (Pock and
// Chambolle, "Diagonal Preconditioning for First Order Primal-Dual Algorithms").
// A step costs two passes over the matrix and needs no basis. Ties do not slow it,
// so it is at its best on the symmetric problems where pivoting stalls.
type estimate struct {
	*Program
	// These are by variable: first the columns, then the rows' multipliers.
	point, anchor, next []float64
	size                []float64 // the sum of the sizes of the variable's coefficients
	balance             float64   // between the steps of the multipliers and the columns
}

// Estimates yields bounds that tend to rise, each valid until the next. They come
// quickly even for a large program, and fall a little short of [Program.Solve].
func (p *Program) Estimates() iter.Seq[*Certificate] {
	return func(yield func(*Certificate) bool) {
		var c Certificate
		e, best := p.newEstimate(), int64(0)
		for epoch, idle := 0, 0; epoch < maxEpochs && idle < maxIdle; epoch++ {
			e.epoch()
			p.certify(&c, slices.All(e.multipliers()))
			if idle++; math.Abs(float64(c.Bound-best)) > leastGain*Unit {
				idle = 0
			}
			if best = max(best, c.Bound); !yield(&c) {
				return
			}
		}
	}
}

func (p *Program) newEstimate() *estimate {
	n, size := len(p.costs), len(p.costs)+len(p.rows)
	e := &estimate{
		Program: p, point: make([]float64, size), anchor: make([]float64, size), next: make([]float64, size),
		size: slices.Repeat([]float64{0.01}, size), balance: 1,
	}
	for i, row := range p.rows {
		p.budget.Tick()
		for _, entry := range row.Entries {
			e.size[entry.At] += math.Abs(float64(entry.Coef))
			e.size[n+i] += math.Abs(float64(entry.Coef))
		}
	}
	return e
}

// epoch makes steps that go twice as far and are drawn back towards the start ever
// less (Halpern's iteration). Then it evens out how far the two halves have moved.
func (e *estimate) epoch() {
	for k := range epochSteps {
		e.step()
		pull := 1 / float64(k+2)
		for v, z := range e.point {
			far := float64(2*e.next[v]) - z
			e.point[v] = far + float64(pull*(e.anchor[v]-far))
		}
	}
	var moved [2]float64
	for v, z := range e.next {
		moved[min(v/len(e.costs), 1)] += float64(e.size[v] * (z - e.anchor[v]) * (z - e.anchor[v]))
	}
	if min(moved[0], moved[1]) > negligible {
		e.balance = math.Sqrt(e.balance * math.Sqrt(moved[1]/moved[0]))
	}
	copy(e.anchor, e.next)
	copy(e.point, e.next)
}

func (e *estimate) step() {
	n := len(e.costs)
	for j, column := range e.columns {
		e.budget.Tick()
		x := e.point[j] - (float64(e.costs[j])-gather(column, e.point[n:]))/(e.balance*e.size[j])
		e.next[j] = min(max(x, e.lower[j]), e.upper[j])
	}
	for i, row := range e.rows {
		e.budget.Tick()
		short := float64(row.Min)
		for _, entry := range row.Entries {
			short -= float64(float64(entry.Coef) * (float64(2*e.next[entry.At]) - e.point[entry.At]))
		}
		e.next[n+i] = max(e.point[n+i]+e.balance*short/e.size[n+i], 0)
	}
}

// multipliers returns those of the estimate, scaled down where they charge a column
// more than its cost. With many columns to a row that loses far less than paying
// for each excess.
func (e *estimate) multipliers() []float64 {
	y := e.point[len(e.costs):]
	scaled := slices.Clone(y)
	for j, column := range e.columns {
		e.budget.Tick()
		if load, cost := gather(column, y), float64(e.costs[j]); load > cost {
			for _, entry := range column {
				scaled[entry.At] = min(scaled[entry.At], y[entry.At]*cost/load)
			}
		}
	}
	return scaled
}
