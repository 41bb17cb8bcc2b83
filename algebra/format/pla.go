package format

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
)

type plaReader struct {
	b                       *budget.Budget
	inputs, outputs         int // -1 until declared
	announced               int // by .p, or -1
	kind                    string
	inputNames, outputNames []string
	seen                    map[string]int // the line of each directive
	sets                    []sets
	cubes                   int
	notices                 []string

	// The cube being read, which may be wrapped over lines.
	symbols         []byte
	firstLine       int
	spaced, divided bool // whether it has a separator at all, and one after the inputs
}

// ReadPLA reads a PLA of any type with binary inputs. Where a row
// of the on-set meets a don't-care, the don't-care wins.
func ReadPLA(b *budget.Budget, text string) (table *Table, notices []string, err error) {
	r := plaReader{b: b, inputs: -1, outputs: -1, announced: -1, kind: "fd", seen: map[string]int{}}
	for number, line := range lines(b, text) {
		if err := r.line(number, line); err != nil {
			return nil, nil, err
		}
	}
	if len(r.symbols) > 0 {
		return nil, nil, r.ragged(len(r.symbols))
	}
	if r.inputs < 0 || r.outputs < 0 {
		return nil, nil, errorAt(0, "the lines .i and .o, which give the numbers of inputs and outputs, are missing; is this a PLA file?")
	}
	if r.announced >= 0 && r.announced != r.cubes {
		r.notices = append(r.notices, fmt.Sprintf(".p announces %d cubes, but the file has %d; check that it is whole", r.announced, r.cubes))
	}
	table, err = r.table()
	return table, r.notices, err
}

func (r *plaReader) line(number int, line string) error {
	switch {
	case line == "" || line[0] == '#':
		return nil
	case r.seen[".e"] > 0:
		if r.seen["after"] == 0 {
			r.seen["after"] = number
			r.notices = append(r.notices, fmt.Sprintf("the text from line %d on follows .e, and was not read", number))
		}
		return nil
	case line[0] == '.':
		return r.directive(number, strings.Fields(line))
	case r.inputs >= 0 && r.outputs >= 0:
		line, _, _ = strings.Cut(line, "#")
		return r.cubeLine(number, line)
	case len(r.seen) > 0 || strings.Trim(line, "01-| \t") == "" && strings.ContainsAny(line, "01"):
		return errorAt(number, "%s comes before .i and .o, which give the numbers of inputs and outputs", excerpt(line))
	}
	return nil // a title
}

func (r *plaReader) directive(number int, words []string) (err error) {
	if comment := slices.IndexFunc(words, func(word string) bool { return word[0] == '#' }); comment >= 0 {
		words = words[:comment]
	}
	name, args := strings.ToLower(words[0]), words[1:]
	if len(r.symbols) > 0 {
		return r.ragged(len(r.symbols))
	}
	if first := r.seen[name]; first > 0 {
		return errorAt(number, "%s was given already on line %d", name, first)
	}
	r.seen[name] = number
	argument, _, _ := strings.Cut(strings.Join(args, " "), "#")
	switch name {
	case ".i":
		r.inputs, err = claimed(argument, number, "inputs")
	case ".o":
		r.outputs, err = claimed(argument, number, "outputs")
		r.b.Reserve(r.outputs, 400)
		r.sets = make([]sets, r.outputs)
	case ".p":
		if r.announced, err = strconv.Atoi(argument); err != nil {
			return errorAt(number, "the number of cubes must be a whole number, not %s", excerpt(argument))
		}
	case ".ilb":
		r.inputNames = args
	case ".ob":
		r.outputNames = args
	case ".type":
		return r.setKind(number, strings.ToLower(argument))
	case ".e", ".end":
		r.seen[".e"] = number
	case ".mv", ".label", ".symbolic", ".symbolic-output", ".kiss":
		return errorAt(number, "%s belongs to multiple-valued PLAs, and only binary inputs are read; encode the values in bits, and declare them with .i and .o", name)
	case ".phase", ".pair", ".model", ".name":
		r.notices = append(r.notices, fmt.Sprintf("line %d: %s does not change the functions, and was passed over", number, name))
	default:
		return errorAt(number, "%s is not a PLA directive; there are .i, .o, .ilb, .ob, .type, .p and .e", excerpt(words[0]))
	}
	return err
}

func (r *plaReader) setKind(number int, kind string) error {
	if !slices.Contains([]string{"f", "fd", "fr", "fdr", "r", "dr"}, kind) {
		return errorAt(number, "the type must be f, fd, fr, fdr, r or dr, not %s", excerpt(kind))
	}
	if r.cubes > 0 {
		return errorAt(number, ".type must come before the cubes")
	}
	r.kind = kind
	return nil
}

