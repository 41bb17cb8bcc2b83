package display

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// A phrase is a line of mathematics or words, in no markup yet.
type phrase []token

// A token is the smallest part of a phrase. Its text is never markup.
type token struct {
	role role
	text string
}

// A role says how a token is set.
type role uint8

const (
	prose     role = iota // words in the page's own type
	upright               // digits, brackets, signs and names of functions
	italic                // a variable
	bold                  // a set of sets
	code                  // source text
	joint                 // between factors that stand side by side; it has no text, and a line may break at it
	infix                 // an operator with space around it; a line may break before it
	separator             // a comma; a line may break after it
	beginSub
	endSub
	beginSup
	endSup
)

const (
	thinSpace = "\u2009"
	hairSpace = "\u200a"
)

// scriptSteps says how each role changes the number of open scripts.
var scriptSteps = map[role]int{beginSub: 1, beginSup: 1, endSub: -1, endSup: -1}

func words(text string) phrase  { return phrase{{prose, text}} }
func symbol(text string) phrase { return phrase{{upright, text}} }

// length is about the number of characters that p takes on a line.
func (p phrase) length() int {
	n := 0
	for _, t := range p {
		n += t.length()
	}
	return n
}

func (t token) length() int {
	if t.role == infix {
		return 3
	}
	return utf8.RuneCountInString(t.text)
}

// isCut reports whether a part of p is left out.
func (p phrase) isCut() bool { return slices.Contains(p, cutMark) }

// shortened cuts p to about room characters, between terms if it can.
func (p phrase) shortened(room int) phrase {
	end, scripts := 0, 0
	for i, t := range p {
		if scripts += scriptSteps[t.role]; scripts == 0 && t.role == infix {
			end = i + 1
		}
		if room -= t.length(); room < 0 && end > 0 {
			return append(slices.Clip(p[:end]), cutMark)
		}
	}
	return p
}

// String returns p as plain Unicode text.
func (p phrase) String() string {
	var out strings.Builder
	for i, t := range p {
		switch t.role {
		case infix:
			out.WriteString(" " + t.text + " ")
		case separator:
			out.WriteString(t.text + " ")
		case beginSup:
			out.WriteString("^")
			if p[i+1].role != endSup && p[i+2].role != endSup {
				out.WriteString("(")
			}
		case endSup:
			if p[i-1].role != beginSup && p[i-2].role != beginSup {
				out.WriteString(")")
			}
		default:
			out.WriteString(t.text)
		}
	}
	return out.String()
}

// A pen writes a phrase until it has no more room, and then marks the cut.
type pen struct {
	*composer
	out  phrase
	room int
	full bool
}

// write returns what f writes, cut to about room characters.
func (c *composer) write(room int, f func(*pen)) phrase {
	p := pen{composer: c, room: room}
	f(&p)
	return p.out
}

func (p *pen) put(r role, text string) {
	p.b.Tick()
	if p.full {
		return
	}
	t := token{r, p.enough(text)}
	if p.room -= max(t.length(), 1); p.room >= 0 {
		p.out = append(p.out, t)
		return
	}
	if left := p.room + t.length(); left > 8 {
		p.out = append(p.out, token{r, strings.TrimSuffix(clipped(text, left), "…")})
	}
	p.stop()
}

// enough returns text, or a start of it that overfills the room, so that a long
// text is never read to its end.
func (p *pen) enough(text string) string {
	if len(text) > utf8.UTFMax*(p.room+2) {
		return clipped(text, max(p.room, 0)+1)
	}
	return text
}

// stop ends the phrase with the mark of a cut.
func (p *pen) stop() {
	if !p.full {
		p.cut()
		p.out, p.full = append(p.out, cutMark), true
	}
}

func (p *pen) sub(f func()) { p.script(beginSub, endSub, f) }
func (p *pen) sup(f func()) { p.script(beginSup, endSup, f) }

func (p *pen) script(begin, end role, f func()) {
	if !p.full {
		p.out = append(p.out, token{role: begin})
		f()
		p.out = append(p.out, token{role: end})
	}
}

// enclosed writes what f writes between two brackets.
func (p *pen) enclosed(left, right string, f func()) {
	if p.put(upright, left); !p.full {
		f()
		p.put(upright, right)
	}
}

// each writes n items with a token between them, while there is room.
func (p *pen) each(n int, between token, item func(i int)) {
	for i := 0; i < n && !p.full; i++ {
		if i > 0 && between != (token{}) {
			p.put(between.role, between.text)
		}
		item(i)
	}
}

var (
	comma   = token{separator, ","}
	cutMark = token{upright, "…"}
	// indexed matches a name such as x3 or p1_2.
	indexed = regexp.MustCompile(`^(\pL[\pL\pM]*)([0-9]+(?:_[0-9a-z]+)*)$`)
	// primed matches a name such as x1', which a twin atom has.
	primed = regexp.MustCompile(`^(\pL[\pL\pM]*[0-9]*)('+)$`)
	// copied matches the name of a variable in a copy of a formula, such as x_2.
	copied = regexp.MustCompile(`^(\pL[\pL\pM]*[0-9]*)_([0-9]+)$`)
	// tagged matches a name such as c_in or a_x1.
	tagged = regexp.MustCompile(`^(\pL)_(\pL[\pL\pM0-9]*)$`)
	// wordy matches a name that cannot be taken for a formula or a number.
	wordy = regexp.MustCompile(`^[\pL_][\pL\pM0-9_]*(?: [\pL\pM0-9_]+)*$`)
)

// name writes a user's name, with the digits at its end as a subscript.
func (p *pen) name(name string) {
	const uncut = 12
	if name = p.enough(name); len(name) <= uncut && len(name) > p.room {
		p.stop()
	} else if parts := primed.FindStringSubmatch(name); parts != nil {
		p.name(parts[1])
		p.put(upright, strings.Repeat("′", len(parts[2])))
	} else if parts := copied.FindStringSubmatch(name); p.copies && parts != nil {
		p.name(parts[1])
		p.sup(func() { p.put(upright, "("+parts[2]+")") })
	} else if parts := indexed.FindStringSubmatch(name); parts != nil {
		p.put(italic, parts[1])
		p.sub(func() { p.put(upright, strings.ReplaceAll(parts[2], "_", ",")) })
	} else if parts := tagged.FindStringSubmatch(name); parts != nil {
		p.put(italic, parts[1])
		p.sub(func() { p.put(italic, parts[2]) })
	} else if wordy.MatchString(name) {
		p.put(italic, name)
	} else {
		p.put(code, "`"+name+"`")
	}
}
