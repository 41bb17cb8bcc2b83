package display

import (
	"encoding/binary"
	"slices"
	"strconv"

	"dyadic/algebra/boolean"
	"dyadic/internal/view"
)

// operandRoles label the arcs of the connectives whose operands are not alike.
var operandRoles = map[boolean.Op][]string{
	boolean.OpImplies: {"if", "then"},
	boolean.OpIte:     {"if", "then", "else"},
}

// A sharer numbers the distinct subformulas, operands before their connective.
// Subformulas that are written alike count as one.
type sharer struct {
	nodes    []*boolean.Formula
	operands [][]int
	numbers  map[shape]int
}

type shape struct {
	op       boolean.Op
	atom     boolean.Atom
	operands string
}

func (s *sharer) number(f *boolean.Formula, operands []int) int {
	var packed []byte
	for _, v := range operands {
		packed = binary.AppendUvarint(packed, uint64(v))
	}
	key := shape{f.Op(), f.Atom(), string(packed)}
	if _, ok := s.numbers[key]; !ok {
		s.numbers[key] = len(s.nodes)
		s.nodes, s.operands = append(s.nodes, f), append(s.operands, slices.Clone(operands))
	}
	return s.numbers[key]
}

// flatten lets a connective take over the operands of a like one that only it
// uses, as the text does: a & b & c is one conjunction. What is taken over is
// left without a node.
func (c *composer) flatten(s *sharer) {
	uses := make([]int, len(s.nodes))
	for _, operands := range s.operands {
		for _, v := range operands {
			uses[v]++
		}
	}
	for v, f := range slices.Backward(s.nodes) {
		if f == nil || f.Op() < boolean.OpAnd || f.Op() > boolean.OpOr {
			continue
		}
		stack := s.operands[v]
		for s.operands[v] = nil; len(stack) > 0; {
			c.b.Tick()
			w := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; uses[w] == 1 && s.nodes[w].Op() == f.Op() {
				stack, s.nodes[w] = append(stack, s.operands[w]...), nil
			} else {
				s.operands[v] = append(s.operands[v], w)
			}
		}
	}
}

// formulaGraph has a vertex for each distinct subformula of the functions, and
// one for the name or index of each if they are to be told apart.
func (c *composer) formulaGraph(functions []view.Output, named bool) *digraph {
	s := sharer{numbers: map[shape]int{}}
	titles := map[int]int{}
	for i, f := range functions {
		root := boolean.Fold(c.b, boolean.Spelled(c.b, f.Function), s.number)
		if named {
			titles[len(s.nodes)] = i
			s.nodes, s.operands = append(s.nodes, boolean.Const(true)), append(s.operands, []int{root})
		}
	}
	c.flatten(&s)
	g, index, kept := &digraph{}, make([]int, len(s.nodes)), []int(nil)
	for v, f := range s.nodes {
		if c.b.Tick(); f != nil {
			index[v], kept = len(kept), append(kept, v)
			g.arcs = append(g.arcs, operandArcs(f.Op(), s.operands[v], index))
		}
	}
	g.vertex = func(v int) vertex {
		if i, ok := titles[kept[v]]; ok && functions[i].Name != "" {
			return vertex{label: c.outputName(functions[i]), look: added}
		} else if ok {
			return vertex{label: symbol("[" + strconv.Itoa(i) + "]"), look: added}
		}
		return c.connectiveVertex(s.nodes[kept[v]])
	}
	return g
}

func operandArcs(op boolean.Op, operands, index []int) []arc {
	arcs := make([]arc, len(operands))
	for i, v := range operands {
		arcs[i].to = index[v]
		if roles := operandRoles[op]; roles != nil {
			arcs[i].label = roles[i]
		}
	}
	return joined(arcs)
}

func (c *composer) connectiveVertex(f *boolean.Formula) vertex {
	if len(f.Args()) == 0 {
		return vertex{label: c.write(c.label, func(p *pen) { p.connectives(f) }), look: leaf}
	}
	return vertex{label: symbol(signs[f.Op()])}
}
