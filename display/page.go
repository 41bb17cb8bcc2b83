package display

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"dyadic/algebra/baumslag"
	"dyadic/algebra/boolean"
	"dyadic/algebra/circuit"
	"dyadic/algebra/firstorder"
	"dyadic/algebra/format"
	"dyadic/algebra/poly"
	"dyadic/algebra/powerterm"
	"dyadic/algebra/source"
	"dyadic/internal/value"
	"dyadic/internal/view"
)

// views are the names that [Options.As] takes.
var views = []string{"text", "latex", "formula", "table", "truth", "kmap", "chart", "graph"}

// view composes the display of v that has that name, or its own for "".
func (c *composer) view(v source.Printer, as string) (page, error) {
	switch as {
	case "":
		return c.page(v), nil
	case "text":
		return page{}, nil
	case "latex":
		if p := c.page(v); p.paper != nil {
			return p, nil
		}
		fallthrough
	case "formula":
		return c.mathPage(v), nil
	case "table":
		return c.tablePage(v)
	case "truth":
		t, err := view.NewTruth(c.b, v)
		if err != nil {
			return page{}, err
		}
		return c.truthPage(t), nil
	case "kmap", "chart":
		return c.coverView(v, as)
	case "graph":
		return c.graphPage(v)
	}
	return page{}, fmt.Errorf(`there is no view %s; as takes "%s"`, source.Quote(clipped(as, 40)), strings.Join(views, `", "`))
}

// paperPage is what LaTeX gives. It composes nothing that LaTeX would not show,
// since that might be refused for its size.
func (c *composer) paperPage(v source.Printer) (page, error) {
	if as, ok := view.Of(v).(view.Named); ok && as != "text" && as != "latex" {
		return c.view(v.(value.Shown).Value, string(as))
	} else if ok {
		v = v.(value.Shown).Value
	}
	switch v.(type) {
	case boolean.Value, circuit.Int, *circuit.Term:
		return c.mathPage(v), nil
	}
	return c.view(v, "latex")
}

// page composes the value's own display.
func (c *composer) page(v source.Printer) page {
	switch v := v.(type) {
	case value.Explanation:
		return c.explanationPage(v)
	case value.Shown:
		return c.shownPage(v)
	case value.None:
		if v.Why != "" {
			return page{blocks: []block{titled("none", clipped(v.Why, c.line))}, paper: []block{words(clipped("none: "+v.Why, c.line))}}
		}
	}
	if isSimple(v) {
		return page{}
	}
	switch v := v.(type) {
	case value.List:
		return c.listPage(v)
	case *value.Map:
		return c.mapPage(v)
	case boolean.TwoLevel:
		return c.twoLevelPage(v)
	case circuit.Int:
		return c.integerPage(v)
	case *circuit.Circuit, *circuit.Term:
		return c.circuitPage(v)
	case *baumslag.Element:
		return c.elementPage(v)
	case *poly.Poly:
		return c.polynomialPage(v)
	case *powerterm.Poly:
		return c.powerTermPage(v)
	case *powerterm.Product:
		return c.productPage(v)
	case boolean.Value, value.Equation:
		return c.mathPage(v)
	}
	return page{}
}

func (c *composer) shownPage(v value.Shown) page {
	switch w := v.View.(type) {
	case view.Truth:
		return c.truthPage(w)
	case view.Karnaugh:
		return c.karnaughPage(w)
	case view.Basis:
		return c.basisPage(w)
	case *format.Table:
		return c.loadedPage(w)
	case *firstorder.Refutation:
		return c.refutationPage(w)
	case view.Verbatim:
		text, _ := v.Value.(value.String)
		return page{blocks: []block{listing(clipped(string(text), c.text))}}
	}
	return c.page(v.Value)
}

// mathPage shows v as a formula, and says so if it is cut.
func (c *composer) mathPage(v source.Printer) page {
	math := c.formula(v)
	p := formulaPage(math)
	if math.isCut() {
		p.blocks = append(p.blocks, note("Cut here: show(…, rows=1000) gives more, and print gives it all."))
	}
	return p
}

