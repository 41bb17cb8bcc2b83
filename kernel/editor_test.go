package kernel

import (
	"strings"
	"testing"
)

func TestCompletionCountsCodePoints(t *testing.T) {
	_, c := start(t)
	equalJSON(t, c.ask("complete_request", object{"code": "𝔹∧ δx rest", "cursor_pos": 5}),
		`{"cursor_end":5,"cursor_start":3,"matches":["δxδx"],"metadata":{"_jupyter_types_experimental":`+
			`[{"end":5,"signature":"(f)","start":3,"text":"δxδx","type":"function"}]},"status":"ok"}`)
	equalJSON(t, c.ask("complete_request", object{"code": "𝔹 "}),
		`{"cursor_end":2,"cursor_start":2,"matches":[],"metadata":{"_jupyter_types_experimental":[]},"status":"ok"}`)
}

func TestInspectionKeepsTheCursorInside(t *testing.T) {
	_, c := start(t)
	for cursor, want := range map[int]string{
		-7: `{"data":{"text/plain":"𝔹δx!"},"found":true,"metadata":{},"status":"ok"}`,
		1:  `{"data":{"text/plain":"δx!"},"found":true,"metadata":{},"status":"ok"}`,
		99: `{"data":{},"found":false,"metadata":{},"status":"ok"}`,
	} {
		equalJSON(t, c.ask("inspect_request", object{"code": "𝔹δx", "cursor_pos": cursor, "detail_level": 1}), want)
	}
}

func TestOnlyIncompleteCodeHasAnIndent(t *testing.T) {
	_, c := start(t)
	for code, want := range map[any]string{
		"complete":   `{"status":"complete"}`,
		"incomplete": `{"indent":"  ","status":"incomplete"}`,
		7:            `{"status":"unknown"}`,
	} {
		equalJSON(t, c.ask("is_complete_request", object{"code": code}), want)
	}
}

func TestHistory(t *testing.T) {
	_, c := start(t)
	for _, code := range []string{"value a", "x\n[.]", "value a", `x\*`} {
		c.reply(c.Shell, c.submit(code))
	}
	for _, test := range []struct {
		access string
		query  object
		want   string
	}{
		{"tail", object{"n": 1}, `[[1,4,"x\\*"]]`},
		{"tail", object{"n": 0}, `[]`},
		{"tail", object{"n": -1}, `[]`},
		{"tail", object{"n": 2, "output": true}, `[[1,3,["value a","a"]],[1,4,["x\\*",null]]]`},
		{"range", object{"session": 1, "start": 2, "stop": 3}, `[[1,2,"x\n[.]"]]`},
		{"range", object{"session": 0, "start": 4, "stop": nil}, `[[1,4,"x\\*"]]`},
		{"range", object{"session": -1}, `[]`},
		{"search", object{"pattern": "v?lue*"}, `[[1,1,"value a"],[1,3,"value a"]]`},
		{"search", object{"pattern": "v*", "unique": true}, `[[1,3,"value a"]]`},
		{"search", object{"pattern": "x*", "n": 1}, `[[1,4,"x\\*"]]`},
		{"search", object{"pattern": "*[.]"}, `[[1,2,"x\n[.]"]]`},
		{"search", object{"pattern": `x\?`}, `[[1,4,"x\\*"]]`},
		{"search", object{"pattern": "value"}, `[]`},
	} {
		test.query["hist_access_type"] = test.access
		equalJSON(t, c.ask("history_request", test.query)["history"], test.want)
	}
	equal(t, c.ask("history_request", object{"hist_access_type": "all"})["ename"], "ValueError")
	long := object{"hist_access_type": "search", "pattern": strings.Repeat("*", maxPattern+1)}
	equal(t, c.ask("history_request", long)["ename"], "LimitError")
}

func TestHistoryIsBounded(t *testing.T) {
	var h history
	for line := range maxHistory + 5 {
		h.add(entry{line: line})
	}
	equal(t, h.entries[0].line, 5)
	third := strings.Repeat("x", maxHistoryBytes/3)
	for range 4 {
		h.add(entry{input: third})
	}
	h.add(entry{input: third, output: third})
	equal(t, []int{len(h.entries), h.bytes}, []int{3, 3 * len(third)})
}
