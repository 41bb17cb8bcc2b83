package dd

import (
	"cmp"
	"slices"

	"dyadic/algebra/boolean"
)

// hubUses is how many times more often than the median atom a hub is used.
const hubUses = 4

// An orderer lists the atoms of a netlist from the bottom up. It visits the
// deepest input of a gate first, so that each gate adds nodes only above those of
// its inputs, and puts a new atom next to one that it shares a gate with.
type orderer struct {
	n *netlist
	// The list is linked through gates, from gate 0 and back to it.
	above    []int32
	top      int32
	attached []int32 // the last atom put next to an atom; 0 while it has no place
}

// order returns the atoms in use from the top down.
func (n *netlist) order() []boolean.Atom {
	o := &orderer{n: n, above: make([]int32, len(n.gates)), attached: make([]int32, len(n.gates))}
	o.visit()
	list := make([]*gate, 0, len(n.atoms))
	for i := o.above[0]; i != 0; i = o.above[i] {
		list = append(list, &n.gates[i])
	}
	slices.Reverse(list)
	if len(n.diagrams) == 0 {
		n.raiseHubs(list)
	}
	atoms := make([]boolean.Atom, len(list))
	for i, g := range list {
		atoms[i] = n.atoms[g.index]
	}
	return atoms
}

// raiseHubs moves the atoms that are used far more than most, such as the select
// lines of a multiplexer, to the top.
func (n *netlist) raiseHubs(list []*gate) {
	if len(list) == 0 {
		return
	}
	uses := make([]int32, len(list))
	for i, g := range list {
		uses[i] = g.uses
	}
	slices.Sort(uses)
	usual := hubUses * uses[len(uses)/2]
	if uses[len(uses)-1] > usual {
		slices.SortStableFunc(list, func(g, h *gate) int {
			n.b.Tick()
			return cmp.Compare(max(h.uses, usual), max(g.uses, usual))
		})
	}
}

func (o *orderer) visit() {
	n := o.n
	seen := make([]bool, len(n.gates))
	// A negative item stands for the atoms among the inputs of a gate.
	var stack []int
	push := func(inputs []wire) {
		first := len(stack)
		for _, w := range inputs {
			if n.gates[w.gate()].height > 0 {
				stack = append(stack, w.gate())
			}
		}
		slices.SortStableFunc(stack[first:], func(i, j int) int {
			n.b.Tick()
			return cmp.Compare(n.gates[i].height, n.gates[j].height)
		})
	}
	for push(n.roots); len(stack) > 0; {
		n.b.Tick()
		i := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if i < 0 {
			g := &n.gates[-i]
			o.place(g.inputs, g.height == 1 || g.op == boolean.OpForm)
		} else if !seen[i] {
			seen[i] = true
			stack = append(stack, -i)
			push(n.gates[i].inputs)
		}
	}
	o.place(n.roots, false)
}

// place gives a place to the atoms among inputs that have none: at the top, or,
// if they belong together, next to one that has.
func (o *orderer) place(inputs []wire, together bool) {
	anchor := 0
	if together {
		for _, w := range inputs {
			if o.attached[w.gate()] != 0 {
				anchor = w.gate()
			}
		}
	}
	for _, w := range slices.Backward(inputs) {
		i := int32(w.gate())
		switch {
		case o.n.gates[i].op != boolean.OpAtom:
		case o.attached[i] != 0:
			if together {
				anchor = int(i)
			}
		case anchor != 0:
			o.insert(i, o.attached[anchor])
			o.attached[anchor] = i
		default:
			o.insert(i, o.top)
		}
	}
}

func (o *orderer) insert(i, below int32) {
	o.above[i], o.above[below], o.attached[i] = o.above[below], i, i
	if below == o.top {
		o.top = i
	}
}
