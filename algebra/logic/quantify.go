package logic

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/internal/dd"
	"dyadic/algebra/internal/sat"
)

var (
	// expandedAtoms is the most atoms that are quantified by writing out both
	// cases, which may double the formula each time.
	expandedAtoms = 8
	// Where the result can be written out, its diagram gets this many steps.
	optionalSteps = 1 << 21
)

// Exists returns the function that is true where some values of xs make f true.
//
// Like [Forall] and [Derivative], it gives a DNF for a listed DNF and a CNF for
// a listed CNF. For any other form it gives the shortest formula that it finds.
func Exists(b *budget.Budget, xs []boolean.Atom, f boolean.Value) boolean.Value {
	return quantify(b, xs, f, boolean.OpOr)
}

// Forall returns the function that is true where all values of xs make f true.
func Forall(b *budget.Budget, xs []boolean.Atom, f boolean.Value) boolean.Value {
	return quantify(b, xs, f, boolean.OpAnd)
}

// Derivative returns the function that is true where negating all of xs at once
// changes f: the simple derivative for one atom, the vectorial one for several.
func Derivative(b *budget.Budget, f boolean.Value, xs []boolean.Atom) boolean.Value {
	xs = among(b, xs, f)
	written := func() boolean.Value {
		switch len(xs) {
		case 0:
			return boolean.Const(false)
		case 1:
			return expand(b, f, xs[0], boolean.OpXor)
		}
		negations := map[boolean.Atom]*boolean.Formula{}
		for _, x := range xs {
			b.Tick()
			negations[x] = boolean.Not(boolean.Var(x))
		}
		return boolean.Xor(f.Formula(b), boolean.Substitute(b, f, negations))
	}
	var candidate boolean.Value
	if _, listed := f.(*boolean.Normal); !listed && !isLong(b, f) {
		candidate = written()
	}
	return shortest(b, f, candidate, func(m *dd.Manager) dd.Node {
		root := m.Compile(f)[0]
		negations := map[boolean.Atom]dd.Node{}
		for _, x := range xs {
			negations[x] = m.Atom(x).Not()
			m.Keep(negations[x])
		}
		return m.Do(func() dd.Node { return m.Xor(root, m.Compose(root, negations)) })
	})
}

// isLong reports whether f is a form with too many literals to write out its cases.
func isLong(b *budget.Budget, f boolean.Value) bool {
	form, ok := f.(interface{ Volume(*budget.Budget) *big.Int })
	return ok && (dd.StoredIn(f) != nil || len(f.Atoms(b)) <= tableAtoms) && form.Volume(b).Cmp(big.NewInt(int64(readable))) > 0
}

// among returns those atoms of f that are in xs, in order.
func among(b *budget.Budget, xs []boolean.Atom, f boolean.Value) []boolean.Atom {
	wanted := setOf(b, xs, true)
	return slices.DeleteFunc(slices.Clone(f.Atoms(b)), func(a boolean.Atom) bool {
		b.Tick()
		return !wanted[a]
	})
}

// expand joins the two cases of an atom by a connective.
func expand(b *budget.Budget, f boolean.Value, x boolean.Atom, op boolean.Op) *boolean.Formula {
	at := func(truth bool) *boolean.Formula {
		return boolean.Substitute(b, f, map[boolean.Atom]*boolean.Formula{x: boolean.Const(truth)})
	}
	return boolean.Simplified(op, at(true), at(false))
}

// quantify joins the cases of xs by OpOr or OpAnd.
func quantify(b *budget.Budget, xs []boolean.Atom, f boolean.Value, op boolean.Op) boolean.Value {
	xs = among(b, xs, f)
	d, listed := f.(*boolean.Normal)
	var written boolean.Value
	switch {
	case len(xs) == 0:
		return f
	case listed && (d.Junction() == boolean.DNF) == (op == boolean.OpOr):
		written = dropLiterals(b, d, xs)
	case len(xs) == len(f.Atoms(b)):
		truth := boolean.Const(op == boolean.OpOr && Satisfiable(b, f) || op == boolean.OpAnd && Valid(b, f))
		return shortest(b, f, nil, func(m *dd.Manager) dd.Node { return m.Compile(truth)[0] })
	case !listed && len(xs) <= expandedAtoms && !isLong(b, f):
		written = f
		for _, x := range xs {
			written = expand(b, written, x, op)
		}
	}
	return shortest(b, f, written, func(m *dd.Manager) dd.Node {
		if op == boolean.OpAnd {
			return eliminate(m, xs, sat.Conjuncts(b, boolean.Not(boolean.Lift(f)))).Not()
		}
		return eliminate(m, xs, sat.Conjuncts(b, boolean.Lift(f)))
	})
}

