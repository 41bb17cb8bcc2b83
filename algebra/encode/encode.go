// Package encode converts between CNFs and polynomials over GF(2) without the
// growth of a plain conversion, by means of auxiliary atoms.
//
// A clause with k positive literals has a polynomial of 2^k monomials or so, and
// a sum of k atoms has a CNF of 2^(k−1) clauses. Both can be avoided by naming
// parts with new atoms. Here each new atom is defined as a function of the old
// ones, so a result has exactly one model for each model of the input, and
// quantifying the new atoms away gives the input back.
//
// The methods are those that section 2.1 of Sansone and Solar-Lezama, "Power Term
// Polynomial Algebra for Boolean Logic", surveys, and Tseitin's.
package encode

import (
	"encoding/binary"
	"hash/fnv"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/internal/truth"
	"dyadic/algebra/poly"
	"dyadic/algebra/trace"
)

// The range of chunk in [Split]. A piece of two atoms would make no headway, and
// one of MaxChunk takes half a million clauses.
const (
	MinChunk = 3
	MaxChunk = 20
)

const (
	// mostRows bounds the atoms of a table whose rows become clauses.
	mostRows = 24
	// mostLinearized bounds the atoms written in a polynomial that is split.
	mostLinearized = 1 << 24
)

// Maxterms returns the CNF with one clause for each false row of f's truth table.
func Maxterms(b *budget.Budget, f boolean.Value, steps *trace.Trace) *boolean.Normal {
	atoms := f.Atoms(b)
	n := len(atoms)
	if n > mostRows {
		budget.Refuse(`a clause for each false row takes at most %d atoms, and this has %d; use method="split" or "tseitin"`, mostRows, n)
	}
	steps.Name("A CNF through the truth table")
	stage := steps.Begin("A clause for each false row", "row", "clause")
	table := truth.Of(b, f, atoms)
	b.Reserve(1<<n-int(table.Count()), 24+4*n)
	var rows [][]boolean.Lit
	for row := range 1 << n {
		if b.Tick(); table.At(uint64(row)) {
			continue
		}
		clause := make([]boolean.Lit, n)
		for i := range clause {
			clause[i] = boolean.NewLit(i, row>>(n-1-i)&1 == 1)
		}
		if rows = append(rows, clause); stage != nil {
			stage.Step(row, boolean.NewNormal(b, boolean.CNF, atoms, [][]boolean.Lit{slices.Clone(clause)}))
		}
	}
	return boolean.NewNormal(b, boolean.CNF, atoms, rows)
}

// Split returns a CNF for the polynomial of f. It names each monomial of degree
// two or more, which leaves a linear sum, and cuts that into pieces of at most
// chunk atoms. Chunk is from [MinChunk] to [MaxChunk].
func Split(b *budget.Budget, f boolean.Value, chunk int, steps *trace.Trace) *boolean.Normal {
	p := poly.Of(b, f)
	if p.Volume(b).Cmp(big.NewInt(mostLinearized)) > 0 {
		budget.Refuse(`the polynomial has too many monomials to name each; use method="tseitin"`)
	}
	steps.Name("A CNF by linearising and splitting")
	e := newEncoder(b, f, steps != nil)
	var summands []boolean.Lit
	odd, own := true, p.Atoms(b)
	for monomial := range p.Monomials(b, new(big.Int)) {
		factors := make([]boolean.Lit, len(monomial))
		for i, l := range monomial {
			factors[i] = e.literals[own[l.Index()]]
		}
		if len(factors) == 0 {
			odd = false
		} else {
			summands = append(summands, e.and(factors))
		}
	}
	e.requireSum(e.shortSum(summands, chunk, chunk), odd)
	return e.finish(steps)
}

// An encoder collects clauses over the atoms of a value and new ones after them.
type encoder struct {
	b        *budget.Budget
	atoms    []boolean.Atom
	literals map[boolean.Atom]boolean.Lit
	count    int // of old and new atoms
	rows     [][]boolean.Lit

	traced bool
	notes  []note
}

// A note says what the rows up to end, from those of the note before, stand for:
// that a connective of some operands is true, or else equal to a new atom.
type note struct {
	defined  boolean.Lit // or required
	op       boolean.Op
	operands []boolean.Lit
	end      int
}

const required boolean.Lit = -1

func newEncoder(b *budget.Budget, f boolean.Value, traced bool) *encoder {
	e := &encoder{b: b, atoms: f.Atoms(b), literals: map[boolean.Atom]boolean.Lit{}, traced: traced}
	for i, a := range e.atoms {
		b.Tick()
		e.literals[a] = boolean.NewLit(i, false)
	}
	e.count = len(e.atoms)
	return e
}

func (e *encoder) fresh() boolean.Lit {
	e.count++
	return boolean.NewLit(e.count-1, false)
}

func (e *encoder) clause(lits ...boolean.Lit) {
	e.b.Tick()
	e.rows = append(e.rows, lits)
}

func (e *encoder) note(defined boolean.Lit, op boolean.Op, operands []boolean.Lit) {
	if e.traced {
		e.notes = append(e.notes, note{defined, op, slices.Clone(operands), len(e.rows)})
	}
}

func negated(lits []boolean.Lit) []boolean.Lit {
	opposite := make([]boolean.Lit, len(lits), len(lits)+1)
	for i, l := range lits {
		opposite[i] = l.Not()
	}
	return opposite
}

