package display

import (
	"fmt"
	"math/big"
	"strconv"

	"dyadic/algebra/baumslag"
	"dyadic/algebra/circuit"
	"dyadic/algebra/source"
)

// isNumber reports whether v is an integer that is read best as digits.
func isNumber(v source.Printer) bool {
	n, ok := v.(circuit.Int)
	return ok && n.Short()
}

// tooDense returns v if it is an integer without structure that has more digits
// than that, and else nil. Those digits would take long to find.
func (c *composer) tooDense(v source.Printer, digits int) *big.Int {
	if n, ok := v.(circuit.Int); ok && n.Dense(c.b) {
		if whole, _ := n.Big(c.b); whole.BitLen()*3/10 > digits {
			return whole
		}
	}
	return nil
}

func (p *pen) integer(n circuit.Int) {
	if whole := p.tooDense(n, p.room); whole != nil {
		p.cut()
		p.rounded(whole)
	} else {
		p.arithmetic(n)
	}
}

func (p *pen) rounded(n *big.Int) {
	mantissa, exponent := scientific(new(big.Int).Abs(n), 12)
	p.put(upright, "≈"+thinSpace)
	p.sign(int64(n.Sign()), true)
	p.put(upright, mantissa)
	p.put(infix, "×")
	p.put(upright, "10")
	p.sup(func() { p.put(upright, strconv.Itoa(exponent)) })
}

// ends gives the size of n and its last digits.
func (c *composer) ends(n *big.Int) phrase {
	const shown = 30
	last := new(big.Int).Rem(n, new(big.Int).Exp(big.NewInt(10), big.NewInt(shown), nil))
	return c.write(automatic.line, func(p *pen) {
		p.rounded(n)
		p.put(prose, ", ending in ")
		p.put(upright, fmt.Sprintf("…%0*d", shown, last.Abs(last)))
	})
}

// integerPage draws an integer that is too long for digits. One that is no sum
// of few powers has no picture worth seeing, and shows its ends instead.
func (c *composer) integerPage(v circuit.Int) page {
	n := c.tooDense(v, 0)
	if n == nil {
		return c.circuitPage(v)
	}
	return objectPage(titled("Integer", count(n.BitLen(), "bit")), c.ends(n),
		note(`It is not a short sum of powers, so it is not drawn. print gives its digits, and show(…, as="graph") a part of its circuit.`))
}

func (c *composer) elementPage(x *baumslag.Element) page {
	p := c.mathPage(x)
	head := titled("Element of the Baumslag–Gersten group", count(len(x.Syllables(c.b)), "syllable"))
	p.blocks = append([]block{head}, p.blocks...)
	return p
}

// word writes a group element as powers of a and b.
func (p *pen) word(x *baumslag.Element) {
	syllables := x.Syllables(p.b)
	if len(syllables) == 0 {
		p.put(upright, "1")
	}
	p.each(len(syllables), token{role: joint}, func(i int) {
		p.put(italic, string(rune(syllables[i].Letter)))
		if n, small := syllables[i].Power.Int64(); !small || n != 1 {
			p.sup(func() { p.integer(syllables[i].Power) })
		}
	})
}
