// Package circuit holds the language's integers.
package circuit

import (
	"errors"
	"math/big"

	"dyadic/algebra/budget"
	"dyadic/algebra/source"
)

// maxBits bounds an integer that is written out.
const maxBits = 1 << 20

// An Int is an integer. The zero Int is 0.
type Int struct{ big *big.Int }

var errZero = errors.New("division by zero")

// FromInt64 returns n.
func FromInt64(n int64) Int { return Int{big.NewInt(n)} }

// FromBig returns n.
func FromBig(_ *budget.Budget, n *big.Int) Int { return own(new(big.Int).Set(n)) }

func own(n *big.Int) Int {
	fit(big.NewInt(int64(n.BitLen())))
	return Int{n}
}

func fit(bits *big.Int) uint {
	if bits.Cmp(big.NewInt(maxBits)) > 0 {
		budget.Refuse("the integer would have more than %d bits", maxBits)
	}
	return uint(bits.Uint64())
}

func (x Int) get() *big.Int {
	if x.big == nil {
		return new(big.Int)
	}
	return x.big
}

// Int64 returns x if it fits.
func (x Int) Int64() (int64, bool) { return x.get().Int64(), x.get().IsInt64() }

// Big returns x if it can be written out.
func (x Int) Big(*budget.Budget) (*big.Int, bool) { return new(big.Int).Set(x.get()), true }

// Sign returns -1, 0 or 1.
func (x Int) Sign() int { return x.get().Sign() }

// Source writes x in decimal.
func (x Int) Source(w *source.Writer) { w.Put(x.get().String()) }

// Neg returns -x.
func (x Int) Neg(*budget.Budget) Int { return own(new(big.Int).Neg(x.get())) }

// Add returns x + y.
func (x Int) Add(_ *budget.Budget, y Int) Int { return own(new(big.Int).Add(x.get(), y.get())) }

// Sub returns x - y.
func (x Int) Sub(_ *budget.Budget, y Int) Int { return own(new(big.Int).Sub(x.get(), y.get())) }

// Mul returns x·y.
func (x Int) Mul(_ *budget.Budget, y Int) Int { return own(new(big.Int).Mul(x.get(), y.get())) }

// Cmp returns the sign of x - y.
func (x Int) Cmp(_ *budget.Budget, y Int) int { return x.get().Cmp(y.get()) }

// Mod returns the remainder that has the sign of y.
func (x Int) Mod(b *budget.Budget, y Int) (Int, error) {
	if y.Sign() == 0 {
		return Int{}, errZero
	}
	r := own(new(big.Int).Rem(x.get(), y.get()))
	if r.Sign() == -y.Sign() {
		r = r.Add(b, y)
	}
	return r, nil
}

// Div returns ⌊x/y⌋.
func (x Int) Div(b *budget.Budget, y Int) (Int, error) {
	r, err := x.Mod(b, y)
	if err != nil {
		return Int{}, err
	}
	return own(new(big.Int).Quo(x.Sub(b, r).get(), y.get())), nil
}

// Quo returns x/y if y divides x.
func (x Int) Quo(b *budget.Budget, y Int) (Int, error) {
	if r, _ := x.Mod(b, y); r.Sign() != 0 {
		return Int{}, errors.New("the quotient is not an integer; // rounds it down")
	}
	return x.Div(b, y)
}

// Shl returns x·2^y, if that is an integer.
func (x Int) Shl(b *budget.Budget, y Int) (Int, error) {
	if y.Sign() < 0 {
		return x.Quo(b, own(new(big.Int).Lsh(big.NewInt(1), fit(y.Neg(b).get()))))
	}
	return own(new(big.Int).Lsh(x.get(), fit(y.get()))), nil
}

// Shr returns ⌊x·2^-y⌋.
func (x Int) Shr(b *budget.Budget, y Int) (Int, error) {
	if y.Sign() < 0 {
		return x.Shl(b, y.Neg(b))
	}
	return own(new(big.Int).Rsh(x.get(), fit(y.get()))), nil
}

// Pow returns x^y, if that is an integer.
func (x Int) Pow(b *budget.Budget, y Int) (Int, error) {
	if y.Sign() < 0 {
		p, _ := x.Pow(b, y.Neg(b))
		return FromInt64(1).Quo(b, p)
	}
	if bits := x.get().BitLen(); bits > 1 {
		fit(new(big.Int).Mul(y.get(), big.NewInt(int64(bits-1))))
	}
	return own(new(big.Int).Exp(x.get(), y.get(), nil)), nil
}
