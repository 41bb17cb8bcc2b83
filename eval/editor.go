package eval

import (
	"context"
	"strings"
	"time"

	"dyadic/algebra/budget"
	"dyadic/eval/syntax"
	"dyadic/internal/cell"
)

// briefly runs an editor's request, which cannot be interrupted. If f fails or
// takes long, the editor gets what f had by then.
func (s *Session) briefly(f func(b *budget.Budget)) {
	_ = guard(context.Background(), budget.Limits{Memory: s.limits.Memory, Time: 2 * time.Second}, f)
}

// IsComplete tells a console whether to run code or to ask for another line.
func (s *Session) IsComplete(code string) (status, indent string) {
	status = "complete"
	s.briefly(func(b *budget.Budget) {
		if _, err := syntax.Parse(b, code); err != nil && err.Incomplete {
			status, indent = "incomplete", strings.Repeat("    ", min(max(1, len(survey(code).open)), 10))
		} else if err != nil {
			status = "invalid"
		}
	})
	return status, indent
}

// Inspect describes the name at the cursor, or else the call around it.
func (s *Session) Inspect(code string, cursor, _ int) (page cell.Bundle) {
	cursor = min(max(cursor, 0), len(code))
	s.briefly(func(b *budget.Budget) {
		start, end := wordStart(code, cursor), wordEnd(code, cursor)
		around := survey(code[:cursor])
		if name := code[start:end]; around.quote == 0 {
			page = helpOn(b, name, s.globals[name], strings.HasPrefix(code[end:], "("))
		}
		for i := len(around.open) - 1; i >= 0 && page == nil; i-- {
			name := around.callee(i)
			page = helpOn(b, name, s.globals[name], true)
		}
	})
	return page
}

// surroundings says what the end of some code is inside. It reads code that does
// not parse, as code that is being typed seldom does.
type surroundings struct {
	code       string
	open       []int // the offsets of the open brackets
	quote      byte  // '"', '`' or '#' inside a string, an atom or a comment
	quoteStart int
}

func survey(code string) surroundings {
	s := surroundings{code: code}
	for i := 0; i < len(code); i++ {
		switch c := code[i]; {
		case c == '\n' || c == s.quote && c != '#':
			s.quote = 0
		case s.quote != 0:
			if c == '\\' && s.quote != '#' {
				i++
			}
		case c == '"' || c == '`' || c == '#':
			s.quote, s.quoteStart = c, i+1
		case c == '(' || c == '[' || c == '{':
			s.open = append(s.open, i)
		case (c == ')' || c == ']' || c == '}') && len(s.open) > 0:
			s.open = s.open[:len(s.open)-1]
		}
	}
	return s
}

// callee returns the name before open bracket i, if that opens a call.
func (s surroundings) callee(i int) string {
	if i < 0 || s.code[s.open[i]] != '(' {
		return ""
	}
	return s.code[wordStart(s.code, s.open[i]):s.open[i]]
}