func (r *plaReader) cubeLine(number int, line string) error {
	before := len(r.symbols)
	if before == 0 {
		r.firstLine, r.spaced, r.divided = number, false, false
	}
	r.divided = r.divided || before == r.inputs
	for _, symbol := range strings.TrimSpace(line) {
		r.b.Tick()
		if unicode.IsSpace(symbol) || symbol == '|' {
			r.spaced = r.spaced || len(r.symbols) > 0 && len(r.symbols) < r.inputs+r.outputs
			r.divided = r.divided || len(r.symbols) == r.inputs
			continue
		}
		plain, err := r.symbol(number, symbol)
		if err != nil {
			return err
		}
		r.symbols = append(r.symbols, plain)
	}
	switch width := r.inputs + r.outputs; {
	case len(r.symbols) > width:
		return r.ragged(cmp.Or(before, len(r.symbols)))
	case len(r.symbols) < width || width == 0:
		return nil
	case r.spaced && !r.divided:
		return errorAt(r.firstLine, "this cube has no gap after its %d inputs, but one elsewhere; check it against .i and .o", r.inputs)
	}
	c := cube{string(r.symbols[:r.inputs]), r.firstLine}
	for i, symbol := range r.symbols[r.inputs:] {
		r.sets[i].add(symbol, c)
	}
	r.symbols = r.symbols[:0]
	r.cubes++
	return nil
}

// symbol returns '0', '1' or '-', or for an output that says nothing '~'.
func (r *plaReader) symbol(number int, symbol rune) (byte, error) {
	output := len(r.symbols) >= r.inputs
	hasOff, hasDontCare := strings.Contains(r.kind, "r"), strings.Contains(r.kind, "d")
	switch {
	case symbol == '1' || output && symbol == '4':
		return '1', nil
	case symbol == '0' && (!output || hasOff):
		return '0', nil
	case (symbol == '-' || symbol == '2') && (!output || hasDontCare):
		return '-', nil
	case output && symbol == '3' && hasOff:
		return 0, errorAt(number, "3 is read as 0 by Espresso and as ~ by its manual; write one of those")
	case output && strings.ContainsRune("0-23~", symbol):
		return '~', nil
	}
	return 0, errorAt(number, "%q cannot stand in a cube; an input is 0, 1 or -, and an output is 0, 1, - or ~", symbol)
}

func (r *plaReader) ragged(symbols int) error {
	return errorAt(r.firstLine, "this cube has %d symbols, but %d inputs and %d outputs need %d", symbols, r.inputs, r.outputs, r.inputs+r.outputs)
}

// names fills up the names that a directive gave with those by position.
func (r *plaReader) names(directive string, given []string, count int, prefix string) ([]string, error) {
	line := r.seen[directive]
	if len(given) > count {
		return nil, errorAt(line, "%s has %d names for %d columns", directive, len(given), count)
	}
	if line > 0 && len(given) < count {
		r.notices = append(r.notices, fmt.Sprintf("line %d: %s names %d of %d columns; the rest are named by position, from %s%d",
			line, directive, len(given), count, prefix, len(given)+1))
	}
	r.b.Reserve(count, 200)
	for len(given) < count {
		r.b.Tick()
		given = append(given, prefix+strconv.Itoa(len(given)+1))
	}
	return given, nil
}

func (r *plaReader) table() (t *Table, err error) {
	t = new(Table)
	inputs, err := r.names(".ilb", r.inputNames, r.inputs, "x")
	if err != nil {
		return nil, err
	}
	if t.Inputs, err = namedAtoms(r.b, inputs, r.seen[".ilb"]); err != nil {
		return nil, err
	}
	if t.Names, err = r.names(".ob", r.outputNames, r.outputs, "y"); err != nil {
		return nil, err
	}
	for i, s := range r.sets {
		if err := contradiction(r.b, t.Names[i], s.on, s.off, "1", "0"); err != nil {
			return nil, err
		}
		t.On = append(t.On, r.on(t.Inputs, s))
		t.DontCare = append(t.DontCare, r.dontCare(t.Inputs, s))
	}
	return t, nil
}

// on is, where the type does not list the on-set, all that is in no other.
func (r *plaReader) on(inputs []boolean.Atom, s sets) boolean.Value {
	if strings.Contains(r.kind, "f") {
		return without(r.b, inputs, s.on, s.dontCare)
	}
	return boolean.Not(boolean.Lift(dnf(r.b, inputs, slices.Concat(s.off, s.dontCare))))
}

// dontCare includes, where the type lists the on-set and the off-set, all that is
// in neither.
func (r *plaReader) dontCare(inputs []boolean.Atom, s sets) boolean.Value {
	listed := dnf(r.b, inputs, s.dontCare)
	if r.kind != "fr" && r.kind != "fdr" {
		return listed
	}
	rest := boolean.Not(boolean.Lift(dnf(r.b, inputs, slices.Concat(s.on, s.off))))
	if len(s.dontCare) == 0 {
		return rest
	}
	return boolean.Or(boolean.Lift(listed), rest)
}

func namedAtoms(b *budget.Budget, names []string, line int) ([]boolean.Atom, error) {
	atoms := make([]boolean.Atom, len(names))
	for i, name := range names {
		b.Tick()
		atoms[i] = boolean.NewAtom(name)
	}
	if a, found := repeated(b, atoms); found {
		return nil, errorAt(line, "two inputs are named %s; give each its own name", excerpt(a.Name()))
	}
	return atoms, nil
}
