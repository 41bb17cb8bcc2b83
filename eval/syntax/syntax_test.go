package syntax

import (
	"strings"
	"testing"
)

// bracketed writes an expression with every grouping shown.
func bracketed(n *Node) string {
	switch n.Kind {
	case Prefix:
		return "(" + n.Text + " " + bracketed(n.Args[0]) + ")"
	case Chain:
		text := bracketed(n.Args[0])
		for _, operand := range n.Args[1:] {
			text = "(" + text + " " + operand.Text + " " + bracketed(operand.Args[0]) + ")"
		}
		return text
	}
	return n.Text
}

var groupings = map[string]string{
	"a <-> b -> c -> d":      "(a <-> (b -> (c -> d)))",
	"a or b xor c and not d": "(a or (b xor (c and (not d))))",
	"not a == b":             "(not (a == b))",
	"a | b == c":             "((a | b) == c)",
	"a | b + c & ~d":         "(a | (b + (c & (~ d))))",
	"1 .. 2 << 3 + 4":        "(1 .. (2 << (3 + 4)))",
	"a - b - c":              "((a - b) - c)",
	"-2^-x^y * z":            "((- (2 ^ (- (x ^ y)))) * z)",
	"¬a ∧ b ∨ c ⊕ ⊤ → x₃":    "((((~ a) & b) | (c xor true)) -> x3)",
	"a &\n b":                "(a & b)",
	"(a\n& b)":               "(a & b)",
	"a not in b":             "(a not in b)",
}

func TestGrouping(t *testing.T) {
	for code, want := range groupings {
		if block, err := Parse(nil, code); err != nil || bracketed(block.Args[0]) != want {
			t.Errorf("%q does not parse as %s: %v", code, want, err)
		}
	}
}

var faults = []struct {
	code, marked, message string
	incomplete            bool
}{
	{"a b", "b", "write a & b", false},
	{"a' + b", "'", "write ~a", false},
	{"a -> b == c", "b == c", "two ways", false},
	{"not a & b", "not a & b", "two ways", false},
	{"a and b | c", "b | c", "two ways", false},
	{"1 < 2 <= 3", "<=", "do not chain", false},
	{"x = 1.5", "1.5", "no floats", false},
	{"f(a, [b", "[", "never closed", true},
	{"def f(x) {\n", "{", "never closed", true},
	{"a &", "", "ends here", true},
	{"break", "break", "inside a loop", false},
}

func TestFaultsMarkTheirPlace(t *testing.T) {
	for _, c := range faults {
		_, err := Parse(nil, c.code)
		if err == nil || c.code[err.Start:err.End] != c.marked || !strings.Contains(err.Message, c.message) || err.Incomplete != c.incomplete {
			t.Errorf("%q gives %#v", c.code, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for code := range groupings {
		f.Add(code)
	}
	for _, c := range faults {
		f.Add(c.code)
	}
	f.Add("def f(x, k=0x1f) { for i in [j for j in x if j] { if i { return {`a`: \"\\u00e9\"}.a } else { del i } } }; ?f")
	f.Fuzz(func(t *testing.T, code string) {
		var check func(n *Node)
		check = func(n *Node) {
			if n.Start < 0 || n.Start > n.End || n.End > len(code) {
				t.Fatalf("%d to %d is no place in the code", n.Start, n.End)
			}
			for _, arg := range n.Args {
				check(arg)
			}
		}
		block, err := Parse(nil, code)
		if err != nil {
			block = &Node{Start: err.Start, End: err.End}
		}
		check(block)
	})
}
