package prime

import (
	"math/bits"
	"runtime"
	"slices"
	"sync/atomic"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/internal/truth"
)

// The sieve decides for one atom after another whether a conjunction has it,
// has its negation or lacks it, and so meets the 3^n conjunctions in printing
// order. It carries the table of the rows where the conjunction so far implies
// the function, over the atoms still to come. With each literal it also carries
// a rival: that table for the conjunction with the literal turned round. What
// implies a rival too does not need the literal, and is not prime. So a region is
// passed over once its table is empty or lies within a rival. The last six atoms
// fill one word, whose primes are found at once.

const (
	wordAtoms = 6
	// The choices for this many atoms divide the work among the processors.
	taskAtoms = 4
	// Fewer atoms are sieved before a second processor would have started.
	parallelAtoms = 13
	// sieveBatch is the number of primes for which room is made at a time.
	sieveBatch = 1 << 13
)

// The choices for an atom, in printing order.
const (
	hasAtom = iota
	hasNegation
	lacksAtom
)

// sievePrimes returns the primes of a table as masks, or false if they do not fit
// into memory. It uses the table up.
func sievePrimes(b *budget.Budget, t truth.Table, j boolean.Junction) ([]uint64, bool) {
	// A short table is repeated, as if atoms that do not matter came first.
	padding := max(0, wordAtoms-t.Atoms)
	for n := t.Atoms; n < wordAtoms; n++ {
		t.Words[0] |= t.Words[0] << (1 << n)
	}
	if j == boolean.CNF { // the clauses of f are the conjunctions of ¬f(¬x)
		slices.Reverse(t.Words)
		for i, word := range t.Words {
			t.Words[i] = ^bits.Reverse64(word)
		}
	}
	masks, ok := sieveAll(b, t.Words, t.Atoms)
	if padding > 0 {
		for i := range masks {
			masks[i] >>= 2 * padding
		}
	}
	return masks, ok
}

func sieveAll(b *budget.Budget, table []uint64, atoms int) ([]uint64, bool) {
	if len(table) == 1 {
		s := sieve{batch: make([]uint64, 0, maxWordPrimes)}
		s.word(table[0], nil, 0, 0)
		return slices.Clone(s.batch), true
	}
	workers, split, tasks := 1, 0, 1
	if atoms >= parallelAtoms {
		workers, split, tasks = min(runtime.GOMAXPROCS(0), 8), taskAtoms, 3*3*3*3
	}
	found := make([][][]uint64, tasks)
	var next, count atomic.Int64
	var full atomic.Bool
	budget.Parallel(workers, func(int) {
		s := newSieve(b, len(table), &count, &full)
		for task := int(next.Add(1) - 1); task < tasks; task = int(next.Add(1) - 1) {
			found[task] = s.run(table, task, split)
		}
	})
	if full.Load() {
		return nil, false
	}
	total := 0
	for _, batch := range slices.Concat(found...) {
		total += len(batch)
	}
	b.Reserve(total, 8)
	masks := make([]uint64, 0, total)
	for _, batch := range slices.Concat(found...) {
		b.Tick()
		masks = append(masks, batch...)
	}
	return masks, true
}

// A sieve is the state of one worker.
type sieve struct {
	b *budget.Budget
	// frames[d] has room for the table and its rivals after d+1 choices, end to end.
	frames  [][]uint64
	batch   []uint64
	batches [][]uint64
	count   *atomic.Int64 // of the primes that all workers have made room for
	full    *atomic.Bool
}

func newSieve(b *budget.Budget, words int, count *atomic.Int64, full *atomic.Bool) *sieve {
	b.Reserve(3*words, 8)
	s := &sieve{b: b, count: count, full: full}
	for width := words / 2; width > 0; width /= 2 {
		s.frames = append(s.frames, make([]uint64, (len(s.frames)+2)*width))
	}
	return s
}

// run returns the primes whose first choices are the ternary digits of task.
func (s *sieve) run(frame []uint64, task, digits int) [][]uint64 {
	var mask uint64
	for depth, weight := 0, 27; depth < digits && frame != nil; depth, weight = depth+1, weight/3 {
		choice := task / weight % 3
		frame, mask = s.choose(frame, depth, choice), mask|literalBit(depth, choice)
	}
	if frame != nil {
		s.descend(frame, digits, mask)
	}
	batches := append(s.batches, s.batch)
	s.batches, s.batch = nil, s.batch[len(s.batch):]
	return batches
}

func literalBit(atom, choice int) uint64 { return 1 << choice & 3 << (2 * atom) }

func (s *sieve) descend(frame []uint64, depth int, mask uint64) {
	if depth == len(s.frames) {
		s.word(frame[0], frame[1:], mask, 2*uint(depth))
		return
	}
	if s.b.Tick(); s.full.Load() {
		return
	}
	for choice := range 3 {
		if next := s.choose(frame, depth, choice); next != nil {
			s.descend(next, depth+1, mask|literalBit(depth, choice))
		}
	}
}

