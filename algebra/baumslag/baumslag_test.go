package baumslag

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dyadic/algebra/circuit"
	"dyadic/algebra/source"
)

const relator = "BAbaBabAA"

func parse(word string) *Element {
	x, err := Parse(nil, word)
	if err != nil {
		panic(err)
	}
	return x
}

func inverted(word string) string {
	letters := []byte(word)
	slices.Reverse(letters)
	for i := range letters {
		letters[i] ^= 'a' - 'A'
	}
	return string(letters)
}

// drawWord draws a word in which t and its inverse are frequent.
func drawWord(t *rapid.T, most int) string {
	piece := rapid.SampledFrom([]string{"a", "A", "b", "B", "Bab", "BAb", "aa"})
	return strings.Join(rapid.SliceOfN(piece, 0, most).Draw(t, "word"), "")
}

func shortRuns(t *testing.T) {
	old := runLength
	t.Cleanup(func() { runLength = old })
	runLength = 5
}

func TestProductsOfConjugatedRelatorsAreTrivial(t *testing.T) {
	shortRuns(t)
	rapid.Check(t, func(t *rapid.T) {
		word := ""
		for range rapid.IntRange(1, 12).Draw(t, "relators") {
			r := rapid.SampledFrom([]string{relator, inverted(relator)}).Draw(t, "relator")
			by, turn := drawWord(t, 12), rapid.IntRange(0, len(r)).Draw(t, "rotation")
			at := rapid.IntRange(0, len(word)).Draw(t, "place")
			word = word[:at] + by + r[turn:] + r[:turn] + inverted(by) + word[at:]
		}
		at := rapid.IntRange(0, len(word)).Draw(t, "cut")
		left, right := word[:at], word[at:]
		if !parse(word).IsIdentity() || !parse(left).Equal(nil, parse(inverted(right))) {
			t.Fatalf("%s is not the identity", word)
		}
		if parse(left+"a"+right).IsIdentity() || parse(left+"a").Equal(nil, parse(inverted(right))) {
			t.Fatalf("a conjugate of a is the identity: %s a %s", left, right)
		}
	})
}

// A mapping is x ↦ scale·x + shift. BS(1,2) acts faithfully on the rationals,
// with a as x ↦ x + 1 and t as x ↦ x/2.
type mapping struct{ scale, shift *big.Rat }

func (f mapping) then(scale, shift *big.Rat) mapping {
	moved := new(big.Rat).Mul(f.scale, shift)
	return mapping{new(big.Rat).Mul(f.scale, scale), moved.Add(moved, f.shift)}
}

// slowLength does Britton reduction with rationals. It returns the number of
// letters b that stay, and whether the word is trivial, unless a number is large.
func slowLength(word string) (length int, trivial, ok bool) {
	unit, zero := big.NewRat(1, 1), new(big.Rat)
	stack, bs := []mapping{{unit, zero}}, ""
	for _, c := range word {
		top := &stack[len(stack)-1]
		pinch := bs != "" && rune(bs[len(bs)-1]) == c^('a'-'A')
		switch {
		case c == 'a' || c == 'A':
			*top = top.then(unit, big.NewRat(int64(c-'Q')/16, 1))
			continue
		case pinch && c == 'b' && top.scale.Cmp(unit) == 0 && top.shift.IsInt():
			if top.shift.Num().BitLen() > 12 {
				return 0, false, false
			}
			n := top.shift.Num().Int64()
			power := func(e int64) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(max(e, 0))) }
			stack[len(stack)-2] = stack[len(stack)-2].then(new(big.Rat).SetFrac(power(-n), power(n)), zero)
		case pinch && c == 'B' && top.shift.Sign() == 0:
			n := top.scale.Denom().BitLen() - top.scale.Num().BitLen()
			stack[len(stack)-2] = stack[len(stack)-2].then(unit, big.NewRat(int64(n), 1))
		default:
			stack, bs = append(stack, mapping{unit, zero}), bs+string(c)
			continue
		}
		stack, bs = stack[:len(stack)-1], bs[:len(bs)-1]
	}
	return len(bs), bs == "" && stack[0].scale.Cmp(unit) == 0 && stack[0].shift.Sign() == 0, true
}

func TestAgreesWithRationals(t *testing.T) {
	shortRuns(t)
	rapid.Check(t, func(t *rapid.T) {
		u, v := drawWord(t, 20), drawWord(t, 4)
		word := u + v + inverted(u)
		for _, word := range []string{u, word, word + "a" + inverted(word) + "A"} {
			x := parse(word)
			if length, trivial, ok := slowLength(word); ok && (length != len(x.links) || trivial != x.IsIdentity()) {
				t.Fatalf("%s is %s, but has the length %d and trivial = %v", word, source.Text(nil, x), length, trivial)
			}
		}
	})
}

func TestOperationsAgreeWithWords(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		u, v, n := drawWord(t, 6), drawWord(t, 4), rapid.IntRange(0, 5).Draw(t, "power")
		word := u + v + inverted(u)
		x := parse(word)
		for what, pair := range map[string][2]*Element{
			"product":  {parse(u).Mul(nil, parse(v)), parse(u + v)},
			"inverse":  {x.Inverse(nil), parse(inverted(word))},
			"power":    {x.Pow(nil, circuit.FromInt64(int64(-n))), parse(strings.Repeat(inverted(word), n))},
			"brackets": {parse("(" + word + ") ^ 2"), parse(word + word)},
		} {
			if !pair[0].Equal(nil, pair[1]) || !pair[0].Mul(nil, pair[1].Inverse(nil)).IsIdentity() {
				t.Fatalf("%s: %s is not %s", what, source.Text(nil, pair[0]), source.Text(nil, pair[1]))
			}
		}
		if parts := strings.Split(source.Text(nil, x), `"`); len(parts) == 3 && !parse(parts[1]).Equal(nil, x) {
			t.Fatalf("%s prints as %s", word, parts[1])
		}
	})
}
