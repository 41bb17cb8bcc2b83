package display

import (
	"fmt"
	"slices"
	"strconv"

	"dyadic/algebra/circuit"
	"dyadic/algebra/source"
	"dyadic/internal/value"
)

// mostParts bounds the vertices and edges of a circuit that is drawn. Finding what
// to fold takes about 50 bytes for each.
const mostParts = 5_000_000

// circuitOf returns the circuit of an integer, a term or a raw circuit, or nil.
func (c *composer) circuitOf(v source.Printer) *circuit.Circuit {
	switch v := value.Plain(v).(type) {
	case circuit.Int:
		return v.Circuit(c.b)
	case *circuit.Term:
		return v.Circuit(c.b)
	case *circuit.Circuit:
		return v
	}
	return nil
}

func circuitCaption(k *circuit.Circuit, v source.Printer) *caption {
	head := titled("Power circuit", count(k.Len(), "vertex"), count(k.EdgeCount(), "edge"), count(len(k.Marks()), "mark"))
	if _, ok := value.Plain(v).(circuit.Int); ok {
		head.title = words("Normal power circuit")
	}
	if k.Base() != 2 {
		head.facts = slices.Insert(head.facts, 0, fmt.Sprint("base ", k.Base()))
	}
	return head
}

// circuitPage shows the value or its expression, and the picture.
func (c *composer) circuitPage(v source.Printer) page {
	k := c.circuitOf(v)
	values, head := c.evaluate(k), circuitCaption(k, v)
	p := page{blocks: []block{head}}
	var expression phrase
	if _, raw := v.(*circuit.Circuit); raw {
		expression, p.paper = values.total(), []block{values.table()}
	} else {
		math := c.formula(v)
		if p.paper = []block{math}; math[0] != (token{upright, "value"}) { // value(circuit(…)) says less than the picture
			expression = math.shortened(c.cell)
		}
	}
	if values.improper {
		head.facts = append(head.facts, "not proper")
	}
	if c.whole {
		return p
	}
	title := head.String()
	if expression != nil {
		p.blocks, title = append(p.blocks, expression), expression.String()+": "+title
	}
	if k.Len()+k.EdgeCount() > mostParts {
		p.blocks = append(p.blocks, note("The circuit is too large to draw, even in part."))
		return p
	}
	whole := values.graph()
	g := c.abridged(whole)
	p.blocks = append(p.blocks, c.draw(g, title), circuitKey(v, k.Base(), g != whole))
	return p
}

func circuitKey(v source.Printer, base int64, cut bool) note {
	subject := "A vertex with edges"
	if _, ok := v.(*circuit.Term); ok {
		subject += ", unless it names an operation,"
	}
	key := fmt.Sprintf("%s is %d to the signed sum of their ends. The filled vertices add up to the value.", subject, base)
	if cut {
		key += " Dotted edges meet what is left out; show(…, rows=200) gives more."
	}
	return note(key)
}

// smallPicture draws a raw circuit for a cell or a figure, while pictures are left.
func (c *composer) smallPicture(v source.Printer) *picture {
	k, ok := value.Plain(v).(*circuit.Circuit)
	if !ok || c.pictures <= 0 || k.Len()+k.EdgeCount() > mostParts/automatic.pictures {
		return nil
	}
	c.pictures--
	p := c.draw(c.abridged(c.evaluate(k).graph()), circuitCaption(k, k).String())
	p.zoom, p.instead = 0.8, []block{c.inline(k)}
	return p
}

// graph has the marked vertices filled, with their signs before their values.
func (s *valuation) graph() *digraph {
	k := s.circuit
	s.b.Reserve(k.Len()+k.EdgeCount(), 40)
	g, all := &digraph{arcs: make([][]arc, k.Len())}, make([]arc, 0, k.EdgeCount())
	for v := range g.arcs {
		s.b.Tick()
		first := len(all)
		all = s.appendArcs(all, v)
		g.arcs[v] = joined(all[first:len(all):len(all)])
	}
	changed := map[int]bool{}
	for _, v := range k.Changed() {
		changed[v] = true
	}
	g.marked = func(v int) bool { return k.Mark(v) != 0 }
	g.notable = func(v int) bool { return k.Mark(v) != 0 || changed[v] || k.Operator(v) != "" }
	g.vertex = func(v int) vertex {
		x := vertex{label: s.label(v), changed: changed[v]}
		if k.Unknown(v) != "" {
			x.look = leaf
		}
		if digit := k.Mark(v); digit != 0 {
			x.label, x.look = markLabel(digit, x.label), map[bool]look{true: added, false: taken}[digit > 0]
		}
		return x
	}
	return g
}

func (s *valuation) appendArcs(arcs []arc, v int) []arc {
	op := s.circuit.Operator(v)
	for i, e := range s.circuit.Edges(v) {
		a := arc{to: e.To, label: signed(e.Digit)}
		if e.Digit < 0 {
			a.stroke = dashed
		}
		if roles := operators[op].roles; roles != nil {
			a.label = roles[i]
		}
		arcs = append(arcs, a)
	}
	return arcs
}

// signed writes a digit with its sign, and ±1 as the sign alone.
func signed(digit int64) string {
	switch {
	case digit == 1:
		return "+"
	case digit == -1:
		return "−"
	case digit < 0:
		return "−" + strconv.FormatInt(digit, 10)[1:]
	}
	return "+" + strconv.FormatInt(digit, 10)
}

func markLabel(digit int64, label phrase) phrase {
	sign := signed(digit)
	if label == nil {
		return symbol(sign)
	}
	if digit != 1 && digit != -1 {
		sign += "·"
	} else {
		sign += thinSpace
	}
	return append(symbol(sign), label...)
}

// table lists the vertices, for where a picture cannot go.
func (s *valuation) table() *table {
	k, t := s.circuit, &table{}
	name := func(p *pen, v int) { p.name("v" + strconv.Itoa(v)) }
	t.column(words("vertex"), left)
	t.column(words("edges"), left)
	t.column(words("mark"), centre)
	t.column(words("value"), right)
	t.rule(1)
	s.fill(t, k.Len(), "vertex", func(v int) []cell {
		cells := []cell{{content: s.write(s.cell, func(p *pen) { name(p, v) })}, {}, {}, {content: s.label(v)}}
		if edges := k.Edges(v); len(edges) > 0 {
			cells[1].content = s.write(s.cell, func(p *pen) { p.signedSum(edges, func(w int) { name(p, w) }) })
		}
		if k.Mark(v) != 0 {
			cells[2].content = symbol(signed(k.Mark(v)))
		}
		return cells
	})
	return t
}
