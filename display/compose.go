package display

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"dyadic/algebra/budget"
)

// A scale says how much of a value is shown.
type scale struct {
	rows, columns int // of a table
	line, cell    int // characters of a formula on its own, and in a table
	label         int // characters of a name in a picture or a heading
	vertices      int // of a graph that is drawn whole
	depth         int // vertices on its longest path
	kept          int // vertices shown of a graph that is not
	pictures      int // in the cells of tables
	text          int // bytes of text/plain
	// whole refuses a value where another scale would cut it.
	whole bool
}

var (
	automatic = scale{rows: 32, columns: 32, line: 1200, cell: 160, label: 24, vertices: 64, depth: 16, kept: 16, pictures: 24, text: 10_000}
	// entire is about what a box of TeX holds.
	entire = scale{rows: 1024, columns: 250, line: 200_000, cell: 20_000, label: 20_000, vertices: 2000, depth: 2000, pictures: 500, whole: true}
)

// withRows is the scale at which tables have that many rows. All else grows
// with them, but does not shrink.
func withRows(rows int) scale {
	s := automatic
	s.rows = min(rows, 100_000)
	s.columns = min(max(s.columns, rows), entire.columns)
	s.line = min(max(s.line, 40*s.rows), entire.line)
	s.cell = min(max(s.cell, 5*s.rows), 2000)
	s.vertices = min(max(s.vertices, rows), entire.vertices)
	s.depth, s.kept = min(max(s.depth, rows), entire.depth), min(max(s.kept, rows), entire.vertices)
	s.pictures = min(max(s.pictures, rows), 500)
	s.text = max(s.text, s.line)
	return s
}

func (s scale) halved() scale {
	s.rows, s.columns, s.pictures = s.rows/2, max(s.columns/2, 4), s.pictures/2
	s.line, s.cell, s.vertices = max(s.line/2, 80), max(s.cell/2, 40), max(s.vertices/2, 8)
	s.kept = max(s.kept/2, 8)
	return s
}

// A composer turns values into blocks.
type composer struct {
	b *budget.Budget
	scale
	// copies is set in a refutation, where x_2 is the x of the second copy.
	copies bool
}

// wide returns a composer for a table in which one cell has most of the line.
func (c *composer) wide() *composer {
	wide := *c
	wide.cell = max(c.cell, c.line/4)
	return &wide
}

// cut is called before a part of the value is left out.
func (c *composer) cut() {
	if c.whole {
		budget.Refuse("the value is too large to typeset or draw whole; take a part of it, or use show(…), which cuts")
	}
}

// A span is the part of a sequence that is shown: its first and its last items.
type span struct {
	head, tail int
	omitted    *big.Int
}

// span chooses at most limit of n items.
func (c *composer) span(n *big.Int, limit int) span {
	if n.IsInt64() && n.Int64() <= int64(limit) {
		return span{head: int(n.Int64()), omitted: new(big.Int)}
	}
	c.cut()
	return span{limit - limit/4, limit / 4, new(big.Int).Sub(n, big.NewInt(int64(limit)))}
}

// fillBig has add make the rows of t that are shown, of n, and marks the cut.
func (c *composer) fillBig(t *table, n *big.Int, limit int, noun string, add func(from *big.Int, rows int)) {
	s := c.span(n, limit)
	add(new(big.Int), s.head)
	if t.skip(s.omitted, noun); s.tail > 0 {
		add(new(big.Int).Add(s.omitted, big.NewInt(int64(s.head))), s.tail)
	}
}

// fill is fillBig for rows that are made one at a time.
func (c *composer) fill(t *table, n int, noun string, row func(i int) []cell) {
	c.fillBig(t, big.NewInt(int64(n)), c.rows, noun, func(from *big.Int, rows int) {
		for i := range rows {
			t.add(row(int(from.Int64()) + i)...)
		}
	})
}

// count returns "1 prime" or "1,024 primes".
func count(n int, noun string) string { return bigCount(big.NewInt(int64(n)), noun) }

func bigCount(n *big.Int, noun string) string {
	switch {
	case n.IsInt64() && n.Int64() == 1:
	case strings.HasSuffix(noun, "vertex"):
		noun = strings.TrimSuffix(noun, "ex") + "ices"
	case strings.HasSuffix(noun, "y") && !strings.HasSuffix(noun, "ey"):
		noun = strings.TrimSuffix(noun, "y") + "ies"
	default:
		noun += "s"
	}
	return grouped(n) + " " + noun
}

// grouped writes a count with commas, or by its length where that is too much.
func grouped(n *big.Int) string {
	if n.BitLen() > 100 {
		mantissa, exponent := scientific(n, 3)
		return fmt.Sprintf("about %se%d", mantissa, exponent)
	}
	digits := n.String()
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// scientific rounds a positive n to at most 30 digits, as in 1.61 and 60. It never
// writes n out, and uses no machine floats, which round differently by processor.
func scientific(n *big.Int, digits int) (mantissa string, exponent int) {
	const precision = 192
	x, power := new(big.Float).SetPrec(precision).SetInt(n), big.NewFloat(10).SetPrec(precision)
	shift := int(int64(n.BitLen()) * 30103 / 100_000)
	for e := shift; e > 0; e >>= 1 {
		if e&1 == 1 {
			x.Quo(x, power)
		}
		power.Mul(power, power)
	}
	mantissa, rest, _ := strings.Cut(x.Text('e', digits-1), "e")
	exponent, _ = strconv.Atoi(rest)
	return mantissa, shift + exponent
}

// clipped returns at most limit characters of text, with a cut marked.
func clipped(text string, limit int) string {
	end := 0
	for n := 0; end < len(text); n++ {
		if n == limit {
			return text[:end] + "…"
		}
		_, size := utf8.DecodeRuneInString(text[end:])
		end += size
	}
	return text
}
