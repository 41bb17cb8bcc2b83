package display

import (
	"slices"
	"strconv"

	"dyadic/algebra/boolean"
	"dyadic/algebra/firstorder"
	"dyadic/algebra/format"
	"dyadic/internal/view"
)

// tabulatedInputs is the most inputs for which a loaded table shows its rows.
const tabulatedInputs = 6

// loadedPage shows a PLA or a truth table from a file: a line for each output,
// and the rows if they are few.
func (c *composer) loadedPage(v *format.Table) page {
	t := &table{}
	t.column(words("output"), left)
	t.column(words("cubes"), right)
	t.column(words("don't-care cubes"), right)
	t.column(words("function"), left)
	t.rule(1)
	narrow := *c
	narrow.cell = max(c.cell/2, c.label)
	c.fill(t, len(v.Names), "output", func(i int) []cell {
		name := c.outputName(view.Output{Name: v.Names[i], Function: v.On[i]})
		return []cell{{content: name}, c.cubeCount(v.On[i]), c.cubeCount(v.DontCare[i]), {content: narrow.inline(v.On[i])}}
	})
	head := titled("Logic table", count(len(v.Inputs), "input"), count(len(v.Names), "output"))
	p := objectPage(head, t, small{slices.Concat(words("Inputs: "), c.atomList(c.cell, v.Inputs))})
	if len(v.Inputs) <= tabulatedInputs && len(v.Names) > 0 {
		rows := c.truthPage(view.Truth{Atoms: v.Inputs, Outputs: view.Loaded(v)})
		p.blocks = append(p.blocks, fold{rows.blocks[0].(*caption), rows.paper, len(v.Inputs) <= 4})
		p.paper = rows.paper
	}
	return p
}

func (c *composer) cubeCount(f boolean.Value) cell {
	if d, ok := f.(boolean.TwoLevel); ok {
		return cell{content: words(grouped(d.Len(c.b)))}
	}
	return cell{}
}

// basisPage has a row for each element of the basis, with a term's coordinate.
func (c *composer) basisPage(v view.Basis) page {
	t, head := &table{}, titled("Orthogonal basis", count(len(v.Elements), "element"), count(len(v.Generators), "generator"))
	t.column(nil, right)
	t.column(words("element"), left)
	if v.Coordinates != nil {
		head.title = words("Coordinates in the orthogonal basis")
		t.column(words("coordinate"), centre)
		t.rule(2)
	}
	c.fill(t, len(v.Elements), "element", func(i int) []cell {
		cells := []cell{index(i), {content: c.inline(v.Elements[i])}}
		if v.Coordinates != nil {
			cells = append(cells, levelOf(v.Coordinates[i]).cell())
		}
		return cells
	})
	return objectPage(head, t)
}

// refutationPage is the whole proof: the formula, the pairs that were unified,
// their unifier, and the copies whose product it makes 0.
func (c *composer) refutationPage(r *firstorder.Refutation) page {
	c.copies = true
	blocks := []block{slices.Concat(words("Skolem form: "), c.formula(r.Matrix))}
	if len(r.Connections) > 0 {
		blocks = append(blocks, c.connectionTable(r.Connections))
	}
	if len(r.Substitution) > 0 {
		blocks = append(blocks, slices.Concat(words("Substitution: "), c.write(c.line, func(p *pen) {
			p.each(len(r.Substitution), comma, func(i int) {
				p.atom(r.Substitution[i].Variable)
				p.put(infix, "↦")
				p.atom(r.Substitution[i].Term)
			})
		})))
	}
	copies := &table{}
	copies.column(words("copy"), right)
	copies.column(words("under the substitution"), left)
	wide := c.wide()
	c.fill(copies, len(r.Copies), "copy", func(i int) []cell {
		return []cell{{content: words(strconv.Itoa(i + 1))}, {content: wide.inline(r.Copies[i])}}
	})
	blocks = append(blocks, copies)
	head := titled("Refutation", count(len(r.Copies), "copy"), count(len(r.Connections), "connected pair"))
	return page{blocks: slices.Concat([]block{head}, blocks, []block{note("The conjunction of these copies is false.")}), paper: blocks}
}

func (c *composer) connectionTable(pairs []firstorder.Connection) *table {
	t := &table{}
	for _, name := range []string{"positive", "negative", "unified"} {
		t.column(words(name), left)
	}
	t.rule(2)
	c.fill(t, len(pairs), "pair", func(i int) []cell {
		negative := boolean.Not(boolean.Var(pairs[i].Negative))
		return []cell{{content: c.inline(pairs[i].Positive)}, {content: c.inline(negative)}, {content: c.inline(pairs[i].Unified)}}
	})
	return t
}
