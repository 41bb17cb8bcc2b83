package prime

import (
	"slices"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
	"dyadic/algebra/trace"
)

// A component is a conjunction of a DNF or a clause of a CNF, as ascending
// literals. By duality the paper's algorithms are the same for both.
type component = []boolean.Lit

// A relation counts, for a left and a right component, the literals that are
// complementary (r), only on the left (s) and only on the right (t). The number
// of common literals does not matter (chapter 7).
type relation struct {
	r, s, t int
	pivot   boolean.Lit // a complementary literal of the left
}

func relate(left, right component) (rel relation) {
	for len(left) > 0 && len(right) > 0 && rel.r < 2 {
		switch l, r := left[0], right[0]; {
		case l.Index() < r.Index():
			rel.s, left = rel.s+1, left[1:]
		case l.Index() > r.Index():
			rel.t, right = rel.t+1, right[1:]
		case l != r:
			rel.r, rel.pivot = rel.r+1, l
			fallthrough
		default:
			left, right = left[1:], right[1:]
		}
	}
	rel.s, rel.t = rel.s+len(left), rel.t+len(right)
	return rel
}

// symbol returns the paper's name for the case: N is any number, P a positive
// one, and M more than one.
func (rel relation) symbol() string {
	if rel.r > 1 {
		return "NMNN"
	}
	return [...]string{"N000", "N00P", "N0P0", "N0PP", "N100", "N10P", "N1P0", "N1PP"}[4*rel.r+2*min(rel.s, 1)+min(rel.t, 1)]
}

// resolvent returns the literals of a complementary pair without the pivot's.
// It is the merged component in case N100, the shortened one in N10P and N1P0,
// and the c-prime factor in N1PP.
func (rel relation) resolvent(left, right component) component {
	lits := slices.DeleteFunc(slices.Concat(left, right), func(l boolean.Lit) bool { return l.Index() == rel.pivot.Index() })
	slices.Sort(lits)
	return slices.Compact(lits)
}

// minimal returns min of a pair, and prim, which adds the c-prime factor.
func (rel relation) minimal(left, right component) (least, prim []component) {
	switch rel.symbol() {
	case "N000", "N00P":
		least = []component{left}
	case "N0P0":
		least = []component{right}
	case "N100":
		least = []component{rel.resolvent(left, right)}
	case "N10P":
		least = []component{left, rel.resolvent(left, right)}
	case "N1P0":
		least = []component{rel.resolvent(left, right), right}
	case "N1PP":
		return []component{left, right}, []component{left, right, rel.resolvent(left, right)}
	default:
		least = []component{left, right}
	}
	return least, least
}

// Pair analyses the first components of two forms of one junction. It returns
// their case symbol, such as "N1PP", with their minimal and their prime form.
func Pair(b *budget.Budget, left, right boolean.TwoLevel, t *trace.Trace) (symbol string, minimal, prime *boolean.Normal) {
	s := newSystem(b, left.Junction(), left, right)
	l, r := s.rows(left)[0], s.rows(right)[0]
	rel := relate(l, r)
	least, prim := rel.minimal(l, r)
	minimal, prime = s.form(least...), s.form(prim...)
	t.Name("A component pair")
	t.Begin("", "left", "right", "case", "min", "prim").Step(s.shown(l), s.shown(r), rel.symbol(), minimal, prime)
	return rel.symbol(), minimal, prime
}

// CPrimes returns the c-prime factors of all pairs of components of d.
func CPrimes(b *budget.Budget, d boolean.TwoLevel, t *trace.Trace) *boolean.Normal {
	s := newSystem(b, d.Junction(), d)
	t.Name("The c-prime factors")
	stage := t.Begin("Each pair in turn", "left", "right", "case", "c-prime factor")
	var factors []component
	rows := s.rows(d)
	for i, left := range rows {
		for _, right := range rows[i+1:] {
			b.Tick()
			rel := relate(left, right)
			var factor any
			if rel.symbol() == "N1PP" {
				factors = append(factors, rel.resolvent(left, right))
				if stage != nil {
					factor = s.shown(factors[len(factors)-1])
				}
			}
			if stage != nil {
				stage.Step(s.shown(left), s.shown(right), rel.symbol(), factor)
			}
		}
	}
	return s.form(factors...)
}

// Covers reports whether each component of e has all the literals of some
// component of d (chapter 5). The forms have one junction. If d is prime, this
// decides whether e implies the DNF d, or follows from the CNF d.
func Covers(b *budget.Budget, d, e boolean.TwoLevel, t *trace.Trace) bool {
	s := newSystem(b, d.Junction(), d, e)
	t.Name("Covering")
	stage := t.Begin("Each component in turn", "component", "covered by")
	covering := s.rows(d)
	for _, row := range s.rows(e) {
		by := slices.IndexFunc(covering, func(c component) bool {
			b.Tick()
			rel := relate(c, row)
			return rel.r == 0 && rel.s == 0
		})
		if by < 0 {
			stage.Step(s.shown(row), "no component")
			return false
		}
		if stage != nil {
			stage.Step(s.shown(row), s.shown(covering[by]))
		}
	}
	return true
}
