package display

import (
	"math/big"

	"dyadic/algebra/boolean"
	"dyadic/internal/view"
)

// A level is what an output is on one row.
type level uint8

const (
	off level = iota
	on
	free // a don't-care
)

var levelTexts = [...]string{off: "0", on: "1", free: "–"}

func levelOf(truth bool) level {
	if truth {
		return on
	}
	return off
}

// levels evaluates an output on n rows of its truth table, from a row on. A
// don't-care wins over the function.
func (c *composer) levels(o view.Output, atoms []boolean.Atom, from *big.Int, n int) []level {
	levels := make([]level, n)
	for i, truth := range c.truths(o.Function, atoms, from, n) {
		levels[i] = levelOf(truth)
	}
	if o.DontCare != nil {
		for i, truth := range c.truths(o.DontCare, atoms, from, n) {
			if truth {
				levels[i] = free
			}
		}
	}
	return levels
}

// truths evaluates 64 rows at a time. The first atom is the highest bit.
func (c *composer) truths(v boolean.Value, atoms []boolean.Atom, from *big.Int, n int) []bool {
	f, truths, row := v.Formula(c.b), make([]bool, n), new(big.Int).Set(from)
	for first := 0; first < n; first += 64 {
		chunk, inputs := truths[first:min(first+64, n)], make([]uint64, len(atoms))
		for i := range chunk {
			c.b.Tick()
			for k := range inputs {
				inputs[k] |= uint64(row.Bit(len(atoms)-1-k)) << i
			}
			row.Add(row, big.NewInt(1))
		}
		byAtom := make(map[boolean.Atom]uint64, len(atoms))
		for k, a := range atoms {
			byAtom[a] = inputs[k]
		}
		word := boolean.Fold(c.b, f, func(g *boolean.Formula, args []uint64) uint64 { return bitwise(g, args, byAtom) })
		for i := range chunk {
			chunk[i] = word>>i&1 == 1
		}
	}
	return truths
}

func bitwise(f *boolean.Formula, args []uint64, inputs map[boolean.Atom]uint64) uint64 {
	var all, some, odd uint64 = ^uint64(0), 0, 0
	for _, arg := range args {
		all, some, odd = all&arg, some|arg, odd^arg
	}
	switch f.Op() {
	case boolean.OpAtom:
		return inputs[f.Atom()]
	case boolean.OpTrue, boolean.OpAnd:
		return all
	case boolean.OpXor:
		return odd
	case boolean.OpNot, boolean.OpIff:
		return ^odd
	case boolean.OpImplies:
		return ^args[0] | args[1]
	case boolean.OpIte:
		return args[0]&args[1] | ^args[0]&args[2]
	default:
		return some
	}
}

// shownColumns returns the indices of the columns of n that are shown, with -1
// for those left out between.
func (c *composer) shownColumns(n, limit int) []int {
	s := c.span(big.NewInt(int64(n)), limit)
	shown := identity(s.head)
	if s.omitted.Sign() > 0 {
		shown = append(shown, -1)
	}
	for i := n - s.tail; i < n; i++ {
		shown = append(shown, i)
	}
	return shown
}

// addColumns adds the columns that are shown, with a line before them.
func (t *table) addColumns(shown []int, head func(i int) phrase) {
	first := len(t.columns)
	for _, i := range shown {
		if i < 0 {
			t.column(words("…"), centre)
		} else {
			t.column(head(i), centre)
		}
	}
	t.rule(first)
}

// appendCells adds a cell for each of the columns that are shown.
func appendCells(cells []cell, shown []int, at func(i int) cell) []cell {
	for _, i := range shown {
		if i < 0 {
			cells = append(cells, cell{words("…"), faint})
		} else {
			cells = append(cells, at(i))
		}
	}
	return cells
}

func (l level) cell() cell {
	return cell{words(levelTexts[l]), [...]tone{off: normal, on: strong, free: faint}[l]}
}

func (c *composer) truthPage(v view.Truth) page {
	rows := new(big.Int).Lsh(big.NewInt(1), uint(len(v.Atoms)))
	inputs, outputs, t := c.shownColumns(len(v.Atoms), c.columns), c.shownColumns(len(v.Outputs), c.columns), &table{}
	t.addColumns(inputs, func(i int) phrase { return c.inline(v.Atoms[i]) })
	t.addColumns(outputs, func(i int) phrase { return c.outputName(v.Outputs[i]) })
	add := func(from *big.Int, n int) {
		levels := map[int][]level{}
		for _, i := range outputs {
			if i >= 0 {
				levels[i] = c.levels(v.Outputs[i], v.Atoms, from, n)
			}
		}
		for r := range n {
			row := new(big.Int).Add(from, big.NewInt(int64(r)))
			cells := appendCells(nil, inputs, func(i int) cell { return bit(row.Bit(len(v.Atoms)-1-i) == 1) })
			t.add(appendCells(cells, outputs, func(i int) cell { return levels[i][r].cell() })...)
		}
	}
	c.fillBig(t, rows, 2*c.rows, "row", add)
	return told(objectPage(titled("Truth table", count(len(v.Atoms), "atom"), bigCount(rows, "row")), t))
}

func (c *composer) outputName(o view.Output) phrase {
	if o.Name != "" {
		return c.write(c.label, func(p *pen) { p.name(o.Name) })
	}
	return c.write(c.cell/2, func(p *pen) { p.value(o.Function) })
}
