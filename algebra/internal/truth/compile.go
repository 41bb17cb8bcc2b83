package truth

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
)

// A Program computes the truth table of one value. Compiling takes time linear
// in the value, so a caller can ask for the [Program.Cost] before it commits.
type Program struct {
	atoms     int
	steps     []step // the last one gives the result
	negated   bool   // of the result
	registers int
}

// A step is the disjunction or the sum of its cubes and operands, or an
// if-then-else of three operands.
type step struct {
	op       boolean.Op
	cubes    []cube
	args     []operand
	register int
	listed   bool // the cubes are the components of a form, and so distinct
}

// A cube is true in the rows r with r&care == value.
type cube struct{ care, value uint32 }

// An operand is a cube or the result of a step, perhaps negated.
type operand struct {
	step    int32 // isCube for a cube
	negated bool
	cube    cube
}

const isCube = -1

// manyCubes is the number of cubes in a step above which repeats are looked for.
const manyCubes = 32

// maxListed is the most components of an implicit form that are worth listing.
const maxListed = 1 << 22

// Compile prepares the table of v over atoms, which are as for [Of].
func Compile(b *budget.Budget, v boolean.Value, atoms []boolean.Atom) *Program {
	if len(atoms) > MaxAtoms {
		budget.Refuse("a truth table of %d atoms is too large; the most is %d", len(atoms), MaxAtoms)
	}
	bit := make(map[boolean.Atom]uint32, len(atoms))
	for i, a := range atoms {
		bit[a] = 1 << (len(atoms) - 1 - i)
	}
	p := &Program{atoms: len(atoms)}
	result := p.stored(p.value(b, v, bit))
	p.steps, p.negated = p.steps[:result.step+1], result.negated
	for i, s := range p.steps {
		if len(s.cubes) > manyCubes && !s.listed {
			p.steps[i].cubes = distinct(b, s.cubes, s.op)
		}
	}
	p.allocate(b)
	return p
}

// value compiles v. A listed DNF or CNF goes by its rows, also as an operand.
func (p *Program) value(b *budget.Budget, v boolean.Value, bit map[boolean.Atom]uint32) operand {
	if d, ok := v.(boolean.TwoLevel); ok && d.Len(b).Cmp(big.NewInt(maxListed)) <= 0 {
		return p.twoLevel(b, d, bit)
	}
	root, ok := v.(*boolean.Formula)
	if !ok {
		root = v.Formula(b)
	}
	forms := map[boolean.Value]operand{}
	return boolean.Fold(b, root, func(f *boolean.Formula, args []operand) operand {
		if f.Op() != boolean.OpForm {
			return p.connective(f, args, bit)
		}
		if _, ok := forms[f.Form()]; !ok {
			forms[f.Form()] = p.value(b, f.Form(), bit)
		}
		return forms[f.Form()]
	})
}

func (p *Program) twoLevel(b *budget.Budget, d boolean.TwoLevel, bit map[boolean.Atom]uint32) operand {
	var masks []uint32
	for _, a := range d.Atoms(b) {
		masks = append(masks, bit[a])
	}
	dual := d.Junction() == boolean.CNF
	cubes := make([]cube, 0, d.Len(b).Int64())
	for row := range d.Components(b, new(big.Int)) {
		var c cube
		for _, l := range row {
			c.care |= masks[l.Index()]
			c.value |= masks[l.Index()] & (uint32(l&1) - 1)
		}
		if dual {
			c.value ^= c.care
		}
		cubes = append(cubes, c)
	}
	result := p.emit(step{op: boolean.OpOr, cubes: cubes, listed: true})
	result.negated = dual
	return result
}

func (p *Program) connective(f *boolean.Formula, args []operand, bit map[boolean.Atom]uint32) operand {
	switch f.Op() {
	case boolean.OpAtom:
		mask := bit[f.Atom()]
		return operand{step: isCube, cube: cube{mask, mask}}
	case boolean.OpNot:
		return args[0].not()
	case boolean.OpAnd:
		return p.and(args)
	case boolean.OpOr:
		return p.and(negateAll(args)).not()
	case boolean.OpImplies:
		return p.and([]operand{args[0], args[1].not()}).not()
	case boolean.OpXor:
		return p.gather(boolean.OpXor, args)
	case boolean.OpIff:
		return p.gather(boolean.OpXor, args).not()
	case boolean.OpIte:
		return p.emit(step{op: boolean.OpIte, args: []operand{p.stored(args[0]), p.stored(args[1]), p.stored(args[2])}})
	}
	return operand{step: isCube, negated: f.Op() == boolean.OpFalse}
}

// not keeps a literal a plain cube.
func (o operand) not() operand {
	if o.step == isCube && bits.OnesCount32(o.cube.care) == 1 {
		o.cube.value ^= o.cube.care
	} else {
		o.negated = !o.negated
	}
	return o
}

func (o operand) plainCube() bool { return o.step == isCube && !o.negated }

func negateAll(args []operand) []operand {
	for i, arg := range args {
		args[i] = arg.not()
	}
	return args
}

func (p *Program) and(args []operand) operand {
	if slices.ContainsFunc(args, func(o operand) bool { return !o.plainCube() }) {
		return p.gather(boolean.OpOr, negateAll(args)).not()
	}
	var c cube
	for _, arg := range args {
		if (c.value^arg.cube.value)&c.care&arg.cube.care != 0 {
			return operand{step: isCube, negated: true}
		}
		c = cube{c.care | arg.cube.care, c.value | arg.cube.value}
	}
	return operand{step: isCube, cube: c}
}

// gather emits a disjunction or a sum.
func (p *Program) gather(op boolean.Op, args []operand) operand {
	s := step{op: op}
	for _, arg := range args {
		if arg.plainCube() {
			s.cubes = append(s.cubes, arg.cube)
		} else {
			s.args = append(s.args, p.stored(arg))
		}
	}
	return p.emit(s)
}

// distinct drops the repeats among cubes; in a sum they cancel in pairs.
func distinct(b *budget.Budget, cubes []cube, op boolean.Op) []cube {
	slices.SortFunc(cubes, func(c, d cube) int {
		b.Tick()
		return cmp.Or(cmp.Compare(c.care, d.care), cmp.Compare(c.value, d.value))
	})
	kept := cubes[:0]
	for _, c := range cubes {
		if len(kept) == 0 || kept[len(kept)-1] != c {
			kept = append(kept, c)
		} else if op == boolean.OpXor {
			kept = kept[:len(kept)-1]
		}
	}
	return kept
}

// stored returns o as the result of a step.
func (p *Program) stored(o operand) operand {
	if o.step != isCube {
		return o
	}
	result := p.emit(step{op: boolean.OpOr, cubes: []cube{o.cube}})
	result.negated = o.negated
	return result
}

func (p *Program) emit(s step) operand {
	p.steps = append(p.steps, s)
	return operand{step: int32(len(p.steps) - 1)}
}

// allocate gives each step a register that is free from then until its last
// use. It goes backwards, so the result is in register 0.
func (p *Program) allocate(b *budget.Budget) {
	var free []int
	p.registers = 1
	assigned := make([]bool, len(p.steps))
	for i, s := range slices.Backward(p.steps) {
		for _, arg := range s.args {
			b.Tick()
			if assigned[arg.step] {
				continue
			}
			if len(free) == 0 {
				free = append(free, p.registers)
				p.registers++
			}
			assigned[arg.step] = true
			p.steps[arg.step].register, free = free[len(free)-1], free[:len(free)-1]
		}
		free = append(free, p.steps[i].register)
	}
}
