package notebooks

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"dyadic/internal/atomicfile"
)

// Write replaces the file at path with [Notebook.Bytes], atomically.
func (n *Notebook) Write(path string) error { return atomicfile.Write(path, n.Bytes(), nil) }

// Bytes returns the notebook as Jupyter writes it: keys sorted, an indent of one
// space, text in lists of lines, and a line feed at the end.
func (n *Notebook) Bytes() []byte {
	cells := make([]any, len(n.cells))
	for i, c := range n.cells {
		cells[i] = cellOnDisk(c)
	}
	return append(appendValue(nil, with(n.root, "cells", cells), 0), '\n')
}

// with returns a copy of o in which key has that value.
func with(o object, key string, value any) object {
	o = maps.Clone(o)
	o[key] = value
	return o
}

func cellOnDisk(c notebookCell) object {
	stored := maps.Clone(object(c))
	if source, ok := c["source"].(string); ok {
		stored["source"] = splitLines(source)
	}
	if attachments, ok := c["attachments"].(object); ok {
		bundles := object{}
		for name, bundle := range attachments {
			bundles[name] = bundleOnDisk(bundle)
		}
		stored["attachments"] = bundles
	}
	if c.isCode() {
		outputs := slices.Clone(field[[]any](c, "outputs"))
		for i, output := range outputs {
			outputs[i] = outputOnDisk(output)
		}
		stored["outputs"] = outputs
	}
	return stored
}

func outputOnDisk(output any) any {
	o, _ := output.(object)
	if text, ok := joinLines(o["text"]); ok && o["output_type"] == "stream" {
		return with(o, "text", splitLines(text))
	}
	if data, ok := o["data"]; ok {
		return with(o, "data", bundleOnDisk(data))
	}
	return output
}

// bundleOnDisk splits the MIME types that are text into lines, and joins the
// lines of the others, apart from those that are JSON.
func bundleOnDisk(bundle any) any {
	forms, ok := bundle.(object)
	if !ok {
		return bundle
	}
	forms = maps.Clone(forms)
	for mime, form := range forms {
		text, ok := joinLines(form)
		switch {
		case !ok, mime == "application/json", strings.HasPrefix(mime, "application/") && strings.HasSuffix(mime, "+json"):
		case strings.HasPrefix(mime, "text/"), mime == "image/svg+xml", mime == "application/javascript":
			forms[mime] = splitLines(text)
		default:
			forms[mime] = text
		}
	}
	return forms
}

// lineEnds are the characters after which Python's splitlines splits.
const lineEnds = "\n\r\v\f\x1c\x1d\x1e\u0085\u2028\u2029"

func splitLines(text string) []any {
	var lines []any
	start := 0
	for at, r := range text {
		if (r < ' ' || r > '~') && strings.ContainsRune(lineEnds, r) && !strings.HasPrefix(text[at:], "\r\n") {
			end := at + utf8.RuneLen(r)
			lines, start = append(lines, text[start:end]), end
		}
	}
	if start < len(text) {
		lines = append(lines, text[start:])
	}
	return lines
}

// appendValue writes JSON as Python's json module does. Go's own encoder
// escapes other characters, which would change a notebook that Jupyter saved.
func appendValue(out []byte, v any, depth int) []byte {
	switch v := v.(type) {
	case string:
		return appendString(out, v)
	case json.Number:
		return append(out, v...)
	case bool:
		return strconv.AppendBool(out, v)
	case []any:
		return appendItems(out, "[]", len(v), depth, func(out []byte, i int) []byte {
			return appendValue(out, v[i], depth+1)
		})
	case object:
		keys := slices.Sorted(maps.Keys(v))
		return appendItems(out, "{}", len(keys), depth, func(out []byte, i int) []byte {
			return appendValue(append(appendString(out, keys[i]), ": "...), v[keys[i]], depth+1)
		})
	}
	return append(out, "null"...)
}

func appendItems(out []byte, brackets string, count, depth int, item func([]byte, int) []byte) []byte {
	out = append(out, brackets[0])
	for i := range count {
		if i > 0 {
			out = append(out, ',')
		}
		out = item(appendIndent(out, depth+1), i)
	}
	if count > 0 {
		out = appendIndent(out, depth)
	}
	return append(out, brackets[1])
}

func appendIndent(out []byte, depth int) []byte {
	return append(append(out, '\n'), strings.Repeat(" ", depth)...)
}

func appendString(out []byte, text string) []byte {
	const escaped, letters = "\"\\\b\f\n\r\t", `"\bfnrt`
	out = append(out, '"')
	for _, r := range text {
		if r >= ' ' && r != '"' && r != '\\' {
			out = utf8.AppendRune(out, r)
		} else if i := strings.IndexRune(escaped, r); i >= 0 {
			out = append(out, '\\', letters[i])
		} else {
			out = fmt.Appendf(out, `\u%04x`, r)
		}
	}
	return append(out, '"')
}
