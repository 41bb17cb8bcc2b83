package circuit

import (
	"cmp"
	"slices"
	"sort"

	"dyadic/algebra/budget"
)

// A summand is a digit times the power of the base at a position.
type summand[P comparable] struct {
	at    P
	digit int64
}

// A sum has vertices for positions, and a numeral has the exponents themselves.
// Both ascend.
type (
	sum     = []summand[*vertex]
	numeral = []summand[int64]
)

// A scale knows which positions are neighbours.
type scale[P comparable] interface {
	next(P) P
	adjacent(low, high P) bool
}

// wordScale is the scale of numerals.
type wordScale struct{}

func (wordScale) next(e int64) int64            { return e + 1 }
func (wordScale) adjacent(low, high int64) bool { return low+1 == high }

// compact appends to the empty out the compact sum in base q that equals in,
// whose positions may repeat and whose digits may be as large as 2^62.
//
// It goes upwards, and gives each digit the sign of the run of digits right
// below it. A digit of magnitude q-1 cannot stand there, so the run borrows
// from it instead, which ends the run. Thus no digit is rewritten twice.
func compact[P comparable](b *budget.Budget, q int64, s scale[P], out, in []summand[P]) []summand[P] {
	var at P
	var carry int64
	for len(in) > 0 || carry != 0 {
		b.Tick()
		if carry != 0 {
			at = s.next(at)
		} else {
			at = in[0].at
		}
		var digit int64
		digit, carry = reduceDigit(q, carry, 0)
		for ; len(in) > 0 && in[0].at == at; in = in[1:] {
			digit, carry = reduceDigit(q, digit+in[0].digit, carry)
		}
		if digit != 0 && len(out) > 0 && s.adjacent(last(out).at, at) {
			sign := signOf(last(out).digit)
			if digit*sign < 0 {
				digit, carry = digit+sign*q, carry-sign
			}
			if digit*sign == q-1 {
				flipRun(q, s, out)
				digit, carry = 0, carry+sign
			}
		}
		if digit != 0 {
			out = append(out, summand[P]{at, digit})
		}
	}
	return out
}

// reduceDigit moves the multiples of q from a digit to the carry.
func reduceDigit(q, digit, carry int64) (int64, int64) {
	if -q < digit && digit < q {
		return digit, carry
	}
	return digit % q, carry + digit/q
}

// flipRun gives the top run of adjacent digits the other sign, by taking from
// it one unit of the position above.
func flipRun[P comparable](q int64, s scale[P], digits []summand[P]) {
	i, sign := len(digits)-1, signOf(last(digits).digit)
	for ; i > 0 && s.adjacent(digits[i-1].at, digits[i].at); i-- {
		digits[i].digit -= sign * (q - 1)
	}
	digits[i].digit -= sign * q
}

func signOf(n int64) int64 { return int64(cmp.Compare(n, 0)) }

// signOfSum is the sign of a sum with distinct positions (Lemma 2.3).
func signOfSum(x sum) int {
	if len(x) == 0 {
		return 0
	}
	return cmp.Compare(last(x).digit, 0)
}

// compareSums orders two compact sums: the highest digit that differs decides.
func compareSums(x, y sum) int {
	i, j := len(x)-1, len(y)-1
	for ; i >= 0 && j >= 0; i, j = i-1, j-1 {
		switch u, v := x[i], y[j]; {
		case u == v:
		case u.at == v.at:
			return cmp.Compare(u.digit, v.digit)
		case u.at.label > v.at.label:
			return cmp.Compare(u.digit, 0)
		default:
			return cmp.Compare(0, v.digit)
		}
	}
	return signOfSum(x[:i+1]) - signOfSum(y[:j+1])
}

// merge appends the summands of x and of factor·y to out, in ascending order.
func merge(out, x, y sum, factor int64) sum {
	for _, s := range y {
		for ; len(x) > 0 && x[0].at.label <= s.at.label; x = x[1:] {
			out = append(out, x[0])
		}
		out = append(out, summand[*vertex]{s.at, factor * s.digit})
	}
	return append(out, x...)
}

func sortSum(b *budget.Budget, x sum) {
	slices.SortFunc(x, func(u, v summand[*vertex]) int {
		b.Tick()
		return cmp.Compare(u.at.label, v.at.label)
	})
}

func negated(x sum) sum { return merge(make(sum, 0, len(x)), nil, x, -1) }

// compact returns the compact form of an ascending sum.
func (t *table) compact(x sum) sum {
	t.b.Reserve(len(x), summandBytes)
	return compact(t.b, t.base, t, make(sum, 0, len(x)), x)
}

// add returns x + factor·y. Of a long x it rewrites only the stretch that y
// touches, widened until its carries end in a gap.
func (t *table) add(x, y sum, factor int64) sum {
	t.b.Reserve(len(x)+len(y), summandBytes)
	if len(y) == 0 || len(x) < 16+len(y) {
		return t.compact(merge(make(sum, 0, len(x)+len(y)), x, y, factor))
	}
	from := max(countBelow(x, y[0].at)-1, 0)
	for from > 0 && t.adjacent(x[from-1].at, x[from].at) {
		from--
	}
	for to := countBelow(x, last(y).at); ; {
		to = min(2*to-from+1, len(x))
		middle := t.compact(merge(make(sum, 0, to-from+len(y)), x[from:to], y, factor))
		if to == len(x) || len(middle) == 0 || last(middle).at.label < x[to].at.label && !t.adjacent(last(middle).at, x[to].at) {
			return slices.Concat(x[:from], middle, x[to:])
		}
	}
}

// countBelow returns how many summands of x lie below v.
func countBelow(x sum, v *vertex) int {
	return sort.Search(len(x), func(i int) bool { return x[i].at.label >= v.label })
}

// shifted returns the vertex whose exponent is that of v plus factor·by, which
// must not be negative.
func (t *table) shifted(v *vertex, by sum, factor int64) *vertex {
	t.merged = merge(t.merged[:0], v.edges, by, factor)
	t.compacted = compact(t.b, t.base, t, t.compacted[:0], t.merged)
	return t.intern(t.compacted)
}

// shift multiplies x by the base to the power factor·by. No exponent may become
// negative. The distances between the digits stay, so the result is compact.
func (t *table) shift(x, by sum, factor int64) sum {
	t.b.Reserve(len(x), vertexBytes+len(by)*summandBytes)
	out := make(sum, len(x))
	for i, s := range x {
		out[i] = summand[*vertex]{t.shifted(s.at, by, factor), s.digit}
	}
	return out
}

// distance returns the exponent of high less that of low, if that is small.
func (t *table) distance(low, high *vertex) (int64, bool) {
	if low.small && high.small || t.sameUpperPart(low, high) {
		return high.low - low.low, true
	}
	return t.lowerPart(t.add(high.edges, low.edges, -1))
}
