package circuit

import (
	"slices"
	"sync"
	"time"
	"weak"

	"dyadic/algebra/budget"
)

// What a vertex and a summand take, for the budget.
const (
	vertexBytes  = 80
	summandBytes = 16
)

// A vertex is a power of the base. Its value never changes. Only low and small
// may be read without holding a table.
type vertex struct {
	edges sum // the exponent, compact
	label uint64
	// low is the part of the exponent that lies on the table's lowest positions,
	// and small says that this is all of it.
	low   int64
	small bool
	// epoch names the table in which label holds and the edges are interned.
	epoch uint32
	// walk and index belong to the last walk that came by.
	walk  uint32
	index int32
}

// A table interns the vertices of one base: within it, equal vertices are
// identical, and labels give their order.
//
// A table is only a cache. Integers hold their own vertices, and a vertex from
// an earlier table is enrolled in the present one when it is next used. So the
// vertices that no integer needs are freed by dropping the table: when most of
// it may be waste, or when a whole garbage collection passes without its use.
type table struct {
	b     *budget.Budget // of the operation that holds the table
	base  int64
	epoch uint32
	order order
	// powers holds the values of the lowest positions, and span that of the next.
	powers []int64
	span   int64
	tiny   [64]*vertex         // by exponent
	twins  map[*vertex]*vertex // from earlier tables' vertices to their equals here

	// size counts vertices and edges. Of those, enrolled came from earlier
	// tables, and burst is the most that one operation has added.
	size, enrolled, burst int
	walks                 uint32

	merged, compacted sum // scratch of shifted
}

// slack is the size up to which a table is kept whatever it holds.
var slack = 1 << 17

// maxTables bounds how many bases have a table at one time.
const maxTables = 64

var tables = struct {
	sync.Mutex
	byBase map[int64]weak.Pointer[table]
	epochs uint32
}{byBase: map[int64]weak.Pointer[table]{}}

// withTable runs one operation on the table of a base. f must not call it again.
func withTable[T any](b *budget.Budget, base int64, f func(*table) T) T {
	for !tables.TryLock() {
		b.Tick()
		time.Sleep(50 * time.Microsecond)
	}
	defer tables.Unlock()
	t := tables.byBase[base].Value()
	if t == nil || t.size > 2*(t.enrolled+t.burst)+slack {
		t = newTable(base)
	}
	t.b = b
	before := t.size - t.enrolled
	result := f(t)
	t.burst = max(t.burst, t.size-t.enrolled-before)
	return result
}

func newTable(base int64) *table {
	tables.epochs++
	t := &table{base: base, epoch: tables.epochs, span: 1, twins: map[*vertex]*vertex{}}
	for ; t.span <= 1<<62/base; t.span *= base {
		t.powers = append(t.powers, t.span)
	}
	if len(tables.byBase) >= maxTables {
		clear(tables.byBase)
	}
	tables.byBase[base] = weak.Make(t)
	return t
}

func (t *table) find(exponent sum) (place, *vertex) {
	t.b.Tick()
	return t.order.find(func(v *vertex) int { return compareSums(exponent, v.edges) })
}

func (t *table) insert(p place, v *vertex) {
	t.order.insert(p, v)
	v.epoch, v.walk = t.epoch, 0
	t.size += 1 + len(v.edges)
}

// intern returns the vertex with an exponent that is compact and not negative.
// It keeps no reference to the slice.
func (t *table) intern(exponent sum) *vertex {
	p, v := t.find(exponent)
	if v == nil {
		v = newVertex(exponent)
		v.low, v.small = t.lowerPart(exponent)
		t.insert(p, v)
	}
	return v
}

// newVertex makes a link of a chain, the commonest vertex, in one allocation.
func newVertex(edges sum) *vertex {
	if len(edges) != 1 {
		return &vertex{edges: slices.Clone(edges)}
	}
	link := &struct {
		vertex
		edge [1]summand[*vertex]
	}{}
	link.edge[0], link.edges = edges[0], link.edge[:]
	return &link.vertex
}

// lowerCount returns how many summands of x lie on the lowest positions.
func (t *table) lowerCount(x sum) (n int) {
	for n < len(x) && x[n].at.small && x[n].at.low < int64(len(t.powers)) {
		n++
	}
	return n
}

