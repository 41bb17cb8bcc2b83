package kernel

import (
	"context"
	"math"
	"unicode/utf8"

	"dyadic/internal/cell"
)

// A query is the content of a request about code that is being edited.
type query struct {
	Code string `json:"code"`
	// Cursor counts code points on the wire, and bytes after parseQuery.
	Cursor int `json:"cursor_pos"`
	Detail int `json:"detail_level"`
}

func parseQuery(r *request) (query, *cell.Error) {
	q := query{Cursor: math.MaxInt}
	failure := r.parse(&q)
	q.Cursor = byteOffset(q.Code, q.Cursor)
	return q, failure
}

// byteOffset returns where the nth code point starts, or the nearer end.
func byteOffset(code string, n int) int {
	for offset := range code {
		if n <= 0 {
			return offset
		}
		n--
	}
	return len(code)
}

// codePoints is the inverse of byteOffset.
func codePoints(code string, offset int) int {
	return utf8.RuneCountInString(code[:max(0, min(offset, len(code)))])
}

func (k *kernel) complete(_ context.Context, r *request) (object, *cell.Error) {
	q, failure := parseQuery(r)
	if failure != nil {
		return nil, failure
	}
	c := k.interpreter.Complete(q.Code, q.Cursor)
	if len(c.Matches) == 0 {
		c.Start, c.End = q.Cursor, q.Cursor
	}
	start, end := codePoints(q.Code, c.Start), codePoints(q.Code, c.End)
	matches, types := make([]string, len(c.Matches)), make([]object, len(c.Matches))
	for i, m := range c.Matches {
		matches[i] = m.Text
		types[i] = object{"start": start, "end": end, "text": m.Text, "type": m.Type, "signature": m.Signature}
	}
	return object{
		"status": "ok", "matches": matches, "cursor_start": start, "cursor_end": end,
		// Not in the specification, but where front ends look for type icons.
		"metadata": object{"_jupyter_types_experimental": types},
	}, nil
}

func (k *kernel) inspect(_ context.Context, r *request) (object, *cell.Error) {
	q, failure := parseQuery(r)
	if failure != nil {
		return nil, failure
	}
	data := k.interpreter.Inspect(q.Code, q.Cursor, q.Detail)
	return object{"status": "ok", "found": data != nil, "data": orEmpty(data), "metadata": object{}}, nil
}

func (k *kernel) isComplete(_ context.Context, r *request) (object, *cell.Error) {
	q, failure := parseQuery(r)
	if failure != nil {
		return object{"status": "unknown"}, nil // this reply has no error form
	}
	status, indent := k.interpreter.IsComplete(q.Code)
	if status == "incomplete" {
		return object{"status": status, "indent": indent}, nil
	}
	return object{"status": status}, nil
}
