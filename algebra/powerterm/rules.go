package powerterm

// A rewriting is the product of two terms: the number of the rule in Figure 3 of
// the paper, and at most three terms. The rest are nil.
type rewriting struct {
	rule  int
	terms [3]*term
}

func rewrite(rule int, terms ...*term) rewriting {
	r := rewriting{rule: rule}
	copy(r.terms[:], terms)
	return r
}

// times multiplies S.P_U by T.P_V, by the first rule whose condition holds.
func times(x, y *term) rewriting {
	switch {
	case x == nil || y == nil:
		return rewrite(1)
	case x.volume() == 0:
		return rewrite(2, y)
	case y.volume() == 0:
		return rewrite(3, x)
	}
	base, u, v := x.s.union(y.s), x.u, y.u
	// A disjunction is true, and drops out, if the other base has one of its atoms.
	uHolds, vHolds := y.s.common(u) > 0, x.s.common(v) > 0
	switch {
	case len(u) == 0 && len(v) == 0:
		return rewrite(4, newTerm(base, nil))
	case len(u) == 0 && !vHolds:
		return rewrite(5, newTerm(base, v))
	case len(v) == 0 && !uHolds:
		return rewrite(6, newTerm(base, u))
	case len(u) == 0:
		return rewrite(7, newTerm(base, nil))
	case len(v) == 0:
		return rewrite(8, newTerm(base, nil))
	case uHolds || vHolds:
		return absorb(base, u, v, uHolds, vHolds)
	case u.common(v) == 0:
		return spread(9, base, u, v)
	}
	return overlap(base, u, v)
}

// absorb has rules 10 to 12, for disjoint U and V, and their twins 13 to 15.
func absorb(base, u, v set, uHolds, vHolds bool) rewriting {
	first := 10
	if u.common(v) > 0 {
		first = 13
	}
	switch {
	case !uHolds:
		return rewrite(first, newTerm(base, u))
	case !vHolds:
		return rewrite(first+1, newTerm(base, v))
	}
	return rewrite(first+2, newTerm(base, nil))
}

// spread is P_U·P_V = P_(U∪V) + P_U + P_V.
func spread(rule int, base, u, v set) rewriting {
	return rewrite(rule, newTerm(base, u.union(v)), newTerm(base, u), newTerm(base, v))
}

// overlap has rules 16 to 24: U and V meet each other, and neither meets the base.
func overlap(base, u, v set) rewriting {
	left, shared, right := u.minus(v), u.pick(v, both), v.minus(u)
	with := func(more, power set) *term { return newTerm(base.union(more), power) }
	if len(shared) == 1 {
		switch {
		case len(left) > 1 && len(right) > 1:
			return spread(16, base, u, v)
		case len(left) > 1:
			return rewrite(17, with(right, left), with(v, left), with(shared, nil))
		case len(right) > 1:
			return rewrite(18, with(left, right), with(u, right), with(shared, nil))
		}
		return rewrite(19, with(left.union(right), nil), with(u.union(v), nil), with(shared, nil))
	}
	switch {
	case len(left) == 0 || len(right) == 0:
		return rewrite(20, with(nil, shared))
	case len(left) > 1 && len(right) > 1:
		return spread(21, base, u, v)
	case len(left) > 1:
		return rewrite(22, with(right, u), with(right, shared), with(nil, shared))
	case len(right) > 1:
		return rewrite(23, with(left, v), with(left, shared), with(nil, shared))
	}
	ends := left.union(right)
	return rewrite(24, with(ends, shared), with(nil, shared), with(ends, nil))
}

// split returns S.P_(T∪{v}) and then the three terms that it expands to, by case
// 1 or 2 of Proposition 3.15. The four add up to 0.
func split(s, t set, v int32) [4]*term {
	alone := set{v}
	raised := s.union(alone)
	return [4]*term{newTerm(s, t.union(alone)), newTerm(s, t), newTerm(raised, t), newTerm(raised, nil)}
}
