package simplex

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

const (
	testColumns = 8
	noCutoff    = 1000
)

// drawProgram returns a program with coefficients of both signs, which a hidden
// 0/1 point satisfies. Some columns are fixed at their value in that point.
func drawProgram(t *rapid.T) (*Program, *rand.Rand) {
	r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	point, costs := r.IntN(1<<testColumns), make([]int64, testColumns)
	for j := range costs {
		costs[j] = 1 + r.Int64N(9)
	}
	rows := make([]Row, 1+r.IntN(12))
	for i := range rows {
		for _, j := range r.Perm(testColumns)[:2+r.IntN(4)] {
			rows[i].Entries = append(rows[i].Entries, Entry{int32(j), []int32{1, 1, 2, 3, -1}[r.IntN(5)]})
		}
		rows[i].Min = activity(rows[i], point) - r.Int64N(2)
	}
	p := New(nil, costs, rows)
	for _, j := range r.Perm(testColumns)[:r.IntN(3)] {
		p.SetBounds(int32(j), float64(point>>j&1), float64(point>>j&1))
	}
	return p, r
}

func activity(row Row, point int) (sum int64) {
	for _, e := range row.Entries {
		sum += int64(e.Coef) * int64(point>>e.At&1)
	}
	return sum
}

// checkCertificate holds c to every 0/1 point that satisfies the program.
func checkCertificate(t *rapid.T, p *Program, c *Certificate) {
	for point := range 1 << testColumns {
		allowed := !slices.ContainsFunc(p.rows, func(row Row) bool { return activity(row, point) < row.Min })
		cost, bound := int64(0), c.Bound
		for j, d := range c.Reduced {
			x := int64(point >> j & 1)
			allowed = allowed && p.lower[j] <= float64(x) && float64(x) <= p.upper[j]
			if cost += x * p.costs[j] * Unit; p.lower[j] != p.upper[j] {
				bound += x*d - min(d, 0)
			}
		}
		if allowed && cost < bound {
			t.Fatalf("the point %08b costs %d, below the certified %d", point, cost, bound)
		}
	}
}

// checkOptimal solves p. A solution within all rows whose cost meets a valid bound
// is optimal.
func checkOptimal(t *rapid.T, p *Program) {
	var c Certificate
	_, optimal := p.Solve(noCutoff, 1000)
	p.Certify(&c)
	checkCertificate(t, p, &c)
	cost, x := 0.0, p.Values()
	for j, value := range x {
		cost += value * float64(p.costs[j])
		optimal = optimal && p.lower[j]-1e-6 < value && value < p.upper[j]+1e-6
	}
	for _, row := range p.rows {
		sum := 1e-6
		for _, e := range row.Entries {
			sum += float64(e.Coef) * x[e.At]
		}
		optimal = optimal && sum > float64(row.Min)
	}
	if bound := float64(c.Bound) / Unit; !optimal || cost-bound > 0.01 {
		t.Fatalf("the solution %v of cost %v is not optimal; the bound is %v", x, cost, bound)
	}
}

func TestSolveReachesTheOptimum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, r := drawProgram(t)
		checkOptimal(t, p)
		p.DropSlack(r.IntN(len(p.rows)))
		checkOptimal(t, p)
		var saved Basis
		saved.Set(&p.Basis)
		for j := range int32(testColumns) {
			p.SetBounds(j, 0, 1)
		}
		checkOptimal(t, p)
		p.Set(&saved)
		checkOptimal(t, p)
	})
}

func TestEarlyBoundsHold(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var c Certificate
		p, r := drawProgram(t)
		for estimate := range p.Estimates() {
			checkCertificate(t, p, estimate)
		}
		p.Solve(20*r.Float64(), r.IntN(6))
		p.Certify(&c)
		checkCertificate(t, p, &c)
	})
}

func TestAnyMultipliersGiveATrueBound(t *testing.T) {
	odd := []float64{math.NaN(), math.Inf(1), math.Inf(-1), math.MaxFloat64, 1e12, -3, 1e-300, 0.3, 1, 7}
	rapid.Check(t, func(t *rapid.T) {
		p, r := drawProgram(t)
		y := make([]float64, len(p.rows))
		for i := range y {
			y[i] = odd[r.IntN(len(odd))]
		}
		var c Certificate
		p.certify(&c, slices.All(y))
		checkCertificate(t, p, &c)
	})
}

func TestInvertClearsRoundingErrors(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, r := drawProgram(t)
		want, _ := p.Solve(noCutoff, 1000)
		for i := range p.inverse {
			p.inverse[i] += r.NormFloat64()
		}
		for _, i := range p.tight {
			p.reduced[testColumns+i] += r.NormFloat64()
		}
		if got, optimal := p.Solve(noCutoff, 0); !optimal || math.Abs(got-want) > 1e-6 {
			t.Fatalf("without a pivot the objective is %v, want %v", got, want)
		}
	})
}
