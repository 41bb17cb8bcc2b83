package format

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"dyadic/algebra/budget"
	"dyadic/algebra/logic"
)

// A sheet is a truth table's rows under the names of its columns.
type sheet struct {
	headerLine int
	columns    []int // where each name stands in a record
	names      []string
	rows       []record
}

// ReadTruthTable reads a table with a column for each input and output, as a
// spreadsheet saves it. outputs names the output columns; nil means the last.
// Rows that are not listed are false.
func ReadTruthTable(b *budget.Budget, text string, outputs []string) (table *Table, notices []string, err error) {
	records, err := readRecords(b, text)
	if err != nil {
		return nil, nil, err
	}
	if len(records) == 0 {
		return nil, nil, errorAt(0, "the file is empty; a truth table has a row of names, then rows of 0 and 1")
	}
	first, notices := firstValues(records)
	s, err := newSheet(b, records, first)
	if err != nil {
		return nil, nil, err
	}
	if s.headerLine == 0 {
		notices = append(notices, "there is no row of names, so the columns are named x1, x2, … and the last y1")
	}
	order, inputs, err := s.arrange(b, outputs)
	if err != nil {
		return nil, nil, err
	}
	var names []string
	for _, i := range order {
		names = append(names, s.names[i])
	}
	table = &Table{Names: names[inputs:]}
	if table.Inputs, err = namedAtoms(b, names[:inputs], s.headerLine); err != nil {
		return nil, nil, err
	}
	all, sets, err := s.cubes(b, order, inputs)
	if err == nil {
		err = table.fill(b, sets)
		if err != nil && outputs == nil {
			err = fmt.Errorf("%w. If the output is not the last column, name it with outputs=[…]", err)
		}
	}
	if err != nil {
		return nil, nil, err
	}
	return table, append(notices, table.unlisted(b, all)...), nil
}

// newSheet takes the values from records[first] on, and the names from above them.
func newSheet(b *budget.Budget, records []record, first int) (*sheet, error) {
	if first == len(records) {
		return nil, errorAt(records[0].line, "no row of values follows; they are 0, 1, T, F, true, false, - or x, separated by commas, semicolons or tabs")
	}
	s := &sheet{rows: records[first:]}
	named := first > 0 && (records[first-1].filled > 1 || s.rows[0].filled == 1)
	header := s.rows[0]
	if named {
		header = records[first-1]
		s.headerLine = header.line
	}
	for column, name := range header.cells {
		if name == "" {
			continue
		}
		if marked, ok := strings.CutPrefix(name, "'"); !named {
			name = "x" + strconv.Itoa(len(s.names)+1)
		} else if ok && marked != "" && needsMark(marked) {
			name = marked
		}
		s.columns, s.names = append(s.columns, column), append(s.names, name)
	}
	if !named {
		s.names[len(s.names)-1] = "y1"
	}
	if name, found := repeated(b, s.names); found {
		return nil, errorAt(s.headerLine, "two columns are named %s; give each its own name", excerpt(name))
	}
	return s, nil
}

// arrange returns the indices of the input columns and then of the outputs, and
// the number of inputs.
func (s *sheet) arrange(b *budget.Budget, outputs []string) (order []int, inputs int, err error) {
	if outputs == nil {
		outputs = s.names[len(s.names)-1:]
	}
	if _, twice := repeated(b, outputs); twice || len(outputs) == 0 {
		return nil, 0, errorAt(0, "outputs must name at least one column, and none twice")
	}
	for i, name := range s.names {
		if b.Tick(); !slices.Contains(outputs, name) {
			order = append(order, i)
		}
	}
	inputs = len(order)
	for _, name := range outputs {
		b.Tick()
		i := slices.Index(s.names, name)
		if i < 0 {
			return nil, 0, errorAt(s.headerLine, "no column is named %s; the columns are %s", excerpt(name), excerpt(strings.Join(s.names, ", ")))
		}
		order = append(order, i)
	}
	return order, inputs, nil
}

// cubes returns the inputs of every row, and the sets of each output.
func (s *sheet) cubes(b *budget.Budget, order []int, inputs int) (all []cube, outputs []sets, err error) {
	outputs = make([]sets, len(order)-inputs)
	symbols := make([]byte, len(order))
	for _, r := range s.rows {
		b.Tick()
		if r.filled > len(s.columns) {
			return nil, nil, errorAt(r.line, "this row has %d cells, but the table has %d named columns; name each column, and remove notes and row numbers", r.filled, len(s.columns))
		}
		for i, column := range order {
			cell := r.cell(s.columns[column])
			if cell == "" {
				return nil, nil, errorAt(r.line, "there is no value for %s; write 0, 1, or - for don't-care", excerpt(s.names[column]))
			}
			if symbols[i] = symbolOf(cell); symbols[i] == 0 {
				return nil, nil, errorAt(r.line, "%s in the column %s is no value; write 0, 1, T, F, true, false, or - or x for don't-care, and remove a column of notes", excerpt(cell), excerpt(s.names[column]))
			}
		}
		c := cube{string(symbols[:inputs]), r.line}
		all = append(all, c)
		for i, symbol := range symbols[inputs:] {
			outputs[i].add(symbol, c)
		}
	}
	return all, outputs, nil
}

// fill gives t its functions, unless two rows disagree.
func (t *Table) fill(b *budget.Budget, outputs []sets) error {
	for i, s := range outputs {
		for _, err := range []error{
			contradiction(b, t.Names[i], s.on, s.off, "1", "0"),
			contradiction(b, t.Names[i], s.on, s.dontCare, "1", "don't-care"),
			contradiction(b, t.Names[i], s.off, s.dontCare, "0", "don't-care"),
		} {
			if err != nil {
				return err
			}
		}
		t.On, t.DontCare = append(t.On, dnf(b, t.Inputs, s.on)), append(t.DontCare, dnf(b, t.Inputs, s.dontCare))
	}
	return nil
}

// unlisted returns a notice if the rows leave some inputs out.
func (t *Table) unlisted(b *budget.Budget, rows []cube) []string {
	listed, _ := logic.Count(b, dnf(b, t.Inputs, rows), t.Inputs) // the rows have no other atoms
	all := new(big.Int).Lsh(big.NewInt(1), uint(len(t.Inputs)))
	if listed.Cmp(all) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("the table lists %v of the %v rows; the others are false", listed, all)}
}
