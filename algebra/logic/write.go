package logic

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/internal/dd"
)

// readable is the most literals of all primes, or of a polynomial, from which a
// short text is still sought.
var readable = 1 << 16

// A writer finds a short text for a BDD. It starts from all primes and from the
// polynomial, which the order of the diagram does not affect.
type writer struct {
	b *budget.Budget
	m *dd.Manager
	f dd.Node
}

// formula returns the shortest of a DNF, a CNF, a polynomial and written, which
// may be nil. It prefers them in that order.
func (w writer) formula(written boolean.Value) boolean.Value {
	var candidates []boolean.Value
	for _, j := range []boolean.Junction{boolean.DNF, boolean.CNF} {
		if d := w.irredundant(j); d != nil {
			candidates = append(candidates, d.Formula(w.b))
		}
	}
	if p := w.polynomial(); p != nil {
		candidates = append(candidates, p)
	}
	if written != nil {
		candidates = append(candidates, written)
	}
	if len(candidates) == 0 {
		sorted := w.sorted()
		return sorted.m.Formula(sorted.f)
	}
	return slices.MinFunc(candidates, func(f, g boolean.Value) int { return cmp.Compare(literals(w.b, f), literals(w.b, g)) })
}

// normal returns a short DNF or CNF. Written is one already, or nil.
func (w writer) normal(j boolean.Junction, written boolean.Value) boolean.Value {
	d := w.irredundant(j)
	switch {
	case d != nil && (written == nil || literals(w.b, d) <= literals(w.b, written)):
		return d
	case written != nil:
		return written
	}
	w = w.sorted()
	f := w.f
	if j == boolean.CNF {
		f = f.Not()
	}
	cubes, _ := w.m.ISOP(f, f)
	cover := w.m.Freeze(cubes, dd.Cubes, nil)
	if cover.Volume(w.b).BitLen() > 30 {
		budget.Refuse("the result has %v components as a %v, too many to list; apply this to the prime form instead", cover.Len(w.b), j)
	}
	rows := w.rows(cover)
	if j == boolean.CNF {
		for _, row := range rows {
			w.b.Tick()
			for i := range row {
				row[i] = row[i].Not()
			}
		}
	}
	return boolean.NewNormal(w.b, j, cover.Atoms(), rows)
}

// sorted returns a writer whose diagram has the atoms in their printing order,
// unless that is far larger.
func (w writer) sorted() writer {
	d := w.m.Freeze(w.f, dd.Function, nil)
	sorted := writer{b: w.b, m: dd.NewFixed(w.b, d.Atoms())}
	if sorted.m.Try(optionalSteps+16*d.Size(), func() { sorted.f = sorted.m.Load(d) }) && sorted.m.Size(sorted.f) <= 16*d.Size() {
		return sorted
	}
	return w
}

// family returns the ZDD that op makes of the function, or nil if it is too long to read.
func (w writer) family(op func(dd.Node) dd.Node, reading dd.Reading) *dd.Frozen {
	var z dd.Node
	if !w.m.Try(optionalSteps, func() { z = op(w.f) }) {
		return nil
	}
	if d := w.m.Freeze(z, reading, nil); d.Fits(w.b, readable) {
		return d
	}
	return nil
}

func (w writer) rows(d *dd.Frozen) [][]boolean.Lit {
	w.b.Reserve(int(d.Volume(w.b).Int64()+6*d.Len(w.b).Int64()), 4)
	var rows [][]boolean.Lit
	for row := range d.Lexical(w.b, new(big.Int)) {
		rows = append(rows, slices.Clone(row))
	}
	return rows
}

// irredundant returns the primes, less each that the others still left cover,
// the longest and last going first. It returns nil if there are too many.
func (w writer) irredundant(j boolean.Junction) *boolean.Normal {
	primes, reading := w.m.Primes, dd.Cubes
	if j == boolean.CNF {
		primes, reading = w.m.PrimeClauses, dd.Clauses
	}
	d := w.family(primes, reading)
	if d == nil {
		return nil
	}
	rows := w.rows(d)
	slices.SortStableFunc(rows, func(x, y []boolean.Lit) int { return len(x) - len(y) })
	w.m.Try(optionalSteps, func() { rows = w.needed(rows, d.Atoms(), j) })
	return boolean.NewNormal(w.b, j, d.Atoms(), rows)
}

// needed drops each row, from the last, that those before it and those kept cover.
func (w writer) needed(rows [][]boolean.Lit, atoms []boolean.Atom, j boolean.Junction) (kept [][]boolean.Lit) {
	m := w.m
	cubes, before := make([]dd.Node, len(rows)), make([]dd.Node, len(rows)+1)
	for i, row := range rows {
		lits := make([]boolean.Lit, len(row))
		for k, l := range row {
			lits[k] = boolean.NewLit(m.Var(atoms[l.Index()]), l.Negated() != (j == boolean.CNF))
		}
		cubes[i] = m.Cube(lits)
		before[i+1] = m.Or(before[i], cubes[i])
	}
	after := dd.False
	for i, cube := range slices.Backward(cubes) {
		if !m.Implies(m.And(cube, before[i].Not()), after) {
			kept, after = append(kept, rows[i]), m.Or(after, cube)
		}
	}
	return kept
}

// polynomial returns the sum of monomials, or nil if it is too long.
func (w writer) polynomial() *boolean.Formula {
	d := w.family(w.m.ToANF, dd.Monomials)
	if d == nil {
		return nil
	}
	var terms []*boolean.Formula
	for monomial := range d.Graded(w.b, new(big.Int)) {
		factors := make([]*boolean.Formula, len(monomial))
		for i, l := range monomial {
			factors[i] = boolean.Var(d.Atoms()[l.Index()])
		}
		terms = append(terms, boolean.And(factors...))
	}
	return boolean.Xor(terms...)
}

// literals returns the number of leaves in the text of f.
func literals(b *budget.Budget, f boolean.Value) float64 {
	return boolean.Fold(b, f.Formula(b), func(_ *boolean.Formula, args []float64) (sum float64) {
		for _, n := range args {
			sum += n
		}
		return math.Max(1, sum)
	})
}

// normalOf is [boolean.NewNormal] over just those atoms that the rows have.
func normalOf(b *budget.Budget, j boolean.Junction, atoms []boolean.Atom, rows [][]boolean.Lit) *boolean.Normal {
	index := make([]int, len(atoms)) // plus one
	var used []boolean.Atom
	for _, row := range rows {
		b.Tick()
		for i, l := range row {
			if index[l.Index()] == 0 {
				used = append(used, atoms[l.Index()])
				index[l.Index()] = len(used)
			}
			row[i] = boolean.NewLit(index[l.Index()]-1, l.Negated())
		}
	}
	return boolean.NewNormal(b, j, used, rows)
}
