// Package truth computes truth tables, 64 rows to a machine word.
//
// A value is first compiled into a short program. Conjunctions of literals
// become cubes, which touch only the words in which they are true, so a list of
// minterms costs one step each. The other connectives work on whole blocks of
// rows, sized so that all intermediate results stay in the processor's cache.
package truth

import (
	"math/bits"
	"runtime"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
)

// MaxAtoms is the most atoms that a table may have. It then takes 512 MB.
const MaxAtoms = 32

const (
	wordAtoms    = 6       // a word holds all rows of that many atoms
	cacheWords   = 1 << 15 // what the registers of one worker should fit into
	minBlock     = 8       // words; below this the interpreter's overhead dominates
	parallelCost = 1 << 22 // word operations from which a second core pays
)

// A Table is a truth table. The first atom is the highest bit of a row's
// number, and row r is bit r%64 of Words[r/64]. With fewer than six atoms, the
// unused bits of the one word are zero.
type Table struct {
	Atoms int
	Words []uint64
}

// Of returns the table of v over atoms: at most [MaxAtoms] distinct atoms in
// any order, among them all that v depends on in writing.
func Of(b *budget.Budget, v boolean.Value, atoms []boolean.Atom) Table {
	if t, ok := OfShort(b, v, atoms); ok {
		return t
	}
	return Compile(b, v, atoms).Run(b)
}

// At returns the value in one row.
func (t Table) At(row uint64) bool { return t.Words[row>>wordAtoms]>>(row&63)&1 == 1 }

// Count returns the number of true rows.
func (t Table) Count() uint64 {
	var n uint64
	for _, w := range t.Words {
		n += uint64(bits.OnesCount64(w))
	}
	return n
}

// Negate complements the table in place.
func (t Table) Negate() {
	invert(t.Words)
	t.trim()
}

func (t Table) trim() {
	if t.Atoms < wordAtoms {
		t.Words[0] &= 1<<(1<<t.Atoms) - 1
	}
}

// Cost estimates the word operations that [Program.Run] takes. One is roughly
// half a nanosecond.
func (p *Program) Cost() float64 {
	words := p.words()
	blocks := float64(words / p.blockWords())
	cost := 0.0
	for _, s := range p.steps {
		cost += float64(1+len(s.args))*float64(words) + 4*float64(len(s.cubes))*blocks
		for _, c := range s.cubes {
			cost += 2 * float64(words>>bits.OnesCount32(c.care>>wordAtoms))
		}
	}
	return cost
}

// Run computes the table.
func (p *Program) Run(b *budget.Budget) Table {
	b.Reserve(p.words(), 8)
	t := Table{p.atoms, make([]uint64, p.words())}
	size := p.blockWords()
	blocks, workers := len(t.Words)/size, 1
	if p.Cost() > parallelCost {
		workers = min(blocks, runtime.GOMAXPROCS(0))
	}
	b.Reserve(workers*(p.registers-1)*size, 8)
	budget.Parallel(workers, func(worker int) {
		m := newMachine(p, size)
		for i := worker; i < blocks; i += workers {
			m.run(b, uint32(i*size), t.Words[i*size:(i+1)*size])
		}
	})
	t.trim()
	return t
}

func (p *Program) words() int { return 1 << max(0, p.atoms-wordAtoms) }

// blockWords returns the size of a block, a power of two.
func (p *Program) blockWords() int {
	if len(p.steps) == 1 {
		// Each block goes through all the cubes, so a long list wants few blocks.
		return min(p.words(), max(cacheWords, p.words()/16))
	}
	size := 1 << (bits.Len(uint(max(minBlock, cacheWords/p.registers))) - 1)
	return min(p.words(), size)
}
