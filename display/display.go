// Package display turns values into what a notebook shows: text, LaTeX, HTML
// and SVG.
//
// A value is first composed into blocks (lines of mathematics, tables, pictures
// and folds), which are then written in each markup. Users' text enters only as
// the text of a token, and each markup escapes tokens in one place.
//
// What is shown depends on the value alone, never on the clock or on what ran
// before. The HTML has no scripts, style sheets or ids, and its pictures are
// images with data addresses, so it shows in a notebook that is not trusted.
package display

import (
	"strings"

	"dyadic/algebra/budget"
	"dyadic/algebra/cover"
	"dyadic/algebra/source"
	"dyadic/internal/value"
	"dyadic/internal/view"
)

// Options say how a value is shown. The zero Options give the automatic display.
type Options struct {
	// Rows is how many rows of a table, or vertices of a picture, are shown.
	Rows int
	// As names a view other than the value's own: "text", "latex", "formula",
	// "table", "graph", "kmap", "truth" or "chart".
	As string
}

// Sizes of a bundle in bytes, as JSON.
const (
	maxAutomatic = 480_000    // leaves room for the message around it
	maxRequested = 16_000_000 // with Options.Rows; a browser stalls on more
)

// Show returns the forms of v by MIME type. "text/plain" is always there: it is
// the source text, cut where it is long, with any steps or truth table above it
// as comments. The error is for an [Options.As] that is unknown or does not suit v.
func Show(b *budget.Budget, v source.Printer, o Options) (map[string]string, error) {
	size, limit := automatic, maxAutomatic
	if o.Rows > 0 {
		size, limit = withRows(o.Rows), maxRequested
	}
	text := plainText(b, v, size.text)
	for ; size.rows > 0; size = size.halved() {
		c := composer{b: b, scale: size}
		p, err := c.view(v, o.As)
		if err != nil {
			return nil, err
		}
		if bundle := p.bundle(b, text, o.As); jsonSize(bundle) <= limit {
			return bundle, nil
		}
	}
	return map[string]string{"text/plain": text}, nil
}

// LaTeX returns the whole of v for math mode, under plain amsmath. It refuses a
// value too large for that.
func LaTeX(b *budget.Budget, v source.Printer) (string, error) {
	c := composer{b: b, scale: entire}
	p, err := c.paperPage(v)
	if err != nil {
		return "", err
	}
	tex := p.tex(b)
	if tooTall(tex) {
		c.cut()
	}
	return tex, nil
}

// DOT returns the whole graph of v in the language of Graphviz. The error is
// for a value that has no graph.
func DOT(b *budget.Budget, v source.Printer) (string, error) {
	c := composer{b: b, scale: entire}
	g, _, err := c.graph(v)
	if err != nil {
		return "", err
	}
	return c.dotText(g), nil
}

// SVG returns the whole picture of v: its Karnaugh map if it has been given one,
// and otherwise its graph. A graph of thousands of vertices is cut as it is by
// [Show]. The error is for a value that has no picture.
func SVG(b *budget.Budget, v source.Printer) (string, error) {
	c := composer{b: b, scale: entire}
	if k, ok := view.Of(v).(view.Karnaugh); ok {
		return c.karnaughPage(k).picture().svg, nil
	}
	g, head, err := c.graph(v)
	if err != nil {
		return "", err
	}
	if !c.fits(g) {
		c.scale = automatic
	}
	return c.draw(c.abridged(g), head.String()).svg, nil
}

func (p page) bundle(b *budget.Budget, text, as string) map[string]string {
	bundle := map[string]string{"text/plain": text}
	if p.told && as != "text" {
		bundle["text/plain"] = commented(p.blocks) + text
	}
	if p.blocks == nil || as == "text" {
		return bundle
	}
	if p.paper != nil {
		bundle["text/latex"] = p.paragraphs(b, as != "latex")
	}
	if as == "latex" {
		return bundle
	}
	bundle["text/html"] = p.html(b)
	if picture := p.picture(); picture != nil {
		bundle["image/svg+xml"] = picture.svg
	}
	return bundle
}

// picture returns the picture that is the object of the page, or nil.
func (p page) picture() *picture {
	for _, b := range p.blocks {
		if picture, ok := b.(*picture); ok {
			return picture
		}
	}
	return nil
}

func plainText(b *budget.Budget, v source.Printer, limit int) string {
	c := composer{b: b}
	if n := c.tooDense(v, limit); n != nil {
		return c.ends(n).String() + " (print gives it all)"
	}
	text, whole := source.Clip(b, v, limit)
	if !whole {
		text += " … (cut; print gives it all)"
	}
	if m, ok := v.(*cover.Form); ok && !m.Proven() {
		text += "\n# irredundant, not proven minimum"
	}
	if none, ok := value.Plain(v).(value.None); ok && none.Why != "" {
		text += "\n" + strings.TrimSuffix(commented([]block{note(clipped(none.Why, limit))}), "\n")
	}
	return text
}

// jsonSize bounds the size of a bundle in a message or a notebook file.
func jsonSize(bundle map[string]string) int {
	size := 0
	for mime, text := range bundle {
		size += len(mime) + len(text) + len(`"":"",`)
		for _, r := range text {
			switch {
			case r == '"' || r == '\\':
				size++
			case r < ' ' || r == '<' || r == '>' || r == '&' || r > '~':
				size += len(`\u0000`)
			}
		}
	}
	return size
}
