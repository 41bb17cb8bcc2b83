package display

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// told marks a page as one that says more than the value's source text.
func told(p page) page {
	p.told = true
	return p
}

// commented returns blocks as comments, so that the text after them reads back.
func commented(blocks []block) string {
	var out strings.Builder
	for _, line := range linesOf(blocks) {
		out.WriteString(strings.TrimRight("# "+printable(line), " ") + "\n")
	}
	return out.String()
}

func linesOf(blocks []block) []string {
	var lines []string
	for _, b := range blocks {
		lines = append(lines, b.lines()...)
	}
	return lines
}

func (c *caption) String() string {
	return strings.Join(append([]string{c.title.String()}, c.facts...), " · ")
}

func (p phrase) lines() []string   { return []string{p.String()} }
func (c *caption) lines() []string { return []string{c.String()} }
func (n note) lines() []string     { return strings.Split(string(n), "\n") }
func (l listing) lines() []string  { return note(l).lines() }
func (p *picture) lines() []string { return linesOf(p.instead) }
func (g gallery) lines() []string  { return linesOf(g.blocks()) }
func (f fold) lines() []string     { return append([]string{"", f.summary.String()}, linesOf(f.blocks)...) }

func (g gallery) blocks() []block { return slices.Concat(g...) }

func (t *table) lines() []string {
	rows := t.rows
	if t.headed() {
		rows = append([]row{{cells: t.head()}}, rows...)
	}
	texts, widths := make([][]string, len(rows)), make([]int, len(t.columns))
	for r, row := range rows {
		texts[r] = make([]string, len(row.cells))
		for i, c := range row.cells {
			if c.content != nil {
				texts[r][i] = strings.Join(c.content.lines(), "; ")
				widths[i] = max(widths[i], utf8.RuneCountInString(texts[r][i]))
			}
		}
	}
	lines := make([]string, len(rows))
	for r, row := range rows {
		lines[r] = row.omitted + t.padded(texts[r], widths)
	}
	return lines
}

func (t *table) padded(texts []string, widths []int) string {
	var line strings.Builder
	for i, text := range texts {
		if t.columns[i].ruled {
			line.WriteString("| ")
		}
		spare := widths[i] - utf8.RuneCountInString(text)
		before := map[alignment]int{centre: spare / 2, right: spare}[t.columns[i].align]
		line.WriteString(strings.Repeat(" ", before) + text + strings.Repeat(" ", spare-before+2))
	}
	return line.String()
}