// choose returns the frame after one more choice, or nil if it holds no prime.
// Rivals are cut down to the table, and dropped if nothing is left.
func (s *sieve) choose(frame []uint64, depth, choice int) []uint64 {
	out := s.frames[depth]
	width := 1 << (len(s.frames) - 1 - depth)
	// The new table is the meet of the two halves at these offsets, perhaps the same.
	first, second := width, width
	if choice != hasAtom {
		first = 0
	}
	if choice == hasNegation {
		second = 0
	}
	table := out[:width]
	var some uint64
	for i := range table {
		table[i] = frame[first+i] & frame[second+i]
		some |= table[i]
	}
	if some == 0 {
		return nil
	}
	size := width
	for at := len(frame) - 2*width; at >= 0; at -= 2 * width {
		x, y := at+first, at+second
		if at == 0 { // the table's other half is the new literal's rival
			if choice == lacksAtom {
				break
			}
			x, y = width-first, width-first
		}
		var inside, outside uint64
		for i, rows := range table {
			rival := rows & frame[x+i] & frame[y+i]
			out[size+i], inside, outside = rival, inside|rival, outside|(rows^rival)
		}
		if outside == 0 {
			return nil
		}
		if inside != 0 {
			size += width
		}
	}
	return out[:size]
}

// word adds the primes of a table of six atoms that lie within no rival. Byte i of
// the word is a table of the last three atoms; it is widened to one such table for
// each of the 27 conjunctions of the first three.
func (s *sieve) word(table uint64, rivals []uint64, mask uint64, shift uint) {
	if cap(s.batch)-len(s.batch) < maxWordPrimes {
		s.makeRoom()
	}
	var tables [27]uint8
	var implicants [32]uint32
	at := 0
	for _, x := range [3]uint64{table >> 32, table, table >> 32 & table} {
		for _, y := range [3]uint64{x >> 16, x, x >> 16 & x} {
			pos, neg := uint8(y>>8), uint8(y)
			tables[at], tables[at+1], tables[at+2] = pos, neg, pos&neg
			implicants[at], implicants[at+1] = trio.implicants[pos], trio.implicants[neg]
			implicants[at+2] = implicants[at] & implicants[at+1]
			at += 3
		}
	}
	for i, t := range tables {
		if t == 0 {
			continue
		}
		high := &trio.cubes[i]
		primes := trio.primes[t] &^ (implicants[high.wider[0]&31] | implicants[high.wider[1]&31] | implicants[high.wider[2]&31])
		for ; primes != 0; primes &= primes - 1 {
			low := &trio.cubes[bits.TrailingZeros32(primes)&31]
			if !withinAny(high.bytes*uint64(low.rows), rivals) {
				s.batch = append(s.batch, mask|(high.mask|low.mask<<6)<<shift)
			}
		}
	}
}

func withinAny(rows uint64, rivals []uint64) bool {
	for _, rival := range rivals {
		if rows&^rival == 0 {
			return true
		}
	}
	return false
}

// maxWordPrimes is the most primes that a function of six atoms has.
const maxWordPrimes = 92

func (s *sieve) makeRoom() {
	size := sieveBatch
	if len(s.frames) < 4 {
		size = maxWordPrimes << len(s.frames)
	}
	// The batches are copied into one list in the end, which takes as much again.
	if n := s.count.Add(int64(size)); n%(64*sieveBatch) == 0 {
		s.b.Progress("about %d primes so far", n)
		if n > maxSieved || !s.b.Fits(8*n+32*64*sieveBatch) {
			s.full.Store(true)
		}
	}
	s.batches, s.batch = append(s.batches, s.batch), make([]uint64, 0, size)
}

// maxSieved is the most primes to list: two gigabytes.
var maxSieved int64 = 1 << 28

// trio describes the 27 conjunctions and the 256 functions of three atoms.
var trio = newTrioTables()

type trioTables struct {
	cubes              [32]trioCube
	implicants, primes [256]uint32 // bit i for conjunction i
}

type trioCube struct {
	mask  uint64   // its literals
	bytes uint64   // has a one in each byte whose number is among its rows
	rows  uint8    // where it is true
	wider [3]uint8 // it without each atom in turn; 27, which is none, if it lacks that
}

func newTrioTables() *trioTables {
	t := new(trioTables)
	for i := range 27 {
		t.cubes[i] = newTrioCube(i)
	}
	for table := range 256 {
		for i, c := range t.cubes[:27] {
			if c.rows&^uint8(table) == 0 {
				t.implicants[table] |= 1 << i
			}
		}
		for i, c := range t.cubes[:27] {
			if t.implicants[table]&(1<<c.wider[0]|1<<c.wider[1]|1<<c.wider[2]) == 0 {
				t.primes[table] |= t.implicants[table] & (1 << i)
			}
		}
	}
	return t
}

func newTrioCube(index int) trioCube {
	c := trioCube{rows: 0xff, wider: [3]uint8{27, 27, 27}}
	for atom, weight := range [3]int{9, 3, 1} {
		if choice := index / weight % 3; choice != lacksAtom {
			rows := [3]uint8{0xf0, 0xcc, 0xaa}[atom]
			if choice == hasNegation {
				rows = ^rows
			}
			c.rows &= rows
			c.mask |= literalBit(atom, choice)
			c.wider[atom] = uint8(index + (lacksAtom-choice)*weight)
		}
	}
	for row := range 8 {
		c.bytes |= uint64(c.rows>>row&1) << (8 * row)
	}
	return c
}
