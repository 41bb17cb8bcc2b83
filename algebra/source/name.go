package source

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// reserved holds the words that never read as an atom.
var reserved = map[string]bool{
	"and": true, "or": true, "xor": true, "not": true, "in": true,
	"if": true, "else": true, "for": true, "while": true, "break": true, "continue": true,
	"def": true, "return": true, "del": true, "assert": true, "int": true, "symbol": true,
	"true": true, "false": true, "True": true, "False": true, "none": true,
	"zeta": true, "ζ": true, "_": true,
}

// overline is refused in a bare name, where it would be meant as negation.
const overline = '\u0305'

// Name returns an atom's name as it is written: in backquotes unless it reads
// back bare. Inside backquotes, a backslash escapes as it does in a string.
func Name(name string) string {
	if bare(name) {
		return name
	}
	return quote(name, '`')
}

// Quote returns the string literal for text.
func Quote(text string) string { return quote(text, '"') }

func bare(name string) bool {
	for i, r := range name {
		follows := i > 0 && (r >= '0' && r <= '9' || unicode.IsMark(r))
		if r != '_' && !unicode.IsLetter(r) && !follows || r == overline {
			return false
		}
	}
	return name != "" && !reserved[name] && norm.NFKC.IsNormalString(name)
}

func quote(text string, mark rune) string {
	const hex = "0123456789abcdef"
	var out strings.Builder
	out.WriteRune(mark)
	for _, r := range text {
		switch {
		case r == mark || r == '\\':
			out.WriteByte('\\')
			out.WriteRune(r)
		case r == '\n':
			out.WriteString(`\n`)
		case r == '\t':
			out.WriteString(`\t`)
		case r <= 0xffff && !unicode.IsPrint(r):
			out.Write([]byte{'\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15]})
		default:
			out.WriteRune(r)
		}
	}
	out.WriteRune(mark)
	return out.String()
}
