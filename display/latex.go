package display

import (
	"slices"
	"strings"

	"dyadic/algebra/budget"
)

// Lengths of a line in characters, since math mode breaks no line by itself.
const (
	texLine = 72
	texCell = 44
)

// A texWriter writes for math mode, with what both amsmath and MathJax know.
type texWriter struct {
	strings.Builder
	b     *budget.Budget
	width int
}

func (w *texWriter) put(markup ...string) {
	w.b.Tick()
	for _, m := range markup {
		w.WriteString(m)
	}
}

func (p page) tex(b *budget.Budget) string {
	w := texWriter{b: b, width: texLine}
	w.blocks(p.paper)
	return w.String()
}

// tooTall reports whether a formula would be more than the 16,384 points that TeX
// can measure.
func tooTall(tex string) bool { return strings.Count(tex, ` \\`) > 1050 }

// paragraphs returns the page for the text of a document. If it may be split, each
// table is a paragraph of its own, so that a page can break between them.
func (p page) paragraphs(b *budget.Budget, split bool) string {
	parts := [][]block{p.paper}
	if split {
		parts = slices.Collect(slices.Chunk(unfolded(p.paper), 1))
	}
	var out []string
	for _, part := range parts {
		tex := page{paper: part}.tex(b)
		if tooTall(tex) {
			tex = `\text{(too long for one page; show fewer rows)}`
		}
		out = append(out, `$\displaystyle `+tex+`$`)
	}
	return strings.Join(out, "\n\n")
}

// unfolded returns the formulas and tables in blocks.
func unfolded(blocks []block) (flat []block) {
	for _, b := range blocks {
		switch b := b.(type) {
		case fold:
			flat = append(append(flat, b.summary), unfolded(b.blocks)...)
		case gallery:
			flat = append(flat, unfolded(b.blocks())...)
		default:
			flat = append(flat, b)
		}
	}
	return flat
}

func (w *texWriter) blocks(blocks []block) {
	if len(blocks) == 1 {
		blocks[0].tex(w)
		return
	}
	w.put(`\begin{array}{l}`)
	for i, block := range blocks {
		if i > 0 {
			w.put(` \\ \\[-1.5ex]`) // an empty row, since \\[1ex] adds nothing under a table
		}
		w.put("\n{}")
		block.tex(w)
	}
	w.put("\n", `\end{array}`)
}

func (p phrase) tex(w *texWriter) {
	lines := p.broken(w.width)
	if len(lines) == 1 {
		w.tokens(p)
		return
	}
	w.put(`\begin{aligned}`)
	for i, line := range lines {
		if i > 0 {
			w.put(` \\`)
		}
		w.put("\n& {}")
		w.tokens(line)
	}
	w.put("\n", `\end{aligned}`)
}

// broken breaks p into lines of about that width, each time at the place that is
// inside the fewest brackets.
func (p phrase) broken(width int) []phrase {
	p = p.splitLong(width)
	var lines []phrase
	for end := p.lineEnd(width); end < len(p); end = p.lineEnd(width) {
		lines, p = append(lines, p[:end]), p[end:]
	}
	return append(lines, p)
}

// splitLong cuts prose into its words and long numbers into pieces.
func (p phrase) splitLong(width int) phrase {
	if p.length() <= width {
		return p
	}
	var out phrase
	for _, t := range p {
		pieces := []string{t.text}
		if t.role == prose {
			pieces = strings.SplitAfter(t.text, " ")
		}
		for _, piece := range pieces {
			runes := []rune(piece)
			for ; len(runes) > width; runes = runes[width:] {
				out = append(out, token{t.role, string(runes[:width])})
			}
			out = append(out, token{t.role, string(runes)})
		}
	}
	return out
}

func (p phrase) lineEnd(width int) int {
	best, bestCost := 0, 0
	used, brackets, scripts := 0, 0, 0
	for i, t := range p {
		if cost := brackets + p.breakCost(i); scripts == 0 && i > 0 && t.role < beginSub && (used < width/3 || best == 0 || cost <= bestCost) {
			best, bestCost = i, cost
		}
		if used += t.length(); used > width && best > 0 {
			return best
		}
		switch scripts += scriptSteps[t.role]; {
		case t.role == upright && len(t.text) == 1 && strings.Contains("([{", t.text):
			brackets++
		case t.role == upright && len(t.text) == 1 && strings.Contains(")]}", t.text):
			brackets--
		}
	}
	return len(p)
}

// breakCost is that of a break before token i, beside 1 for each open bracket.
func (p phrase) breakCost(i int) int {
	if i > 0 && (p[i].role == infix || p[i].role == prose || p[i-1].role == separator) {
		return 0
	}
	if p[i].role == joint {
		return 50
	}
	return 100
}

var scriptMarks = map[role]string{beginSub: "_{", endSub: "}", beginSup: "^{", endSup: "}"}

func (w *texWriter) tokens(p phrase) {
	for i := 0; i < len(p); i++ {
		t := p[i]
		for ; t.role == prose && i+1 < len(p) && p[i+1].role == prose; i++ {
			t.text += p[i+1].text
		}
		switch t.role {
		case infix:
			w.put(" ", strings.TrimSpace(texText(t.text, `\mathrm`)), " ")
		case separator:
			w.put(t.text, " ")
		case prose:
			w.put(texText(t.text, `\text`))
		case upright:
			w.put(texText(t.text, `\mathrm`))
		case italic:
			w.put(texText(t.text, `\mathit`))
		case bold:
			w.put(texText(t.text, `\mathbf`))
		case code:
			w.put(texText(t.text, `\texttt`))
		default:
			w.put(scriptMarks[t.role])
		}
	}
}

func (c *caption) tex(w *texWriter) {
	line := append(phrase(nil), c.title...)
	if len(c.facts) > 0 {
		line = append(line, token{prose, " (" + strings.Join(c.facts, ", ") + ")"})
	}
	line.tex(w)
}

func (n note) tex(w *texWriter) { words(string(n)).tex(w) }

func (l listing) tex(w *texWriter) { phrase{{code, string(l)}}.tex(w) }

func (t *table) tex(w *texWriter) {
	defer func(width int) { w.width = width }(w.width)
	w.width = texCell
	w.put(`\begin{array}{`)
	for _, c := range t.columns {
		if c.ruled {
			w.put("|")
		}
		w.put(string(rune(c.align)))
	}
	w.put("}\n", `\hline`, "\n")
	if t.headed() {
		w.row(t.head())
		w.put(`\hline`, "\n")
	}
	for _, r := range t.rows {
		if r.omitted != "" {
			w.put(strings.Repeat(`\vdots & `, len(t.columns)-1), `\vdots \\`, "\n")
		} else {
			w.row(r.cells)
		}
	}
	w.put(`\hline`, "\n", `\end{array}`)
}

func (w *texWriter) row(cells []cell) {
	for i, c := range cells {
		if i > 0 {
			w.put(" & ")
		}
		if c.content != nil {
			c.content.tex(w)
		}
	}
	w.put(` \\`, "\n")
}

func (f fold) tex(w *texWriter) { w.blocks(append([]block{f.summary}, f.blocks...)) }

func (g gallery) tex(w *texWriter) { w.blocks(g.blocks()) }
