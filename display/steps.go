package display

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"dyadic/algebra/circuit"
	"dyadic/algebra/firstorder"
	"dyadic/algebra/source"
	"dyadic/algebra/trace"
	"dyadic/internal/value"
	"dyadic/internal/view"
)

// explanationPage shows the steps, then the result.
func (c *composer) explanationPage(e value.Explanation) page {
	_, c.copies = view.Of(e).(*firstorder.Refutation)
	p := c.tracePage(e.Trace)
	if c.copies {
		e.Result = value.Plain(e.Result) // the steps have shown the proof
	}
	result := c.page(e.Result)
	if result.blocks == nil {
		result = formulaPage(c.formula(e.Result))
	}
	head := titled("Result")
	if own, ok := result.blocks[0].(*caption); ok {
		head, result.blocks = &caption{slices.Concat(words("Result: "), own.title), own.facts}, result.blocks[1:]
	}
	p.blocks = append(p.blocks, sketch{fold{head, result.blocks, true}})
	p.paper = append(p.paper, fold{titled("Result"), result.paper, true})
	return p
}

// A sketch is a block that plain text leaves out.
type sketch struct{ block }

func (sketch) lines() []string { return nil }

// tracePage has a fold for each stage. Stages are open until they fill about
// two screens, and a long one is closed from the start.
func (c *composer) tracePage(t *trace.Trace) page {
	room := 2 * c.rows
	head := titled(clipped(t.Title, c.line))
	if len(t.Stages) > 1 {
		head.facts = []string{count(len(t.Stages), "stage")}
	}
	blocks := []block{head}
	shown := c.shownColumns(len(t.Stages), c.rows)
	for _, i := range shown {
		if i < 0 {
			blocks = append(blocks, note("… "+count(len(t.Stages)-len(shown)+1, "stage")+" …"))
			continue
		}
		f := c.stage(t.Stages[i])
		if n := len(t.Stages[i].Rows); n <= min(room, c.rows) {
			f.open, room = true, room-n
		}
		if t.Stages[i].Title == "" {
			blocks = append(blocks, f.blocks...)
		} else {
			blocks = append(blocks, f)
		}
	}
	return page{blocks: blocks, paper: slices.Clone(blocks), told: true}
}

func (c *composer) stage(s *trace.Stage) fold {
	f := fold{summary: titled(clipped(s.Title, c.line))}
	if steps := len(s.Rows) + s.Omitted; steps != 1 {
		f.summary.facts = []string{count(steps, "step")}
	}
	switch {
	case len(s.Rows) == 0:
	case slices.ContainsFunc(s.Rows, func(cells []any) bool { return slices.ContainsFunc(cells, isFigure) }):
		f.blocks = []block{c.figures(s)}
	default:
		f.blocks = []block{c.stageTable(s)}
	}
	return f
}

// eachStep calls step for the first and last steps of s, and skip for the
// number of those between, which the trace may have dropped already.
func (c *composer) eachStep(s *trace.Stage, limit int, step func(cells []any), skip func(n int)) {
	part := c.span(big.NewInt(int64(len(s.Rows))), limit)
	head, tail := part.head, part.tail
	if s.Omitted > 0 {
		c.cut()
		head, tail = min(head, s.Cut), min(max(tail, head-s.Cut), len(s.Rows)-s.Cut)
	}
	for _, cells := range s.Rows[:head] {
		step(cells)
	}
	if n := len(s.Rows) + s.Omitted - head - tail; n > 0 {
		skip(n)
	}
	for _, cells := range s.Rows[len(s.Rows)-tail:] {
		step(cells)
	}
}

func (c *composer) stageTable(s *trace.Stage) *table {
	t := &table{}
	for i, name := range s.Columns {
		t.column(words(clipped(name, c.cell)), stepAlignment(s, i))
	}
	c.eachStep(s, 2*c.rows, func(cells []any) {
		row := make([]cell, len(t.columns))
		for i, x := range cells[:min(len(cells), len(row))] {
			row[i].content = c.write(c.cell, func(p *pen) { p.step(x) })
		}
		t.add(row...)
	}, func(n int) { t.skip(big.NewInt(int64(n)), "step") })
	return t
}

func stepAlignment(s *trace.Stage, column int) alignment {
	for _, cells := range s.Rows {
		if column < len(cells) && cells[column] != nil {
			if _, ok := cells[column].(int); !ok {
				return left
			}
		}
	}
	return right
}

func isFigure(x any) bool {
	_, ok := x.(*circuit.Circuit)
	return ok
}

// figures shows each step as its pictures, under its number and its other cells.
func (c *composer) figures(s *trace.Stage) gallery {
	var g gallery
	number := 0
	c.eachStep(s, max(c.pictures*2/3, 4), func(cells []any) {
		number++
		line, pictures := phrase{}, figure(nil)
		if len(s.Rows) > 1 {
			line = words(strconv.Itoa(number) + ".")
		}
		for i, x := range cells[:min(len(cells), len(s.Columns))] {
			if k, ok := x.(*circuit.Circuit); ok {
				pictures = append(pictures, c.content(k).content)
			} else if x != nil {
				line = slices.Concat(line, words(" "), c.write(c.cell, func(p *pen) { p.labelled(s.Columns[i], x) }))
			}
		}
		g = append(g, append(figure{small{line}}, pictures...))
	}, func(n int) { g, number = append(g, figure{note("… " + count(n, "step") + " …")}), number+n })
	return g
}

// labelled writes a cell away from its column. Words speak for themselves.
func (p *pen) labelled(column string, x any) {
	if _, ok := x.(string); !ok && column != "" {
		p.put(prose, column+" ")
	}
	p.step(x)
}

// step writes a cell of a trace. The parts of a list are set off by commas,
// except beside words, with which they make a sentence.
func (p *pen) step(x any) {
	switch x := x.(type) {
	case nil:
	case string:
		p.put(prose, x)
	case int:
		p.put(prose, strconv.Itoa(x))
	case source.Printer:
		p.value(x)
	case []any:
		p.each(len(x), token{}, func(i int) {
			if i > 0 {
				p.between(x[i-1], x[i])
			}
			p.step(x[i])
		})
	default:
		p.put(prose, fmt.Sprint(x))
	}
}

func (p *pen) between(before, after any) {
	_, wordsBefore := before.(string)
	_, wordsAfter := after.(string)
	if wordsBefore == wordsAfter {
		p.put(prose, ", ")
	} else {
		p.put(prose, " ")
	}
}
