package display

import (
	"math/big"

	"dyadic/algebra/budget"
)

// A page is the display of one value. The zero page leaves it to the text.
type page struct {
	blocks []block
	// math is the value as a formula, which LaTeX prefers to the blocks.
	math phrase
}

// A block is a part of a page that stands under the one before.
type block interface {
	html(w *htmlWriter)
	tex(w *texWriter)
}

// mathPage shows a formula, under a caption if there is one.
func mathPage(math phrase, c *caption) page {
	if c == nil {
		return page{[]block{math}, math}
	}
	return page{[]block{c, math}, math}
}

func (p page) addTo(b *budget.Budget, bundle map[string]string, view string) {
	if p.blocks == nil {
		return
	}
	bundle["text/latex"] = `$\displaystyle ` + p.tex(b) + `$`
	if view != "latex" {
		bundle["text/html"] = p.html(b)
	}
}

// A caption names an object and gives its true size.
type caption struct {
	title phrase
	facts []string
}

func titled(title string, facts ...string) *caption { return &caption{words(title), facts} }

// A note is small print under a table or picture.
type note string

// An alignment is that of a column, by its letter in LaTeX.
type alignment byte

const (
	left   alignment = 'l'
	centre alignment = 'c'
	right  alignment = 'r'
)

// A table has a head, and rows with a cell for each column.
type table struct {
	columns []column
	rows    []row
}

type column struct {
	head  phrase
	align alignment
	ruled bool // a line parts it from the column before
}

// A row has cells, or else says what was left out in its place.
type row struct {
	cells   []cell
	omitted string
}

// A cell holds a block, or nil for a blank.
type cell struct {
	content block
	tone    tone
}

// A tone stresses a cell. It never carries meaning alone.
type tone uint8

const (
	normal tone = iota
	faint
	strong
)

func (t *table) column(head phrase, align alignment) {
	t.columns = append(t.columns, column{head: head, align: align})
}

// rule draws a line before column i, if there is one.
func (t *table) rule(i int) {
	if i > 0 && i < len(t.columns) {
		t.columns[i].ruled = true
	}
}

func (t *table) add(cells ...cell) { t.rows = append(t.rows, row{cells: cells}) }

// skip marks n rows as left out.
func (t *table) skip(n *big.Int, noun string) {
	if n.Sign() > 0 {
		t.rows = append(t.rows, row{omitted: "… " + bigCount(n, noun) + " …"})
	}
}

func (t *table) headed() bool {
	for _, c := range t.columns {
		if c.head != nil {
			return true
		}
	}
	return false
}

// A fold hides blocks until the reader opens it.
type fold struct {
	summary *caption
	blocks  []block
	open    bool
}
