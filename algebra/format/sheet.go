package format

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"dyadic/algebra/budget"
)

// A record is a row of a spreadsheet that is not empty.
type record struct {
	line   int
	cells  []string // trimmed
	filled int      // the cells that are not empty
}

func (r record) cell(column int) string {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

// formatted matches 0 and 1 in a spreadsheet's number formats, as in 1,0 or 1.00E+00.
var formatted = regexp.MustCompile(`^[01]([.,]0+)?([eE][+-]?0+)?$`)

// symbolOf returns '0', '1' or '-' for a cell that is a value, and otherwise 0.
func symbolOf(cell string) byte {
	if len(cell) > 1 {
		cell = width.Narrow.String(cell)
	}
	if len(cell) > 2 && formatted.MatchString(cell) {
		return cell[0]
	}
	switch strings.ToLower(cell) {
	case "0", "f", "false":
		return '0'
	case "1", "t", "true":
		return '1'
	case "-", "x", "–", "—", "−":
		return '-'
	}
	return 0
}

// isCertainValue tells the values from t, f and x, which could be names too.
func isCertainValue(cell string) bool {
	return symbolOf(cell) != 0 && (len(cell) > 1 || !unicode.IsLetter(rune(cell[0])))
}

// separatorOf returns the separator that a first line "sep=;" declares, with
// that line blanked, or else the one that the rows of values use.
func separatorOf(b *budget.Budget, text string) (rune, string) {
	first, _, _ := strings.Cut(text, "\n")
	if declared, ok := strings.CutPrefix(strings.Trim(first, `" `), "sep="); ok && len(declared) == 1 && strings.Contains(",;\t|", declared) {
		return rune(declared[0]), text[len(first):]
	}
	const separators = "\t;,|"
	var counts [len(separators)]int
	for number, line := range lines(b, text) {
		if number > 1000 {
			break
		}
		// A comma may be a decimal one, so it counts only without the others.
		if i := slices.IndexFunc([]rune(separators), func(r rune) bool { return strings.ContainsRune(line, r) }); i >= 0 && strings.ContainsAny(line, "01TFtf") && valuesOnly(line) {
			counts[i]++
		}
	}
	if most := slices.Max(counts[:]); most > 0 {
		return rune(separators[slices.Index(counts[:], most)]), text
	}
	if i := strings.IndexAny(first, separators); i >= 0 && strings.Count(text, ",") < strings.Count(text, first[i:i+1]) {
		return rune(first[i]), text
	}
	return ',', text
}

// valuesOnly reports whether a line holds values, whatever its separator.
func valuesOnly(line string) bool {
	for cell := range strings.FieldsFuncSeq(line, func(r rune) bool { return strings.ContainsRune("\t;,|.\"", r) || unicode.IsSpace(r) }) {
		if symbolOf(cell) == 0 && strings.Trim(cell, "0eE+") != "" {
			return false
		}
	}
	return true
}

// readRecords returns the rows that are neither empty nor comments.
func readRecords(b *budget.Budget, text string) (records []record, err error) {
	separator, text := separatorOf(b, text)
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes = separator, -1, true
	reader.Comment, reader.TrimLeadingSpace = '#', separator != '\t'
	for {
		b.Tick()
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return records, nil
		} else if err != nil {
			return nil, errorAt(0, "%v", err)
		}
		r := record{cells: cells}
		r.line, _ = reader.FieldPos(0)
		for i, cell := range cells {
			if cells[i] = strings.TrimSpace(cell); cells[i] != "" {
				r.filled++
			}
		}
		if r.filled > 0 {
			records = append(records, r)
		}
	}
}

// count returns how many cells satisfy is.
func (r record) count(is func(cell string) bool) (n int) {
	for _, cell := range r.cells {
		if is(cell) {
			n++
		}
	}
	return n
}

func isValue(cell string) bool { return symbolOf(cell) != 0 }

// usualWidth returns the most common number of cells, the larger of two that tie.
func usualWidth(records []record) (usual int) {
	counts := map[int]int{}
	for _, r := range records {
		counts[r.filled]++
		if n := counts[r.filled]; n > counts[usual] || n == counts[usual] && r.filled > usual {
			usual = r.filled
		}
	}
	return usual
}

// firstValues returns the index of the first row of values. Titles are the rows
// at the top with fewer cells than the table. Everything below the header counts
// as values, so that a row with a stray symbol is refused and not passed over.
func firstValues(records []record) (first int, notices []string) {
	columns := usualWidth(records[max(0, len(records)-1000):])
	i := slices.IndexFunc(records, func(r record) bool { return r.filled >= columns })
	top, rest := records[i], records[i+1:]
	switch {
	case 2*top.count(isCertainValue) >= columns:
		return i, nil
	case len(rest) > 0 && top.count(isValue) == columns && rest[0].count(isCertainValue) == 0:
		return i, nil // rows of T and F, without a header
	case len(rest) > 1 && rest[0].count(isValue) < min(rest[0].filled, 2) && rest[0].count(isCertainValue) == 0 && rest[1].count(isValue) == columns:
		return i + 2, []string{fmt.Sprintf("line %d was taken as a title, and line %d as the names of the columns", top.line, rest[0].line)}
	}
	return i + 1, nil
}
