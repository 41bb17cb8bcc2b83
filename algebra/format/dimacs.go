package format

import (
	"fmt"
	"strconv"
	"strings"

	"dyadic/algebra/boolean"
	"dyadic/algebra/budget"
)

type dimacsReader struct {
	headerLine         int
	variables, clauses int
	rows               [][]boolean.Lit
	open               []boolean.Lit // a clause that has not met its 0
}

// ReadDIMACS reads a CNF in x1, x2, …, with all the atoms that its header
// declares.
func ReadDIMACS(b *budget.Budget, text string) (cnf *boolean.Normal, notices []string, err error) {
	var r dimacsReader
	for number, line := range lines(b, text) {
		if strings.HasPrefix(line, "%") { // SATLIB's files end in "%" and "0"
			break
		}
		if err := r.line(b, number, line); err != nil {
			return nil, nil, err
		}
		if r.headerLine == number { // growing a long list would hold up an interrupt
			room := min(r.clauses, len(text)/2)
			b.Reserve(room, 24)
			r.rows = make([][]boolean.Lit, 0, room)
		}
	}
	if r.open != nil {
		r.rows = append(r.rows, r.open)
		notices = append(notices, "the last clause does not end in 0; check that the file is whole")
	}
	switch {
	case r.headerLine == 0:
		return nil, nil, errorAt(0, `there is no header "p cnf VARIABLES CLAUSES"; is this a DIMACS file?`)
	case len(r.rows) < r.clauses:
		return nil, nil, errorAt(r.headerLine, "the header announces %d clauses, but the file has %d; it may be cut off. If it is whole, correct the header", r.clauses, len(r.rows))
	case len(r.rows) > r.clauses:
		notices = append(notices, fmt.Sprintf("the header announces %d clauses, but the file has %d; all were read", r.clauses, len(r.rows)))
	}
	return boolean.NewNormal(b, boolean.CNF, numberedAtoms(b, r.variables), r.rows), notices, nil
}

func (r *dimacsReader) line(b *budget.Budget, number int, line string) error {
	switch {
	case line == "" || line[0] == 'c' || line[0] == 'C' || line[0] == '#':
		return nil
	case line[0] == 'p' || line[0] == 'P':
		return r.header(number, strings.Fields(line))
	case r.headerLine == 0:
		return errorAt(number, `expected the header "p cnf VARIABLES CLAUSES", but found %s; a comment begins with c`, excerpt(line))
	}
	for word := range strings.FieldsSeq(line) {
		b.Tick()
		switch n, err := strconv.Atoi(strings.Replace(word, "−", "-", 1)); {
		case err != nil:
			return errorAt(number, "%s is not a literal; a clause is a list of whole numbers that ends in 0", excerpt(word))
		case n > r.variables || n < -r.variables:
			return errorAt(number, "the literal %d is beyond the %d variables that line %d declares", n, r.variables, r.headerLine)
		case n == 0:
			r.rows, r.open = append(r.rows, r.open), nil
		default:
			r.open = append(r.open, boolean.NewLit(max(n, -n)-1, n < 0))
		}
	}
	return nil
}

func (r *dimacsReader) header(number int, words []string) (err error) {
	if r.headerLine != 0 {
		return errorAt(number, "a second header; the first is on line %d", r.headerLine)
	}
	if len(words) != 4 || !strings.EqualFold(words[0]+" "+words[1], "p cnf") {
		return errorAt(number, `the header must be "p cnf VARIABLES CLAUSES", not %s`, excerpt(strings.Join(words, " ")))
	}
	r.headerLine = number
	if r.clauses, err = strconv.Atoi(words[3]); err != nil || r.clauses < 0 {
		return errorAt(number, "the number of clauses must be a whole number, not %s", excerpt(words[3]))
	}
	r.variables, err = claimed(words[2], number, "variables")
	return err
}

// WriteDIMACS writes f as a CNF without auxiliary atoms. If all atoms are named
// like x7 they keep their numbers; otherwise comments give the numbering.
func WriteDIMACS(b *budget.Budget, f boolean.Value) (text []byte, notices []string) {
	atoms, rows := f.Atoms(b), twoLevel(b, f, boolean.CNF)
	numbers, kept := dimacsNumbers(atoms)
	if !kept {
		notices = append(notices, "DIMACS has no names: the atoms are numbered in order, as the file's comments say, and load as x1, x2, …")
		for i, a := range atoms {
			b.Tick()
			text = fmt.Appendf(text, "c %d %v\n", i+1, a)
		}
	}
	variables := 0
	if len(numbers) > 0 {
		variables = numbers[len(numbers)-1]
	}
	text = fmt.Appendf(text, "p cnf %d %d\n", variables, len(rows))
	for _, row := range rows {
		b.Tick()
		for _, l := range row {
			if l.Negated() {
				text = append(text, '-')
			}
			text = append(strconv.AppendInt(text, int64(numbers[l.Index()]), 10), ' ')
		}
		text = append(text, "0\n"...)
	}
	return text, notices
}

// dimacsNumbers numbers sorted atoms, and reports whether their names did so.
func dimacsNumbers(atoms []boolean.Atom) (numbers []int, kept bool) {
	kept = true
	for _, a := range atoms {
		n, _ := strconv.Atoi(strings.TrimPrefix(a.Name(), "x"))
		kept = kept && n >= 1 && n <= maxColumns && a.String() == "x"+strconv.Itoa(n)
		numbers = append(numbers, n)
	}
	for i := 0; !kept && i < len(numbers); i++ {
		numbers[i] = i + 1
	}
	return numbers, kept
}
