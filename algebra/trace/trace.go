// Package trace records the steps that a published algorithm takes, so that
// they can be shown to a reader. A nil *Trace and a nil *Stage record nothing.
package trace

// A stage keeps its first and last steps and counts those between, so that the
// trace of a long run stays small.
const (
	keptFirst = 2000
	keptLast  = 20
)

// A Trace is the story of one call, in stages.
type Trace struct {
	Title  string
	Stages []*Stage
}

// A Stage is a table with one row a step.
type Stage struct {
	Title   string
	Columns []string
	// Rows holds the steps. A cell is a string of plain words, an int, an
	// algebra value (a source.Printer), a []any of these, or nil for a blank.
	Rows [][]any
	// Omitted steps were taken between Rows[Cut-1] and Rows[Cut].
	Omitted, Cut int
}

// Name sets the title, unless an enclosing algorithm has set it.
func (t *Trace) Name(title string) {
	if t != nil && t.Title == "" {
		t.Title = title
	}
}

// Begin adds a stage and returns it.
func (t *Trace) Begin(title string, columns ...string) *Stage {
	if t == nil {
		return nil
	}
	s := &Stage{Title: title, Columns: columns}
	t.Stages = append(t.Stages, s)
	return s
}

// Step records one step, a cell for each column. The values must not change
// afterwards.
func (s *Stage) Step(cells ...any) {
	if s == nil {
		return
	}
	if len(s.Rows) == keptFirst+keptLast {
		s.Rows = append(s.Rows[:keptFirst], s.Rows[keptFirst+1:]...)
		s.Omitted++
		s.Cut = keptFirst
	}
	s.Rows = append(s.Rows, cells)
}
