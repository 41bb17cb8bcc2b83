package circuit

import (
	"fmt"
	"slices"
)

// This file records the steps of a reduction.

// maxPictured bounds the circuits of which a trace keeps a copy for each step.
const maxPictured = 200

func picture(c *Circuit) any {
	if c.Len() > maxPictured {
		return nil
	}
	return c
}

// record adds a step to the trace, with the circuit as it now stands.
func (r *reduction) record(words string, changed ...*node) {
	if r.stage == nil {
		return
	}
	if len(r.nodes) > maxPictured {
		r.stage.Step(words, nil)
		return
	}
	r.stage.Step(words, r.snapshot(changed))
}

func (r *reduction) snapshot(changed []*node) *Circuit {
	index, vertices := make([]int, len(r.nodes)), []Vertex{{}}
	for v, n := range r.nodes {
		if v > 0 && !n.removed {
			index[v], vertices = len(vertices), append(vertices, Vertex{})
		}
	}
	var marks []Edge
	for v, n := range r.nodes {
		edges := slices.DeleteFunc(append(appendIndexed(nil, n.edges), n.pending...), func(e Edge) bool { return e.Digit == 0 })
		if edges = appendRenumbered(nil, edges, index); len(edges) == 0 {
			edges = []Edge{{0, 1}}
		}
		if v == 0 {
			marks = edges
		} else if !n.removed {
			vertices[index[v]].Edges = edges
		}
	}
	c := &Circuit{base: r.base}
	number, _ := (&draft{b: r.b, vertices: vertices}).sortInto(c)
	c.marks = appendRenumbered(nil, marks, number)
	slices.SortFunc(c.marks, byTarget)
	for _, n := range changed {
		if n != nil {
			c.changed = append(c.changed, number[index[n.index]])
		}
	}
	slices.Sort(c.changed)
	return c
}

func (r *reduction) doubling(auxiliary bool) string {
	if r.stage == nil {
		return ""
	}
	words := "two vertices are equal, and a sum has both: one is doubled"
	if r.base != 2 {
		words = fmt.Sprintf("two vertices are equal, and their digits in a sum carry: one is multiplied by %d", r.base)
	}
	if auxiliary {
		words += ", which needs a new vertex"
	}
	return words
}
