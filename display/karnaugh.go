package display

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"dyadic/algebra/boolean"
	"dyadic/internal/view"
)

// A karnaugh is a map ready to be drawn. The bits of a cell's row in the truth
// table are, from the highest: its grid, its row in the grid and its column.
type karnaugh struct {
	atoms                      []boolean.Atom
	gridBits, rowBits, colBits int
	levels                     []level
	idle                       level // of the cells that no group may have
	groups                     []group
}

// A group is a component of a form: the cells that agree with bits where mask is set.
type group struct {
	mask, bits int
	term       phrase
}

func (g group) has(cell int) bool { return cell&g.mask == g.bits }

func gray(i int) int { return i ^ i>>1 }

func (k *karnaugh) cell(grid, row, col int) int {
	return (grid<<k.rowBits|gray(row))<<k.colBits | gray(col)
}

// grayCode returns the heading of a row or column.
func grayCode(i, bits int) phrase {
	return words(strconv.FormatInt(int64(gray(i)|1<<bits), 2)[1:])
}

func (c *composer) newKarnaugh(v view.Karnaugh) *karnaugh {
	n := len(v.Atoms)
	k := &karnaugh{atoms: v.Atoms, gridBits: max(n-4, 0), rowBits: min(n, 4) / 2, colBits: (min(n, 4) + 1) / 2}
	k.levels = c.levels(v.Output, v.Atoms, new(big.Int), 1<<n)
	k.groups = c.groupsOf(v.Groups, v.Atoms)
	k.idle = levelOf(v.Groups.Junction() == boolean.CNF)
	return k
}

func (c *composer) karnaughPage(v view.Karnaugh) page {
	k := c.newKarnaugh(v)
	kind, _ := formName(v.Groups)
	head := titled("Karnaugh map", count(len(k.atoms), "atom"), kind+" in "+count(len(k.groups), "group"))
	p := c.drawKarnaugh(k, head.String())
	p.instead = c.karnaughTables(k)
	return told(objectPage(head, p))
}

// groupsOf returns the cells on which each conjunction is true, or each clause false.
func (c *composer) groupsOf(form boolean.TwoLevel, atoms []boolean.Atom) []group {
	var groups []group
	own := form.Atoms(c.b)
	for lits := range form.Components(c.b, new(big.Int)) {
		g := group{term: c.write(c.cell, func(p *pen) { p.component(form.Junction(), own, lits) })}
		for _, l := range lits {
			bit := 1 << (len(atoms) - 1 - slices.Index(atoms, own[l.Index()]))
			if g.mask |= bit; l.Negated() == (form.Junction() == boolean.CNF) {
				g.bits |= bit
			}
		}
		groups = append(groups, g)
	}
	return groups
}

// axes names the atoms of the rows and of the columns.
func (c *composer) axes(k *karnaugh) (rows, cols phrase) {
	inGrid := k.atoms[k.gridBits:]
	return c.atomList(2*c.label, inGrid[:k.rowBits]), c.atomList(2*c.label, inGrid[k.rowBits:])
}

// gridName gives the values that the first atoms have in one grid.
func (c *composer) gridName(k *karnaugh, grid int) phrase {
	return c.write(2*c.label, func(p *pen) {
		p.each(k.gridBits, comma, func(i int) {
			p.atom(k.atoms[i])
			p.put(infix, "=")
			p.put(upright, strconv.Itoa(grid>>(k.gridBits-1-i)&1))
		})
	})
}

// karnaughTables is the map without a picture: a cell has the numbers of its
// groups as a subscript.
func (c *composer) karnaughTables(k *karnaugh) []block {
	var blocks []block
	for grid := range 1 << k.gridBits {
		if k.gridBits > 0 {
			blocks = append(blocks, c.gridName(k, grid))
		}
		blocks = append(blocks, c.gridTable(k, grid))
	}
	for i, g := range k.groups {
		blocks = append(blocks, append(words(fmt.Sprintf("(%d) ", i+1)), g.term...))
	}
	return blocks
}

func (c *composer) gridTable(k *karnaugh, grid int) *table {
	rows, cols := c.axes(k)
	t := &table{}
	t.column(slices.Concat(rows, words(` \ `), cols), right)
	t.addColumns(identity(1<<k.colBits), func(col int) phrase { return grayCode(col, k.colBits) })
	for row := range 1 << k.rowBits {
		t.add(appendCells([]cell{{content: grayCode(row, k.rowBits)}}, identity(1<<k.colBits), func(col int) cell {
			return cell{content: c.groupedCell(k, k.cell(grid, row, col))}
		})...)
	}
	return t
}

func (c *composer) groupedCell(k *karnaugh, at int) phrase {
	numbers := slices.DeleteFunc(identity(len(k.groups)), func(i int) bool { return !k.groups[i].has(at) })
	return c.write(c.line, func(p *pen) {
		if p.put(upright, levelTexts[k.levels[at]]); len(numbers) > 0 {
			p.sub(func() {
				p.enclosed("(", ")", func() {
					p.each(len(numbers), token{upright, ","}, func(i int) { p.put(upright, strconv.Itoa(numbers[i]+1)) })
				})
			})
		}
	})
}
