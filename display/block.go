package display

import "math/big"

// A page is the display of one value. The zero page leaves it to the text.
type page struct {
	blocks []block
	// paper is what LaTeX gives: the formula or table alone, without a caption.
	paper []block
	// told asks for the blocks in the text too, which else would not show them.
	told bool
}

// A block is a part of a page that stands under the one before.
type block interface {
	html(w *htmlWriter)
	tex(w *texWriter)
	lines() []string // of plain text
}

// formulaPage shows a formula alone.
func formulaPage(math phrase) page { return page{blocks: []block{math}, paper: []block{math}} }

// objectPage shows a formula, table or picture under a caption, and notes on it.
func objectPage(head *caption, object block, notes ...block) page {
	return page{blocks: append([]block{head, object}, notes...), paper: []block{object}}
}

// A caption names an object and gives its true size.
type caption struct {
	title phrase
	facts []string
}

func titled(title string, facts ...string) *caption { return &caption{words(title), facts} }

// A note is small print under a table or picture.
type note string

// A small is a note with mathematics in it.
type small struct{ phrase }

// A listing is text to be copied, with its lines as they are.
type listing string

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

// A gallery is a row of figures, which wraps.
type gallery []figure

// A figure is a picture with its words under it.
type figure []block

func (t *table) head() []cell {
	cells := make([]cell, len(t.columns))
	for i, c := range t.columns {
		cells[i].content = c.head
	}
	return cells
}
