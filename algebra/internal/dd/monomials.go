package dd

import (
	"math/big"
	"math/bits"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/source"
)

// Polynomial freezes a ZDD of monomials, with the order that it has now, as a
// value that poly.Of takes over in constant time.
func (m *Manager) Polynomial(z Node) boolean.Value { return &bare{Store(m.Freeze(z, Monomials, nil))} }

// A bare value is a diagram on its way to another package.
type bare struct{ Stored }

func (v *bare) Atoms(*budget.Budget) []boolean.Atom       { return v.diagram.atoms }
func (v *bare) Formula(b *budget.Budget) *boolean.Formula { return v.diagram.Formula(b) }
func (v *bare) Top() boolean.Op                           { return boolean.OpXor }
func (v *bare) Source(w *source.Writer)                   { v.Formula(w.Budget()).Source(w) }

// Lone reports whether a ZDD has at most one set.
func (d *Frozen) Lone() bool {
	return !slices.ContainsFunc(d.vertices[2:], func(v vertex) bool { return v.lo != Empty })
}

// CompileANF declares a value and returns the ZDD of its polynomial, worked out
// by sums and products of polynomials. No BDD is made, which matters where that
// is far larger, as it is for a sparse polynomial in many atoms. It tidies.
func (m *Manager) CompileANF(v boolean.Value) Node {
	c := m.compile([]boolean.Value{v}, (*compiler).polynomial)
	return c.summand(c.n.roots[0])
}

// summand returns the polynomial on a wire.
func (c *compiler) summand(w wire) Node { return c.m.SymDiff(c.nodes[w.gate()], Node(w&1)) }

func (c *compiler) polynomial(g *gate) Node {
	m := c.m
	c.buffer = c.buffer[:0]
	for _, w := range g.inputs {
		c.buffer = append(c.buffer, c.summand(w))
	}
	switch args := c.buffer; g.op {
	case boolean.OpAtom:
		return m.Assemble(m.LevelOf(m.Var(c.n.atoms[g.index])), Empty, Unit, Empty)
	case boolean.OpForm:
		d := c.n.diagrams[g.index]
		if d.reading == Monomials {
			return m.Do(func() Node { return m.Load(d) })
		}
		return m.Do(func() Node { return m.ToANF(m.function(d)) })
	case boolean.OpIte:
		return m.Do(func() Node { return m.SymDiff(args[2], m.Product(args[0], m.SymDiff(args[1], args[2]))) }, args...)
	case boolean.OpXor:
		return m.combine(m.SymDiff, Empty, args)
	case boolean.OpAnd:
		return m.combine(m.Product, Unit, args)
	default:
		return Empty
	}
}

// combine is [Manager.Reduce], with a short cut for two operands.
func (m *Manager) combine(op func(y, z Node) Node, unit Node, args []Node) Node {
	if len(args) == 2 {
		return m.Do(func() Node { return op(args[0], args[1]) }, args...)
	}
	return m.Reduce(op, unit, args)
}

// mostCountWords bounds the memory of [Frozen.QuickLen].
const mostCountWords = 1 << 18

// QuickLen is [Frozen.Len] for a ZDD of positive literals. For a small one it adds
// numbers of one fixed width, and spares the census.
func (d *Frozen) QuickLen(b *budget.Budget) *big.Int {
	width := len(d.order)/bits.UintSize + 1
	if len(d.vertices) > mostCountWords/width {
		return d.Len(b)
	}
	counts := make([]big.Word, len(d.vertices)*width)
	of := func(z Node) []big.Word { return counts[int(z)*width:][:width] }
	of(Unit)[0] = 1
	for i, v := range d.vertices[2:] {
		var word, carry uint
		sum, lo, hi := of(Node(i+2)), of(v.lo), of(v.hi)
		for k := range sum {
			word, carry = bits.Add(uint(lo[k]), uint(hi[k]), carry)
			sum[k] = big.Word(word)
		}
	}
	return new(big.Int).SetBits(slices.Clone(of(d.root)))
}

// Masks returns the sets of a ZDD of positive literals, in no order, as bit masks
// of that many words each. The first atom is the highest bit of the first word.
func (d *Frozen) Masks(b *budget.Budget, width int) []uint64 {
	count := int(d.Len(b).Int64())
	b.Reserve(count, 8*width)
	masks, path := make([]uint64, 0, count*width), make([]uint64, width)
	var visit func(z Node)
	visit = func(z Node) {
		for b.Tick(); !z.Terminal(); z = d.vertices[z].lo {
			i := d.vertices[z].lit.Index()
			path[i/64] ^= 1 << (63 - i%64)
			visit(d.vertices[z].hi)
			path[i/64] ^= 1 << (63 - i%64)
		}
		if z == Unit {
			masks = append(masks, path...)
		}
	}
	visit(d.root)
	return masks
}