// and returns a literal equal to a conjunction.
func (e *encoder) and(operands []boolean.Lit) boolean.Lit {
	if len(operands) == 1 {
		return operands[0]
	}
	t := e.fresh()
	for _, l := range operands {
		e.clause(t.Not(), l)
	}
	e.clause(append(negated(operands), t)...)
	e.note(t, boolean.OpAnd, operands)
	return t
}

// xor returns a new atom equal to a sum.
func (e *encoder) xor(operands []boolean.Lit) boolean.Lit {
	t := e.fresh()
	e.parity(append(slices.Clone(operands), t), false)
	e.note(t, boolean.OpXor, operands)
	return t
}

// parity adds a clause against each assignment that gives a sum the other value.
func (e *encoder) parity(lits []boolean.Lit, odd bool) {
	e.b.Reserve(1<<len(lits)/2, 24+4*len(lits))
	for row := range uint(1) << len(lits) {
		if (bits.OnesCount(row)%2 == 1) == odd {
			continue
		}
		clause := make([]boolean.Lit, len(lits))
		for i, l := range lits {
			clause[i] = l ^ boolean.Lit(row>>i&1)
		}
		e.clause(clause...)
	}
}

// shortSum returns at most most literals with the same sum, by naming pieces
// that have, with their name, at most chunk atoms. It takes over lits.
func (e *encoder) shortSum(lits []boolean.Lit, chunk, most int) []boolean.Lit {
	for len(lits) > most {
		n := min(chunk-1, len(lits)-most+1)
		lits[n-1] = e.xor(lits[:n])
		lits = lits[n-1:]
	}
	return lits
}

// requireSum says that a sum is odd, or even.
func (e *encoder) requireSum(lits []boolean.Lit, odd bool) {
	if !odd && len(lits) > 0 {
		lits[0], odd = lits[0].Not(), true
	}
	if odd {
		e.parity(lits, true)
		e.note(required, boolean.OpXor, lits)
	}
}

// finish names the new atoms and returns the CNF.
func (e *encoder) finish(steps *trace.Trace) *boolean.Normal {
	atoms := e.allAtoms()
	stage, start := steps.Begin("Definitions and their clauses", "new atom", "stands for", "clauses"), 0
	for _, n := range e.notes {
		var name any = "(must hold)"
		if n.defined != required {
			name = spell(atoms, n.defined)
		}
		operands := make([]*boolean.Formula, len(n.operands))
		for i, l := range n.operands {
			operands[i] = spell(atoms, l)
		}
		stage.Step(name, boolean.Simplified(n.op, operands...), e.excerpt(atoms, e.rows[start:n.end]))
		start = n.end
	}
	return boolean.NewNormal(e.b, boolean.CNF, atoms, e.rows)
}

func spell(atoms []boolean.Atom, l boolean.Lit) *boolean.Formula {
	if l.Negated() {
		return boolean.Not(boolean.Var(atoms[l.Index()]))
	}
	return boolean.Var(atoms[l.Index()])
}

// excerpt returns some rows as a CNF over just their atoms.
func (e *encoder) excerpt(atoms []boolean.Atom, rows [][]boolean.Lit) *boolean.Normal {
	var own []boolean.Atom
	index, copies := map[int]int{}, make([][]boolean.Lit, len(rows))
	for i, row := range rows {
		e.b.Tick()
		for _, l := range row {
			if _, ok := index[l.Index()]; !ok {
				index[l.Index()], own = len(own), append(own, atoms[l.Index()])
			}
			copies[i] = append(copies[i], boolean.NewLit(index[l.Index()], l.Negated()))
		}
	}
	return boolean.NewNormal(e.b, boolean.CNF, own, copies)
}

// allAtoms returns the old atoms and then the new, which are named t1_tag, t2_tag
// and so on. The tag is a digest of the whole encoding, so that the encodings of
// two formulas can be joined without their new atoms being confused.
func (e *encoder) allAtoms() []boolean.Atom {
	taken := func(a boolean.Atom) bool { _, ok := e.literals[a]; return ok }
	for digest := e.digest(); ; digest++ {
		atoms := slices.Grow(slices.Clone(e.atoms), e.count-len(e.atoms))
		suffix := "_" + tag(digest)
		for i := range e.count - len(e.atoms) {
			e.b.Tick()
			atoms = append(atoms, boolean.NewAtom("t"+strconv.Itoa(i+1)+suffix))
		}
		if !slices.ContainsFunc(atoms[len(e.atoms):], taken) {
			return atoms
		}
	}
}

func (e *encoder) digest() uint64 {
	h := fnv.New64a()
	for _, a := range e.atoms {
		e.b.Tick()
		h.Write(append([]byte(a.String()), 0))
	}
	var buffer []byte
	for _, row := range e.rows {
		e.b.Tick()
		buffer = binary.AppendUvarint(buffer[:0], uint64(len(row)))
		for _, l := range row {
			buffer = binary.AppendUvarint(buffer, uint64(l))
		}
		h.Write(buffer)
	}
	return h.Sum64()
}

// tag spells a digest in consonants, which make no words.
func tag(digest uint64) string {
	const letters = "bcdfghjklmnpqrstvwxyz"
	var text [8]byte
	for i := range text {
		text[i], digest = letters[digest%uint64(len(letters))], digest/uint64(len(letters))
	}
	return string(text[:])
}
