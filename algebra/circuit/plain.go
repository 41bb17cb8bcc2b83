package circuit

import (
	"math"
	"math/big"
	"math/bits"
	"time"

	"dyadic/algebra/budget"
)

// This file holds the work on integers that are written out in binary.

// slowBits is the size from which one call of math/big could delay an interrupt.
const slowBits = 1 << 19

// patiently returns f(), which works on numbers of that many bits and cannot be
// stopped. If the budget ends first, f is left to finish alone, which maxBits
// keeps to seconds. f must change nothing that it has not made.
func patiently[T any](b *budget.Budget, size int, f func() T) T {
	b.Tick()
	if size < slowBits || b == nil {
		return f()
	}
	b.Reserve(size/8, 4)
	done := make(chan T, 1)
	go func() { done <- f() }()
	ticker := time.NewTicker(5 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case result := <-done:
			return result
		case <-ticker.C:
			b.Tick()
		}
	}
}

func mulBig(b *budget.Budget, x, y *big.Int) *big.Int {
	size := x.BitLen() + y.BitLen()
	if min(x.BitLen(), y.BitLen()) <= 1024 {
		size = 0
	}
	return patiently(b, size, func() *big.Int { return new(big.Int).Mul(x, y) })
}

// divBig returns ⌊x/y⌋ and the remainder, which has the sign of y.
func divBig(b *budget.Budget, x, y *big.Int) (quotient, remainder *big.Int) {
	both := patiently(b, x.BitLen(), func() [2]*big.Int {
		q, r := new(big.Int).QuoRem(x, y, new(big.Int))
		if r.Sign() == -y.Sign() {
			q.Sub(q, big.NewInt(1))
			r.Add(r, y)
		}
		return [2]*big.Int{q, r}
	})
	return both[0], both[1]
}

func modBig(b *budget.Budget, x, y *big.Int) *big.Int {
	_, r := divBig(b, x, y)
	return r
}

// timesPower returns x·q^e.
func timesPower(b *budget.Budget, x *big.Int, q, e int64) *big.Int {
	if q == 2 {
		return new(big.Int).Lsh(x, uint(e))
	}
	return mulBig(b, x, powerBig(b, q, e))
}

func powerBig(b *budget.Budget, q, e int64) *big.Int {
	return patiently(b, int(float64(e)*log2(q)), func() *big.Int { return new(big.Int).Exp(big.NewInt(q), big.NewInt(e), nil) })
}

func log2(q int64) float64 { return math.Log2(float64(q)) }

// logBig returns log₂|x| to the precision of a float.
func logBig(x *big.Int) float64 {
	drop := max(x.BitLen()-64, 0)
	top, _ := new(big.Int).Rsh(x, uint(drop)).Float64()
	return math.Log2(math.Abs(top)) + float64(drop)
}

// weight returns the number of marks of x in base 2. They are the bits in which
// 3x and x differ.
func weight(x *big.Int) (marks int) {
	magnitude := new(big.Int).Abs(x)
	triple := new(big.Int).Mul(magnitude, big.NewInt(3))
	for _, w := range triple.Xor(triple, magnitude).Bits() {
		marks += bits.OnesCount(uint(w))
	}
	return marks
}

// spell returns the compact numeral of x in base q, unless it has more than
// limit digits that are not zero.
func spell(b *budget.Budget, x *big.Int, q int64, limit int) (digits numeral, ok bool) {
	if q == 2 && x.BitLen() > limit && weight(x) > limit {
		return nil, false
	}
	s := speller{b: b, q: q, room: 2*limit + 64, powers: map[int64]*big.Int{}}
	if !s.split(x, 0) {
		return nil, false
	}
	digits = compact(b, q, wordScale{}, make(numeral, 0, len(s.pieces)), s.pieces)
	return digits, len(digits) <= limit
}

// A speller cuts a number into pieces that fit a word. It halves with the
// remainder nearest to zero, so a stretch without marks gives no pieces.
type speller struct {
	b      *budget.Budget
	q      int64
	room   int
	powers map[int64]*big.Int
	pieces numeral
}

