package display

import (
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
	vertices      int // of a picture
	pictures      int // in the cells of tables
	text          int // bytes of text/plain
	// whole refuses a value where another scale would cut it.
	whole bool
}

var (
	automatic = scale{rows: 32, columns: 32, line: 1200, cell: 160, vertices: 80, pictures: 24, text: 10_000}
	// entire is about what TeX's memory holds.
	entire = scale{rows: 5000, columns: 250, line: 200_000, cell: 20_000, vertices: 2000, whole: true}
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
	s.pictures = min(max(s.pictures, rows), 500)
	s.text = max(s.text, s.line)
	return s
}

func (s scale) halved() scale {
	s.rows, s.columns, s.pictures = s.rows/2, max(s.columns/2, 4), s.pictures/2
	s.line, s.cell, s.vertices = max(s.line/2, 80), max(s.cell/2, 40), max(s.vertices/2, 8)
	return s
}

// A composer turns values into blocks.
type composer struct {
	b *budget.Budget
	scale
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

// fill adds a row to t for each of n items that is shown, and marks the cut.
func (c *composer) fill(t *table, n int, noun string, row func(i int) []cell) {
	s := c.span(big.NewInt(int64(n)), c.rows)
	for i := range s.head {
		t.add(row(i)...)
	}
	t.skip(s.omitted, noun)
	for i := n - s.tail; i < n; i++ {
		t.add(row(i)...)
	}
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
	digits := n.String()
	if len(digits) > 30 {
		return "about " + digits[:1] + "." + digits[1:3] + "e" + strconv.Itoa(len(digits)-1)
	}
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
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