// lowerPart adds up the lowest positions of x, and reports whether they are all.
func (t *table) lowerPart(x sum) (low int64, whole bool) {
	n := t.lowerCount(x)
	for _, s := range x[:n] {
		low += s.digit * t.powers[s.at.low]
	}
	return low, n == len(x)
}

func (t *table) sameUpperPart(u, v *vertex) bool {
	return slices.Equal(u.edges[t.lowerCount(u.edges):], v.edges[t.lowerCount(v.edges):])
}

// power returns the vertex with the exponent e ≥ 0.
func (t *table) power(e int64) *vertex {
	if e >= int64(len(t.tiny)) {
		return t.intern(t.word(e))
	}
	if t.tiny[e] == nil {
		t.tiny[e] = t.intern(t.word(e))
	}
	return t.tiny[e]
}

// word returns the compact sum of n, which is at most 2^62 in magnitude.
func (t *table) word(n int64) sum {
	return t.place(compact(t.b, t.base, wordScale{}, make(numeral, 0, 8), numeral{{0, n}}))
}

// place turns the exponents of a numeral into vertices.
func (t *table) place(digits numeral) sum {
	t.b.Reserve(len(digits), vertexBytes)
	x := make(sum, len(digits))
	for i, s := range digits {
		x[i] = summand[*vertex]{t.power(s.at), s.digit}
	}
	return x
}

// next returns the base times v. Adding 1 to the exponent disturbs only those
// of its lowest digits that lie close together, so this never recurses far.
func (t *table) next(v *vertex) *vertex {
	if v.small {
		return t.power(v.low + 1)
	}
	n := 0
	for reach := int64(2); n < len(v.edges) && v.edges[n].at.small && v.edges[n].at.low <= reach; n++ {
		reach = v.edges[n].at.low + 2
	}
	return t.intern(append(t.add(v.edges[:n], sum{{t.power(0), 1}}, 1), v.edges[n:]...))
}

// adjacent reports whether high is the base times low.
func (t *table) adjacent(low, high *vertex) bool {
	switch high.low - low.low - 1 {
	case 0:
		return low.small && high.small || t.sameUpperPart(low, high)
	case t.span, -t.span:
		return t.next(low) == high
	}
	return false
}

// present returns the vertex of this table that equals v, or nil if v has not
// been enrolled.
func (t *table) present(v *vertex) *vertex {
	if v.epoch == t.epoch {
		return v
	}
	return t.twins[v]
}

// adopt returns x with the vertices of this table. It does not change x.
func (t *table) adopt(x sum) sum {
	if !slices.ContainsFunc(x, func(s summand[*vertex]) bool { return s.at.epoch != t.epoch }) {
		return x
	}
	x = slices.Clone(x)
	for i, s := range x {
		t.enrolBelow(s.at)
		x[i].at = t.present(s.at)
	}
	return x
}

// enrolBelow enrols root and all that it reaches, the lowest first.
func (t *table) enrolBelow(root *vertex) {
	for stack := []*vertex{root}; len(stack) > 0; {
		t.b.Tick()
		v, height := last(stack), len(stack)
		if t.present(v) == nil {
			for _, s := range slices.Backward(v.edges) {
				if t.present(s.at) == nil {
					stack = append(stack, s.at)
				}
			}
			if len(stack) > height {
				continue
			}
			t.enrol(v)
		}
		stack = stack[:height-1]
	}
}

func (t *table) enrol(v *vertex) {
	for i, s := range v.edges {
		v.edges[i].at = t.present(s.at)
	}
	if p, twin := t.find(v.edges); twin != nil {
		t.twins[v] = twin
		t.size += 1 + len(v.edges)
	} else {
		t.insert(p, v)
		t.enrolled += 1 + len(v.edges)
	}
}

// reach lists the vertices that x reaches, in no particular order.
func (t *table) reach(x sum) (found []*vertex) {
	t.walks++
	t.size++ // so that the table is dropped before walks wraps around
	visit := func(edges sum) {
		t.b.Tick()
		for _, s := range edges {
			if s.at.walk != t.walks {
				s.at.walk = t.walks
				found = append(found, s.at)
			}
		}
	}
	visit(x)
	for i := 0; i < len(found); i++ {
		visit(found[i].edges)
	}
	return found
}
