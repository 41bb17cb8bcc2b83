package kernel

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"dyadic/internal/cell"
)

const (
	// The history keeps the newest cells that fit both bounds, so that a kernel
	// that runs for weeks does not grow.
	maxHistory      = 10_000
	maxHistoryBytes = 16 << 20
	// maxPattern bounds a search pattern, and with it the time of a search.
	maxPattern = 1000
	// thisSession numbers the only session there is: history is not stored.
	thisSession = 1
)

// An entry is a cell that has run, with the text of its result.
type entry struct {
	line          int
	input, output string
}

func (e entry) size() int { return len(e.input) + len(e.output) }

type history struct {
	entries []entry
	bytes   int
}

func (h *history) add(e entry) {
	if e.size() > maxHistoryBytes/2 {
		return // it would push out everything else
	}
	h.entries = append(h.entries, e)
	h.bytes += e.size()
	for len(h.entries) > maxHistory || h.bytes > maxHistoryBytes {
		h.bytes -= h.entries[0].size()
		h.entries[0], h.entries = entry{}, h.entries[1:]
	}
}

// A historyQuery is the content of a history_request.
type historyQuery struct {
	Access  string `json:"hist_access_type"`
	Output  bool   `json:"output"`
	Session int    `json:"session"`
	Start   int    `json:"start"`
	Stop    int    `json:"stop"`
	N       int    `json:"n"`
	Pattern string `json:"pattern"`
	Unique  bool   `json:"unique"`
}

func (k *kernel) recall(_ context.Context, r *request) (object, *cell.Error) {
	q := historyQuery{N: maxHistory, Pattern: "*"}
	if failure := r.parse(&q); failure != nil {
		return nil, failure
	}
	entries, failure := k.history.find(q)
	rows := make([][3]any, len(entries))
	for i, e := range entries {
		rows[i] = e.row(q.Output)
	}
	return object{"status": "ok", "history": rows}, failure
}

func (e entry) row(withOutput bool) [3]any {
	switch {
	case !withOutput:
		return [3]any{thisSession, e.line, e.input}
	case e.output == "":
		return [3]any{thisSession, e.line, []any{e.input, nil}}
	}
	return [3]any{thisSession, e.line, []any{e.input, e.output}}
}

func (h *history) find(q historyQuery) ([]entry, *cell.Error) {
	switch q.Access {
	case "tail":
		return tail(h.entries, q.N), nil
	case "range":
		return h.between(q), nil
	case "search":
		if len(q.Pattern) > maxPattern {
			return nil, fail("LimitError", "the pattern is longer than %d bytes; shorten it with *", maxPattern)
		}
		return tail(h.search(glob(q.Pattern), q.Unique), q.N), nil
	}
	return nil, fail("ValueError", "hist_access_type must be tail, range or search, not %.80q", q.Access)
}

func tail(entries []entry, n int) []entry {
	return entries[len(entries)-max(0, min(n, len(entries))):]
}

// between returns the lines from Start up to Stop, which is left out. A Stop of
// 0 is the end, and session 0 is the current one.
func (h *history) between(q historyQuery) []entry {
	if q.Session != 0 && q.Session != thisSession {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(h.entries), func(e entry) bool {
		return e.line < q.Start || q.Stop != 0 && e.line >= q.Stop
	})
}

// search returns the matching entries; if unique, the last of each input.
func (h *history) search(pattern *regexp.Regexp, unique bool) (found []entry) {
	seen := map[string]bool{}
	for _, e := range slices.Backward(h.entries) {
		if !seen[e.input] && pattern.MatchString(e.input) {
			found = append(found, e)
			seen[e.input] = unique
		}
	}
	slices.Reverse(found)
	return found
}

// glob compiles a pattern in which only * and ? are special.
func glob(pattern string) *regexp.Regexp {
	wildcards := strings.NewReplacer(`\\`, `\\`, `\*`, ".*", `\?`, ".")
	return regexp.MustCompile(`(?s)^` + wildcards.Replace(regexp.QuoteMeta(pattern)) + `$`)
}
