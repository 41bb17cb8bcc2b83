package display

import (
	"regexp"
	"strings"

	"dyadic/algebra/source"
)

// lexeme matches the parts of an integer's source text.
var lexeme = regexp.MustCompile("[0-9]+|[\\pL_][\\pL\\pM0-9_]*|`(?:[^`\\\\]|\\\\.)*`|<<|>>|//|\\S")

// deepestScript is how many exponents stand on one another. More are unreadable.
const deepestScript = 4

var arithmeticSigns = map[string]token{
	"+": {infix, "+"}, "-": {infix, "−"}, "*": {upright, "·"}, "<<": {infix, "≪"}, ">>": {infix, "≫"},
	"//": {infix, "//"}, "%": {infix, "%"}, ",": comma, ":": {separator, ":"},
}

// arithmetic typesets the source text of an integer, a term or a group element,
// so that the two never disagree.
func (p *pen) arithmetic(v source.Printer) {
	text, whole := source.Clip(p.b, v, 4*(p.room+1))
	if p.lexemes(lexeme.FindAllString(text, -1), 0); !whole {
		p.stop()
	}
}

func (p *pen) lexemes(parts []string, level int) {
	for i := 0; i < len(parts) && !p.full; i++ {
		part := parts[i]
		switch sign, isSign := arithmeticSigns[part]; {
		case part == "^" && level < deepestScript && i+1 < len(parts):
			exponent := parts[i+1 : i+1+exponentLength(parts[i+1:])]
			if i += len(exponent); exponent[0] == "(" && closing(exponent) == len(exponent)-1 && exponent[len(exponent)-1] == ")" {
				exponent = exponent[1 : len(exponent)-1]
			}
			p.sup(func() { p.lexemes(exponent, level+1) })
		case part == "-" && (i == 0 || arithmeticSigns[parts[i-1]].text != "" || strings.Contains("(^", parts[i-1])):
			p.put(upright, sign.text)
		case isSign:
			p.put(sign.role, sign.text)
		case part[0] == '`':
			p.put(code, part)
		case wordy.MatchString(part) && (i+1 == len(parts) || parts[i+1] != "(" && parts[i+1] != "="):
			p.name(part)
		default:
			p.put(upright, part)
		}
	}
}

// exponentLength returns how many of parts make up the operand after a ^.
func exponentLength(parts []string) int {
	n := 0
	for n < len(parts) {
		if parts[n] == "-" && n+1 < len(parts) {
			n++
		}
		if parts[n] != "(" {
			n++
		}
		if n < len(parts) && parts[n] == "(" {
			n += closing(parts[n:]) + 1
		}
		if n+1 >= len(parts) || parts[n] != "^" {
			break
		}
		n++
	}
	return n
}

// closing returns the index of the bracket that closes the first of parts, or of
// the last part if the text is cut before it.
func closing(parts []string) int {
	open := 0
	for i, part := range parts {
		switch part {
		case "(":
			open++
		case ")":
			open--
		}
		if open == 0 {
			return i
		}
	}
	return len(parts) - 1
}