// dropLiterals returns d without xs: ∃ on a DNF and ∀ on a CNF.
func dropLiterals(b *budget.Budget, d *boolean.Normal, xs []boolean.Atom) *boolean.Normal {
	dropped, atoms := setOf(b, xs, true), d.Atoms(b)
	rows := boolean.Rows(b, d, atoms)
	for i, row := range rows {
		b.Tick()
		rows[i] = slices.DeleteFunc(row, func(l boolean.Lit) bool { return dropped[atoms[l.Index()]] })
		if len(rows[i]) == 0 {
			return boolean.NewNormal(b, d.Junction(), nil, rows[i:i+1])
		}
	}
	return normalOf(b, d.Junction(), atoms, rows)
}

// eliminate returns the BDD of ∃xs over a conjunction. Each atom is quantified
// as soon as the parts that have it are joined, so the whole conjunction, which
// may be far larger than the result, is never built.
func eliminate(m *dd.Manager, xs []boolean.Atom, parts []*boolean.Formula) dd.Node {
	values := make([]boolean.Value, len(parts))
	for i, part := range parts {
		values[i] = part
	}
	nodes := m.Compile(values...)
	if len(nodes) == 1 {
		return m.Do(func() dd.Node { return m.Exists(nodes[0], m.CubeOf(xs...)) })
	}
	xs = slices.Clone(xs)
	slices.SortFunc(xs, func(x, y boolean.Atom) int { return cmp.Compare(m.LevelOf(m.Var(y)), m.LevelOf(m.Var(x))) })
	turn := make(map[boolean.Atom]int, len(xs))
	for i, x := range xs {
		m.Budget().Tick()
		turn[x] = i
	}
	// A bucket lists the nodes whose first atom to go has that turn; the last has the rest.
	buckets := make([][]int, len(xs)+1)
	file := func(i int) {
		first := len(xs)
		for _, a := range m.Support(nodes[i]) {
			if t, ok := turn[a]; ok {
				first = min(first, t)
			}
		}
		buckets[first] = append(buckets[first], i)
	}
	join := func(bucket []int) dd.Node {
		operands := make([]dd.Node, len(bucket))
		for j, i := range bucket {
			operands[j], nodes[i] = nodes[i], dd.True
		}
		return m.Reduce(m.And, dd.True, operands)
	}
	defer m.Hold(nodes)()
	for i := range nodes {
		file(i)
	}
	for t, x := range xs {
		if bucket := buckets[t]; len(bucket) > 0 {
			joined := join(bucket)
			nodes[bucket[0]] = m.Do(func() dd.Node { return m.Exists(joined, m.CubeOf(x)) }, joined)
			file(bucket[0])
		}
	}
	return join(buckets[len(xs)])
}

// shortest returns the function that build makes, in the form that suits the
// operand f. Written is that function in such a form already, or nil.
func shortest(b *budget.Budget, f, written boolean.Value, build func(*dd.Manager) dd.Node) boolean.Value {
	steps := math.MaxInt
	if written != nil {
		steps = optionalSteps
	}
	w := writer{b: b, m: dd.New(b)}
	if written != nil && len(f.Atoms(b)) > dd.MaxAtoms || !w.m.Try(steps, func() { w.f = build(w.m) }) {
		return written
	}
	w.m.Keep(w.f)
	if d, listed := f.(*boolean.Normal); listed {
		return w.normal(d.Junction(), written)
	}
	return w.formula(written)
}
