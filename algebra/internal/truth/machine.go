package truth

import (
	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
)

// inWord[care][value] holds the rows of one word in which a cube is true.
var inWord = func() (table [64][64]uint64) {
	for care := range table {
		for row := range 64 {
			table[care][row&care] |= 1 << row
		}
	}
	return table
}()

// A machine runs a program on one block of rows at a time.
type machine struct {
	program   *Program
	registers [][]uint64
}

func newMachine(p *Program, blockWords int) *machine {
	m := &machine{p, make([][]uint64, p.registers)}
	memory := make([]uint64, (p.registers-1)*blockWords)
	for i := 1; i < p.registers; i++ {
		m.registers[i] = memory[(i-1)*blockWords : i*blockWords]
	}
	return m
}

// run fills out with the words of the table from first on.
func (m *machine) run(b *budget.Budget, first uint32, out []uint64) {
	m.registers[0] = out
	for i := range m.program.steps {
		s := &m.program.steps[i]
		to := m.registers[s.register]
		if s.op == boolean.OpIte {
			b.Tick()
			m.ite(to, s.args)
			continue
		}
		clear(to)
		for _, c := range s.cubes {
			b.Tick()
			c.paint(to, first, s.op)
		}
		for _, arg := range s.args {
			b.Tick()
			m.combine(to, arg, s.op)
		}
	}
	if m.program.negated {
		invert(out)
	}
}

// paint adds c to the block that starts at word first.
func (c cube) paint(block []uint64, first uint32, op boolean.Op) {
	care, value, inner := c.care>>wordAtoms, c.value>>wordAtoms, uint32(len(block)-1)
	if (first^value)&care&^inner != 0 {
		return
	}
	rows := inWord[c.care&63][c.value&63]
	absorbed := rows // an or clears these bits before it flips them
	if op == boolean.OpXor {
		absorbed = 0
	}
	free, base := inner&^care, value&inner
	for subset := free; ; subset = (subset - 1) & free {
		block[base|subset] = block[base|subset]&^absorbed ^ rows
		if subset == 0 {
			return
		}
	}
}

// read returns the words of an operand, and what to add to each.
func (m *machine) read(o operand) (words []uint64, flip uint64) {
	if o.negated {
		flip = ^flip
	}
	return m.registers[m.program.steps[o.step].register], flip
}

func (m *machine) combine(to []uint64, arg operand, op boolean.Op) {
	from, flip := m.read(arg)
	from = from[:len(to)]
	if op == boolean.OpXor {
		for i := range to {
			to[i] ^= from[i] ^ flip
		}
		return
	}
	for i := range to {
		to[i] |= from[i] ^ flip
	}
}

func (m *machine) ite(to []uint64, args []operand) {
	c, flipC := m.read(args[0])
	t, flipT := m.read(args[1])
	e, flipE := m.read(args[2])
	for i := range to {
		condition := c[i] ^ flipC
		to[i] = condition&(t[i]^flipT) | (e[i]^flipE)&^condition
	}
}

func invert(words []uint64) {
	for i := range words {
		words[i] = ^words[i]
	}
}