// tablePage shows v as a table, and gives LaTeX that table too.
func (c *composer) tablePage(v source.Printer) (page, error) {
	if view.Of(v) != nil {
		return c.page(v), nil
	}
	switch v := value.Plain(v).(type) {
	case boolean.TwoLevel:
		return told(c.componentPage(v)), nil
	case value.List:
		return told(c.listTable(v)), nil
	case *value.Map:
		return told(c.mapPage(v)), nil
	case boolean.Value:
		return c.view(v, "truth")
	}
	if k := c.circuitOf(v); k != nil {
		return told(objectPage(circuitCaption(k, v), c.evaluate(k).table())), nil
	}
	return page{}, errors.New("a table needs a Boolean value, a circuit, a list or a map")
}

// coverView shows a function as a Karnaugh map or as a chart.
func (c *composer) coverView(v source.Printer, as string) (page, error) {
	f, ok := view.Boolean(v)
	if !ok {
		return page{}, fmt.Errorf("the view %q needs one Boolean value", as)
	}
	if as == "chart" {
		return c.requestedChart(f)
	}
	problem := view.Problem(f)
	k, err := view.NewKarnaugh(c.b, problem, view.Atoms(c.b, problem), f)
	if err != nil {
		return page{}, err
	}
	return c.karnaughPage(k), nil
}

// graph returns the whole graph of v, and its caption.
func (c *composer) graph(v source.Printer) (*digraph, *caption, error) {
	if k := c.circuitOf(v); k != nil {
		return c.evaluate(k).graph(), circuitCaption(k, v), nil
	}
	outputs := view.Outputs(c.b, v)
	if outputs == nil {
		return nil, nil, errors.New("a graph needs an integer, a circuit, a Boolean value, or a list or map of Boolean values")
	}
	_, alone := view.Boolean(v)
	g := c.formulaGraph(outputs, !alone)
	return g, titled("Formula graph", count(len(g.arcs), "vertex"), count(g.edges(), "edge")), nil
}

func (c *composer) graphPage(v source.Printer) (page, error) {
	switch v := value.Plain(v).(type) {
	case circuit.Int, *circuit.Circuit, *circuit.Term:
		return c.circuitPage(v), nil
	}
	g, head, err := c.graph(v)
	if err != nil {
		return page{}, err
	}
	instead := []block{c.formula(v)}
	if c.whole {
		return page{paper: instead}, nil
	}
	p := c.draw(c.abridged(g), head.String())
	p.instead = instead
	return objectPage(head, p), nil
}

// formula sets v on a line of its own, and inline sets it in a cell.
func (c *composer) formula(v source.Printer) phrase {
	return c.write(c.line, func(p *pen) { p.value(v) })
}

func (c *composer) inline(v source.Printer) phrase {
	return c.write(c.cell, func(p *pen) { p.value(v) })
}

// value writes any value. Each level of nesting takes room, which bounds the recursion.
func (p *pen) value(v source.Printer) {
	if p.full {
		return
	}
	switch v := value.Plain(v).(type) {
	case *boolean.Formula:
		p.connectives(v)
	case boolean.Atom:
		p.atom(v)
	case boolean.TwoLevel:
		p.twoLevel(v)
	case *poly.Poly:
		p.monomials(v, new(big.Int))
	case *powerterm.Poly:
		p.powerTerms(v, 0)
	case *powerterm.Product:
		p.product(v)
	case value.Equation:
		p.operand(v.Left, v.Left.Top() >= boolean.OpImplies)
		p.put(infix, "≟")
		p.operand(v.Right, v.Right.Top() >= boolean.OpImplies)
	case value.List:
		p.list(v)
	case *value.Map:
		p.mapping(v)
	case circuit.Int:
		p.integer(v)
	case *circuit.Term:
		p.arithmetic(v)
	case *baumslag.Element:
		p.word(v)
	case value.None:
		p.put(upright, "none")
	default:
		text, _ := source.Clip(p.b, v, 4*(p.room+1))
		p.put(code, text)
	}
}
