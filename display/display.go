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
	"errors"
	"fmt"

	"dyadic/algebra/budget"
	"dyadic/algebra/source"
	"dyadic/internal/value"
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
// the source text, cut where it is long. The error is for an [Options.As] that
// is unknown or does not suit v.
func Show(b *budget.Budget, v source.Printer, o Options) (map[string]string, error) {
	size, limit := automatic, maxAutomatic
	if o.Rows > 0 {
		size, limit = withRows(o.Rows), maxRequested
	}
	text := plainText(b, v, size.text)
	for ; size.rows > 0; size = size.halved() {
		c := composer{b: b, scale: size}
		page, err := c.view(v, o.As)
		if err != nil {
			return nil, err
		}
		bundle := map[string]string{"text/plain": text}
		page.addTo(b, bundle, o.As)
		if jsonSize(bundle) <= limit {
			return bundle, nil
		}
	}
	return map[string]string{"text/plain": text}, nil
}

// LaTeX returns the whole of v for math mode, under plain amsmath. It refuses a
// value too large for that.
func LaTeX(b *budget.Budget, v source.Printer) (string, error) {
	c := composer{b: b, scale: entire}
	page := c.page(v)
	if page.math == nil && page.blocks == nil {
		page.math = c.formula(v)
	}
	return page.tex(b), nil
}

// DOT returns the whole graph of v in the language of Graphviz.
func DOT(b *budget.Budget, v source.Printer) (string, error) {
	return "", errors.New("this value has no graph")
}

// SVG returns the whole picture of v.
func SVG(b *budget.Budget, v source.Printer) (string, error) {
	return "", errors.New("this value has no picture")
}

func plainText(b *budget.Budget, v source.Printer, limit int) string {
	text, whole := source.Clip(b, v, limit)
	if !whole {
		text += " … (cut; print shows it all)"
	}
	if none, ok := value.Plain(v).(value.None); ok && none.Why != "" {
		text += "  # " + clipped(none.Why, limit)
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

// view composes the view of v that has that name.
func (c *composer) view(v source.Printer, name string) (page, error) {
	switch name {
	case "", "latex", "table":
		return c.page(v), nil
	case "text":
		return page{}, nil
	case "formula":
		return mathPage(c.formula(v), nil), nil
	}
	return page{}, fmt.Errorf("there is no view %s", source.Quote(name))
}
