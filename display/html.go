package display

import (
	"html"
	"strconv"
	"strings"
	"unicode"

	"dyadic/algebra/budget"
)

// The styles are inline, and their colours are translucent or mid-grey, since a
// notebook that is not trusted loses style sheets and the theme's variables.
const (
	mathStyle   = "font-family:" + mathFonts + ";font-size:1.15em"
	faintStyle  = "opacity:0.6"
	strongStyle = "background-color:rgba(66,133,244,0.2)"
	ruleStyle   = "1px solid #999"
)

var alignStyles = map[alignment]string{left: "text-align:left", centre: "text-align:center", right: "text-align:right"}

type htmlWriter struct {
	strings.Builder
	b *budget.Budget
}

// put writes markup.
func (w *htmlWriter) put(markup ...string) {
	w.b.Tick()
	for _, m := range markup {
		w.WriteString(m)
	}
}

// escaped returns text for HTML or XML, which has no way to hold a control
// character.
func escaped(text string) string { return html.EscapeString(printable(text)) }

// printable replaces what is no visible character, or would reorder the line.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

func (p page) html(b *budget.Budget) string {
	w := htmlWriter{b: b}
	// The last two classes keep MathJax from reading a user's dollar signs.
	w.put(`<div class="dyadic tex2jax_ignore mathjax_ignore">`)
	w.blocks(p.blocks)
	w.put("</div>")
	return w.String()
}

func (w *htmlWriter) blocks(blocks []block) {
	for _, block := range blocks {
		w.put("\n", `<div style="margin:0.3em 0">`)
		block.html(w)
		w.put("</div>")
	}
}

var scriptTags = map[role]string{beginSub: "<sub>", endSub: "</sub>", beginSup: "<sup>", endSup: "</sup>"}

func (p phrase) html(w *htmlWriter) {
	inMath, scripts := false, 0
	for _, t := range p {
		if scripts += scriptSteps[t.role]; scripts > 0 && t.role == infix {
			t = token{upright, hairSpace + t.text + hairSpace}
		}
		if math := t.role != prose; math && !inMath {
			w.put(`<span style="`, mathStyle, `">`)
		} else if !math && inMath {
			w.put("</span>")
		}
		inMath = t.role != prose
		t.html(w)
	}
	if inMath {
		w.put("</span>")
	}
}

func (t token) html(w *htmlWriter) {
	switch text := escaped(t.text); t.role {
	case italic:
		w.put("<i>", text, "</i>")
	case bold:
		w.put("<b>", text, "</b>")
	case joint:
		w.put(hairSpace)
	case code:
		w.put("<code>", text, "</code>")
	case infix:
		w.put(" ", text, " ")
	case upright:
		w.put(strings.ReplaceAll(text, "·", hairSpace+"·"+hairSpace))
	case separator:
		w.put(text, " ")
	default:
		w.put(scriptTags[t.role], text)
	}
}

func (c *caption) html(w *htmlWriter) {
	w.put("<b>")
	c.title.html(w)
	w.put("</b>")
	if len(c.facts) > 0 {
		w.put(` <span style="opacity:0.75">· `, escaped(strings.Join(c.facts, " · ")), "</span>")
	}
}

func (n note) html(w *htmlWriter) { small{words(string(n))}.html(w) }

func (s small) html(w *htmlWriter) {
	w.put(`<small style="opacity:0.75">`)
	s.phrase.html(w)
	w.put("</small>")
}

func (l listing) html(w *htmlWriter) {
	w.put("<pre>")
	for _, line := range l.lines() {
		w.put(escaped(strings.ReplaceAll(line, "\t", "  ")), "\n")
	}
	w.put("</pre>")
}

func (t *table) html(w *htmlWriter) {
	w.put(`<table style="border-collapse:collapse;margin:0;font-size:1em;border-top:`, ruleStyle, ";border-bottom:", ruleStyle, `">`)
	if t.headed() {
		w.put("<thead><tr>")
		for _, c := range t.columns {
			w.cell("th", c, cell{content: c.head}, ";font-weight:normal;border-bottom:"+ruleStyle)
		}
		w.put("</tr></thead>")
	}
	w.put("<tbody>")
	for _, r := range t.rows {
		w.put("\n<tr>")
		if r.omitted != "" {
			w.put(`<td colspan="`, strconv.Itoa(len(t.columns)), `" style="text-align:center;`, faintStyle, `">`, escaped(r.omitted), "</td>")
		}
		for i, c := range r.cells {
			w.cell("td", t.columns[i], c, "")
		}
		w.put("</tr>")
	}
	w.put("</tbody></table>")
}

var toneStyles = map[tone]string{faint: ";" + faintStyle, strong: ";" + strongStyle}

func (w *htmlWriter) cell(tag string, col column, c cell, style string) {
	const unbroken = 32 // characters; a wide table scrolls rather than break these
	if p, ok := c.content.(phrase); ok {
		style += ";vertical-align:baseline" // the fonts of words and of formulas have different middles
		if p.length() <= unbroken && strings.Contains(p.String(), " ") {
			style += ";white-space:nowrap"
		}
	}
	if col.ruled {
		style += ";border-left:" + ruleStyle
	}
	w.put("<", tag, ` style="padding:2px 8px;`, alignStyles[col.align], toneStyles[c.tone], style, `">`)
	if c.content != nil {
		c.content.html(w)
	}
	w.put("</", tag, ">")
}

func (f fold) html(w *htmlWriter) {
	if f.open {
		w.put(`<details open="">`)
	} else {
		w.put("<details>")
	}
	w.put(`<summary style="cursor:pointer;margin-top:0.7em">`)
	f.summary.html(w)
	w.put("</summary>")
	w.blocks(f.blocks)
	w.put("</details>")
}

func (g gallery) html(w *htmlWriter) {
	for _, f := range g {
		width := 170.0 // for the words, if the pictures are narrow
		for _, b := range f {
			if p, ok := b.(*picture); ok {
				width = max(width, p.width*p.zoom)
			}
		}
		w.put("\n", `<div style="display:inline-block;vertical-align:bottom;margin:0 1.2em 0.6em 0;max-width:100%;width:`, decimal(width), `px">`)
		w.blocks(f)
		w.put("</div>")
	}
}
