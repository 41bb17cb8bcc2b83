package poly

import (
	"math/bits"

	"dyadic/algebra/internal/truth"
)

// tableAtoms is the most atoms of a truth table. Its polynomial may have 2^26
// monomials, which take half a gigabyte as a list.
var tableAtoms = 26

// without holds, for each of the six atoms inside a word, the rows where it is 0.
var without = [6]uint64{
	0x5555555555555555, 0x3333333333333333, 0x0f0f0f0f0f0f0f0f,
	0x00ff00ff00ff00ff, 0x0000ffff0000ffff, 0x00000000ffffffff,
}

// moebius turns a truth table into the coefficients of its polynomial, or back.
// For each atom it adds the rows where that is 0 to those where it is 1.
func (r ring) moebius(words []uint64) {
	const cached = 1 << 9
	if len(words) > cached {
		low, high := words[:len(words)/2], words[len(words)/2:]
		r.moebius(low)
		r.moebius(high)
		addWords(high, low)
		return
	}
	r.b.Tick()
	for i, w := range words {
		w ^= w & without[0] << 1
		w ^= w & without[1] << 2
		w ^= w & without[2] << 4
		w ^= w & without[3] << 8
		w ^= w & without[4] << 16
		words[i] = w ^ w&without[5]<<32
	}
	for half := 1; half < len(words); half *= 2 {
		for i := half; i < len(words); i = (i + 1) | half {
			words[i] ^= words[i-half]
		}
	}
}

func addWords(to, words []uint64) {
	for i, w := range words[:len(to)] {
		to[i] ^= w
	}
}

// tableCost is the time of one transform, in the half nanoseconds of [truth.Program.Cost].
func (r ring) tableCost() float64 {
	return float64(uint64(1)<<len(r.atoms)) / 64 * float64(len(r.atoms)+8)
}

// values returns the truth table of a polynomial. With fewer than six atoms, its
// rows repeat through the one word.
func (r ring) values(x masks) []uint64 {
	n := len(r.atoms)
	r.b.Reserve(1<<max(0, n-6), 8)
	words := make([]uint64, 1<<max(0, n-6))
	for _, mask := range x.words {
		r.b.Tick()
		row := mask >> (64 - n)
		words[row>>6] |= 1 << (row & 63)
	}
	r.moebius(words)
	return words
}

// interpolate takes over a truth table and returns its polynomial.
func (r ring) interpolate(words []uint64) masks {
	n := len(r.atoms)
	if r.moebius(words); n < 6 {
		words[0] &= 1<<(1<<n) - 1
	}
	x := r.room(int(truth.Table{Words: words}.Count()))
	for i, w := range words {
		for r.b.Tick(); w != 0; w &= w - 1 {
			x.words = append(x.words, uint64(64*i+bits.TrailingZeros64(w))<<(64-n))
		}
	}
	return x
}

// pairCost is the time to multiply two monomials and sort the result in, in the same unit.
var pairCost = 40.0

// mul multiplies through truth tables or pair by pair, whichever costs less.
func (r ring) mul(x, y masks) masks {
	switch {
	case y.len() == 1 && degreeOf(y.words) == 0:
		return x
	case x.len() == 1 && degreeOf(x.words) == 0:
		return y
	case len(r.atoms) > tableAtoms || pairCost*float64(x.len())*float64(y.len()) <= 3*r.tableCost():
		return r.convolve(x, y)
	}
	words := r.values(x)
	for i, w := range r.values(y) {
		words[i] &= w
	}
	return r.interpolate(words)
}