func (s *speller) split(x *big.Int, at int64) bool {
	s.b.Tick()
	if x.BitLen() <= 62 {
		if x.Sign() != 0 {
			s.pieces = append(s.pieces, summand[int64]{at, x.Int64()})
		}
		return len(s.pieces) <= s.room
	}
	half := int64(1) << (bits.Len(uint(float64(x.BitLen()-1)/log2(s.q)*0.75)) - 1)
	high, low := s.halve(x, half)
	return s.split(low, at) && s.split(high, at+half)
}

// halve returns high and low with x = high·q^e + low and |low| ≤ q^e/2.
func (s *speller) halve(x *big.Int, e int64) (high, low *big.Int) {
	if s.powers[e] == nil {
		s.powers[e] = timesPower(s.b, big.NewInt(1), s.q, e)
	}
	power := s.powers[e]
	if s.q == 2 {
		high = new(big.Int).Rsh(x, uint(e))
		low = new(big.Int).Lsh(high, uint(e))
		low.Sub(x, low)
	} else {
		high, low = divBig(s.b, x, power)
	}
	if new(big.Int).Lsh(low, 1).Cmp(power) > 0 {
		high.Add(high, big.NewInt(1))
		low.Sub(low, power)
	}
	return high, low
}

// evaluate returns the value of a numeral in base q, divided by q^from.
func evaluate(b *budget.Budget, digits numeral, q, from int64) *big.Int {
	b.Tick()
	switch len(digits) {
	case 0:
		return new(big.Int)
	case 1:
		return timesPower(b, big.NewInt(digits[0].digit), q, digits[0].at-from)
	}
	low, high := digits[:len(digits)/2], digits[len(digits)/2:]
	x := timesPower(b, evaluate(b, high, q, high[0].at), q, high[0].at-from)
	return x.Add(x, evaluate(b, low, q, from))
}

// exponents returns the numeral of a sum whose vertices are small.
func exponents(x sum) numeral {
	digits := make(numeral, len(x))
	for i, s := range x {
		digits[i] = summand[int64]{s.at.low, s.digit}
	}
	return digits
}

// root returns the least r with r^k = |x| > 1, if it is at most maxBase.
func root(b *budget.Budget, x *big.Int) (r, k int64, ok bool) {
	x = new(big.Int).Abs(x)
	size := logBig(x)
	for k = int64(size + 0.5); k >= 1 && size/float64(k) < 32; k-- {
		b.Tick()
		guess := math.Exp2(size / float64(k))
		r = int64(math.Round(guess))
		if r <= maxBase && math.Abs(guess/float64(r)-1) < 1e-12 && lowWordOfPower(r, k) == x.Bits()[0] && powerBig(b, r, k).Cmp(x) == 0 {
			return r, k, true
		}
	}
	return 0, 0, false
}

func lowWordOfPower(r, k int64) big.Word {
	power := big.Word(1)
	for square := big.Word(r); k > 0; k, square = k>>1, square*square {
		if k&1 == 1 {
			power *= square
		}
	}
	return power
}

// usualBases are tried for a short text of an integer that is written out.
var usualBases = []int64{2, 3, 5, 6, 7, 10, 11, 12, 13, 14, 15, 17, 18, 19, 20}

// sparseForm looks for a usual base in which x has few marks.
func sparseForm(b *budget.Budget, x *big.Int) (q int64, digits numeral, ok bool) {
	for _, q := range usualBases {
		if q == 2 || beginsSparsely(b, x, q) {
			if digits, ok := spell(b, x, q, fewMarks(float64(x.BitLen()), q)); ok {
				return q, digits, true
			}
		}
	}
	return 0, nil, false
}

// beginsSparsely looks at the leading digits of x in base q, which costs the
// same for any x.
func beginsSparsely(b *budget.Budget, x *big.Int, q int64) bool {
	const window, precision = 2048, 2048 + 128
	head := new(big.Float).SetPrec(precision).SetInt(x)
	square := new(big.Float).SetPrec(precision).SetInt64(q)
	for e := int64(float64(x.BitLen()-window) / log2(q)); e > 0; e >>= 1 {
		if e&1 == 1 {
			head.Quo(head, square)
		}
		square.Mul(square, square)
	}
	leading, _ := head.Int(nil)
	_, ok := spell(b, leading, q, int(window/log2(q)/4))
	return ok
}
