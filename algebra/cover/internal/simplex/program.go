// Package simplex bounds 0/1 programs by their linear relaxation: minimise c·x
// subject to rows a·x ≥ b and bounds on each x, all with integer data.
//
// The dual simplex method runs in floating point and is trusted with nothing.
// It only proposes multipliers y ≥ 0 for the rows. Whatever they are,
//
//	c·x ≥ y·b + Σ (c − yA)ⱼ xⱼ
//
// holds for every feasible x, and [Program.Certify] works out the least value of
// the right side in integers. Rounding errors can weaken that bound, but cannot
// make it wrong.
//
// Every product is converted to float64 before it is added. That forbids a fused
// multiply-add, so all processors take the same steps to the same answer.
package simplex

import (
	"math"
	"math/rand/v2"
	"slices"

	"dyadic/algebra/budget"
)

// An Entry is a coefficient with the index of its column, or of its row.
type Entry struct{ At, Coef int32 }

// A Row says that the sum of its entries is at least Min.
type Row struct {
	Entries []Entry
	Min     int64
}

// A Program is a linear program with a basis, from which the next solution
// starts. Its variables are the columns, followed by one surplus for each row.
type Program struct {
	budget    *budget.Budget
	costs     []int64
	perturbed []float64
	random    *rand.PCG
	rows      []Row
	columns   [][]Entry
	mass      float64 // the sum of the sizes of all numbers in rows

	lower, upper []float64 // by column
	Basis
	scratch

	// Work counts arithmetic operations, roughly. It serves as a clock that is the
	// same on every run.
	Work int64
}

// A Basis is a square part of the matrix, with the solution that belongs to it.
type Basis struct {
	basic, tight []int32 // the columns and rows of that part
	position     []int32 // by variable: its index in basic or tight, or outside
	inverse      []float64
	stride       int // inverse[i*stride+t] is ∂basic[i]/∂surplus(tight[t])

	value   []float64 // by variable
	reduced []float64 // by variable; for a surplus this is its row's multiplier
	norm    []float64 // by variable: the squared length of its row of the inverse
}

const outside = -1

// New returns the program with those costs and rows, and each column from 0 to 1.
func New(b *budget.Budget, costs []int64, rows []Row) *Program {
	n := len(costs)
	p := &Program{budget: b, costs: costs, columns: make([][]Entry, n), mass: 1, random: rand.NewPCG(1, 2)}
	p.lower, p.upper = make([]float64, n), slices.Repeat([]float64{1}, n)
	for _, row := range rows {
		p.link(row)
	}
	p.reset()
	return p
}

// reset goes back to the empty basis. It lowers each cost by a trifle of its own,
// since ties make the method stall. Together they take little from the bound.
func (p *Program) reset() {
	size := len(p.costs) + len(p.rows)
	p.basic, p.tight = p.basic[:0], p.tight[:0]
	p.position = slices.Repeat([]int32{outside}, size)
	p.value, p.reduced = make([]float64, size), make([]float64, size)
	p.norm = slices.Repeat([]float64{1}, size)
	p.perturbed = p.perturbed[:0]
	for _, c := range p.costs {
		noise := float64(p.random.Uint64()>>11) / (1 << 53)
		p.perturbed = append(p.perturbed, float64(c)-noise/float64(50*len(p.rows)+5000))
	}
}

// Add adds a row.
func (p *Program) Add(row Row) {
	p.link(row)
	p.position = append(p.position, outside)
	p.value, p.reduced = append(p.value, 0), append(p.reduced, 0)
	p.norm = append(p.norm, 1)
}

func (p *Program) link(row Row) {
	p.budget.Tick()
	p.mass += math.Abs(float64(row.Min))
	for _, e := range row.Entries {
		p.columns[e.At] = append(p.columns[e.At], Entry{int32(len(p.rows)), e.Coef})
		p.mass += math.Abs(float64(e.Coef))
	}
	p.rows = append(p.rows, row)
}

// DropSlack removes the rows from first on that the solution does not rest on.
// Copies of the basis made before are then of no use.
func (p *Program) DropSlack(first int) {
	n, old := len(p.costs), p.rows
	p.rows, p.mass = p.rows[:0], 1
	for j := range p.columns {
		p.columns[j] = p.columns[j][:0]
	}
	for i, row := range old {
		from, to := n+i, n+len(p.rows)
		if t := p.position[from]; t != outside {
			p.tight[t] = int32(len(p.rows))
		} else if i >= first {
			continue
		}
		p.position[to], p.value[to] = p.position[from], p.value[from]
		p.reduced[to], p.norm[to] = p.reduced[from], p.norm[from]
		p.link(row)
	}
	size := n + len(p.rows)
	p.position, p.value, p.reduced, p.norm = p.position[:size], p.value[:size], p.reduced[:size], p.norm[:size]
}

// Rows returns the rows. The caller must not change them.
func (p *Program) Rows() []Row { return p.rows }

// SetBounds confines column j to lower ≤ x ≤ upper, each 0 or 1.
func (p *Program) SetBounds(j int32, lower, upper float64) { p.lower[j], p.upper[j] = lower, upper }

// Values returns the columns' values in the last solution.
func (p *Program) Values() []float64 { return p.value[:len(p.costs)] }

// Surplus returns by how much the last solution exceeds row i.
func (p *Program) Surplus(i int) float64 { return p.value[len(p.costs)+i] }

// Bytes returns roughly the memory that a copy of the basis takes.
func (s *Basis) Bytes() int { return 8*len(s.basic)*len(s.basic) + 28*len(s.value) }

// Set makes s a copy of other, in the memory that s has.
func (s *Basis) Set(other *Basis) {
	k := len(other.basic)
	if s.stride < k {
		s.stride, s.inverse = k, make([]float64, k*k)
	}
	s.basic, s.tight = append(s.basic[:0], other.basic...), append(s.tight[:0], other.tight...)
	s.position = append(s.position[:0], other.position...)
	s.value, s.reduced = append(s.value[:0], other.value...), append(s.reduced[:0], other.reduced...)
	s.norm = append(s.norm[:0], other.norm...)
	for i := range k {
		copy(s.line(i), other.line(i))
	}
}

// line returns row i of the inverse.
func (s *Basis) line(i int) []float64 { return s.inverse[i*s.stride:][:len(s.tight)] }
